"""Numbers as both course languages write them: decimal comma, true minus, no float noise."""

from decimal import ROUND_HALF_UP, Decimal

MINUS = "−"
ZERO = Decimal(0)


def parse(text: str) -> Decimal:
    return Decimal(text.replace(",", ".").replace(" ", "").replace(MINUS, "-"))


def rounded(value: Decimal, places: int) -> Decimal:
    """Round half away from zero, as by hand."""
    return value.scaleb(places).to_integral_value(ROUND_HALF_UP).scaleb(-places)


def native(value: Decimal) -> int | float:
    """For JSON and spreadsheets, where 30 must not turn into 30.0."""
    return int(value) if value == int(value) else float(value)


def plain(value: Decimal | int, min_places: int = 0) -> str:
    """
    >>> plain(Decimal("-47.50")), plain(Decimal("55.03"), 3)
    ('−47,5', '55,030')
    """
    whole, _, fraction = f"{abs(Decimal(value)):f}".partition(".")
    fraction = fraction.rstrip("0").ljust(min_places, "0")
    return (MINUS if value < 0 else "") + whole + ("," + fraction if fraction else "")


def signed(value: Decimal, min_places: int = 0) -> str:
    """A deviation: an explicit plus, and a bare zero."""
    if not value:
        return "0"
    return ("+" if value > 0 else "") + plain(value, min_places)


def size(millimetres: Decimal) -> str:
    """A limit size, written to the micrometre at least."""
    return plain(millimetres, 3)


def signed_mm(micrometres: Decimal) -> str:
    """A deviation as a drawing gives it."""
    return signed(micrometres / 1000, 3)
