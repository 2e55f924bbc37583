"""The number of groups that parts are sorted into."""

from decimal import Decimal

from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.slots import Slot
from calc.reading.statement import Amount, Reference

MAX_GROUPS = 10


class Groups(Slot):
    def read(self, form: Form, given: Given) -> Decimal | None:
        """«Сортируют на три размера» counts them under another name."""
        if form.filled[self]:
            return form.number(self)
        for one in (one for word in form.statement.named("times") for one in form.statement.after(word, 1)):
            count = Decimal(one.number if isinstance(one, Reference) and "tally" in one.concepts else 0)
            if isinstance(one, Amount) and one.number.whole and one.naming.before_word and not one.meanings:
                count = one.value
            if 2 <= count <= MAX_GROUPS:
                form.take(one)
                return count
        return None

    def count(self, form: Form) -> int:
        """An n with a unit, or a large one, is a speed."""
        return sum(
            "groups" in one.naming.nouns or (one.naming.symbol.startswith("n") and not one.unit and one.value < 100)
            for one in (form.filled[self] if form.has(self) else ())
        )
