"""Times 1,000 load cases on one biaxial concrete column: python -m tests.benchmarks.concrete [RUNS]"""

import os
import random
import statistics
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.exports import measure

HEADER = (
    "mark,method,section,material,length (ft),beta_dns,P (kip),"
    "Mx_bottom (kip-ft),Mx_top (kip-ft),My_bottom (kip-ft),My_top (kip-ft)"
)
MEMBER = "C1,aci318,rectangle(20 in x 24 in) 12-#9 ties #4 @ 8 in cover 1.5 in,concrete(5 ksi; 60 ksi),14,0.6"


def write_cases(path, count):
    """The end moments have any sign and ratio, so the column is short in some cases and slender in others."""
    numbers, ranges = random.Random(0), ((100, 800), *[(-200, 200)] * 2, *[(-120, 120)] * 2)
    rows = (",".join([MEMBER, *(f"{numbers.uniform(*ends):.1f}" for ends in ranges)]) for _ in range(count))
    path.write_text("\n".join([HEADER, *rows]), encoding="utf-8")
    return path


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["CALCSHEETS_CACHE"] = str(Path(scratch) / "cache")
        schedule = write_cases(Path(scratch) / "columns.csv", 1000)
        runs = [measure(schedule) for _ in range(int(sys.argv[1]) if sys.argv[1:] else 5)]
    elapsed, _ = map(statistics.median, zip(*runs, strict=True))
    print(f"`check` of 1,000 load cases: {elapsed:.2f} s. Target: 3 s")
