"""/settings and /forget: what the bot keeps about a person or a group."""

from aiogram import Router
from aiogram.filters import Command
from aiogram.types import CallbackQuery, Message

from bot.classroom import farewells
from bot.handlers import uploads
from bot.handlers.buttons import CANCEL, ForgetButton, SettingButton, outdated, ticked
from bot.handlers.classroom.access import require_private
from bot.handlers.context import Context
from bot.i18n import LANGUAGE_NAMES, known_language
from bot.storage import classes, profiles
from bot.views.text import markup
from calc import Edition, Refusal
from calc.model.text import Msg, Text, shorten

_CHOICES: dict[str, dict[str, Text]] = {
    "language": {"": Msg("Automatic"), **LANGUAGE_NAMES},
    "edition": {Edition.GOST: Msg("GOST / DSTU"), Edition.ISO: "ISO 286:2010"},
}


def router() -> Router:
    routes = Router(name="preferences")
    routes.message.register(on_settings, Command("settings"))
    routes.message.register(on_forget, Command("forget"))
    routes.callback_query.register(on_setting, SettingButton.filter())
    routes.callback_query.register(on_forget_button, ForgetButton.filter())
    return routes


async def on_settings(message: Message, ctx: Context) -> None:
    await _show_settings(ctx)


async def on_setting(query: CallbackQuery, callback_data: SettingButton, ctx: Context) -> None:
    name, value = callback_data.name, callback_data.value
    if value not in _CHOICES[name]:
        raise outdated()
    if not (ctx.private or await ctx.is_admin()):
        raise Refusal(Msg("Only this chat's admins change its settings. Your own are in a private chat with me."))
    await profiles.choose(ctx.db, ctx.chat_id, name, value or None)
    if name == "language":
        ctx.language = value or known_language(query.from_user.language_code) or ctx.services.settings.lang
    await _show_settings(ctx)


async def _show_settings(ctx: Context) -> None:
    saved = await profiles.load(ctx.db, ctx.chat_id, None)
    languages = [
        (ticked(label, key == (saved.language or "")), SettingButton(name="language", value=key))
        for key, label in _CHOICES["language"].items()
    ]
    editions = [
        (ticked(label, key == (saved.edition or Edition.GOST)), SettingButton(name="edition", value=key))
        for key, label in _CHOICES["edition"].items()
    ]
    title = Msg("Your settings") if ctx.private else Msg("This chat's settings")
    explanation = Msg(
        "Language: «Automatic» follows the words of each message, or else Telegram's language.\n\n"
        "Edition: GOST and DSTU round an odd js7 to js11 down to whole micrometres; ISO does not."
    )
    await ctx.show(f"{markup.bold(ctx.tr.html(title))}\n\n{ctx.tr.html(explanation)}", [languages, editions])


async def on_forget(message: Message, ctx: Context) -> None:
    require_private(ctx)
    lines = [
        Msg(
            "Delete your settings, questions, score and title page, and your name and marks in all classes? "
            "This cannot be undone."
        )
    ]
    if await classes.with_work(ctx.db, ctx.chat_id):
        lines.append(Msg("Your teachers will be told that your marks are gone."))
    if taught := await classes.taught_by(ctx.db, ctx.person):
        titles = shorten(", ".join(room.title for room in taught), 1000)
        lines.append(
            Msg("Those of your classes that have no other teacher go too, with all their marks: {list}", list=titles)
        )
    buttons = [(Msg("Yes, delete"), ForgetButton(confirmed=True)), (CANCEL, ForgetButton(confirmed=False))]
    await ctx.send("\n\n".join(map(ctx.tr.html, lines)), [buttons])


async def on_forget_button(query: CallbackQuery, callback_data: ForgetButton, ctx: Context) -> None:
    person = require_private(ctx)
    if callback_data.confirmed:
        await uploads.wait(ctx)  # Or its text would be kept afterwards.
        await farewells.forget(ctx.db, person)
        ctx.services.broadcaster.wake()
    await ctx.show(ctx.tr.html(Msg("Your data is deleted.") if callback_data.confirmed else Msg("Cancelled.")))
