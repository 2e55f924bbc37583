"""Word's text boxes: those that hold a list's text, and those that are part of a picture or of a line."""

import re
from xml.etree.ElementTree import Element

from bot.lists.formats.archives import is_on, nearest

_GROUPS = ("wgp", "wpc", "group")
_FRAGMENT = re.compile(r"[-−–+±/(0]|(?![MМØøФ])[^\W\d]{1,2}[0-9]|[0-9.,]+$")


def with_text(drawing: Element) -> list[Element]:
    """None of a sketch, whose boxes are its labels."""
    boxes = [one for one in nearest(drawing, "txbxContent") if _text(one)]
    is_sketch = any(one.tag in _GROUPS for one in drawing.iter()) and all(len(list(one.iter("p"))) < 2 for one in boxes)
    return [] if is_sketch else boxes


def is_hidden(drawing: Element) -> bool:
    shapes = (one for one in nearest(drawing, "docPr", "shape", "rect", "txbxContent"))
    return any(is_on(one.get("hidden")) or "visibility:hidden" in one.get("style", "") for one in shapes)


def is_fragment(box: Element) -> bool:
    """Such as deviations, floated beside their size. Where they fall in the line is not known."""
    text = _text(box)
    return len(text) < 30 and _FRAGMENT.match(text) is not None


def _text(box: Element) -> str:
    return "".join(one.text or "" for one in box.iter("t")).strip()
