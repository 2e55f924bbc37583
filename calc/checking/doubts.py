"""What could not be read, or could be read two ways. It is asked about, and is neither right nor wrong."""

from collections.abc import Iterable
from dataclasses import dataclass

from calc.model.text import Msg, Text, join, shorten

_LONGEST_QUOTE = 200


@dataclass(frozen=True)
class Doubt:
    typed: str
    question: Text


def unnamed(typed: Iterable[str]) -> Doubt:
    return Doubt(" ".join(typed), Msg("Which value is this? Write its symbol before each number."))


def out_of_order(typed: Iterable[str]) -> Doubt:
    return Doubt(" ".join(typed), Msg("I cannot tell which is which by their order. Write each value's full name."))


def either(typed: str, labels: Iterable[Text]) -> Doubt:
    return Doubt(typed, Msg("Which value is this? Write its symbol before the number: {list}.", list=join(labels)))


def unreadable(typed: str) -> Doubt:
    return Doubt(typed, Msg("I cannot read this number. Write it again."))


def which_fit(typed: str) -> Doubt:
    return Doubt(typed, Msg("This depends on the fit. Name the fit that you chose, and send the value again."))


def which_size(typed: str) -> Doubt:
    return Doubt(typed, Msg("Which size is each verdict on? Write the size before it."))


def unfinished(typed: str) -> Doubt:
    return Doubt(typed, Msg("Work it out, and send the result."))


def tangled(typed: str) -> Doubt:
    return Doubt(typed, Msg("I may have misread your correction, so nothing is marked. Send just the final values."))


def hedged(typed: str) -> Doubt:
    return Doubt(typed, Msg("Choose one answer."))


def unsettled(remark: str, values: Iterable[str]) -> Doubt:
    question = Msg(
        "I cannot tell whether this changes `{values}`. Send your final answer with no other words.",
        values=shorten(" ".join(values), _LONGEST_QUOTE),
    )
    return Doubt(remark, question)


def whose(typed: str) -> Doubt:
    return Doubt(typed, Msg("Is this your own answer? If so, send it with no other words."))


def dash_or_minus(typed: str, label: Text, number: str) -> Doubt:
    question = Msg(
        "Is that a dash or a minus? Write `{name}={number}` or `{name}=-{number}`.", name=label, number=number
    )
    return Doubt(typed, question)


def wrong_unit(typed: str, label: Text, unit: Text) -> Doubt:
    if not unit:
        return Doubt(typed, Msg("{name} has no unit.", name=label))
    return Doubt(typed, Msg("This unit does not suit {name}. Give it in {unit}.", name=label, unit=unit))


def too_coarse(typed: str, places: int) -> Doubt:
    return Doubt(typed, Msg("This is rounded too much: give decimal place {places} too.", places=places))


def differs_from_given(typed: str, stated: Text) -> Doubt:
    return Doubt(typed, Msg("The task gives {value}.", value=stated))


def other_task(typed: str, heading: Text) -> Doubt:
    question = Msg("That is another task, and this one is {task}. Nothing is marked.", task=heading)
    return Doubt(typed, question)
