"""A task in a photo or a document: it is read, chosen, shown and corrected, and only a tap solves it.

Until that tap the chat's subject has no task, so no other message can come by its numbers.
"""

import asyncio
import re
from collections.abc import Sequence
from dataclasses import replace

from aiogram import Router
from aiogram.types import CallbackQuery, Message

from bot.conversation import asks_for_variant, is_own_task
from bot.documents import items
from bot.documents.model import Item, NoModels
from bot.handlers import answering, gathering, hand_ins, holds, uploads
from bot.handlers.buttons import Button, FileButton, Rows, nth, outdated, paged
from bot.handlers.classroom import lists
from bot.handlers.context import Context
from bot.handlers.sending import remember
from bot.recognition import models
from bot.storage import readings, subjects
from bot.storage.digests import digest
from bot.storage.readings import Entry, Reading
from bot.storage.subjects import Subject
from bot.telegram.updates import Upload
from bot.views.text import readings as views
from calc import Refusal
from calc.dialogue import proofs
from calc.dialogue.pointing import Pointer, pointer
from calc.dialogue.proofs import Proof
from calc.model.text import Msg, Text, join, shorten
from calc.reading.language import detect_language

_TASKS_A_SCREEN, _VARIANTS_A_SCREEN = 8, 35
_LONGEST_POINTER, _LONGEST_LABEL = 80, 30
_SOLVE = Msg("Solve")
_READ, _CORRECTED = Msg("Here is what I read:"), Msg("With your correction:")
_UNCHANGED = Msg("Confirm or correct the task first. It still stands so:")


def router() -> Router:
    routes = Router(name="readings")
    routes.callback_query.register(on_button, FileButton.filter())
    return routes


async def read(ctx: Context, message: Message, files: Sequence[Upload], caption: Pointer) -> bool:
    """False where pictures cannot be read at all."""
    lacking = await asyncio.to_thread(models.lacking, ctx.services.settings.ocr_models)
    if lacking and any(one.is_picture for one in files):
        return False
    async with uploads.aside(ctx):
        try:
            whole, more = await _read_before(ctx, message), list[Button]()
            if whole is None:
                whole, more = await _read(ctx, message, files)
        except NoModels:
            return False
        except Refusal as refusal:
            ctx.speak(ctx.own_language)
            await remember(ctx, [await hand_ins.ask(ctx, refusal.reason)], Subject())
            return True
        ctx.speak(ctx.own_language, whole.language)
        whole = replace(whole, language=ctx.language)
        await _pick(ctx, await readings.save(ctx.db, whole, ctx.person), whole, caption, [more, *ctx.offer])
    return True


async def _read(ctx: Context, message: Message, files: Sequence[Upload]) -> tuple[Reading, list[Button]]:
    grids = await uploads.grids(ctx, files)
    async with ctx.acting("typing"):
        found = await ctx.workers.run_long(1, items.contents, grids, ctx.options)
    ctx.speak(ctx.own_language, detect_language(found.items[0].text))
    entries = tuple(Entry(one.label, one.text, one.tasks, one.doubts, one.waiting) for one in found.items)
    left_out = [Msg("Not read: {list}.", list=join(found.left_out, "; "))] if found.left_out else []
    notes = tuple("✎ " + ctx.tr.html(one) for one in (*left_out, *found.assumed))
    offer = await lists.offer(ctx, grids) if len(entries) > 1 else []
    return Reading(entries, ctx.language, found.is_table, notes, _mark(message)), offer


def _mark(message: Message) -> str:
    file = message.photo[-1] if message.photo else message.document
    return digest(file.file_unique_id) if file else ""


async def _read_before(ctx: Context, message: Message) -> Reading | None:
    """An edit of a caption brings only its own page of an album."""
    answers = await subjects.answers_to(ctx.db, ctx.chat_id, message.message_id) if message.edit_date else []
    subject = await subjects.of_message(ctx.db, ctx.chat_id, answers[-1]) if answers else None
    found = await _whole(ctx, subject.reading) if subject else None
    return found[1] if found and found[1].file == _mark(message) else None


async def _whole(ctx: Context, token: str | None) -> tuple[str, Reading] | None:
    """The file's, for its own token or that of an entry."""
    reading = await readings.find(ctx.db, token)
    if reading and reading.whole:
        return await _whole(ctx, reading.whole)
    return (token, reading) if token and reading else None


def _labels(whole: Reading) -> list[str]:
    return [shorten(one.label, _LONGEST_LABEL) or str(place) for place, one in enumerate(whole.entries, 1)]


def _is_variant(reading: Reading, label: str) -> bool:
    """Numbered tasks may stand beside a table."""
    return reading.is_table and not re.match(r"№|[0-9]+\.[0-9]", label)


def _places(whole: Reading, named: Pointer) -> dict[str, list[int]]:
    labels = dict(enumerate(_labels(whole)))
    variants = {at: label for at, label in labels.items() if _is_variant(whole, label)}
    return named.among(variants, {at: label for at, label in labels.items() if at not in variants})


async def _pick(ctx: Context, token: str, whole: Reading, named: Pointer, more: Rows = ()) -> None:
    """Shows the entry that is named, or the only one; or else asks which."""
    numbers = _places(whole, named)
    found = sorted({at for own in numbers.values() for at in own})
    is_alone, notes = len(whole.entries) == 1, list[Text]()
    if numbers and not found and (whole.entries[0].label or not is_alone):
        notes.append(Msg("I see no number {number} here.", number=shorten(", ".join(numbers), _LONGEST_LABEL)))
    if is_alone or len(found) == len(numbers) == 1:
        await _open(ctx, token, whole, found[0] if found else 0, named.rest, notes, more)
        return
    notes += [_unused(named.rest)] if named.rest else []
    page = found[0] // _screen(whole)[1] if found else 0
    html, rows = _choice(ctx, token, whole, page, notes)
    await remember(ctx, [await ctx.send(html, [*rows, *more])], _subject(ctx, token))


def _unused(words: str) -> Msg:
    return Msg("I have not put «{text}» into the task.", text=shorten(words, 60))


def _screen(whole: Reading) -> tuple[int, int]:
    """The buttons in a row, and in all."""
    longest = max(map(len, _labels(whole)))
    if whole.is_table:
        return (7, _VARIANTS_A_SCREEN) if longest < 4 else (5, 25) if longest < 7 else (2, 10)
    return 4 if longest < 7 else 2, _TASKS_A_SCREEN


def _choice(ctx: Context, token: str, whole: Reading, page: int, warnings: Sequence[Text] = ()) -> tuple[str, Rows]:
    labels, (width, size) = _labels(whole), _screen(whole)
    buttons = [(label, FileButton(action="open", token=token, index=at)) for at, label in enumerate(labels)]
    page = min(page, (len(labels) - 1) // size)
    openings = [(label, one.text) for label, one in zip(labels, whole.entries, strict=True) if not whole.is_table]
    html = views.choice(len(labels), openings[page * size :][:size], _notes(ctx, warnings, whole.notes), ctx.tr)
    return html, paged(buttons, FileButton(action="page", token=token, index=page), "index", width, size)


def _notes(ctx: Context, warnings: Sequence[Text], notes: Sequence[str]) -> list[str]:
    return [*("⚠️ " + ctx.tr.html(one) for one in warnings), *notes]


async def _open(
    ctx: Context, token: str, whole: Reading, at: int, said: str = "", warnings: Sequence[Text] = (), more: Rows = ()
) -> None:
    entry = nth(whole.entries, at)
    item = await ctx.workers.run(items.read, Item(*entry), ctx.options)
    proof = await ctx.workers.run(proofs.proof, item.text, item.tasks, ctx.options)
    entry = Entry(item.label, item.text, proof.messages, item.doubts)
    if mended := said and await _corrected(ctx, entry, said):
        entry, proof = mended
    elif said:
        warnings = [*warnings, _unused(said)]
    shown = replace(whole, entries=(entry,), whole=token, is_one_of_many=len(whole.entries) > 1)
    await _show(ctx, shown, proof, _CORRECTED if mended else _READ, warnings, more)


async def _corrected(ctx: Context, entry: Entry, said: str) -> tuple[Entry, Proof] | None:
    proof = await ctx.workers.run(proofs.corrected, said, entry.text, entry.tasks, entry.doubts, ctx.options)
    if proof is None:
        return None
    return Entry(entry.label, proof.text, proof.messages, proofs.remaining(entry.doubts, entry.text, proof.text)), proof


async def _show(
    ctx: Context, shown: Reading, proof: Proof, opening: Msg, warnings: Sequence[Text] = (), more: Rows = ()
) -> None:
    token, (entry,) = await readings.save(ctx.db, shown, ctx.person), shown.entries
    name = (
        views.name(shorten(entry.label, _LONGEST_LABEL), is_variant=_is_variant(shown, entry.label))
        if entry.label
        else ""
    )
    pages = views.proof(join((name, opening), ". "), proof, entry.doubts, _notes(ctx, warnings, shown.notes), ctx.tr)
    label = _SOLVE if proof.notations else Msg("Go on") if any(one.goes_on for one in proof.parts) else None
    await remember(ctx, await ctx.send_pages(pages, [_buttons(token, shown, label), *more]), _subject(ctx, token))


def _buttons(token: str, shown: Reading, label: Msg | None) -> list[Button]:
    row: list[Button] = [(label, FileButton(action="solve", token=token))] if label else []
    if shown.is_one_of_many:
        other = Msg("Another variant") if shown.is_table else Msg("A different task")
        row.append((other, FileButton(action="list", token=shown.whole)))
    return row


def _subject(ctx: Context, token: str) -> Subject:
    return Subject("", language=ctx.language, reading=token)


async def on_button(query: CallbackQuery, callback_data: FileButton, ctx: Context) -> None:
    token, action = callback_data.token, callback_data.action
    reading = await readings.find(ctx.db, token)
    if reading is None or (action == "solve") != bool(reading.whole):
        raise outdated()
    ctx.speak(reading.language)
    holds.require_no_test(ctx)
    await ctx.acknowledge()
    if action == "solve":
        await _solve(ctx, reading.entries[0].tasks)
    elif action == "open":
        await _open(ctx, token, reading, callback_data.index)
    elif action == "page":
        await ctx.show(*_choice(ctx, token, reading, callback_data.index))
    else:
        await _pick(ctx, token, reading, Pointer())


async def _solve(ctx: Context, messages: Sequence[str]) -> None:
    turns = [await ctx.attempt(one, ctx.options) for one in messages]
    last, joint = await gathering.offer(ctx, turns, ctx.options)
    for turn in turns:
        await answering.answer(ctx, turn, ctx.options, one_of_many=len(turns) > 1, joint=joint if turn is last else ())


async def await_file(ctx: Context, text: str) -> None:
    """«Вариант 12» may be sent while its table is still being read."""
    if uploads.is_busy(ctx) and not ctx.profile.is_asked_value and (await _pointer(ctx, text)).named:
        await uploads.wait(ctx)


async def _pointer(ctx: Context, text: str) -> Pointer:
    """In «задача 2: Ø40h7» the number only labels a task of its own."""
    named = await ctx.services.answers.run(pointer, text) if len(text) <= _LONGEST_POINTER else Pointer()
    if not (named.named and named.rest):
        return named
    is_own = await ctx.services.answers.run(is_own_task, named.rest, ctx.options)
    return Pointer() if is_own else named


async def take(ctx: Context, subject: Subject, text: str) -> bool:
    """False where the text neither chooses from what was read nor corrects it."""
    token = subject.reading
    if subject.task and not (subject.deal_id or subject.practice_id) and len(text) <= _LONGEST_POINTER:
        token = await subjects.latest_reading(ctx.db, ctx.chat_id, ctx.person)  # Its next task may be wanted.
    if token is None or ctx.profile.is_sitting:
        return False
    named = await _pointer(ctx, text)
    reading = await readings.find(ctx.db, token) if named.named or subject.reading else None
    if reading is None:
        return False
    found = await _whole(ctx, token) if named.named else None
    is_datum = named.is_bare and reading.whole and any(map(str.isalpha, text))  # «Там 68»
    if found and not is_datum and await _chooses(ctx, named, found[1], subject, reading):
        ctx.speak(ctx.own_language, reading.language)
        await _pick(ctx, *found, named)
    elif mended := subject.reading and reading.whole and await _corrected(ctx, reading.entries[0], text):
        ctx.speak(ctx.own_language, reading.language)
        await _show(ctx, replace(reading, entries=(mended[0],)), mended[1], _CORRECTED)
    else:
        return False
    return True


async def _chooses(ctx: Context, named: Pointer, whole: Reading, subject: Subject, in_hand: Reading) -> bool:
    """Once a task is shown, a bare number may correct it; once it is solved, the manuals have variants too."""
    if len(whole.entries) == 1:
        return False
    if subject.reading:
        return not (in_hand.whole and named.is_bare) or any(_places(whole, named).values())
    is_of_manual = not whole.is_table and any(sort == "variant" for sort, _ in named.named)
    return not (
        named.is_bare
        or named.rest
        or is_of_manual
        or not _places(whole, named)
        or await ctx.services.answers.run(asks_for_variant, subject.task or "", ctx.options)
    )


async def remind(ctx: Context, subject: Subject) -> bool:
    """For «почему», «скинь pdf», answers and the like before the tap. False where nothing waits for one."""
    token = subject.reading or ""
    reading = await readings.find(ctx.db, token)
    if reading is None or ctx.profile.is_sitting:
        return False
    ctx.speak(ctx.own_language, reading.language)
    if not reading.whole:
        await _pick(ctx, token, reading, Pointer())
        return True
    entry = reading.entries[0]
    proof = await ctx.workers.run(proofs.as_shown, entry.text, entry.tasks, ctx.options)
    await _show(ctx, reading, proof, _UNCHANGED)
    return True
