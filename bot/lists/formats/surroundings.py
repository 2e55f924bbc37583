"""What a photo or a screenshot takes in besides the page that is meant."""

import re
from dataclasses import replace
from itertools import pairwise
from statistics import median

from bot.lists import labels
from bot.lists.formats import prose
from bot.recognition.leaf import Leaf, Run

_MAY_BE_DATA = re.compile(r"[=Ø±]|[0-9] ?(?:мк?м|к?Н)\b|[0-9] ?[A-Za-z]{1,2}[0-9]|M[0-9]")
# In the height of a capital.
_FAR = 7


def without_next_page(leaf: Leaf) -> Leaf:
    """The ends or the beginnings of another page's lines, beside a column of prose."""
    wordy = [one for one in leaf.runs if prose.is_prose(one)]
    longest = max((one.right - one.left for one in wordy), default=0)
    full = [one for one in wordy if one.right - one.left > 0.8 * longest]
    if len(full) < 3 or len(leaf.level) > 3:  # A table has short cells beside long ones too.
        return leaf
    left, right = median(one.left for one in full), median(one.right for one in full)
    cut: set[Run] = set()
    for side in ([one for one in leaf.runs if one.right < left], [one for one in leaf.runs if one.left > right]):
        words = {one.text for one in side if re.search("[а-яіїє]{3}", one.text)}
        is_narrow = all(one.right - one.left < longest / 2 for one in side)
        if is_narrow and len(words) > max(2, len(side) / 2, len(full) / 3):
            cut.update(side)
    return replace(leaf, runs=tuple(one for one in leaf.runs if one not in cut)) if cut else leaf


def without_bars(leaf: Leaf) -> Leaf:
    """A phone's clock, a viewer's buttons and the like: a few words with no data, far above or below the text."""
    runs = sorted(leaf.runs, key=lambda one: one.baseline)
    groups = [runs[:1]]
    for above, run in pairwise(runs):
        groups += [[]] * (run.baseline - above.baseline > _FAR * run.height)
        groups[-1].append(run)
    meant = [at for at, group in enumerate(groups) if len(group) > 6 or any(map(_may_be_meant, group))]
    return replace(leaf, runs=tuple(run for one in groups[meant[0] : meant[-1] + 1] for run in one)) if meant else leaf


def _may_be_meant(run: Run) -> bool:
    is_sentence = prose.is_prose(run) and " " in run.text
    return bool(is_sentence or _MAY_BE_DATA.search(run.text) or labels.opening(run.text) or labels.worded(run.text))
