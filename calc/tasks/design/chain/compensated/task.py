"""From the fields' values to the task."""

from dataclasses import replace

from calc.fields.chain.written import Chained
from calc.fields.given import Given, Values
from calc.model.errors import Refusal
from calc.model.limits import Zone
from calc.model.text import Msg
from calc.tasks.design.chain.compensated.chain import Chain
from calc.tasks.design.chain.compensated.compensator import CompensatorTask
from calc.tasks.design.chain.compensated.groups import GroupsTask
from calc.tasks.design.chain.compensated.kind import ANY_METHOD, BLANK, CLOSING, COUNT, LINKS, METHOD, SIDE


def build(given: Given) -> CompensatorTask | GroupsTask:
    method, chain = given[METHOD], given.required(LINKS)
    required, index = _checked(chain), chain.marked
    given[ANY_METHOD] = None if method else True
    if method == "grouping":
        count, free = given[COUNT], next(iter(chain.free), None)
        if count is not None and count != int(count):
            raise Refusal(Msg("The number of groups must be a whole one."))
        given[LINKS] = replace(chain, marked=free)
        _offer_others(given, chain if chain.free else None, method, inner=None)
        return GroupsTask(Chain(chain.links, required), None if count is None else int(count))
    if index is None:
        raise Refusal(Msg("Which link is the compensator? Write it with a star and no tolerance, as in `-2*`."))
    own, inner, by_fitting = chain.links[index], given[SIDE], method == "fitting" if method else None
    bare = replace(chain, links=(*chain.links[:index], replace(own, zone=None), *chain.links[index + 1 :]))
    tolerance = given[BLANK] if by_fitting else None
    if tolerance is None and own.zone:
        tolerance = own.zone.tolerance
    _offer_others(given, bare, method or "regulation", inner)
    if by_fitting:
        given[LINKS], given[BLANK] = bare, tolerance
        if inner:
            given.vary(SIDE.options[0].label, {SIDE: False}, if_solved=True)
    elif not (inner or own.zone):
        given[SIDE] = None
    return CompensatorTask(Chain(bare.links, required), index, by_fitting, tolerance, inner)


def _checked(chain: Chained) -> Zone:
    if chain.required is None:
        raise CLOSING.missing()
    if chain.required.tolerance <= 0:
        raise Refusal(
            Msg("The closing link needs its deviations, as in `A0=1(+0,6 0)`, or its limits, as in `A0=1..1,6`.")
        )
    if lacking := [one for one in chain.free if one != chain.marked]:
        raise Refusal(
            Msg(
                "Link A{number} has no tolerance. In this method only one link may be without it: give the others "
                "theirs, as in `40h12`.",
                number=lacking[0] + 1,
            )
        )
    return chain.required


def _offer_others(given: Given, bare: Chained | None, method: str, inner: bool | None) -> None:
    for other in (one for one in METHOD.options if bare and one.value != method):
        side = {"fitting": inner, "regulation": inner or None}.get(other.value)
        changes: Values = {LINKS: bare, METHOD: other.value, SIDE: side, ANY_METHOD: None, BLANK: None, COUNT: None}
        given.vary(other.label, changes, if_solved=True)
