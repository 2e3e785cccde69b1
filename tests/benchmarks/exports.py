"""Prints the table of real sizes in docs/exports.md: python -m tests.benchmarks.exports [RUNS]

It needs Linux, to measure memory. `--large` also times 900,000 rows, which takes minutes.
"""

import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.run import megabytes_of
from tests.schedules.models import PROJECT, etabs_tables, stations, write_workbook

SHAPES = ["W14X90", "W12X65", "W10X49", "HSS10X10X1/2", "W14X132", "W12X96", "HSS8X8X1/2", "W14X61"]


def _combination(numbers, length):
    """One in ten is in tension, and the end moments have any sign and ratio."""
    P = numbers.uniform(-40, 0) if numbers.random() < 0.1 else numbers.uniform(20, 220)
    M3, M2 = ((numbers.uniform(-most, most), numbers.uniform(-most, most)) for most in (45, 12))
    return stations(P, M3, M2, length - 1.5, T=numbers.uniform(-0.01, 0.01))


def write_model(folder, columns, combinations):
    """No two columns have the same length, so that no work is shared between them. K is left out."""
    numbers, members = random.Random(0), []
    for number in range(columns):
        length = numbers.uniform(10, 18)
        cases = {f"U{case + 1}": _combination(numbers, length) for case in range(combinations)}
        members.append(
            (f"Story{number // 30 + 1}", f"C{number % 30 + 1}", numbers.choice(SHAPES), length, cases)
        )
    folder.mkdir()
    write_workbook(folder / "model.xlsx", etabs_tables(members))
    (folder / "calcsheets.toml").write_text(PROJECT, encoding="utf-8")
    return folder


def write_sizing(path, cases):
    numbers, lines = (
        random.Random(0),
        ["mark,method,basis,section,material,length (ft),P (kip),Mx (kip-ft),My (kip-ft)"],
    )
    for _ in range(cases):
        loads = (f"{numbers.uniform(*ends):.1f}" for ends in ((100, 1200), (0, 250), (0, 60)))
        lines.append(f"C1,aisc360,LRFD,lightest W,A992,14,{','.join(loads)}")
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def measure(path):
    """The seconds that `check` takes, and the peak megabytes of its processes."""
    started, peak = time.perf_counter(), 0
    command = [sys.executable, "-m", "calcsheets", "check", str(path)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, megabytes_of(process.pid))
            time.sleep(0.1)
    assert process.returncode in (0, 1), f"calcsheets check {path} was refused"
    return time.perf_counter() - started, peak


def main(runs, folder, *, large):
    os.environ["CALCSHEETS_CACHE"] = str(folder / "cache")
    paths = {
        "30 columns × 100 combinations × 3 stations": write_model(folder / "small", 30, 100),
        "300 × 100 × 3, or 90,000 rows": write_model(folder / "real", 300, 100),
        "`lightest W` over 300 cases": write_sizing(folder / "sizing.csv", 300),
    }
    if large:
        paths["3,000 × 100 × 3"] = write_model(folder / "wide", 3000, 100)
        paths["300 × 1,000 × 3"] = write_model(folder / "deep", 300, 1000)
    print("| `check` of | Time | Memory |\n|---|---|---|")
    for name, path in paths.items():
        elapsed, peak = map(statistics.median, zip(*(measure(path) for _ in range(runs)), strict=True))
        print(f"| {name} | {elapsed:.1f} s | {peak:.0f} MB |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        counts = [int(argument) for argument in sys.argv[1:] if argument.isdigit()]
        main(counts[0] if counts else 3, Path(scratch), large="--large" in sys.argv)
