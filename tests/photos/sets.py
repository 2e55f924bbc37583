"""Sets of pictures with what is printed in them: drawn from statements and a seed, or kept in a folder."""

import json
import re
from dataclasses import dataclass, replace
from random import Random

from tests import corpus, photos
from tests.photos import foreign, printing, tables
from tests.photos.judging import Printed
from tests.photos.markup import is_stacked, typed

TASKS = ("paragraph", "stacked", "page")
FOREIGN = ("drawing", "subject", "blank", "noise", "handwriting")
SORTS = (*TASKS, "table", *FOREIGN)
LOOKS = ("screenshot", "photo", "turned", "scan", "photo", "hard", "dark", "photo", "turned", "screenshot", "photo")
"""Eleven, so that their round meets every font and every shape of table."""

_NUMBER = re.compile(r"^(?:(?:Задача|Задание|Завдання|Пример|Приклад) )?(?:№ ?)?\d+(?:\.\d+)*\.\s+")


@dataclass(frozen=True)
class Picture:
    name: str
    content: bytes
    sort: str
    look: str
    printed: list
    """Empty if it must be refused."""


def solvable(rows):
    """The statements that are solved rightly when typed, less their own numbers."""
    rows = [row | {"text": _NUMBER.sub("", row["text"])} for row in rows]
    return [row for row in rows if corpus.verdict(row | {"text": typed(row["text"])}) == "right"]


def _numbers(rng, language, count):
    """Pairs of a label and its printed form."""
    word = rng.choice(["Задача", "Завдання" if language == "uk" else "Задание"])
    chapter, first = rng.choice(["", f"{rng.randint(1, 12)}."]), rng.choice([1, rng.randint(2, 40)])
    form = rng.choice(["{}.", "{}.", "{}.", word + " {}.", word + " № {}."])
    return [(f"{chapter}{number}", form.format(f"{chapter}{number}")) for number in range(first, first + count)]


def _paragraph(row, rng, style):
    label, number = rng.choice([(None, ""), *_numbers(rng, row["language"], 1)])
    return printing.paragraph(row["text"], style, number), [Printed(label, typed(row["text"]), row["clean"])]


def _page(rows, rng, style):
    language = rows[0]["language"]
    numbered = list(zip(_numbers(rng, language, len(rows)), rows, strict=True))
    heading = rng.choice(["", "Задачі для самостійної роботи" if language == "uk" else "Задачи и упражнения"])
    tasks = [(number, row["text"]) for (_, number), row in numbered]
    source = printing.page(tasks, replace(style, width=max(style.width, 32)), heading, str(rng.randint(5, 200)))
    return source, [Printed(label, typed(row["text"]), row["clean"]) for (label, _), row in numbered]


def _table(shape, rng, style):
    made = tables.made(shape, rng, rng.choice(["ru", "uk"]))
    ruling = rng.choice(["full"] * 5 + list(printing.RULINGS))
    printed = [Printed(label, typed(" ; ".join(cells)), clean) for label, (cells, clean) in made.variants.items()]
    return printing.table(made.rows, style, made.title, ruling, made.headings), printed


def _sheet(sort, index, rows, rng, style):
    """Pages take statements from the other end than paragraphs, so that few are drawn twice."""
    match sort:
        case "paragraph" | "stacked":
            return _paragraph(rows[index % len(rows)], rng, style)
        case "page":
            languages = sorted({row["language"] for row in rows})
            turn, language = divmod(index, len(languages))
            pool = [row for row in reversed(rows) if row["language"] == languages[language]]
            return _page([pool[(5 * turn + step) % len(pool)] for step in range(min(5, len(pool)))], rng, style)
        case "table":
            return _table(list(tables.SHAPES)[index % len(tables.SHAPES)], rng, style)
        case "handwriting":
            return foreign.handwriting(typed(rows[index % len(rows)]["text"]), rng, style), []
    sheet = {"drawing": foreign.drawing, "subject": foreign.other_subject, "blank": foreign.blank}[sort]
    return sheet(rng, style), []


def drawn(rows, count, seed=0, *, sorts=SORTS, looks=LOOKS, fonts=(printing.FONT,), hands=(), folders=()):
    """`count` paragraphs, and fewer of each other sort. A picture depends on neither `count` nor `sorts`."""
    rows = Random(seed).sample(rows, len(rows))
    pools = {
        "paragraph": [row for row in rows if not is_stacked(row["text"])],
        "stacked": [row for row in rows if is_stacked(row["text"])],
    }
    shares = {"paragraph": 1, "stacked": 2, "page": 5, "table": 3, "handwriting": 5}
    for sort in sorts:
        pool, faces = pools.get(sort, rows), hands if sort == "handwriting" else fonts
        for index in range(-(-count // shares.get(sort, 10)) if pool and faces else 0):
            rng, look = Random(f"{seed} {sort} {index}"), looks[(seed + index) % len(looks)]
            font = faces[index % len(faces)]
            if sort == "noise":
                look, content, printed = "photo", photos.noise(seed=rng.getrandbits(32)), []
            else:
                source, printed = _sheet(sort, index, pool, rng, printing.Style.varied(rng, font))
                content = photos.shown(source, look, rng.getrandbits(32), folders)
            name = f"{sort}-{index:03}-{look}-{font}.{'pdf' if 'pdf' in look else 'jpg'}".replace(" ", "_")
            yield Picture(name, content, sort, look, printed)


def keep(pictures, folder):
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / "index.jsonl").open("w", encoding="utf-8") as index:
        for picture in pictures:
            (folder / picture.name).write_bytes(picture.content)
            row = {"file": picture.name, "manner": picture.sort, "look": picture.look}
            print(json.dumps(row | {"printed": list(map(vars, picture.printed))}, ensure_ascii=False), file=index)


def _listed(row):
    clean, text = row["clean"], row.get("text")
    if isinstance(clean, dict):
        return "table", [Printed(label, " ; ".join(tasks), tasks) for label, tasks in clean.items()]
    if isinstance(text, list):
        return "page", [Printed(None, *one) for one in zip(text, clean, strict=True)]
    if not clean:
        return "subject", []
    return "stacked" if row.get("manner") in ("fraction", "deviations") else "paragraph", [Printed(None, text, clean)]


def kept(folder):
    """A line of `index.jsonl` is as `keep` writes it, or has a `file` with its `text` and `clean`.

    Those are lists for the tasks of a page, and a table's `clean` is by label.
    """
    for row in corpus.rows(folder / "index.jsonl"):
        sort, printed = (
            (row["manner"], [Printed(**one) for one in row["printed"]]) if "printed" in row else _listed(row)
        )
        look = row.get("look") or row.get("manner", "")
        yield Picture(row["file"], (folder / row["file"]).read_bytes(), sort, look, printed)
