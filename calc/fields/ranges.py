"""The ends of a range that may reach below zero: which minus is a sign, and which only a dash."""

from calc.reading.statement import Amount, Statement


def is_negative(statement: Statement, amount: Amount) -> bool:
    """Not in «20-75», «зазор-20» or «зазор – 20»; but in «от - 20», where no dash can stand."""
    number = amount.number
    if number.sign != "-":
        return False
    before = next(iter(statement.before(amount, 1)), None)
    gap = statement.text[before.end : amount.start] if before else " "
    if isinstance(before, Amount) and "max" in amount.naming.tags:
        return bool(gap.strip() or (gap and not number.loose))
    if amount.naming.equated or (before and before.concepts & {"from", "to"}):
        return True
    return bool(gap) and not number.loose
