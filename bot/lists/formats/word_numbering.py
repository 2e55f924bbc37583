"""Word's automatic numbers, which are not in a paragraph's text."""

import re
from xml.etree.ElementTree import Element

from bot.lists.formats.archives import setting, whole

_LETTERS = "абвгдежзиклмн"


class Numbering:
    def __init__(self, definitions: Element | None) -> None:
        root = Element("numbering") if definitions is None else definitions
        self._lists = {one.get("numId"): one for one in root.findall("num")}
        self._levels = {
            (scheme.get("abstractNumId"), whole(level.get("ilvl"), 0)): level
            for scheme in root.findall("abstractNum")
            for level in scheme.findall("lvl")
        }
        self._counts: dict[str | None, dict[int, int]] = {}
        self._begun: set[tuple[str | None, int]] = set()

    def next_mark(self, paragraph: Element) -> str:
        """Such as «3.», «б)» or «Вариант 3». Empty for a bullet and for an ordinary paragraph."""
        name, depth = setting(paragraph, "pPr/numPr/numId"), whole(setting(paragraph, "pPr/numPr/ilvl"), 0)
        if name not in self._lists:
            return ""
        scheme = setting(self._lists[name], "abstractNumId")
        level = self._levels.get((scheme, depth))
        if level is None or (style := setting(level, "numFmt") or "") in ("bullet", "none"):
            return ""
        # Lists of one scheme count on together, unless one is told to start again.
        counts = {outer: number for outer, number in self._counts.get(scheme, {}).items() if outer <= depth}
        restart = setting(self._lists[name], f"lvlOverride[@ilvl='{abs(depth)}']/startOverride")
        if restart and (name, depth) not in self._begun:
            counts[depth] = whole(restart, 1)
        else:
            counts[depth] = counts[depth] + 1 if depth in counts else whole(setting(level, "start"), 1)
        self._begun.add((name, depth))
        self._counts[scheme] = counts
        if "Letter" in style or "russian" in style or depth:
            return f"{_LETTERS[(counts[depth] - 1) % len(_LETTERS)]})"
        return re.sub("%[0-9]", str(counts[depth]), (setting(level, "lvlText") or "%1.")[:40])
