"""What designations look like. Each task's grammar then takes its own apart."""

import re

LETTER = r"[^\W\d_]"
NUMBER = r"[0-9]{1,9}(?:[.,][0-9]{1,9})?(?![0-9]|[.,][0-9])"
FIELD = rf"(?:[JjIi]_[sS]|{LETTER}{{1,2}})[0-9]{{1,4}}"
TIMES = r"\s?[xXхХ*]\s?"

_ONE_THREAD_FIELD = rf"[0-9]{{1,2}}(?![xXхХ]){LETTER}(?:[hk](?![a-z]))?"
_THREAD_FIELD = rf"{_ONE_THREAD_FIELD}(?:\s?{_ONE_THREAD_FIELD})?(?:\([0-9]\))?"
_HAND = r"(?:\s?-?\s?[Ll][HhН](?![a-z]))?"
THREAD = re.compile(
    rf"(?:(?P<version>[1-4])(?=[MМ]))?[MmМм]\s?(?P<diameter>{NUMBER})"
    rf"(?:(?:{TIMES}|\sна\s(?=[0-6](?![0-9])))(?:Ph\s?)?(?P<lead>{NUMBER})(?:\s?\(?\s?[PРpр]\s?(?P<pitch>{NUMBER})\s?\)?)?)?(?P<hand>{_HAND})"
    rf"(?P<fit>\s?-?\s?(?P<first>{_THREAD_FIELD})(?:\s?/\s?(?P<second>{_THREAD_FIELD}))?(?![0-9]|(?!L[HН]){LETTER}))?"
    rf"(?P<fastener>(?(fit){TIMES}[0-9]{{1,4}}(?:\.[0-9A-Za-zА-Яа-я]{{1,8}}){{0,4}}|(?!))|(?:\.[0-9]{{1,3}}){{1,4}}"
    rf"|(?(lead){TIMES}[0-9]{{2,4}}(?:\.[0-9]{{1,3}}){{0,4}}|(?!)))?"
    rf"(?P<middle_hand>{_HAND})(?P<root>\s?-\s?R(?!\w))?"
    rf"(?:\s?-\s?(?:(?P<length>{NUMBER})(?!\)|{LETTER})|(?P<group>[SNL])(?!\w)))?(?P<last_hand>{_HAND})"
)
_LONE = r"[3-9][EFGHdefghЕНе]"
THREAD_FIELDS = re.compile(rf"(?P<first>(?:{_LONE}){{1,2}})(?:\s?/\s?(?P<second>(?:{_LONE}){{1,2}}))?(?![\w*])")
OTHER_THREAD = re.compile(rf"(?:Tr|Тр|S)\s?[0-9]{{1,3}}{TIMES}[0-9][\w/,()-]{{0,24}}|G\s?(?:1 )?[1357]/[248](?![0-9])")

SPLINE_FIELD = r"(?:[JjIi][sS]|[zZ][a-cA-C]|[^\W\d_xXхХ]|(?<=/)[xXхХ]|(?<=/ )[xх])[0-9]{1,2}"
_SPLINE_FIELDS = rf"(?:\s?\(?\s?/?\s?{SPLINE_FIELD}(?![0-9]|\s?=)(?:\)(?={TIMES}))?){{0,3}}"
_SEGMENT = rf"(?:{NUMBER}{_SPLINE_FIELDS}|{SPLINE_FIELD}(?![0-9]|\s?=){_SPLINE_FIELDS})"
PRODUCT = re.compile(
    rf"(?:(?P<centring>[dDbBдДвВбЬь])\s?-\s?|(?P<glued>[dDbB])\s?)?"
    rf"(?P<body>{NUMBER}(?!\s[MmМм][0-9]){_SPLINE_FIELDS}(?={TIMES}[0-9])(?:{TIMES}{_SEGMENT}){{1,5}})"
)

_OST_FIELD = r"(?:Пр|Пл|Гр|ТХ|СМ|[АВГТНПСДХЛШ])[1-9]{0,2}[аa]?"
OST_FIT = re.compile(rf"(?:[АA][1-5]?[аa]?\s?/\s?{_OST_FIELD}|{_OST_FIELD}\s?/\s?В[1-5]?а?)(?![\w=])")

LINK = r"[A-ZА-ЯІalаб]_?(?:[0-9]{1,2}(?![0-9]|[.,][0-9])|[ΔΣоз](?!\w))"
LINK_NAME = re.compile(rf"\[?(?P<of>ES|EI|es|ei|Es|Ei|ВО|НО|[TТ])?\(?(?P<name>{LINK})[)\]]?")
"""A link, or one of its values: `А2`, `ES(A0)`."""
_SUM = rf"[-(\s]{{0,3}}(?:[2-9]\*?)?{LINK}(?:[)\s]{{0,3}}[+-][(\s]{{0,3}}(?:[2-9]\*?)?{LINK}){{0,20}}\s?\)?"
EQUATION = re.compile(rf"(?P<left>{_SUM})\s?=(?P<right>{_SUM})(?:\s?=\s?0(?![.,][0-9]))?")
MATERIAL = re.compile(
    r"Бр\.?\s?[А-Я]{1,5}\s?[0-9]{0,2}(?:-[0-9]{1,2}){0,3}Л?|СЧ\s?(?:[0-9]{2}(?:-[0-9]{2})?)?(?!\w)|Ст\.?\s?[0-6](?!\w)"
    r"|[0-9]{2}[ХXх](?:[НHМMГТЦСФВЮнмгт][0-9З]?){0,3}А?(?![\w/])|Л[СО]?\s?[56][0-9](?:-[0-9])?"
)
