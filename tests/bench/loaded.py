"""The measures of the real bot process, over the loopback server."""

import asyncio
import statistics
import tempfile
import time
from contextlib import asynccontextmanager
from pathlib import Path

import psutil

from tests.bench import questions
from tests.loopback.stand import open_stand, until

ECHO_BOT = """
import os
from aiogram import Bot, Dispatcher
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer

dispatcher = Dispatcher()

@dispatcher.message()
async def echo(message):
    await message.answer(message.text, parse_mode="HTML")

session = AiohttpSession(api=TelegramAPIServer.from_base(os.environ["TELEGRAM_API_URL"]))
dispatcher.run_polling(Bot(os.environ["BOT_TOKEN"], session))
"""


@asynccontextmanager
async def running(*arguments, rates=False):
    with tempfile.TemporaryDirectory() as folder:
        async with open_stand(Path(folder), rates=rates) as stand:
            await stand.start(*arguments)
            await at_once(stand, ["Ø1H7/g6", "Ø1H7/k6", "Ø1H7/s6", "Ø1H8/f7"])
            await asyncio.sleep(2)
            yield stand


async def at_once(stand, texts):
    """Each text comes from a person of its own. Returns the seconds until the last of them had an answer."""
    people = [stand.person() for _ in texts]
    waiting, calls, started = {person.id for person in people}, stand.api.calls, time.monotonic()
    calls.clear()
    for person, text in zip(people, texts, strict=True):
        person.post(text)
    await until(lambda: len(calls) >= len(texts) and waiting <= {call.chat_id for call in calls})
    return max(call.at for call in calls if call.chat_id in waiting) - started


async def repeat():
    async with running() as own, running("-c", ECHO_BOT) as echo:
        stands, text = (own, echo), "Ø55H7/s6"
        await at_once(own, [text])
        singly = [[await at_once(stand, [text]) for stand in stands] for _ in range(300)]
        assert own.api.calls[-1].method == "sendPhoto" and own.api.calls[-1].upload is None
        crowds = [[await at_once(stand, [text] * 500) / 500 for stand in stands] for _ in range(5)]
    figures = [
        [1000 * statistics.median(column) for column in zip(*rounds, strict=True)] for rounds in (singly, crowds)
    ]
    lines = (
        f"{ours:.2f} ms against the echo's {bare:.2f} ms {how}, {ours / bare:.1f}×"
        for how, (ours, bare) in zip(("singly", "in a crowd"), figures, strict=True)
    )
    return all(ours <= 3 * bare for ours, bare in figures), "; ".join(lines)


async def burst():
    texts = questions.fits(150)
    async with running(rates=True) as stand:
        paced, floods = await at_once(stand, texts), len(stand.api.floods)
    async with running() as stand:
        free = await at_once(stand, texts)
    rate = len(texts) / free
    figures = f"{paced:.1f} s with the limiter and {floods} floods; without it {rate:.0f} a second"
    return rate > 30 and not floods, f"{figures}, {rate / 30:.1f}× Telegram's 30"


async def memory():
    texts, megabytes = questions.mixed(10_000), {}
    async with running() as stand:
        bot = psutil.Process(stand.process.pid)
        for done in range(100, 10_001, 100):
            await at_once(stand, texts[done - 100 : done])
            stand.api.messages.clear()
            stand.api.files = dict.fromkeys(stand.api.files)
            if done in (1000, 10_000):
                megabytes[done] = sum(one.memory_info().rss for one in (bot, *bot.children(recursive=True))) / 1e6
    early, late = megabytes.values()
    return (
        late < 500 and late <= 1.1 * early,
        f"{early:.0f} MB after 1,000 and {late:.0f} MB after 10,000, {late / early - 1:+.1%}",
    )
