"""Starting, stopping and tidying up after workers, as Windows has it."""

import os
import subprocess
import sys
import tempfile
from types import SimpleNamespace

import pytest

from calcsheets.report.layout import font_folder
from calcsheets.workers import system
from tests.benchmarks.workload import write_members


@pytest.fixture
def windows(pretend):
    pretend("win32", system)


@pytest.mark.parametrize("platform", ["win32", "darwin"])
def test_only_linux_forks(pretend, platform):
    pretend(platform, system)
    assert not system.can_fork()


def test_a_worker_waits_on_its_owner_and_not_on_the_launcher(windows, monkeypatch):
    waited = []
    stand_in = SimpleNamespace(
        SYNCHRONIZE=1,
        INFINITE=-1,
        OpenProcess=lambda access, inherit, pid: f"handle of {pid}",
        WaitForSingleObject=lambda *arguments: waited.append(arguments),
    )
    monkeypatch.setitem(sys.modules, "_winapi", stand_in)
    system._wait_for_end(owner=77, parent=os.getppid())
    assert waited == [("handle of 77", -1)]


@pytest.mark.parametrize("is_busy", [True, False])
def test_a_busy_worker_is_stopped_with_all_that_it_started(windows, monkeypatch, is_busy):
    done = []
    monkeypatch.setattr(subprocess, "run", lambda command, **_: done.append(command[1:]))
    system.kill(SimpleNamespace(pid=77, kill=lambda: done.append("kill")), is_busy=is_busy)
    assert done == [*[["/F", "/T", "/PID", "77"]] * is_busy, "kill"]


def test_fonts_that_an_ended_process_left_are_swept(tmp_path):
    for name, age in ("calcsheets-fonts-old", 3600), ("calcsheets-fonts-new", 0), ("other", 3600):
        (folder := tmp_path / name).mkdir()
        os.utime(folder, (folder.stat().st_mtime - age,) * 2)
    font_folder._sweep(tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["calcsheets-fonts-new", "other"]


@pytest.mark.skipif(sys.platform == "win32", reason="there the next build sweeps them")
def test_a_build_leaves_no_temporary_files(command, tmp_path):
    # Pages that are not laid out as they arrive are shared with a worker, which unpacks fonts of its own.
    project = write_members(tmp_path / "job", 26)
    with (project / "calcsheets.toml").open("a", encoding="utf-8") as file:
        file.write('[schedule]\nsheets = "summary"\n')
    with tempfile.TemporaryDirectory(dir=tmp_path) as scratch:
        assert command("build", project, "--no-cache", TMPDIR=scratch).returncode == 0
        assert os.listdir(scratch) == []  # noqa: PTH208
