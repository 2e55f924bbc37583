"""Writes a report as a PDF.

The document reaches the template as JSON, never as Typst source, so no text in it can become markup.
"""

import json
import tempfile
from dataclasses import is_dataclass
from functools import cache
from pathlib import Path

import matplotlib
import typst

from bot.views.drawing.shapes import Drawing
from bot.views.drawing.vector import svg
from bot.views.report.model import Document

_TEMPLATE = Path(__file__).with_name("report.typ")


def write(report: Document) -> bytes:
    inputs = {"report": json.dumps(report, default=_data, ensure_ascii=False)}
    # Typst reads only under its root, and this one is empty.
    with tempfile.TemporaryDirectory() as root:
        compiler = typst.Compiler(root=root, font_paths=_fonts(), sys_inputs=inputs)
        content = compiler.compile(_TEMPLATE.read_bytes())
    assert isinstance(content, bytes)
    return content


def _data(part: object) -> object:
    if isinstance(part, Drawing):
        return svg(part)
    assert is_dataclass(part)
    return {"is": type(part).__name__, **vars(part)}


@cache
def _fonts() -> typst.Fonts:
    """matplotlib carries STIX, a Times with Cyrillic, and the drawings' DejaVu. The machine's own fonts vary."""
    return typst.Fonts(include_system_fonts=False, font_paths=[Path(matplotlib.get_data_path()) / "fonts" / "ttf"])
