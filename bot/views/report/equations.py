"""Formulas as native Word equations (OMML)."""

from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.text.paragraph import Paragraph

from bot.i18n import Translator
from bot.views.formulas import is_negative, named, substituted
from calc.model.formula import Call, Expr, Operation, Quantity

_FONT = '<w:rPr><w:rFonts w:ascii="{0}" w:hAnsi="{0}" w:cs="{0}"/></w:rPr>'


def append(paragraph: Paragraph, *sides: str) -> None:
    """One equation with `=` between its sides."""
    paragraph._p.append(parse_xml(f"<m:oMath {nsdecls('m', 'w')}>{_operator('=').join(sides)}</m:oMath>"))


def symbol(quantity: Quantity, tr: Translator) -> str:
    base, index = _text(tr.plain(quantity.symbol.base)), tr.plain(quantity.symbol.index)
    return f"<m:sSub><m:e>{base}</m:e><m:sub>{_text(index)}</m:sub></m:sSub>" if index else base


def amount(quantity: Quantity, tr: Translator) -> str:
    return _text(tr.plain(quantity.amount))


def formula(expr: Expr, tr: Translator, *, in_numbers: bool) -> str:
    def part(node: Expr, bracketed: bool = False) -> str:
        inner = formula(node, tr, in_numbers=in_numbers)
        return _brackets(inner) if bracketed else inner

    def negative(node: Expr) -> bool:
        return in_numbers and is_negative(node)

    def is_sum(node: Expr) -> bool:
        return isinstance(node, Operation) and node.sign in "+−"

    match expr:
        case Operation(sign="/"):
            return f"<m:f><m:num>{part(expr.left)}</m:num><m:den>{part(expr.right)}</m:den></m:f>"
        case Operation(sign="^"):
            base = part(expr.left, isinstance(expr.left, Operation) or negative(expr.left))
            return f"<m:sSup><m:e>{base}</m:e><m:sup>{part(expr.right)}</m:sup></m:sSup>"
        case Operation():
            # A built-up fraction needs no brackets.
            left = part(expr.left, expr.needs_brackets("left") and is_sum(expr.left))
            right = part(expr.right, (expr.needs_brackets("right") and is_sum(expr.right)) or negative(expr.right))
            return left + _operator("⋅" if expr.sign == "·" else expr.sign) + right
        case Call(function="√"):
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{part(expr.argument)}</m:e></m:rad>'
        case Call(function="abs"):
            return _brackets(part(expr.argument), "|", "|")
        case Call():
            return _text(expr.function) + part(
                expr.argument, expr.function == "Φ" or is_sum(expr.argument) or negative(expr.argument)
            )
    quantity = named(expr)
    return symbol(quantity, tr) if quantity and not in_numbers else _text(substituted(expr))


def _text(text: str) -> str:
    """As ordinary text, so that a decimal comma gets no space after it."""
    font = _FONT.format("Times New Roman")
    return f'<m:r><m:rPr><m:nor/></m:rPr>{font}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _operator(sign: str) -> str:
    return f"<m:r>{_FONT.format('Cambria Math')}<m:t>{sign}</m:t></m:r>"


def _brackets(inner: str, opening: str = "(", closing: str = ")") -> str:
    return f'<m:d><m:dPr><m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/></m:dPr><m:e>{inner}</m:e></m:d>'
