"""The trees that Telegram's rich editor sends in place of a text."""

from functools import reduce

STYLES = ("bold", "italic", "underline", "spoiler", "marked")


def style(kind, text, **details):
    return {"type": kind, "text": text, **details}


def struck(text):
    return style("strikethrough", text)


def nested(text, depth):
    return reduce(lambda inner, level: style(STYLES[level % len(STYLES)], inner), range(depth), text)


def paragraph(*pieces):
    return style("paragraph", list(pieces))


def listing(*items, labels=None):
    labels = labels or [f"{number}." for number in range(1, len(items) + 1)]
    pairs = zip(labels, items, strict=True)
    return {"type": "list", "items": [{"label": label, "blocks": [paragraph(one)]} for label, one in pairs]}


def cell(text, **spans):
    return {"text": text, "align": "left", "valign": "top", **spans}


def table(*rows):
    def is_cell(one):
        return isinstance(one, dict) and "align" in one

    return {"type": "table", "cells": [[one if is_cell(one) else cell(one) for one in row] for row in rows]}


def message(*blocks):
    """What goes into `Person.write` or `send`."""
    return {"rich_message": {"blocks": list(blocks)}}
