"""Word's automatic numbers, which are not in a paragraph's text."""

import re
from xml.etree.ElementTree import Element

from bot.lists.formats.archives import is_on, setting, whole
from bot.lists.formats.word_styles import Styles

_LETTERS = "абвгдежзиклмн"
_LEVELS = 9


class Numbering:
    def __init__(self, root: Element, styles: Styles) -> None:
        self._styles = styles
        schemes = {one.get("abstractNumId"): one for one in root.findall("abstractNum")}
        by_style = {name: key for key, one in schemes.items() if (name := setting(one, "styleLink"))}
        # A scheme may only point to a list style, which another scheme defines.
        real = {key: by_style.get(setting(one, "numStyleLink") or "", key) for key, one in schemes.items()}
        self._levels = {key: _by_depth(one, "lvl") for key, one in schemes.items()}
        self._lists = {
            one.get("numId"): (real.get(setting(one, "abstractNumId")), _by_depth(one, "lvlOverride"))
            for one in root.findall("num")
        }
        self._counts: dict[str | None, dict[int, int]] = {}
        self._begun: set[tuple[str | None, int]] = set()

    def next_mark(self, paragraph: Element) -> str:
        """Such as «3.», «б)» or «Вариант 3». Empty for a bullet and for an ordinary paragraph."""
        name, stated, style = self._styles.numbered(setting(paragraph, "pPr/pStyle"))
        name = setting(paragraph, "pPr/numPr/numId") or name
        if name is None or name not in self._lists:
            return ""
        scheme, overrides = self._lists[name]
        levels = self._levels.get(scheme, {}) | {
            depth: own for depth, one in overrides.items() if (own := one.find("lvl")) is not None
        }
        linked = next((depth for depth, one in levels.items() if style and setting(one, "pStyle") == style), None)
        depth = whole(setting(paragraph, "pPr/numPr/ilvl"), whole(stated, 0) if linked is None else linked)
        if depth not in levels:
            return ""
        # Lists of one scheme count on together, unless one is told to start again.
        counts = {outer: number for outer, number in self._counts.get(scheme, {}).items() if outer <= depth}
        restart = setting(overrides[depth], "startOverride") if depth in overrides else None
        if restart and (name, depth) not in self._begun:
            counts[depth] = whole(restart, 1)
        else:
            counts[depth] = counts[depth] + 1 if depth in counts else whole(setting(levels[depth], "start"), 1)
        self._begun.add((name, depth))
        self._counts[scheme] = counts
        return _mark(levels[depth], depth, counts)


def _by_depth(parent: Element, tag: str) -> dict[int, Element]:
    return {depth: one for one in parent.findall(tag) if 0 <= (depth := whole(one.get("ilvl"), 0)) < _LEVELS}


def _mark(level: Element, depth: int, counts: dict[int, int]) -> str:
    """An item within an item is a variant's task, however it is marked, unless its mark has words."""
    style, pattern = setting(level, "numFmt") or "", (setting(level, "lvlText") or f"%{depth + 1}.")[:40]
    is_worded = re.search(r"[^\W\d]{2}", pattern) is not None
    if style == "bullet" or (style == "none" and not is_worded) or is_on(setting(level, "rPr/vanish")):
        return ""
    if not is_worded and ("Letter" in style or "russian" in style or len(counts) > 1):
        return f"{_LETTERS[(counts[depth] - 1) % len(_LETTERS)]})"
    return re.sub("%([0-9])", lambda found: "" if style == "none" else str(counts.get(int(found[1]) - 1, 1)), pattern)
