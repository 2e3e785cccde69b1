"""The only way by which rendering reads a file: from the project or the templates, never the network."""

from __future__ import annotations

import base64
import posixpath
from pathlib import Path
from urllib.parse import quote, unquote, unquote_to_bytes

from calcsheets.errors import CalcsheetsError
from calcsheets.file_names import as_on_disk
from calcsheets.files import checksum, named_file, read_bytes
from calcsheets.report.images import printable
from calcsheets.report.overrides import FOLDER, locate

# Pages see the project at a made-up address, so that the PDF's bytes do not depend on where it is.
_PROJECT_URL = "file:///calcsheets-project/"
BASE_URL = f"{_PROJECT_URL}{FOLDER}/"
_FONT_TYPES = {".ttf": "font/ttf", ".otf": "font/otf", ".woff": "font/woff", ".woff2": "font/woff2"}


def data_url(data: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


class Resources:
    """Reads on behalf of one part. `files` gains the SHA-256 of what it read, by path."""

    def __init__(self, root: Path | None) -> None:
        self.root = root
        self.files: dict[str, str] = {}

    def _spelled(self, path: str) -> str:
        """As the package's sources name it, however it was typed."""
        path = posixpath.normpath(path.replace("\\", "/"))
        return as_on_disk(self.root, path) if self.root and not path.startswith(f"{FOLDER}/") else path

    def read(self, path: str) -> bytes:
        data = read_bytes(locate(self.root, path))
        self.files[self._spelled(path)] = checksum(data)
        return data

    def url_of(self, path: str) -> str:
        if self.root:
            found = named_file(self.root, path)
            named, path = self._spelled(path), found.relative_to(self.root.resolve()).as_posix()
            # A link can be pointed elsewhere, and is not embedded as one.
            if named != path and (self.root / named).is_file():
                self.read(named)
        return _PROJECT_URL + quote(path)

    def fetch(self, url: str) -> tuple[bytes, str]:
        """The bytes at `url`, and their media type."""
        if url.startswith("data:"):
            header, _, text = url.partition(",")
            data = unquote_to_bytes(text)
            try:
                data = base64.b64decode(data) if header.endswith(";base64") else data
            except ValueError:
                raise CalcsheetsError("a data: URL is damaged", "Embed the file again.") from None
            return (data, "font/ttf") if "font" in header else printable(data, "an embedded image")
        if not url.startswith(_PROJECT_URL):
            raise CalcsheetsError(f"{url} is outside the project", "Copy the file into the project's folder.")
        path = unquote(url.removeprefix(_PROJECT_URL).partition("#")[0].partition("?")[0])
        suffix = Path(path).suffix.lower()
        if suffix == ".css":
            return self.read(path), "text/css"
        if suffix in _FONT_TYPES:
            return self.read(path), _FONT_TYPES[suffix]
        return printable(self.read(path), path)
