"""Finding Pango on each system, and what works without it."""

import ctypes.util
import json
import locale
import os
import pickle
import platform
import shutil
import sys
import sysconfig
import tempfile
from pathlib import Path

import pytest

from calcsheets.report.layout import pango

EXAMPLES = Path(__file__).parents[2] / "examples"
COMMANDS = ("apt ", "dnf ", "sudo pacman", "apk ", "zypper ", "brew ", "pacman.exe")


@pytest.fixture
def system(pretend, monkeypatch):
    """A system with no Pango, and nothing in its environment."""

    def be(name, *, arm=False):
        pretend(name, pango)
        for variable in (
            *("PATH", "USERPROFILE", "WEASYPRINT_DLL_DIRECTORIES"),
            *("HOMEBREW_PREFIX", "DYLD_LIBRARY_PATH", "DYLD_FALLBACK_LIBRARY_PATH"),
        ):
            monkeypatch.delenv(variable, raising=False)
        monkeypatch.setattr(platform, "machine", lambda: "arm64" if arm else "x86_64")
        monkeypatch.setattr(sysconfig, "get_platform", lambda: "win-arm64" if arm else "win-amd64")

    if sys.platform != "linux":
        pytest.skip("this system's own Pango would be found")
    return be


def make(*files):
    for file in files:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.touch()


def commands_in(remedy):
    return [command for command in COMMANDS if command in remedy]


@pytest.mark.parametrize(
    ("release", "expected"),
    [
        ({"ID": "debian"}, ["apt "]),
        ({"ID": "linuxmint", "ID_LIKE": "ubuntu debian"}, ["apt "]),
        ({"ID": "fedora"}, ["dnf "]),
        ({"ID": "rocky", "ID_LIKE": "rhel centos fedora"}, ["dnf "]),
        ({"ID": "manjaro", "ID_LIKE": "arch"}, ["sudo pacman"]),
        ({"ID": "alpine"}, ["apk "]),
        ({"ID": "opensuse-leap", "ID_LIKE": "suse opensuse"}, ["zypper "]),
        ({"ID": "gentoo"}, []),
        (None, []),
    ],
)
def test_each_linux_gets_its_own_command_alone(system, monkeypatch, release, expected):
    def read():
        if release is None:
            raise FileNotFoundError
        return release

    system("linux")
    monkeypatch.setattr(platform, "freedesktop_os_release", read)
    assert commands_in(pango._remedy()) == expected and "pango" in pango._remedy().lower()


@pytest.mark.parametrize(("arm", "folder"), [(True, "/opt/homebrew/lib"), (False, "/usr/local/lib")])
def test_macos_gets_homebrew_and_its_library_path(system, arm, folder):
    system("darwin", arm=arm)
    remedy = pango._remedy()
    assert commands_in(remedy) == ["brew "] and folder in remedy and "DYLD_FALLBACK_LIBRARY_PATH" in remedy


@pytest.mark.parametrize(("arm", "package"), [(False, "ucrt-x86_64-pango"), (True, "clang-aarch64-pango")])
def test_windows_gets_msys2_unless_it_has_it(system, monkeypatch, tmp_path, arm, package):
    system("win32", arm=arm)
    remedy = pango._remedy()
    assert commands_in(remedy) == ["pacman.exe"] and "winget install" in remedy and package in remedy

    make(tmp_path / "msys64/usr/bin/pacman.exe")
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    assert pango._remedy() == rf"Run: {tmp_path}/msys64\usr\bin\pacman.exe -S mingw-w64-{package}"


def test_windows_takes_every_library_from_msys2_and_none_from_another_program(system, monkeypatch, tmp_path):
    system("win32")
    ours, theirs, chosen = tmp_path / "m/ucrt64/bin", tmp_path / "programs/other/bin", tmp_path / "chosen"
    make(tmp_path / "m/usr/bin/pacman.exe", ours / "libgobject-2.0-0.dll", theirs / "libharfbuzz-0.dll")
    make(*(folder / "libpango-1.0-0.dll" for folder in (ours, theirs, chosen)))
    monkeypatch.setenv("PATH", os.pathsep.join([str(theirs), str(tmp_path / "m/usr/bin")]))
    monkeypatch.setattr(os, "add_dll_directory", (added := []).append, raising=False)
    search = ctypes.util.find_library
    with pango._libraries_from(pango._folder_of_pango()):
        found = [ctypes.util.find_library(name) for name in ("libgobject-2.0-0", "libharfbuzz-0")]
    assert found == [str(ours / "libgobject-2.0-0.dll"), None] and added == [str(ours)]
    assert ctypes.util.find_library is search

    monkeypatch.setenv("WEASYPRINT_DLL_DIRECTORIES", str(chosen))
    assert pango._folder_of_pango() == chosen


def test_macos_finds_homebrew_and_says_so_if_its_pango_does_not_load(system, monkeypatch, tmp_path):
    system("darwin", arm=True)
    make(library := tmp_path / "lib/libpango-1.0.dylib")
    monkeypatch.setenv("HOMEBREW_PREFIX", str(tmp_path))
    # In place of WeasyPrint, which loads the library as it is imported.
    loader = f"import ctypes.util; ctypes.CDLL(ctypes.util.find_library({library.name!r}))"
    (tmp_path / "weasyprint.py").write_text(loader, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    with pytest.raises(pango.NoPango, match=f"in {library.parent} does not load\n.*same processor") as raised:
        pango.require_pango()
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


def test_a_temporary_folder_outside_the_code_page_is_named(monkeypatch):
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    monkeypatch.setattr(locale, "getpreferredencoding", lambda _: "cp1252")
    monkeypatch.setattr(tempfile, "tempdir", "C:/Users/Przykład/Temp")
    with pytest.raises(pango.NoPango, match="Przykład/Temp\n  Set TMPDIR"):
        pango.require_pango()


@pytest.fixture
def without_pango(command, tmp_path):
    """The real command, where neither it nor its workers can load the library."""
    if sys.platform != "linux":
        pytest.skip("the library is hidden through Linux's loader")
    make(tmp_path / "lib/libpango-1.0.so.0")
    return lambda *arguments: command(
        *arguments, LD_LIBRARY_PATH=str(tmp_path / "lib"), CALCSHEETS_PASSPHRASE="unused"
    )


def test_a_project_is_checked_and_reviewed_without_pango_but_not_built(without_pango, write, tmp_path):
    shutil.copytree(EXAMPLES / "building", tmp_path / "job", ignore=shutil.ignore_patterns("build"))
    assert without_pango("review", "add", "Why?", "-p", "job", "--author", "Example Checker").returncode == 0
    record = json.loads(without_pango("check", "job", "--json").stdout)
    kinds = {block["kind"] for sheet in record["sheets"] for block in sheet["blocks"]}
    assert "figure" in kinds and any(sheet["member"] for sheet in record["sheets"])
    assert [comment["text"] for comment in record["review"]["comments"]] == ["Why?"]

    script = write("post.py", '"""Post"""\nP = 2 * kip\ncheck(P <= 3 * kip, "Load")')
    assert "1 OK" in without_pango("check", script).stdout
    built = without_pango("build", script)
    assert (built.returncode, built.stdout) == (2, "") and not script.with_suffix(".pdf").exists()
    assert (
        built.stderr == f"error: cannot make a PDF: the Pango library is not installed\n  {pango._remedy()}\n"
    )


def test_without_pango_pages_are_compared_by_digest_and_the_user_is_told(without_pango, kit, saved):
    sealed, remedy = saved(kit.sealed), f"the Pango library is not installed.\n  {pango._remedy()}\n"
    found = without_pango("verify", sealed, *kit.trust_options)
    assert found.returncode == 0 and f"digests only, and not drawn again: {remedy}" in found.stdout

    archived = without_pango("archive", "add", "archive", sealed, *kit.trust_options)
    assert archived.returncode == 0 and "not drawn again" in archived.stderr
    assert archived.stderr.endswith(f"not installed\n  {pango._remedy()}\n")


def test_nothing_is_signed_without_pango(without_pango, kit, saved):
    key = kit.holders["preparer"].file.path
    signed = without_pango("sign", unsigned := saved(kit.stages[0]), "--role", "preparer", "--key", key)
    assert signed.returncode == 2 and signed.stderr.endswith(f"not installed\n  {pango._remedy()}\n")
    assert unsigned.read_bytes() == kit.stages[0]
