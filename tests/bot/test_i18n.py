import re
from string import Formatter

import pytest

import calc
from bot.i18n import LANGUAGES, known_language, translator
from bot.views.text import help, markup
from calc.model.text import Msg
from calc.standards.sources import GUIDES
from calc.tasks import KINDS
from locales.update import message_ids, read_catalog

pytestmark = pytest.mark.parametrize("language", LANGUAGES)


def entries(language):
    return {entry.id: entry.string for entry in read_catalog(language) if entry.id}


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_the_catalog_has_no_missing_or_stale_entry(language):
    """If this fails, run `make locales` and fill in the blanks."""
    assert sorted(entries(language)) == message_ids()
    assert [entry.id for entry in read_catalog(language) if entry.id and (entry.fuzzy or not entry.string)] == []


def test_translations_keep_their_placeholders_and_code_marks(language):
    for source, translation in entries(language).items():
        assert placeholders(translation) == placeholders(source), source
        assert translation.count("`") % 2 == 0, source


def test_neither_language_leaks_into_the_other(language):
    foreign = {"ru": "[іїєґІЇЄҐ]", "uk": "[ыэъёЫЭЪЁ]"}[language]
    book_titles = {guide.title.id for guide in GUIDES.values()}
    assert {source for source, text in entries(language).items() if re.search(foreign, text)} <= book_titles


def test_every_example_in_help_solves(language):
    tr = translator(language)
    examples = [markup.strip(one) for one in re.findall("<code>(.*?)</code>", help.task_list(tr))]
    assert len(examples) > len(KINDS)
    assert all(calc.solve(example).values for example in examples)


def test_arguments_stay_text(language):
    assert translator(language).html(Msg("By default: {list}.", list="<b>`x`{y}&")).endswith("&lt;b&gt;`x`{y}&amp;.")


def test_telegrams_language_tags(language):
    assert [known_language(tag) for tag in (language, f"{language}-UA", "en", None)] == [language, language, None, None]
