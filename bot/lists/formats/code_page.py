"""What a text file's code page has done to it: signs that cp1251 lacks, and letters that were never cp1251."""

import re

from bot.lists.limits import WRONG_FORMAT
from calc import Refusal
from calc.model.text import Msg

_OTHER_FORMAT = re.compile(r"%PDF|\{\\rtf|\W{0,20}<[?!hH]")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
# No list has these. Excel's CSV for MS-DOS or Macintosh and damaged UTF-8 look so, and units would be lost.
_GARBLED = re.compile(
    r"[ЂЃѓЉЊЌЋЏђљњќћџЎўЈјЅѕ¤¬\ufffd]|\b[а-я][А-Я]{4}|[ÂÃÐÑ][^\x00-\x7f]|[À-ÖÙ-öù-ÿ]{3}"
    r"|[ЄЇҐ][«®©]|®[ЄЇҐ«\xad]"
)
_NUMBER = r"[0-9]{1,4}(?:[.,][0-9]{1,3})?"
_BEFORE_PITCH = re.compile(rf"((?<![^\W\d])(?:[MМS]|Tr) ?{_NUMBER} ?)\?(?= ?{_NUMBER}(?:LH|(?![\w]|[.,][0-9])))")
_THREE_SIZES = re.compile(r"(?<=[0-9])(?:(?:\?| \? )[1-9][\w.,/]{0,14}){2,3}")
_BEFORE_SIZE = re.compile(
    r"""(?mx) (^|[;\t|"=(]\ ?|,\ ?|[^\W\d]\ |[.):]\ ) \?
    (?=\ ?[1-9][0-9]{0,3}(?:[.,][0-9]+)?\ ?(?:[^\W\d]{1,2}\ ?[0-9]|\(|[-+±]))"""
)
_CHAIN = re.compile(r"(?i:цеп|ланц|звен|ланк)|\b[AАБ][0-9?]|(?<![0-9])\+[1-9][0-9]{0,3}[^\W\d]")


def as_typed(text: str) -> str:
    """Excel saves × and Ø as «?». They are put back where nothing else can stand; any other is its cell's fault.

    >>> as_typed("M20?1,5-6g; d-8?36?40H7?7; ?40H7; 40?0,1")
    'M20×1,5-6g; d-8×36×40H7×7; Ø40H7; 40?0,1'
    """
    text = text.rstrip("\0")
    if _OTHER_FORMAT.match(text) or len(_CONTROL.findall(text, 0, 100_000)) * 100 > min(len(text), 100_000):
        raise Refusal(WRONG_FORMAT)
    if _GARBLED.search(text):
        raise Refusal(Msg("I cannot read this file's encoding. Save the list as CSV UTF-8 or as XLSX."))
    if "?" not in text:
        return text
    text = _BEFORE_PITCH.sub(r"\1×", text)
    if _CHAIN.search(text):
        return text  # A minus is lost in the same way, and a chain's link may have one.
    return _BEFORE_SIZE.sub(r"\1Ø", _THREE_SIZES.sub(lambda found: found[0].replace("?", "×"), text))
