"""The page and the styles: A4, Times New Roman 14, 1.5 spacing, margins 30/10/20/20 mm."""

from docx import Document as new_document
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

TEXT_WIDTH_MM = 170
FONT = "Times New Roman"
_LOCALES = {"ru": "ru-RU", "uk": "uk-UA"}
_CENTRE, _LEFT = WD_ALIGN_PARAGRAPH.CENTER, WD_ALIGN_PARAGRAPH.LEFT
# Alignment, first-line indent in mm, and whether the paragraph stays with the next one.
_STYLES = {
    "Normal": (WD_ALIGN_PARAGRAPH.JUSTIFY, 12.5, False),
    "Heading 1": (_CENTRE, 0, True),
    "Heading 2": (_LEFT, 12.5, True),
    "Caption": (_CENTRE, 0, False),
    "Centred": (_CENTRE, 0, False),
    "Right": (WD_ALIGN_PARAGRAPH.RIGHT, 0, True),
    "Picture": (_CENTRE, 0, True),
    "Step": (_LEFT, 12.5, False),
    "Equation": (_LEFT, 0, False),
    "Cell": (_CENTRE, 0, False),
}


def blank_report(language: str) -> Document:
    document = new_document()
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(30), Mm(10), Mm(20), Mm(20)
    page.header_distance = page.footer_distance = Mm(10)
    for name, (alignment, indent, with_next) in _STYLES.items():
        style = (
            document.styles[name]
            if name in document.styles
            else document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        )
        if name != "Normal":
            style.base_style = document.styles["Normal"]
        # The template's theme fonts would win over a named one.
        for fonts in style.element.xpath("w:rPr/w:rFonts"):
            fonts.getparent().remove(fonts)
        style.font.name, style.font.size = FONT, Pt(14)
        style.font.bold, style.font.color.rgb = name.startswith("Heading"), RGBColor(0, 0, 0)
        layout = style.paragraph_format
        layout.alignment, layout.first_line_indent, layout.keep_with_next = alignment, Mm(indent), with_next
        layout.line_spacing, layout.space_before, layout.space_after = 1.5, Pt(0), Pt(0)
    styles = document.styles
    styles["Normal"].element.rPr.append(parse_xml(f'<w:lang {nsdecls("w")} w:val="{_LOCALES[language]}"/>'))
    styles["Heading 1"].paragraph_format.page_break_before = True
    styles["Heading 1"].paragraph_format.space_after = Pt(14)
    styles["Heading 2"].paragraph_format.space_before = Pt(12)
    styles["Cell"].paragraph_format.line_spacing = 1
    styles["Cell"].font.size = Pt(12)
    tabs = styles["Equation"].paragraph_format.tab_stops
    tabs.add_tab_stop(Mm(TEXT_WIDTH_MM / 2), WD_TAB_ALIGNMENT.CENTER)
    tabs.add_tab_stop(Mm(TEXT_WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT)

    # The title page counts, but shows no number.
    page.different_first_page_header_footer = True
    footer = page.footer.paragraphs[0]
    footer.style = styles["Centred"]
    number = parse_xml(f"<w:fldSimple {nsdecls('w')}><w:r><w:t>2</w:t></w:r></w:fldSimple>")
    number.set(qn("w:instr"), "PAGE")
    footer._p.append(number)
    return document
