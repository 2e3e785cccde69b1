"""A package with a library member that release 2.0 sealed. The library has reworded its sheet since."""

from pathlib import Path

from calcsheets.signing import Trust, verify

PDF = Path(__file__).parent / "fixtures" / "release-2.0.pdf"


def test_it_verifies_and_recomputes_and_says_what_was_compared():
    found = verify(PDF, Trust([PDF.with_suffix(".pem")], as_signed=True), recompute=True)
    assert found.problems == () and found.verified
    assert found.pages.method == "digests" and found.pages.reason.startswith("calcsheets was 2.0.0")
    assert found.recomputation.versions[0].startswith("calcsheets was 2.0.0")
