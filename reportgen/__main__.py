"""Starts the command line, in a process tuned for it. A program that imports reportgen keeps its own settings."""

import gc
import os


def main() -> None:
    # The arrays are too small for threads, which take time to start and would fight with the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # pydantic would search every installed package for plugins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # Imports and page layout make many objects and little garbage, so the usual frequent collections find nothing.
    gc.set_threshold(200_000, 5, 5)
    from reportgen.cli.main import main as run

    try:
        run()
    finally:
        gc.freeze()  # spares the collections at exit


if __name__ == "__main__":
    main()
