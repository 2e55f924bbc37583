"""Tasks and answers in free text, new or edited, in private and in groups."""

import re
from dataclasses import replace

from aiogram import Router
from aiogram.filters import Command, CommandObject
from aiogram.types import Message

from bot.conversation import as_message, is_clear_task
from bot.handlers import answering, replies, variants
from bot.handlers.context import Context
from bot.storage import seen, subjects, upkeep
from bot.storage.subjects import Subject
from bot.telegram.errors import best_effort
from bot.telegram.updates import attachment, is_picture
from bot.views.text import help
from calc import NotATask
from calc.messages import Topic, Turn, attempt, stands_alone, understand
from calc.model.text import Msg
from calc.reading.language import detect_language

_USAGE = {
    "solve": Msg("Write the task after the command: `/solve Ø55H7/s6`"),
    "check": Msg("Write the task and your answers after the command: `/check Ø55H7/s6 Nmax=72 Nmin=23`"),
}
_TEXT_ONLY = Msg("I read text only. Type the task, such as `Ø55H7/s6` or `bearing 206 Fr=2kN`.")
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
    name, quoted = command.command.lower(), _quoted(message)
    argument = (command.args or "").strip()
    if not argument and quoted and not _is_own(ctx, quoted):
        argument = quoted.text or quoted.caption or ""
    if name == "variant" and not any(map(str.isdigit, argument)):
        await variants.open_menu(ctx)
    elif argument:
        await _respond(ctx, message, as_message(name, argument), called=True)
    else:
        await ctx.say(_USAGE[name])


async def on_message(message: Message, ctx: Context) -> None:
    if old := message.migrate_from_chat_id or (message.migrate_to_chat_id and ctx.chat_id):
        await upkeep.move_chat(ctx.db, old, message.migrate_to_chat_id or ctx.chat_id)
        return
    is_founded = message.group_chat_created or message.supergroup_chat_created
    if is_founded or any(one.id == ctx.bot.id for one in message.new_chat_members or ()):
        await ctx.send(help.group_greeting(ctx.tr))
        return
    if message.via_bot or message.is_automatic_forward:
        return
    text, mentions = re.subn(rf"(?i)@{ctx.services.bot_name}\b", " ", message.text or message.caption or "")
    called = ctx.private or mentions > 0
    if re.match(r"/[A-Za-z_]{2}", text):
        if called and not message.edit_date:
            await ctx.say(Msg("I have no such command. Here is what I can do: /help"))
    elif message.text or any(map(str.isdigit, text)):
        await _respond(ctx, message, text.strip(), called=called)
    elif called and not message.edit_date and attachment(message):
        ctx.speak(detect_language(text))
        await _ask_for_text(ctx, message)


async def _ask_for_text(ctx: Context, message: Message) -> None:
    if not ctx.trails_album:
        await ctx.say(_COPY_THE_TEXT if is_picture(message) else _TEXT_ONLY)


async def _respond(ctx: Context, message: Message, text: str, *, called: bool) -> None:
    """`called` means that the message is surely meant for the bot."""
    album = None if message.edit_date else message.media_group_id
    if album and not await seen.opens_album(ctx.db, ctx.chat_id, album, message.message_id, text):
        return  # Each photo may carry the same caption.
    outdated = await subjects.answers_to(ctx.db, ctx.chat_id, message.message_id) if message.edit_date else []
    subject, quoted = await _subject(ctx, message, text, called)
    ctx.own_language = detect_language(text)
    ctx.speak(ctx.own_language)
    options = (
        replace(ctx.options, manual=subject.manual) if subject.manual and (quoted or subject.progress) else ctx.options
    )
    if not await replies.take_answers(ctx, subject, text, options, quoted=quoted, called=called):
        topic = Topic(subject.task or "", subject.template) if subject.template is not None else None
        turns = understand(text, options, topic)
        if _continues(turns[0], text, subject):
            ctx.speak(ctx.own_language, subject.language)
        for turn in (one for one in turns if _deserves_answer(ctx, message, one, called, bool(outdated))):
            if isinstance(turn.outcome, NotATask) and not message.text:
                await _ask_for_text(ctx, message)
            else:
                await answering.answer(ctx, turn, options, one_of_many=len(turns) > 1)
    for message_id in outdated:
        await subjects.drop(ctx.db, ctx.chat_id, message_id)
        with best_effort():
            await ctx.bot.delete_message(ctx.chat_id, message_id)


async def _subject(ctx: Context, message: Message, text: str, called: bool) -> tuple[Subject, bool]:
    """What the message may add to, and whether it quotes that rather than follows the bot's last to this person."""
    quoted = _quoted(message)
    if quoted and _is_own(ctx, quoted):
        found = await subjects.of_message(ctx.db, ctx.chat_id, quoted.message_id, ctx.person)
        if found and found != Subject():
            return found, True
        if found is None and not any(map(str.isalpha, text)) and len(text.split()) == 1:
            return Subject(), False  # One number in reply to an announcement answers no task.
    elif quoted and (task := re.sub(r"^/\S+", "", quoted.text or quoted.caption or "").strip()):
        turn = attempt(task, ctx.options)
        if turn.topic and is_clear_task(turn):
            return Subject(turn.topic.task, language=detect_language(task)), called
    if not called or (stands_alone(text, ctx.options) and not ctx.profile.is_asked_value):
        return Subject(), False
    return await subjects.latest(ctx.db, ctx.chat_id, ctx.person, message.message_id) or Subject(), False


def _continues(turn: Turn, text: str, subject: Subject) -> bool:
    topic = turn.topic
    return bool(subject.task is not None and topic and topic.task != text and topic.task.startswith(subject.task))


def _deserves_answer(ctx: Context, message: Message, turn: Turn, called: bool, was_answered: bool) -> bool:
    if message.edit_date and isinstance(turn.outcome, NotATask) and not was_answered:
        return False
    if called or was_answered or is_clear_task(turn):
        return True
    quoted = _quoted(message)
    # «Спасибо» in reply to the bot is chatter too.
    return bool(quoted and _is_own(ctx, quoted) and any(map(str.isdigit, message.text or "")))


def _quoted(message: Message) -> Message | None:
    """In a forum, every message of a topic counts as a reply to the one that opened it."""
    quoted = message.reply_to_message
    return None if quoted is None or quoted.forum_topic_created else quoted


def _is_own(ctx: Context, message: Message) -> bool:
    return message.from_user is not None and message.from_user.id == ctx.bot.id
