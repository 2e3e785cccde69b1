"""What verifying a package finds. `verify --json` prints these fields."""

from __future__ import annotations

from datetime import datetime
from typing import Literal

from msgspec import Struct


class SignatureReport(Struct, frozen=True, kw_only=True):
    """One signature, or with no `role`, one archival timestamp.

    `time` is the signer's own claim unless `timestamped_by` names the trusted authority that gave it.
    `doubt` says why the signature is not trusted.
    """

    role: str
    name: str
    fingerprint: str
    time: datetime | None
    intact: bool
    trusted: bool = False
    doubt: str = ""
    timestamped_by: str = ""
    revocation_checked: bool = False


class Recheck(Struct, frozen=True, kw_only=True):
    """What was confirmed from the record alone. `steps_not_checked` had no formula to work through."""

    sources: int = 0
    steps_checked: int = 0
    steps_not_checked: int = 0
    faults: tuple[str, ...] = ()


class PageCheck(Struct, frozen=True, kw_only=True):
    """How the pages were set against the record. `reason` says why they were not drawn again.

    `markups` are the annotations that the build did not make. `remarks` name its other additions.
    There is a `remedy` where this computer cannot draw pages at all.
    """

    method: Literal["redrawn", "digests", "count"]
    reason: str = ""
    faults: tuple[str, ...] = ()
    markups: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    remedy: str = ""


class Addition(Struct, frozen=True):
    """One thing that was done after the seal. `page` counts from 1, and is 0 for what is on no page."""

    kind: Literal["signature", "annotation", "content", "other"]
    page: int
    detail: str


class AfterSeal(Struct, frozen=True, kw_only=True):
    """The file's first `sealed_bytes` are the package as it was sealed, and `additions` are the rest."""

    sealed_bytes: int
    sealed_sha256: str
    sealed_verified: bool
    content_changed: bool
    additions: tuple[Addition, ...]


class Recomputation(Struct, frozen=True, kw_only=True):
    """How running the scripts again compares. `reworded` has the differences that change no result."""

    differences: tuple[str, ...] = ()
    reworded: tuple[str, ...] = ()
    versions: tuple[str, ...] = ()


class Summary(Struct, frozen=True, kw_only=True):
    """What was signed. `results` counts the sheets by verdict; `accepted` has the failures that stand."""

    title: str
    number: str
    revision: str
    status: str
    results: dict[str, int]
    accepted: tuple[str, ...]
    package: str = ""


class Verification(Struct, frozen=True, kw_only=True):
    """`verified` is true exactly when there are no `problems`. `notes` do not affect it.

    With `after_seal`, the other findings are of the sealed package inside the file.
    """

    verified: bool
    problems: tuple[str, ...]
    notes: tuple[str, ...] = ()
    package: Summary | None = None
    signatures: tuple[SignatureReport, ...] = ()
    timestamps: tuple[SignatureReport, ...] = ()
    recheck: Recheck | None = None
    recomputation: Recomputation | None = None
    pages: PageCheck | None = None
    after_seal: AfterSeal | None = None
