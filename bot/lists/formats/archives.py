"""The zipped XML that office files are made of."""

import io
import zipfile
from collections.abc import Iterator, Mapping
from typing import TypeAlias
from xml.etree.ElementTree import Element, ParseError, fromstring

from defusedxml.ElementTree import iterparse

from bot.lists.limits import MAX_UNPACKED_MB, TOO_LARGE, WRONG_FORMAT
from calc import Refusal

Parts: TypeAlias = Mapping[str, bytes]


def unpack(content: bytes) -> Parts:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_MB << 20:
                raise Refusal(TOO_LARGE)
            return {entry.filename.replace("\\", "/"): _read(archive, entry) for entry in archive.infolist()}
    except Refusal:
        raise
    except Exception:  # A damaged archive fails in a dozen ways inside zipfile and its codecs.
        raise Refusal(WRONG_FORMAT) from None


def _read(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    """No more is unpacked than the entry declares. Only deflate can be stopped there, and offices use nothing else."""
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Refusal(WRONG_FORMAT)
    with archive.open(entry) as part:
        return part.read(entry.file_size + 1)


def pack(parts: Parts) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return buffer.getvalue()


def parse(content: bytes) -> Element:
    """Tags and attributes lose their namespaces, which differ between Strict and ordinary files."""
    try:
        # Entities can be declared only before the root, so the slow parser that refuses them need go no further.
        next(iterparse(io.BytesIO(content), ("start",)), None)
        root = fromstring(content)
    except (ParseError, ValueError, LookupError):
        raise Refusal(WRONG_FORMAT) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.attrib:
            element.attrib = {name.rpartition("}")[2]: value for name, value in element.items()}
    return root


def nearest(parent: Element, *tags: str) -> Iterator[Element]:
    """The descendants with these tags, through any wrappers, but not those inside one another."""
    waiting = list(reversed(parent))
    while waiting:
        element = waiting.pop()
        if element.tag in tags:
            yield element
        else:
            waiting += reversed(element)


def setting(element: Element, path: str, attribute: str = "val") -> str | None:
    """None where there is no such element."""
    for step in path.split("/"):  # Many times faster than a whole path.
        found = element.find(step)
        if found is None:
            return None
        element = found
    return element.get(attribute, "")


def whole(text: str | None, default: int) -> int:
    try:
        return int(text or default)
    except ValueError:
        return default
