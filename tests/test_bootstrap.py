"""The set-up script's choices, on made-up computers. No command is really run."""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import bootstrap

ROOT = Path(__file__).parents[1]
APT_INSTALL = "apt-get install -y -qq --no-install-recommends --no-upgrade"
APT_PANGO = f"{APT_INSTALL} libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
SUDO = "sudo env DEBIAN_FRONTEND=noninteractive"


class Computer:
    """Answers each command as the real one would, and keeps those that change something."""

    def __init__(self, root):
        self.root, self.commands = root, []
        self.on_path, self.failing = set(), {}
        self.has_pango, self.has_ensurepip, self.user = False, True, 1000
        self.system = SimpleNamespace(
            platform="linux", version_info=(3, 12, 1), executable="python3", stderr=None
        )

    def run(self, words, **options):
        assert options["cwd"] == self.root
        line, status = " ".join(words), 0
        if words[0] == str(bootstrap.program("python")) and not Path(words[0]).exists():
            raise FileNotFoundError(words[0])
        if not options["capture_output"]:
            self.commands.append(line)
        if failed := [code for text, code in self.failing.items() if text in line]:
            status = failed[0]
        elif "require_pango" in line:
            status = 0 if self.has_pango else 3
        elif words[1:3] == ["-m", "venv"]:
            shutil.rmtree(self.root / ".venv", ignore_errors=True)
            touch(bootstrap.program("python"), self.root / ".venv" / "pyvenv.cfg")
        elif words[1:4] == ["-m", "pip", "install"]:
            touch(bootstrap.program("calcsheets"))
        elif words[0] == "winget":
            touch(bootstrap.USUAL_MSYS2 / "usr/bin/pacman.exe")
        elif re.search(r"pango\S*$|harfbuzz", words[-1]):
            self.has_pango = True
        return subprocess.CompletedProcess(words, status, "the program's own remedy", "")

    def ran(self, text):
        return [line for line in self.commands if text in line]

    def set_up(self, *arguments):
        self.commands.clear()
        self.system.stderr = sys.stderr
        return bootstrap.main(list(arguments))


def touch(*paths):
    for path in paths:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()


@pytest.fixture
def computer(tmp_path, monkeypatch):
    made = Computer(tmp_path / "my work")
    made.root.mkdir()
    shutil.copy(ROOT / "pyproject.toml", made.root)
    finder = SimpleNamespace(util=SimpleNamespace(find_spec=lambda name: made.has_ensurepip))
    replacements = {
        "ROOT": made.root,
        "USUAL_MSYS2": tmp_path / "msys64",
        "sys": made.system,
        "importlib": finder,
        "os": SimpleNamespace(environ={}, pathsep=":", defpath="", geteuid=lambda: made.user),
        "shutil": SimpleNamespace(which=lambda name, path=None: name if name in made.on_path else None),
        "sysconfig": SimpleNamespace(get_platform=lambda: "win-amd64"),
    }
    for name, value in replacements.items():
        monkeypatch.setattr(bootstrap, name, value)
    monkeypatch.setattr(subprocess, "run", made.run)
    return made


@pytest.mark.parametrize(
    ("system", "on_path", "user", "command"),
    [
        ("linux", "apt-get sudo", 1000, f"{SUDO} {APT_PANGO}"),
        ("linux", "apt-get sudo", 0, f"env DEBIAN_FRONTEND=noninteractive {APT_PANGO}"),
        ("linux", "dnf sudo", 1000, "sudo dnf install -y pango"),
        ("linux", "pacman", 0, "pacman -S --needed --noconfirm pango"),
        ("darwin", "brew sudo", 501, "brew install pango"),
    ],
)
def test_pango_comes_from_this_systems_manager(computer, capsys, system, on_path, user, command):
    computer.system.platform, computer.on_path, computer.user = system, set(on_path.split()), user
    assert computer.set_up() == 0
    assert computer.commands[-2] == command
    said = capsys.readouterr().out
    assert all(text in said for text in (command.split()[-1], "weasyprint", "building.pdf", "new my-job"))


def test_windows_gets_msys2_and_then_pango(computer, capsys):
    computer.system.platform, computer.on_path = "win32", {"winget"}
    assert computer.set_up() == 0
    *_, winget, first_login, pacman, build = computer.commands
    assert "--id MSYS2.MSYS2" in winget and "bash.exe -lc" in first_login
    assert pacman.endswith("pacman.exe -S --needed --noconfirm mingw-w64-ucrt-x86_64-pango")
    assert build.startswith(str(computer.root / ".venv" / "Scripts" / "python.exe"))
    assert 'calcsheets.exe" new my-job' in capsys.readouterr().out


def test_an_msys2_that_is_there_is_used(computer):
    computer.system.platform, computer.on_path = "win32", {"winget"}
    touch(bootstrap.USUAL_MSYS2 / "usr/bin/pacman.exe")
    assert (computer.set_up(), computer.ran("winget"), len(computer.ran("pacman"))) == (0, [], 1)


@pytest.mark.parametrize(
    ("system", "on_path", "failing", "remedy"),
    [
        ("linux", "apt-get", "", f"Have an administrator run: {APT_PANGO}"),
        ("linux", "apt-get sudo", "apt-get", f"or run: sudo {APT_PANGO}"),
        ("linux", "sudo", "", "the program's own remedy"),
        ("linux", "", "pip install", "HTTPS_PROXY"),
        ("linux", "", "-m venv", "Check that you may write there"),
        ("linux", "", "require_pango", "Delete "),
        ("darwin", "", "", "brew.sh"),
        ("darwin", "brew", "pip install", "brew install qpdf"),
        ("win32", "", "", "msys2.org"),
        ("win32", "winget", "winget", "the program's own remedy"),
    ],
)
def test_what_cannot_be_done_has_a_remedy(computer, capsys, system, on_path, failing, remedy):
    computer.system.platform, computer.on_path = system, set(on_path.split())
    computer.failing = {failing: 1} if failing else {}
    assert (computer.set_up(), computer.ran("calcsheets build")) == (1, [])
    assert remedy in capsys.readouterr().err


def test_an_old_python_changes_nothing(computer, capsys):
    computer.system.version_info = (3, 10, 12)
    assert (computer.set_up(), computer.commands) == (1, [])
    assert "this is Python 3.10, and calcsheets needs 3.11" in capsys.readouterr().err


def test_the_oldest_python_is_that_of_the_package():
    assert 'requires-python = ">={}.{}"'.format(*bootstrap.OLDEST_PYTHON) in (
        ROOT / "pyproject.toml"
    ).read_text(encoding="utf-8")


def test_debian_is_given_its_venv_module_first(computer):
    computer.on_path, computer.has_ensurepip = {"apt-get", "sudo"}, False
    assert computer.set_up() == 0
    assert computer.commands[1] == f"{SUDO} {APT_INSTALL} python3.12-venv"


def test_the_second_time_installs_nothing(computer):
    computer.has_pango = True
    computer.set_up("test")
    assert (computer.set_up(), computer.commands) == (0, computer.ran("calcsheets build"))
    assert (computer.set_up("test"), computer.commands) == (0, computer.ran("pytest -n auto"))


def test_python_packages_are_installed_again_when_more_are_needed(computer):
    computer.has_pango = True
    computer.set_up()
    assert computer.set_up("test") == 0 and computer.ran("-e .[dev]")
    project = computer.root / "pyproject.toml"
    project.write_bytes(project.read_bytes().replace(b'"xlrd>=', b'"xlrd>=1,>='))
    assert computer.set_up("test") == 0 and computer.ran("-e .[dev]") and not computer.ran("-m venv")


def test_an_install_that_was_cut_short_is_done_again(computer):
    computer.has_pango, computer.failing = True, {"pip install": 1}
    computer.set_up()
    touch(bootstrap.program("calcsheets"))
    computer.failing = {}
    assert computer.set_up() == 0 and computer.ran("pip install")


def test_a_venv_that_is_broken_or_moved_is_replaced(computer, monkeypatch):
    computer.has_pango = True
    computer.set_up()
    bootstrap.program("python").unlink()
    assert computer.set_up() == 0 and computer.ran("-m venv --clear") and computer.ran("pip install")
    computer.root = computer.root.rename(computer.root.with_name("moved"))
    monkeypatch.setattr(bootstrap, "ROOT", computer.root)
    assert computer.set_up() == 0 and computer.ran("-m venv --clear") and computer.ran("pip install")


def test_a_folder_that_is_no_venv_is_left_alone(computer):
    touch(computer.root / ".venv" / "notes.txt")
    assert (computer.set_up(), computer.commands) == (1, [])


def test_only_missing_tools_are_installed_and_pytest_has_the_last_word(computer):
    computer.has_pango, computer.failing = True, {"-m pytest": 5}
    computer.on_path = {"apt-get", "sudo", "git", "chromium", "chromedriver", "pdftotext"}
    assert computer.set_up("test", "tests/units", "-x") == 5
    assert computer.ran("apt-get install") == [f"{SUDO} {APT_INSTALL} softhsm2"]
    assert computer.commands[-1].endswith("-m pytest tests/units -x")


def test_tests_go_on_without_their_tools_except_in_ci(computer):
    computer.has_pango, computer.on_path = True, {"apt-get"}
    assert computer.set_up("test") == 0 and computer.ran("pytest")
    bootstrap.os.environ["CI"] = "true"
    assert computer.set_up("test") == 1 and not computer.ran("pytest")


def test_other_arguments_only_give_the_usage(computer, capsys):
    assert (computer.set_up("--help"), computer.set_up("tests"), computer.commands) == (0, 2, [])
    assert "bootstrap.py test" in capsys.readouterr().out
