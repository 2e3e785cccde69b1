"""Starting, stopping and watching a process, which Windows does in its own way."""

from __future__ import annotations

import atexit
import gc
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from typing import Any

_PARENT_POLL_SECONDS = 0.5


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def can_fork() -> bool:
    """macOS has fork, but its own libraries crash in the copy."""
    return sys.platform == "linux" and os.environ.get("CALCSHEETS_FORK") != "0"


def collect_seldom() -> None:
    """Importing and laying out make many objects and little garbage, so Python's usual pace is waste."""
    gc.set_threshold(500_000, 15, 10)
    atexit.register(gc.freeze)


def in_own_group() -> dict[str, Any]:
    """Options for a process that Ctrl+C does not reach, and that can be stopped with all that it starts."""
    if sys.platform == "win32":
        return {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
    return {"start_new_session": True}


def kill(process: subprocess.Popen[bytes], *, is_busy: bool) -> None:
    """A busy process may have started others, which would hold its pipes open."""
    with suppress(OSError):
        if sys.platform != "win32":
            os.killpg(process.pid, signal.SIGKILL)
        elif is_busy:
            taskkill = os.path.expandvars(r"%SystemRoot%\System32\taskkill.exe")
            subprocess.run([taskkill, "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False)
    with suppress(OSError):
        process.kill()


def _wait_for_end(owner: int, parent: int) -> None:
    if sys.platform == "win32":
        import _winapi

        # Here a parent's id never changes, and in a virtual environment it is only that of a launcher.
        with suppress(OSError):
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, owner)
            _winapi.WaitForSingleObject(handle, _winapi.INFINITE)
    else:
        while os.getppid() == parent:
            time.sleep(_PARENT_POLL_SECONDS)


def exit_with(owner: int) -> None:
    """A script in an endless loop must not outlive a build that was killed."""
    parent = os.getppid()

    def watch() -> None:
        _wait_for_end(owner, parent)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
