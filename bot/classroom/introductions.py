"""What a student writes when asked who they are: a name, a record book, or neither."""

import re
from dataclasses import dataclass

from bot.classroom.names import cleaned

_NUMBER = r"(?=[\w./–-]*[0-9])(?![\w./–-]{25}|[\w./–-]*[^\W\d]{7})[^\W_]+(?:[-–/.][^\W_]+)*"
_SPACED_NUMBER = rf"(?:(?-i:[A-ZА-ЯІЇЄҐ]{{1,4}}|[0-9]{{2}}(?= [A-ZА-ЯІЇЄҐ]{{1,4}}-)) )?{_NUMBER}(?: [0-9]+\b){{0,2}}"
_BOOK_WORD = r"(?:зач[её]т[кн]\w*|зач\.|зал[іи]ков\w*|з[/.]к\.?|студенческ\w+|студентськ\w+|студак|шифр)"
_BOOK_NAME = (
    rf"(?:мо(?:й|я|ей|єї) |мій )*(?:номер |№ ?)?(?:моей |моєї )?{_BOOK_WORD}(?: (?:кн\w*\.?|билет\w*|квит\w+))?"
)
_LABEL = rf"(?:{_BOOK_NAME}(?:[ :]+номер)?|(?:мой |мій )?номер|(?=№))[ :№#—–-]{{0,6}}"
_LABELLED_BOOK = re.compile(rf"(?i)(?:(?<!\w)|(?=№)){_LABEL}(?P<number>{_SPACED_NUMBER})(?![\w=])")
_LONE_BOOK = re.compile(rf"(?P<number>{_SPACED_NUMBER})\.?")
_BOOK = re.compile(rf"(?<![^\s,(])(?P<number>{_NUMBER})(?=[.,;!)]?(?: |$))")
_DECIMAL = re.compile(r"[0-9]+\.[0-9]+")
_FIGURES = re.compile(r"[0-9 .:+−±%/-]*")
_GROUP = re.compile(rf"(?i)\b(?:(?:студент(?:ка)?|из|з) )?(?:групп?[аыи]\b|гр\.?)[ :]*{_NUMBER}")
# A group, a year of study, a phone number.
_ASIDE = re.compile(rf"{_GROUP.pattern}|\b[^\W\d]{{1,4}}-[0-9]{{2}}\b|\b[1-6](?:-?й)? курс\w*|\+[0-9]{{10,13}}\b")

_COURTESY = re.compile(
    r"(?i)(?<![\w'’-])(?:здра[вс]+(?:твуй|ьте|те|уй|уствуй)\w*|привет(?:ик|ствую)?|привіт|вітаю|вітання|хай|hi|hello"
    r"|добр(?:ый|ое|ой|ого|ий) (?:день|дня|вечер|вечера|вечір|вечора|утро|утра|ранок|ранку|ночи|ночі|времени суток)"
    r"|(?:день|вечер|вечір) добр[ыи]й|добридень|спасибо(?: большое)?|спс|благодарю|дякую|спасибі|thanks"
    r"|пожалуйста|будь ласка|извините|простите|вибачте|перепрошую)(?![\w'’-])"
)
_INTRODUCER = re.compile(
    r"(?i)^(?:(?:меня зовут|зовут меня|мене (?:звати|звуть)|мо[её] имя|моє ім.я|моя фамилия|моє прізвище|фио|піб"
    r"|фамилия(?: и имя)?|прізвище(?: та ім.я)?|имя|ім.я|это|це|я|my name is|i am|i.m)[ :—–-]+)+"
    r"(?:студент(?:ка)? (?=[^\W\d]))?"
)
# A full stop after an initial ends nothing.
_CLAUSE = re.compile(r"(?:[^,;!?.()]|(?<!\w{3})\.)+\??")
_WORD = re.compile(r"[^\W\d_]+(?:['’ʼ-][^\W\d_]+)*")
_INITIAL = re.compile(r"\b[^\W\d_]\.|(?<=\w )[A-ZА-ЯІЇЄҐ]\b")
_CHATTER = re.compile(
    r"а|и|і|в|у|с|з|к|на|по|за|не|ну|но|же|бы|чи|или|або|для|уже|вже|ещ[её]|ще|тут|здесь|там|вот|ось|так|да|нет|ні"
    r"|я|ты|ти|мы|ми|вы|ви|мне|мені|меня|мене|вам|вас|нам|мой|мій|моя|это|це|вс[её]|всем|всім|есть|є|нема|немає|нету"
    r"|что|чт?[оё]|че|шо|що|как|як|где|де|когда|коли|куда|куди|кто|хто|зачем|навіщо|почему|чому|сколько|скільки"
    r"|как(?:ой|ая|ое|ие)|як(?:ий|а|е|і)|можно|можна|надо|треба|нуж(?:но|ен|на)|потрібн[оа]|хочу|могу|можу|знаю"
    r"|ок|окей|оке|ok|okay|yes|no|ага|угу|хорошо|ладно|добре|гаразд|ясно|норм|отлично|супер|чудово|круто|готово?|готова"
    r"|понял[аи]?|понятно|зрозумі(?:в|л[аио])|принято|прийнято|сейчас|щас|зараз|потом|потім|позже|пізніше|жду|чекаю"
    r"|пока|бувай|ал+[оё]|эй|ау|ку|прив|здарова|здорово|салют|бот|тест|test|старт|start|help|меню|отмена|скасувати"
    r"|помощь|допомога|помоги|допоможи|дай|дальше|далі|вопрос|питання|задани\w|завдання|задач[аиуі]|вар[иі]ант\w?"
    r"|срок|термін|дедлайн|оценк\w|оцінк\w|зач[её]т(?:к\w)?|залік(?:овк?а)?|домашк\w|дз|посадк[аиу]|допуски?|резьба|різьба"
    r"|[ах]{4,}|\w{2,}(?:[аеиія]ть|ться|тися|йте|ите|ьте|вати)"
)
_PATRONYMIC = re.compile(r"\w+(?:[оеі]вна|ївна|ична|[оеь]вич|йович)")
_SURNAME = re.compile(
    r"\w{2,}(?:[оеёєії]ва?|[иыі]на?|ко|[уюаяи]к|[сц]ь?к(?:ий|ая|а|ой)|ич|вна|ян|дзе|швили|ец|ець|[ыи]х)"
)
_MOST_WORDS = 6
# Nobody introduces themselves at greater length, and the search is slow on a long text.
_LONGEST = 400


@dataclass(frozen=True)
class Introduction:
    name: str = ""
    record_book: str = ""
    labelled: bool = False
    """The record book is called so, and can be nothing else."""
    doubtful: bool = False
    """There are words, but they look like talk rather than a name."""

    @property
    def has_full_name(self) -> bool:
        return not self.doubtful and _is_full_name(self.name)


def read(text: str) -> Introduction:
    """
    >>> read("Здравствуйте, я Иванов Пётр, зачётка № 21-047з")
    Introduction(name='Иванов Пётр', record_book='21-047з', labelled=True, doubtful=False)
    """
    if len(text) > _LONGEST:
        return Introduction(doubtful=True)
    told = literally(text)
    said = _ASIDE.sub(",", _COURTESY.sub(",", told.name))
    clauses = [
        one for found in _CLAUSE.findall(said) if any(map(str.isalnum, one := found.lstrip(". ").strip(" :—–-")))
    ]
    bare = [_INTRODUCER.sub("", one) for one in clauses]
    named = [_trimmed(one) for one in bare if not _is_chatter(one)]
    name = " ".join(named)
    if not clauses:
        return Introduction("", told.record_book, told.labelled, doubtful=not told.record_book)
    introduced = bare != clauses and len(named) == len(bare)
    # Beside other talk, «Мария Ивановна» is whom the student is talking to.
    among_talk = (len(named) < len(bare) or _COURTESY.search(told.name)) and not introduced
    sure = _is_full_name(name) and not _is_address(name) if among_talk else _may_be_name(name)
    return Introduction(name if sure else "", told.record_book, told.labelled, doubtful=not sure)


def literally(text: str) -> Introduction:
    """Whatever is not a record book is the name.

    >>> [(one.name, one.record_book) for one in map(literally, ("Петров И., 7", "21ТМ-011 Ок", "Студент 12"))]
    [('Петров И.', '7'), ('Ок', '21ТМ-011'), ('Студент 12', '')]
    """
    line = cleaned(", ".join(filter(None, map(str.strip, text.splitlines()))))
    if len(line) > _LONGEST:
        return Introduction(line)
    labelled = _LABELLED_BOOK.search(line)
    found = labelled or _unlabelled_book(line)
    if found is None:
        return Introduction(line)
    before, after = line[: found.start()].rstrip(" ,;(—–-"), line[found.end() :].lstrip(" ,;.!)—–-")
    return Introduction(", ".join(filter(None, (before, after))), found["number"], labelled is not None)


def _unlabelled_book(line: str) -> re.Match[str] | None:
    """A short number needs a comma before it: «Студент 12» is a name, and «ТМ-21» a group."""
    groups = [one.end() for one in _GROUP.finditer(line)]
    lone = _LONE_BOOK.fullmatch(line)
    for found in [lone] if lone else reversed([*_BOOK.finditer(line)]):
        number = found["number"]
        if found.end() in groups or _DECIMAL.fullmatch(number):
            continue
        if number.isdigit():
            if lone or len(number) > 3 or re.search(rf"\D, ?{number}\.?$", line):
                return found
        elif sum(map(str.isdigit, number)) > 2:
            return found
    return None


def _trimmed(clause: str) -> str:
    """Without the smileys around it."""
    return " ".join(word for word in clause.split() if any(map(str.isalnum, word)))


def _is_chatter(clause: str) -> bool:
    """A surname may be any word, so one that stands capitalised among others is let through."""
    words = _WORD.findall(_INITIAL.sub(" ", clause))
    talk = [word for word in words if _CHATTER.fullmatch(word.lower())]
    is_surname = len(talk) == 1 < len(words) and len(talk[0]) > 3 and all(map(str.istitle, words))
    return clause.endswith("?") or (bool(talk) and not is_surname)


def _may_be_name(name: str) -> bool:
    """A phone capitalises any first word, so small letters after it need a surname to vouch for them."""
    words = _WORD.findall(name)
    if _FIGURES.fullmatch(name) or len(words) > _MOST_WORDS:
        return False
    small = [word for word in words if word.islower() and len(word) > 1]
    return not small or _is_full_name(name) or any(_SURNAME.fullmatch(word.lower()) for word in words)


def _is_full_name(name: str) -> bool:
    words = _WORD.findall(name)
    capitalised = sum(word[0].isupper() for word in words)
    return 1 < capitalised <= len(words) <= min(_MOST_WORDS, 2 * capitalised) and not re.search("[0-9=]", name)


def _is_address(name: str) -> bool:
    return len(words := name.split()) == 2 and _PATRONYMIC.fullmatch(words[1].lower()) is not None
