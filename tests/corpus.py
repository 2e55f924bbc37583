"""Scores sets of statements: `python -m tests.corpus [-v] FILE…`. Right means the values of `clean`."""

import json
import sys
from collections import Counter
from pathlib import Path

import calc
from bot.conversation import is_clear_task
from calc.messages import understand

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


def verdict(row):
    """A task is right, refused or wrong. Anything else is quiet, loud (a group would be answered) or wrong."""
    turns = understand(row["text"])
    answers = [turn.outcome for turn in turns if not isinstance(turn.outcome, calc.Refusal)]
    if row["kind"] == "chatter":
        return "loud" if any(map(is_clear_task, turns)) else "quiet"
    if not row["clean"]:
        return "wrong" if answers else "declined"
    expected = [_gist(calc.solve(one)) for one in row["clean"]]
    found = list(map(_gist, answers))
    if len(answers) == len(turns) and len(found) == len(expected) and all(one in found for one in expected):
        return "right"
    # Leaving a sub-task out is wrong too, unless a refusal stands in its place.
    return "refused" if len(answers) < len(turns) and all(one in expected for one in found) else "wrong"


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
