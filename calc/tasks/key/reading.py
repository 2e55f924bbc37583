"""Reading the data of a keyed joint."""

import re

from calc.model import numbers
from calc.model.text import Msg
from calc.model.units import MM
from calc.notation.assignments import NUMBER
from calc.notation.designation import read_fit_name
from calc.notation.scanner import Parameter, Scanner
from calc.tasks.key.solving import KeyTask, key_row

_KEY = r"шпонк\w*|шпоно[чк]\w*"
_DIAMETER = Parameter(
    ("d",), MM, Msg("the shaft diameter"), r"Ø|ф|d(?=[0-9])|д[иі]аметр\w*(?: вал[ау])?|вал[ау]?(?= [0-9])"
)
_LENGTH = Parameter(("l",), MM, Msg("the key length"), r"длин\w+|довжин\w+")
_JOINT_WORDS = {"free": r"свободн\w+|вільн\w+", "normal": r"норм(?:альн\w+|\.)?", "tight": r"плотн\w+|щільн\w+"}


def read(scanner: Scanner) -> KeyTask:
    scanner.word(_KEY)
    scanner.words(r"призматич\w+|вид")
    joint = scanner.option(_JOINT_WORDS)
    length = scanner.number(_LENGTH)
    diameter = scanner.number(_DIAMETER)
    if diameter is None and (bare := re.search(rf"(?<![\w.,*]){NUMBER}(?! ?[*xх] ?[0-9])", scanner.free)):
        scanner.take(*bare.span())
        diameter = numbers.parse(bare[0])
    diameter = scanner.require(_DIAMETER, diameter)
    key_row(diameter)
    return KeyTask(diameter, length, joint, read_fit_name(scanner, diameter), scanner.options.edition)


def recognises(scanner: Scanner) -> object:
    return scanner.peek(_KEY)
