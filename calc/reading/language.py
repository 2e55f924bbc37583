"""Which language a message's own words are in, and the notation's keywords in the other one."""

import re
from functools import cache, lru_cache

from calc.model.text import Bilingual
from calc.reading.vocabulary import Role, vocabulary
from calc.standards.tables import table

_WORD = re.compile(r"[а-яёіїєґ']{2,}")
_LONGEST_LOOK = 4096
_OWN_KEYWORDS = ("check", "variant", "work", "part", "nkhti", "mnau", "gost")
"""Messages that the bot composes from a command or a button write these concepts by their English names."""


@lru_cache(maxsize=128)
def detect_language(text: str) -> str | None:
    """`ru`, `uk`, or None when the words are common to both, as in «шпонка d=32»."""
    # Letters next to a digit belong to a designation: Іs7 is not a Ukrainian word.
    words = _WORD.findall(
        re.sub(r"[^\W\d]{1,2}(?=\d)", " ", re.sub("[’ʼ]", "'", text[:_LONGEST_LOOK].lower().replace("\xad", "")))
    )
    russian, ukrainian = (sum(bool(_marks(language).search(word)) for word in words) for language in ("ru", "uk"))
    if ukrainian == russian:
        return None
    return "uk" if ukrainian > russian else "ru"


def in_language(task: str, language: str) -> str:
    """The same task with its keywords in the reader's language.

    >>> in_language("шпонка d=17 щільне", "ru")
    'шпонка d=17 плотное'
    """
    words, pattern = _wording(language)
    return pattern.sub(lambda found: words[found[0]], task)


def wordings(task: str) -> set[str]:
    """As it is kept, and as it is shown in each language."""
    return {task, in_language(task, "ru"), in_language(task, "uk")}


def bilingual(task: str) -> Bilingual:
    return Bilingual(in_language(task, "ru"), in_language(task, "uk"))


@cache
def _marks(language: str) -> re.Pattern[str]:
    return re.compile("|".join(row["pattern"] for row in table("reading/languages") if row["language"] == language))


@cache
def _wording(language: str) -> tuple[dict[str, str], re.Pattern[str]]:
    concepts = vocabulary().concepts
    pairs = [one.keyword for one in concepts.values() if one.role not in (Role.FOREIGN, Role.FOREIGN_QUESTION)]
    pairs += (Bilingual(row["ru"], row["uk"]) for row in table("reading/glossary"))
    # A standard keeps the name that the message gave it.
    words = {
        other: pair.of(language) for pair in pairs if pair and not pair.ru.isupper() for other in (pair.ru, pair.uk)
    }
    words |= {name: word.of(language) for name in _OWN_KEYWORDS if (word := concepts[name].keyword)}
    longest_first = sorted(words, key=len, reverse=True)
    return words, re.compile(rf"\b(?:{'|'.join(map(re.escape, longest_first))})\b")
