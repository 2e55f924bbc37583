"""Binding a class to a group chat. It takes one person who is both its teacher and the chat's admin."""

from aiogram.types import CallbackQuery, Message

from bot.classroom import texts
from bot.handlers.buttons import BindButton, grid
from bot.handlers.classroom.access import open_classes, require_open, taught_class
from bot.handlers.context import Context
from bot.storage import classes
from calc import Refusal
from calc.model.text import Msg


async def on_bind(message: Message, ctx: Context) -> None:
    await _require_admin(ctx)
    rooms = await open_classes(ctx)
    if not rooms:
        raise Refusal(Msg("You teach no open class. Create one in a private chat with me: /newclass"))
    if len(rooms) == 1:
        await bind(ctx, rooms[0].id)
    else:
        await ctx.say(
            Msg("Which class is this chat for?"),
            grid(((room.title, BindButton(class_id=room.id)) for room in rooms), 1),
        )


async def on_button(query: CallbackQuery, callback_data: BindButton, ctx: Context) -> None:
    await bind(ctx, callback_data.class_id)


async def bind(ctx: Context, class_id: int) -> None:
    await _require_admin(ctx)
    room = await taught_class(ctx, class_id)
    require_open(room)
    await classes.change(ctx.db, room.id, chat_id=ctx.chat_id, thread_id=ctx.thread_id)
    text = Msg(
        "The class is bound to this chat. Students join here: {link}", link=texts.join_link(ctx.services.bot_name, room)
    )
    await ctx.show(texts.titled(room, ctx.tr, text))


async def _require_admin(ctx: Context) -> None:
    if ctx.private or ctx.direct_topic_id:
        raise Refusal(Msg("Add me to the group chat and send `/bind@{name}` there.", name=ctx.services.bot_name))
    if ctx.person is None:
        raise Refusal(Msg("I cannot tell who an anonymous admin is. Send the command under your own name."))
    if not await ctx.is_admin():
        raise Refusal(Msg("Only an admin of this chat can bind a class to it."))
