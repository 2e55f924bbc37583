"""Giving each value its name: the nearest in its clause that its unit suits."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from calc.model.units import Unit
from calc.reading import meanings
from calc.reading.clauses import Chunk, Value, chunks
from calc.reading.mentions import Code, Label, Measure, Mention, Name, Number, Word, is_sign, means
from calc.reading.statement import Amount, Designation, Item, Naming, Reference, Statement, Term, Tolerance
from calc.reading.vocabulary import NOTHING, Concepts, Role, vocabulary

_BORROWED = 0.75
"""What a noun loses when it is carried over from the value before."""
_BY_TOLERANCE = 2.25
_COUNT_REACH = 3


def bind(text: str, mentions: Sequence[Mention]) -> Statement:
    return _Binder(text, chunks(text, mentions)).statement()


@dataclass
class _Bound:
    """One value while its name is being found."""

    chunk: Chunk
    value: Value
    names: list[Name] = field(default_factory=list)
    assigned: bool = False
    nouns: Concepts = NOTHING
    borrowed: Concepts = NOTHING
    traits: Concepts = NOTHING
    owner: Concepts = NOTHING
    own_owner: bool = False
    governed: bool = False
    context: Concepts = NOTHING
    unit: Unit | None = None
    listed: bool = False


class _Binder:
    def __init__(self, text: str, pieces: Sequence[Chunk]) -> None:
        self.text, self.chunks = text, pieces
        words = vocabulary()
        self.nouns, self.traits, self.parts = (words.of_role(one) for one in (Role.QUANTITY, Role.TRAIT, Role.PART))
        self.counts = frozenset(name for name in self.nouns if words.concepts[name].counts)
        self.naming: set[Mention] = set()
        """The words and symbols that name some value."""
        self.spent: set[Mention] = set()
        """Those that name the value before them, and so not the next."""
        self.bound: list[_Bound] = []
        self._shares: dict[int, Chunk] = {}

    def statement(self) -> Statement:
        since = 0
        for position, chunk in enumerate(self.chunks):
            if chunk.value:
                self._bind(position, since)
                # A count leaves the words before it to the value after it.
                since = (
                    since
                    if self._counts_things(self.bound[-1], position) and not self.bound[-1].nouns
                    else position + 1
                )
        self._share_units()
        by_chunk = {id(one.chunk): one for one in self.bound}
        items: list[Item] = []
        for position, chunk in enumerate(self.chunks):
            items += self._data(by_chunk[id(chunk)]) if chunk.value else self._word(position)
        return Statement(self.text, tuple(items), ((0, len(self.text)),))

    def _bind(self, position: int, since: int) -> None:
        chunk = self.chunks[position]
        assert chunk.value
        one = _Bound(chunk, chunk.value, unit=chunk.value.number.unit if chunk.value.number else None)
        gap = [piece for piece in self.chunks[since:position] if piece.mention not in self.spent]
        window = [piece for piece in gap if piece.place.phrase == chunk.place.phrase]
        previous = next((other for other in reversed(self.bound[-3:]) if other.chunk.position < since), None)
        one.context = NOTHING.union(
            *(_concepts(piece) for piece in gap if piece.place.sentence == chunk.place.sentence)
        )
        if previous and _continues_list(gap, previous, one):
            self._continue_list(one, previous, gap)
        elif self._counts_things(one, position):
            assert chunk.value.number
            self._count_from_behind(one, chunk.value.number, self.chunks[position + 1 : position + 8])
        else:
            self._name(one, window)
            self._name_from_behind(one, position)
            self._borrow(one, previous, gap)
            self._pair_up(one, window, position)
        self.bound.append(one)

    def _counts_things(self, one: _Bound, position: int) -> bool:
        """The «двух» of «ширина двух колец» is no width."""
        number, following = one.value.number, self.chunks[position + 1 : position + 2]
        is_small = (
            number is not None and number.spelled and number.whole and not number.ordinal and 1 <= number.value <= 4
        )
        return (
            is_small
            and not one.value.tolerance
            and any(
                isinstance(piece.mention, Word)
                and piece.place.clause == one.chunk.place.clause
                and not _concepts(piece) & (self.nouns - {"link", "field", "size", "diameter"} | {"and", "on"})
                for piece in following
            )
            and (not _concepts(self.chunks[position - 1]) & self.counts or "size" in _concepts(following[0]))
        )

    def _name(self, one: _Bound, window: list[Chunk]) -> None:
        headings = [piece.mention.unit for piece in window[-8:] if isinstance(piece.mention, Measure)]
        one.unit = one.unit or next(reversed(headings), None)
        one.names, one.assigned = self._symbols(window)
        self.naming.update(one.names)
        number = one.value.number
        noun_at = self._noun(one, number, window) if number else None
        # Traits and parts before an earlier noun are that noun's.
        limit = len(window) if noun_at is None else noun_at
        earlier = [at for at in range(limit) if _concepts(window[at]) & self.nouns or is_sign(window[at].mention, ",")]
        begins = earlier[-1] + 1 if earlier else 0
        if noun_at is None and any(self._is_heading_comma(window, at) for at in earlier[-1:]):
            begins = earlier[-2] + 1 if earlier[1:] else 0
        for piece in window[begins:]:
            one.traits |= _concepts(piece) & self.traits
        one.traits |= self._range_end(window)
        one.owner, one.governed = self._owner(window, noun_at, begins)
        one.own_owner = bool(one.owner)
        for name in one.names:
            one.traits |= name.index & self.traits
            one.owner = name.index & self.parts or one.owner
        if noun_at is not None:
            # «Отклонение шага»: the nouns that it hangs on may make one concept with it.
            clause = window[noun_at].place.clause
            heads = [
                piece
                for piece in window[max(noun_at - 5, 0) : noun_at + 3]
                if piece is not window[noun_at] and piece.place.clause == clause
            ]
            one.traits |= NOTHING.union(*(_concepts(piece) & (self.nouns | {"hollow", "thin"}) for piece in heads))
            self.naming.update(piece.mention for piece in heads if _concepts(piece) & {"error", "ratio", "pitch"})

    def _is_heading_comma(self, window: list[Chunk], at: int) -> bool:
        return is_sign(window[at].mention, ",") and at + 1 < len(window) and isinstance(window[at + 1].mention, Measure)

    def _symbols(self, window: list[Chunk]) -> tuple[list[Name], bool]:
        """The symbol before the value, after any that it is set equal to; and whether it stands right before it."""
        for steps, piece in enumerate(reversed(window[-7:])):
            name = piece.mention
            if isinstance(name, Name):
                names = [name]
                for earlier in reversed(window[: len(window) - steps - 1]):
                    if not (isinstance(earlier.mention, Name) and earlier.mention.assigned):
                        break
                    names.insert(0, earlier.mention)
                close = all(is_sign(one.mention, ":=") for one in window[len(window) - steps :])
                return names, close
            passable = self.parts | self.traits | {"equals", "and", "to", "from", "max", "min"}
            if means(name, "for") or not (
                _concepts(piece) & passable or isinstance(name, Measure) or is_sign(name, ":=-,()/[]")
            ):
                break
        return [], False

    def _noun(self, one: _Bound, number: Number, window: list[Chunk]) -> int | None:
        shape = meanings.shape(number, one.unit)
        one.nouns = number.implies
        crossed = False
        for at in range(len(window) - 1, max(len(window) - 25, -1), -1):
            piece = window[at]
            concepts = _concepts(piece)
            found = meanings.suiting(concepts, shape)
            if number.implies:
                found &= {"diameter", "size", "grade"}
            # «Зазоры для вала 40» gives no clearance, and a symbol answers to its own clause alone.
            beyond = crossed and (one.unit is None or "size" in shape.measures) and not found & {"diameter", "size"}
            far = len(window) - at > _COUNT_REACH + 1 and found <= self.counts and window[-1].mention.text not in ":-"
            if found and not (beyond or far):
                one.nouns = one.nouns or found
                self.naming.add(piece.mention)
                return at
            if (
                is_sign(piece.mention, ",")
                and (one.names or number.implies or one.value.tolerance)
                and not self._is_heading_comma(window, at)
                and not (at + 1 < len(window) and window[at + 1].mention in one.names)
            ):
                return None
            crossed |= bool(concepts & {"for"}) or (
                bool(concepts & {"field", "bearing"}) and one.unit is None and at == len(window) - 1
            )
        return None

    def _range_end(self, window: list[Chunk]) -> Concepts:
        last = window[-1].mention if window else None
        if any("measured" in _concepts(piece) for piece in window[-4:]):
            return NOTHING  # «Расточил до 124,97»
        return frozenset({"min"}) if means(last, "from") else frozenset({"max"}) if means(last, "to") else NOTHING

    def _owner(self, window: list[Chunk], noun_at: int | None, begins: int) -> tuple[Concepts, bool]:
        """The last run of parts, as in «отверстие в валу»; one after a preposition yields to one before it."""
        places = [
            at
            for at in range(max(len(window) - 14, 0), len(window))
            if _concepts(window[at]) & (self.parts | {"bearing"})
        ]
        if not places:
            return NOTHING, False
        run = [places.pop()]
        while places and run[0] - places[-1] <= 2 and not is_sign(window[run[0] - 1].mention, ",-:"):
            between = window[run[0] - 1]
            if (
                run[0] - places[-1] == 2
                and means(between.mention, "on", "for")
                and between.mention.text in ("на", "под", "під", "для", "с", "з")
            ):
                if noun_at is not None and noun_at > run[0]:
                    break
                run = []
            run.insert(0, places.pop())
        owner = NOTHING.union(*(_concepts(window[at]) for at in run)) & (self.parts | {"bearing"})
        head = window[run[0] - 1].mention if run[0] else None
        plain = all(
            not isinstance(piece.mention, Word) or _concepts(piece) & (self.nouns | self.traits | {"of"})
            for piece in window[run[-1] + 1 :]
        )
        return owner, plain and not means(head, "on") and len(owner - {"bearing"}) == 1

    def _name_from_behind(self, one: _Bound, position: int) -> None:
        """«Шестого класса», «Ø30 (+0,033) – отв.», «3,2 мкм (вал)», «на 35 диаметр»."""
        following = self.chunks[position + 1 : position + 8]
        number = one.value.number
        if number and self._count_from_behind(one, number, following):
            return
        bracketed = bool(following) and is_sign(following[0].mention, "(")
        words = self._trailing_words(one, following, bracketed)
        for piece in words[:3]:
            concepts = _concepts(piece)
            nouns = meanings.suiting(concepts, meanings.shape(number, one.unit)) if number else NOTHING
            indexed = any(name.index & self.parts for name in one.names)
            described = one.traits & self.traits or one.names or (one.value.tolerance and "measured" in concepts)
            if concepts & self.parts and (not one.own_owner or bracketed) and not indexed:
                one.owner, one.own_owner, one.governed = concepts & self.parts, True, len(words) == 1
            elif (
                nouns and not (one.nouns or one.names) and (not piece.asked or len(words) == 1 and "diameter" in nouns)
            ):
                one.nouns = nouns
            elif concepts & self.traits and not (described or piece.asked):
                one.traits |= concepts & self.traits
            else:
                break
            self.naming.add(piece.mention)
            self.spent.add(piece.mention)

    def _trailing_words(self, one: _Bound, following: Sequence[Chunk], bracketed: bool) -> list[Chunk]:
        """Where another value follows in the clause, the words between are its own, unless a sign shows otherwise."""
        in_clause = list(
            takewhile(
                lambda piece: piece.place.clause == one.chunk.place.clause and not is_sign(piece.mention, ")"),
                following,
            )
        )
        between = list(takewhile(lambda piece: not piece.value, in_clause))
        words = [
            piece for piece in between if isinstance(piece.mention, Word) and not means(piece.mention, "for", "equals")
        ]
        if bracketed or len(between) == len(in_clause):
            return words
        if not words or words[0] is not following[0]:
            return []
        first, rest = _concepts(words[0]), NOTHING.union(*map(_concepts, words[1:2]))
        if "diameter" in first:
            return words[:1] if rest and not rest & (self.parts | self.traits | {"equals"}) else []
        # «40H7 отверстие и 40g6 вал»: the next value has its part behind it too.
        after_next = in_clause[len(between) + 1 : len(between) + 2]
        trails = rest & {"and", "but"} or any(
            _concepts(piece) & self.parts and not self._opens_value(piece) for piece in after_next
        )
        return words[:1] if first & self.parts and trails and one.value.tolerance else []

    def _opens_value(self, word: Chunk) -> bool:
        return any(
            piece.value and piece.place.clause == word.place.clause
            for piece in self.chunks[word.position + 1 : word.position + 3]
        )

    def _count_from_behind(self, one: _Bound, number: Number, following: Sequence[Chunk]) -> bool:
        shape = meanings.shape(number, one.unit)
        named = (one.names and one.assigned) or (
            one.nouns and not one.nouns & {"link", "designation"} and not number.spelled
        )
        if (
            one.value.tolerance
            or (named and not number.ordinal and one.nouns & self.counts)
            or (one.assigned and not number.ordinal)
        ):
            return False
        for steps, piece in enumerate(following[:_COUNT_REACH]):
            if piece.value or piece.place.clause != one.chunk.place.clause or means(piece.mention, "on", "for", "and"):
                return False
            found = meanings.suiting(_concepts(piece) & (self.counts | {"risk", "overload"}), shape)
            if not found or (not found & self.counts and one.unit is None):
                continue
            after = next(
                (other for other in following[steps + 1 : steps + 3] if not is_sign(other.mention, ":=-")), None
            )
            own = after.value.number if after and after.value and not after.value.tolerance else None
            if own and not number.ordinal and meanings.suiting(found, meanings.shape(own, own.unit)):
                return False
            one.nouns, one.names = found, []
            self.naming.add(piece.mention)
            self.spent.add(piece.mention)
            return True
        return False

    def _borrow(self, one: _Bound, previous: _Bound | None, gap: list[Chunk]) -> None:
        """«Внутренний диаметр 26, наружный 32»: a noun or an owner that is not repeated still holds."""
        same_sentence = previous is not None and previous.chunk.place.sentence == one.chunk.place.sentence
        if (
            previous
            and same_sentence
            and not one.owner
            and not any(_concepts(piece) & {"key", "thread", "mark"} or means(piece.mention, "mark") for piece in gap)
        ):
            one.owner = previous.owner
        number = one.value.number
        if (
            number is None
            or one.nouns
            or one.names
            or not (one.traits or one.own_owner or (is_sign(gap[-1].mention if gap else None, ":") and not one.context))
        ):
            return
        if (
            not one.traits
            and one.own_owner
            and previous
            and ((previous.nouns and not previous.own_owner) or any(means(piece.mention, "mark") for piece in gap))
        ):
            return
        shape = meanings.shape(number, one.unit)
        begins = max(one.chunk.position - 40, 0)
        for piece in reversed(self.chunks[begins : one.chunk.position]):
            found = meanings.suiting(_concepts(piece), shape) - (self.counts - {"grade"})
            name = piece.mention
            if isinstance(name, Name) and name in self.naming:
                found = meanings.suiting(name.concepts & {"roughness", "yield"}, shape)
            if not one.traits and piece.place.phrase != one.chunk.place.phrase and name not in self.naming:
                continue
            # An unused noun is likelier than the one that the value before has.
            limits = one.traits & {"max", "min"} and found & {"diameter", "size"} and name in self.naming
            if found and not (limits and self._gap_noun(begins, one)):
                one.borrowed = found
                self.naming.add(name)
                return

    def _gap_noun(self, begins: int, one: _Bound) -> bool:
        sentence = one.chunk.place.sentence
        return any(
            piece.place.sentence == sentence and _concepts(piece) & {"clearance", "interference"} and not piece.asked
            for piece in self.chunks[begins : one.chunk.position]
        )

    def _continue_list(self, one: _Bound, previous: _Bound, gap: list[Chunk]) -> None:
        one.nouns, one.borrowed, one.traits, one.owner = (
            previous.nouns,
            previous.borrowed,
            previous.traits,
            previous.owner,
        )
        one.own_owner, one.context, one.listed = previous.own_owner, previous.context, True
        one.names = [name for name in previous.names[-1:] if not name.concepts & {"link", "closing"}]
        own = previous.value.number.unit if previous.value.number else None
        one.unit = one.unit or (previous.unit if own is None else None)
        if one.value.number and one.value.number.implies:
            one.nouns = one.value.number.implies
        if _is_range(gap, previous, one):
            previous.traits = previous.traits - {"max"} | {"min"}
            one.traits, one.listed = one.traits - {"min"} | {"max"}, False
            one.assigned, one.nouns = False, one.nouns
        elif share := self._shares.pop(one.chunk.position, None):
            self._take_share(one, share)

    def _pair_up(self, one: _Bound, window: list[Chunk], position: int) -> None:
        """«Rz втулки и вала 6,3 и 3,2»: a list of names and as long a list of values pair up in order."""
        values = [position]
        while len(values) < 9 and values[-1] + 2 < len(self.chunks):
            divider, following = self.chunks[values[-1] + 1 : values[-1] + 3]
            if not (following.value and _is_divider(divider.mention)):
                break
            values.append(values[-1] + 2)
        if len(values) < 2:
            return
        for role in (self.parts, self.traits - {"both", "joint"}, self.nouns - {"field", "link"}, None):
            names = [
                piece
                for piece in window[-16:]
                if (_concepts(piece) & role if role else isinstance(piece.mention, Name))
            ]
            names = names[-len(values) :]
            divided = all(
                any(_is_divider(piece.mention) for piece in self.chunks[first.position + 1 : second.position])
                for first, second in zip(names, names[1:], strict=False)
            )
            if len(names) == len(values) and divided:
                self._shares |= dict(zip(values[1:], names[1:], strict=True))
                one.traits -= NOTHING.union(*map(_concepts, names))
                self._take_share(one, names[0])
                return

    def _take_share(self, one: _Bound, share: Chunk) -> None:
        concepts, one.listed = _concepts(share), False
        self.naming.add(share.mention)
        if isinstance(share.mention, Name):
            one.names, one.assigned = [share.mention], False
        elif concepts & self.parts:
            one.owner = concepts & self.parts
        elif concepts & self.traits:
            one.traits = one.traits - _OPPOSITES | concepts & self.traits
        else:
            one.nouns = concepts & self.nouns

    def _share_units(self) -> None:
        """In «от 25 до 90 мкм» the last unit is each one's."""
        for one, following in zip(self.bound[-2::-1], self.bound[::-1], strict=False):
            together = one.chunk.place.sentence == following.chunk.place.sentence and not one.value.tolerance
            alike = (one.nouns | one.borrowed) == (following.nouns | following.borrowed)
            if (
                together
                and alike
                and one.unit is None
                and (following.listed or following.traits & {"max", "min"} or one.nouns)
            ):
                one.unit = (
                    following.unit
                    if one.value.number
                    and not one.value.number.ordinal
                    and one.names == following.names[: len(one.names)]
                    else None
                )

    def _data(self, one: _Bound) -> Iterator[Item]:
        value, place = one.value, one.chunk.place
        name = one.names[-1] if one.names else None
        naming = Naming(
            name.text if name else "",
            one.assigned,
            one.nouns or one.borrowed,
            one.traits | one.owner,
            one.owner,
            one.governed,
            one.context,
            name.start if name and not one.listed and one.assigned else one.chunk.mention.start,
            one.listed,
            one.chunk.position > 0
            and means(self.chunks[one.chunk.position - 1].mention, "not")
            and self.chunks[one.chunk.position - 1].mention.text.lower() == "не",
            any(
                isinstance(piece.mention, Word) and piece.place.clause == place.clause
                for piece in self.chunks[one.chunk.position + 1 : one.chunk.position + 2]
            ),
        )
        if isinstance(code := one.chunk.mention, Code):
            yield Designation(code.start, code.end, code.text, place, naming, code.sort)
            return
        size = None
        if number := value.number:
            for echo in one.names[:-1]:
                echoed = replace(naming, symbol=echo.text, start=echo.start)
                yield Amount(
                    number.start,
                    number.end,
                    number.text,
                    place,
                    echoed,
                    number,
                    one.unit,
                    self._meanings(one, echo),
                    True,
                )
            size = Amount(
                number.start, number.end, number.text, place, naming, number, one.unit, self._meanings(one, name)
            )
            yield size
        if written := value.tolerance:
            start, end = value.tolerance_span
            heading = one.unit if size is None or (size.number.unit is None and one.unit) else None
            sides = tuple(
                replace(side, unit=side.unit or heading) if side.deviations and size is None else side
                for side in written.sides
            )
            naming = replace(naming, start=start) if size else naming
            yield Tolerance(start, end, self.text[start:end], place, naming, sides, size, written.slashed)

    def _meanings(self, one: _Bound, name: Name | None) -> dict[str, float]:
        number = one.value.number
        assert number
        shape, tags = meanings.shape(number, one.unit), one.traits | one.owner
        if number.implies - {"diameter"}:
            return dict.fromkeys(number.implies, 4.0)
        symbols = name.concepts if name else NOTHING
        if name and not (symbols or one.nouns or shape.dimension not in ("", "length")):
            return {}
        nouns = one.nouns
        if name and name.index and not nouns:
            nouns = (
                symbols & {"diameter", "length", "roughness", "yield", "deviation"}
                if name.index != {"own"}
                else NOTHING
            )
        elif name and not nouns and tags:
            nouns = symbols & {"roughness", "yield"}
        own_tags = tags if nouns or (one.own_owner and not name and one.governed) else one.traits
        found = dict(meanings.meanings(nouns, NOTHING if name and not nouns else own_tags, symbols, shape))
        for concept, weight in meanings.meanings(one.borrowed, tags, NOTHING, shape).items() if one.borrowed else ():
            found[concept] = max(found.get(concept, 0), weight - _BORROWED)
        if (
            one.value.tolerance
            and not name
            and not any(vocabulary().concepts[concept].measure in ("size", "any") for concept in one.nouns)
        ):
            found["diameter"] = max(found.get("diameter", 0), _BY_TOLERANCE)
        return found

    def _word(self, position: int) -> Iterator[Item]:
        chunk = self.chunks[position]
        one = chunk.mention
        if isinstance(one, Label):
            yield Reference(one.start, one.end, one.text, chunk.place, one.number, concepts=one.concepts)
        elif isinstance(one, Word | Name):
            names_value = one in self.naming
            if isinstance(one, Name) and names_value and not one.concepts & {"link", "closing"}:
                return
            yield Term(
                one.start,
                one.end,
                one.text,
                chunk.place,
                concepts=one.concepts,
                symbol=isinstance(one, Name),
                asked=chunk.asked and not names_value,
                heads_question=chunk.asked and not names_value and self._heads_question(position),
                names_value=names_value,
                negated=self._is_negated(position),
                mended=one.mended if isinstance(one, Word) else "",
            )

    def _is_negated(self, position: int) -> bool:
        """«Не полый», «без подбора и пригонки», «калибры не нужны»."""
        before = [piece.mention for piece in self.chunks[max(position - 3, 0) : position]]
        paired = len(before) == 3 and means(before[0], "without") and means(before[2], "and")
        after = [piece.mention for piece in self.chunks[position + 1 : position + 3]]
        unwanted = len(after) == 2 and means(after[0], "not") and means(after[1], "needed")
        return paired or unwanted or any(means(one, "not") for one in before[-1:])

    def _heads_question(self, position: int) -> bool:
        """Only adjectives may stand between it and the verb or the comma before it."""
        for piece in reversed(self.chunks[max(position - 4, 0) : position]):
            one = piece.mention
            if not isinstance(one, Word) or means(one, "ask", "show", "question", "and"):
                return piece.value is None and not means(one, "tally")
            if _concepts(piece) & (self.nouns | self.parts | {"joint", "bearing", "key", "thread", "for", "on"}):
                return means(one, "on") and position > 1 and means(self.chunks[piece.position - 1].mention, "ask")
        return position < 4


_OPPOSITES = frozenset({"max", "min", "upper", "lower", "inner", "outer", "radial", "axial"})


def _concepts(chunk: Chunk) -> Concepts:
    return chunk.mention.concepts if isinstance(chunk.mention, Word) else NOTHING


def _is_divider(mention: Mention) -> bool:
    return is_sign(mention, ",/;") or means(mention, "and")


def _is_range(gap: list[Chunk], previous: _Bound, one: _Bound) -> bool:
    """«20..75», «20-75», «от 20 до 75»."""
    first, second = previous.value.number, one.value.number
    if first is None or second is None or previous.value.tolerance or one.value.tolerance or first.ordinal:
        return False
    if len(gap) == 1:
        return is_sign(gap[0].mention, "…") or (
            means(gap[0].mention, "to")
            and ("min" in previous.traits or bool(previous.nouns & {"clearance", "interference"}))
        )
    dashed = not gap and second.sign == "-" and (second.loose or first.end == second.start)
    return (
        dashed
        and (not first.sign or first.loose)
        and second.value > first.value
        and not first.implies
        and bool(previous.nouns | previous.borrowed or previous.names)
        and not previous.nouns & {"link", "designation"}
    )


def _continues_list(gap: list[Chunk], previous: _Bound, one: _Bound) -> bool:
    if _is_range(gap, previous, one):
        return True
    number, earlier = one.value.number, previous.value.number
    if (number is None) != (earlier is None) or isinstance(one.chunk.mention, Code) != isinstance(
        previous.chunk.mention, Code
    ):
        return False
    if bool(one.value.tolerance) != bool(previous.value.tolerance):
        return False
    if number and earlier:
        nouns = previous.nouns | previous.borrowed | (previous.names[-1].concepts if previous.names else NOTHING)
        if nouns and not meanings.suiting(nouns, meanings.shape(number, number.unit)) and not number.implies:
            return False
        if (number.implies and number.implies != earlier.implies) or number.ordinal != earlier.ordinal:
            return False
    marks = [piece for piece in gap if isinstance(piece.mention, Label) and piece.mention.concepts & {"mark", "index"}]
    plain = all(
        _is_divider(piece.mention) or piece in marks or (is_sign(piece.mention, ".") and marks) for piece in gap
    )
    return bool(gap) and plain and not any(means(piece.mention, "record") for piece in marks)
