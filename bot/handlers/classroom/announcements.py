"""Announcements to a class: formatted text, with at most one photo or document."""

from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import Message

from bot.classroom import letters, mailings, texts
from bot.classroom.limits import MAX_ANNOUNCEMENT_LENGTH
from bot.courier import announce
from bot.handlers.buttons import CANCEL, outdated
from bot.handlers.classroom.access import ClassAction, require_open, taught_class
from bot.handlers.classroom.classes import button
from bot.handlers.context import Context
from bot.storage import outbox, profiles
from bot.storage.classes import Class
from bot.storage.outbox import Content, Mailing
from bot.telegram.updates import attachment, styled
from bot.views.text import markup
from calc import Refusal
from calc.model.text import Msg


async def _ask(ctx: Context, room: Class, value: int) -> None:
    require_open(room)
    question = Msg(
        "Write the announcement, or send a photo or a document with a caption. You will see it before it is sent."
    )
    await ctx.ask("announcement", room.id, texts.titled(room, ctx.tr, question), [[button(CANCEL, "card", room)]])


async def take(ctx: Context, room: Class, message: Message) -> None:
    """Even a refused message gets its draft, so that editing it can mend it."""
    if ctx.trails_album:
        return
    draft = await outbox.draft(
        ctx.db, room.id, "announcement", ctx.origin, ctx.language, sender=ctx.person, source_id=message.message_id
    )
    await _preview(ctx, room, draft, _content(message))


async def on_edit(message: Message, ctx: Context) -> None:
    draft = await outbox.made_from(ctx.db, ctx.chat_id, message.message_id) if ctx.private else None
    if draft is None:
        raise SkipHandler
    room = await taught_class(ctx, draft.class_id)
    try:
        content = _content(message)
    except Refusal:
        if draft.state == "draft":
            await outbox.fill(ctx.db, draft, Content())  # «Send» must not send what the teacher has replaced.
            raise
        content = Content()
    if content == draft.content:
        return
    if draft.state != "draft":
        raise Refusal(Msg("This announcement has been sent, so editing it changes nothing. Send a new one."))
    await _preview(ctx, room, draft, content)


def _content(message: Message) -> Content:
    if message.media_group_id:
        raise Refusal(
            Msg("An announcement can carry only one photo or document. Send one, with the text as its caption.")
        )
    has_file = attachment(message) in ("photo", "document") and (message.photo or message.document)
    if not (has_file or (message.text and not attachment(message))):
        raise Refusal(Msg("I cannot send this on. An announcement is an ordinary text message, a photo or a document."))
    text, spans = styled(message)
    html = markup.formatted(text, spans)
    if markup.length(html) > MAX_ANNOUNCEMENT_LENGTH:
        raise Refusal(Msg("An announcement may be up to {limit} characters long.", limit=MAX_ANNOUNCEMENT_LENGTH))
    if max(len(spans), html.count("</")) > markup.ENTITY_LIMIT:
        raise Refusal(
            Msg("An announcement may have up to {limit} links and formatted pieces.", limit=markup.ENTITY_LIMIT)
        )
    photo = message.photo[-1].file_id if message.photo else None
    return Content(html, photo, message.document.file_id if message.document else None)


async def _preview(ctx: Context, room: Class, draft: Mailing, content: Content) -> None:
    """The buttons go under a text, which will show the progress."""
    await outbox.fill(ctx.db, draft, content)
    shown = markup.italic(ctx.tr.html(texts.PREVIEW))
    if content.has_file:
        await announce(ctx.bot, ctx.chat_id, room, content)
    else:
        shown += "\n" + letters.announcement(room, content.html)
    await ctx.send(shown, [[button(Msg("✅ Send"), "post", room, draft.id), button(CANCEL, "card", room)]])
    if (ctx.profile.prompt, ctx.profile.prompt_target) == ("announcement", room.id):
        await profiles.close_prompt(ctx.db, ctx.chat_id)


async def _post(ctx: Context, room: Class, mailing_id: int) -> None:
    require_open(room)
    draft = await outbox.get(ctx.db, mailing_id)
    if draft is None or draft.class_id != room.id or draft.sender != ctx.person:
        raise outdated()
    if draft.state != "draft":
        raise Refusal(texts.ALREADY_SENT)
    if draft.content == Content():
        raise Refusal(Msg("After your edit this announcement cannot be sent. Edit it again, or write a new one."))
    await outbox.post(ctx.db, draft.id, await mailings.recipients(ctx.db, room), ctx.message_id)
    ctx.services.broadcaster.wake()


ACTIONS: dict[str, ClassAction] = {"announce": _ask, "post": _post}
