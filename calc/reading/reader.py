"""Reading a message, once."""

import re
from dataclasses import replace
from functools import lru_cache

from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.reading.binding import bind
from calc.reading.corrections import corrections
from calc.reading.lexer import lex
from calc.reading.mending import mend
from calc.reading.mentions import Mention
from calc.reading.relations import paraphrase
from calc.reading.scopes import Scopes
from calc.reading.settling import settle
from calc.reading.statement import Statement
from calc.reading.tidy import tidy

MAX_LENGTH = 4096
MAX_LINES = 200
MAX_NUMBERS = 250
_MOST_PARAPHRASES = 3
_NUMBER = re.compile("[0-9]+(?:[.,][0-9]+)?")


@lru_cache(maxsize=64)
def read(text: str) -> Statement:
    """
    >>> [sorted(one.likeliest) for one in read("нагрузка 2 кН, шестого класса").data]
    [['load', 'radial_load'], ['class']]
    """
    require_within_limits(text)
    mended, repairs = mend(tidy(text), is_printed="-\n" in text)
    scopes, edits = corrections(mended, _scan)
    statement = bind(scopes)
    for _ in range(_MOST_PARAPHRASES):
        if (found := paraphrase(statement)) is None:
            break
        repairs.append((statement.text[found.start : found.end], found.text.rstrip(",")))
        plain = statement.text[: found.start] + found.text + statement.text[found.end :]
        statement = bind(Scopes(plain, _scan(plain)))
    return replace(statement, repairs=tuple(repairs), corrections=tuple((one.old, one.new) for one in edits))


def _scan(text: str) -> list[Mention]:
    return settle(text, lex(text))


def require_within_limits(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise Refusal(Msg("A task may be up to {limit} characters long.", limit=MAX_LENGTH))
    if sum(1 for line in text.splitlines() if line.strip()) > MAX_LINES:
        raise Refusal(Msg("A message may have up to {limit} lines.", limit=MAX_LINES))
    if len(_NUMBER.findall(text)) > MAX_NUMBERS:
        raise Refusal(Msg("A message may have up to {limit} numbers. Send it in parts.", limit=MAX_NUMBERS))
