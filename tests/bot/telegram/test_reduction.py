import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.telegram import rich, updates
from tests.loopback.people import entity
from tests.loopback.rich import cell, listing, message, nested, paragraph, struck, style, table

_KEYS = st.sampled_from(
    "text blocks items cells caption type rowspan colspan label entities offset length rich_message chat photo "  # noqa: SIM905
    "document from message message_id reply_to_message pinned_message new_chat_members media_group_id".split()
)
_LEAVES = st.none() | st.integers() | st.sampled_from(["strikethrough", "superscript", "photo", "5", "\ud83d", ""])
_ANY_JSON = st.recursive(_LEAVES, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(_KEYS, inner, max_size=4))


def depth(value):
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list | tuple) else None
    return 0 if inner is None else 1 + max(map(depth, inner), default=0)


def reduced_message(**content):
    return updates.reduced({"message": {"message_id": 1, "chat": {"id": 1}, **content}})["message"]


@settings(max_examples=100)
@given(st.sampled_from(["message", "edited_message", "callback_query"]), st.dictionaries(_KEYS, _ANY_JSON, max_size=5))
def test_an_update_of_any_shape_is_reduced_to_a_shallow_one(kind, event):
    own = updates.reduced({"update_id": 1, kind: event})
    stored = json.loads(json.dumps(own))
    assert (depth(own) <= 5, updates.wording(stored)) == (True, updates.wording(own))


@pytest.mark.parametrize(
    ("blocks", "text"),
    [
        ([paragraph("72", struck(" 70 "), "23")], "72 23"),
        ([paragraph("5", struck(["0", style("bold", "0")]), "5H7")], "55H7"),
        ([{"type": "mathematical_expression", "expression": r"d=\cancel{5{,}0}5{,}5"}], "$d= 5{,}5$"),
        ([paragraph("Nmax=7̶0̶72")], "Nmax=72"),
        ([paragraph("40", style("superscript", "2"))], "40 2"),
        ([paragraph("E=2·10", style("superscript", "5"))], "E=2·10^5"),
        ([listing("a", struck("b"), "c", labels=["i)", "ii)", "–"])], "i. a\n• c"),
        (
            [table([cell("a", colspan=2, rowspan=2), "b"], ["c\nd"], ["e", struck("f"), "g"])],
            "a\t\tb\na\t\tc d\ne\t\tg",
        ),
        ([{"type": "details", "summary": "a", "blocks": [{"type": "blockquote", "blocks": [paragraph("b")]}]}], "a\nb"),
        ([{"type": "photo", "photo": [], "caption": {"text": "a", "credit": "b"}}, {"type": "divider"}], "a"),
        ([style("of a later release", ["a", {"type": "custom_emoji", "alternative_text": "🙂"}])], "a🙂"),
    ],
)
def test_a_tree_is_written_out(blocks, text):
    assert reduced_message(**message(*blocks))["text"] == text


def test_struck_entities_may_overlap_and_keep_the_lines_and_cells_apart():
    text = "🙂1\t2\t3\n4 5 6"
    spans = [entity(text, piece, "strikethrough") for piece in ("\t2", "2\t3\n4", " 5 ")]
    assert reduced_message(text=text, entities=spans)["text"] == "🙂1\t\t\n 6"
    assert reduced_message(text="Nmax=7̶0̶72")["text"] == "Nmax=72"


@pytest.mark.parametrize(
    "block",
    [
        paragraph(nested("a", rich.MAX_NESTING)),
        paragraph(*[nested("a", 1)] * rich.MAX_PIECES),
        table([cell("a", colspan=10**9)]),
        table([cell("a" * 1000, rowspan=500)], *[[]] * 499),
    ],
    ids=["deep", "many", "wide", "repeated"],
)
def test_a_tree_past_a_limit_is_marked_and_gives_no_text(block):
    assert reduced_message(**message(block)) == {"message_id": 1, "chat": {"id": 1}, "too_intricate": True}


def test_json_too_deep_to_parse_costs_only_its_own_update():
    deep = '{"type": "bold", "text": [' * 50_000 + r'"]}\""' + "]}" * 50_000
    batch = f'[{{"message": {{"rich_message": {{"blocks": [{deep}]}}}}}}, {{"message": {{"text": "[{{"}}}}]'
    first, second = (updates.reduced(one)["message"] for one in updates.loads(batch))
    assert (first["too_intricate"], second["text"]) == (True, "[{")
    with pytest.raises(ValueError, match="Expecting"):
        updates.loads("[" * 50_000)
