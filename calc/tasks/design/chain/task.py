"""From the fields' values to the task."""

from dataclasses import replace
from decimal import Decimal
from statistics import NormalDist

from calc.fields.chain.links import ONE_ADJUSTING
from calc.fields.given import Given
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg
from calc.tasks.design.chain.kind import ADJUSTING, CLOSING, LINKS, METHOD, RISK, RISK_FACTOR, SHARING, SYMMETRIC
from calc.tasks.design.chain.plan import Plan
from calc.tasks.design.chain.solving import DEFAULT_RISK, ChainTask


def build(given: Given) -> ChainTask:
    chain, plan = given.required(LINKS), Plan(None, None, None)
    if chain.free and chain.required is None:
        question = Msg(
            "Link A{number} has no tolerance. To design the chain, send the closing link in reply, such as "
            "`A0=1(+0,6 0)`.",
            number=chain.free[0] + 1,
        )
        raise MissingDatum(question, CLOSING.template)
    if chain.marked not in (None, *chain.free):
        raise Refusal(ONE_ADJUSTING)
    if chain.marked is None and chain.free[1:] and given.says("adjusting"):
        raise Refusal(ADJUSTING.question, (given.offer({LINKS: replace(chain, marked=one)}) for one in chain.free))
    risk = _risk(given)
    if chain.free:
        if given[METHOD] is None and risk:
            given[METHOD] = True
        plan = Plan(given[SHARING], given[METHOD], chain.marked, bool(given[SYMMETRIC]))
        for switch, other in ((SHARING, METHOD), (METHOD, SHARING)):
            given.vary(switch.options[not given[switch]].label, {switch: not given[switch], other: bool(given[other])})
    return ChainTask(chain.links, chain.required, risk, plan, given.options.edition)


def _risk(given: Given) -> Decimal | None:
    """A factor t may only restate it."""
    risk, factor, law = given[RISK], given[RISK_FACTOR], NormalDist()
    given[RISK_FACTOR] = None
    if risk is not None and not Decimal("0.001") <= risk <= 50:
        raise Refusal(Msg("The risk must be from 0,001 to 50 %."))
    if factor and abs(float(factor) - law.inv_cdf(1 - float(risk or DEFAULT_RISK) / 200)) >= 0.02:
        own = numbers.rounded(Decimal(200 * law.cdf(-float(factor))), 2)
        reason = Msg("t = {factor} does not go with a risk of {risk} %.", factor=factor, risk=risk or DEFAULT_RISK)
        raise Refusal(reason, [given.offer({RISK: one}) for one in (own, risk) if one != 0])
    return risk
