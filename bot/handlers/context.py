"""What a handler knows about the update in hand, and its ways to answer."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from dataclasses import dataclass, field
from typing import Any, Concatenate, ParamSpec, TypeVar
from weakref import WeakValueDictionary

from aiogram import Bot
from aiogram.exceptions import TelegramBadRequest
from aiogram.types import BufferedInputFile, Message, ReplyParameters

from bot.broadcast import Broadcaster
from bot.handlers.buttons import Rows, keyboard
from bot.i18n import Translator, translator
from bot.settings import Settings
from bot.storage import profiles
from bot.storage.database import Database
from bot.storage.profiles import Profile
from bot.telegram import admins
from bot.telegram.errors import best_effort
from bot.telegram.pictures import Pictures
from bot.telegram.spinner import Spinner
from bot.views.text.commands import addressed
from bot.workers import Workers
from bot.workers.recogniser import Recogniser
from bot.workers.shared import Shared
from calc import Edition, Options, Refusal
from calc.dialogue.turns import Turn, attempt
from calc.model.text import Msg, Text

P = ParamSpec("P")
T = TypeVar("T")

_LARGEST_FILE_MB = 50
_SECONDS_AN_ACTION_SHOWS = 4


@dataclass(frozen=True)
class Services:
    settings: Settings
    bot: Bot
    bot_name: str
    db: Database
    workers: Workers
    recogniser: Recogniser
    answers: Shared
    reports: Shared
    pictures: Pictures
    broadcaster: Broadcaster
    reading_locks: WeakValueDictionary[int, asyncio.Lock] = field(default_factory=WeakValueDictionary)
    """By the person whose files are being read."""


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
    direct_topic_id: int | None = None
    """Set in the chat of a channel's direct messages."""
    spinner: Spinner | None = None
    """Set for a press of a button."""
    origin: str = ""
    """The same when an update is handled again, so that what it caused is not done twice."""
    sent_at: int = 0
    """When it was sent, which a stopped bot learns late."""
    own_language: str | None = None
    """What the message's own words show."""
    trails_album: bool = False
    """An earlier message of the same album has had the reply that is due to all of it."""
    trails_batch: bool = False
    """Likewise of those that came together. A page that comes after the others is still to be read."""
    is_handed_in: bool = False
    """Its file is kept for the teacher, and only its caption is left to read."""
    offer: Rows = ()
    """The buttons that hand its file in."""
    is_offered: bool = False
    """The student has been asked whether to hand its file in."""
    is_called: bool = False
    """The message is surely meant for the bot."""
    telegram_name: str = ""

    @property
    def db(self) -> Database:
        return self.services.db

    @property
    def bot(self) -> Bot:
        return self.services.bot

    @property
    def workers(self) -> Workers:
        return self.services.workers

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
        topic = {"message_thread_id": self.thread_id, "direct_messages_topic_id": self.direct_topic_id}
        return {"chat_id": self.chat_id, "reply_parameters": quoted, **topic}

    async def attempt(self, text: str, options: Options) -> Turn:
        return await self.services.answers.run(attempt, text, options)

    async def read(self, job: Callable[Concatenate[Database, P], Awaitable[T]], *args: P.args, **kwargs: P.kwargs) -> T:
        """In a worker, as its rows may be many."""
        return await self.workers.run(self.db.reading(job), *args, **kwargs)

    def speak(self, *hints: str | None) -> None:
        """Takes the first language known, unless one is saved."""
        self.language = next(filter(None, (self.profile.language, *hints, self.language)))

    async def acknowledge(self) -> None:
        """Stops the button's spinner. Call it before slow work.

        A group may refuse the answer, so there the spinner is kept a moment, for an alert that says so.
        """
        if self.spinner and self.private:
            await self.spinner.stop()
        elif self.spinner:
            self.spinner.stop_soon()

    async def tell(self, text: Text) -> None:
        """In an alert, while there is a spinner to show it by."""
        if not (self.spinner and await self.spinner.stop(self.tr.plain(text))):
            await self.say(text)

    async def say(self, text: Text, rows: Rows = ()) -> Message:
        return await self.send(self.tr.html(text), rows)

    async def send(self, html: str, rows: Rows = ()) -> Message:
        await self.acknowledge()
        return await self.bot.send_message(text=self._fit(html), reply_markup=keyboard(rows, self.tr), **self.address)

    async def send_pages(self, pages: Sequence[str], rows: Rows = ()) -> list[Message]:
        """The buttons go under the last."""
        return [await self.send(page, rows if number == len(pages) else ()) for number, page in enumerate(pages, 1)]

    def making_file(self) -> AbstractAsyncContextManager[None]:
        return self.acting("upload_document")

    @asynccontextmanager
    async def acting(self, action: str) -> AsyncIterator[None]:
        """Meanwhile the chat shows that an answer is on its way."""

        async def show() -> None:
            while not self.direct_topic_id:  # Direct messages have no such status.
                with best_effort():
                    await self.bot.send_chat_action(self.chat_id, action, message_thread_id=self.thread_id)
                await asyncio.sleep(_SECONDS_AN_ACTION_SHOWS)

        await self.acknowledge()
        showing = asyncio.create_task(show())
        try:
            yield
        finally:
            showing.cancel()

    async def send_file(self, content: bytes, name: str, caption: Text = "", rows: Rows = ()) -> None:
        if len(content) > _LARGEST_FILE_MB * 10**6:
            raise Refusal(Msg("This file is larger than Telegram lets me send: {limit} MB.", limit=_LARGEST_FILE_MB))
        under: dict[str, Any] = {"caption": self.tr.html(caption) or None, "reply_markup": keyboard(rows, self.tr)}
        await self.bot.send_document(document=BufferedInputFile(content, name), **under, **self.address)

    async def show(self, html: str, rows: Rows = ()) -> None:
        """A menu's next screen takes the place of the one that was pressed."""
        if self.spinner and self.message_id:
            await self.acknowledge()
            try:
                markup = keyboard(rows, self.tr)
                await self.bot.edit_message_text(
                    self._fit(html), chat_id=self.chat_id, message_id=self.message_id, reply_markup=markup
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
        """Raises `Refusal` where Telegram will not tell."""
        found = self.person is not None and await admins.is_admin(self.bot, self.chat_id, self.person)
        if found is None:
            raise Refusal(Msg("Telegram does not show me this chat's admins. Make me an admin, and try again."))
        return found

    def _fit(self, html: str) -> str:
        return html if self.private else addressed(html, self.services.bot_name)
