"""/variant: the manual, the work and the number, by buttons."""

from aiogram import Router
from aiogram.types import CallbackQuery

from bot.handlers import answering
from bot.handlers.buttons import BACK, Button, VariantButton, grid, outdated, paged
from bot.handlers.context import Context
from bot.views.text.help import work_names
from calc.course import variants
from calc.model.text import Msg
from calc.standards.sources import MANUALS


def router() -> Router:
    routes = Router(name="variants")
    routes.callback_query.register(on_button, VariantButton.filter())
    return routes


async def open_menu(ctx: Context) -> None:
    await _step(ctx, VariantButton(manual=ctx.profile.manual or ctx.profile.class_manual or ""))


async def on_button(query: CallbackQuery, callback_data: VariantButton, ctx: Context) -> None:
    await _step(ctx, callback_data)


async def _step(ctx: Context, chosen: VariantButton) -> None:
    manual, tr = chosen.manual, ctx.tr
    if not manual:
        manuals = [(name, VariantButton(manual=key)) for key, name in MANUALS.items()]
        await ctx.show(tr.html(Msg("Which manual? You can also write `variant 12 nkhti`.")), [manuals])
        return
    works = work_names(manual)
    numbers = variants.variant_numbers(manual, chosen.work or None)
    if not numbers or (chosen.number and chosen.number not in numbers):
        raise outdated()
    other_manual: Button = (Msg("« Another manual"), VariantButton())
    if chosen.work is None and len(works) > 1:
        buttons = [(name, VariantButton(manual=manual, work=work)) for work, name in works.items()]
        rows = [*grid(buttons, 1), [(Msg("The whole variant"), VariantButton(manual=manual, work=0))], [other_manual]]
        await ctx.show(tr.html(Msg("{manual}: which work?", manual=MANUALS[manual])), rows)
    elif not chosen.number:
        choices = [(number, chosen.model_copy(update={"number": number})) for number in numbers]
        back = (BACK, VariantButton(manual=manual)) if len(works) > 1 else other_manual
        question = Msg("{manual}: which variant?", manual=MANUALS[manual])
        if manual == "lab4":
            question = Msg("Lab 4: what are the last two digits of your record book?")
        await ctx.show(tr.html(question), [*paged(choices, chosen, "page", width=7, size=35), [back]])
    else:
        request = f"variant {chosen.number} {manual}" + (f" work {chosen.work}" if chosen.work else "")
        await answering.solve(ctx, request, ctx.options)
