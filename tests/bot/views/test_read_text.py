from bot.i18n import translator
from bot.views.text import markup, readings
from calc import Options
from calc.dialogue import proofs


def shown(text, *doubts):
    return readings.proof("", proofs.proof(text, (), Options()), doubts, (), translator("ru"))


def test_a_doubt_is_marked_where_it_stands_and_listed_even_where_it_does_not():
    (page,) = shown("Шпонка d=16 l=160, b < h", "16", "12")
    assert "<blockquote>Шпонка d=<b><u>16</u></b> l=160, b &lt; h</blockquote>" in page
    assert "Сверьте с оригиналом: «16», «12»." in page


def test_a_word_that_is_not_understood_is_told_of_once():
    (page,) = shown("Для посадки Ø63H7/s6 найти натяги, если вал хромируют.", "хромируют")
    assert ("<u>хромируют</u>" in page, "Не понял" in page, "Сверьте" in page) == (True, True, False)


def test_a_long_text_is_folded_and_keeps_to_one_message():
    (page,) = shown("Для посадки Ø63H7/s6 найти натяги. " * 200, "63")
    assert "<blockquote expandable>" in page
    assert (markup.length(page) < markup.TEXT_LIMIT, page.count("</") < markup.ENTITY_LIMIT) == (True, True)
