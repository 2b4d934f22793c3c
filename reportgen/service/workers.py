"""Worker processes with a time limit, behind a bounded queue.

`concurrent.futures` cannot stop a job that has started, and loses its whole pool when one process dies.
"""

import gc
import multiprocessing
import os
import pickle
import queue
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, ParamSpec, TypeVar

from reportgen.errors import Refusal
from reportgen.parallel import end_with_parent
from reportgen.service.errors import Busy, RequestRefused

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
# The service has threads, so it cannot safely fork.
_PROCESSES = multiprocessing.get_context("spawn")


class JobFailed(Exception):
    """A job raised something that is no refusal, and so is a defect. The message is its traceback."""


class Pool:
    """`run` blocks its thread until the job is done. It passes a job's refusal on as it is."""

    def __init__(
        self,
        size: int,
        waiting: int,
        time_limit: float,
        jobs_per_worker: int,
        niceness: int = 0,
    ) -> None:
        self._time_limit, self._jobs_per_worker = time_limit, jobs_per_worker
        self._places = threading.BoundedSemaphore(size + waiting)
        self._workers = [_Worker(niceness) for _ in range(size)]
        # The worker used last has its imports and caches warm.
        self._idle: queue.LifoQueue[_Worker] = queue.LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)

    def run(self, job: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        if not self._places.acquire(blocking=False):
            raise Busy("The queue of work is full. Try again in a few seconds.")
        worker = self._idle.get()
        try:
            result: _Result
            error, result = worker.run((job, args, kwargs), self._time_limit)
        finally:
            if worker.jobs >= self._jobs_per_worker:
                worker.stop()
            self._idle.put(worker)
            self._places.release()
        if error:
            raise error
        return result

    def close(self) -> None:
        for worker in self._workers:
            worker.stop()


class _Worker:
    """Starts its process when it is first needed."""

    def __init__(self, niceness: int) -> None:
        self.jobs = 0
        self._niceness = niceness
        self._running: tuple[multiprocessing.process.BaseProcess, Connection] | None = None

    def run(self, job: object, time_limit: float) -> Any:
        pipe = self._pipe()
        self.jobs += 1
        try:
            pipe.send(job)
            if pipe.poll(time_limit):
                return pipe.recv()
        except (EOFError, OSError):
            self.stop()
            raise Busy("The worker stopped before it had finished, perhaps for lack of memory. Try again.") from None
        self.stop()
        raise RequestRefused(
            f"The work was stopped at the time limit of {time_limit:g} s. Use the command line for it."
        )

    def stop(self) -> None:
        running, self._running, self.jobs = self._running, None, 0
        if running:
            process, pipe = running
            process.kill()
            process.join()
            pipe.close()

    def _pipe(self) -> Connection:
        if self._running and not self._running[0].is_alive():
            self.stop()
        if not self._running:
            ours, theirs = _PROCESSES.Pipe()
            process = _PROCESSES.Process(target=_work, args=(theirs, self._niceness), daemon=True)
            process.start()
            theirs.close()
            self._running = process, ours
        return self._running[1]


def _work(pipe: Connection, niceness: int) -> None:
    # Ctrl-C reaches the whole process group, and the service should finish its requests first.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(niceness)
    # Imports and page layout make many objects and little garbage.
    gc.set_threshold(200_000, 5, 5)
    end_with_parent()
    with suppress(EOFError, OSError):
        while True:
            imported = len(sys.modules)
            pipe.send_bytes(_outcome(*pipe.recv()))
            if len(sys.modules) > imported:
                # Modules are never garbage, so later collections need not walk them.
                gc.collect()
                gc.freeze()


def _outcome(job: Callable[..., object], args: Any, kwargs: Any) -> bytes:
    try:
        return pickle.dumps((None, job(*args, **kwargs)))
    except Refusal as refusal:
        return pickle.dumps((refusal, None))
    except Exception:
        return pickle.dumps((JobFailed(traceback.format_exc()), None))
