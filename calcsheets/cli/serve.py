"""The command `serve`."""

from __future__ import annotations

import argparse
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from calcsheets.cli.terminal import PATH_HELP

_USUAL_PORT = 8765


def register(commands: Any) -> None:
    serve = commands.add_parser("serve", help="preview the sheets in a browser as you edit them")
    serve.add_argument("path", metavar="PATH", type=Path, help=PATH_HELP)
    serve.add_argument("--port", type=int, help=f"default: {_USUAL_PORT}, or any free one if that is taken")
    serve.add_argument("--open", action="store_true", help="open the preview in your browser")
    serve.set_defaults(run=_serve)


def _serve(options: argparse.Namespace) -> int:
    import webbrowser

    from calcsheets.preview.server import PortRefused, Preview

    try:
        preview = Preview(options.path, _USUAL_PORT if options.port is None else options.port)
    except PortRefused:
        if options.port is not None:
            raise
        preview = Preview(options.path)
    with suppress(KeyboardInterrupt), preview:
        print(f"Preview at {preview.url} (Ctrl+C stops it)", flush=True)
        if options.open:
            webbrowser.open(preview.url)
        # On Windows, Ctrl+C interrupts a sleep but not a wait on a lock. The sleep is short because
        # the signal may reach another thread, and is then seen only when this one wakes.
        while True:
            time.sleep(0.2)
    return 0
