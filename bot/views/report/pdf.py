"""Writes a report, or variants' slips, as a PDF.

The document reaches the template as JSON, never as Typst source, so no text in it can become markup.
"""

import json
import subprocess
import sys
from dataclasses import is_dataclass
from pathlib import Path

import matplotlib

from bot.views.drawing.shapes import Drawing
from bot.views.drawing.vector import svg
from bot.views.report.model import Document

_TYPESETTER = Path(__file__).with_name("typesetter.py")
# matplotlib carries STIX, a Times with Cyrillic, and the drawings' DejaVu. A machine's own fonts vary.
_FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"


def write(report: Document) -> bytes:
    return typeset(report, "report.typ")


def typeset(document: object, template: str) -> bytes:
    """The document is made of dataclasses."""
    return subprocess.run(
        [sys.executable, "-P", _TYPESETTER, template, _FONTS],
        input=json.dumps(document, default=_data, ensure_ascii=False).encode(),
        stdout=subprocess.PIPE,
        check=True,
    ).stdout


def _data(part: object) -> object:
    if isinstance(part, Drawing):
        return svg(part)
    assert is_dataclass(part)
    return {"is": type(part).__name__, **vars(part)}
