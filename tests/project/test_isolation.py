import os
import subprocess
import sys
import time

import pytest

from calcsheets import CalcsheetsError
from calcsheets.cache import Cache
from calcsheets.project.calculating import run_project
from calcsheets.project.jobs import Batch
from calcsheets.project.reach import reach_of
from calcsheets.project.settings import load_project
from calcsheets.workers import system
from calcsheets.workers.pool import Workers
from calcsheets.workers.tasks import Isolation, TaskLost


@pytest.fixture(params=["as this system does", "without fork"])
def workers(request, monkeypatch):
    if request.param == "without fork":
        monkeypatch.setenv("CALCSHEETS_FORK", "0")
        assert not system.can_fork()
    with Workers(1) as pool:
        yield pool


@pytest.fixture
def run(workers, write, tmp_path):
    def run_scripts(timeout=60, **scripts):
        for name, text in scripts.items():
            write(f"{name}.py", text)
        write("calcsheets.toml", f'timeout = {timeout}\n[project]\ntitle = "Job"')
        return run_project(Batch(load_project(tmp_path), workers, Cache())).package

    return run_scripts


def test_one_sheet_cannot_alter_another(run):
    package = run(
        _shared="k = 1\nloads = [2]",
        a="import _shared, calcsheets\n_shared.k = 9\ncalcsheets.units.ft = inch\nmath.sqrt = abs",
        b="from calcsheets import material\nmaterial('A992').F_y.ito(MPa)",
        c="from _shared import loads\nloads += [5]",
        d="from _shared import k, loads\nfrom calcsheets import material\n"
        "y = (k * math.sqrt(4) * ft).to(inch)\nn = len(loads)\nF = material('A992').F_y.magnitude",
    )
    values = package.sheet("d").values
    assert [values[name].value for name in "ynF"] == pytest.approx([24, 1, 50])


def test_a_helper_is_read_afresh_by_a_process_that_goes_on(run):
    assert run(a="from _h import k\ny = k", _h="k = 1").sheet("a").values["y"].value == 1
    assert (
        run(a="from _h import k\nfrom _new import m\ny = k + m", _h="k = 2", _new="m = 5")
        .sheet("a")
        .values["y"]
        .value
        == 7
    )


def test_a_file_that_a_script_leaves_open_is_written(run, tmp_path):
    run(a='out = open("a.txt", "w")\nout.write("one")\ndef f(): pass', b='open("b.txt", "w").write("two")')
    assert [(tmp_path / f"{name}.txt").read_text(encoding="utf-8") for name in "ab"] == ["one", "two"]


def test_crashes_and_faults_are_all_named(run):
    with pytest.raises(CalcsheetsError) as caught:
        run(a="import os\nos._exit(0)", b="x = 1", c="y = input()")
    assert "a.py: it crashed" in str(caught.value)
    assert "b.py" not in str(caught.value)
    assert "c.py:2: EOFError" in str(caught.value)


def test_an_endless_loop_is_stopped(run):
    with pytest.raises(CalcsheetsError, match=r"a.py: stopped after running for 2 seconds"):
        run(timeout=2, a="while True:\n    pass")


def test_a_process_goes_on_only_after_a_harmless_task(workers):
    def process_after(harmless):
        isolation = Isolation(60, slice, bool, tuple)
        code = f"__import__('os').getpid() * {harmless}"
        return workers.submit(eval, [code], isolation)[0].result()

    first = process_after(harmless=True)
    assert process_after(harmless=True) == first
    process_after(harmless=False)
    assert process_after(harmless=True) != first


def test_closing_calls_off_what_is_waiting(workers):
    futures = workers.submit(time.sleep, [60] * 3)
    workers.close()
    assert all(isinstance(future.exception(timeout=30), TaskLost) for future in futures)


def test_a_worker_that_died_while_idle_is_replaced(workers):
    assert workers.submit(abs, [-1])[0].result() == 1
    workers._idle[0]._process.kill()
    workers._idle[0]._process.wait()
    assert workers.submit(abs, [-2])[0].result() == 2


def test_getting_ready_is_not_counted_in_a_tasks_time(workers):
    isolation = Isolation(1, exec, bool, dict)
    assert workers.submit(len, [code := "import time; time.sleep(1.5)"], isolation)[0].result() == len(code)


@pytest.mark.parametrize(
    ("code", "is_closed", "is_harmless"),
    [
        ("from calcsheets.materials import concrete\nx = 2\nx *= 3\ny = x.to(ft)", True, True),
        ("rows = []\nrows.append(1)\nby = {}\nby['a'] = 2", True, True),
        ("print(open('a.txt').read())", False, True),
        ("rows = []\nrows = shape.rows\nrows.append(1)", True, False),
        ("rows = []\ndef f(rows):\n    rows.clear()", True, False),
        ("shape.A = 3", True, False),
        ("shape.descriptions['A'] = 'Area'", True, False),
        ("known = shape.descriptions\nknown |= {'A': 'Area'}", True, False),
        ("rows = shape.rows\nrows += [1]", True, False),
        ("rows = []\nrows += [1]", True, True),
        ("del shape.A", True, False),
        ("setattr(shape, 'A', 3)", True, False),
        ("E.ito_base_units()", True, False),
        ("kip._REGISTRY.define('tonf = 2 * kip')", True, False),
        ("class Mine(Section): pass", True, False),
        ("from calcsheets.units import ureg", False, False),
        ("import numpy", False, False),
        ("from . import other", False, False),
        ("x = kip.__class__", False, False),
    ],
)
def test_what_a_script_can_reach(tmp_path, code, is_closed, is_harmless):
    assert reach_of(tmp_path, {"a.py": code.encode()}, {}) == (is_closed, is_harmless)


@pytest.mark.skipif(sys.platform != "linux", reason="the C locale is ASCII only there")
def test_a_script_opens_and_prints_text_as_python_would(write, command):
    write(
        "a.py",
        "import locale\nprint('φ')\n"
        "wide = int(locale.getpreferredencoding(False) == 'utf-8')\ncheck(wide <= 0.5, 'Plain')",
    )
    narrow = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0"}
    assert command("check", "a.py", PYTHONUTF8="0", **narrow).returncode == 0
    assert command("check", "a.py", PYTHONUTF8="1", **narrow).returncode == 1


@pytest.mark.parametrize("fork", ["0", "1"])
def test_an_endless_script_ends_with_a_build_that_is_killed(write, tmp_path, fork):
    script = write("a.py", "import sys\nprint('begun', file=sys.stderr)\nwhile True:\n    pass")
    command = [sys.executable, "-m", "calcsheets", "check", script]
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, env=os.environ | {"CALCSHEETS_FORK": fork}
    ) as build:
        assert build.stderr.readline().strip() == b"begun"
        build.kill()
        # The pipe closes only when every process that holds it has ended.
        assert build.communicate(timeout=60)[1] == b""
