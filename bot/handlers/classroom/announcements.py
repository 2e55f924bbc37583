"""Plain announcements to a class."""

from bot.classroom import letters, mailings, texts
from bot.classroom.limits import MAX_ANNOUNCEMENT_LENGTH
from bot.handlers.buttons import CANCEL, outdated
from bot.handlers.classroom.access import ClassAction, require_open
from bot.handlers.classroom.classes import button
from bot.handlers.context import Context
from bot.storage import outbox
from bot.storage.classes import Class
from bot.views.text import markup
from calc import Refusal
from calc.model.text import Msg


async def _ask(ctx: Context, room: Class, value: int) -> None:
    require_open(room)
    question = texts.titled(room, ctx.tr, Msg("Write the announcement. You will see it before it is sent."))
    await ctx.ask("announcement", room.id, question, [[button(CANCEL, "card", room)]])


async def preview(ctx: Context, room: Class, text: str) -> None:
    if markup.length(markup.code(text)) > MAX_ANNOUNCEMENT_LENGTH:
        raise Refusal(Msg("An announcement may be up to {limit} characters long.", limit=MAX_ANNOUNCEMENT_LENGTH))
    draft = await outbox.draft(ctx.db, room.id, "announcement", ctx.origin, ctx.language, sender=ctx.person, text=text)
    shown = f"{markup.italic(ctx.tr.html(texts.PREVIEW))}\n{letters.announcement(room, text)}"
    await ctx.send(shown, [[button(Msg("✅ Send"), "post", room, draft.id), button(CANCEL, "card", room)]])


async def _post(ctx: Context, room: Class, mailing_id: int) -> None:
    require_open(room)
    draft = await outbox.get(ctx.db, mailing_id)
    if draft is None or draft.class_id != room.id or draft.sender != ctx.person:
        raise outdated()
    if draft.state != "draft":
        raise Refusal(texts.ALREADY_SENT)
    await outbox.post(ctx.db, draft.id, await mailings.recipients(ctx.db, room), ctx.message_id)
    ctx.services.broadcaster.wake()


ACTIONS: dict[str, ClassAction] = {"announce": _ask, "post": _post}
