"""The bot's process, forked from one that has imported it already: the imports take most of a start."""

import asyncio
import multiprocessing
import os
import runpy
import signal
import sys
import types

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(["bot.app"])


class Forked:
    """What the tests use of `asyncio.subprocess.Process`."""

    def __init__(self, process):
        self._process, self.pid = process, process.pid

    @classmethod
    async def start(cls, command, environment, folder, log):
        """`command` is Python's own: `-m module …` or `-c code`."""
        process = _CONTEXT.Process(target=_run, args=(command, environment, folder, log))
        await asyncio.to_thread(process.start)
        return cls(process)

    @property
    def returncode(self):
        return self._process.exitcode

    async def wait(self):
        while self.returncode is None:  # noqa: ASYNC110
            await asyncio.sleep(0.01)
        return self.returncode

    def send_signal(self, how):
        os.kill(self.pid, how)

    def kill(self):
        self.send_signal(signal.SIGKILL)


def _run(command, environment, folder, log):
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(folder)
    output = os.open(log, os.O_WRONLY | os.O_APPEND | os.O_CREAT)
    for stream in (1, 2):
        os.dup2(output, stream)
    flag, target, *arguments = command
    sys.argv = [flag, *arguments]
    if flag == "-m":
        runpy.run_module(target, run_name="__main__", alter_sys=True)
    else:
        sys.modules["__main__"] = main = types.ModuleType("__main__")
        exec(target, main.__dict__)
