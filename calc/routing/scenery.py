"""Whether a word that the vocabulary lacks only sets the scene, or says something about the task.

A machine's name cannot be listed, so it is known by its place: it hangs on a part as a noun, or follows «в», «на» or
«для». Any other unknown word counts as scenery only if data/reading/scenery.csv has it.
"""

import re
from collections.abc import Sequence
from itertools import islice, takewhile

from calc.reading import grammar
from calc.reading.grammar import Shape
from calc.reading.statement import Datum, Item, Statement, Term
from calc.reading.vocabulary import Role, vocabulary

_OF_MATERIAL = re.compile(r"(?:[оеё]в|[ая]н|[ея]н+|'ян)(?:[ыиіо]й|[ая]я?|[оыи]?[еі]|ого|ої|[ыи][хм]|ому?|ую?)$")
_DONE_BY_SOMEONE = re.compile(r"..(?:[ыиї]|[оую]ва|ну)ли$")
_OF_ACTION = re.compile(r"(?:[ае]ние|[аяе]нием|[аеі]нням?|[ая]ц[иі][яю]|[ая]цией|[ая]цією|овк[аи]|ьба|тие|ттям?)$")


def is_stranger(word: Term) -> bool:
    """Neither the vocabulary nor the lists of function words and of scenery know it."""
    is_unknown = (
        word.concepts <= {"everyday"} and not (word.symbol or word.classes) and "а" <= word.text[0].lower() <= "ґ"
    )
    return is_unknown and len(word.text) > 2 and _is_unlisted(word)


def _is_unlisted(word: Term) -> bool:
    found = grammar.scenery(word.text)
    return not found or "condition" in found


def is_personal(word: Item) -> bool:
    """It speaks of people and their affairs."""
    if not isinstance(word, Term) or word.symbol:
        return False
    is_unknown = word.concepts <= {"everyday", "polite"}
    return "chat" in word.concepts or (
        is_unknown
        and not word.text.isascii()
        and (
            grammar.scenery(word.text) & {"person", "condition"} == {"person"}
            or (is_stranger(word) and grammar.shape(word.text) is Shape.PERSONAL)
        )
    )


def is_request(word: Term) -> bool:
    return not (word.negated or word.text.isascii()) and "request" in grammar.scenery(word.text)


def names_purpose(statement: Statement, word: Term) -> bool:
    """A condition's noun that hangs on a machine only names that: «механизм регулирования»."""
    owners = (one for one in statement.before(word, 1) if isinstance(one, Term) and one.place == word.place)
    is_owned = any(not (one.concepts or one.classes) and grammar.shape(one.text) is Shape.NOUN for one in owners)
    return is_owned and word.text.endswith(("ния", "ння")) and not word.asked


def telling(clause: Sequence[Item], *, opens: bool, is_hurried: bool, minds_material: bool) -> list[Term]:
    """The unknown words of a clause that say something about the task. `opens` is for one before the task begins."""
    strangers = [(at, one) for at, one in enumerate(clause) if isinstance(one, Term) and is_stranger(one)]
    if not strangers:
        return []
    words = [one for one in clause if isinstance(one, Term)]
    is_about_it = any(map(is_part, words))
    has_task = is_about_it or any(isinstance(one, Datum) or one.concepts & vocabulary().of_course for one in clause)
    begins = next((one.start for one in words if "if" in one.classes), None)
    if begins is None and any(is_personal(one) or is_request(one) for one in words) and (is_hurried or not has_task):
        # With no commas to go by, only a word next to a part is said of it.
        strangers = [
            (at, one)
            for at, one in strangers
            if "condition" in grammar.scenery(one.text) or any(map(is_part, clause[max(at - 2, 0) : at + 2]))
        ]
    is_bare = not (has_task or opens or any(one.classes & {"place"} or one.concepts for one in words))
    return [
        one
        for at, one in strangers
        if is_bare
        or (begins is not None and _is_conditioned(clause, at, begins))
        or (_tells(clause, at, one, opens and not has_task) and (minds_material or not _is_epithet(clause, at)))
    ]


def _is_epithet(clause: Sequence[Item], at: int) -> bool:
    """«Эксцентриковый вал»: at worst, it says what the part is made of."""
    is_adjective = grammar.shape(clause[at].text) is Shape.ADJECTIVE and not grammar.scenery(clause[at].text)
    return is_adjective and any(map(is_part, clause[at + 1 : at + 2]))


def _is_conditioned(clause: Sequence[Item], at: int, begins: int) -> bool:
    """After «если», a noun that hangs on a part still names only the machine."""
    return clause[at].start > begins and not _names_machine(clause, at)


def _names_machine(clause: Sequence[Item], at: int) -> bool:
    """It is one of the genitives that hang on a part: «вал высевающего аппарата сеялки»."""
    chain = takewhile(lambda one: not is_part(one), reversed(clause[: at + 1]))
    own = [*chain]
    is_owned = len(own) <= at and all(
        isinstance(one, Term) and not one.classes and _is_genitive(one.text) for one in own
    )
    following = clause[at + 1 : at + 2]
    is_noun = grammar.shape(clause[at].text) in (Shape.NOUN, Shape.PERSONAL)
    return is_owned and (
        is_noun or any(isinstance(one, Term) and not one.classes and not is_part(one) for one in following)
    )


def _tells(clause: Sequence[Item], at: int, word: Term, is_preamble: bool) -> bool:
    shape = grammar.shape(word.text)
    is_condition = "condition" in grammar.scenery(word.text)
    if at and is_part(clause[at - 1]) and _DONE_BY_SOMEONE.search(word.text):
        return True  # «Вал покрыли», unlike «вал педали»
    if not is_condition and _names_machine(clause, at) and not word.text.endswith(("на", "ни", "ны", "ся", "ть")):
        return False
    if (
        not is_condition
        and any("result" in grammar.scenery(one.text) for one in clause[at + 1 : at + 2])
        and _is_full_form(word)
    ):
        return False
    if not is_condition and (_is_qualified(clause, at) or (shape is Shape.VERB and _only_joins(clause, at))):
        return False
    if is_condition or shape is Shape.VERB:
        return not (is_preamble and word.text.istitle())
    if shape is Shape.ORDER or word.text.isupper():
        return shape is Shape.ORDER
    before, after = clause[:at], clause[at + 1 :]
    governor = next((one for one in reversed(before) if not is_attribute(one)), None)
    if isinstance(governor, Term) and "about" in governor.classes and not is_preamble:
        if governor.text in ("от", "від", "под", "під") and not (
            _OF_ACTION.search(word.text) or word.text.endswith(("ку", "м", "й", "ю"))
        ):
            return False  # «Гайка от блендера», «шейка под буксу»
        if governor.text in ("с", "со", "з", "із", "зі") and _is_another_part(before, governor, word):
            return False
        return shape is not Shape.ADJECTIVE or not any(map(is_part, after[:1]))
    if shape is Shape.PERSONAL:
        is_verb = not (at == 0 and word.text.endswith("ив")) and not any(
            map(is_personal, before)
        )  # «Об'єктив», «штатив»
        return (
            is_verb
            and any(one.concepts & vocabulary().of_course for one in clause[at + 1 : at + 2])
            and word.text.endswith(("ли", "л", "в"))
        )
    if shape is Shape.ADJECTIVE:
        is_predicate = not after or isinstance(after[0], Datum) or bool(after[0].concepts & {"on", "and", "for"})
        if is_predicate:
            return governor is not None and (is_part(governor) or isinstance(governor, Datum))
        is_of_machine = governor is not None and is_part(governor) and word.text.endswith(("ого", "ої"))
        return not is_of_machine and is_part(after[0]) and _OF_MATERIAL.search(word.text.lower()) is not None
    if before and is_part(before[-1]) and not after and word.text.endswith(("ан", "ян", "ен")):
        return True  # A short participle looks like a noun, but a machine's name would be in the genitive.
    is_owned = isinstance(governor, Term) and "place" in governor.classes
    return _OF_ACTION.search(word.text.lower()) is not None and not (is_owned or is_preamble or _hangs(governor, word))


def _is_qualified(clause: Sequence[Item], at: int) -> bool:
    """Whatever its ending, it is a noun after an adjective in the genitive: «машины глубокой печати»."""
    is_after = at > 0 and re.search("[^в]о[йї]$", clause[at - 1].text) is not None and is_attribute(clause[at - 1])
    return is_after and grammar.shape(clause[at].text) is Shape.ORDER and clause[at].text.endswith("и")


def _only_joins(clause: Sequence[Item], at: int) -> bool:
    """«Нож волчка затянут гайкой»: a verb that is said of some other thing, and ties it to a part."""
    before = clause[:at]
    if not before or any(isinstance(one, Datum) or is_part(one) for one in before):
        return False
    is_of_thing = isinstance(before[0], Term) and is_stranger(before[0])
    rest = (one for one in clause[at + 1 :] if not (is_attribute(one) or one.concepts & {"on"}))
    return is_of_thing and any(map(is_part, islice(rest, 1)))


def _is_another_part(before: Sequence[Item], preposition: Term, word: Term) -> bool:
    """«Подшипник с сеялки» says where it is from, and «сопрягается с коромыслом» names its mate."""
    if not word.text.endswith(("м", "й", "ю", "ми")):
        return preposition.text in ("с", "со")
    is_joined = any("joint" in one.concepts or "placing" in grammar.scenery(one.text) for one in before)
    return is_joined and not (_OF_ACTION.search(word.text) or word.text.endswith(("кой", "кою")))


def _hangs(governor: Item | None, word: Term) -> bool:
    """A Ukrainian noun of action is its own genitive: «вал керування»."""
    return isinstance(governor, Term) and word.text.endswith(("ння", "ття", "ки"))


def _is_full_form(word: Term) -> bool:
    return re.search("[нмщш](?:[ыиіо][йехм]|[ая]я|ого|ую|ої)$", word.text) is not None


def _is_genitive(word: str) -> bool:
    return re.search(r"(?:[аяиіыуї]|[оеь]го|ов|ів|[еоиі]й|[ыи]х|ь)$", word) is not None


def is_attribute(item: Item) -> bool:
    if not isinstance(item, Term) or item.classes or is_part(item):
        return False
    return bool(item.concepts & vocabulary().of_role(Role.TRAIT)) or grammar.shape(item.text) is Shape.ADJECTIVE


def is_part(item: Item) -> bool:
    owners = vocabulary().of_role(Role.PART) | {"bearing", "key", "thread", "spline", "joint", "both", "link"}
    return isinstance(item, Term) and not item.symbol and bool(item.concepts & owners)
