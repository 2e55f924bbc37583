"""Tasks and answers in free text or in a file, new or edited, in private and in groups."""

import re
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from dataclasses import replace

from aiogram import Router
from aiogram.filters import Command, CommandObject
from aiogram.types import Message

from bot.classroom.projects import is_wished
from bot.conversation import as_message, clear_task, hear, is_own_task
from bot.handlers import (
    answering,
    deadlines,
    followups,
    gathering,
    hand_ins,
    holds,
    project,
    readings,
    replies,
    uploads,
    variants,
)
from bot.handlers.buttons import Button
from bot.handlers.classroom import dealing, fresh, lists
from bot.handlers.context import Context
from bot.handlers.sending import remember
from bot.storage import projects, seen, subjects, upkeep
from bot.storage.questions import Question
from bot.storage.subjects import Subject
from bot.telegram import updates
from bot.telegram.errors import best_effort
from bot.telegram.updates import Upload, attachment, is_picture
from bot.views.text import help
from calc import NotATask, Options, Page, Refusal, Variant
from calc.dialogue.homework import stands_alone, starts_task
from calc.dialogue.pointing import pointer
from calc.dialogue.turns import Topic, Turn
from calc.model.errors import NoArticle, Thanks
from calc.model.text import Msg
from calc.reading.language import detect_language

_USAGE = {
    "solve": Msg("Write the task after the command: `/solve Ø55H7/s6`"),
    "check": Msg("Write the task and your answers after the command: `/check Ø55H7/s6 Nmax=72 Nmin=23`"),
}
_NO_COMMAND = Msg("I have no such command. Here is what I can do: /help")
_TEXT_ONLY = Msg("I read only text, photos and documents. Type the task, such as `Ø55H7/s6` or `bearing 206 Fr=2kN`.")
_COPY_THE_TEXT = Msg(
    "I cannot read pictures, but your phone can. Open the photo in the gallery and hold a finger on its text (iPhone), "
    "or tap Google Lens (Android). Copy the task and paste it here. Or enter it step by step: /new"
)


def router() -> Router:
    routes = Router(name="messages")
    for observer in (routes.message, routes.edited_message):
        observer.register(on_command, Command("solve", "check", "variant", ignore_case=True))
        observer.register(on_message)
    return routes


async def on_command(message: Message, command: CommandObject, ctx: Context) -> None:
    name, argument = command.command.lower(), (command.args or "").strip() or _quoted_words(ctx, message)
    if name == "variant" and not any(map(str.isdigit, argument)) and not _files(ctx, message, called=True):
        await variants.open_menu(ctx)
    elif argument or _files(ctx, message, called=True):
        text = argument if name == "solve" or not argument else await ctx.workers.run(as_message, name, argument)
        await _respond(ctx, message, text, called=True)
    else:
        async with replacing_answers(ctx, message):
            await remember(ctx, [await ctx.say(_USAGE[name])], Subject())


async def on_message(message: Message, ctx: Context) -> None:
    if old := message.migrate_from_chat_id or (message.migrate_to_chat_id and ctx.chat_id):
        await upkeep.move_chat(ctx.db, old, message.migrate_to_chat_id or ctx.chat_id)
        return
    is_founded = message.group_chat_created or message.supergroup_chat_created
    if is_founded or any(one.id == ctx.bot.id for one in message.new_chat_members or ()):
        await ctx.send(help.group_greeting(ctx.tr))
        return
    if (message.via_bot and message.via_bot.id == ctx.bot.id) or message.is_automatic_forward:
        return
    text, mentions = re.subn(rf"(?i)@{ctx.services.bot_name}\b", " ", message.text or message.caption or "")
    called = ctx.private or mentions > 0
    ctx.offer = await hand_ins.file_offer(ctx, message)
    if re.match(r"/[A-Za-z_]{2}", text):
        if called and not message.edit_date:
            await remember(ctx, [await hand_ins.ask(ctx, _NO_COMMAND)], Subject())
    elif message.text or any(map(str.isdigit, text)) or _files(ctx, message, called=called):
        await _respond(ctx, message, text.strip() or (_quoted_words(ctx, message) if mentions else ""), called=called)
    elif called and not message.edit_date and attachment(message):
        ctx.speak(detect_language(text))
        await _ask_for_text(ctx, message)


async def _ask_for_text(ctx: Context, message: Message) -> None:
    if ctx.trails_album or ctx.is_offered or message.edit_date:
        return
    if is_picture(message) or _files(ctx, message, called=True):
        await hand_ins.ask(ctx, holds.SITTING if ctx.profile.is_sitting else _COPY_THE_TEXT)
    else:
        await hand_ins.ask(ctx, _TEXT_ONLY)


def _files(ctx: Context, message: Message, *, called: bool) -> list[Upload]:
    """Its own, or else those of the person's message that it replies to. None where nobody has asked the bot."""
    quoted = _quoted(message)
    is_to_bot = quoted is not None and _is_own(ctx, quoted)
    if ctx.is_handed_in or not (called or is_to_bot):
        return []
    is_pointing = quoted and message.text and not (is_to_bot or message.quote)
    return updates.uploads(quoted if quoted and is_pointing else message)


async def _take_files(
    ctx: Context, message: Message, files: Sequence[Upload], text: str, subject: Subject, options: Options, quoted: bool
) -> bool:
    """False where it is the words that are to be answered: they are a task, or the files cannot be read now."""
    if await ctx.services.answers.run(is_own_task, text, ctx.options):
        return False
    if not ctx.profile.is_sitting:
        caption = await ctx.services.answers.run(pointer, text)
        if caption.rest and await replies.take_answers(ctx, subject, text, options, quoted=quoted, called=True):
            if ctx.offer:
                await hand_ins.ask(ctx)
            return True
        if ctx.trails_batch or await readings.read(ctx, message, files, caption):
            return True
    if not any(map(str.isdigit, text)):
        await _ask_for_text(ctx, message)
        return True
    return False


async def _respond(ctx: Context, message: Message, text: str, *, called: bool) -> None:
    """`called` means that the message is surely meant for the bot."""
    album = None if message.edit_date else message.media_group_id
    is_repeated = album and not await seen.opens_album(ctx.db, ctx.chat_id, album, message.message_id, text)
    if is_repeated and (text or ctx.trails_batch):
        return  # Each photo may carry the same caption.
    if message.edit_date and attachment(message):
        await uploads.wait(ctx)  # Its first answer is still to come.
    elif message.text and not _quoted(message):
        await readings.await_file(ctx, text)
    async with replacing_answers(ctx, message) as was_answered:
        await _answer(ctx, message, text, called, was_answered)


@asynccontextmanager
async def replacing_answers(ctx: Context, message: Message) -> AsyncIterator[bool]:
    """Once an edit is answered, the answers to its earlier text go. It gives whether there are any."""
    outdated = await subjects.answers_to(ctx.db, ctx.chat_id, message.message_id) if message.edit_date else []
    yield bool(outdated)
    if outdated and ctx.person:
        await projects.drop_edited(ctx.db, ctx.person, ctx.chat_id, message.message_id, ctx.origin)
    for message_id in outdated:
        await subjects.drop(ctx.db, ctx.chat_id, message_id)
        with best_effort():
            await ctx.bot.delete_message(ctx.chat_id, message_id)


async def _answer(ctx: Context, message: Message, text: str, called: bool, was_answered: bool) -> None:
    ctx.is_called = called
    subject, quoted = await _subject(ctx, message, text, called)
    ctx.own_language = detect_language(text)
    ctx.speak(ctx.own_language)
    own_options = replace(ctx.options, manual=subject.manual or ctx.options.manual)
    options = own_options if quoted or subject.progress else ctx.options
    # A reply to a caption that is a task goes on from that.
    files = [] if message.text and quoted else _files(ctx, message, called=called)
    if (called or quoted) and not files and is_wished(text):
        in_hand = (await ctx.attempt(subject.task, options)).outcome if subject.task else None
        if not isinstance(in_hand, Variant):  # There, all the tasks are its own.
            await project.on_report(message, ctx)
            return
    if not ctx.profile.is_sitting and await fresh.take(ctx, message, text, subject, quoted=quoted):
        return
    if not quoted and (await dealing.take_names(ctx, message) or await lists.take_correction(ctx, message)):
        return
    if files and await _take_files(ctx, message, files, text, subject, options, quoted):
        return
    if ctx.offer:
        await hand_ins.ask(ctx)
    is_typed = bool(message.text) and not files and not (message.text or "").lower().startswith("/variant")
    if is_typed and (called or quoted) and await _take_for_reading(ctx, message, subject, text):
        return
    if await replies.take_answers(ctx, subject, text, options, quoted=quoted, called=called) or ctx.is_handed_in:
        return
    topic = Topic(subject.task or "", subject.template, takes_answers=False, unread=subject.unread)
    heard = await ctx.services.answers.run(hear, text, options, topic if subject.task or subject.template else None)
    if heard[0][0].follows or heard[0][0].wish:
        ctx.speak(ctx.own_language, subject.language)
    last, joint = await gathering.offer(
        ctx, [turn for turn, is_clear in heard if called or quoted or is_clear], options
    )
    for turn, is_clear in heard:
        is_chatter = isinstance(turn.outcome, NotATask)
        is_to_bot = called or quoted
        if is_to_bot and (turn.wish or isinstance(turn.outcome, Refusal | Page)) and deadlines.is_asked(ctx, text):
            await deadlines.tell(ctx)
            return
        if not (was_answered or _deserves_answer(ctx, message, turn, called or is_clear)):
            continue
        if is_typed and type(turn.outcome) is NotATask and uploads.is_busy(ctx) and not re.search("[0-9?]", text):
            continue  # «Реши» after a photo: its reading is on the way.
        if is_typed and subject.reading and await _needs_task(ctx, turn) and await readings.remind(ctx, subject):
            return
        if (is_chatter and (files or not message.text)) or (ctx.is_offered and isinstance(turn.outcome, Refusal)):
            await _ask_for_text(ctx, message)
        elif turn.wish:
            question = Question(turn.text, ctx.language, options, ctx.person, practice_id=subject.practice_id)
            await followups.grant(ctx, turn, question, subject, message.quote.text if message.quote else "")
        else:
            whole = text if len(heard) == 1 else ""
            await _answer_turn(ctx, turn, options, subject, whole, joint if turn is last else (), quoted=quoted)


async def _take_for_reading(ctx: Context, message: Message, subject: Subject, text: str) -> bool:
    """A bare /solve stands for the part that it quotes, and that is still the file's text."""
    is_quotation = message.quote and len((message.text or "").split()) == 1 and text != message.text
    if is_quotation and subject.reading:
        return await readings.remind(ctx, subject)
    return await readings.take(ctx, subject, text)


async def _needs_task(ctx: Context, turn: Turn) -> bool:
    """«Почему», «скинь pdf», answers and «да» mean nothing by themselves."""
    is_refused = isinstance(turn.outcome, Refusal) and not isinstance(turn.outcome, Thanks | NoArticle)
    return is_refused and not await ctx.services.answers.run(starts_task, turn.text)


async def _answer_turn(
    ctx: Context, turn: Turn, options: Options, subject: Subject, whole: str, joint: Sequence[Button], *, quoted: bool
) -> None:
    """`whole` is the message, where this is its only turn. Words about a variant may be meant for the teacher."""
    is_chatter = isinstance(turn.outcome, NotATask) and not isinstance(turn.outcome, NoArticle)
    may_be_note = quoted or (is_chatter and not isinstance(turn.outcome, Thanks))
    note = await hand_ins.note_offer(ctx, subject.deal_id, whole) if may_be_note else []
    if note and quoted and is_chatter:
        sent = await ctx.say(Msg("I see no answers here, so nothing is marked. Is it a note for the teacher?"), [note])
        await remember(ctx, [sent], subject)
    else:
        earlier = (
            replace(await ctx.attempt(subject.task, options), said=whole) if turn.follows and subject.task else None
        )
        await answering.answer(ctx, turn, options, one_of_many=not whole, more=[note], joint=joint, earlier=earlier)


async def _subject(ctx: Context, message: Message, text: str, called: bool) -> tuple[Subject, bool]:
    """What the message may add to, and whether it quotes that rather than follows the bot's last to this person."""
    quoted = _quoted(message)
    if quoted and _is_own(ctx, quoted):
        found = await subjects.of_message(ctx.db, ctx.chat_id, quoted.message_id, ctx.person)
        if found and found != Subject():
            return found, True
        if found is None and not any(map(str.isalpha, text)) and len(text.split()) == 1:
            return Subject(), False  # One number in reply to an announcement answers no task.
    elif task := _quoted_words(ctx, message):
        turn = await ctx.services.answers.run(clear_task, task, ctx.options)
        if turn and turn.topic:
            return Subject(turn.topic.task, language=detect_language(task)), called
    if not called or (
        not ctx.profile.is_asked_value and await ctx.services.answers.run(stands_alone, text, ctx.options)
    ):
        return Subject(), False
    return await subjects.latest(ctx.db, ctx.chat_id, ctx.person, message.message_id) or Subject(), False


def _deserves_answer(ctx: Context, message: Message, turn: Turn, is_meant: bool) -> bool:
    if message.edit_date and isinstance(turn.outcome, NotATask):
        return False
    if is_meant:
        return True
    quoted = _quoted(message)
    # «Спасибо» in reply to the bot is chatter too.
    return bool(quoted and _is_own(ctx, quoted) and (turn.follows or any(map(str.isdigit, message.text or ""))))


def _quoted(message: Message) -> Message | None:
    """In a forum, every message of a topic counts as a reply to the one that opened it."""
    quoted = message.reply_to_message
    return None if quoted is None or quoted.forum_topic_created else quoted


def _quoted_words(ctx: Context, message: Message) -> str:
    """The chosen part of any message, in any chat; or else the whole of a person's, less its command."""
    quoted = _quoted(message)
    whole = quoted.text or quoted.caption if quoted and not _is_own(ctx, quoted) else None
    words = message.quote.text if message.quote else whole or ""
    return re.sub(rf"(?i)^/\S+|@{ctx.services.bot_name}\b", "", words).strip()


def _is_own(ctx: Context, message: Message) -> bool:
    return message.from_user is not None and message.from_user.id == ctx.bot.id
