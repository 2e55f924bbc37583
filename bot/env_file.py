"""A `.env` file, however it was saved."""

import codecs
import io
from pathlib import Path

from dotenv import dotenv_values


def read(path: Path) -> dict[str, str]:
    """The settings that have a value. Raises `OSError`."""
    values = dotenv_values(stream=io.StringIO(_decoded(path.read_bytes()), newline=None)) if path.is_file() else {}
    return {name: value for name, value in values.items() if value}


def _decoded(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    if 0 in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le", "replace")
    # Line by line: PowerShell's >> adds UTF-16 to a file of any encoding, and cmd's adds its own code page.
    return "\n".join(map(_line, content.replace(b"\0", b"").splitlines()))


def _line(line: bytes) -> str:
    try:
        return line.decode("utf-8-sig")
    except UnicodeDecodeError:
        return line.removeprefix(codecs.BOM_UTF16_LE).decode("cp1251", "replace")
