"""The real bot process, pointed at the loopback server."""

import asyncio
import os
import signal
import sqlite3
import sys
from contextlib import asynccontextmanager, closing
from pathlib import Path

import psutil

from tests.loopback.forked import Forked
from tests.loopback.people import Group, Person
from tests.loopback.server import TOKEN, BotApi
from tests.stock import MODELS

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 90


async def until(condition, patience=None):
    """The patience only keeps a broken test from hanging."""
    async with asyncio.timeout(patience or PATIENCE):
        while not (found := condition()):  # noqa: ASYNC110
            await asyncio.sleep(0.005)
    return found


class Stand:
    forks = False
    """The tests fork the bot. The benchmark starts it as an operator does."""

    def __init__(self, api, folder, settings):
        self.api, self.folder, self.process, self.launched = api, folder, None, []
        self.db, self._log = folder / "posadka.db", folder / "bot.log"
        self._settings = {"BOT_TOKEN": TOKEN, "TELEGRAM_API_URL": api.url, "POSADKA_DB": str(self.db), **settings}
        self._settings.setdefault("POSADKA_OCR_MODELS", str(MODELS))
        self._settings.setdefault("POSADKA_LIMITER", str(api.rates is not None))

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8")

    async def launch(self, *arguments, **settings):
        """Nothing of the developer's own settings or proxies reaches the process."""
        kept = {name: os.environ[name] for name in ("PATH", "HOME", "SYSTEMROOT") if name in os.environ}
        environment = {**kept, "PYTHONPATH": str(ROOT), **self._settings, **settings}
        command = arguments or ("-m", "bot", "run")
        with self._log.open("ab") as log:
            if self.forks:
                process = await Forked.start(command, environment, self.folder, self._log)
            else:
                process = await asyncio.create_subprocess_exec(
                    sys.executable, *command, env=environment, cwd=self.folder, stdout=log, stderr=log
                )
        self.launched.append(process)
        return process

    async def start(self, *arguments, **settings):
        self.api.listening.clear()
        self.process = await self.launch(*arguments, **settings)
        await until(lambda: self.api.listening.is_set() or self.process.returncode is not None)
        assert self.process.returncode is None, self.log

    async def stop(self, how=signal.SIGTERM):
        if self.process and self.process.returncode is None:
            self.process.send_signal(how)
            return await self.process.wait()
        return None

    async def kill(self):
        await self.stop(signal.SIGKILL)

    def cpu_seconds(self):
        """Of the bot's own process and of its workers."""
        bot = psutil.Process(self.process.pid)
        return sum(sum(one.cpu_times()[:2]) for one in (bot, *bot.children()))

    def sql(self, query, *parameters):
        with closing(sqlite3.connect(self.db, timeout=30, isolation_level=None)) as connection:
            return connection.execute(query, parameters).fetchall()

    async def handled(self, update):
        """Waits for the bot to be through with the update, so that its silence can be asserted too."""
        query = "SELECT 1 FROM inbox WHERE fingerprint GLOB ? AND payload IS NULL"
        await until(lambda: self.sql(query, f"{update['update_id']}:*"))

    async def mail_sent(self):
        await until(lambda: not self.sql("SELECT 1 FROM mailings WHERE state = 'sending' UNION SELECT 1 FROM notices"))

    def person(self, language="ru", name="Студент", id=None):
        return Person(self, language, name, id)

    def group(self, *admins, **traits):
        return Group(self, admins, **traits)


@asynccontextmanager
async def open_stand(folder, *, rates=False, **settings):
    """The bot is not started yet. On leaving, it must have broken none of Telegram's rules."""
    api = BotApi(rates=rates)
    await api.start()
    stand = Stand(api, folder, settings)
    try:
        yield stand
    finally:
        for process in (one for one in stand.launched if one.returncode is None):
            process.kill()
            await process.wait()
        await api.stop()
    assert api.violations == []
    assert TOKEN.partition(":")[2] not in stand.log
