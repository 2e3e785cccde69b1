"""The pool of workers, as the process that has the work sees it."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from calcsheets.workers import system
from calcsheets.workers.tasks import FOR_ANY_SCRIPT, Answer, Channel, Isolation, Task, TaskLost

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

_MOST_WORKERS = 8
_SECONDS_TO_TIDY = 5
# A fixed hash seed keeps the order of sets, and so the PDF's bytes, the same in every run.
_SETTINGS = {"PYTHONHASHSEED": "0", "MPLBACKEND": "agg", "OPENBLAS_NUM_THREADS": "1"}
_CLOSED = Answer(error=TaskLost("the work was called off"))


class _Worker:
    def __init__(self, forks: bool, loading: str = "") -> None:
        home = str(Path(__file__).resolve().parents[2])
        start = (
            f"import sys; sys.path.append({home!a}); from calcsheets.workers.serving import serve; "
            f"serve({os.getpid()}, forks={forks}, loading={loading!r})"
        )
        # A script's own `open` then takes the encoding that it would take under this Python.
        options = ["-X", f"utf8={sys.flags.utf8_mode}", "-W", "ignore:This process:DeprecationWarning"]
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-u", *options, "-c", start],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, **_SETTINGS},
            **system.in_own_group(),
        )
        assert self._process.stdout and self._process.stdin
        self._channel = Channel(self._process.stdout, self._process.stdin)
        self._is_busy = self._has_own_files = self.stopped = False

    def _exchange(self, task: Task) -> Answer:
        self._channel.send(task)
        if task.isolation is None:
            self._has_own_files = True
            return Answer(*self._channel.receive())
        self._channel.receive_bytes()
        timer = threading.Timer(task.isolation.seconds, self.stop)
        timer.start()
        try:
            return Answer(*self._channel.receive())
        finally:
            timer.cancel()

    def run(self, task: Task) -> Answer:
        self._is_busy = True
        try:
            answer = self._exchange(task)
            self._is_busy = False
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            answer = Answer(None, TaskLost("a worker process ended without a result", self.stopped), True)
        if answer.is_last:
            self.stop()
        return answer

    @property
    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def stop(self) -> None:
        if not self.stopped:
            self.stopped = True
            system.kill(self._process, is_busy=self._is_busy)

    def dismiss(self) -> None:
        """End a worker that is idle. One that has run the program's own tasks first tidies up after them."""
        if self._has_own_files:
            with suppress(OSError, subprocess.TimeoutExpired):
                self._channel.outgoing.close()
                self._process.wait(_SECONDS_TO_TIDY)
        self.stop()
        # The system takes a while to free its memory.
        threading.Thread(target=self.release, daemon=True).start()

    def release(self) -> None:
        with suppress(OSError):
            self._process.__exit__(None, None, None)


_AHEAD: list[_Worker] = []


def start_ahead() -> None:
    """Start the worker that `Workers.start_early` will take, before a command has even loaded its library."""
    _AHEAD.append(_Worker(system.can_fork(), FOR_ANY_SCRIPT))


@dataclass
class _Queue:
    """`spare` is how many more workers may join in."""

    waiting: deque[tuple[Task, Future[Any]]] = field(default_factory=deque)
    spare: int = 0

    def add(self, task: Task) -> Future[Any]:
        self.waiting.append((task, future := Future[Any]()))
        return future


class Workers:
    """A pool that starts its processes as they are needed and keeps them warm until it is closed."""

    def __init__(self, size: int | None = None, *, forks: bool | None = None) -> None:
        self.size = size or min(system.cores(), _MOST_WORKERS)
        self._forks = system.can_fork() if forks is None else forks
        self._idle: deque[_Worker] = deque()
        self._busy: set[_Worker] = set()
        self._queues: list[_Queue] = []
        self._lock, self._closed = threading.Lock(), False

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            busy = list(self._busy)
        for worker in busy:
            worker.stop()
        while self._idle:
            self._idle.pop().dismiss()

    def start_early(self) -> None:
        """Have a worker get ready for scripts, while this process finds out what there is to do."""
        self._idle.append(_AHEAD.pop() if _AHEAD else _Worker(self._forks, FOR_ANY_SCRIPT))

    def _ready_worker(self) -> _Worker:
        with suppress(IndexError):
            while (worker := self._idle.pop()).has_ended:
                worker.dismiss()
            return worker
        return _Worker(self._forks)

    def _run_elsewhere(self, task: Task) -> Answer:
        if self._closed:
            return _CLOSED
        self._busy.add(worker := self._ready_worker())
        try:
            return _CLOSED if self._closed else worker.run(task)
        finally:
            with self._lock:
                self._busy.discard(worker)
                if goes_on := not (self._closed or worker.stopped):
                    self._idle.append(worker)
            if not goes_on:
                worker.stop()
                worker.release()

    def _take_one(self, queue: _Queue, run: Callable[[Task], Answer]) -> None:
        try:
            task, future = queue.waiting.popleft()
        except IndexError:
            return
        try:
            answer = run(task)
        except Exception as unexpected:
            future.set_exception(unexpected)
            return
        future.set_exception(answer.error) if answer.error else future.set_result(answer.result)
        # Tasks that each use up an interpreter are worth every core.
        if answer.is_last and len(queue.waiting) > 1:
            self._start(queue, queue.spare)

    def _drain(self, queue: _Queue) -> None:
        while queue.waiting:
            self._take_one(queue, self._run_elsewhere)

    def _start(self, queue: _Queue, count: int) -> None:
        count = min(count, queue.spare, len(queue.waiting))
        queue.spare -= count
        for _ in range(count):
            threading.Thread(target=self._drain, args=(queue,), daemon=True).start()

    def submit(
        self,
        function: Callable[[_Item], _Result],
        items: Iterable[_Item],
        isolation: Isolation[_Item, _Result] | None = None,
        *,
        processes: int | None = None,
    ) -> list[Future[_Result]]:
        """Start on the items in other processes, and return at once."""
        queue = _Queue(spare=self.size)
        futures = [queue.add(Task(function, item, isolation)) for item in items]
        self._queues = [*(earlier for earlier in self._queues if earlier.waiting), queue]
        self._start(queue, processes or self.size)
        return futures

    def add_one(self) -> None:
        """Put another process on what was submitted, if there is a core for it."""
        for queue in self._queues:
            self._start(queue, 1 if len(self._busy) < self.size else 0)

    def map(self, function: Callable[[_Item], _Result], items: Iterable[_Item]) -> Iterator[_Result]:
        """The results in order. This process is one of those that do the work."""
        queue = _Queue(spare=self.size - 1)
        futures = deque(queue.add(Task(function, item)) for item in items)
        self._start(queue, len(futures) - 1)
        try:
            while futures:
                while queue.waiting and not futures[0].done():
                    self._take_one(queue, Task.run)
                yield futures.popleft().result()
        finally:
            queue.waiting.clear()
