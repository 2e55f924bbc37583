"""Students' names in a list, and whose they are."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from bot.lists import headings, labels
from calc.standards.tables import table

_WORD = r"[А-ЯЁІЇЄҐ][А-яЁёІіЇїЄєҐґ'’ʼ]+(?:-[А-яЁёІіЇїЄєҐґ]+)?"
_TOKEN = re.compile(rf"(?:{_WORD}(?![\w.=])|[А-ЯЁІЇЄҐ]\.)\s?")
_SPECIALITY = r"[А-ЯІЇЄ][А-яІіЇїЄє]{0,5} ?[-–] ?|[A-Z]{2,4}-|[А-ЯІЇЄ]{2,4} ?(?=[0-9]{2})|[А-ЯІЇЄ]{1,4} (?=[0-9]/)"
_YEAR = r"[0-9]{1,5}(?:[-/.][0-9]{1,3}){0,2}(?:-?(?!х)[А-яІіЇїЄє]{1,3}[0-9]?)?"
# М-21, 2ТМ-31б, ТМ21, М 2/1, 21-МТ, 151-21-1.
_CODE = rf"(?:[0-9]{{1,2}}-?)?(?:{_SPECIALITY}){_YEAR}|[0-9]{{1,4}}-[А-ЯІЇЄ]{{1,4}}|[0-9]{{3}}-[0-9]{{2}}-[0-9]"
_GROUP = rf"(?i:гр\.|групп?а) ?(?:{_CODE}|[0-9]{{1,6}})|{_CODE}"
_DIVIDER = re.compile(r"^[\s:,;–—-]+")
_BESIDE_NAME = re.compile(rf"[ ,]*\(?(?<![\w-])(?:{_GROUP})(?![\w/-]|[.,][0-9])\)?,?")
_MOST_TOKENS = 3
# One surname's Russian and Ukrainian spellings fold to the same letters: Белый and Білий, Алексеев and Алєксєєв.
_FOLDED = str.maketrans("ёеєэіїыйґ", "ииииииииг", "ьъ'’ʼ`")


def leading_name(text: str) -> tuple[str, str]:
    """
    >>> leading_name("Иванов И.П. — Подшипник 206 Fr=2кН"), leading_name("Иванов Вал 40h7")
    (('Иванов И.П.', 'Подшипник 206 Fr=2кН'), ('Иванов', 'Вал 40h7'))
    """
    whole, text = text, _after_group(text)
    end, capitalised = 0, text[:1].upper() + text[1:]
    for place in range(_MOST_TOKENS):
        token = _TOKEN.match(capitalised, end)
        if not token or (place and len(token[0]) > 3 and headings.concepts(token[0])):
            break
        end = token.end()
    return text[:end].strip(), _DIVIDER.sub("", _after_group(_DIVIDER.sub("", text[end:]))) if end else whole


def _after_group(text: str) -> str:
    found = _BESIDE_NAME.match(text)
    return text[found.end() :].lstrip() if found and is_group(found[0].strip(" ,()")) else text


def is_group(text: str) -> bool:
    """«В-07» is a variant, and «Подш-206» a task."""
    is_code = re.fullmatch(_GROUP, text) is not None
    return is_code and not labels.worded(text) and not any(map(_is_of_course, re.findall(r"[^\W\d]{3,}", text)))


def _is_of_course(word: str) -> bool:
    return bool(headings.concepts(word) - {"group_name"})


def without_group(name: str) -> str:
    """
    >>> without_group("Иванов И. (М-21)"), without_group("гр. 321, Петров")
    ('Иванов И.', 'Петров')
    """
    return " ".join(_BESIDE_NAME.sub(" ", name).split())


def is_name(text: str) -> bool:
    name, rest = leading_name(text)
    return bool(name) and not rest and not headings.is_known(name.split()[0])


def are_names(texts: Sequence[str]) -> bool:
    """Most must be, since a surname may be a word of the course, and a task may open with an unknown word."""
    names = set(filter(is_name, texts))
    return len(names) > 1 and len(names) * 2 > len(set(texts)) and len(names) * 7 > len(texts)


def candidates(listed: Mapping[int, str], students: Mapping[int, str]) -> dict[int, list[int]]:
    """For the key of each listed name, the keys of the students whose it may be."""
    by_word = defaultdict(list)
    for key, name in students.items():
        for word in _words(name):
            by_word[word].append(key)
    found = {}
    for key, name in listed.items():
        words = [word for word in _words(name) if len(word) > 1]
        telling = [word for word in words if word not in _given_names()][:2] or words
        sharing = dict.fromkeys(one for word in telling for one in by_word.get(word, ()))
        found[key] = [one for one in sharing if are_one_person(name, students[one])]
    return found


def sure(found: Mapping[int, Sequence[int]]) -> dict[int, int]:
    """The names that fit one student, whom no other name fits."""
    claims = Counter(one for own in found.values() for one in own)
    return {key: own[0] for key, own in found.items() if len(own) == 1 and claims[own[0]] == 1}


def are_one_person(listed: str, student: str) -> bool:
    """The surnames agree, and so does as much of the rest as both have.

    >>> are_one_person("Белый А. П.", "Олександр Білий"), are_one_person("Иванов И. П.", "Иванов Пётр")
    (True, False)
    """
    own, other = _words(listed), _words(student)
    if own == other:
        return bool(own)
    for surname in (word for word in own if word in other and len(word) > 1):
        rests = [[*words[: words.index(surname)], *words[words.index(surname) + 1 :]] for words in (own, other)]
        pairs = list(zip(*rests, strict=False))
        # A patronymic's ending differs between the languages.
        agree = all(_agree(one, two) or (place > 0 and one[:3] == two[:3]) for place, (one, two) in enumerate(pairs))
        is_surname = surname not in _given_names() and (surname == own[0] or len(own) == 2 or len(own[0]) == 1)
        if agree and (is_surname or any(len(one) > 1 and len(two) > 1 for one, two in pairs)):
            return True
    return False


def _agree(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    spellings = _given_names().get(long, {long})
    return short in spellings or (len(short) == 1 and any(name[0] == short for name in spellings))


@lru_cache(maxsize=4096)
def _words(name: str) -> tuple[str, ...]:
    """«ИП» is two initials."""
    spaced = re.sub(r"\b([А-ЯЁІЇЄҐ])([А-ЯЁІЇЄҐ])\b", r"\1 \2", name)
    return tuple(filter(None, map(_folded, re.findall(r"[^\W\d_]+(?:['’ʼ`-][^\W\d_]+)*", spaced))))


def _folded(word: str) -> str:
    lowered = re.sub("[ьй]о", "ё", word.lower())
    # Its first letter keeps е apart from и, or Е. would be Ivan's initial.
    first = lowered[0].translate(str.maketrans("ёєэіїыйґ", "еееииииг"))
    return re.sub(r"(.)\1+", r"\1", first + lowered[1:].translate(_FOLDED))


@cache
def _given_names() -> dict[str, set[str]]:
    """Each spelling of a given name, with all the others."""
    spellings: dict[str, set[str]] = defaultdict(set)
    for row in table("lists/given_names"):
        own = {_folded(name) for column in ("ru", "uk", "short") for name in row[column].split()}
        for name in own:
            spellings[name] |= own
    return dict(spellings)
