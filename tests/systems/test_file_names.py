"""A project must give the same sheets and sources wherever it is, though systems treat names differently."""

import hashlib
import unicodedata
from pathlib import Path, PureWindowsPath

import pytest
from msgspec.structs import replace

from calcsheets import CalcsheetsError, build, calculate, file_names, files, new_project
from calcsheets.archive import add, audit
from calcsheets.lookups import still_hold
from calcsheets.project.settings import load_project
from calcsheets.record import Source
from calcsheets.record.embedded import Embedded, read_embedded
from calcsheets.script.workspace import Workspace
from calcsheets.signing import Trust, verify
from calcsheets.signing.verifying import extracting, pages

DRAWING = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>'
PROJECT = '[project]\ntitle = "Example"\n'
CLUTTER = (".DS_Store", "Thumbs.db", "Desktop.ini", "._c1.py", "~$columns.xlsx")


def litter(*folders):
    for folder in folders:
        folder.mkdir(parents=True, exist_ok=True)
        for name in CLUTTER:
            (folder / name).write_bytes(b"\0")


def listed(root):
    return [path.relative_to(root).as_posix() for path in load_project(root).sheet_files()]


def test_names_typed_as_on_windows_or_macos_build_and_verify(write, tmp_path):
    apart = unicodedata.normalize("NFD", "Calcs/étage.py")
    write(apart, '"""Floor"""\nP = 2 * kip\nfigure("KEY.svg")')
    write("Calcs/post.PY", '"""Post"""\nfrom calcsheets import use\nP = use("ÉTAGE.py").P')
    for name in "Calcs/key.svg", "Drawings/Plan.svg":
        write(name, DRAWING)
    appendix = "[[appendices]]\ntitle = 'Plan'\nfile = '.\\drawings\\plan.SVG'\n"
    write("calcsheets.toml", f"{PROJECT}logo = 'calcs\\Key.svg'\n{appendix}")
    litter(tmp_path / "Calcs", tmp_path / "templates")

    path = build(tmp_path).path
    embedded = read_embedded(path)
    assert [sheet.id for sheet in embedded.package.sheets] == ["post", "étage"]
    assert {*embedded.sources} == {
        *(apart, "Calcs/post.PY", "Calcs/key.svg", "Drawings/Plan.svg", "calcsheets.toml")
    }
    assert embedded.layout.not_embedded == ()
    found = verify(path, Trust())
    assert (found.pages.method, found.problems) == ("redrawn", ("the file is not signed",))


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("calcs/*", ["a2.py", "A10.py", "b.CSV", "é.py"]),
        ("calcs/*.csv", ["b.CSV"]),
        ("CALCS\\B*.csv", ["b.CSV"]),
        ("calcs/é*.py", ["é.py"]),
        ("calcs/[!A-Za-b]*.PY", ["é.py"]),
    ],
)
def test_patterns_match_in_one_order_and_pass_over_clutter(write, tmp_path, pattern, expected):
    write("calcsheets.toml", f"sheets = ['{pattern}']\n{PROJECT}")
    for name in "b.CSV", "A10.py", "a2.py", unicodedata.normalize("NFD", "é.py"):
        write(f"calcs/{name}", "")
    litter(tmp_path / "calcs")
    assert [file_names.composed(name) for name in listed(tmp_path)] == [f"calcs/{name}" for name in expected]


def test_of_two_spellings_only_the_exact_one_is_taken(write, tmp_path):
    lower, upper = write("post.py", ""), write("POST.py", "")
    if lower.samefile(upper):
        pytest.skip("this file system ignores letter case")
    assert [files.named_file(tmp_path, path.name) for path in (lower, upper)] == [lower, upper]
    assert not files.named_file(tmp_path, "Post.py").exists()


def test_a_kept_result_is_stale_once_the_file_appears_in_another_case(write, tmp_path):
    workspace = Workspace(tmp_path)
    assert not workspace.find("plan.svg").exists() and still_hold(workspace.lookups)
    write("Plan.svg", DRAWING)
    assert not still_hold(workspace.lookups)


def test_on_macos_a_folder_is_named_as_the_disk_has_it(pretend, tmp_path):
    """A script's own files are found from its working folder, which the system spells so."""
    (tmp_path / "Jobs" / "canopy").mkdir(parents=True)
    pretend("darwin", file_names)
    assert str(file_names.real_path(tmp_path / "jobs" / "Canopy")) == str(tmp_path / "Jobs" / "canopy")


def test_a_project_at_the_top_of_a_drive_has_a_name(write, tmp_path):
    write("calcsheets.toml", PROJECT)
    project = load_project(tmp_path)
    at_top = type(project)(Path(tmp_path.anchor), ".", project.settings, project.file)
    assert (project.output_stem, at_top.output_stem) == (tmp_path.name, "package")


def test_only_the_projects_own_share_is_looked_at():
    root = PureWindowsPath(r"\\example\Jobs\0001")
    assert not file_names.is_on_another_share("//EXAMPLE/jobs/0001/plan.pdf", root)
    assert not file_names.is_on_another_share("Z:/0001/plan.pdf", root)
    assert file_names.is_on_another_share("//example/other/plan.pdf", root)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (r'figure("figures\north.png")', r"'figures\\north.png' was read as an escape\n  Write paths with /"),
        (r'figure("C:\Users\plan.png")', "read as an escape\n  Write paths with /"),
        ('print("φ".encode("cp1252"))', 'add encoding="utf-8"'),
    ],
)
def test_a_scripts_windows_slips_are_explained(sheet_of, line, words):
    with pytest.raises(CalcsheetsError, match=words):
        sheet_of(line)


def test_an_escape_in_the_project_file_is_explained(write, tmp_path):
    write("calcsheets.toml", f'sheets = ["calcs\\new.py"]\n{PROJECT}')
    with pytest.raises(CalcsheetsError, match="read as an escape"):
        calculate(tmp_path)


def test_a_folder_with_only_clutter_is_empty(kit, saved, tmp_path):
    litter(new := tmp_path / "new", restored := tmp_path / "restored", archive := tmp_path / "archive")
    assert listed(new_project(new)) == listed(extracting.extract(saved(kit.sealed), restored)) != []
    litter((archive / add(archive, saved(kit.sealed), kit.trust).entry.path).parent)
    assert audit(archive).findings == ()


def with_sources(kit, sources):
    hashes = tuple(Source(name, hashlib.sha256(data).hexdigest()) for name, data in sources.items())
    return Embedded(replace(kit.package, sources=hashes), kit.embedded.layout, sources)


@pytest.mark.parametrize("name", ["post:1.py", "why?.py", "old./c1.py"])
def test_extract_on_windows_refuses_a_name_that_it_would_hide_or_alter(pretend, kit, tmp_path, name):
    pretend("win32", extracting)
    with pytest.raises(CalcsheetsError, match="Windows cannot hold"):
        extracting.restore(with_sources(kit, {name: b""}), tmp_path / "restored", "package.pdf")
    assert not list(tmp_path.iterdir())


def test_extract_where_letter_case_does_not_count(kit, tmp_path, monkeypatch):
    create = extracting._create
    monkeypatch.setattr(
        extracting, "_create", lambda file, data: create(file.with_name(file.name.lower()), data)
    )
    extracting.restore(with_sources(kit, {"a.csv": b"1", "A.csv": b"1"}), tmp_path / "same", "package.pdf")
    assert [file.read_bytes() for file in (tmp_path / "same").iterdir()] == [b"1"]
    with pytest.raises(CalcsheetsError, match="two of the sources' names for one"):
        extracting.restore(with_sources(kit, {"a.csv": b"1", "A.csv": b"2"}), tmp_path / "two", "package.pdf")
    assert not (tmp_path / "two").exists()


def test_an_untrusted_files_templates_are_not_used_in_any_letter_case(kit):
    embedded = with_sources(kit, {"Templates/Cover.HTML": b""})
    embedded = Embedded(embedded.package, embedded.layout, embedded.sources, kit.embedded.record_digest)
    checked = pages.check_pages(kit.stages[0], "package.pdf", embedded, own_templates=False)
    assert "templates of its own" in checked.reason
