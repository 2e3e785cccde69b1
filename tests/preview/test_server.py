"""The preview's server and watcher, without a browser."""

import http.client
import signal
import subprocess
import sys
import time
from urllib.parse import urlsplit

import pytest
import watchfiles

from calcsheets import build
from calcsheets.cli import main
from calcsheets.preview import Preview

PROJECT = 'sheets = ["calcs/*.py"]\n[project]\ntitle = "Example"\n'
# Each run of a script leaves a mark in a file of the project.
COUNTED = 'with open("../runs.log", "a") as log: log.write("{}")\n'


def get(url, path, **headers):
    connection = http.client.HTTPConnection(urlsplit(url).netloc, timeout=60)
    connection.request("GET", path, headers=headers)
    with connection.getresponse() as response:
        return response.status, response.read()


def until(preview, holds):
    """The first finished state of which `holds` is true."""
    state, deadline = preview.session.state, time.monotonic() + 30
    while not ((state.package or state.error) and holds(state)):
        assert time.monotonic() < deadline, state
        state = preview.session.state_after(state.version, 1)
    return state


def value_is(sheet, name, number):
    def holds(state):
        found = state.package and state.package.sheet(sheet)
        return found and name in found.values and found.values[name].value == number

    return holds


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    root = tmp_path_factory.mktemp("served") / "project"
    (root / "calcs").mkdir(parents=True)
    (root.parent / "outside.txt").write_text("private", "utf-8")
    (root / "calcsheets.toml").write_text(PROJECT, "utf-8")
    (root / "calcs" / "a.py").write_text("x = 2  # Two\n", "utf-8")
    (root / "calcs" / "b.py").write_text("y = 2\n", "utf-8")
    log = '[[comments]]\nnumber = 1\nauthor = "A"\nsheet = "a"\nstep = "x"\ntext = "Why <two>?"'
    (root / "review.toml").write_text(log, "utf-8")
    with Preview(root) as preview:
        until(preview, lambda state: state.package)
        yield preview


def test_only_its_own_names_are_answered(served):
    port = urlsplit(served.url).port
    assert served.url == f"http://127.0.0.1:{port}/"
    assert get(served.url, "/content", Host=f"localhost:{port}")[0] == 200
    for host in (f"example.invalid:{port}", f"localhost.example.invalid:{port}", "localhost:1", ""):
        assert get(served.url, "/content", Host=host)[0] == 403
    assert get(served.url, "/package.pdf", **{"Sec-Fetch-Site": "cross-site"})[0] == 403


@pytest.mark.parametrize(
    "path", ["/../outside.txt", "/%2e%2e/outside.txt", "/calcs/a.py", "/calcsheets.toml"]
)
def test_no_file_is_served(served, path):
    assert get(served.url, path) == (404, b"There is no such page.")


def test_a_sheet_comes_with_its_comments(served):
    assert b"Why &lt;two&gt;?" in get(served.url, "/content?sheet=a")[1]
    assert b"Why" not in get(served.url, "/content?sheet=b")[1]


def test_the_pdf_is_that_of_build(served, tmp_path):
    built = build(served.session.project.root, tmp_path / "built.pdf")
    assert get(served.url, "/package.pdf") == (200, built.path.read_bytes())


def test_a_taken_port_or_a_missing_path_is_refused(served, tmp_path, capsys):
    assert main(["serve", str(served.session.project.root), "--port", str(urlsplit(served.url).port)]) == 2
    assert main(["serve", str(tmp_path)]) == 2
    errors = capsys.readouterr().err
    assert "Choose another with --port" in errors and "has no calcsheets.toml" in errors


def test_a_save_in_the_middle_of_a_run_is_not_lost(write, tmp_path):
    write("calcsheets.toml", PROJECT)
    write("calcs/_helper.py", "k = 1")
    # The first sheet stands in for an editor that saves again before the second has read the helper.
    saving = 'open("_helper.py", "w").write("k = 3") if k == 2 else None'
    write("calcs/a.py", f"from _helper import k\nx = k * 1\n{saving}")
    write("calcs/b.py", "from _helper import k\ny = k * 1")
    with Preview(tmp_path) as preview:
        until(preview, value_is("b", "y", 1))
        write("calcs/_helper.py", "k = 2")
        assert until(preview, value_is("a", "x", 3)).package.sheet("b").values["y"].value == 3


def test_only_what_a_save_affects_runs_again(write, tmp_path):
    def runs():
        return "".join(sorted((tmp_path / "runs.log").read_text("utf-8")))

    write("calcsheets.toml", PROJECT)
    write("calcs/_helper.py", "factor = 2")
    write("calcs/load.txt", "5")
    write("calcs/a.py", COUNTED.format("a") + "from _helper import factor\nx = factor * 1")
    write("calcs/b.py", COUNTED.format("b") + 'y = float(open("load.txt").read())')
    write("calcs/c.py", COUNTED.format("c") + 'z = use("b.py").y * 2')
    with Preview(tmp_path) as preview:
        until(preview, value_is("c", "z", 10))
        assert runs() == "abbc"
        write("calcs/_helper.py", "factor = 3")
        until(preview, value_is("a", "x", 3))
        assert runs() == "aabbc"
        write("calcs/load.txt", "6")
        until(preview, value_is("c", "z", 12))
        assert runs() == "aabbbbcc"

        write("calcs/_helper.py", "factor = ")
        assert until(preview, lambda state: state.error).package is None
        assert get(preview.url, "/package.pdf")[0] == 409
        write("calcs/_helper.py", "factor = 3")
        until(preview, value_is("a", "x", 3))

        write("calcs/d.py", "w = 1")
        until(preview, value_is("d", "w", 1))
        (tmp_path / "calcs" / "d.py").unlink()
        settled = until(preview, lambda state: state.package and not state.package.sheet("d"))
        assert preview.session.state_after(settled.version, 1.2) is settled


def test_a_bad_project_file_and_bad_math_are_shown_even_without_events(write, tmp_path, monkeypatch):
    def no_watches(*_, **__):
        raise OSError("no watches are left")

    monkeypatch.setattr(watchfiles, "watch", no_watches)
    write("calcsheets.toml", PROJECT + "unts = 'SI'")
    write("calcs/a.py", "x = 1  # $\\nonsense$")
    with Preview(tmp_path) as preview:
        until(preview, lambda state: state.error)
        assert b"calcsheets.toml, line 4" in get(preview.url, "/content")[1]
        write("calcsheets.toml", PROJECT)
        until(preview, lambda state: state.error and state.error.file == "calcs/a.py")
        assert b"nonsense is not supported" in get(preview.url, "/content")[1]


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl+C cannot be sent to one process")
def test_the_command_serves_a_lone_script_until_interrupted(write):
    arguments = [sys.executable, "-m", "calcsheets", "serve", write("lone.py", "x = 1"), "--port", "0"]
    with subprocess.Popen(
        arguments,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A shell starts background jobs with Ctrl+C ignored, and children inherit that.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:
        try:
            assert b"<title>lone: preview" in get(server.stdout.readline().split()[2], "/")[1]
        finally:
            server.send_signal(signal.SIGINT)
        assert (server.wait(30), server.stderr.read()) == (0, "")
