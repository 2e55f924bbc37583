r"""Word's EQ fields, such as `\f(H7;s6)`: the way to set a fraction before there was an equation editor."""

import re
from collections import deque

from bot.lists.formats.typeset import Level, Piece, fraction, stack, written
from bot.lists.grid import STRUCK, UNREADABLE

# Arguments are divided by a semicolon or a comma, by the system's locale, so a decimal number is one token.
_SWITCHES = r"(?:\\[A-Za-z]{1,2} ?(?:-?[0-9]+|\\[^A-Za-z])? ?)+\("
_TOKEN = re.compile(rf"(?s){_SWITCHES}|\\.|(?<!\w)[0-9]+,[0-9]+|{STRUCK}|.")
# Its switches nest, and so does the reading.
_MOST_BRACKETS, _LONGEST = 50, 2000


def pieces(instruction: str) -> list[Piece]:
    r"""
    >>> written(pieces(r"Ø55\f(H7;s6)")), written(pieces(r"40\o\al(\s\up6(+0,025),\s\do4(+0,009))"))
    ('Ø55H7/s6', '40(+0,025 +0,009)')
    """
    if len(instruction) > _LONGEST or instruction.count("(") > _MOST_BRACKETS:
        return [(Level.LINE, UNREADABLE)]
    tokens = deque(_TOKEN.findall(re.sub(r"\\\* ?[A-Za-z]+", "", instruction).strip()))
    found = _until(tokens, ())
    return found or [(Level.LINE, UNREADABLE)]


def _until(tokens: deque[str], ends: tuple[str, ...]) -> list[Piece]:
    found: list[Piece] = []
    depth = 0
    while tokens and (depth or tokens[0] not in ends):
        token = tokens.popleft()
        if len(token) > 2 and token.endswith("("):
            found += _switch(token.lower(), _arguments(tokens))
        else:
            depth += (token == "(") - (token == ")")
            found.append((Level.LINE, token.removeprefix("\\")))
    return found


def _arguments(tokens: deque[str]) -> list[list[Piece]]:
    arguments = [_until(tokens, (";", ",", ")"))]
    while tokens and tokens.popleft() != ")":
        arguments.append(_until(tokens, (";", ",", ")")))
    return arguments


def _switch(switch: str, arguments: list[list[Piece]]) -> list[Piece]:
    texts = [written(one) for one in arguments]
    match switch[1], len(arguments):
        case "f", 2:
            return fraction(*texts)
        case "s", 1:
            return [(Level.LOWERED if "\\do" in switch else Level.RAISED, texts[0])]
        case "s" | "a", _:
            return stack(texts)
        case "o" | "x", _:
            return [piece for one in arguments for piece in one]
        case "b", 1:
            return [(Level.LINE, "("), *arguments[0], (Level.LINE, ")")]
    return [(Level.LINE, UNREADABLE)]
