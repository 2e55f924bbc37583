"""Working that is thrown away."""

from calc.model.sheet import Sheet


def scrap() -> Sheet:
    """For steps that are run only for their result."""
    sheet = Sheet()
    sheet.section("", "")
    return sheet
