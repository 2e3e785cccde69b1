import pytest

from calcsheets import CalcsheetsError
from calcsheets.cache import Cache
from calcsheets.project.calculating import run_project
from calcsheets.project.jobs import Batch
from calcsheets.project.settings import load_project
from calcsheets.workers.pool import Workers


@pytest.fixture(params=["as this system does", "without fork"])
def run(request, write, tmp_path):
    def run_scripts(timeout=60, **scripts):
        for name, text in scripts.items():
            write(f"{name}.py", text)
        write("calcsheets.toml", f'timeout = {timeout}\n[project]\ntitle = "Job"')
        with Workers(1, forks=False) if request.param == "without fork" else Workers(1) as workers:
            return run_project(Batch(load_project(tmp_path), workers, Cache())).package

    return run_scripts


def test_one_sheet_cannot_alter_another(run):
    package = run(
        _shared="k = 1",
        a="import _shared, calcsheets\n_shared.k = 9\ncalcsheets.units.ft = inch\nmath.sqrt = abs",
        b="from _shared import k\ny = (k * math.sqrt(4) * ft).to(inch)",
    )
    assert package.sheet("b").values["y"].value == pytest.approx(24)


def test_crashes_and_faults_are_all_named(run):
    with pytest.raises(CalcsheetsError) as caught:
        run(a="import os\nos._exit(0)", b="x = 1", c="y = input()")
    assert "a.py: it crashed" in str(caught.value)
    assert "c.py:2: EOFError" in str(caught.value)


def test_an_endless_loop_is_stopped(run):
    with pytest.raises(CalcsheetsError, match=r"a.py: stopped after running for 2 seconds"):
        run(timeout=2, a="while True:\n    pass")
