"""A store for work that can be done again. A missing or damaged entry is a miss, never an error."""

from __future__ import annotations

import hashlib
import os
import time
import uuid
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from calcsheets.file_names import is_clutter
from calcsheets.version import __version__

_DIGEST_BYTES = 32
_KEPT_SECONDS = 30 * 24 * 3600


def key_of(*parts: str | bytes) -> str:
    digest = hashlib.sha256(__version__.encode())
    for part in parts:
        data = part.encode(errors="surrogatepass") if isinstance(part, str) else part
        digest.update(len(data).to_bytes(8, "big") + data)
    return digest.hexdigest()


def own_files(folder: Path, *patterns: str) -> list[Path]:
    """The same list on every system."""
    found = (path for pattern in patterns for path in folder.glob(pattern) if not is_clutter(path.name))
    return sorted(found, key=Path.as_posix)


@cache
def program_key() -> str:
    """Covers this package's own files, so that an edited checkout is never served old work."""
    files = own_files(Path(__file__).parent, "**/*.py", "*/*.csv", "*/*.json", "*/*.toml")
    return key_of(*(path.read_bytes() for path in files))


def _checksum(key: str, data: bytes) -> bytes:
    return hashlib.sha256(key.encode() + data).digest()


@dataclass(frozen=True)
class Cache:
    """Bytes by key. With no folder, nothing is kept."""

    folder: Path | None = None

    @classmethod
    def of_user(cls) -> Cache:
        # Never inside a project: a project from someone else must not bring ready-made pages with it.
        return cls(Path(os.environ.get("CALCSHEETS_CACHE") or user_cache_path("calcsheets")))

    def get(self, key: str) -> bytes | None:
        if self.folder is None:
            return None
        try:
            stored = (self.folder / f"{key}.entry").read_bytes()
        except OSError:
            return None
        data = stored[_DIGEST_BYTES:]
        return data if stored[:_DIGEST_BYTES] == _checksum(key, data) else None

    def put(self, key: str, data: bytes) -> None:
        if self.folder is None:
            return
        with suppress(OSError):
            self.folder.mkdir(parents=True, exist_ok=True, mode=0o700)
            partial = self.folder / f"{uuid.uuid4().hex}.entry"
            partial.write_bytes(_checksum(key, data) + data)
            partial.replace(self.folder / f"{key}.entry")

    def prune(self) -> None:
        """Drop entries that were written over a month ago."""
        if self.folder is None:
            return
        cutoff = time.time() - _KEPT_SECONDS
        with suppress(OSError):
            for entry in self.folder.glob("*.entry"):
                if entry.stat().st_mtime < cutoff:
                    entry.unlink()
