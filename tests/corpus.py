"""Scores sets of statements: `python -m tests.corpus [-v] FILE…`. Right means the values of `clean`."""

import json
import sys
from collections import Counter
from functools import cache
from pathlib import Path
from typing import NamedTuple

import calc
from bot.conversation import is_clear_task
from calc.dialogue.messages import understand

SETS = sorted((Path(__file__).parent / "data" / "corpus").glob("*.jsonl"))


def rows(path):
    return [json.loads(line) for line in Path(path).read_text(encoding="utf-8").splitlines()]


def _gist(answer):
    """The order in which a chain's links are listed means nothing."""
    values = dict(answer.values)
    if answer.kind == "chain":
        values |= {
            "links": sorted(values["links"], key=lambda one: (one["increasing"], one["nominal"], one["upper"])),
            "adjusting": None,
        }
    return answer.kind, values


class Outcome(NamedTuple):
    """What is kept of a turn. A refusal has no gist."""

    gist: tuple | None
    identity: str | None


@cache
def outcomes(text):
    """Several tests ask about the same statements."""
    return [
        Outcome(
            None if isinstance(turn.outcome, calc.Refusal) else _gist(turn.outcome),
            getattr(turn.outcome, "identity", None),
        )
        for turn in understand(text)
    ]


@cache
def _expected(clean):
    """Many statements are wordings of one task."""
    return _gist(calc.solve(clean))


def verdict(row):
    """A task is right, refused or wrong. Anything else is quiet, loud (a group would be answered) or wrong."""
    if row["kind"] == "chatter":
        return "loud" if any(map(is_clear_task, understand(row["text"]))) else "quiet"
    turns = outcomes(row["text"])
    found = [turn.gist for turn in turns if turn.gist]
    if not row["clean"]:
        return "wrong" if found else "declined"
    expected = list(map(_expected, row["clean"]))
    if len(found) == len(turns) == len(expected) and all(one in found for one in expected):
        return "right"
    # Leaving a sub-task out is wrong too, unless a refusal stands in its place.
    return "refused" if len(found) < len(turns) and all(one in expected for one in found) else "wrong"


def _show(row, mark):
    print(f"\n[{mark}] {row['text']}\n  want {row['clean']}")
    for turn in understand(row["text"]):
        outcome = turn.outcome
        refused = isinstance(outcome, calc.Refusal)
        print(
            "  got ",
            (str(outcome.reason), outcome.suggestions) if refused else getattr(outcome, "notation", outcome.kind),
        )


def main(arguments):
    for path in [one for one in arguments if one != "-v"] or SETS:
        counts = Counter()
        for row in rows(path):
            mark = verdict(row)
            counts[mark if row["clean"] else f"{row['kind']} {mark}"] += 1
            if "-v" in arguments and mark in ("refused", "wrong", "loud"):
                _show(row, mark)
        print(Path(path).name, dict(sorted(counts.items())))


if __name__ == "__main__":
    main(sys.argv[1:])
