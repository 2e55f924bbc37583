"""A teacher's list: sent as a file or as photos, pasted in one message or several, corrected, and asked about."""

from collections.abc import Sequence
from contextlib import suppress

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery, Message

from bot.classroom import corrections, name_lists, printed, texts
from bot.clock import DAY, now
from bot.handlers import uploads
from bot.handlers.buttons import BACK, Button, NameButton, ReadingButton, outdated
from bot.handlers.classroom import access, drafts, list_reading, listed_names, preview
from bot.handlers.classroom.access import AssignmentAction, require_draft
from bot.handlers.classroom.controls import button
from bot.handlers.context import Context
from bot.lists import pastes
from bot.lists.grid import Grid
from bot.lists.limits import MAX_UPLOAD_MB, TOO_LARGE
from bot.storage import assignments, lists, profiles
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from bot.storage.digests import digest
from bot.storage.lists import Piece, Source
from bot.telegram import updates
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
    routes.message.register(on_file)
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
    if prompt == _MORE and await lists.is_printed(ctx.db, ctx.profile.prompt_target):
        await _correct(ctx, ctx.profile.prompt_target, piece)
        return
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
    await _refresh_or_offer_undoing(ctx, room, draft)
    await profiles.open_prompt(ctx.db, ctx.chat_id, _MAYBE_MORE, draft.id)


async def _refresh_or_offer_undoing(ctx: Context, room: Class, draft: Assignment) -> None:
    try:
        await list_reading.refresh(ctx, room, draft)
    except Refusal as refusal:
        if len(await lists.pieces(ctx.db, draft.id)) < 2:
            raise
        await ctx.say(refusal.reason, [[preview.undo_button(draft, await lists.source(ctx.db, draft.id))]])


async def _add(ctx: Context, draft_id: int, piece: Piece) -> tuple[Class, Assignment]:
    async with ctx.db.transaction():
        room, draft = await access.taught_assignment(ctx, draft_id)
        require_draft(draft)
        if len(await lists.pieces(ctx.db, draft.id)) >= pastes.MAX_MESSAGES:
            raise Refusal(
                Msg("A list may be pasted in up to {limit} messages. Send it as a file.", limit=pastes.MAX_MESSAGES)
            )
        await lists.put_piece(ctx.db, draft.id, piece)
    return room, draft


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
    return await _add(ctx, draft.id, piece)


def _is_cut_from(last: Piece, piece: Piece) -> bool:
    return pastes.may_be_cut(last.text) and piece.sent_at - last.sent_at <= _SECONDS_FOR_A_CUT_PASTE


async def _goes_on(ctx: Context, last: Piece, piece: Piece) -> bool:
    is_recent = piece.sent_at - last.sent_at <= _SECONDS_FOR_MORE
    return _is_cut_from(last, piece) or (is_recent and await ctx.workers.run(pastes.looks_like_more, piece.text))


async def _printed_piece(ctx: Context, grids: Sequence[Grid]) -> Piece:
    cells = await ctx.workers.run(printed.kept, grids, ctx.language)
    return Piece(ctx.origin, digest(cells), "", "", ctx.sent_at, cells)


async def _take_pages(ctx: Context, message: Message) -> None:
    """Only those that were asked for. Any others may hold a task to solve."""
    prompt, target, files = ctx.profile.prompt, ctx.profile.prompt_target, updates.uploads(message)
    if not (prompt in (_NEW, _MORE) and files):
        raise SkipHandler
    if ctx.trails_batch:
        return
    goes_on = prompt == _MORE and await lists.is_printed(ctx.db, target)
    room = (
        await access.taught_class(ctx, target) if prompt == _NEW else (await access.taught_assignment(ctx, target))[0]
    )
    await profiles.close_prompt(ctx.db, ctx.chat_id)  # A task that is typed meanwhile is no list.
    try:
        async with uploads.aside(ctx):
            piece = await _printed_piece(ctx, await uploads.grids(ctx, files))
            draft = (await _add(ctx, target, piece))[1] if goes_on else await drafts.begin_list(ctx, room, piece)
            await _refresh_or_offer_undoing(ctx, room, draft)
    except Refusal:
        if not (await profiles.load(ctx.db, ctx.chat_id, ctx.person)).prompt:
            await profiles.open_prompt(ctx.db, ctx.chat_id, prompt, target)
        raise


async def offer(ctx: Context, grids: Sequence[Grid]) -> list[Button]:
    """For a teacher's photo or PDF that was not asked for. A draft keeps its cells, so it is not recognised again."""
    with suppress(Refusal):
        if ctx.private and (rooms := await access.open_classes(ctx)):
            draft = await drafts.begin_list(ctx, await drafts.usual_class(ctx, rooms), await _printed_piece(ctx, grids))
            return [button(Msg("Make it an assignment"), "listopen", draft)]
    return []


async def _open(ctx: Context, room: Class, draft: Assignment, value: int) -> None:
    require_draft(draft)
    ctx.message_id = None  # Its tasks can still be chosen and solved.
    await list_reading.refresh(ctx, room, draft)


async def take_correction(ctx: Context, message: Message) -> bool:
    """One that is sent unasked is for the newest draft."""
    is_likely = ctx.private and corrections.is_one(message.text or "")
    draft_id = await lists.last_previewed(ctx.db, ctx.chat_id, now() - DAY) if is_likely else 0
    if not (draft_id and await lists.is_printed(ctx.db, draft_id)):
        return False
    await _correct(ctx, draft_id, piece_of(message))
    return True


async def _correct(ctx: Context, draft_id: int, piece: Piece) -> None:
    if not corrections.is_one(piece.text):
        raise Refusal(corrections.HOW)
    room, draft = await _add(ctx, draft_id, piece)
    await profiles.close_prompt(ctx.db, ctx.chat_id)
    await _refresh_or_offer_undoing(ctx, room, draft)


async def on_file(message: Message, ctx: Context) -> None:
    """A teacher with one class may send a list unasked: it makes only a draft."""
    if not ((message.document or message.photo) and ctx.private and (rooms := await access.open_classes(ctx))):
        raise SkipHandler
    if await list_reading.is_printed(ctx, message):
        await _take_pages(ctx, message)
        return
    if ctx.profile.prompt == _NEW:
        rooms = [await access.taught_class(ctx, ctx.profile.prompt_target)]
    elif ctx.profile.prompt in (_MAYBE_MORE, _MORE) and (
        last := await assignments.get(ctx.db, ctx.profile.prompt_target)
    ):
        rooms = [await access.taught_class(ctx, last.class_id)]
    if ctx.trails_album and len(rooms) > 1:
        return  # It would be refused as the album's first was.
    if len(rooms) > 1:
        raise Refusal(Msg("Which class is this list for? Choose it in /classes, then «New assignment»."))
    draft = await drafts.begin_list(ctx, await access.taught_class(ctx, rooms[0].id), piece_of(message))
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
        if (is_printed := await lists.is_printed(ctx.db, draft.id)) and not corrections.is_one(piece.text):
            raise Refusal(corrections.HOW)
        await lists.put_piece(ctx.db, draft.id, piece)
    await list_reading.refresh(ctx, room, draft)
    if piece.text and not is_printed and ctx.profile.prompt == _NEW:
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
    if await lists.is_printed(ctx.db, draft.id):
        question = texts.titled(room, ctx.tr, corrections.HOW, Msg("Or send a photo or a PDF of the next pages."))
    elif any(one.text for one in await lists.pieces(ctx.db, draft.id)):
        question = texts.titled(room, ctx.tr, Msg("Paste the next part of the list."))
    else:
        raise outdated()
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
    "listopen": _open,
    "listreread": _reread,
    "listundo": _undo,
    "listadd": _ask_more,
    "listpage": listed_names.turn_page,
    "listlater": _later,
    "listrematch": _rematch,
}
