"""Reading a chain: `цепь +100H11 -40(0 -0,1) -59* A0=1(+0,6 0)`."""

import re
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part, Zone
from calc.model.solution import Alternative, NoteKind
from calc.model.text import Msg
from calc.model.units import MM, NONE, PERCENT, UM
from calc.notation import deviations, fields
from calc.notation.assignments import NUMBER, unit_named
from calc.notation.scanner import Parameter, Scanner
from calc.standards import iso286
from calc.tasks.chain.links import Link, Plan
from calc.tasks.chain.solving import ChainTask

MAX_LINKS = 20
_CHAIN = r"цеп[ьи]|цепочк\w|ланцю[гж]\w*|chain"
_UNIT = r"(?: ?(?:мкм|мм|mm|[μu]m)(?!\w))?"
_DEVIATION = rf"[+±-]? ?{NUMBER}"
_SMALL = r"[+-]0[.,][0-9]{1,6}(?![0-9]| ?[^\W\d]{1,2}[0-9]| ?[(±*])"
_LIMITS = (
    rf" ?\( ?{_DEVIATION}(?:[ /;,]{{0,3}}{_DEVIATION})?{_UNIT} ?\){_UNIT}| ?± ?{NUMBER}{_UNIT}"
    rf"|(?: 0(?= {_SMALL}))?(?: ?{_SMALL})(?:[ /]?{_SMALL}|[ /]0(?![\w.,]))?"
)
_TOLERANCE = rf"(?: ?(?P<field>{fields.FIELD})(?![0-9]|[.,][0-9]))?(?P<limits>{_LIMITS})?"
_LINK = re.compile(rf"(?P<sign>[+-]) ?(?P<size>{NUMBER})(?: ?мм)?{_TOLERANCE}(?P<star>\*)?")
_CLOSING_WORD = r"замыкающ\w+(?: звено)?|замикальн\w+(?: ланка)?|замикаюч\w+(?: ланка)?|зазор\w*"
_CLOSING_NAMES = ("A0", "AΔ", "AΣ", "Aз")
_RISK = Parameter(("P", "риск", "ризик"), PERCENT, Msg("the risk"))
_ADJUSTING = Parameter(
    ("увяз", "рег"),
    NONE,
    Msg("the number of the adjusting link"),
    r"(?:увязочн|регулир|регулюв|ув'язувальн|корректир|коригув|компенс)\w+(?: звено| ланка)?:? ?[AА]?",
)
_SHARING = {False: r"одн\w+ квал[иі]тет\w+", True: r"(?:равн|рівн)\w+ допуск\w+"}
_METHODS = {
    False: r"макс\w*[ -]м[иі]н\w*|max[ -]min|(?:полн|повн)\w+ вза\w+",
    True: r"(?:теоретико-)?(?:вероятн|[ійи]мовірн)\w+",
}
_PHRASES = {
    "ru": ("одного квалитета", "равных допусков", "максимум-минимум", "вероятностный"),
    "uk": ("одного квалітету", "рівних допусків", "максимум-мінімум", "імовірнісний"),
}


def recognises(scanner: Scanner) -> object:
    return scanner.peek(_CHAIN)


def read(scanner: Scanner) -> ChainTask:
    keyword = scanner.word(_CHAIN)
    scanner.words(r"размерн\w+|розмірн\w+|метод\w*|способ\w*|спосіб")
    risk = scanner.number(_RISK)
    if risk is not None and not Decimal("0.001") <= risk <= 50:
        raise Refusal(Msg("The risk must be from 0,001 to 50 %."))
    adjusting = scanner.number(_ADJUSTING)
    required, own_nominal = _read_closing(scanner)
    found = list(_LINK.finditer(scanner.free))
    if len(found) > MAX_LINKS:
        raise Refusal(Msg("A chain may have up to {limit} links.", limit=MAX_LINKS))
    if len(found) < 2:
        raise MissingDatum(
            Msg(
                "I need two links or more, each with its sign: plus for an increasing link, minus for a decreasing "
                "one, as in `+100H11 -40h11`."
            )
        )
    for one in found:
        scanner.take(*one.span())
    if unsigned := re.search(rf"(?<![\w.,]){NUMBER}", scanner.free):
        raise Refusal(
            Msg("The link {size} has no sign: plus is increasing, minus decreasing.", size=unsigned[0]),
            [scanner.replaced(unsigned.start(), unsigned.start(), sign) for sign in "+-"],
        )
    links = tuple(_link(scanner, one) for one in found)
    nominal = sum(link.size if link.increasing else -link.size for link in links)
    if required and own_nominal and required.size != nominal:
        raise Refusal(
            Msg(
                "The links give a closing link of {found} mm, not {wanted} mm.",
                found=Decimal(nominal),
                wanted=required.size,
            )
        )
    free = [index for index, link in enumerate(links) if link.zone is None]
    if free and required is None:
        raise MissingDatum(
            Msg(
                "Link A{number} has no tolerance. To design the chain, send the closing link in reply, such as "
                "`A0=1(+0,6 0)`.",
                number=free[0] + 1,
            ),
            "A0={}",
        )
    marked = [index for index, one in enumerate(found) if one["star"]] + ([adjusting - 1] if adjusting else [])
    if len(set(marked)) > 1 or any(index not in free for index in marked):
        raise Refusal(Msg("One link is the adjusting one, and it is written without a tolerance."))
    base = scanner.rewritten("")
    equal = scanner.option(_SHARING)
    # In a checking task both methods are worked, so the word opens an answer.
    probabilistic = scanner.option(_METHODS) if free or not scanner.checking else None
    if free and probabilistic is None and risk is not None:
        probabilistic = True
    plan = Plan(equal, probabilistic, int(marked[0]) if marked else None)
    language = "uk" if keyword and keyword[0].lower().startswith("л") else "ru"
    return ChainTask(
        links, required, risk, plan, scanner.options.edition, _alternatives(base, plan, language) if free else ()
    )


def _alternatives(base: str, plan: Plan, language: str) -> tuple[Alternative, ...]:
    phrases, equal, probabilistic = _PHRASES[language], bool(plan.equal_tolerances), bool(plan.probabilistic)
    return (
        Alternative(
            Msg("By one grade") if equal else Msg("By equal tolerances"),
            f"{base} {phrases[not equal]} {phrases[2 + probabilistic]}",
        ),
        Alternative(
            Msg("By the worst case") if probabilistic else Msg("By probability"),
            f"{base} {phrases[equal]} {phrases[3 - probabilistic]}",
        ),
    )


def _read_closing(scanner: Scanner) -> tuple[Zone | None, bool]:
    """The required closing link, and whether its nominal size was typed."""
    tail = rf"(?:{_UNIT} ?\.{{2,3}} ?(?P<upto>{NUMBER})(?P<unit>{_UNIT})|{_TOLERANCE})"
    pattern = re.compile(rf"(?:(?i:{_CLOSING_WORD})[ :=]{{0,3}}|(?<=[ ¦])= ?)(?P<size>{NUMBER}){tail}")
    found, size = pattern.search(scanner.free), None
    for one in [] if found else scanner.named(*_CLOSING_NAMES):
        after = re.compile(tail).match(scanner.free, one.end)
        # A bare «A0=1» is an answer to check.
        if after and after[0]:
            found, size = after, scanner.pop(one).value
            scanner.words(_CLOSING_WORD)
            break
    if found is None:
        return None, False
    scanner.take(*found.span())
    size = numbers.parse(found["size"]) if size is None else size
    if found["upto"]:
        unit = unit_named(found["unit"].strip()) if found["unit"] else MM
        upper, lower = (unit.convert(one, UM) for one in (numbers.parse(found["upto"]), size))
        if problem := deviations.disorder(upper, lower):
            raise Refusal(problem)
        return Zone(numbers.ZERO, Part.HOLE, upper, lower), False
    zone = _zone(scanner, found, size, Part.HOLE)
    if zone is None:
        raise Refusal(
            Msg("The closing link needs its deviations, as in `A0=1(+0,6 0)`, or its limits, as in `A0=1..1,6`.")
        )
    return zone, True


def _link(scanner: Scanner, found: re.Match[str]) -> Link:
    size, increasing = numbers.parse(found["size"]), found["sign"] == "+"
    iso286.step(iso286.TOLERANCES, size)
    zone = _zone(scanner, found, size, Part.HOLE if increasing else Part.SHAFT)
    if zone:
        deviations.require_positive_sizes(zone)
    return Link(size, increasing, zone)


def _zone(scanner: Scanner, found: re.Match[str], size: Decimal, part: Part) -> Zone | None:
    typed = _typed_zone(scanner, found["limits"], size, part) if found["limits"] else None
    if not found["field"]:
        return typed
    letters = found["field"]
    field = fields.readings(letters)[0]
    if fields.is_doubtful(letters, None):
        raise Refusal(
            fields.ambiguity(letters),
            [scanner.replaced(*found.span("field"), name) for name in (str(field), str(field).upper())],
        )
    if fields.is_repair(letters, field):
        scanner.read_as(letters, str(field))
    zone = iso286.zone(size, field, scanner.options.edition)
    if typed and (typed.upper, typed.lower) != (zone.upper, zone.lower):
        raise Refusal(
            Msg(
                "The deviations {typed} disagree with {field}: the standard gives {standard} mm.",
                typed=found["limits"].strip(),
                field=numbers.plain(size) + zone.name,
                standard=zone.deviations,
            ),
            [scanner.replaced(*found.span(group), "") for group in ("limits", "field")],
        )
    return zone


def _typed_zone(scanner: Scanner, text: str, size: Decimal, part: Part) -> Zone:
    typed = [one.replace(" ", "") for one in re.findall(_DEVIATION, text)]
    values = deviations.expand(typed)
    if any(one[0].isdigit() and numbers.parse(one) for one in typed):
        raise Refusal(Msg("The deviation in «{text}» needs its sign.", text=text.strip()))
    named = re.search(r"мкм|мм|mm|[μu]m", text)
    unit = unit_named(named[0]) if named else UM if deviations.evident_unit(values) == UM else MM
    if unit == UM and not named:
        scanner.note(NoteKind.READING, Msg("The deviations have no unit; they are read as µm."))
    upper, lower = deviations.limits([unit.convert(one, UM) for one in values])
    if problem := deviations.disorder(upper, lower):
        raise Refusal(problem)
    zone = Zone(size, part, upper, lower)
    if "(" not in text and "±" not in text:
        scanner.read_as(numbers.plain(size) + text, f"{numbers.plain(size)} {zone.deviations}")
    return zone
