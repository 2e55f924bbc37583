"""Shows why a message is read as it is: `python -m tests.explain "подшипник 309 шестого класса"`."""

import sys

from calc import Options, Refusal
from calc.dialogue.messages import understand
from calc.reading.reader import read
from calc.reading.statement import Amount, Datum, Term, Tolerance
from calc.routing.evidence import candidates

_FLAGS = ("symbol", "asked", "heads_question", "names_value", "negated")


def _described(item):
    if isinstance(item, Term):
        return " ".join((*sorted(item.concepts), *(f"[{flag}]" for flag in _FLAGS if getattr(item, flag))))
    if not isinstance(item, Datum):
        return " ".join(sorted(item.concepts))
    own = dict(item.meanings) if isinstance(item, Amount) else item.sides if isinstance(item, Tolerance) else item.sort
    naming = item.naming
    return f"{naming.symbol}{'=' * naming.assigned} {own} nouns={sorted(naming.nouns)} tags={sorted(naming.tags)}"


def explain(text):
    statement = read(text)
    for item in statement.items:
        print(f"{'.'.join(map(str, item.place)):9}{type(item).__name__:12}{item.text!r:26}{_described(item)}")
    print("evidence:", {one.kind.name: one.score for one in candidates(statement, Options())})
    for turn in understand(text):
        outcome = turn.outcome
        print("→", outcome.reason if isinstance(outcome, Refusal) else getattr(outcome, "notation", outcome.values))


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        explain(argument)
