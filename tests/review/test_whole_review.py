"""examples/review, by the commands of its README; and the pages that come of a review."""

import json
import math
import re
import runpy
import shlex
import shutil
import sys
from pathlib import Path

import pikepdf
import pikepdf.pdfa
import pytest
from msgspec.structs import replace

from calcsheets import build
from calcsheets.cache import Cache
from calcsheets.cli import main
from calcsheets.record import Comment, Member, Review
from calcsheets.record.embedded import read_embedded
from calcsheets.report.pdf import render_pdf
from calcsheets.review.compare import compare
from tests.poppler import page_texts, poppler

EXAMPLE = Path(__file__).parents[2] / "examples" / "review"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = shutil.copytree(EXAMPLE, tmp_path_factory.mktemp("example") / "review")
    commands = re.search(r"```sh\n(.*?)\n```", (EXAMPLE / "README.md").read_text("utf-8"), re.DOTALL)[1]
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        for program, *arguments in map(shlex.split, commands.split("\n")):
            if program == "python":
                patch.setattr(sys, "argv", arguments)
                runpy.run_path(arguments[0])
            else:
                assert main(arguments) == 0
    return folder


def test_revision_b_has_the_changes_and_a_closed_log(folder):
    cover, _, changes, _, record = page_texts(folder / "B.pdf")
    assert "No open review comments" in cover
    assert "What differs from revision A" in changes
    assert "Effective length factor 1 2.1" in changes
    # Eq. E2-2 with KL/r = 2.1 × 192 / 2.65
    capacity = 12 * math.pi**2 * 29000 / (23 * (2.1 * 192 / 2.65) ** 2) * 29.4
    assert f"602.1 kip {capacity:.1f} kip" in changes
    for text in (record, *page_texts(folder / "review.pdf")):
        assert all(words in text for words in ("Why K = 1.0?", "Agreed. K is now 2.1", "Closed by Example"))
    for name in ("B.pdf", "review.pdf"):
        assert pikepdf.pdfa.validate_written(folder / name, "3b").verdict == "pass"


def test_bars_and_markers_stand_beside_their_lines_and_no_others(folder):
    (sheet,) = read_embedded(folder / "B.pdf").layout.sheets
    found = re.findall(
        r'xMin="([\d.]+)" yMin="([\d.]+)" xMax="[\d.]+" yMax="([\d.]+)">(\w+)<',
        poppler(folder / "B.pdf", "-bbox", "-f", str(sheet.first_page + 1), "-l", str(sheet.first_page + 1)),
    )
    beside = {"B": set(), "RC1": set()}
    for left, top, bottom, word in found:
        if not 50 < float(left) < 576:
            height = 792 - (float(top) + float(bottom)) / 2
            beside[word] |= {p.key.partition(":")[0] for p in sheet.places if p.box[1] < height < p.box[3]}
    assert beside["RC1"] == {"K"}
    assert beside["B"] == {"assumption", "K", "lambda_", "require", "if", "else", "F_a", "P_a", "check"}


def test_diff_needs_only_the_pdfs(folder, tmp_path, command):
    for name in ("A.pdf", "B.pdf"):
        shutil.copy(folder / name, tmp_path)
    result = command("diff", "A.pdf", "B.pdf", "--json")
    assert result.returncode == 0
    first = json.loads(result.stdout)["changes"][0]
    assert [first[key] for key in ("kind", "sheet", "subject", "old", "new")] == [
        "input",
        "c1",
        "K",
        "1",
        "2.1",
    ]


def test_diff_of_the_same_and_of_a_foreign_file(folder, capsys):
    assert main(["diff", str(folder / "A.pdf"), str(folder / "A-marked.pdf")]) == 0
    assert capsys.readouterr().out == "No changes since revision A.\n"
    assert main(["diff", str(folder / "A.pdf"), str(folder / "review.pdf")]) == 2
    assert "review.pdf: this PDF has no calcsheets record" in capsys.readouterr().err


def test_list_shows_the_thread(folder, capsys):
    assert main(["review", "list", "-p", str(folder / "revision-b")]) == 0
    listed = capsys.readouterr().out
    assert listed.startswith("RC1  closed  c1, K\n    Example Checker, 2026-12-03, revision A, page 3: Why")
    assert listed.endswith("1 comment, 0 open.\n")


def test_the_outside_submittal_holds_no_word_of_the_review(folder):
    outside = build(folder / "revision-b", folder / "outside.pdf", review=False).path
    assert "RC1" not in poppler(outside)
    for path, has_review in (outside, False), (folder / "B.pdf", True):
        with pikepdf.open(path) as pdf:
            embedded = b"".join(spec.get_file().read_bytes() for spec in pdf.attachments.values())
        assert (b"cantilever" in embedded) == has_review


def test_awkward_comments_and_unprinted_members_print(folder, tmp_path):
    old, new = (read_embedded(folder / name).package for name in ("A.pdf", "B.pdf"))
    member = Member(schedule="columns.csv", section="W10X100", method="asd89", printed=False)
    old, new = (replace(p, sheets=(replace(p.sheets[0], member=member),), sources=()) for p in (old, new))
    common = {"author": "A", "date": "", "state": "open", "sheet": "c1"}
    comments = (
        Comment(number=1, text="👍 <b>$5 and $x$</b> \x07" + "W" * 300, step="gone", gone=True, **common),
        Comment(number=2, text="A long comment.\n" * 90 + "Its end.", **common),
    )
    package = replace(new, review=Review(unresolved=2, comments=comments), changes=compare(old, new))
    (tmp_path / "out.pdf").write_bytes(render_pdf(package, tmp_path, {}, cache=Cache()))
    text = " ".join(page_texts(tmp_path / "out.pdf"))
    assert "[THUMBS UP SIGN] <b>$5 and $x$</b>" in text
    assert all(words in text for words in ("The step “gone” is no", "Its end.", "2 open review comments"))
    assert "Effective length factor 1 2.1" in text and "further changes are in results.json" in text


def test_the_report_never_replaces_a_marked_up_pdf(folder, capsys):
    marked = folder / "A-marked.pdf"
    before = marked.read_bytes()
    assert main(["review", "report", "-p", str(folder / "revision-b"), "-o", str(marked)]) == 2
    assert ("markups" in capsys.readouterr().err, marked.read_bytes()) == (True, before)


def test_a_comment_deleted_by_hand_is_a_change(folder, tmp_path, capsys):
    project = shutil.copytree(folder / "revision-b", tmp_path / "project")
    (project / "review.toml").unlink()
    assert main(["diff", str(folder / "B.pdf"), str(project)]) == 0
    assert re.search("RC1 on c1: closed: “Why K = 1.0.* -> removed from the log", capsys.readouterr().out)
    assert "removed from the log" in page_texts(build(project, against=folder / "B.pdf").path)[2]
    assert "Why K" not in poppler(build(project, against=folder / "B.pdf", review=False).path)


def test_a_comment_is_followed_through_a_new_number_but_not_new_words(folder):
    old = read_embedded(folder / "B.pdf").package
    (comment,) = old.review.comments

    def changes(**fields):
        new = replace(old, review=replace(old.review, comments=(replace(comment, **fields),)))
        return [(change.subject, change.new) for change in compare(old, new).items]

    assert changes(number=7) == []
    assert changes(text="Fine 👍") == [("Comment RC1 on c1", "replaced by “Fine”")]
    assert changes(responses=()) == [("Response on RC1", "removed from the log")]
