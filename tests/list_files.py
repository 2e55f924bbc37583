"""Teachers' files, made from rows. A cell that is `LEFT` or `ABOVE` is merged with that neighbour."""

import datetime
import io
import zipfile
from dataclasses import dataclass
from xml.sax.saxutils import escape

import xlwt
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from bot.lists.limits import MAX_ATTRIBUTES, MAX_CELLS, MAX_TAGS

LEFT, ABOVE = object(), object()
_WORD_NAMES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
    "wps": "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
    "v": "urn:schemas-microsoft-com:vml",
}
_OASIS = "urn:oasis:names:tc:opendocument:xmlns"
_SPREADSHEET = "application/vnd.oasis.opendocument.spreadsheet"


class Markup(str):
    """XML that goes into a Word paragraph as it is."""


class Blocks(str):
    """XML that stands in place of a Word paragraph."""


@dataclass(frozen=True)
class Styled:
    """A workbook's cell, or a run of its text. A tuple of runs is rich text, and a value with `=` first a formula."""

    value: object
    is_struck: bool = False
    level: str | None = None
    """`superscript` or `subscript`."""
    code: str = "General"
    shown: str | None = None
    """What the code makes of the value. ODS stores that."""


def _styled(cell):
    return cell if isinstance(cell, Styled) else Styled(cell)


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


def _cells(rows):
    """Each that has a value, with its place and its span."""
    for top, row in enumerate(rows):
        for left, cell in enumerate(row):
            if not _is_merged(cell) and (cell != "" or _span(rows, top, left) != (1, 1)):
                yield top, left, *_span(rows, top, left), _styled(cell)


def xlsx(*rows, hidden_rows=(), hidden_columns=(), by_size=False):
    """Rows and columns count from 0. `by_size` hides them by shrinking them."""
    book = Workbook()
    sheet = book.active
    for top, left, height, width, one in _cells(rows):
        cell = sheet.cell(top + 1, left + 1)
        if isinstance(one.value, tuple):
            runs = map(_styled, one.value)
            cell.value = CellRichText(
                [TextBlock(InlineFont(strike=own.is_struck, vertAlign=own.level), own.value) for own in runs]
            )
        else:
            cell.value = None if one.value == "" else one.value
        if one != Styled(one.value):
            cell.font, cell.number_format = Font(strike=one.is_struck, vertAlign=one.level), one.code
        if height * width > 1:
            sheet.merge_cells(None, top + 1, left + 1, top + height, left + width)
    for row in hidden_rows:
        setattr(sheet.row_dimensions[row + 1], *(("height", 0.1) if by_size else ("hidden", True)))
    for column in map(get_column_letter, (one + 1 for one in hidden_columns)):
        setattr(sheet.column_dimensions[column], *(("width", 0.01) if by_size else ("hidden", True)))
    return saved(book)


def xls(*rows, hidden_rows=(), hidden_columns=(), by_size=False):
    def font(one):
        own = xlwt.Font()
        own.struck_out, own.escapement = one.is_struck, (None, "superscript", "subscript").index(one.level)
        return own

    book = xlwt.Workbook(style_compression=2)
    sheet = book.add_sheet("Лист1", cell_overwrite_ok=True)
    for top, left, height, width, one in _cells(rows):
        style = xlwt.XFStyle()
        style.font, style.num_format_str = font(one), one.code
        if isinstance(one.value, tuple):
            sheet.write_rich_text(top, left, [(own.value, font(own)) for own in map(_styled, one.value)], style)
        else:
            sheet.write(top, left, xlwt.Formula(one.value[1:]) if _is_formula(one) else one.value, style)
        if height * width > 1:
            sheet.merge(top, top + height - 1, left, left + width - 1)
    for row in hidden_rows:
        sheet.row(row).height_mismatch = by_size
        setattr(sheet.row(row), *(("height", 2) if by_size else ("hidden", True)))
    for column in hidden_columns:
        setattr(sheet.col(column), *(("width", 2) if by_size else ("hidden", True)))
    return saved(book)


def _is_formula(cell):
    return str(cell.value).startswith("=")


def _ods_style(family, name, properties, kind="text"):
    own = f"<style:{kind}-properties {properties}/>"
    return f'<style:style style:family="{family}" style:name="{name}">{own}</style:style>'


def _ods_styles():
    positions = {None: "0% 100%", "superscript": "super 58%", "subscript": "-8% 58%"}
    for family in ("table-cell", "text"):
        for is_struck, stroke in enumerate(("none", "solid")):
            for level, position in positions.items():
                own = f'style:text-line-through-style="{stroke}" style:text-position="{position}"'
                yield _ods_style(family, f"{family}{is_struck}{level}", own)
    yield _ods_style("table-row", "thin", 'style:row-height="0cm"', "table-row")
    yield _ods_style("table-column", "narrow", 'style:column-width="0.001in"', "table-column")


def ods_of(xml, styles=""):
    names = " ".join(f'xmlns:{name}="{_OASIS}:{name}:1.0"' for name in ("office", "table", "text", "style"))
    body = f'<office:spreadsheet><table:table table:name="Лист1">{xml}</table:table></office:spreadsheet>'
    styles = f"<office:automatic-styles>{''.join(_ods_styles())}{styles}</office:automatic-styles>"
    root = "office:document-content"
    return zipped(
        {
            "mimetype": _SPREADSHEET,
            "META-INF/manifest.xml": f'<manifest:manifest xmlns:manifest="{_OASIS}:manifest:1.0"/>',
            "content.xml": f"<{root} {names}>{styles}<office:body>{body}</office:body></{root}>",
        }
    )


def ods(*rows, hidden_rows=(), hidden_columns=(), by_size=False):
    def span(one):
        return f'<text:span text:style-name="text{one.is_struck:d}{one.level}">{escape(one.value)}</text:span>'

    def cell(top, left, value):
        if _is_merged(value):
            return "<table:covered-table-cell/>"
        one, kind = _styled(value), 'office:value-type="string"'
        lines = map(escape, (str(one.value) if one.shown is None else one.shown).split("\n"))
        if isinstance(one.value, tuple):
            lines = ["".join(span(_styled(own)) for own in one.value)]
        elif isinstance(one.value, int | float):
            kind = f'office:value-type="float" office:value="{one.value}"'
        elif isinstance(one.value, datetime.date):
            kind = f'office:value-type="date" office:date-value="{one.value}"'
        elif _is_formula(one):
            kind, lines = f'table:formula="{escape(one.value)}"', []
        spans = 'table:number-rows-spanned="{}" table:number-columns-spanned="{}"'.format(*_span(rows, top, left))
        style = f'table:style-name="table-cell{one.is_struck:d}{one.level}"'
        text = "".join(f"<text:p>{own}</text:p>" for own in lines)
        return f"<table:table-cell {spans} {style} {kind}>{text}</table:table-cell>"

    def hiding(is_hidden, style):
        return (f' table:style-name="{style}"' if by_size else ' table:visibility="collapse"') * is_hidden

    width = max(hidden_columns, default=0) + 1
    columns = "".join(f"<table:table-column{hiding(one in hidden_columns, 'narrow')}/>" for one in range(width))
    lines = ("".join(cell(top, left, value) for left, value in enumerate(row)) for top, row in enumerate(rows))
    return ods_of(
        columns
        + "".join(
            f"<table:table-row{hiding(top in hidden_rows, 'thin')}>{line}</table:table-row>"
            for top, line in enumerate(lines)
        )
    )


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def blocks(value):
    """A list of rows is a table, and anything else a paragraph."""
    if isinstance(value, list | Blocks):
        return _table(value) if isinstance(value, list) else value
    lines = [value] if isinstance(value, Markup) else map(run, str(value).split("\n"))
    return "".join(f"<w:p>{line}</w:p>" for line in lines)


def _table(rows):
    def cell(top, left, value):
        if value is LEFT:
            return ""
        height, width = _span(rows, top, left)
        merge = "<w:vMerge/>" if value is ABOVE else '<w:vMerge w:val="restart"/>' * (height > 1)
        text = blocks("" if value is ABOVE else value) + "<w:p/>" * isinstance(value, list)
        return f'<w:tc><w:tcPr><w:gridSpan w:val="{width}"/>{merge}</w:tcPr>{text}</w:tc>'

    lines = ("".join(cell(top, left, value) for left, value in enumerate(row)) for top, row in enumerate(rows))
    return f"<w:tbl>{''.join(f'<w:tr>{line}</w:tr>' for line in lines)}</w:tbl>"


def docx(*content, numbering="", styles=""):
    names = " ".join(f'xmlns:{prefix}="{name}"' for prefix, name in _WORD_NAMES.items())
    return zipped(
        {
            "word/document.xml": f"<w:document {names}><w:body>{''.join(map(blocks, content))}</w:body></w:document>",
            "word/numbering.xml": f"<w:numbering {names}>{numbering}</w:numbering>",
            "word/styles.xml": f"<w:styles {names}>{styles}</w:styles>",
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


def xlsx_of(data, strings="", styles=""):
    """With this XML as its sheet's rows, and as more of its shared strings and its cells' styles."""
    parts = unzipped(xlsx(["-"]))
    parts["xl/worksheets/sheet1.xml"] = f"<worksheet><sheetData>{data}</sheetData></worksheet>"
    parts["xl/sharedStrings.xml"] = f"<sst>{strings}</sst>"
    parts["xl/styles.xml"] = parts["xl/styles.xml"].replace(b"</cellXfs>", f"{styles}</cellXfs>".encode())
    return zipped(parts)


def heaviest_docx():
    """One task, among as many tags and attributes as the limits allow."""
    marked = "".join(f'<w:x w:val="{number}"/>' for number in range(MAX_ATTRIBUTES - 100))
    return docx("Ø55H7/s6", Blocks(marked + '<w:x w:val=""/>' * (MAX_TAGS - MAX_ATTRIBUTES)))


def heaviest_xlsx():
    """One task, above as many hidden cells as the limits allow."""
    cells = (f'<c r="A{number}"><v>{number}</v></c>' for number in range(2, MAX_CELLS * 4 // 5))
    rows = "".join(f'<row hidden="1">{cell}</row>' for cell in cells)
    return xlsx_of(f'<row><c t="str"><v>Ø55H7/s6</v></c></row>{rows}')
