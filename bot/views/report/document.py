"""The report's content: a title page, a section a task, conclusions and sources."""

import io
import re
from collections import Counter
from collections.abc import Sequence
from datetime import UTC, datetime

from docx.document import Document
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.shared import Mm, Pt
from docx.text.paragraph import Paragraph

from bot.cover import Cover, ReportFormat
from bot.i18n import Translator, translator
from bot.views import formulas
from bot.views.drawing import lay_out, painter
from bot.views.report import equations
from bot.views.report.styles import TEXT_WIDTH_MM, blank_report
from calc import Refusal, Solution
from calc.model.figures import Figure
from calc.model.formula import Quantity
from calc.model.solution import NoteKind, Table
from calc.model.text import Msg, Text, concat, join

_BLANK = "_" * 24
_MM_PER_PIXEL = 0.125
_TALLEST_FIGURE_MM = 205
# Characters of a step that fit between the margin and its number.
_LINE = 62
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def build_report(
    title: Text,
    tasks: Sequence[tuple[Text, Solution | Refusal]],
    language: str,
    form: ReportFormat = "docx",
    cover: Cover | None = None,
) -> bytes:
    """Each task comes with the name of its work, if it has one. A defective task is stated with its fault."""
    writer = _Writer(blank_report(language), translator(language))
    writer.title_page(title)
    for number, (work, outcome) in enumerate(tasks, 1):
        writer.task(number, work, outcome)
    writer.ending({number: outcome for number, (_, outcome) in enumerate(tasks, 1) if isinstance(outcome, Solution)})
    buffer = io.BytesIO()
    writer.document.save(buffer)
    return buffer.getvalue()


class _Writer:
    def __init__(self, document: Document, tr: Translator) -> None:
        self.document, self.tr = document, tr
        self._section = 0
        self._after_table = False
        self._counts: Counter[str] = Counter()
        self._style_ids: dict[str, str | None] = {}

    def title_page(self, title: Text) -> None:
        properties = self.document.core_properties
        properties.title, properties.author, properties.comments = self._plain(title)[:200], "", ""
        properties.last_modified_by = ""
        properties.created = properties.modified = datetime.now(UTC)
        self._write(_BLANK * 2, "Centred")
        self._write(Msg("(name of the institution)"), "Centred")
        self._write(Msg("Department {blank}", blank=_BLANK), "Centred")
        self._write(Msg("REPORT"), "Centred", before=130, bold=True)
        self._write(Msg("on the course «Interchangeability, standardisation and technical measurements»"), "Centred")
        self._write(title, "Centred", bold=True)
        self._write(Msg("Student {blank}", blank=_BLANK), "Right", before=110)
        self._write(Msg("Study group {blank}", blank=_BLANK), "Right")
        self._write(Msg("Variant {blank}", blank=_BLANK), "Right")
        self._write(Msg("Teacher {blank}", blank=_BLANK), "Right")
        self._write(f"{'_' * 16} 20____", "Centred", before=120)

    def task(self, number: int, work: Text, outcome: Solution | Refusal) -> None:
        self._section, self._counts = number, Counter()
        self._write(concat(f"{number}. ", outcome.title if isinstance(outcome, Solution) else work), "Heading 1")
        if isinstance(outcome, Refusal):
            self._write(Msg("The task cannot be solved as printed. {reason}", reason=outcome.reason))
            return
        self._subsection(Msg("Given data"))
        given = join((one.stated for one in outcome.given), "; ")
        self._write(concat(join((outcome.heading, given if outcome.given else ""), ". "), "."))
        for note in outcome.notes:
            if note.kind is not NoteKind.IGNORED:
                self._write(note.text)
        for section in outcome.sections:
            self._subsection(section.title)
            for item in section.items:
                if isinstance(item, Quantity):
                    self._step(item)
                elif isinstance(item, Table):
                    self._table(item)
                elif isinstance(item, Text):
                    self._write(item)
                else:
                    self._figures(item)
        self._subsection(Msg("Results"))
        self._table(_results(outcome))
        self._subsection(Msg("Schemes and sketches"))
        self._figures(outcome.scheme, *outcome.sketches)

    def ending(self, solutions: dict[int, Solution]) -> None:
        self._write(Msg("CONCLUSIONS"), "Heading 1")
        for number, solution in solutions.items():
            self._write(concat(f"{number}. " if self._section > 1 else "", solution.conclusion))
        standards = dict.fromkeys(one for solution in solutions.values() for one in solution.standards)
        if standards:
            self._write(Msg("SOURCES USED"), "Heading 1")
        for number, standard in enumerate(standards, 1):
            self._write(concat(f"{number}. ", standard, "."))

    def _plain(self, text: Text) -> str:
        return _NOT_IN_XML.sub("", self.tr.plain(text))

    def _paragraph(self, style: str, text: str = "") -> Paragraph:
        paragraph = self.document.add_paragraph(text)
        self._set_style(paragraph, style)
        return paragraph

    def _set_style(self, paragraph: Paragraph, style: str) -> None:
        """python-docx would search all the styles for each paragraph."""
        if style not in self._style_ids:
            paragraph.style = style
            self._style_ids[style] = paragraph._p.style
        paragraph._p.style = self._style_ids[style]

    def _write(self, text: Text, style: str = "Normal", *, before: int = 0, bold: bool = False) -> None:
        paragraph = self._paragraph(style)
        paragraph.add_run(self._plain(text)).bold = bold or None
        if before or self._after_table:
            paragraph.paragraph_format.space_before = Pt(before or 12)
        self._after_table = False

    def _next(self, what: str) -> str:
        self._counts[what] += 1
        return f"{self._section}.{self._counts[what]}"

    def _subsection(self, title: Text) -> None:
        self._write(concat(self._next("subsection"), ". ", title), "Heading 2")

    def _step(self, step: Quantity) -> None:
        tr = self.tr
        name, result = equations.symbol(step, tr), equations.amount(step, tr)
        if step.formula is None:
            paragraph = self._paragraph("Step")
            equations.append(paragraph, name, result)
            paragraph.add_run(f" ({self._plain(step.source)})." if step.source else ".")
            return
        symbolic, numeric = (equations.formula(step.formula, tr, in_numbers=choice) for choice in (False, True))
        long = len(formulas.step_line(step, tr)) > _LINE
        for index, sides in enumerate(
            [(name, symbolic), (name, numeric, result)] if long else [(name, symbolic, numeric, result)]
        ):
            paragraph = self._paragraph("Equation", "\t")
            equations.append(paragraph, *sides)
            if not index:
                paragraph.add_run(f"\t({self._next('formula')})")
        if step.source:
            self._write(concat("(", step.source, ")"), "Centred")

    def _table(self, table: Table) -> None:
        number = self._next("table")
        self._write(Msg("The values are gathered in table {number}.", number=number))
        self._write(Msg("Table {number}", number=number), "Right")
        self._write(table.title, "Picture")
        grid = self.document.add_table(0, len(table.header), "Table Grid")
        for index, cells in enumerate((table.header, *table.rows)):
            row = grid.add_row()
            row.height = Mm(8)
            for cell, text in zip(row.cells, cells, strict=True):
                cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
                paragraph = cell.paragraphs[0]
                self._set_style(paragraph, "Cell")
                paragraph.add_run(self._plain(text))
                paragraph.paragraph_format.keep_with_next = index < len(table.rows)
        self._after_table = True

    def _figures(self, *figures: Figure) -> None:
        numbered = [(self._next("figure"), figure) for figure in figures]
        self._write(
            join(
                (Msg("{caption}: see fig. {number}.", caption=one.caption, number=number) for number, one in numbered),
                " ",
            )
        )
        for number, figure in numbered:
            drawing = lay_out(figure, self.tr, paper=True)
            width, height = drawing.frame.right - drawing.frame.left, drawing.frame.bottom - drawing.frame.top
            scale = min(_MM_PER_PIXEL, TEXT_WIDTH_MM / width, _TALLEST_FIGURE_MM / height)
            run = self._paragraph("Picture").add_run()
            run.add_picture(io.BytesIO(painter.print_png(drawing)), width=Mm(width * scale))
            self._write(Msg("Fig. {number}. {caption}", number=number, caption=figure.caption), "Caption")


def _results(solution: Solution) -> Table:
    rows = tuple(
        (join(solution.label_of(answer), ": "), answer.amount if isinstance(answer, Quantity) else answer.shown)
        for answer in solution.answers()
    )
    return Table(Msg("Results of the calculation"), (Msg("Quantity"), Msg("Value")), rows)
