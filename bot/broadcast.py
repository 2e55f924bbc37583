"""Works the outbox: a few letters at a time, so that a kill can repeat only those."""

import asyncio
import contextlib
import logging
import math
import time
from collections import defaultdict
from collections.abc import Awaitable, Callable, Hashable
from functools import partial

from aiogram import Bot
from aiogram.exceptions import TelegramBadRequest, TelegramForbiddenError

from bot.classroom import alerts, letters, mailings, sittings
from bot.clock import DAY, HOUR, now
from bot.courier import Courier, Keyboards
from bot.i18n import translator
from bot.storage import assignments, classes, notices, outbox, subjects, upkeep
from bot.storage.classes import Class
from bot.storage.database import Database
from bot.storage.notices import Queued
from bot.storage.outbox import Letter, LetterState, Mailing
from bot.storage.subjects import Subject
from bot.telegram.limiter import in_background
from bot.telegram.retries import Unreachable
from bot.views.text import markup
from bot.workers import Workers

log = logging.getLogger(__name__)

# Enough to use up the limiter's share over a round trip of 0.3 s.
MAX_IN_FLIGHT = 8
_PROGRESS_SECONDS = 3
_IDLE_SECONDS = 2
_SECONDS_TO_NEW_MAIL = 0.25
# After a start, the answers that waited at Telegram come in before any verdict goes.
_SECONDS_TO_CATCH_UP = 5
_REFUSALS = (TelegramBadRequest, TelegramForbiddenError)


class Broadcaster:
    def __init__(self, db: Database, workers: Workers, bot: Bot, bot_name: str, keyboards: Keyboards) -> None:
        self._db, self._workers, self._bot, self._keyboards = db, workers, bot, keyboards
        self._courier = Courier(db, workers, bot, bot_name, keyboards)
        self._answers_seen_to = 0
        self._woken = asyncio.Event()
        self._stopping = False
        self._shown: dict[int, str] = {}
        self._in_flight: dict[Hashable, asyncio.Task[None]] = {}
        """By the recipient, so that each one's mail stays in order."""
        self._paused_until = 0.0
        self._caught_up_at = time.monotonic() + _SECONDS_TO_CATCH_UP

    def wake(self) -> None:
        self._woken.set()

    def stop(self) -> None:
        """`run` returns once the letters in flight are settled."""
        self._stopping = True
        self.wake()

    async def run(self) -> None:
        in_background.set(True)
        async with asyncio.TaskGroup() as flights:
            while not self._stopping:
                self._woken.clear()
                try:
                    await self._queue_due()
                    await self._report()
                    if await self._send_for(_PROGRESS_SECONDS, flights):
                        continue
                except Exception:
                    log.exception("the outbox failed; trying again")
                with contextlib.suppress(TimeoutError):
                    await asyncio.wait_for(self._woken.wait(), _IDLE_SECONDS)

    async def _queue_due(self) -> None:
        started = now()
        await sittings.open_due(self._db)
        if time.monotonic() > self._caught_up_at:
            await sittings.judge_due(self._db)
        await mailings.queue_reminders(self._db, self._workers)
        await alerts.queue_summaries(self._db, self._workers)
        await alerts.queue_late_alerts(self._db, self._answers_seen_to)
        # An answer is stored a little after its moment is taken.
        self._answers_seen_to = started - HOUR

    async def _send_for(self, seconds: float, flights: asyncio.TaskGroup) -> bool:
        """Whether there was anything to send."""
        until, busy = time.monotonic() + seconds, False
        while time.monotonic() < until:
            await asyncio.sleep(self._paused_until - time.monotonic())
            flying = [*self._in_flight.values()]
            due = await self._due()
            if self._stopping or not (due or flying):
                break
            for recipient, send in due:
                flying.append(flights.create_task(self._fly(recipient, send)))
                self._in_flight[recipient] = flying[-1]
            busy = True
            await asyncio.wait(flying, timeout=_SECONDS_TO_NEW_MAIL, return_when=asyncio.FIRST_COMPLETED)
        return busy

    async def _due(self) -> list[tuple[Hashable, Callable[[], Awaitable[None]]]]:
        """What there is room for. Notices wait for the letters."""
        # Taken before the queries: one that lands meanwhile may still be among their rows.
        taken = set(self._in_flight)
        due: dict[Hashable, Callable[[], Awaitable[None]]] = {}
        if len(taken) < MAX_IN_FLIGHT:
            for letter in await outbox.due(self._db, 2 * MAX_IN_FLIGHT):
                due.setdefault(("student", letter.student_id), partial(self._post, letter))
        if len(taken) < MAX_IN_FLIGHT and len(due) < MAX_IN_FLIGHT:
            for queued in await notices.due(self._db, 2 * MAX_IN_FLIGHT):
                due.setdefault(("person", queued.person), partial(self._notify, queued))
        return [one for one in due.items() if one[0] not in taken][: MAX_IN_FLIGHT - len(taken)]

    async def _fly(self, recipient: Hashable, send: Callable[[], Awaitable[None]]) -> None:
        try:
            await send()
        except Exception:
            log.exception("the outbox failed; trying again")
            self._pause(_IDLE_SECONDS)
        finally:
            del self._in_flight[recipient]

    def _pause(self, seconds: float) -> None:
        self._paused_until = time.monotonic() + seconds

    async def _post(self, letter: Letter) -> None:
        mailing = await outbox.get(self._db, letter.mailing_id)
        room = mailing and await classes.get(self._db, mailing.class_id)
        if mailing and room:
            await self._settle(letter, mailing, room)

    async def _notify(self, queued: Queued) -> None:
        notice = queued.notice
        try:
            sent = await self._bot.send_message(queued.person, notice.html, reply_markup=self._keyboards.notice(notice))
            if not notice.button and (
                deal := await assignments.deal_to(self._db, notice.assignment_id or 0, notice.student_id or 0)
            ):
                await subjects.save(self._db, queued.person, sent.message_id, Subject(deal_id=deal.id), queued.person)
        except Unreachable as error:
            if now() - queued.created_at < DAY:
                await notices.put_off(self._db, queued.person, now() + math.ceil(error.retry_after))
                self._pause(1)
                return
        except Exception as error:
            if not isinstance(error, _REFUSALS):
                log.exception("notice %s failed", queued.id)
        await notices.drop(self._db, queued)
        if notice.confidential:
            await upkeep.scrub(self._db)

    async def _settle(self, letter: Letter, mailing: Mailing, room: Class) -> None:
        try:
            await self._courier.deliver(letter, mailing, room)
        except Unreachable as error:
            state: LetterState = "waiting" if now() - mailing.created_at < DAY else "failed"
            await outbox.settle(self._db, letter, state, now() + math.ceil(error.retry_after))
            self._pause(1)  # The next letter may meet the same flood limit.
        except Exception as error:
            if not isinstance(error, _REFUSALS):
                log.exception("letter %s failed", letter.id)
            await outbox.settle(self._db, letter, "failed")
        else:
            await outbox.settle(self._db, letter, "sent")

    async def _report(self) -> None:
        await outbox.finish_unwatched(self._db)
        shown_together = defaultdict(list)
        for mailing in await outbox.watched(self._db):
            shown_together[mailing.sender, mailing.progress_id or -mailing.id].append(mailing)
        for group in shown_together.values():
            own = {mailing: await outbox.letters(self._db, mailing) for mailing in group}
            done = all(letter.state != "waiting" for each in own.values() for letter in each)
            try:
                await self._tell_sender(own, done=done)
            except Unreachable:
                done = done and now() - group[0].created_at > DAY
            for mailing in group if done else ():
                await outbox.finish(self._db, mailing)
                self._shown.pop(mailing.id, None)

    async def _tell_sender(self, own: dict[Mailing, list[Letter]], *, done: bool) -> None:
        """Edits the progress message of one sending to its classes, and at the end tells who was not reached."""
        first, blocks, unreached = next(iter(own)), [], []
        tr, sender = translator(first.language), first.sender or 0
        for mailing, each in own.items():
            if room := await classes.get(self._db, mailing.class_id):
                assignment = await assignments.get(self._db, mailing.assignment_id or 0)
                blocks.append(letters.progress(assignment, room, each, tr) + "\n")
                unreached += letters.unreached(each, await classes.roster(self._db, room.id), tr) if done else []
        if blocks and first.progress_id and (text := markup.pages(blocks)[0].strip()) != self._shown.get(first.id):
            with contextlib.suppress(*_REFUSALS):
                buttons = self._keyboards.progress(first)
                await self._bot.edit_message_text(
                    text, chat_id=sender, message_id=first.progress_id, reply_markup=buttons
                )
            self._shown[first.id] = text
        for page in unreached:
            with contextlib.suppress(*_REFUSALS):
                await self._bot.send_message(sender, page)
