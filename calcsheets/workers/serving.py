"""The inside of a worker."""

from __future__ import annotations

import gc
import importlib
import os
import pickle
import signal
import sys
import traceback
from contextlib import suppress
from contextvars import Context
from typing import Any

from calcsheets.workers.system import collect_seldom, exit_with
from calcsheets.workers.tasks import BEGUN, Answer, Channel, Task, TaskLost

# SIGKILL, which Windows has no name for.
_KILL = 9


def _run_until_altered(channel: Channel) -> None:
    """A copy's main loop. With each answer goes its lesson, if that answer is its last."""
    while True:
        task: Task = channel.receive()
        assert task.isolation is not None
        answer = Context().run(task.run)
        lesson = task.isolation.lesson() if answer.is_last else None
        channel.send((pickle.dumps(answer._replace(is_last=False)), answer.is_last, lesson))
        if answer.is_last:
            return


class _Copies:
    """Runs isolated tasks in a copy of this process, and makes another when a task may have altered it."""

    def __init__(self, to_pool: Channel) -> None:
        self._to_pool = to_pool
        self._copy: tuple[int, Channel] | None = None
        self.lesson: Any = None

    @property
    def has_one(self) -> bool:
        return self._copy is not None

    def _fork(self) -> tuple[int, Channel]:
        if sys.platform == "win32":
            raise OSError("Windows cannot fork")
        (its_in, our_out), (our_in, its_out), owner = os.pipe(), os.pipe(), os.getpid()
        ours = Channel(os.fdopen(our_in, "rb"), os.fdopen(our_out, "wb"))
        its = Channel(os.fdopen(its_in, "rb"), os.fdopen(its_out, "wb"))
        if pid := os.fork():
            its.close()
            return pid, ours
        try:
            ours.close()
            self._to_pool.close()
            exit_with(owner)
            with suppress(EOFError, BrokenPipeError):
                _run_until_altered(its)
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(0)

    def end(self) -> None:
        if self._copy:
            pid, channel = self._copy
            self._copy = None
            with suppress(OSError):
                channel.close()
            os.kill(pid, _KILL)
            os.waitpid(pid, 0)

    def answer(self, task: bytes) -> bytes:
        _, channel = self._copy = self._copy or self._fork()
        try:
            channel.send_bytes(task)
            answer, is_last, self.lesson = channel.receive()
        except (EOFError, OSError):
            answer, is_last = pickle.dumps(Answer(error=TaskLost("its process ended without a result"))), True
        if is_last:
            self.end()
        return bytes(answer)


def _take_pipes() -> Channel:
    """They move aside, out of reach of a script's print and input."""
    channel = Channel(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    # A program with no console has no stream for errors either.
    os.dup2(2 if sys.stderr else nowhere, 1)
    # That stream prints any character, whatever the console's encoding.
    sys.stdout = sys.stderr
    return channel


def serve(owner: int, *, forks: bool, loading: str) -> None:
    """A worker's main loop. `loading` is a module that its first task will need, if any."""
    channel = _take_pipes()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    exit_with(owner)
    collect_seldom()
    if loading:
        importlib.import_module(loading)
    copies = _Copies(channel)
    with suppress(EOFError, BrokenPipeError):
        while True:
            task: Task = pickle.loads(message := channel.receive_bytes())
            if task.isolation is None:
                copies.end()
            else:
                if not copies.has_one:
                    task.isolation.warm(task.item, copies.lesson)
                    # What is loaded by now stays, so collecting garbage need not look at it.
                    if forks or not gc.get_freeze_count():
                        gc.freeze()
                channel.send_bytes(BEGUN)
            if task.isolation and forks:
                channel.send_bytes(copies.answer(message))
            else:
                channel.send(Context().run(task.run))
    copies.end()
