"""Runs the real command in a process of its own."""

import multiprocessing
import os
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path


def forking():
    """Starting up is most of a command's time, so on Linux each process is forked from one that has done it."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["tests.preloaded", __name__])
    return context


def run(*arguments, cwd=None, env=None, stdin=None, under=(), fresh=False):
    """Run `reportgen`. No run may end in a traceback. `fresh` starts a new interpreter, with nothing imported."""
    arguments, env = list(map(str, arguments)), env or {}
    whole_env = {**os.environ, "REPORTGEN_DEBUG": "1", "PYTHONUTF8": "1", **env}
    if fresh or under or sys.platform != "linux" or any(name.startswith("PYTHON") for name in env):
        command = [*under, sys.executable, "-m", "reportgen", *arguments]
        options = {"capture_output": True, "encoding": "utf-8", "check": False}
        done = subprocess.run(command, cwd=cwd, env=whole_env, input=stdin or "", **options)
    else:
        done = _run_forked(arguments, cwd or Path.cwd(), whole_env, stdin or "")
    assert "Traceback" not in done.stderr, done.stderr
    return done


def _run_forked(arguments, cwd, env, stdin):
    with tempfile.TemporaryDirectory() as folder:
        streams = [Path(folder, name) for name in ("stdin", "stdout", "stderr")]
        for path, text in zip(streams, (stdin, "", ""), strict=True):
            path.write_text(text, "utf-8")
        process = forking().Process(target=_become_command, args=(arguments, cwd, env, streams))
        process.start()
        process.join()
        printed = [path.read_text("utf-8") for path in streams[1:]]
    return subprocess.CompletedProcess(arguments, process.exitcode, *printed)


def _become_command(arguments, cwd, env, streams):
    for number, (path, mode) in enumerate(zip(streams, "rww", strict=True)):
        os.dup2(os.open(path, os.O_RDWR), number)
        setattr(sys, path.name, os.fdopen(number, mode, encoding="utf-8"))
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(env)
    multiprocessing.set_start_method(None, force=True)
    sys.argv[1:] = arguments
    runpy.run_module("reportgen", run_name="__main__", alter_sys=True)
