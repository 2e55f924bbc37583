"""How a statement marks what is not printed in line.

`[[H7/f7]]` is a fraction, `{{+0,030|+0,009}}` two deviations of which either may be empty, `S_{max}` a subscript and
`10^{5}` a power.
"""

import re

MARK = re.compile(
    r"\[\[(?P<over>[^/\]]*)/(?P<under>[^\]]*)\]\]|\{\{(?P<upper>[^|}]*)\|(?P<lower>[^}]*)\}\}"
    r"|_\{(?P<index>[^}]*)\}|\^\{(?P<power>[^}]*)\}"
)


def is_stacked(text):
    return "[[" in text or "{{" in text


def typed(text):
    """
    >>> typed("Ø45[[H7/f7]], Ø25{{|−0,016}}, S_{max}, 10^{5}")
    'Ø45 H7/f7, Ø25(0 −0,016), Smax, 10^5'
    """

    def in_line(mark):
        if mark["over"] is not None:
            return " " * text[: mark.start()][-1:].isdigit() + f"{mark['over']}/{mark['under']}"
        if mark["upper"] is not None:
            return f"({mark['upper'] or 0} {mark['lower'] or 0})"
        return mark["index"] if mark["power"] is None else f"^{mark['power']}"

    return MARK.sub(in_line, text)
