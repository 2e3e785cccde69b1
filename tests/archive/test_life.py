"""An archive over the years: several packages, drafts, approvals, losses, and certificates that lapse."""

import pytest
from msgspec.structs import replace

from calcsheets.archive import add, audit, reindex, restamp, search
from calcsheets.record import Revision
from calcsheets.signing import Trust, sign, verify
from tests.signing.authority import Holder, in_days
from tests.signing.kit import appended, draw_on_a_page, stamped

A, B = "job-0001/0001-rev-A.pdf", "job-0001/0001-rev-B.pdf"


@pytest.fixture
def archive(tmp_path):
    return tmp_path / "archive"


@pytest.fixture
def file(kit, archive, saved):
    """Archive a package with these revisions, the last of which it is."""

    def add_revision(marks, **project):
        role = "preparer" if project.get("status") == "preliminary" else "engineer"
        revisions = tuple(Revision(mark=mark) for mark in marks)
        data = kit.variant(
            project=replace(kit.package.project, **project), revisions=revisions, signers=(role,)
        )
        return add(archive, sign(saved(data), role, kit.holders[role].file).path, kit.trust)

    return add_revision


def standings(archive):
    return [(e.package, e.revision, "current" if e.current else e.superseded_by) for e in search(archive)]


def test_each_package_of_a_job_has_its_own_revisions(cli, archive, file):
    file("A")
    file("AB", package="CANOPY ")
    assert file("A", package="Canopy").entry.path == "job-0001/0001_CANOPY_rev-A.pdf"
    assert standings(archive) == [("", "A", "current"), ("Canopy", "A", "B"), ("CANOPY", "B", "current")]
    assert [entry.revision for entry in search(archive, package="canopy", current=True)] == ["B"]
    assert "Canopy" in cli("archive", "list", archive).out
    assert "[project] package" in file("AB", title="Example stair").warnings[0]


def test_only_an_issue_supersedes_an_issue(archive, file):
    file("A")
    file("AB", status="preliminary")
    assert standings(archive) == [("", "A", "current"), ("", "B", None)]
    assert [entry.revision for entry in search(archive, current=True)] == ["A"]
    file("ABC", status="preliminary")
    assert standings(archive) == [("", "A", "current"), ("", "B", "C"), ("", "C", None)]
    file("ABCD")
    assert [standing for _, _, standing in standings(archive)] == ["D", "D", "D", "current"]


def lose(file):
    """Windows does not delete a read-only file."""
    file.chmod(0o644)
    file.unlink()


@pytest.mark.parametrize("damage", ["lost", "lost with the index", "changed with the list"])
def test_one_bad_file_is_reported_and_the_rest_works(kit, cli, authority, archive, file, damage):
    file("A")
    file("AB")
    sound = (archive / B).read_bytes()
    lose(archive / B)
    if damage == "changed with the list":
        (archive / B).write_bytes(b"damaged")
        (archive / "SHA256SUMS").unlink()
    if damage == "lost with the index":
        (archive / "index.json").unlink()
    assert [finding.path for finding in reindex(archive, kit.trust)] == [B]
    assert standings(archive) == [("", "A", "B"), ("", "B", "current")]
    result = cli("archive", "list", archive)
    assert (result.code, "MISSING OR DAMAGED" in result.out, B in result.err) == (0, True, True)
    assert B in cli("archive", "list", archive, "--member", "c9").err
    trust = Trust(kit.trust.files, timestamp_files=[authority.root.pem])
    done = restamp(archive, f"{authority.url}/1", trust)
    assert (done.paths, [B in str(error) for error in done.failures]) == (
        (A[:-4] + "_restamp-1.pdf",),
        [True],
    )

    # A lost restamping leaves the file before it, and its number is not used again.
    (archive / B).write_bytes(sound)
    lose(archive / done.paths[0])
    assert [(entry.path, len(entry.faults)) for entry in search(archive)] == [(A, 1), (B, 0)]
    assert restamp(archive, f"{authority.url}/1", trust).paths[0].endswith("A_restamp-2.pdf")


def test_the_approved_copy_is_kept_beside_the_sealed_one(kit, cli, archive, saved):
    def adding(data, *options):
        return cli("archive", "add", archive, saved(data), *kit.trust_options, *options)

    approved, copy = stamped(kit.sealed), A[:-4] + "_approved-1.pdf"
    assert "--approved" in adding(approved).err
    assert "nothing was added" in adding(kit.sealed, "--approved").err
    assert "Stamp by Example City" in adding(approved, "--approved").out
    assert "Already" in adding(approved, "--approved").out
    assert "Already" in adding(kit.sealed).out
    assert [(archive / path).read_bytes() for path in (A, copy)] == [kit.sealed, approved]
    assert [(entry.path, entry.approved) for entry in search(archive)] == [(A, (copy,))]

    flattened = appended(kit.sealed, draw_on_a_page)
    assert "page 2 was changed" in adding(flattened, "--approved").err
    assert "_approved-2-changed.pdf" in adding(flattened, "--approved", "--allow-changed-content").out
    assert "copies: 2, 1 with changed content" in cli("archive", "list", archive).out
    listed = (archive / "SHA256SUMS").read_bytes()
    (archive / "SHA256SUMS").unlink()
    assert (reindex(archive, kit.trust), (archive / "SHA256SUMS").read_bytes()) == ([], listed)
    assert audit(archive, kit.trust).findings == ()


def test_a_revoked_certificate_is_found_on_request(kit, cli, authority, archive, saved):
    holder, options = (
        authority.issue("Example Engineer"),
        ("--trust", authority.root.pem, "--check-revocation"),
    )
    path = sign(saved(kit.alone), "engineer", holder.file).path
    assert cli("archive", "add", archive, path, *options).code == 0
    authority.revoke(holder, in_days(-2))
    assert "was revoked" in cli("archive", "add", "another", path, *options).err
    assert "was revoked" in cli("archive", "audit", archive, *options).out
    assert cli("archive", "audit", archive, "--check-revocation").code == 2


def test_a_lapsed_certificate_is_judged_as_of_an_earlier_day(
    kit, cli, authority, archive, saved, file, tmp_path
):
    lapsed = Holder(tmp_path, "Example Engineer", days=(-90, -30))
    path = saved(kit.sealed_elsewhere(kit.alone, lapsed), "old.pdf")
    trust = (*kit.trust_options, "--trust", lapsed.pem, "--trust-timestamps", authority.root.pem)
    then = ("--at", in_days(-60).date())
    assert "--at" in cli("archive", "add", archive, path, *trust).err
    assert cli("archive", "add", archive, path, *trust, *then).code == 0
    # Its certificate came after that day.
    file("AB")
    assert "--at" in cli("archive", "audit", archive, *trust).out
    assert cli("archive", "restamp", archive, "--timestamp", f"{authority.url}/1", *trust, *then).code == 0
    result = cli("archive", "audit", archive, *trust, *then)
    assert (result.code, "judged as of" in result.out) == (0, True)
    assert verify(saved(kit.sealed), Trust(kit.trust.files, at=in_days(150), as_signed=True)).verified
