"""Sets up calcsheets in this folder's .venv, with the system packages that it lacks.

    python3 bootstrap.py                  then builds the example
    python3 bootstrap.py test [ARGUMENT]  then runs pytest in this folder, with any arguments

On Windows, write py for python3.
"""

# Only the standard library is at hand, and a Python as old as 3.7 must get as far as being told so.
from __future__ import annotations

import importlib.util
import json
import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent
OLDEST_PYTHON = (3, 11)
EXAMPLE = Path("examples", "building")
USUAL_MSYS2 = Path(r"C:\msys64")

_VENV_ENTRIES = {"bin", "scripts", "include", "lib", "lib64", "share", ".gitignore"}
_NO_PANGO = 3
_TRY_PANGO = f"""
from calcsheets.report.layout.pango import NoPango, require_pango
try:
    require_pango()
except NoPango as error:
    print(error)
    raise SystemExit({_NO_PANGO})
"""
# Where pikepdf or python-pkcs11 has no wheel.
_WITHOUT_WHEELS = {
    "darwin": "On Intel, or before macOS 15, pikepdf must be compiled, which needs `brew install qpdf`.",
    "win32": "On an ARM computer, install the x64 build of Python and run this with it.",
}


class Stop(Exception):
    """What could not be done, and what to do about it."""


@dataclass
class Manager:
    """A system's package manager. `test_tools` gives the package of each program that the tests call."""

    install: list[str]
    pango: list[str]
    test_tools: dict[str, str]
    refresh: list[str] = field(default_factory=list)
    needs_root: bool = True


APT = Manager(
    ["apt-get", "install", "-y", "-qq", "--no-install-recommends", "--no-upgrade"],
    ["libpango-1.0-0", "libpangoft2-1.0-0", "libharfbuzz-subset0"],
    {
        "pdftotext": "poppler-utils",
        "softhsm2-util": "softhsm2",
        "git": "git",
        "chromium": "chromium",
        "chromedriver": "chromium-driver",
    },
    refresh=["apt-get", "update", "-qq"],
)
_LINUX_MANAGERS = (
    APT,
    Manager(["dnf", "install", "-y"], ["pango"], {"pdftotext": "poppler-utils"}),
    Manager(["pacman", "-S", "--needed", "--noconfirm"], ["pango"], {"pdftotext": "poppler"}),
)


def say(text: str) -> None:
    print(f"==> {text}", flush=True)


def as_typed(command: Sequence[object]) -> str:
    words = list(map(str, command))
    return subprocess.list2cmdline(words) if sys.platform == "win32" else " ".join(map(shlex.quote, words))


def run(*command: object, capture: bool = False) -> subprocess.CompletedProcess[str]:
    words = list(map(str, command))
    try:
        return subprocess.run(words, cwd=ROOT, capture_output=capture, text=True, errors="replace")
    except OSError as error:
        if not capture:
            print(f"{words[0]}: {error}", file=sys.stderr)
        return subprocess.CompletedProcess(words, 127, "", str(error))


def fails(*command: object, capture: bool = False) -> bool:
    return run(*command, capture=capture).returncode != 0


def msys2_home() -> Path | None:
    homes = (USUAL_MSYS2, Path(r"C:\tools\msys64"), Path.home() / "scoop/apps/msys2/current")
    return next((home for home in homes if (home / "usr/bin/pacman.exe").is_file()), None)


def package_manager() -> Manager | None:
    if sys.platform == "win32":
        home = msys2_home()
        if not home:
            return None
        kind = "clang-aarch64" if sysconfig.get_platform() == "win-arm64" else "ucrt-x86_64"
        # A login shell sets up a new MSYS2's keys, without which pacman installs nothing.
        shell = [str(home / "usr/bin/bash.exe"), "-lc", "true"]
        pacman = [str(home / "usr/bin/pacman.exe"), "-S", "--needed", "--noconfirm"]
        return Manager(pacman, [f"mingw-w64-{kind}-pango"], {}, refresh=shell, needs_root=False)
    if sys.platform == "darwin":
        brew = shutil.which("brew") or shutil.which("brew", path="/opt/homebrew/bin:/usr/local/bin")
        tools = {"pdftotext": "poppler"}
        return Manager([brew, "install"], ["pango"], tools, needs_root=False) if brew else None
    return next((manager for manager in _LINUX_MANAGERS if shutil.which(manager.install[0])), None)


def install_system_packages(manager: Manager, packages: list[str], purpose: str) -> None:
    command = [*manager.install, *packages]
    as_root: list[str] = []
    if sys.platform != "win32" and manager.needs_root and os.geteuid() != 0:
        if not shutil.which("sudo"):
            raise Stop(
                f"{', '.join(packages)} must be installed {purpose}, and there is no sudo.\n"
                f"Have an administrator run: {as_typed(command)}"
            )
        as_root = ["sudo"]
    by_hand = as_typed([*as_root, *command])
    say(f"Installing system packages {purpose}: {by_hand}")
    if manager is APT:
        as_root += ["env", "DEBIAN_FRONTEND=noninteractive"]
    if manager.refresh:
        # One source that does not answer need not keep the others from serving.
        run(*as_root, *manager.refresh)
    if fails(*as_root, *command):
        raise Stop(
            f"the system packages did not install.\nCheck the network and your rights, or run: {by_hand}"
        )


def programs() -> Path:
    return ROOT / ".venv" / ("Scripts" if sys.platform == "win32" else "bin")


def program(name: str) -> Path:
    return programs() / (f"{name}.exe" if sys.platform == "win32" else name)


def _receipt() -> Path:
    """Written last, so that an install that was cut short is done again."""
    return ROOT / ".venv" / "bootstrap.json"


def _installed() -> dict[str, str]:
    try:
        return dict(json.loads(_receipt().read_text(encoding="utf-8")))
    except (OSError, ValueError):
        return {}


def make_venv() -> None:
    venv, python = ROOT / ".venv", program("python")
    # Its programs name their own folder, so one that was moved or copied is of no use.
    is_in_place = _installed().get("folder", str(ROOT)) == str(ROOT)
    is_new_enough = f"import sys; sys.exit(sys.version_info < {OLDEST_PYTHON})"
    if (
        is_in_place
        and (venv / "pyvenv.cfg").is_file()
        and not fails(python, "-c", is_new_enough, capture=True)
    ):
        has_pip = not fails(python, "-m", "pip", "--version", capture=True)
        if has_pip or not fails(python, "-m", "ensurepip", capture=True):
            return
    entries = {entry.name.lower() for entry in venv.iterdir()} if venv.is_dir() else set()
    if venv.is_file() or ("pyvenv.cfg" not in entries and entries - _VENV_ENTRIES):
        raise Stop(f"{venv} is not a virtual environment.\nMove it away.")
    if not importlib.util.find_spec("ensurepip"):
        if package_manager() is not APT:
            raise Stop(
                "this Python cannot make a virtual environment.\nInstall its venv and ensurepip modules."
            )
        install_system_packages(APT, [f"python3.{sys.version_info[1]}-venv"], "to make a virtual environment")
    say(f"{'Replacing the unusable' if entries else 'Making a'} virtual environment in {venv}")
    if fails(sys.executable, "-m", "venv", "--clear", venv):
        raise Stop(
            f"{venv} could not be made.\nCheck that you may write there, and that nothing has it open."
        )


def install_python_packages(extra: str) -> None:
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needed = project["dependencies"] + project["optional-dependencies"][extra]
    installed = _installed()
    if set(needed) <= set(installed.get("requirements", "").split("\n")) and program("calcsheets").is_file():
        return
    names = (requirement.partition(">")[0] for requirement in needed)
    say(f"Installing into .venv, with what they need: calcsheets from this folder, {', '.join(names)}")
    _receipt().unlink(missing_ok=True)
    if fails(program("python"), "-m", "pip", "install", "-q", "--prefer-binary", "-e", f".[{extra}]"):
        remedy = (
            "If it found none, check the network, and HTTPS_PROXY or PIP_INDEX_URL if your firm needs one."
        )
        known = _WITHOUT_WHEELS.get(sys.platform, "")
        raise Stop(f"pip could not install the Python packages.\n{remedy}\n{known}".rstrip())
    receipt = {"folder": str(ROOT), "requirements": "\n".join(needed)}
    _receipt().write_text(json.dumps(receipt), encoding="utf-8")


def lack_of_pango() -> str:
    """The program's own message and remedy, since it alone knows where it looks. Empty if Pango loads."""
    tried = run(program("python"), "-c", _TRY_PANGO, capture=True)
    if tried.returncode not in (0, _NO_PANGO):
        raise Stop(f"the packages in .venv do not work.\n{tried.stderr}Delete {ROOT / '.venv'}.")
    return tried.stdout.strip() if tried.returncode else ""


def install_pango() -> None:
    lack = lack_of_pango()
    if not lack:
        return
    if sys.platform == "win32" and not msys2_home():
        if not shutil.which("winget"):
            raise Stop(
                f"Pango needs MSYS2, and there is no winget.\nInstall MSYS2 from msys2.org in {USUAL_MSYS2}."
            )
        winget = ["winget", "install", "--exact", "--id", "MSYS2.MSYS2", "--source", "winget"]
        say(f"Installing MSYS2, which supplies Pango: {as_typed(winget)}")
        run(*winget)
    manager = package_manager()
    if manager:
        install_system_packages(manager, manager.pango, "to lay out text")
        lack = lack_of_pango()
    elif sys.platform == "darwin":
        lack = "Pango comes with Homebrew, which is not installed.\nInstall it from brew.sh."
    if lack:
        raise Stop(lack)


def install_test_tools() -> None:
    manager = package_manager()
    tools = manager.test_tools if manager else {}
    missing = [package for tool, package in tools.items() if not shutil.which(tool)]
    try:
        if manager and missing:
            install_system_packages(manager, missing, "for the tests")
    except Stop as stop:
        # Nobody reads what an unattended run has skipped.
        if os.environ.get("CI"):
            raise
        say(f"Going on, and skipping the tests that need them: {stop}")


def build_example() -> int:
    say(f"Building {EXAMPLE}")
    status = run(program("python"), "-m", "calcsheets", "build", EXAMPLE).returncode
    if status:
        return status
    here = ROOT if Path.cwd() != ROOT else Path()
    # PowerShell refuses activation scripts by default, so the program is named by its path.
    command = as_typed([here / program("calcsheets").relative_to(ROOT)])
    say(f"The example is {ROOT / EXAMPLE / 'build' / 'building.pdf'}")
    say(f"To start a project of your own:\n    {command} new my-job\n    {command} build my-job")
    if command.startswith('"'):
        print("    In PowerShell, put & before each.")
    say(f"To type calcsheets alone, put {programs()} on your PATH.")
    return 0


def run_tests(arguments: list[str]) -> int:
    os.environ["PATH"] = os.pathsep.join([str(programs()), os.environ.get("PATH", os.defpath)])
    # Without bytecode, each of the many processes that the tests start would compile the package again.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    pytest = ["pytest", *(arguments or ["-n", "auto"])]
    say(f"Running {as_typed(pytest)}")
    return run(program("python"), "-m", *pytest).returncode


def require_new_python() -> None:
    if sys.version_info[:2] < OLDEST_PYTHON:
        remedy = {
            "win32": "Run `winget install Python.Python.3.13`, and open a new terminal.",
            "darwin": "Run `brew install python` or install it from python.org, and open a new terminal.",
        }.get(sys.platform, "Install a later one from your system's packages, and use it as python3.")
        have, need = (".".join(map(str, version[:2])) for version in (sys.version_info, OLDEST_PYTHON))
        raise Stop(f"this is Python {have}, and calcsheets needs {need} or later.\n{remedy}")


def main(arguments: list[str]) -> int:
    if arguments and arguments[0] != "test":
        print(__doc__)
        return 0 if arguments[0] in ("-h", "--help") else 2
    try:
        require_new_python()
        make_venv()
        install_python_packages("dev" if arguments else "examples")
        install_pango()
        if not arguments:
            return build_example()
        install_test_tools()
        return run_tests(arguments[1:])
    except (Stop, OSError) as stop:
        print(f"error: {stop}\nThen run this again.".replace("\n", "\n  "), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    # A folder's name may have letters that the encoding of a redirected output lacks.
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    sys.exit(main(sys.argv[1:]))
