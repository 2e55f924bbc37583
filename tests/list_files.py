"""Teachers' files, made from rows. A cell that is `LEFT` or `ABOVE` is merged with that neighbour."""

import io
import zipfile
from xml.sax.saxutils import escape

from openpyxl import Workbook

LEFT, ABOVE = object(), object()
_WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_MATH = "http://schemas.openxmlformats.org/officeDocument/2006/math"
_OASIS = "urn:oasis:names:tc:opendocument:xmlns"
_SPREADSHEET = "application/vnd.oasis.opendocument.spreadsheet"


class Markup(str):
    """XML that goes into a Word paragraph as it is."""


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _is_merged(cell):
    return cell is LEFT or cell is ABOVE


def _span(rows, top, left):
    """The height and the width of the cell that begins here."""
    height = width = 1
    while rows[top][left + width : left + width + 1] == [LEFT]:
        width += 1
    while top + height < len(rows) and rows[top + height][left : left + 1] == [ABOVE]:
        height += 1
    return height, width


def saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def xlsx(*rows):
    book = Workbook()
    for row in rows:
        book.active.append([None if _is_merged(cell) or cell == "" else cell for cell in row])
    for top, row in enumerate(rows):
        for left in (left for left, cell in enumerate(row) if not _is_merged(cell)):
            height, width = _span(rows, top, left)
            if height * width > 1:
                book.active.merge_cells(None, top + 1, left + 1, top + height, left + width)
    return saved(book)


def ods_of(xml):
    names = " ".join(f'xmlns:{name}="{_OASIS}:{name}:1.0"' for name in ("office", "table", "text"))
    body = f'<office:spreadsheet><table:table table:name="Лист1">{xml}</table:table></office:spreadsheet>'
    root = "office:document-content"
    return zipped(
        {
            "mimetype": _SPREADSHEET,
            "META-INF/manifest.xml": f'<manifest:manifest xmlns:manifest="{_OASIS}:manifest:1.0"/>',
            "content.xml": f"<{root} {names}><office:body>{body}</office:body></{root}>",
        }
    )


def ods(*rows):
    def cell(top, left, value):
        if _is_merged(value):
            return "<table:covered-table-cell/>"
        spans = 'table:number-rows-spanned="{}" table:number-columns-spanned="{}"'.format(*_span(rows, top, left))
        text = "".join(f"<text:p>{escape(line)}</text:p>" for line in str(value).splitlines())
        return f'<table:table-cell {spans} office:value-type="string">{text}</table:table-cell>'

    lines = ("".join(cell(top, left, value) for left, value in enumerate(row)) for top, row in enumerate(rows))
    return ods_of("".join(f"<table:table-row>{line}</table:table-row>" for line in lines))


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def _paragraphs(value):
    lines = [value] if isinstance(value, Markup) else map(run, str(value).split("\n"))
    return "".join(f"<w:p>{line}</w:p>" for line in lines)


def _table(rows):
    def cell(top, left, value):
        if value is LEFT:
            return ""
        height, width = _span(rows, top, left)
        merge = "<w:vMerge/>" if value is ABOVE else '<w:vMerge w:val="restart"/>' * (height > 1)
        text = _paragraphs("" if value is ABOVE else value)
        return f'<w:tc><w:tcPr><w:gridSpan w:val="{width}"/>{merge}</w:tcPr>{text}</w:tc>'

    lines = ("".join(cell(top, left, value) for left, value in enumerate(row)) for top, row in enumerate(rows))
    return f"<w:tbl>{''.join(f'<w:tr>{line}</w:tr>' for line in lines)}</w:tbl>"


def docx(*blocks, numbering=""):
    """A list of rows is a table, and anything else a paragraph."""
    body = "".join(_table(one) if isinstance(one, list) else _paragraphs(one) for one in blocks)
    names = f'xmlns:w="{_WORD}" xmlns:m="{_MATH}"'
    return zipped(
        {
            "word/document.xml": f"<w:document {names}><w:body>{body}</w:body></w:document>",
            "word/numbering.xml": f"<w:numbering {names}>{numbering}</w:numbering>",
        }
    )


def word_table(*rows):
    return docx(list(rows))


def csv(*rows):
    """As a spreadsheet exports it: a merged cell's text is in its first place only."""

    def cell(value):
        text = "" if _is_merged(value) else str(value)
        return '"{}"'.format(text.replace('"', '""')) if set(text) & set(';"\n') else text

    return "\r\n".join(";".join(map(cell, row)) for row in rows).encode()


def drawn(table):
    """Rows from a sketch: `|` divides cells, `<` and `^` merge one with its neighbour, and `⏎` breaks its line."""
    merges = {"<": LEFT, "^": ABOVE}
    lines = (line.strip().split("|") for line in table.strip().splitlines())
    return [[merges.get(cell, cell.replace("⏎", "\n")) for cell in line] for line in lines]
