"""Scores the marking on sets of students' replies: `python -m tests.replies [-v] [FILE…]`."""

import json
import sys
from collections import Counter
from pathlib import Path

import calc
from calc.checking.progress import Progress
from calc.dialogue.homework import as_answers
from tests.support import RU

SETS = sorted((Path(__file__).parent / "data" / "replies").glob("*.jsonl"))


def cases(path):
    return [json.loads(line) for line in Path(path).read_text(encoding="utf-8").splitlines() if line.strip()]


def outcome(case):
    """`exact`; `asked` where some value is left unmarked; `misjudged` where any gets the wrong verdict."""
    review = as_answers(case["reply"], case["task"], calc.Options(), quoted=True, is_set=True)
    if review is None:
        return "asked" if case["right"] or case["wrong"] else "exact", None
    asked, wrong = set(review.worked.asked), {mark.key for mark in review.mistakes}
    right = set(review.added_to(Progress()).right) & asked
    if right - set(case["right"]) or wrong - set(case["wrong"]):
        return "misjudged", review
    return "exact" if (right, wrong) == (set(case["right"]) & asked, set(case["wrong"])) else "asked", review


def main(arguments):
    for path in [one for one in arguments if one != "-v"] or SETS:
        tally = Counter()
        for case in cases(path):
            verdict, review = outcome(case)
            tally[verdict] += 1
            tally["exact, with a needless question"] += verdict == "exact" and bool(review and review.doubts)
            if "-v" in arguments and (verdict != "exact" or (review and review.doubts)):
                print(f"{verdict}: {case['task']} | {case['reply']!r}\n    right {case['right']} wrong {case['wrong']}")
                marks = (
                    [f"{'✓' if one.right else '✗'}{one.key}[{RU.plain(one.read)}]" for one in review.marks]
                    if review
                    else []
                )
                print(
                    "   ",
                    *marks,
                    *(f"❓«{one.typed}» {RU.plain(one.question)[:60]}" for one in (review.doubts if review else ())),
                )
        print(Path(path).name, dict(tally))


if __name__ == "__main__":
    main(sys.argv[1:])
