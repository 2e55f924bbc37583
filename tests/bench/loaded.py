"""The measures of the real bot process, over the loopback server."""

import asyncio
import statistics
import tempfile
import time
from contextlib import asynccontextmanager
from pathlib import Path

from bot.clock import now
from tests.bench import questions
from tests.loopback.stand import open_stand, until
from tests.school import School

_BROADCAST_SHARE = 25
"""Of Telegram's 30 a second; the rest is kept for live answers."""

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
async def running(*arguments, rates=False, **settings):
    with tempfile.TemporaryDirectory() as folder:
        async with open_stand(Path(folder), rates=rates, **settings) as stand:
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
    return all(ours <= most * bare for most, (ours, bare) in zip((3, 2), figures, strict=True)), "; ".join(lines)


async def burst():
    texts = questions.fits(150)
    async with running(rates=True) as stand:
        paced, floods = await at_once(stand, texts), len(stand.api.floods)
    async with running() as stand:
        free = await at_once(stand, texts)
    rate = len(texts) / free
    figures = f"{paced:.1f} s with the limiter and {floods} floods; without it {rate:.0f} a second"
    return rate > 30 and not floods, f"{figures}, {rate / 30:.1f}× Telegram's 30"


async def broadcast():
    """Homework, then a test's opening and its verdicts."""
    async with running(rates=True) as stand:
        school = await School.open(stand)
        students = [stand.person() for _ in range(300)]
        for person in students:
            stand.sql("INSERT INTO students (class_id, person, name, language) VALUES (1, ?1, ?1, 'ru')", person.id)

        async def rate_of(sending):
            await asyncio.sleep(4)  # The teacher's own taps leave the limiter's windows.
            ids, since = {one.id for one in students}, len(stand.api.calls)
            stand.api.round_trip, started = 0.1, time.monotonic()
            started = await sending() or started
            await stand.mail_sent()
            letters = [call for call in stand.api.calls[since:] if call.chat_id in ids]
            assert len(letters) == len(students)
            return len(letters) / (letters[-1].at - started)

        async def end():
            """The clock runs from the outbox's noticing it."""
            stand.sql("UPDATE deals SET deadline = ? WHERE stage = 'sitting'", now() - 10)
            await until(lambda: stand.sql("SELECT 1 FROM mailings WHERE kind = 'verdict'"))
            return time.monotonic()

        homework = await school.menu("Новое задание", "Лабораторная", "1. ", "Раздача", "случайно")
        rates = [await rate_of(lambda: school.send(homework))]
        test = await school.teacher.tap(await school.draft("Ø55H7/s6, 300 таких"), "Контрольная", "20")
        rates.append(await rate_of(lambda: school.send(test)))
        for update in [one.post("ES=30 EI=0 es=72") for one in students]:
            await stand.handled(update)
        rates.append(await rate_of(end))
        floods = len(stand.api.floods)
    shown, share = ", ".join(f"{one:.1f}" for one in rates), min(rates) / _BROADCAST_SHARE
    figures = f"{shown} letters a second and {floods} floods, at least {share:.2f} of {_BROADCAST_SHARE}"
    return share >= 0.9 and not floods, figures
