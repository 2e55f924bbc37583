"""The values that a message asks for by name. Its answer opens with them, and a teacher's task is marked by them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from calc.checking.blanks import askable, with_form
from calc.checking.names import Names, Target
from calc.dialogue.wanting import ELEMENTS, GAPS, OWNERS, PARTS, SHARES, SIDES, TRAITS, Want
from calc.model.formula import Quantity
from calc.model.solution import Solution
from calc.model.text import Text, join
from calc.reading.quantities import describe
from calc.reading.statement import Statement
from calc.reading.vocabulary import NOTHING, Concepts

_MOST_LED = 4
"""More would only repeat the summary."""
_LIMITS = frozenset({"max", "min", "upper", "lower"})
_DIAMETERS = frozenset({"outer", "mean", "inner"})
_GAUGE_SIDES = frozenset({"go", "no_go", "worn"})
_METHODS = frozenset({"probable", "worst_case"})
_LISTED = OWNERS | ELEMENTS | SIDES | SHARES | GAPS | _DIAMETERS | _METHODS | {"go", "no_go"}
"""Two of these name two values, while any other word narrows one down."""
_CHOICES = {"acceptance": "verdict", "type": "type", "system": "system", "field": "fit"}


def lead(asked: Iterable[Want], statement: Statement, solution: Solution) -> tuple[Text, ...]:
    """Empty unless a few values answer all that is asked."""
    meanings = Meanings(solution, statement.concepts)
    found = [meanings.of(one) for one in asked if not one.denied]
    keys = list(dict.fromkeys(key for own in found for key in own or ()))
    if None in found or "verdict" in keys or not 0 < len(keys) <= _MOST_LED:  # A verdict is a sentence of the summary.
        return ()
    led = with_form(solution, keys)
    return tuple(
        join((led.label_of(one)[0], one.stated if isinstance(one, Quantity) else one.shown), ": ")
        for one in led.answers()
    )


class Meanings:
    """Which of a solution's values are meant. `context` is all that the task's text says."""

    def __init__(self, solution: Solution, context: Concepts) -> None:
        self._solution, self._methods = solution, context & _METHODS

    @cached_property
    def _names(self) -> Names:
        return Names(self._solution)

    @cached_property
    def _askable(self) -> frozenset[str]:
        return frozenset(askable(self._solution))

    @cached_property
    def _asked_scopes(self) -> frozenset[str]:
        return frozenset(one.scope for one in self._solution.answers())

    @cached_property
    def _targets(self) -> list[Target]:
        """In the order of the working, which starts from the basic deviation; but ES is written before EI."""
        order = {key: place for place, key in enumerate(self._solution.quantities())}
        for scope in {key.removesuffix(key.rpartition(".")[2]) for key in order}:
            deviations = [scope + one for one in ("ES", "EI", "es", "ei") if scope + one in order]
            order |= zip(deviations, sorted(order[key] for key in deviations), strict=True)
        return sorted((one for one in self._names.targets if one.description.recipes), key=lambda one: order[one.key])

    def usual(self) -> list[str]:
        """The kind's usual form, by the method that the text names."""
        if len(self._methods) != 1:
            return self._solution.form
        own = {one.quantity.name: one.key for one in self._targets if one.scope_words & self._methods}
        other = {one.key: own.get(one.quantity.name, one.key) for one in self._targets}
        return list(dict.fromkeys(other.get(key, key) for key in self._solution.form))

    def of(self, want: Want) -> list[str] | None:
        """None where it is the task as a whole, or has no key; empty where this task lacks it or prints it."""
        keys = self._by_symbols(want) if want.symbols else self._chosen(want) or self._by_words(want)
        return None if keys is None else [key for key in keys if key in self._askable]

    def _by_symbols(self, want: Want) -> list[str] | None:
        worded = self._by_words(want)
        keys: list[str] = []
        for symbol in want.symbols:
            named = self._names.exact(symbol) or (self._names.any_case(symbol) if len(symbol) > 2 else [])
            named = _only(named, (one for one in named if f"[{one.key}]" != symbol))  # [Nmin] is the one required.
            if not named and describe("", symbol).recipes:
                continue  # The Smax of an interference fit.
            if worded and not any(one.key in worded for one in named):
                # «Предельные размеры d2», «зазоры по D», «допуск A2»: the symbol says whose.
                own = NOTHING.union(*(one.description.recipes[0] for one in named if one.description.recipes))
                whose = own & _DIAMETERS | {f"={symbol}", f"#{symbol[1:]}"} & self._names.words
                if not (named or whose):
                    return None
                keys += self._by_words(replace(want, words=want.words | whose)) or ()
            elif any(one.key in self._askable or one.given for one in named):
                keys += (one.key for one in self._likeliest(self._owned(named, want.words), want))
            else:
                return None
        return keys

    def _chosen(self, want: Want) -> list[str]:
        nouns = want.noun | want.words & {"acceptance"} if "type" in want.noun else want.noun  # «Вид брака»
        if "groups" in nouns and "field" in want.words and self._solution.kind == "fit":
            nouns = frozenset({"type"})  # «К какой группе относится посадка?»
        name = next((key for concept, key in _CHOICES.items() if concept in nouns), "")
        own = [one for one in self._solution.choices if one.key.rpartition(".")[2] == name]
        if name == "type" and self._solution.kind == "key" and "field" not in want.words:
            return []  # The type of a key, or of its joint, is a datum.
        whose = want.words & (PARTS | {"inner", "outer"})
        named = {one.key for one in self._solution.scopes if not whose.isdisjoint(one.words.split())}
        usual = [one for one in own if one.scope in self._asked_scopes] or own
        keys = [one.key for one in [one for one in usual if one.scope in named] or usual]
        # «Подобрать посадку» and «годен ли» name the task, whose working is asked for too.
        is_task = name in ("fit", "verdict") and set(keys) <= set(self._solution.asked) and "only" not in want.words
        return [] if is_task else keys

    def _by_words(self, want: Want) -> list[str] | None:
        want = self._in_own_terms(want)
        said, noun = want.words, want.noun - SIDES
        is_chosen = bool(noun & GAPS) and "fit" in self._solution.asked  # «Расчёт натяга»
        if _is_whole_task(want) or (is_chosen and not (want.plural or said & (SIDES | {"optimal", "allowed"}))):
            return None
        diameters = _DIAMETERS if "thread" in self._solution.kind else NOTHING
        sides = said & SIDES - diameters
        sides |= _LIMITS if "limit" in sides and not sides & _LIMITS else NOTHING
        unsaid = [one for one in (diameters, _GAUGE_SIDES - {"worn"}) if not one & said]
        meant = said.union(sides or _LIMITS, *unsaid, {"worn"} if not said & _LIMITS else ())
        found = [
            one
            for one in self._targets
            if noun & one.words and any(recipe <= meant for recipe in one.description.recipes)
        ]
        if not found:
            return self._in_place_of(want)
        if "mean" in sides and not (noun & GAPS or any("mean" in one.words for one in found)):
            return None  # In «среднее и СКО» it is a value of its own.
        if sides:
            found = _only(found, (one for one in found if one.words & sides))
        elif "gauge" not in said:  # «Шероховатость» is Ra rather than the largest Ra.
            found = _only(found, (one for one in found if any(it <= meant - _LIMITS for it in one.description.recipes)))
        if "gauge" in said or said & PARTS:
            found = _only(found, (one for one in found if bool(one.words & _GAUGE_SIDES) == ("gauge" in said)))
        for words in (said & _GAUGE_SIDES - {"worn"}, said & SHARES):
            found = _each(found, words)
        return [one.key for one in self._likeliest(self._owned(found, said), want)]

    def _in_place_of(self, want: Want) -> list[str] | None:
        """Nothing is asked by a gap that the fit lacks, or by the grade of a field, which is printed."""
        if want.noun & GAPS and self._names.words & GAPS:
            is_transition = any(one.key == "type" and "transition" in one.accepted for one in self._solution.choices)
            return ["Sm", "Nm"] if "mean" in want.words and is_transition else []  # Its one mean, by either name.
        return [] if "grade" in want.noun and any(one.field for one in self._targets) else None

    def _in_own_terms(self, want: Want) -> Want:
        noun, said = want.noun & {"acceptance_limit"} or want.noun, want.words
        if "closing" in self._names.words and said & GAPS:  # A chain's gap is its closing link.
            noun, said = frozenset({"closing"}) if noun & GAPS else noun, said | {"closing"}
        noun |= said & GAPS if noun & GAPS else NOTHING  # «Зазоры (натяги)»
        if "closing" in noun and said & SIDES:
            noun, said = frozenset({"size"}), said | {"size"}
        if noun & {"probability", "scrap_share"}:
            noun, said = frozenset({"probability"}), said | {"probability"} | (NOTHING if said & GAPS else GAPS)
        said = said - {"joint"} | {"field"} if "joint" in said else said
        said |= {"group_name"} if said & {"selective", "groups"} else NOTHING
        said |= {"gauge"} if said & {"plug", "snap"} else NOTHING
        if "size" in noun and want.plural and said & PARTS and not said & (TRAITS | ELEMENTS | {"gauge"}):
            said |= {"limit"}  # «Размеры вала»
        return replace(want, noun=noun, words=said)

    def _owned(self, found: list[Target], said: Concepts) -> list[Target]:
        """Those of the parts and the elements that are named."""
        owners = said & OWNERS - {"both"} | ({"hole", "shaft"} if "both" in said and not said & PARTS else NOTHING)
        which = said & (_DIAMETERS if "thread" in self._solution.kind else _DIAMETERS - {"mean"})
        kept = _each(found, said & ELEMENTS)
        whole = [one for one in kept if one.scope_words and one.scope_words <= said & ELEMENTS]  # A key has no owner.
        kept = _each(_each(kept, owners), which | {one for one in said if one[0] in "=#"})
        return [one for one in found if one in kept or one in whole]

    def _likeliest(self, found: list[Target], want: Want) -> list[Target]:
        """What the words leave open is taken as the kind's usual form has it."""
        said = want.words
        for word in sorted(said - _LISTED):
            found = _only(found, (one for one in found if word in one.words))
        if "probable" in said and "closing" not in self._names.words:
            found = _only(found, (one for one in found if "probable" in one.words))
        found = _only(found, (one for one in found if one.scope_words & (self._methods or {"worst_case"})))
        found = _only(found, (one for one in found if one.asked or not _is_side_value(one, said)))
        if "gauge" in said and not (said & (SIDES | {"worn"}) or want.symbols):  # The sizes that a gauge is made to.
            found = _only(found, (one for one in found if one.asked and one.description.recipes[0] & _LIMITS))
        if "group_name" not in said:
            found = _only(found, (one for one in found if "group_name" not in one.scope_words))
            found = _only(
                found,
                (one for one in found if one.quantity.scope in self._asked_scopes or one.scope_words & said - PARTS),
            )
        if "tolerance" in want.noun and not said & OWNERS:  # «Допуски» are the parts', and «допуск» the fit's.
            found = _only(found, (one for one in found if ("field" in one.words) != want.plural))
        return found


def _is_whole_task(want: Want) -> bool:
    """«Размеры калибра», «замыкающее звено», «допуски звеньев»."""
    is_bare = bool(want.noun & {"size", "diameter", "closing", "link"}) and not want.words & TRAITS
    is_of_links = "link" in want.words and "closing" not in want.words and not any(one[0] == "#" for one in want.words)
    is_bare |= "groups" in want.noun and "count" not in want.words
    return (
        is_bare
        or (is_of_links and not want.symbols)
        or bool(want.noun & (ELEMENTS - {"space", "tooth"} | {"field", "gauge", "acceptance"}))
    )


def _is_side_value(target: Target, said: Concepts) -> bool:
    """A required limit, or the value of a link whose number is not said."""
    return target.quantity.name.startswith("[") or any(one[0] == "#" for one in target.description.suits - said)


def _only(found: Sequence[Target], preferred: Iterable[Target]) -> list[Target]:
    return list(preferred) or list(found)


def _each(found: Sequence[Target], words: Concepts) -> list[Target]:
    """Those that one of the words is said of. In a bearing «вал» names a seat first, and then the shaft in it."""
    kept: set[Target] = set()
    for word in words:
        scoped = [one for one in found if word in one.scope_words]
        own = (one for one in scoped or found if word in one.description.suits.union(*one.description.recipes))
        if not (named := _only(scoped, own)):
            return list(found)  # Better too many than to drop what was asked in other words.
        kept.update(named)
    return _only(found, (one for one in found if one in kept))
