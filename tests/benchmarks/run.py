"""Prints the table of docs/performance.md: python -m tests.benchmarks.run [RUNS]

It needs pdflatex for the comparison, Chromium for the preview, and Linux to measure memory.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import pikepdf

from tests.benchmarks.workload import (
    script,
    write_library_script,
    write_members,
    write_project,
    write_schedule,
)
from tests.preview.latency import save_to_preview

CALCSHEETS = [sys.executable, "-m", "calcsheets"]
BASELINE = [sys.executable, Path(__file__).with_name("baseline.py")]
BRIEF = ("baseline 1", "1 script", "1 member", "new row", "rebuild", "retitle")


def seconds(*command, **environment):
    started = time.perf_counter()
    done = subprocess.run(
        list(map(str, command)), capture_output=True, env=os.environ | environment, check=False
    )
    assert done.returncode == 0, done.stderr.decode()
    return time.perf_counter() - started


def megabytes_of(pid):
    """Of a process and its descendants, with shared pages counted once."""
    with suppress(OSError, IndexError):
        own = int(Path(f"/proc/{pid}/smaps_rollup").read_text().split("Pss:")[1].split()[0]) / 1000
        children = [
            child
            for file in Path(f"/proc/{pid}/task").glob("*/children")
            for child in file.read_text().split()
        ]
        return own + sum(map(megabytes_of, children))
    return 0


def peak_megabytes(*command):
    peak = 0
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, megabytes_of(process.pid))
            time.sleep(0.05)
    return peak


def main(runs, folder):
    os.environ["CALCSHEETS_CACHE"] = str(folder / "cache")
    os.environ.pop("CALCSHEETS_FORK", None)
    one, fifty, many = (write_project(folder / f"p{count}", count) for count in (1, 50, 500))
    members, many_members = (write_members(folder / f"m{count}", count) for count in (50, 500))
    member, schedule = write_library_script(folder / "member"), write_schedule(folder / "columns.csv", 1000)

    apart, restyled = write_project(folder / "apart", 50), write_members(folder / "restyled", 50)
    for path in apart.glob("calcs/*.py"):
        path.write_text(f"{path.read_text(encoding='utf-8')}import os\n", encoding="utf-8")
    (restyled / "templates").mkdir()
    (restyled / "templates" / "custom.css").write_text("body {}", encoding="utf-8")

    def cold(path, **environment):
        return seconds(*CALCSHEETS, "build", path, "--no-cache", **environment)

    def rebuild(number, title):
        (fifty / "calcs" / "c7.py").write_text(script(number, title), encoding="utf-8")
        return seconds(*CALCSHEETS, "build", fifty)

    measures = {
        "baseline 50": lambda _: seconds(*BASELINE, 50, folder),
        "50 scripts": lambda _: cold(fifty),
        "no fork": lambda _: cold(fifty, CALCSHEETS_FORK="0"),
        "50 members": lambda _: cold(members),
        "apart": lambda _: cold(apart),
        "apart, no fork": lambda _: cold(apart, CALCSHEETS_FORK="0"),
        "restyled": lambda _: cold(restyled),
        "baseline 1": lambda _: seconds(*BASELINE, 1, folder),
        "1 script": lambda _: cold(one),
        "1 member": lambda _: cold(member),
        "new row": lambda run: seconds(*CALCSHEETS, "build", write_members(members, 50, {7: 1000 + run})),
        "rebuild": lambda run: rebuild(1000 + run, 7),
        "retitle": lambda run: rebuild(2000 + run, 2000 + run),
        "500 scripts": lambda _: cold(many),
        "500 members": lambda _: cold(many_members),
        "schedule": lambda _: seconds(*CALCSHEETS, "check", schedule),
        "help": lambda _: seconds(*CALCSHEETS, "--help"),
    }
    for project in fifty, members:
        seconds(*CALCSHEETS, "build", project)
    rounds = [{name: measure(run) for name, measure in measures.items()} for run in range(runs)]
    # A build of a second or so is the more easily disturbed, so those are run three times as often.
    rounds += [{name: measures[name](run) for name in BRIEF} for run in range(runs, 3 * runs)]
    t = {name: statistics.median(times[name] for times in rounds if name in times) for name in measures}
    pdf = many / "build" / "p500.pdf"
    with pikepdf.open(pdf) as opened:
        page_kilobytes = pdf.stat().st_size / len(opened.pages) / 1000

    def memory(project):
        return under(peak_megabytes(*CALCSHEETS, "build", project, "--no-cache"), 1000, "MB", 0)

    def against(name, other, what, target=None):
        ratio = t[name] / t[other]
        result = f"{t[name]:.2f} s, {ratio:.2f} × {what} ({t[other]:.2f} s)"
        return (result, f"{target} ×", ratio <= target) if target else (result, "none", None)

    def under(value, target, unit, digits=2):
        return f"{value:.{digits}f} {unit}", f"{target} {unit}", value < target

    rows = {
        "50 plain scripts, cold": against("50 scripts", "baseline 50", "the baseline", 0.2),
        "The same, with `CALCSHEETS_FORK=0`": against("no fork", "50 scripts", "with fork", 1.5),
        "50 members of a schedule, cold": against("50 members", "baseline 50", "the baseline", 0.4),
        "One plain script, cold": against("1 script", "baseline 1", "the baseline's one", 2),
        "One library member, cold": against("1 member", "baseline 1", "the baseline's one", 1.5),
        "The 50 members, after one row changes": against("new row", "50 members", "cold", 0.2),
        "The 50 scripts, after one's inputs change": against("rebuild", "50 scripts", "cold", 0.3),
        "The same, with its title changed too": against("retitle", "50 scripts", "cold", 0.3),
        "500 members, cold": against("500 members", "50 members", "the 50", 10),
        "500 members, memory of all processes": memory(many_members),
        "500 scripts, cold": against("500 scripts", "50 scripts", "the 50", 11),
        "500 scripts, memory of all processes": memory(many),
        "500 scripts, PDF for each page": under(page_kilobytes, 15, "kB", 1),
        "`check` of a 1,000-row schedule": under(t["schedule"], 10, "s"),
        "Save to updated preview, one sheet": under(statistics.median(save_to_preview()), 0.5, "s"),
        "`--help`": under(t["help"], 0.2, "s"),
        "50 scripts that are not harmless, cold": against("apart", "baseline 50", "the baseline"),
        "Those, with `CALCSHEETS_FORK=0`": against("apart, no fork", "apart", "with fork"),
        "The 50 members, restyled, cold": against("restyled", "50 members", "the shipped look"),
    }
    print("| Measure | Result | Target | Met |\n|---|---|---|---|")
    for name, (result, target, met) in rows.items():
        print(f"| {name} | {result} | {target} | {'' if met is None else 'yes' if met else '**no**'} |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(int(sys.argv[1]) if sys.argv[1:] else 3, Path(scratch))
