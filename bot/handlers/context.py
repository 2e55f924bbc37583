"""What a handler knows about the update in hand, and its ways to answer."""

import hashlib
import logging
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from typing import Any

from aiogram import Bot
from aiogram.enums import ChatMemberStatus
from aiogram.exceptions import TelegramAPIError, TelegramBadRequest
from aiogram.types import BufferedInputFile, CallbackQuery, InlineQuery, Message, ReplyParameters, TelegramObject

from bot.broadcast import Broadcaster
from bot.clock import now
from bot.handlers.buttons import Rows, keyboard
from bot.i18n import Translator, known_language, translator
from bot.settings import Settings
from bot.storage import profiles
from bot.storage.database import Database
from bot.storage.profiles import Profile
from bot.telegram.errors import best_effort, is_routine
from bot.telegram.pictures import Pictures
from bot.workers import Workers
from calc import Edition, Options, Refusal
from calc.model.text import Text, shorten

log = logging.getLogger(__name__)

_TOAST_LIMIT = 200


@dataclass(frozen=True)
class Services:
    settings: Settings
    bot: Bot
    bot_name: str
    db: Database
    workers: Workers
    pictures: Pictures
    broadcaster: Broadcaster


@dataclass
class Context:
    services: Services
    chat_id: int
    person: int | None
    """None for an anonymous admin or a channel: they share one fake user."""
    profile: Profile
    language: str
    message_id: int | None = None
    """The message that was sent, or the one whose button was pressed."""
    thread_id: int | None = None
    query_id: str | None = None
    origin: str = ""
    """The same when an update is handled again, so that what it caused is not done twice."""
    sent_at: int = 0
    """When it was sent, which a stopped bot learns late."""
    own_language: str | None = None
    """What the message's own words show."""
    _acknowledged: bool = False

    @property
    def db(self) -> Database:
        return self.services.db

    @property
    def bot(self) -> Bot:
        return self.services.bot

    @property
    def tr(self) -> Translator:
        return translator(self.language)

    @property
    def private(self) -> bool:
        return self.chat_id == self.person

    @property
    def options(self) -> Options:
        return Options(Edition(self.profile.edition or Edition.GOST), self.profile.class_manual, self.profile.manual)

    @property
    def address(self) -> dict[str, Any]:
        """In a group an answer quotes its question and keeps to its topic."""
        quoted = None
        if self.message_id and not self.private:
            quoted = ReplyParameters(message_id=self.message_id, allow_sending_without_reply=True)
        return {"chat_id": self.chat_id, "message_thread_id": self.thread_id, "reply_parameters": quoted}

    def speak(self, *hints: str | None) -> None:
        """Takes the first language known, unless one is saved."""
        self.language = next(filter(None, (self.profile.language, *hints, self.language)))

    async def acknowledge(self, alert: Text = "") -> None:
        """Stops the button's spinner. Call it before slow work."""
        if self.query_id and not self._acknowledged:
            self._acknowledged = True
            with best_effort():
                text = shorten(self.tr.plain(alert), _TOAST_LIMIT) or None
                await self.bot.answer_callback_query(self.query_id, text, show_alert=bool(text))

    async def refuse(self, reason: Text) -> None:
        if self.query_id and not self._acknowledged:
            await self.acknowledge(reason)
        else:
            await self.say(reason)

    async def say(self, text: Text, rows: Rows = ()) -> Message:
        return await self.send(self.tr.html(text), rows)

    async def send(self, html: str, rows: Rows = ()) -> Message:
        await self.acknowledge()
        return await self.bot.send_message(text=html, reply_markup=keyboard(rows, self.tr), **self.address)

    async def send_pages(self, pages: Sequence[str], rows: Rows = ()) -> list[Message]:
        """The buttons go under the last."""
        return [await self.send(page, rows if number == len(pages) else ()) for number, page in enumerate(pages, 1)]

    async def send_file(self, content: bytes, name: str) -> None:
        await self.bot.send_document(document=BufferedInputFile(content, name), **self.address)

    async def show(self, html: str, rows: Rows = ()) -> None:
        """A menu's next screen takes the place of the one that was pressed."""
        if self.query_id and self.message_id:
            await self.acknowledge()
            try:
                markup = keyboard(rows, self.tr)
                await self.bot.edit_message_text(
                    html, chat_id=self.chat_id, message_id=self.message_id, reply_markup=markup
                )
                return
            except TelegramBadRequest as error:
                if "not modified" in error.message:
                    return
        await self.send(html, rows)

    async def ask(self, prompt: str, target: int, html: str, rows: Rows = ()) -> None:
        """The person's next message goes to the handler of `prompt`."""
        await profiles.open_prompt(self.db, self.chat_id, prompt, target)
        await self.show(html, rows)

    async def is_admin(self) -> bool:
        if self.person is None:
            return False
        try:
            member = await self.bot.get_chat_member(self.chat_id, self.person)
        except TelegramBadRequest:
            return False
        return member.status in (ChatMemberStatus.CREATOR, ChatMemberStatus.ADMINISTRATOR)


async def with_context(
    handler: Callable[[TelegramObject, dict[str, Any]], Awaitable[Any]], event: TelegramObject, data: dict[str, Any]
) -> None:
    """Gives the handlers `ctx`, and shows the user a `Refusal` that one of them raises."""
    assert isinstance(event, Message | CallbackQuery | InlineQuery)
    ctx = data["ctx"] = await _context(event, data["services"])
    moved_on = ctx.query_id or (isinstance(event, Message) and (event.text or "").startswith("/"))
    if ctx.profile.prompt and moved_on:
        await profiles.close_prompt(ctx.db, ctx.chat_id)
    try:
        try:
            await handler(event, data)
        except Refusal as refusal:
            await ctx.refuse(refusal.reason)
    except TelegramAPIError as error:
        if not is_routine(error):
            raise
        log.info("an answer was not delivered: %s", error.message)
    finally:
        await ctx.acknowledge()


async def _context(event: Message | CallbackQuery | InlineQuery, services: Services) -> Context:
    user = event.from_user
    person = user.id if user and not (isinstance(event, Message) and event.sender_chat) else None
    message = event.message if isinstance(event, CallbackQuery) else event if isinstance(event, Message) else None
    chat_id = message.chat.id if message else person or 0
    profile = await profiles.load(services.db, chat_id, person)
    language = profile.language or known_language(user and user.language_code) or services.settings.lang
    ctx = Context(services, chat_id, person, profile, language, message.message_id if message else None)
    ctx.sent_at = event.edit_date or int(event.date.timestamp()) if isinstance(event, Message) else now()
    if isinstance(message, Message) and message.is_topic_message:
        ctx.thread_id = message.message_thread_id
    if isinstance(event, CallbackQuery):
        ctx.query_id, ctx.origin = event.id, f"button {event.id}"
    elif isinstance(event, Message):
        # An edit is a new attempt, so the text is part of the origin. As a hash, it names nobody after /forget.
        source = f"{chat_id} {event.message_id} {event.text or event.caption}"
        ctx.origin = hashlib.blake2b(source.encode(errors="replace"), digest_size=12).hexdigest()
    return ctx
