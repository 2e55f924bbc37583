"""Which language a message's own words are in, and the manuals' words in the other one."""

import re

_WORD = re.compile(r"[а-яёіїєґ']{2,}")
_UKRAINIAN = re.compile(
    r"[іїєґ']|вальни|розрах|порах|будь|ласка|дяку|ланцюг|робот|придатн|отвор[уі]|^груп[иу]?$|зовн|клас$|класу$"
    r"|нормальне|оберта|збир|ризик|шліц|якщо|^що$|^як$|^чи$|^та$|завданн|допомож|перех[іи]дна$"
)
_RUSSIAN = re.compile(
    r"[ыэъё]|подш|посчит|рассчит|расчет|пожалуйст|спасиб|отверст|калибр|резьб|шлиц|провер|подбер|подобр|годен|годн"
    r"|вариант|работ|групп|класс|нормальное|свободн|плотн|цепь|цепи|наруж|вращ|сборк|^реши|помоги|привет|^что$|^как$"
    r"|нхти|переходн|зачет"
)

_GLOSSARY = (
    ("подшипник", "вальниця"), ("Подш", "Підш"), ("калибр", "калібр"), ("класс", "клас"),
    ("нормальное", "нормальне"), ("плотное", "щільне"), ("свободное", "вільне"),
    ("наруж", "зовн"), ("удары", "удари"), ("умерен", "помірн"), ("перегр", "перевант"),
    ("цепь", "ланцюг"), ("подбери", "підбери"), ("годен ли", "чи придатний"),
)  # fmt: skip
# The keywords of the messages that the bot composes itself, from a command or a button.
_OWN_KEYWORDS = {
    "check": ("проверь", "перевір"), "variant": ("вариант", "варіант"), "work": ("работа", "робота"),
    "part": ("часть", "частина"), "nkhti": ("нхти", "нхті"), "mnau": ("мнау", "мнау"), "gost": ("ГОСТ", "ДСТУ"),
}  # fmt: skip
_WORDING = {
    "ru": {uk: ru for ru, uk in _GLOSSARY} | {word: ru for word, (ru, _) in _OWN_KEYWORDS.items()},
    "uk": dict(_GLOSSARY) | {word: uk for word, (_, uk) in _OWN_KEYWORDS.items()},
}


def detect_language(text: str) -> str | None:
    """`ru`, `uk`, or None when the words are common to both, as in «шпонка d=32»."""
    # Letters next to a digit belong to a designation: Іs7 is not a Ukrainian word.
    words = _WORD.findall(re.sub(r"[^\W\d]{1,2}(?=\d)", " ", re.sub("[’ʼ]", "'", text.lower())))
    ukrainian = sum(bool(_UKRAINIAN.search(word)) for word in words)
    russian = sum(bool(_RUSSIAN.search(word)) for word in words)
    if ukrainian == russian:
        return None
    return "uk" if ukrainian > russian else "ru"


def in_language(task: str, language: str) -> str:
    """The same task with its keywords in the reader's language.

    >>> in_language("шпонка d=17 щільне", "ru")
    'шпонка d=17 плотное'
    """
    words = _WORDING[language]
    return re.sub(rf"\b(?:{'|'.join(words)})\b", lambda found: words[found[0]], task)
