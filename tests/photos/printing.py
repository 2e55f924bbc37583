"""Typesets paragraphs, pages and tables. Each function gives a sheet's Typst source."""

import io
import json
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import typst
from PIL import Image

from tests.photos.markup import MARK

FONT = "Libertinus Serif"
"""Typst embeds it, and the training leaves it out."""


@dataclass(frozen=True)
class Style:
    font: str = FONT
    width: float = 32
    """Of a line, in em."""
    leading: float = 0.7
    indent: float = 1.5
    is_justified: bool = True
    is_hyphenated: bool = False
    has_bold_numbers: bool = True
    has_italic_fits: bool = False
    fraction_size: float = 1
    deviation_size: float = 0.7

    @classmethod
    def varied(cls, rng, font=FONT):
        return cls(
            font=font,
            width=rng.uniform(26, 37),
            leading=rng.uniform(0.48, 0.95),
            indent=rng.choice([0, 1.5, 1.5, 2.5]),
            is_justified=rng.random() < 0.75,
            is_hyphenated=rng.random() < 0.6,
            has_bold_numbers=rng.random() < 0.6,
            has_italic_fits=rng.random() < 0.4,
            fraction_size=rng.choice([1, 1, 0.9, 0.75]),
            deviation_size=rng.uniform(0.6, 0.78),
        )


@dataclass(frozen=True)
class Merged:
    """A cell that spans several."""

    text: str
    columns: int = 1
    rows: int = 1


RULINGS = {
    "full": "0.5pt",
    "columns": "(x, y) => (x: 0.5pt, top: if y <= headings { 0.5pt })",
    "rows": "(y: 0.5pt)",
    "open": "(x, y) => (left: if x > 0 { 0.5pt }, top: if y <= headings { 0.5pt })",
    "heading": "(x, y) => (top: if y <= headings { 0.5pt })",
}


def quoted(text):
    return json.dumps(text, ensure_ascii=False)


def _mark(mark, style):
    if mark["over"] is not None:
        slant = "italic" if style.has_italic_fits else "normal"
        return f'#fraction({quoted(mark["over"])}, {quoted(mark["under"])}, {style.fraction_size}, "{slant}");'
    if mark["upper"] is not None:
        return f"#deviations({quoted(mark['upper'])}, {quoted(mark['lower'])}, {style.deviation_size});"
    return f"#lowered({quoted(mark['index'])});" if mark["power"] is None else f"#raised({quoted(mark['power'])});"


def _word(word, style):
    source, end = "", 0
    for mark in MARK.finditer(word):
        source += f"#{quoted(word[end : mark.start()])};{_mark(mark, style)}"
        end = mark.end()
    source += f"#{quoted(word[end:])};"
    return f"#box[{source}];" if end else source  # A stack never leaves its size's line.


def _line(text, style):
    return " ".join(_word(word[0], style) for word in re.finditer(rf"(?:{MARK.pattern}|[^ ])+", text))


def _task(number, text, style):
    lead = f"#{'strong' * style.has_bold_numbers}[{_line(number, style)}] " if number else ""
    return lead + "\n\n".join(_line(line, style) for line in text.splitlines()) + "\n\n"


def _truth(value):
    return str(value).lower()


def sheet(body, style, page="height: auto, margin: 1.5em", width=None):
    language = "uk" if re.search("[іїєґ]", body) else "ru"
    return f"""{Path(__file__).with_name("notation.typ").read_text(encoding="utf-8")}
#set text(font: ({quoted(style.font)}, "{FONT}"), size: 12pt, lang: "{language}", number-type: "lining",
  top-edge: 0.7em, hyphenate: {_truth(style.is_hyphenated)})
#set page(width: {width or f"{style.width + 3}em"}, {page})
#set par(justify: {_truth(style.is_justified)}, leading: {style.leading}em, spacing: {style.leading}em,
  first-line-indent: (amount: {style.indent}em, all: true))
{body}"""


def paragraph(text, style, number=""):
    return sheet(_task(number, text, style), style)


def page(tasks, style, heading="", folio=""):
    """`tasks` are pairs of a number as printed and a text. The sheet is as tall as a book's, or as they need."""
    body = f"#align(center, strong({quoted(heading)}))\n#v(0.6em)\n" * bool(heading)
    body += "".join(_task(number, text, style) for number, text in tasks)
    body = f"""#layout(room => {{
  let body = [{body}]
  block(height: calc.max(measure(body, width: room.width).height + 18pt, room.width * 1.3), body)
}})
#align(center, {quoted(folio)})"""
    return sheet(body, style, "height: auto, margin: 3em", f"{style.width + 6}em")


def table(rows, style, title="", ruling="full", headings=1):
    """`rows` hold strings or `Merged` cells, and the first `headings` of them are the heading."""
    rows = [[one if isinstance(one, Merged) else Merged(str(one)) for one in row] for row in rows]
    cells = ", ".join(
        f"table.cell(colspan: {one.columns}, rowspan: {one.rows})"
        f"[{'#linebreak();'.join(_line(line, style) for line in one.text.splitlines())}]"
        for row in rows
        for one in row
    )
    body = f"""#set par(justify: false, first-line-indent: 0em, leading: 0.5em)
#let headings = {headings}
#let body = table(columns: {sum(one.columns for one in rows[0])}, align: center + horizon, stroke: {RULINGS[ruling]},
  inset: (x: {style.width / 45}em, y: {0.15 + style.leading / 3}em), {cells}, table.hline(stroke: 0.5pt))
#context block(width: calc.max(measure(body).width, 280pt), align(center)[{_line(title, style)} #v(0.3em) #body])"""
    return sheet(body, style, width="auto")


@cache
def _fonts(folders):
    return typst.Fonts(include_system_fonts=False, font_paths=list(folders))


def families(folders=()):
    return _fonts(folders).families()


def _compiled(source, folders, **options):
    return typst.Compiler(font_paths=_fonts(folders), ignore_system_fonts=True).compile(source.encode(), **options)


def pdf(source, folders=()):
    """Only the fonts that Typst embeds are used, and those in `folders`."""
    return _compiled(source, folders, timestamp=0)


def image(source, folders=()):
    """Grey, at 3 pixels a point."""
    return Image.open(io.BytesIO(_compiled(source, folders, format="png", ppi=216))).convert("L")
