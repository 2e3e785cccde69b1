"""An OK that rests on more than its utilization says so wherever the verdict is shown."""

from tests.poppler import poppler

SCRIPT = """
    P = 1 * kip
    check(P <= 4 * kip, "Strength")
    check(P == 1 * kip, "Agreement")
    assume("The base is pinned.", confirmed=False)
"""
WORDS = ("1 check unrated: it has no ratio", "1 unconfirmed assumption")


def test_the_command_the_summary_and_the_banner_count_them(write, command, tmp_path):
    write("post.py", SCRIPT)
    printed = command("build", "post.py", "-o", "post.pdf").stdout
    pages = poppler(tmp_path / "post.pdf", "-raw")
    for words in WORDS:
        assert words in printed
        assert " ".join(pages.split()).count(words) >= 2


def test_a_rated_sheet_has_none(sheet_of):
    sheet = sheet_of('check(1 * kip <= 4 * kip, "Strength")')
    assert (sheet.unrated, sheet.reservations) == ((), ())
