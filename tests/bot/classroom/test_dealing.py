from collections import Counter
from types import SimpleNamespace

import pytest

from bot.classroom.dealing import Used, choose

VARIANTS = {position: str(position + 1) for position in range(10)}


def deal(way, books, dealt=None, seed=1, **used):
    """The variants' numbers, for students with these record books."""
    students = [SimpleNamespace(id=number, record_book=book) for number, book in enumerate(books)]
    chosen = choose(SimpleNamespace(dealing=way, seed=seed), VARIANTS, students, dealt or {}, None, Used(**used))
    return [int(VARIANTS[chosen[student.id]]) for student in students]


def test_by_list_order():
    assert deal("order", [""] * 12) == [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 1, 2]


def test_at_random_is_the_same_each_time_for_one_assignment():
    assert deal("random", [""] * 10) == deal("random", [""] * 10) != deal("random", [""] * 10, seed=2)


def test_by_record_book():
    # 13 counts round to 3, 00 is the hundredth, and whoever is left takes the first free one.
    assert deal("book", ["2107", "2113", "2100", "", "2207"]) == [7, 3, 10, 1, 2]


@pytest.mark.parametrize("way", ["order", "random", "book"])
@pytest.mark.parametrize("count", [4, 10, 25])
def test_variants_repeat_only_when_they_run_out(way, count):
    assert len(Counter(deal(way, ["07", "07", *[""] * (count - 2)]))) == min(count, 10)


def test_a_late_joiner_changes_nobodys_variant():
    assert deal("order", [""] * 3, dealt={1: 0, 2: 1}) == [3, 1, 2]


def test_a_record_book_may_have_letters():
    assert deal("book", ["21ТМ-011", "21-047з", "б/н"]) == [1, 7, 2]


@pytest.mark.parametrize("way", ["order", "book"])
def test_a_variant_that_was_given_up_is_the_last_to_be_dealt_again(way):
    books = ["01", *[""] * 9]
    assert 1 not in deal(way, books, seen=Counter([0]))


def test_another_class_takes_what_is_left_and_repeats_none_within_itself():
    assert deal("order", [""] * 6, elsewhere=Counter(range(6))) == [7, 8, 9, 10, 1, 2]
