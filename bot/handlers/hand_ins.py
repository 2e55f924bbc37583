"""A student hands in photos, files and notes."""

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery, Message

from bot.classroom import hand_ins as handing
from bot.classroom import results, texts
from bot.classroom.results import Result
from bot.handlers.buttons import Button, HandInButton, Rows, outdated
from bot.handlers.context import Context
from bot.storage import assignments, classes, hand_ins, subjects
from bot.storage.classes import Class
from bot.storage.digests import digest
from bot.storage.hand_ins import Item
from bot.storage.subjects import Subject
from bot.telegram.updates import attachment
from calc import Refusal
from calc.model.text import Msg, Text, join

_MOST_OFFERED = 4


def router() -> Router:
    routes = Router(name="hand_ins")
    for observer in (routes.message, routes.edited_message):
        observer.register(on_file, _has_attachment)
    routes.callback_query.register(on_button, HandInButton.filter())
    return routes


async def _has_attachment(message: Message, ctx: Context) -> bool:
    return ctx.private and ctx.profile.in_class and attachment(message) not in ("", "sticker")


async def on_file(message: Message, ctx: Context) -> None:
    """In reply to any message about a variant. A caption with answers then goes on to be marked."""
    item, quoted = _item(ctx, message), message.reply_to_message
    subject = await subjects.of_message(ctx.db, ctx.chat_id, quoted.message_id) if quoted else None
    sibling = await hand_ins.of_album(ctx.db, item.album) if item and item.album and not subject else None
    deal_id = subject.deal_id if subject else sibling.deal_id if sibling and sibling.state != "offered" else None
    if not (deal_id and (own := await _own_work(ctx, deal_id))):
        raise SkipHandler
    if item is None:
        raise Refusal(Msg("I can pass on a photo, a file or a note. Send this as a file."))
    async with handing.adding(ctx.db, *own, deal_id):
        await hand_ins.put(ctx.db, deal_id, item, "new")
    if not ctx.trails_album:
        await _confirm(ctx, *own, deal_id)
    if any(map(str.isdigit, item.text)):
        ctx.is_handed_in = True
        raise SkipHandler


def _item(ctx: Context, message: Message) -> Item | None:
    file = message.photo[-1] if message.photo else message.document
    if file is None:
        return None
    album = message.media_group_id and digest(f"{ctx.chat_id} {message.media_group_id}")
    return Item(
        "photo" if message.photo else "document", file.file_id, message.caption or "", album, _key(ctx), ctx.sent_at
    )


def _key(ctx: Context) -> str:
    """The same after an edit."""
    return digest(f"hand-in {ctx.chat_id} {ctx.message_id}")


async def _own_work(ctx: Context, deal_id: int) -> tuple[Class, Result] | None:
    deal = await assignments.deal(ctx.db, deal_id)
    result = deal and await results.of_deal(ctx.db, deal)
    room = result and await classes.get(ctx.db, result.assignment.class_id)
    return (room, result) if room and result and result.student.person == ctx.chat_id else None


async def note_offer(ctx: Context, deal_id: int | None, text: str) -> list[Button]:
    """For words about a variant that the bot has no use for."""
    is_worded = any(word.strip(".,!?").isalpha() for word in text.split())
    if not (is_worded and deal_id and ctx.private and not ctx.spinner and await _own_work(ctx, deal_id)):
        return []
    offered = await hand_ins.put(ctx.db, deal_id, Item("note", "", text, None, _key(ctx), ctx.sent_at), "offered")
    return [(Msg("Send it to the teacher"), HandInButton(id=offered.id, deal_id=deal_id))]


async def file_offer(ctx: Context, message: Message) -> Rows:
    """For a file that quotes no variant: a button for each work that it could be for."""
    item = _item(ctx, message) if ctx.private and ctx.profile.in_class and not ctx.is_handed_in else None
    deal_ids = await hand_ins.likely_deals(ctx.db, ctx.chat_id, _MOST_OFFERED) if item else []
    offered = await hand_ins.put(ctx.db, deal_ids[0], item, "offered") if item and deal_ids else None
    if offered is None or offered.state != "offered" or ctx.trails_album:
        return []
    works = [(one, own[1].assignment.name) for one in deal_ids if (own := await _own_work(ctx, one))]
    return [
        [(Msg("Hand it in for «{title}»", title=name), HandInButton(id=offered.id, deal_id=one))] for one, name in works
    ]


async def ask(ctx: Context, opening: Text = "") -> Message:
    """One message says what became of a file, and offers to hand it in."""
    ctx.is_offered = bool(ctx.offer)
    question = Msg("Shall I hand this in to the teacher?") if ctx.offer else ""
    return await ctx.say(join((opening, question), "\n\n"), ctx.offer)


async def on_button(query: CallbackQuery, callback_data: HandInButton, ctx: Context) -> None:
    offered, deal_id = await hand_ins.get(ctx.db, callback_data.id), callback_data.deal_id
    if not (offered and await _own_work(ctx, offered.deal_id) and (own := await _own_work(ctx, deal_id))):
        raise outdated()
    async with handing.adding(ctx.db, *own, deal_id):
        if not await hand_ins.confirm(ctx.db, offered, deal_id):
            raise outdated()
    await _confirm(ctx, *own, deal_id)


async def _confirm(ctx: Context, room: Class, result: Result, deal_id: int) -> None:
    ctx.services.broadcaster.wake()
    news = Msg("📎 It is kept with your work, and the teacher will see it. I do not read or mark it.")
    sent = await ctx.send(texts.headed(result.assignment, room, ctx.tr, news))
    await subjects.save(ctx.db, ctx.chat_id, sent.message_id, Subject(deal_id=deal_id), ctx.person)
