"""The updates that take longest, each as large as Telegram lets it be."""

import json
import statistics

from tests.bench import questions
from tests.bench.alone import seconds
from tests.bench.loaded import running
from tests.loopback import rich
from tests.loopback.rich import listing, nested, paragraph, table
from tests.loopback.server import NAME
from tests.loopback.stand import until

_DEEPEST, _MOST_BLOCKS, _MOST_CHARACTERS = 15, 500, 32_768
_PLAIN, _ONE_WORD = "a plain check of 240 values", "one word in 15 styles"


def _contents(turn):
    """No text comes twice, or the reader's cache would answer."""
    task = f"Ø{turn + 50}H7/s6"
    word, many = paragraph(nested(task, _DEEPEST)), [nested(str(turn), _DEEPEST)] * 1100
    return {
        "a task in 4,096 characters": dict(text=questions.statement(4090) + str(turn)),
        _ONE_WORD: rich.message(word),
        "1,100 words in 15 styles": rich.message(paragraph(*many)),
        "every character in 15 styles": rich.message(paragraph(*many[:1] * _MOST_CHARACTERS)),
        "a table of 500 × 20": rich.message(table(*[[f"{turn}0"] * 20] * (_MOST_BLOCKS - 1))),
        "a list of 250": rich.message(listing(*[task] * (_MOST_BLOCKS // 2))),
        _PLAIN: dict(text=f"проверь {task} " + "d=1 " * 240),
        "ten tasks": dict(text="\n".join(f"подшипник {206 + one} Fr={turn + 2}кН" for one in range(10))),
    }


def _updates(stand, turn):
    group = stand.group()
    for name, content in _contents(turn).items():
        yield name, stand.person().write(**content)
        if "rich_message" in content:
            anna = stand.person()
            inner = anna.write(group=group, **content)
            yield f"{name}, quoted", anna.write(f"/solve@{NAME}", group=group, reply_to=inner)
            yield f"{name}, pinned", anna.write(group=group, pinned_message=inner)


async def _hold(stand, message):
    """Seconds of CPU, a worker's included."""
    before = stand.cpu_seconds()
    await stand.handled(stand.api.push({"message": message}))
    await until(lambda: not stand.api.updates)
    return stand.cpu_seconds() - before


async def slowest():
    times, parsing = {}, {}
    async with running() as stand:
        for turn in range(3):
            for name, message in _updates(stand, turn):
                times.setdefault(name, []).append(await _hold(stand, message))
                parsing.setdefault(name, []).append(seconds(json.loads, json.dumps(message)))
                stand.api.messages.clear()
    own, bare = ({name: 1000 * statistics.median(one) for name, one in each.items()} for each in (times, parsing))
    ratio, worst = max(own[name] / (own[_PLAIN] + bare[name]) for name in own), max(own, key=own.get)
    figures = "; ".join(f"{name} {own[name]:.0f} ms" for name in (worst, _ONE_WORD, _PLAIN))
    return ratio <= 2, f"{figures}. Each takes at most {ratio:.1f}× the plain check and the parsing of its own JSON"
