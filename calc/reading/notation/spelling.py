"""One spelling for the many that phones and Word produce."""

import re
import unicodedata

_SIGNS = str.maketrans(
    {
        **dict.fromkeys("øǾǿÖ⌀∅ÆæΦφϕ⊘\uf0c6", "Ø"),
        **dict.fromkeys("‐‑‒–—―−﹣－\uf02d", "-"),
        **dict.fromkeys("·∙•⋅×✕✖", "*"),
        **dict.fromkeys("\\⁄∕", "/"),
        **dict.fromkeys("′’ʼ‘`´", "'"),
        **dict.fromkeys('«»“”„"', " "),
        "∆": "Δ",
        "∑": "Σ",
        "″": "'",
        "÷": "..",
        "º": "°",
        "˒": ",",
    }
)
_SCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉"
_SCRIPT_DEVIATION = re.compile(rf"[⁺⁻₊₋][{_SCRIPTS}]+(?:[·.,˒][{_SCRIPTS}]+)?")
_POWER_OF_TEN = re.compile(r"(?<=[*·×xх]10)(?=⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}(?![·.,˒]))")
_SCRIPT_AFTER_DIGIT = re.compile(rf"(?<=[0-9])(?=[{_SCRIPTS}])")
_ANY_SCRIPT = re.compile(f"[⁺⁻₊₋{_SCRIPTS}]")
_UNUSUAL = re.compile(r"[^ !#-\[\]-_a-~Ѐ-џ]+")
"""All but Cyrillic letters and the ASCII that stays as it is."""
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХУІаеорсхуікмтΗΚΜΝΡΤ", "ABEKMHOPCTXYIaeopcxyikmtHKMNPT")


def normalise(text: str) -> str:
    """
    >>> normalise("⌀80,0755₋₀.₀₀₅  +/−")
    'Ø80,0755 -0.005 ±'
    """
    if _ANY_SCRIPT.search(text):
        text = _scripts_apart(text)
    pieces = _plain_signs(text.replace("Nº", "№")).split("№")  # It would become «No».
    text = _plain_signs(" № ".join(unicodedata.normalize("NFKC", one) for one in pieces))
    text = _UNUSUAL.sub(lambda found: "".join(map(_printable, found[0])), text)
    return " ".join(text.split()).replace("+/-", "±").replace("+-", "±")


def _scripts_apart(text: str) -> str:
    text = _POWER_OF_TEN.sub("^", text)
    text = re.sub(r"\^⁻", "^-", text)
    text = _SCRIPT_DEVIATION.sub(lambda found: " " + found[0].replace("·", ".") + " ", text)
    # Otherwise 55² would become 552.
    return _SCRIPT_AFTER_DIGIT.sub(" ", text)


def _plain_signs(text: str) -> str:
    return _UNUSUAL.sub(lambda found: found[0].translate(_SIGNS), text)


def _printable(char: str) -> str:
    category = unicodedata.category(char)
    if category in ("Cf", "Mn", "Cs"):
        return ""
    return " " if category == "Cc" else char


def latin(text: str) -> str:
    """Cyrillic letters replaced by the Latin ones that they look like."""
    return text.translate(_LOOK_ALIKES)


def fold(name: str) -> str:
    """A symbol without its decoration, so that `N max`, `N_max` and `Nmах` compare equal."""
    return latin(re.sub(r"[ _.,()\[\]-]", "", name))


def fold_case(name: str) -> str:
    # Capitals first: Н looks like H, but н does not look like h.
    return fold(name.upper()).lower()
