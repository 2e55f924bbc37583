"""A teacher's list: sent as a file, pasted in one message or several, edited, and asked about."""

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery, Message

from bot.classroom import name_lists, texts
from bot.handlers.buttons import BACK, NameButton, ReadingButton, outdated
from bot.handlers.classroom import access, drafts, list_reading, listed_names, preview
from bot.handlers.classroom.access import AssignmentAction, require_draft
from bot.handlers.classroom.controls import button
from bot.handlers.context import Context
from bot.lists import pastes
from bot.lists.limits import MAX_UPLOAD_MB, TOO_LARGE
from bot.storage import assignments, lists, profiles
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from bot.storage.digests import digest
from bot.storage.lists import Piece, Source
from bot.telegram.updates import is_picture
from calc import Refusal
from calc.model.text import Msg

# The prompts: a new list for a class; whatever may go on with a draft's list; and what the teacher asked to add.
_NEW, _MAYBE_MORE, _MORE = "list", "list_more", "list_add"
_SECONDS_FOR_A_CUT_PASTE = 30
_SECONDS_FOR_MORE = 600
# Characters that show a long paste to be the same list again.
_OPENING = 60


def router() -> Router:
    routes = Router(name="lists")
    routes.message.register(on_document)
    routes.message.register(on_text)
    routes.edited_message.register(on_edit)
    routes.callback_query.register(on_reading, ReadingButton.filter())
    routes.callback_query.register(on_name, NameButton.filter())
    return routes


def _key(message: Message) -> str:
    """The same after an edit."""
    return digest(f"list {message.chat.id} {message.message_id}")


def piece_of(message: Message) -> Piece:
    document, text, key = message.document, message.text or "", _key(message)
    if document and (document.file_size or 0) > MAX_UPLOAD_MB << 20:
        raise Refusal(TOO_LARGE)
    fingerprint = digest(key + (document.file_unique_id if document else text))
    return Piece(key, fingerprint, text, document.file_id if document else "", int(message.date.timestamp()))


async def on_text(message: Message, ctx: Context) -> None:
    prompt, text = ctx.profile.prompt, (message.text or "").strip()
    if prompt not in (_NEW, _MAYBE_MORE, _MORE) or not text or text.startswith("/"):
        raise SkipHandler
    piece = piece_of(message)
    if await ctx.workers.run(name_lists.is_one, text):
        if prompt == _NEW:
            raise Refusal(
                Msg(
                    "These are names with variants' numbers. "
                    "Choose the manual's work first, and paste them under its preview."
                )
            )
        raise SkipHandler
    if known := await lists.source_of_message(ctx.db, piece.message):
        room, draft = await access.taught_assignment(ctx, known.assignment_id)  # It is handled again after a crash.
    elif prompt == _NEW:
        room = await access.taught_class(ctx, ctx.profile.prompt_target)
        draft = await drafts.begin_list(ctx, room, piece)
    else:
        room, draft = await _continue(ctx, piece, is_reply=message.reply_to_message is not None)
    require_draft(draft)
    # What follows a refused list is its correction, unless Telegram has cut it in two.
    if pastes.may_be_cut(piece.text) or prompt != _NEW:
        await profiles.open_prompt(ctx.db, ctx.chat_id, _MAYBE_MORE, draft.id)
    try:
        await list_reading.refresh(ctx, room, draft)
    except Refusal as refusal:
        if len(await lists.pieces(ctx.db, draft.id)) < 2:
            raise
        await ctx.say(refusal.reason, [[preview.undo_button(draft, await lists.source(ctx.db, draft.id))]])
    await profiles.open_prompt(ctx.db, ctx.chat_id, _MAYBE_MORE, draft.id)


async def _continue(ctx: Context, piece: Piece, *, is_reply: bool) -> tuple[Class, Assignment]:
    """Any other message ends the list, and goes to the calculator."""
    draft = await assignments.get(ctx.db, ctx.profile.prompt_target)
    earlier = await lists.pieces(ctx.db, draft.id) if draft and draft.state == "draft" else []
    is_asked_for = ctx.profile.prompt == _MORE
    if not (draft and earlier) or not (is_asked_for or (not is_reply and await _goes_on(ctx, earlier[-1], piece))):
        await profiles.close_prompt(ctx.db, ctx.chat_id)
        raise SkipHandler
    room = await access.taught_class(ctx, draft.class_id)
    may_start_anew = not _is_cut_from(earlier[-1], piece) or piece.text[:_OPENING] == earlier[0].text[:_OPENING]
    if not is_asked_for and may_start_anew and await ctx.workers.run(pastes.starts_anew, earlier[0].text, piece.text):
        return room, await drafts.begin_list(ctx, room, piece)
    if len(earlier) >= pastes.MAX_MESSAGES:
        raise Refusal(
            Msg("A list may be pasted in up to {limit} messages. Send it as a file.", limit=pastes.MAX_MESSAGES)
        )
    await lists.put_piece(ctx.db, draft.id, piece)
    return room, draft


def _is_cut_from(last: Piece, piece: Piece) -> bool:
    return pastes.may_be_cut(last.text) and piece.sent_at - last.sent_at <= _SECONDS_FOR_A_CUT_PASTE


async def _goes_on(ctx: Context, last: Piece, piece: Piece) -> bool:
    is_recent = piece.sent_at - last.sent_at <= _SECONDS_FOR_MORE
    return _is_cut_from(last, piece) or (is_recent and await ctx.workers.run(pastes.looks_like_more, piece.text))


async def on_document(message: Message, ctx: Context) -> None:
    """A teacher with one class may send a list unasked: it makes only a draft."""
    if not (message.document and ctx.private and (rooms := await access.open_classes(ctx))):
        raise SkipHandler
    if ctx.profile.prompt == _NEW:
        rooms = [await access.taught_class(ctx, ctx.profile.prompt_target)]
    elif ctx.profile.prompt in (_MAYBE_MORE, _MORE) and (
        last := await assignments.get(ctx.db, ctx.profile.prompt_target)
    ):
        rooms = [await access.taught_class(ctx, last.class_id)]
    if ctx.trails_album and (len(rooms) > 1 or is_picture(message)):
        return  # It would be refused as the album's first was.
    if len(rooms) > 1:
        raise Refusal(Msg("Which class is this list for? Choose it in /classes, then «New assignment»."))
    draft = await drafts.begin_list(ctx, await access.taught_class(ctx, rooms[0].id), piece_of(message))
    require_draft(draft)
    await list_reading.refresh(ctx, rooms[0], draft)
    await profiles.close_prompt(ctx.db, ctx.chat_id)


async def on_edit(message: Message, ctx: Context) -> None:
    source = await lists.source_of_message(ctx.db, _key(message)) if ctx.private else None
    if source is None:
        raise SkipHandler
    piece = piece_of(message)
    async with ctx.db.transaction():
        room, draft = await access.taught_assignment(ctx, source.assignment_id)
        if source.ready and not await lists.is_new(ctx.db, piece):
            return  # Only its formatting has changed, or it is handled again.
        if draft.state != "draft":
            raise Refusal(Msg("This list has been sent already, so the edit changes nothing. Make a new assignment."))
        await lists.put_piece(ctx.db, draft.id, piece)
    await list_reading.refresh(ctx, room, draft)
    if piece.text and ctx.profile.prompt == _NEW:
        await profiles.open_prompt(ctx.db, ctx.chat_id, _MAYBE_MORE, draft.id)


async def _pressed_source(ctx: Context, room: Class, draft: Assignment, stamp: int) -> Source | None:
    """None where the button is of an earlier revision: then the list is shown as it is now."""
    require_draft(draft)
    source = await lists.source(ctx.db, draft.id)
    if source is None:
        raise outdated()
    if preview.stamp(source) == stamp:
        return source
    await (preview.show if source.ready else list_reading.refresh)(ctx, room, draft)
    return None


async def on_reading(query: CallbackQuery, callback_data: ReadingButton, ctx: Context) -> None:
    access.require_private(ctx)
    room, draft = await access.taught_assignment(ctx, callback_data.assignment_id)
    if source := await _pressed_source(ctx, room, draft, callback_data.revision):
        await lists.revise(ctx.db, draft.id, f"{source.choices}{callback_data.reading}")
        await list_reading.refresh(ctx, room, draft)


async def _reread(ctx: Context, room: Class, draft: Assignment, stamp: int) -> None:
    if await _pressed_source(ctx, room, draft, stamp):
        await lists.revise(ctx.db, draft.id)
        await list_reading.refresh(ctx, room, draft)


async def _undo(ctx: Context, room: Class, draft: Assignment, stamp: int) -> None:
    if await _pressed_source(ctx, room, draft, stamp):
        pieces = await lists.pieces(ctx.db, draft.id)
        if len(pieces) < 2:
            raise outdated()
        await lists.drop_piece(ctx.db, draft.id, pieces[-1])
        await list_reading.refresh(ctx, room, draft)


async def _ask_more(ctx: Context, room: Class, draft: Assignment, value: int) -> None:
    require_draft(draft)
    if not any(one.text for one in await lists.pieces(ctx.db, draft.id)):
        raise outdated()
    question = texts.titled(room, ctx.tr, Msg("Paste the next part of the list."))
    await ctx.ask(_MORE, draft.id, question, [[button(BACK, "card", draft)]])


async def on_name(query: CallbackQuery, callback_data: NameButton, ctx: Context) -> None:
    access.require_private(ctx)
    assignment_id = await lists.assignment_naming(ctx.db, callback_data.name_id)
    if not assignment_id:
        raise outdated()
    room, draft = await access.taught_assignment(ctx, assignment_id)
    await listed_names.settle(ctx, room, draft, callback_data)
    await preview.show(ctx, room, draft)


async def _later(ctx: Context, room: Class, draft: Assignment, value: int) -> None:
    await listed_names.await_the_missing(ctx, draft)
    await preview.show(ctx, room, draft)


async def _rematch(ctx: Context, room: Class, draft: Assignment, value: int) -> None:
    require_draft(draft)
    await lists.reopen_names(ctx.db, draft.id)
    await preview.show(ctx, room, draft)


ACTIONS: dict[str, AssignmentAction] = {
    "listreread": _reread,
    "listundo": _undo,
    "listadd": _ask_more,
    "listpage": listed_names.turn_page,
    "listlater": _later,
    "listrematch": _rematch,
}
