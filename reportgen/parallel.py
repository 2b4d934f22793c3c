"""Runs a function over many items, on every core."""

import os
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def on_every_core(
    work: Callable[[_Item], _Result],
    items: Sequence[_Item],
    *,
    worth_a_process: int = 1,
    has_threads: bool = False,
) -> Iterator[_Result]:
    """As `map`. A process is started for each `worth_a_process` items.

    A caller that `has_threads` cannot safely fork, so its processes start afresh, which is slower.
    """
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = min(cores, len(items) // worth_a_process)
    if workers < 2:
        yield from map(work, items)
        return
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn" if has_threads else None)) as pool:
        yield from pool.map(work, items, chunksize=max(worth_a_process // 4, 1))
