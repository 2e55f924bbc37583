"""«Когда дедлайн?», in private or in a class's chat."""

import re

from bot.classroom import texts
from bot.handlers.context import Context
from bot.storage import assignments, classes
from bot.views.text import markup
from calc.model.text import Msg

_DEADLINE = r"(?:д[еэ]длайн|deadline|срок|термін|строк\b)\w*(?: [сз]дач\w)?"
_WHEN = r"когда|коли|как(?:ой|ого|ие|ому)|як(?:ий|ого|і)|ск[оі]льк[оиі]\w*|доки|котро\w+"
_ABOUT = rf"{_DEADLINE}|\b[сз]да(?:ва|ч|т|[её]м)|контрольн|остало|лишило"
_QUESTION = re.compile(rf"(?is)(?=.*\b(?:{_WHEN})\b).*(?:{_ABOUT})|\W*{_DEADLINE}\W*$")
_LONGEST_QUESTION = 120
_SHOWN = 10


def is_asked(ctx: Context, text: str) -> bool:
    return bool(ctx.profile.in_class and len(text) <= _LONGEST_QUESTION and _QUESTION.match(text))


async def tell(ctx: Context) -> None:
    """A class's chat hears of its own class, and of nobody's own deadline."""
    bound = [] if ctx.private else await classes.bound_to(ctx.db, ctx.chat_id)
    blocks = []
    for room in bound or await classes.attended_by(ctx.db, ctx.person):
        student = await classes.membership(ctx.db, room.id, ctx.person) if ctx.private else None
        for one in await assignments.of_class(ctx.db, room.id):
            deal = await assignments.deal_to(ctx.db, one.id, student.id) if student and one.state == "open" else None
            if one.is_open_for(deal) or one.state == "scheduled":
                terms = texts.dates(one, room, ctx.tr, deal) or [Msg("No deadline")]
                blocks.append(markup.lines([texts.heading(one, room, ctx.tr), *map(ctx.tr.html, terms), ""]) + "\n")
    await ctx.send_pages(markup.pages(blocks[-_SHOWN:] or [ctx.tr.html(Msg("No assignment is open now."))]))
