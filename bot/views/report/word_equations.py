"""Formulas as native Word equations (OMML)."""

from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.text.paragraph import Paragraph

from bot.views.report.model import Atom, Fenced, Fraction, Maths, Node, Root, Script, Sign
from bot.views.report.word_styles import FONT

_RUN_STYLE = '<w:rPr><w:rFonts w:ascii="{0}" w:hAnsi="{0}" w:cs="{0}"/>{1}</w:rPr>'


def display(paragraph: Paragraph, maths: Maths) -> None:
    """Only alone in its paragraph does an equation keep its fractions at full size."""
    paragraph._p.append(parse_xml(f"<m:oMathPara {nsdecls('m', 'w')}><m:oMath>{_xml(maths)}</m:oMath></m:oMathPara>"))


def _xml(maths: Maths) -> str:
    return "".join(map(_node, maths))


def _node(node: Node) -> str:
    match node:
        case Atom():
            # As ordinary text, so that a decimal comma gets no space after it.
            style = _RUN_STYLE.format(FONT, "<w:i/>" if node.italic else "")
            return f'<m:r><m:rPr><m:nor/></m:rPr>{style}<m:t xml:space="preserve">{escape(node.text)}</m:t></m:r>'
        case Sign():
            return f"<m:r>{_RUN_STYLE.format('Cambria Math', '')}<m:t>{node.text}</m:t></m:r>"
        case Script(raised=True):
            return f"<m:sSup><m:e>{_xml(node.base)}</m:e><m:sup>{_xml(node.script)}</m:sup></m:sSup>"
        case Script():
            return f"<m:sSub><m:e>{_xml(node.base)}</m:e><m:sub>{_xml(node.script)}</m:sub></m:sSub>"
        case Fraction():
            return f"<m:f><m:num>{_xml(node.top)}</m:num><m:den>{_xml(node.bottom)}</m:den></m:f>"
        case Root():
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_xml(node.inner)}</m:e></m:rad>'
        case Fenced():
            fences = f'<m:dPr><m:begChr m:val="{node.opening}"/><m:endChr m:val="{node.closing}"/></m:dPr>'
            return f"<m:d>{fences}<m:e>{_xml(node.inner)}</m:e></m:d>"
