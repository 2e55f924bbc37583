"""What a printed page adds to a task: its number, its running head, and notation stacked in several lines."""

import re

_NUMBER = re.compile(r"[-—– ]*[0-9]{1,3}(?:\* ?[0-9]{0,3})?[-—– ]*")
_HEAD = re.compile(
    r"(?i)(?:[0-9]{1,3}\s+)?(?:глава|розділ|раздел|продолжение|продовження|окончание|закінчення)\b[^=Ø±]{0,60}"
    r"|[^=Ø±]{0,50}(?:сборник|збірник|пособие|посібник|практикум|методичні|методические)[^=Ø±:]{0,50}"
)
_NUMBERED_HEAD = re.compile(
    r"(?i)(.{0,30}(?:работа|робота|посадки|взаимозамен|взаємозамін|метролог)[^=Ø±:]{0,40}?)\s{3,}[0-9]{1,3}"
)
_DEVIATION = r"(?:[+-] ?[0-9OО][.,][0-9OОЗl]{1,4}|0)"
_AROUND = re.compile(rf"(?m)^({_DEVIATION})\n(.*[0-9OО](?: ?мм)?)\n({_DEVIATION})(?![0-9.,]*[0-9])")
_THREAD_FIT = re.compile(r"(?<=-)\n?([3-9][EFGHН](?:[3-9][EFGHН])?)\n(?:[-_‾ ]+\n)?(?=[3-9][d-h])")
_FIT = re.compile(r"(?<=[0-9 ])([A-ZНКМР]{1,2}[0-9]{1,2})\n[-_‾̅ ]+\n(?=[a-z]{1,2}[0-9])")
_SHORTEST_PAGE = 45


def without_margins(lines: list[str]) -> list[str]:
    """A number on a line of its own is the page's beside a running head, between dashes, or inside a broken word."""
    if len(lines) < 2 or sum(map(len, lines)) < _SHORTEST_PAGE:
        return lines
    lines = [found[1] if (found := _NUMBERED_HEAD.fullmatch(one.strip())) else one for one in lines if one.strip()]
    heads = [_HEAD.fullmatch(one.strip()) is not None and not re.search("[A-Za-z][0-9]|мм", one) for one in lines]
    kept: list[str] = []
    for at, line in enumerate(one.strip() for one in lines):
        is_framed = "*" in line or (line[0] in "-—–" and line[-1] in "-—–")
        is_in_word = bool(kept) and re.search(r"[^\W\d]-\s*$", kept[-1]) is not None
        is_page = _NUMBER.fullmatch(line) and (is_framed or is_in_word or any(heads[max(at - 1, 0) : at + 2]))
        kept += [] if heads[at] or is_page else [lines[at]]
    return kept


def unstacked(text: str) -> str:
    """
    >>> unstacked("-0,020\\nØ25\\n-0,041"), unstacked("M20-\\n6H\\n6g")
    ('Ø25 -0,020 -0,041', 'M20-6H/6g')
    """
    return _FIT.sub(r"\1/", _THREAD_FIT.sub(r"\1/", _AROUND.sub(r"\2 \1 \3", text)))
