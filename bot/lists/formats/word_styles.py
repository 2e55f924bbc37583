"""A Word run's properties, from the document's defaults, its table's, paragraph's and own styles, and itself."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple, TypeAlias
from xml.etree.ElementTree import Element

from bot.lists.formats import looks
from bot.lists.formats.archives import is_on, points, setting
from bot.lists.formats.looks import Look
from bot.lists.formats.typeset import Level

Properties: TypeAlias = Mapping[str, str]

# Each sort of style that has one of these turns it over: capitals within capitals are plain (ECMA-376, 17.7.3).
_TOGGLES = ("caps", "smallCaps", "strike", "vanish")
_USED = frozenset({*_TOGGLES, "dstrike", "vertAlign", "position", "rFonts"})
# In points. Less than this only evens out a line.
_LEAST_SHIFT = 2
_LONGEST_CHAIN = 32
# The bits of `tblLook`, which older files have in place of its attributes.
_BITS = {
    "firstRow": 0x20,
    "lastRow": 0x40,
    "firstColumn": 0x80,
    "lastColumn": 0x100,
    "noHBand": 0x200,
    "noVBand": 0x400,
}
_USUAL_BITS = 0x4A0


class InTable(NamedTuple):
    style: str | None
    regions: tuple[str, ...]
    """Such as `firstRow`, with the strongest last."""


class Styles:
    def __init__(self, root: Element) -> None:
        styles = root.findall("style")
        self._styles = {one.get("styleId"): one for one in styles}
        self._usual = {one.get("type"): one.get("styleId") for one in styles if is_on(one.get("default"))}
        self._defaults = _own(root.find("docDefaults/rPrDefault/rPr"))
        self._inherited, self._stated = cache(self._inherit), cache(self._state)
        self.numbered = cache(self._numbered)

    def look(self, own: Element | None, paragraph: str | None, table: InTable | None) -> Look:
        """Of a run or a paragraph's mark, whose properties are `own`."""
        found = self._inherited(None if own is None else setting(own, "rStyle"), paragraph, table)
        found = {**found, **_own(own)}
        level, shift = looks.alignment(found.get("vertAlign")), points(found.get("position"), 0.5) or 0
        if level is Level.LINE and abs(shift) >= _LEAST_SHIFT:
            level = Level.RAISED if shift > 0 else Level.LOWERED
        on = {name for name, value in found.items() if is_on(value)}
        left_out = looks.cause(is_hidden="vanish" in on, is_struck="strike" in on or "dstrike" in on)
        return Look(level, left_out, "caps" in on or "smallCaps" in on, found.get("rFonts", ""))

    def _numbered(self, name: str | None) -> tuple[str | None, str | None, str | None]:
        """The list and the level that a style gives its paragraphs, and the style that names the list."""
        chain = list(self._chain("paragraph", name))
        depth = next(filter(None, (setting(one, "pPr/numPr/ilvl") for one in chain)), None)
        lists = ((own, depth, one.get("styleId")) for one in chain if (own := setting(one, "pPr/numPr/numId")))
        return next(lists, (None, depth, None))

    def _chain(self, kind: str, name: str | None) -> Iterator[Element]:
        """The style, and then those that it is based on."""
        name = name if name in self._styles else self._usual.get(kind)
        for _ in range(_LONGEST_CHAIN):
            if name is None or name not in self._styles:
                return
            yield self._styles[name]
            name = setting(self._styles[name], "basedOn")

    def _state(self, kind: str, name: str | None, regions: Sequence[str] = ()) -> Properties:
        chain = list(self._chain(kind, name))[::-1]
        parts = [part for style in chain for part in style.findall("tblStylePr")] if regions else []
        sources = [*chain, *(part for region in regions for part in parts if part.get("type") == region)]
        return {key: value for one in sources for key, value in _own(one.find("rPr")).items()}

    def _inherit(self, character: str | None, paragraph: str | None, table: InTable | None) -> Properties:
        layers = [
            self._stated("table", *table) if table else {},
            self._stated("paragraph", paragraph),
            self._stated("character", character),
        ]
        found = {key: value for layer in (self._defaults, *layers) for key, value in layer.items()}
        for name in _TOGGLES:
            if count := sum(is_on(layer.get(name)) for layer in layers):
                found[name] = "1" if count % 2 or is_on(self._defaults.get(name)) else "0"
        return found


def _own(properties: Element | None) -> dict[str, str]:
    used = (one for one in (() if properties is None else properties) if one.tag in _USED)
    return {one.tag: value for one in used if (value := _value(one)) is not None}


def _value(one: Element) -> str | None:
    return one.get("ascii", one.get("asciiTheme")) if one.tag == "rFonts" else one.get("val", "")


def in_table(properties: Element, row: int, rows: int, column: int, columns: int) -> InTable:
    """A table's style formats its first row, its last column and so on, as far as the table lets it."""
    look = properties.find("tblLook")
    stated = {} if look is None else look.attrib
    try:
        bits = int(stated.get("val", "0"), 16) if stated else _USUAL_BITS
    except ValueError:
        bits = _USUAL_BITS
    on = {name for name, bit in _BITS.items() if (is_on(stated[name]) if name in stated else bits & bit)}
    top, bottom = "firstRow" in on and row == 0, "lastRow" in on and row == rows - 1
    left, right = "firstColumn" in on and column == 0, "lastColumn" in on and column == columns - 1
    regions = {
        "wholeTable": True,
        f"band{(column - ('firstColumn' in on)) % 2 + 1}Vert": "noVBand" not in on and not (left or right),
        f"band{(row - ('firstRow' in on)) % 2 + 1}Horz": "noHBand" not in on and not (top or bottom),
        "firstCol": left,
        "lastCol": right,
        "firstRow": top,
        "lastRow": bottom,
        "nwCell": top and left,
        "neCell": top and right,
        "swCell": bottom and left,
        "seCell": bottom and right,
    }
    return InTable(setting(properties, "tblStyle"), tuple(name for name, applies in regions.items() if applies))
