"""The zipped XML that office files are made of, read within the limits."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from bot.lists.limits import MAX_ATTRIBUTES, MAX_TAGS, MAX_UNPACKED_MB, TOO_INTRICATE, TOO_LARGE, WRONG_FORMAT
from calc import Refusal

# zipfile says NotImplementedError of an unknown version or flag, and ValueError of a bad name or offset.
_DAMAGED_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError)
_ENCRYPTED = 1
# The readers recurse. Tables nested ten deep take a third of this.
_DEEPEST = 100
_LONGEST_TAG = 1 << 20
_MOST_NAMES = 5000
_POINTS = {"pt": 1, "pc": 12, "in": 72, "cm": 28.35, "mm": 2.835}
_LENGTH = re.compile(r"(-?[0-9]+(?:\.[0-9]*)?)([a-z]*)")


class Archive:
    """A part is unpacked only when it is asked for, and all that are asked for share the limits."""

    def __init__(self, content: bytes) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except _DAMAGED_ZIP:
            raise Refusal(WRONG_FORMAT) from None
        if sum(entry.file_size for entry in self._zip.infolist()) > MAX_UNPACKED_MB << 20:
            raise Refusal(TOO_LARGE)
        self.entries = {entry.filename.replace("\\", "/").lower(): entry for entry in self._zip.infolist()}
        self._tags = self._attributes = 0

    def part(self, name: str) -> Element:
        """Empty where there is none. Names lose their namespaces, which differ between Strict and ordinary files."""
        entry = self.entries.get(name.lower())
        if entry is None:
            return Element("")
        content = self.unpacked(entry)
        # Text after an empty element takes as much memory as another tag.
        tags = self._tags + content.count(b"<") + content.count(b"/>") - content.count(b"/><")
        stretches = range(0, len(content) - _LONGEST_TAG, _LONGEST_TAG)
        if tags > MAX_TAGS or any(content.find(b"<", start, start + _LONGEST_TAG) < 0 for start in stretches):
            raise Refusal(TOO_INTRICATE)
        self._tags = tags
        return self._tree(content)

    def unpacked(self, entry: zipfile.ZipInfo) -> bytes:
        """No more than the entry declares. Only deflate can be stopped there, and offices use nothing else."""
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or entry.flag_bits & _ENCRYPTED:
            raise Refusal(WRONG_FORMAT)
        try:
            with self._zip.open(entry) as part:
                return part.read(entry.file_size + 1)
        except _DAMAGED_ZIP:
            raise Refusal(WRONG_FORMAT) from None

    def _tree(self, content: bytes) -> Element:
        builder, parser, depth = TreeBuilder(), expat.ParserCreate(), 0

        @cache
        def local(name: str) -> str:
            if local.cache_info().currsize > _MOST_NAMES:
                raise Refusal(WRONG_FORMAT)
            return name.rpartition(":")[2]

        @cache
        def shared(*pairs: str) -> dict[str, str]:
            """Word repeats the same formatting in every cell, and a dictionary is most of an element's size."""
            self._attributes += len(pairs) // 2
            if self._attributes > MAX_ATTRIBUTES:
                raise Refusal(TOO_INTRICATE)
            return dict(zip(map(local, pairs[::2]), pairs[1::2], strict=True))

        def start(tag: str, pairs: list[str]) -> None:
            nonlocal depth
            if (depth := depth + 1) > _DEEPEST:
                raise Refusal(WRONG_FORMAT)
            builder.start(local(tag), shared(*pairs))

        def end(tag: str) -> None:
            nonlocal depth
            depth -= 1
            builder.end(local(tag))

        parser.ordered_attributes = parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, builder.data
        parser.StartDoctypeDeclHandler = _refuse_entities
        try:
            parser.Parse(content, True)
        except (expat.ExpatError, LookupError, ValueError):  # The last two are of the encoding that it declares.
            raise Refusal(WRONG_FORMAT) from None
        finally:
            shared.cache_clear()
        return builder.close()


def _refuse_entities(*_: object) -> None:
    """Only a document type can declare them, and no office writes one."""
    raise Refusal(WRONG_FORMAT)


def nearest(parent: Element, *tags: str) -> Iterator[Element]:
    """The descendants with these tags, through any wrappers, but not those inside one another."""
    for element in parent:
        if element.tag in tags:
            yield element
        elif len(element):
            yield from nearest(element, *tags)


def setting(element: Element, path: str, attribute: str = "val") -> str | None:
    """None where there is no such element."""
    for step in path.split("/"):  # Many times faster than a whole path.
        found = element.find(step)
        if found is None:
            return None
        element = found
    return element.get(attribute, "")


def is_on(switch: str | None) -> bool:
    """A switch with no value is on."""
    return switch not in (None, "0", "false", "off")


def whole(text: str | None, default: int) -> int:
    try:
        return int(text or default)
    except ValueError:
        return default


def points(length: str | None, unit: float = 1) -> float | None:
    """`unit` is how many points a bare number counts.

    >>> points("0.5in"), points("-8", 0.5), points("auto")
    (36.0, -4.0, None)
    """
    found = _LENGTH.fullmatch(length or "")
    return float(found[1]) * _POINTS.get(found[2], unit) if found else None
