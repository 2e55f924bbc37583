"""The words between and after the answers. Any that may speak of a value, and are not understood, hold it back."""

from calc.checking import asides, orders
from calc.checking.answers import ALIKE, Answer, distance, is_same
from calc.checking.choices import WordClaim
from calc.checking.cues import DISOWNS, SENTENCE_ENDS, TAKES_BACK, Cue, Says, is_preposition
from calc.checking.reply import PARTS, Reply
from calc.checking.values import ValueClaim
from calc.checking.voices import Saying, Voice
from calc.reading import grammar
from calc.reading.grammar import Shape
from calc.reading.mentions import Mention, Name, Number, Word, has_role, means
from calc.reading.vocabulary import Role

_MOST_WORDS_OF_A_RETRACTION = 4
_IT = frozenset({"его", "його"})
_ORDER_ENDINGS = ("те", "й", "ть", "ти")
_CONFESSES = (Says.CONFESSION, Says.MIXED, Says.SIGN)


def account_for_remarks(reply: Reply) -> None:
    for previous, following in zip(reply.sayings, [*reply.sayings[1:], None], strict=False):
        _Remark(reply, previous, following).read()
    for claim in reply.loose:
        _hold_for_number(reply, claim)
    for saying in (one for one in reply.sayings if one.voice is Voice.DENIED):
        # «Вместо 70», where nothing has taken the place of the 70.
        same = [one for one in reply.before(saying.place.start) if any(is_same(one.claim, it) for it in saying.claims)]
        if saying.cue and not reply.speech.text[: saying.cue.start].endswith(" а "):
            reply.hold(same, saying.cue.start, saying.place.end)
    for fit in (one for one in reply.answers if one.mended and getattr(one.claim, "key", "") == "fit"):
        # The values since the fit was first named are those of the one that has been given up.
        between = (one for one in reply.before(fit.place.start) if one.place.start > fit.claim.start)
        reply.hold((one for one in between if isinstance(one.claim, ValueClaim)), fit.place.start, fit.place.end)


def _hold_for_number(reply: Reply, claim: ValueClaim) -> None:
    """A number that nothing names may be a new value for any before it, unless it is plainly something else."""
    speech, place = reply.speech, claim.place
    before = [one for one in reply.before(place.start) if one.voice is Voice.OWN]
    end = max((one.place.end for one in before), default=0)
    turns = () if claim.said else (Says.OWN, Says.BUT)
    is_cued = speech.cues(end, place.start, *TAKES_BACK, Says.ANEW, Says.RATHER, Says.INSTEAD, *turns)
    is_result = speech.text[: claim.start].rstrip().endswith("=")
    is_operand = reply.is_explained(place.start) and sum(one.place == place for one in reply.loose) == 1
    if is_operand or (not is_cued and (is_result or (claim.firm and claim.has_noun))):
        return
    is_value = not claim.has_noun and asides.is_led_to(speech, place)
    beside = reply.latest(place.start) if is_value else []
    alike = [one for one in before if distance(one.claim, claim) < ALIKE]
    reply.hold(before if is_cued else [*alike, *beside], end, place.end)


def _denies_or_orders(word: Word) -> bool:
    """Other than «проверьте» and the like."""
    is_order = word.text.lower().endswith(("йте", "ите", "іть")) and not grammar.cues([word.text])[0]
    return is_order or word.text.lower() == "не"


class _Remark:
    """From one value to the name of the next."""

    def __init__(self, reply: Reply, previous: Saying, following: Saying | None) -> None:
        self.reply, self.speech, self.previous, self.following = reply, reply.speech, previous, following
        self.start, self.end = previous.place.end, len(reply.speech.text)
        self.cues = self.speech.cues(self.start, following.place.start if following else None)
        self.cues = [one for one in self.cues if not (following and one is following.cue)]
        if following:
            self.end = max(following.place.opens, self.start, *(one.end for one in self.cues if one.says in TAKES_BACK))
        self.before = reply.before(self.start)

    def read(self) -> None:
        reply, stretch = self.reply, (self.start, self.end)
        if not self.before:
            return
        for cue in (one for one in self.cues if reply.is_explained(one.start)):
            self._hold(self._left_over(cue))
        cues = [one for one in self.cues if not reply.is_explained(one.start)]
        if reply.is_explained(self.start) and not cues:
            return
        live = [one for one in cues if one.says in (*TAKES_BACK, Says.SIGN) and not self._tells_of_past(one)]
        if orders.change_unit(reply, *stretch) or (
            live and (orders.swap(reply, *stretch) or orders.change_sign(reply, *stretch))
        ):
            return
        if live:
            self._hold(self._reach(live))
        for cue in cues:
            self._hold(self._disowned(cue))
        if not live and self._speaks_of_values(cues):
            self._hold(self.before)
        is_own = self.previous.voice is Voice.OWN and any(one.keys for one in reply.latest(self.start))
        for word in self.speech.words(*stretch) if is_own and not live else ():
            if not reply.is_explained(word.start) and (self.speech.is_unread(word) or _denies_or_orders(word)):
                self._hold(self._beside_unread(word))

    def _hold(self, answers: list[Answer]) -> None:
        self.reply.hold(answers, self.start, self.end)

    def _around(self, place: int, *signs: str) -> tuple[int, int]:
        low, high = self.speech.around(place, *signs)
        return max(low, self.start), min(high, self.end)

    def _left_over(self, cue: Cue) -> list[Answer]:
        """What a correction has taken back and given no new value: «всё не так, ES=33», «наоборот, Smax=74»."""
        if cue.says is Says.WITHDRAWN:
            clause = self._around(cue.start)
            return self.before if self.speech.cues(*clause, Says.ALL) else self.reply.named(*clause, self.before)
        if self.following and any(means(one, "and") for one in self.speech.tokens(*self.following.place[:2])):
            # «И верхнее, и допуск по 1030»
            named = (self.reply.keys_named([one]) for one in self.speech.tokens(*self.following.place[:2]))
            return [one for keys in named for one in self.before if one.keys & keys]
        again = [one for one in self.reply.answers if one.place.start > cue.start]
        is_swap = cue.says in (Says.SWAP, Says.MIXED)
        return [one for one in self.before if is_swap and any(is_same(one.claim, it.claim) for it in again)]

    def _tells_of_past(self, cue: Cue) -> bool:
        """It speaks of a value that is not the answer or of a slip that is mended, or is itself taken back."""
        speech, reply, previous, following = self.speech, self.reply, self.previous, self.following
        if speech.cues(cue.end, self.end, Says.KEEPS) and not speech.cues(cue.end, self.end, Says.ALL):
            return cue.says is not Says.SWAP or bool(speech.cues(cue.end, self.end, Says.SLIP))
        if previous.voice is not Voice.OWN and cue.says in (*_CONFESSES, Says.WITHDRAWN):
            return True
        if cue.says not in _CONFESSES:
            return False
        is_mended = any(end == previous.place.start for _, end in reply.explained)
        is_cited = following is not None and following.voice is not Voice.OWN and cue.says is not Says.SIGN
        is_cited = is_cited and not speech.is_divided(cue.end, self.end, SENTENCE_ENDS)
        return (
            is_mended
            or is_cited
            or bool(speech.cues(self._around(cue.start, SENTENCE_ENDS)[0], cue.start, Says.FORMER))
        )

    def _reach(self, live: list[Cue]) -> list[Answer]:
        """What cues that led to nothing may have taken back: all, unless they only withdraw and say what."""
        speech, reply = self.speech, self.reply
        withdrawals = [one for one in live if one.says is Says.WITHDRAWN]
        if withdrawals and not speech.cues(self.start, self.end, Says.SWAP, Says.MIXED, Says.SIGN):
            clause, sentence = self._around(withdrawals[0].start), self._around(withdrawals[0].start, SENTENCE_ENDS)
            for stretch in (clause, sentence) if not speech.cues(*clause, Says.ALL) else ():
                keys, placed = reply.keys_named(speech.tokens(*stretch)), reply.placed(*stretch, self.before)
                if keys or placed:
                    return [one for one in self.before if one.keys & keys or one in placed]
            words = [one.text.lower() for one in speech.words(self.start, withdrawals[0].start)]
            is_attached = (
                not speech.is_divided(self.start, withdrawals[0].start) and len(words) < _MOST_WORDS_OF_A_RETRACTION
            )
            is_attached &= not speech.cues(self.start, withdrawals[0].start, Says.POINTER)
            if (is_attached or not _IT.isdisjoint(words)) and not speech.cues(*sentence, Says.ALL):
                return reply.latest(self.start)
        # What follows in rough words may be the new value, misread.
        after = (one for one in reply.answers if self.following and one.place == self.following.place)
        vague = [
            one
            for one in after
            if one.found and not one.symbol and (one.found.claim.in_prose or not one.is_asked(reply.setting))
        ]
        return [*self.before, *vague]

    def _disowned(self, cue: Cue) -> list[Answer]:
        """«Smax=70, это у Пети»; a «вместо» or a «не 70» that has come to nothing; «первая пара по d»."""
        speech, (low, high) = self.speech, self._around(cue.start)
        if cue.says in (Says.NOT, Says.INSTEAD):
            denies = (cue.says is Says.INSTEAD and not any(one.mended for one in self.reply.latest(self.start))) or any(
                isinstance(one, Number | Name) for one in speech.tokens(cue.end)[:1]
            )
            return self.before if denies and cue.start < self.end else []
        if cue.says is Says.PLACED and self.reply.placed(low, high, self.before) and cue.start < self.end:
            return self.before if any(self.reply.setting.tells(one) for one in speech.tokens(cue.end, high)) else []
        if cue.says not in DISOWNS or cue.says is Says.BOOK or speech.cues(low, self.end, Says.ALIKE, Says.KEEPS):
            return []
        is_attached = low == self.start and not speech.words(low, cue.start) and cue.says is not Says.FORMER
        is_attached |= any(one.text in ("так", "столько", "стільки") for one in speech.words(low, cue.start)[:1])
        is_meant = is_attached or speech.cues(low, cue.start, Says.POINTER, Says.PLACED)
        return self.before if is_meant and self.previous.voice is Voice.OWN else []

    def _speaks_of_values(self, cues: list[Cue]) -> bool:
        """With no word that takes anything back, it may still do so: «знаки забыл», «это вал», «пишу как у неё»."""
        speech, reply, following = self.speech, self.reply, self.following
        # What leads up to the next value is that one's working.
        end = max(self.start, speech.around(following.place.start, SENTENCE_ENDS)[0]) if following else self.end
        end = self.start if following and not speech.is_divided(self.start + 1, following.place.start) else end
        cues = [one for one in cues if one.start < end]
        if any(one.says is Says.KEEPS for one in cues):
            return False
        if self.previous.voice is not Voice.OWN:
            is_rival = any(one.voice is Voice.OWN for one in self.before) and self.previous.voice is not Voice.DENIED
            says = {one.says for one in cues}
            yields = Says.ANEW in says and Says.BUT not in says and not speech.is_divided(self.start, end, ")")
            return (
                is_rival
                and self.previous.cue is not None
                and self.previous.cue.says is not Says.FORMER
                and (yields or says >= {Says.OWN, Says.CONFESSION})
            )
        is_told = any(end == self.previous.place.start for _, end in reply.explained) or any(
            one.says is Says.FORMER for one in cues
        )
        for cue in cues:
            low, high = self._around(cue.start)
            rest = [one for one in speech.words(cue.end, high) if not speech.is_copula(one) and not is_preposition(one)]
            if cue.says in (Says.WRITING, Says.ARITHMETIC) and not is_told and self._is_order(cue):
                return True
            opens = cue.says is Says.POINTER and not speech.words(self.start, cue.start)
            if opens and (any(map(reply.setting.tells, rest)) or speech.cues(cue.end, high, Says.FORMER)):
                return True
            if cue.says is Says.PLACED and reply.placed(low, high, self.before) and speech.cues(low, high, Says.ANEW):
                return True
        return False

    def _is_order(self, cue: Cue) -> bool:
        """Arithmetic that has been done, as in «сложил допуски», is only working."""
        word = self.speech.text[cue.start : cue.end]
        return cue.says is Says.WRITING or grammar.shape(word) is Shape.ORDER

    def _beside_unread(self, word: Mention) -> list[Answer]:
        """A clause that denies, or has an unknown word, holds back what it names or points to."""
        speech, reply, (low, high) = self.speech, self.reply, self._around(word.start)
        words, following = speech.words(low, high), self.following
        leads_on = following is not None and not speech.is_divided(word.start, following.place.start)
        is_reason = following is not None and not speech.is_divided(word.start, following.place.start, SENTENCE_ENDS)
        is_reason = is_reason and following is not None and isinstance(following.claims[0], WordClaim)
        if is_reason or (leads_on and self.start < low) or speech.cues(low, high, Says.KEEPS, Says.ALIKE):
            return []
        nouns = [one for one in speech.tokens(low, high) if not means(one, *PARTS) and not speech.is_cue(one)]
        is_about = any(isinstance(one, Name) or has_role(one, Role.QUANTITY) for one in nouns)
        is_order = grammar.shape(word.text) is Shape.ORDER and word.text.lower().endswith(_ORDER_ENDINGS)
        if reply.placed(low, high, self.before):
            return self.before
        if (is_about or is_order) and (named := reply.named(low, high, self.before)):
            return named
        if not speech.is_unread(word):
            return []
        is_short = len(words) <= _MOST_WORDS_OF_A_RETRACTION
        points = speech.cues(low, words[0].end, Says.POINTER) or (
            isinstance(self.previous.claims[0], ValueClaim) and speech.cues(low, word.start, Says.ANEW, Says.RATHER)
        )
        if is_short and (is_order or points):
            return self.before
        is_opaque = all(map(speech.is_unread, speech.words(self.start, self.end)))
        has_number = any(isinstance(one, Number) for one in speech.tokens(low, high))
        return reply.latest(self.start) if is_opaque and not has_number else []
