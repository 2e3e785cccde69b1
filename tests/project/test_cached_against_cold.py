"""Over seeded random edits of a project, a kept result is never other than a fresh one."""

import random
import shutil
import sys

import pytest

from calcsheets.cache import Cache
from calcsheets.errors import CalcsheetsError
from calcsheets.project import jobs, remembering
from calcsheets.project.calculating import run_project
from calcsheets.project.settings import load_project
from calcsheets.record import to_json
from calcsheets.workers.pool import Workers

SCRIPT = """
from helper import k
try:
    extra = use("extra.py").P
except Exception:
    extra = 0
check(k * use("data/loads.py").P + extra <= 50, "Axial")
"""


def link(path, target):
    path.unlink(missing_ok=True)
    path.symlink_to(target)


def edits(root, write, draw):
    number, side = draw.randint(1, 9), draw.choice("ab")
    return [
        lambda: write(f"store/helper_{side}.py", f"k = {number}"),
        lambda: write(f"store/{side}/loads.py", f"P = {number}"),
        lambda: link(root / "helper.py", f"store/helper_{side}.py"),
        lambda: link(root / "data", f"store/{side}"),
        lambda: write(f"{draw.choice(['', 'calcs/'])}helper/__init__.py", f"k = {number}"),
        lambda: write("calcs/helper.py", f"k = {number}"),
        lambda: write(f"{draw.choice(['', 'calcs/'])}extra.py", f"P = {number}"),
        lambda: write("calcs/data/loads.py", f"P = {number}"),
        lambda: [
            (root / name).unlink(missing_ok=True)
            for name in ("calcs/helper.py", "calcs/extra.py", "extra.py")
        ],
        lambda: [
            shutil.rmtree(root / name, ignore_errors=True)
            for name in ("helper", "calcs/helper", "calcs/data")
        ],
    ]


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege there")
@pytest.mark.parametrize("seed", range(3))
def test_random_edits(write, tmp_path, tmp_path_factory, seed):
    write("calcsheets.toml", 'sheets = ["calcs/a.py"]\n[project]\ntitle = "Job"')
    write("calcs/a.py", SCRIPT)
    for number, side in enumerate("ab", 2):
        write(f"store/helper_{side}.py", f"k = {number}")
        write(f"store/{side}/loads.py", f"P = {number * 3}")
    link(tmp_path / "helper.py", "store/helper_a.py")
    link(tmp_path / "data", "store/a")
    store, draw, seen = Cache(tmp_path_factory.mktemp("kept")), random.Random(seed), set()

    def record(workers, recalls):
        try:
            return to_json(
                run_project(jobs.Batch(load_project(tmp_path), workers, store, recalls=recalls)).package
            )
        except CalcsheetsError as error:
            return str(error)

    with Workers() as workers:
        for _ in range(16):
            seen.add(kept := record(workers, recalls=True))
            assert kept == record(workers, recalls=False)
            assert remembering.recall(store, load_project(tmp_path), "calcs/a.py") is not None
            draw.choice(edits(tmp_path, write, draw))()
    assert len(seen) > 3


@pytest.mark.parametrize("key", [jobs._formulas_key, remembering._libraries_key])
def test_another_version_of_handcalcs_has_another_key(monkeypatch, key):
    before, real = key.__wrapped__(), jobs.metadata.version
    monkeypatch.setattr(jobs.metadata, "version", lambda name: "0" if name == "handcalcs" else real(name))
    assert key.__wrapped__() != before
