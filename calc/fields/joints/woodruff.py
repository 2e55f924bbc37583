"""What only a Woodruff key has: its purpose and its form."""

from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.joints.common import pass_over, products
from calc.fields.slots import Switch
from calc.model.text import Text
from calc.reading.statement import Amount
from calc.reading.vocabulary import question_name
from calc.standards import woodruff


class Purpose(Switch[str]):
    """A torque makes it a driving key. Beside a locating one it stays untaken."""

    def read(self, form: Form, given: Given) -> str | None:
        purpose, word = form.choice(self), form.word("torque")
        if purpose == "locating":
            return purpose
        loads = [one for one in form.statement.all(Amount) if "torque" in one.likeliest and not form.checking]
        pass_over(form, loads)
        return purpose or ("torque" if loads or word else None)


class OtherForm(Field[str]):
    """«Исполнение 2», as it is typed."""

    def read(self, form: Form, given: Given) -> str | None:
        found = form.statement.references("execution")
        form.take(*found)
        return next((one.text for one in found if one.number not in ("", "1")), None)

    def write(self, value: str) -> str:
        return value


def asked_torque(form: Form) -> Text:
    """The name of that question, if it is set: «для передачи крутящего момента» only names the purpose."""
    is_asked = any(one.heads_question for one in form.statement.named("drives", "capacity"))
    return question_name("capacity") if is_asked else ""


def has_woodruff_section(form: Form) -> bool:
    """No parallel key is higher than it is wide, and every Woodruff key is."""
    return any(woodruff.with_section(*sizes[:2]) for sizes in products(form).values())
