"""Loading WeasyPrint, which needs the system's Pango."""

from __future__ import annotations

import ctypes.util
import io
import locale
import os
import platform
import sys
import sysconfig
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from pathlib import Path

from calcsheets.errors import CalcsheetsError

_APT = "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
# By the ID or ID_LIKE of os-release.
_LINUX_COMMANDS = {
    "debian": _APT,
    "ubuntu": _APT,
    "fedora": "sudo dnf install pango",
    "rhel": "sudo dnf install pango",
    "arch": "sudo pacman -S pango",
    "alpine": "sudo apk add pango",
    "suse": "sudo zypper install libpango-1_0-0 libharfbuzz-subset0",
}
_LIBRARY = {"win32": "libpango-1.0-0.dll", "darwin": "libpango-1.0.dylib"}
_USUAL_MSYS2 = r"C:\msys64"


class NoPango(CalcsheetsError):
    """No page can be laid out on this computer. `lack` says why."""

    def __init__(self, lack: str, remedy: str = "") -> None:
        super().__init__(f"cannot make a PDF: {lack}", remedy)
        self.args, self.lack = (lack,), lack


def _listed(variable: str) -> list[Path]:
    return [Path(entry) for entry in os.environ.get(variable, "").split(os.pathsep) if entry]


def _is_arm() -> bool:
    """A library must suit Python, which may be emulated. On Windows `machine` names the real processor."""
    return "arm64" in (sysconfig.get_platform() if sys.platform == "win32" else platform.machine())


def _msys2_homes() -> list[Path]:
    """Where its own installer, Chocolatey and Scoop put it, and where PATH leads."""
    usual = [
        Path(_USUAL_MSYS2),
        Path(r"C:\tools\msys64"),
        *(home / "scoop" / "apps" / "msys2" / "current" for home in _listed("USERPROFILE")),
        *(home / "msys64" for home in _listed("USERPROFILE")),
        *(entry.parent.parent for entry in _listed("PATH") if entry.is_absolute()),
    ]
    return [home for home in usual if os.access(home / "usr" / "bin" / "pacman.exe", os.F_OK)]


def _homebrew_libraries() -> Path:
    return Path("/opt/homebrew/lib" if _is_arm() else "/usr/local/lib")


def _folder_of_pango() -> Path | None:
    """Python searches neither MSYS2, nor Homebrew on Apple silicon. The user's own choice comes first."""
    folders: list[Path] = []
    if sys.platform == "win32":
        kinds = ("clangarm64",) if _is_arm() else ("ucrt64", "mingw64", "clang64")
        folders += _listed("WEASYPRINT_DLL_DIRECTORIES")
        folders += [home / kind / "bin" for home in _msys2_homes() for kind in kinds]
    elif sys.platform == "darwin":
        folders += [*_listed("DYLD_LIBRARY_PATH"), *_listed("DYLD_FALLBACK_LIBRARY_PATH")]
        folders += [_homebrew_libraries(), *(prefix / "lib" for prefix in _listed("HOMEBREW_PREFIX"))]
        folders.append(Path("/opt/local/lib"))  # MacPorts
    return next(
        (each.absolute() for each in folders if os.access(each / _LIBRARY[sys.platform], os.F_OK)), None
    )


@contextmanager
def _libraries_from(folder: Path | None) -> Iterator[None]:
    """WeasyPrint tries each system's names for a library, and cffi searches for each that does not load.

    On Linux each search starts a compiler. On Windows it takes any other program's copy that is on PATH.
    """

    def find(name: str) -> str | None:
        paths = (folder / name, folder / f"{name}.dll") if folder else ()
        return next((str(path) for path in paths if path.is_file()), None)

    search = ctypes.util.find_library
    if folder or sys.platform == "linux":
        ctypes.util.find_library = find
    if sys.platform == "win32" and folder:
        os.add_dll_directory(str(folder))
    try:
        yield
    finally:
        ctypes.util.find_library = search


def _windows_remedy() -> str:
    homes = _msys2_homes()
    package = f"mingw-w64-{'clang-aarch64' if _is_arm() else 'ucrt-x86_64'}-pango"
    install = rf"{homes[0] if homes else _USUAL_MSYS2}\usr\bin\pacman.exe -S {package}"
    if homes:
        return f"Run: {install}"
    return (
        f"Run: winget install MSYS2.MSYS2\n  Then: {install}\n"
        "  If you have MSYS2 in another folder, set WEASYPRINT_DLL_DIRECTORIES to the one with Pango's DLLs."
    )


def _remedy() -> str:
    if sys.platform == "win32":
        remedy = _windows_remedy()
    elif sys.platform == "darwin":
        remedy = (
            f"With Homebrew, run: brew install pango\n  If that does not put it in {_homebrew_libraries()}, "
            'also run: export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib"'
        )
    else:
        remedy = "Install Pango, with its FreeType part, from this system's packages."
        with suppress(OSError, StopIteration):
            release = platform.freedesktop_os_release()
            names = f"{release['ID']} {release.get('ID_LIKE', '')}".split()
            remedy = f"Run: {next(_LINUX_COMMANDS[name] for name in names if name in _LINUX_COMMANDS)}"
    return remedy


def _require_folder_for_fonts() -> None:
    """WeasyPrint copies the fonts there, and names them to Pango in the system's code page."""
    try:
        tempfile.gettempdir().encode(locale.getpreferredencoding(False))
    except UnicodeEncodeError:
        raise NoPango(
            f"Pango cannot read the name of the temporary folder, {tempfile.gettempdir()}",
            "Set TMPDIR to a folder whose path is in plain ASCII.",
        ) from None


def require_pango() -> None:
    """Call this before importing `engine`."""
    if "weasyprint" in sys.modules:
        return
    _require_folder_for_fonts()
    folder = _folder_of_pango()
    try:
        # Without Pango, the import prints a banner of its own.
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()), _libraries_from(folder):
            import weasyprint  # noqa: F401
    except OSError:
        if folder:
            remedy = f"Install it again, for the same processor as this Python, {sysconfig.get_platform()}."
            raise NoPango(f"the Pango library in {folder} does not load", remedy) from None
        raise NoPango("the Pango library is not installed", _remedy()) from None
