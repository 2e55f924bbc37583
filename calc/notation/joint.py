"""What the press-fit and plain-bearing designs read alike."""

from decimal import Decimal

from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.notation.designation import read_fit_name
from calc.notation.scanner import Parameter, Scanner

DIAMETER = Parameter(("D",), MM, Msg("the diameter of the joint"), r"Ø|д[иі]аметр\w*")
LENGTH = Parameter(("l",), MM, Msg("the length of the joint"), r"длин\w+|довжин\w+")
_HOLE_ROUGHNESS = Parameter(("RzD", "RZD", "rzD", "RzД"), UM, Msg("the roughness of the hole"), strict_case=True)
_SHAFT_ROUGHNESS = Parameter(("Rzd", "RZd", "rzd", "Rzд"), UM, Msg("the roughness of the shaft"), strict_case=True)


def read_roughness(scanner: Scanner) -> tuple[Decimal | None, Decimal | None]:
    lower_case = scanner.named("rzd", strict_case=True)
    if len(lower_case) == 2:
        # The method only adds the two, so their order does not matter.
        hole, shaft = (scanner.in_unit(scanner.pop(one), _HOLE_ROUGHNESS) for one in lower_case)
        scanner.read_as("rzd, rzd", "RzD, Rzd")
        return hole, shaft
    return scanner.number(_HOLE_ROUGHNESS), scanner.number(_SHAFT_ROUGHNESS)


def require_roughness(scanner: Scanner, roughness: tuple[Decimal | None, Decimal | None]) -> tuple[Decimal, Decimal]:
    hole, shaft = roughness
    return scanner.require(_HOLE_ROUGHNESS, hole), scanner.require(_SHAFT_ROUGHNESS, shaft)


def read_given_fit(scanner: Scanner, diameter: Decimal) -> str | None:
    """A fit to verify instead of choosing one. In homework sent for checking it is an answer."""
    return None if scanner.checking else read_fit_name(scanner, diameter)
