"""/title: the card of a report's title page, and the questions that fill it in."""

from collections.abc import Mapping
from dataclasses import dataclass

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.filters import Command
from aiogram.types import CallbackQuery, Message

from bot.classroom import authors, entries, names
from bot.cover import LONGEST_ENTRY, Cover, Entry
from bot.handlers.buttons import CANCEL, Button, CoverButton, grid, report_buttons
from bot.handlers.classroom.access import require_private
from bot.handlers.context import Context
from bot.storage import covers, profiles, questions
from bot.storage.questions import Question
from bot.views.text import markup
from calc import Refusal, Solution, Variant
from calc.dialogue.homework import starts_task
from calc.model.text import Msg, Text, concat

# The bot waits for one entry; or for one, and then for each later one that is not typed yet.
PROMPTS = _ONE, _IN_TURN = "cover", "cover_in_turn"

_LABELS: dict[Entry, Msg] = {
    "student": Msg("Student"),
    "group": Msg("Group"),
    "institution": Msg("Institution"),
    "department": Msg("Department"),
    "teacher": Msg("Teacher"),
    "city": Msg("City"),
}
_QUESTIONS: dict[Entry, Msg] = {
    "student": Msg("Send your surname and name as the title page should have them."),
    "group": Msg("Send the name of your group."),
    "institution": Msg("Send the name of your institution."),
    "department": Msg("Send the name of the department, such as `Department of Machine Parts`."),
    "teacher": Msg("Send the teacher's surname and initials, with their post if you like."),
    "city": Msg("Send the city."),
}
# A prompt's target is a place here. None keeps it open after the last answer, which a crash may bring again.
_TARGETS: tuple[Entry | None, ...] = (None, *_LABELS)


@dataclass(frozen=True)
class _Card:
    cover: Cover
    typed: Mapping[str, str]
    report: Text = ""
    """The name of the report that can be had again, if there is one."""
    token: str = ""


def router() -> Router:
    routes = Router(name="title_page")
    routes.message.register(on_title, Command("title"))
    routes.edited_message.register(on_edit)
    routes.callback_query.register(on_button, CoverButton.filter())
    return routes


def report_name(solved: Solution | Variant) -> Text:
    """It gives no answer away."""
    return solved.heading if isinstance(solved, Solution) else solved.title


async def follow_report(ctx: Context, token: str) -> None:
    """Only a person's first report is followed by the offer, and not if they have found /title by themselves."""
    if not (await covers.report_token(ctx.db, ctx.chat_id) or await covers.entries(ctx.db, ctx.chat_id)):
        offer = Msg(
            "I can put your institution, department, teacher and city on the title page, and correct your name and "
            "group. Tell me once, and every report will have them. You can also do it later: /title"
        )
        await ctx.say(offer, [[(Msg("Fill in the title page"), CoverButton(action="next", token=token))]])
    await covers.note_report(ctx.db, ctx.chat_id, token)


async def on_title(message: Message, ctx: Context) -> None:
    require_private(ctx)
    await _show(ctx, await _card(ctx))


async def on_button(query: CallbackQuery, callback_data: CoverButton, ctx: Context) -> None:
    person, action, entry = require_private(ctx), callback_data.action, callback_data.entry
    if callback_data.token:
        await covers.note_report(ctx.db, person, callback_data.token)
    if action == "clear" and entry:
        await covers.clear(ctx.db, person, entry)
    card = await _card(ctx)
    if action == "next":
        await _ask(ctx, card, _IN_TURN, _next(card, entry))
    else:
        await _ask(ctx, card, _ONE, entry if action == "ask" else None)


async def is_answer(ctx: Context, message: Message) -> bool:
    """Whether the message is for the open question. Tasks and answers may come meanwhile, and are not."""
    if await covers.entry_of_message(ctx.db, ctx.chat_id, message.message_id):
        return True
    entry, text = _awaited(ctx), (message.text or "").strip()
    if entry is None:
        return False
    follows = message.reply_to_message is not None or await profiles.is_prompt_last(ctx.db, ctx.chat_id)
    if not text:
        return follows and not await ctx.workers.run(starts_task, message.caption or "")
    is_entry = await ctx.workers.run(entries.is_entry, text, entry, ctx.options)
    return is_entry and (follows or await ctx.workers.run(entries.is_unmistakable, text))


async def take(ctx: Context, message: Message) -> None:
    """Even a refused message is noted, so that editing it can mend it."""
    awaited = _awaited(ctx)
    entry = await covers.entry_of_message(ctx.db, ctx.chat_id, message.message_id) or awaited
    if entry is None or ctx.trails_album:
        return
    await _speak_as_report(ctx)
    if not message.text:
        raise Refusal(Msg("The title page takes only text. {question}", question=_QUESTIONS[entry]))
    await covers.note_message(ctx.db, ctx.chat_id, message.message_id, entry)
    text = names.cleaned(message.text)
    if len(text) > LONGEST_ENTRY:
        too_long = Msg(
            "An entry may be up to {limit} characters long, and this has {length}, so I have changed nothing. "
            "Please shorten it.",
            limit=LONGEST_ENTRY,
            length=len(text),
        )
        raise Refusal(too_long)
    if not entries.is_pass(text):
        await covers.enter(ctx.db, ctx.chat_id, entry, text)
    card = await _card(ctx)
    if ctx.profile.prompt not in PROMPTS:
        await _show(ctx, card)  # An edit must not take the place of another question.
    elif entry != awaited:
        await _ask(ctx, card, ctx.profile.prompt, awaited)
    else:
        await _ask(ctx, card, ctx.profile.prompt, _next(card, entry) if ctx.profile.prompt == _IN_TURN else None)


async def on_edit(message: Message, ctx: Context) -> None:
    """It corrects the entry that the message was sent for."""
    entry, text = await covers.entry_of_message(ctx.db, ctx.chat_id, message.message_id), (message.text or "").strip()
    if entry is None:
        raise SkipHandler
    if text.startswith("/") or not await ctx.workers.run(entries.is_entry, text, entry, ctx.options):
        await _speak_as_report(ctx)
        await ctx.say(Msg("This edit does not look like an entry, so the title page stays as it was: /title"))
        raise SkipHandler  # It may be a task now.
    await take(ctx, message)


def _awaited(ctx: Context) -> Entry | None:
    return _TARGETS[ctx.profile.prompt_target] if ctx.profile.prompt in PROMPTS else None


def _next(card: _Card, after: Entry | None) -> Entry | None:
    return next((one for one in _TARGETS[_TARGETS.index(after) + 1 :] if one not in card.typed), None)


async def _speak_as_report(ctx: Context) -> tuple[str, Question | None]:
    """Returns the report's token and its question."""
    token = await covers.report_token(ctx.db, ctx.chat_id)
    question = await questions.find(ctx.db, token)
    ctx.speak(question.language if question else None)
    return token, question


async def _card(ctx: Context) -> _Card:
    token, question = await _speak_as_report(ctx)
    outcome = question and (await ctx.attempt(question.text, question.options)).outcome
    solved = outcome if isinstance(outcome, Solution | Variant) else None
    cover = await authors.own_cover(ctx.db, ctx.chat_id, ctx.telegram_name, solved)
    typed = await covers.entries(ctx.db, ctx.chat_id)
    return _Card(cover, typed, report_name(solved), token) if solved else _Card(cover, typed)


async def _ask(ctx: Context, card: _Card, prompt: str, entry: Entry | None) -> None:
    await profiles.open_prompt(ctx.db, ctx.chat_id, prompt, _TARGETS.index(entry))
    if entry is None:
        await _show(ctx, card)
        return
    row: list[Button] = []
    if prompt == _IN_TURN:
        skip = Msg("Keep it") if getattr(card.cover, entry) else Msg("Skip")
        row.append((skip, CoverButton(action="next", entry=entry)))
    if entry in card.typed:
        row.append((Msg("Clear"), CoverButton(action="clear", entry=entry)))
    row.append((Msg("Done") if prompt == _IN_TURN else CANCEL, CoverButton(action="card")))
    await ctx.show(_written(ctx, card, markup.bold(ctx.tr.html(_QUESTIONS[entry]))), [row])


async def _show(ctx: Context, card: _Card) -> None:
    rows = grid(((label, CoverButton(action="ask", entry=entry)) for entry, label in _LABELS.items()), 2)
    if not card.typed:
        rows.insert(0, [(Msg("Fill in the title page"), CoverButton(action="next"))])
    hints = [Msg("Tap an entry to change it. An empty one stays a blank to fill in by hand.")]
    if card.token:
        rows.append(report_buttons(card.token))
        hints.append(Msg("The report with this title page: {name}", name=card.report))
    await ctx.show(_written(ctx, card, "\n\n".join(map(ctx.tr.html, hints))), rows)


def _written(ctx: Context, card: _Card, ending: str) -> str:
    lines = [concat(label, ": ", getattr(card.cover, entry) or "—") for entry, label in _LABELS.items()]
    return markup.lines([markup.bold(ctx.tr.html(Msg("Title page"))), *map(ctx.tr.html, lines), "", ending])
