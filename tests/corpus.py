"""Scores sets of statements and of dialogues: `python -m tests.corpus [-v] FILE…`.

Right means the values of `clean`.
"""

import json
import sys
from collections import Counter
from functools import cache
from pathlib import Path
from typing import NamedTuple

import calc
from bot.conversation import is_clear_task

_DATA = Path(__file__).parent / "data"
SETS = sorted((_DATA / "corpus").glob("*.jsonl"))
DIALOGUES = sorted((_DATA / "dialogues").glob("*.jsonl"))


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
    """What is kept of a turn. A refusal has no gist, but may have a first button."""

    gist: tuple | None
    identity: str | None
    button: str | None


def _outcome(turn):
    found = turn.outcome
    if isinstance(found, calc.Refusal):
        return Outcome(None, None, next(iter(found.suggestions), None))
    if isinstance(found, calc.Page):
        return Outcome(None, None, None)
    return Outcome(_gist(found), getattr(found, "identity", None), None)


@cache
def outcomes(text):
    """Several tests ask about the same statements."""
    return list(map(_outcome, calc.understand(text)))


def last_turns(messages):
    topic = None
    for message in messages:
        turns = calc.understand(message, topic=topic)
        before, topic = topic, turns[-1].topic or topic
    return turns, before


def gists(texts):
    return [one.gist for text in texts for one in outcomes(text)]


def judged(turns, row):
    found, expected = [one.gist for one in turns if one.gist], gists(row["clean"])
    if any(one not in expected + gists(row.get("also", ())) for one in found):
        return "wrong"
    if not expected:
        return "declined"
    if all(one in found for one in expected):
        return "right"
    if len(found) == len(turns):
        return "wrong"  # Leaving a sub-task out is wrong too, unless a refusal stands in its place.
    offered = found + gists(one.button for one in turns if one.button)
    return "button" if all(one in offered for one in expected) else "refused"


def verdict(row):
    """A task is right, right by the first button, refused or wrong. Chatter is loud if a group would be answered."""
    if "messages" in row:
        turns, before = last_turns(row["messages"])
        if not row["clean"] and before and all(one.topic and one.topic.task == before.task for one in turns):
            return "wrong" if any(isinstance(one.outcome, calc.Review) for one in turns) else "declined"
        return judged(list(map(_outcome, turns)), row)
    if "chatter" in (row.get("kind"), row.get("manner")) and any(map(is_clear_task, calc.understand(row["text"]))):
        return "loud"
    return judged(outcomes(row["text"]), row)


def _show(row, mark):
    print(f"\n[{mark}] {row.get('text') or row['messages']}\n  want {row['clean']}")
    for turn in last_turns(row.get("messages") or [row["text"]])[0]:
        outcome = turn.outcome
        refused = isinstance(outcome, calc.Refusal)
        got = (str(outcome.reason)[:150], outcome.suggestions[:1]) if refused else getattr(outcome, "notation", "check")
        print("  got ", got)


def _score(path, shown):
    counts = Counter()
    for row in rows(path):
        mark = verdict(row)
        counts[mark] += 1
        counts["all"] += 1
        for group in ("tasks", "book")[: bool(row["clean"]) * (1 + (row.get("manner") == "book"))]:
            counts[group] += 1
            counts[f"{group} right"] += mark == "right"
        if not all(gists(row["clean"])):
            print("\nThe label is refused:", row["clean"])
        elif mark in shown:
            _show(row, mark)
    print(Path(path).name, dict(sorted(counts.items())))


def main(arguments):
    shown = ("wrong", "loud", "refused", "button") * ("-v" in arguments) + ("wrong", "loud") * ("-w" in arguments)
    for path in [one for one in arguments if one[0] != "-"] or SETS + DIALOGUES:
        _score(path, shown)


if __name__ == "__main__":
    main(sys.argv[1:])
