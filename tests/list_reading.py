"""A list's reading, as the JSON of `posadka list` gives it."""

import calc
from bot.lists import listing
from tests.support import RU


def read(content, *answers):
    return listing.document(listing.of_content(content, calc.Options(), answers), RU)


def brief(document):
    """Such as `1: Ø55H7/s6 & M16-6g; 2 Петров: Ø40H7`."""
    return "; ".join(
        f"{one['label']} {one.get('student', '')}".strip() + f": {' & '.join(one['tasks'])}"
        for one in document["variants"]
    )


def dealt(content, *answers):
    document = read(content, *answers)
    assert (document["ok"], document["faults"]) == (True, [])
    return brief(document)
