"""A sheet is the same whichever sheets its process ran before, and a member whichever came from the cache."""

import random
import shutil
from itertools import product
from pathlib import Path

import pytest

from calcsheets import calculate, methods
from calcsheets.cache import Cache
from calcsheets.errors import CalcsheetsError
from calcsheets.member.loading import keywords_of
from calcsheets.project.calculating import run_project
from calcsheets.project.jobs import Batch
from calcsheets.project.settings import load_project
from calcsheets.record import to_json
from calcsheets.schedules.keywords import GENERAL, OF_SHIPPED_METHODS
from calcsheets.schedules.references import METHODS
from calcsheets.sheet_memory import forget_last_sheet
from calcsheets.workers.pool import Workers

EXAMPLES = Path(__file__).parents[2] / "examples"
ALLOY = """
from calcsheets import Column, Material, section
from calcsheets.methods import adm
alloy = Material("6061-T6", E=10100 * ksi, F_y={0}, F_ty={0}, F_tu=38 * ksi, k_t=1.0)
adm.check_column(Column(section("HSS4x4x1/4"), alloy, 8 * ft), P=9 * kip, basis="ASD")
"""
EQUAL_BUT_UNALIKE = {
    "a.py": "M = (3 * kip * ft).to(kip * inch)\nw = M / (2 * ft)\nq = M**2\nu = 3 * kg * s * deg",
    "b.py": "M = (3 * ft * kip).to(inch * kip)\nw = M / (2 * ft)\nq = M**2\nu = 3 * deg * s * kg",
    "a2.py": "x = (3 * kg * s) ** 2",
    "b2.py": "x = (3 * s * kg) ** 2",
    "c.py": ALLOY.format("35 * ksi"),
    "d.py": ALLOY.format("35000 * psi"),
}
HEADER = "mark,method,basis,section,material,L,case,P (kip),Mx (kip-ft),Grid"


def test_scripts_in_either_order(write, tmp_path):
    for example in "standards", "textbook", "concrete", "eurocode":
        shutil.copytree(
            EXAMPLES / example, tmp_path / example, ignore=shutil.ignore_patterns("*.toml", "build")
        )
    paths = [write(name, text) for name, text in EQUAL_BUT_UNALIKE.items()] + sorted(
        tmp_path.glob("*/*/*.py")
    )
    write("calcsheets.toml", '[project]\ntitle = "Job"')

    def outcomes(order):
        with Workers(1) as workers:
            batch = Batch(load_project(tmp_path), workers, Cache())
            started = batch.start("calcsheets.project.performing:script_sheets", [(p.name, p) for p in order])
            return batch.finish(started)

    forward, backward = outcomes(paths), outcomes(paths[::-1])
    assert sum(outcome.reach.is_harmless for outcome in forward) > 0.8 * len(paths) > 10
    assert [outcome.result for outcome in forward] == [outcome.result for outcome in backward[::-1]]


def test_a_catalog_forgets_the_units_that_the_last_sheet_showed_it_in(sheet_of):
    opening = "from calcsheets import material, section\nw, steel = section('W14x90'), material('A992')\n"
    sheet_of(opening + "area = w.A\nstress = steel.F_y", "SI")
    forget_last_sheet()
    values = sheet_of(opening + "area = w.A.magnitude\nstress = steel.F_y.magnitude").values
    assert (values["area"].value, values["stress"].value) == (26.5, 50)


def test_members_in_either_order(write):
    kinds = [
        "aisc360,LRFD,W10X49,A992,",
        "aisc360,ASD,HSS6X6X1/4,A500 Gr. C,",
        "aisc360,LRFD,C10X30,A36,",
        "nds,ASD,8x8,DF-L No. 1,",
        "adm,LRFD,HSS6X6X1/4,6061-T6,no",
    ]
    loads = ["10 ft,20 kip,9 kip,3 kip-ft", "3.048 m,20000 lb,40 kN,36 in-kip", "120 in,89 kN,9 kip,4 kNm"]
    rows = [f"C{n},{kind},{load}" for n, (kind, load) in enumerate(product(kinds, loads))]
    header = "mark,method,basis,section,material,welded,length,D,L,Mx_W"
    forward, backward = (
        calculate(write("a.csv", "\n".join([header, *order]))) for order in (rows, rows[::-1])
    )
    assert forward.sheets == backward.sheets[::-1]


class Counting(Batch):
    marks = ()

    def start(self, function, items, **options):
        if "member" in function:
            self.marks = [table.key_of(rows) for _, (table, _) in items for rows in table.members]
        return super().start(function, items, **options)


@pytest.fixture
def rerun(write, tmp_path, tmp_path_factory):
    """Holds a cached run of these rows to a cold one, and gives the marks that it worked out."""
    store = Cache(tmp_path_factory.mktemp("kept"))

    def record(batch):
        try:
            return to_json(run_project(batch).package)
        except CalcsheetsError as error:
            return str(error)

    def run(rows, options=""):
        write("a.csv", "\n".join([HEADER, *rows]))
        write("calcsheets.toml", f'sheets = ["a.csv"]\n[project]\ntitle = "Job"\n[schedule]\n{options}')
        cached = Counting(load_project(tmp_path), workers, store, recalls=True)
        assert record(cached) == record(Batch(load_project(tmp_path), workers, Cache()))
        return cached.marks

    with Workers() as workers:
        yield run


def row(mark, P=100, case="", length="14 ft", grid=""):
    return f"{mark},aisc360,LRFD,W10X49,A992,{length},{case},{P},20,{grid}"


def test_only_members_that_changed_run_again(rerun, write):
    write("loads.py", "P = 90 * kip")
    rows = [row("A"), row("B"), row("C", "loads.py:P")]
    assert sorted(rerun(rows)) == ["a", "b", "c"]
    assert rerun(rows) == []
    assert rerun([row("N"), row("A", 900), *rows[1:]]) == ["n", "a"]
    write("loads.py", "P = 900 * kip")
    assert rerun(rows) == ["c"]
    assert rerun(rows[:2]) == []
    assert rerun(rows[:2], "[schedule.overrides.B]\nK_x = 2") == ["a", "b"]
    # Every sheet says that this column is not used.
    assert rerun([rows[0], row("B", grid="North")]) == ["a", "b"]


@pytest.mark.parametrize("seed", range(2))
def test_random_edits_of_a_schedule(rerun, write, seed):
    draw, worked = random.Random(seed), 0
    write("loads.py", "P = 90 * kip")
    rows = [row(mark) for mark in "ABC"]
    for step in range(12):
        P = draw.choice([50, 100, 900, "loads.py:P", "loads.py:P", "heavy"])
        new = row(
            draw.choice("ABCDE"),
            P,
            f"case {step}",
            draw.choice(["14 ft", "14 ft", "168 in", ""]),
            draw.choice(["", "", "x"]),
        )
        place = draw.randrange(len(rows) + 1)
        edited = [*rows[:place], new, *rows[place + draw.randrange(2) :]]
        worked += len(rerun(edited, draw.choice(["", "", '[schedule.defaults]\nlength = "9 ft"'])))
        rows = rows if P == "heavy" else edited
    assert worked > 0


def test_the_keywords_of_the_shipped_methods_are_listed():
    asked = {word for name in METHODS for word in keywords_of(getattr(methods, name)) if word[0] != "_"}
    assert asked - {*GENERAL} == OF_SHIPPED_METHODS
