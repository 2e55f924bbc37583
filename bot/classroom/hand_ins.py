"""Handing in: what is kept, who is told, and how it reads in the student's work."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager

from bot import clock
from bot.classroom import texts
from bot.classroom.limits import MAX_HAND_INS
from bot.classroom.results import Result
from bot.i18n import Translator, translator
from bot.storage import classes, hand_ins, notices
from bot.storage.classes import Class
from bot.storage.database import Database
from bot.storage.hand_ins import HandIn, State
from bot.storage.notices import Notice
from bot.views.text.markup import italic
from calc import Refusal
from calc.model.text import Msg, Text, concat, join, shorten

STATES: dict[State, Msg] = {"new": Msg("awaits the teacher"), "accepted": Msg("accepted"), "returned": Msg("returned")}
_KINDS = {"photo": Msg("photo"), "document": Msg("file"), "note": Msg("note")}
_SHOWN_LENGTH = 1000


@asynccontextmanager
async def adding(db: Database, room: Class, result: Result, deal_id: int) -> AsyncIterator[None]:
    """A teacher is told only when nothing else waits for them, so a class's evening is one message."""
    async with db.transaction():
        idle = [one for one in await classes.teachers(db, room.id) if not await hand_ins.waiting(db, one.person)]
        yield
        if len(await hand_ins.of_deal(db, deal_id)) > MAX_HAND_INS:
            raise Refusal(Msg("One assignment takes up to {limit} photos, files and notes.", limit=MAX_HAND_INS))
        news = Msg(
            "📎 {name} has handed something in. Those who follow will wait behind the same button.",
            name=result.student.name,
        )
        for one in idle:
            if await hand_ins.waiting(db, one.person):
                html = texts.headed(result.assignment, room, translator(one.language), news)
                ids = result.assignment.id, result.student.id
                await notices.queue(db, [Notice(one.person, one.language, html, *ids, "hand_ins")])


async def decide(db: Database, room: Class, result: Result, last: HandIn, state: State, comment: str = "") -> None:
    """The student is told, once."""
    async with db.transaction():
        decided = await hand_ins.decide(db, last, state, comment)
        if not decided:
            return
        has_files = any(one.kind != "note" for one in decided)
        if state == "accepted":
            news = (
                Msg("✅ The teacher has accepted what you handed in.")
                if has_files
                else Msg("✅ The teacher has read your note.")
            )
        elif has_files:
            news = Msg(
                "↩️ The teacher has returned your work:\n{comment}\n\nHand it in again in reply to this message.",
                comment=comment,
            )
        else:
            news = Msg("💬 The teacher answers your note:\n{comment}", comment=comment)
        student = result.student
        html = texts.headed(result.assignment, room, translator(student.language), news)
        await notices.queue(db, [Notice(student.person, student.language, html, result.assignment.id, student.id)])


def blocks(handed: Sequence[HandIn], result: Result, room: Class, tr: Translator) -> list[str]:
    """An album is one entry."""
    entries: dict[object, list[HandIn]] = {}
    for one in handed:
        entries.setdefault((one.album or one.id, one.state), []).append(one)
    return [line for own in entries.values() for line in _entry(own, result, room, tr)]


def _entry(own: Sequence[HandIn], result: Result, room: Class, tr: Translator) -> list[str]:
    first = own[0]
    facts: tuple[Text, ...] = (
        clock.brief(first.sent_at, room.timezone),
        concat("⏰ ", texts.LATE) if result.assignment.is_late(result.deal, first.sent_at) else "",
        concat(_KINDS[first.kind], f" × {len(own)}" * (len(own) > 1)),
        STATES[first.state],
    )
    words = [*dict.fromkeys(one.text for one in own if one.text), *([f"↩️ {first.comment}"] if first.comment else [])]
    return [f"\n📎 {italic(tr.html(join(facts, ' · ')))}", *(tr.html(shorten(one, _SHOWN_LENGTH)) for one in words)]
