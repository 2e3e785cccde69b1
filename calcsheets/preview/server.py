"""The preview's HTTP server. It has a fixed set of addresses, and none of them names a file."""

from __future__ import annotations

import socketserver
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from urllib.parse import parse_qsl

from calcsheets.errors import CalcsheetsError
from calcsheets.files import templates_folder
from calcsheets.preview import view
from calcsheets.preview.session import Session
from calcsheets.preview.watching import Watcher
from calcsheets.report.html import stylesheet
from calcsheets.workers.pool import Workers

_LOOPBACK = "127.0.0.1"
_OWN_NAMES = (_LOOPBACK, "localhost")
_HEARTBEAT_SECONDS = 1.0
_SHUTDOWN_POLL_SECONDS = 0.05
_POLICY = (
    "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src data:; font-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
_SHIPPED = {"/preview.js": "text/javascript", "/preview.css": "text/css"}


class PortRefused(CalcsheetsError):
    """The port is taken, or not allowed."""


class _Server(socketserver.ThreadingTCPServer):
    """Not http.server's own, which looks up this machine's name and can stall offline."""

    daemon_threads = True
    # On Windows the same option would let a second program take the port.
    allow_reuse_address = sys.platform != "win32"
    session: Session
    stopping: threading.Event


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    timeout = 60

    def log_message(self, format: str, *args: object) -> None:
        """The terminal is for what scripts print."""

    def _start(self, status: HTTPStatus, media_type: str, length: int | None = None) -> None:
        is_pdf = media_type == "application/pdf"
        self.send_response(status)
        self.send_header("Content-Type", media_type if is_pdf else f"{media_type}; charset=utf-8")
        self.send_header("Cache-Control", "no-store")
        self.send_header("X-Content-Type-Options", "nosniff")
        self.send_header("Cross-Origin-Resource-Policy", "same-origin")
        if not is_pdf:
            self.send_header("Content-Security-Policy", _POLICY)
        if length is not None:
            self.send_header("Content-Length", str(length))
        self.end_headers()

    def _send(self, body: str | bytes, media_type: str, status: HTTPStatus = HTTPStatus.OK) -> None:
        data = body.encode(errors="replace") if isinstance(body, str) else body
        self._start(status, media_type, len(data))
        self.wfile.write(data)

    def _is_ours(self, path: str) -> bool:
        """Another site can point its own name at loopback, or have the browser ask on its behalf."""
        hosts, port = self.headers.get_all("Host", []), self.server.server_address[1]
        allowed = [f"{name}:{port}" for name in _OWN_NAMES] + [name for name in _OWN_NAMES if port == 80]
        from_here = self.headers.get("Sec-Fetch-Site", "none") in ("none", "same-origin")
        return len(hosts) == 1 and hosts[0].lower() in allowed and (from_here or path == "/")

    def _events(self) -> None:
        self._start(HTTPStatus.OK, "text/event-stream")
        self.wfile.write(b"retry: 500\n\n")
        version = -1
        while not self.server.stopping.is_set():
            state = self.server.session.state_after(version, _HEARTBEAT_SECONDS)
            word = "ready" if state.package or state.error else "running"
            self.wfile.write(b":\n\n" if state.version == version else f"data: {word}\n\n".encode())
            version = state.version

    def _answer(self, path: str, query: dict[str, str]) -> None:
        session = self.server.session
        root = session.project.root
        if path == "/":
            self._send(view.page(session.project.settings.project.title), "text/html")
        elif path in _SHIPPED:
            self._send((templates_folder() / path.lstrip("/")).read_bytes(), _SHIPPED[path])
        elif path == "/events":
            self._events()
        elif path == "/content":
            html = view.content(session.state, root, query.get("sheet", ""), query.get("target", ""))
            self._send(html, "text/html")
        elif path == "/sheet.css" and session.last_package:
            self._send(stylesheet(session.last_package, root), "text/css")
        elif path == "/package.pdf":
            self._send(session.pdf(), "application/pdf")
        else:
            self._send("There is no such page.", "text/plain", HTTPStatus.NOT_FOUND)

    def do_GET(self) -> None:
        path, _, query = self.path.partition("?")
        # The browser may leave at any moment.
        with suppress(ConnectionError, TimeoutError):
            if not self._is_ours(path):
                self._send(
                    "Open the address that `calcsheets serve` printed.", "text/plain", HTTPStatus.FORBIDDEN
                )
                return
            try:
                self._answer(path, dict(parse_qsl(query)))
            except CalcsheetsError as error:
                self._send(f"error: {error}", "text/plain", HTTPStatus.CONFLICT)


class Preview:
    """Serves a script, a schedule or a project at `url` for the length of a `with` block.

    With a `port` of 0, the system picks a free one.
    """

    def __init__(self, path: str | Path, port: int = 0) -> None:
        self._workers, self._stopping = Workers(), threading.Event()
        self.session = Session(Path(path), self._workers)
        try:
            self._server = _Server((_LOOPBACK, port), _Handler)
        except (OSError, OverflowError) as error:
            cause = f"cannot listen on port {port}: {getattr(error, 'strerror', error)}"
            raise PortRefused(cause, "Choose another with --port.") from None
        self._server.session, self._server.stopping = self.session, self._stopping
        self.url = f"http://{_LOOPBACK}:{self._server.server_address[1]}/"
        tasks: list[Callable[[], None]] = [
            lambda: self._server.serve_forever(_SHUTDOWN_POLL_SECONDS),
            Watcher(self.session, self._stopping).run,
        ]
        self._threads = [threading.Thread(target=task, daemon=True) for task in tasks]

    def __enter__(self) -> Preview:
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stopping.set()
        self._server.shutdown()
        self._server.server_close()
        self._workers.close()
        for thread in self._threads:
            thread.join(_HEARTBEAT_SECONDS)
