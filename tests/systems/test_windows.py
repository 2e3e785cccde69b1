"""Open files, pipes and shells as Windows has them."""

import errno
import json
import os
from pathlib import Path

import pytest

import calcsheets
from calcsheets import CalcsheetsError, files
from calcsheets import cli as command_line
from calcsheets.cli import terminal


@pytest.fixture
def held(pretend, monkeypatch):
    """Have a method of Path fail so many times, as it does while another program has the file open."""
    pretend("win32", files)
    monkeypatch.setattr(files, "_PAUSES_SECONDS", (0, 0, 0))

    def hold(method, times):
        usual, refusals = getattr(Path, method), [PermissionError(errno.EACCES, "Access is denied")] * times

        def refusing(*arguments):
            if refusals:
                raise refusals.pop()
            return usual(*arguments)

        monkeypatch.setattr(Path, method, refusing)

    return hold


def test_a_file_that_is_held_for_a_moment_is_waited_for(held, tmp_path):
    held("replace", 2)
    held("read_bytes", 2)
    files.write_atomically(tmp_path / "a.pdf", b"new")
    assert files.read_bytes(tmp_path / "a.pdf") == b"new"


def test_a_file_that_stays_open_is_named_and_left_whole(held, tmp_path):
    (path := tmp_path / "a.pdf").write_bytes(b"old")
    held("replace", 99)
    with pytest.raises(CalcsheetsError, match=r"a\.pdf: cannot write.*\n.*Acrobat or Excel, close it"):
        files.write_atomically(path, b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


def test_a_path_that_is_too_long_is_not_just_missing(pretend):
    pretend("win32", files)
    short, long = (FileNotFoundError(errno.ENOENT, "", name) for name in ("/a", "/a" * 130))
    assert files.remedy_for(short, "usual") == "usual" and "too long" in files.remedy_for(long, "usual")


@pytest.mark.parametrize("name", ["nul.pdf", "Rev: A.pdf"])
def test_no_output_goes_to_a_device_or_inside_another_file(pretend, tmp_path, name):
    pretend("win32", files)
    with pytest.raises(CalcsheetsError, match="Windows cannot hold"):
        files.write_atomically(tmp_path / name, b"")


def test_json_reads_the_same_in_any_code_page(pretend, capsysbinary):
    pretend("win32", terminal)
    value = {"φ": 'é "×" \\ 𝜎'}
    terminal.print_as_json(value)
    assert json.loads(capsysbinary.readouterr().out.decode("cp437")) == value


def test_a_pipe_in_cp1252_takes_any_text(command, write):
    script = write("post.py", '"""Post φ"""\nprint("σ")\nP = 2 * kip\ncheck(P <= 3 * kip, "Load")')
    done = command("check", script, PYTHONIOENCODING="cp1252")
    assert done.returncode == 0 and r"Post \u03c6" in done.stdout


def test_paths_as_cmd_and_powershell_pass_them(pretend, cli, monkeypatch, tmp_path):
    pretend("win32", command_line)
    for variable in "HOME", "USERPROFILE":
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    assert cli("new", '~/My job"').code == 0
    assert (tmp_path / "home" / "My job" / "calcsheets.toml").is_file()


def test_a_reader_that_has_gone_is_no_error_to_report(pretend, cli, monkeypatch):
    def gone(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    pretend("win32", command_line)
    with Path(os.devnull).open("w", encoding="utf-8") as pipe:
        command_line.sys.stdout = pipe
        monkeypatch.setattr("calcsheets.project.starter.new_project", gone)
        assert vars(cli("new", "job")) == {"code": 2, "out": "", "err": ""}


def test_the_stubs_are_ascii_since_lazy_loader_reads_them_in_the_locales_encoding():
    stubs = list(Path(calcsheets.__file__).parent.rglob("*.pyi"))
    assert stubs and all(stub.read_bytes().isascii() for stub in stubs)
