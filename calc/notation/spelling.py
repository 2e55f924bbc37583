"""One spelling for the many that phones and Word produce."""

import re
import unicodedata

_SIGNS = str.maketrans(
    {
        **dict.fromkeys("ø⌀∅ÆæΦφϕ⊘\uf0c6", "Ø"),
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
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХУІаеорсхуікмтΗΚΜΝΡΤ", "ABEKMHOPCTXYIaeopcxyikmtHKMNPT")


def normalise(text: str) -> str:
    """
    >>> normalise("⌀80,0755₋₀.₀₀₅  +/−")
    'Ø80,0755 -0.005 ±'
    """
    text = _POWER_OF_TEN.sub("^", text)
    text = re.sub(r"\^⁻", "^-", text)
    text = _SCRIPT_DEVIATION.sub(lambda found: " " + found[0].replace("·", ".") + " ", text)
    # Otherwise 55² would become 552.
    text = _SCRIPT_AFTER_DIGIT.sub(" ", text)
    pieces = text.translate(_SIGNS).split("№")  # It would become «No».
    text = " № ".join(unicodedata.normalize("NFKC", one) for one in pieces).translate(_SIGNS)
    text = "".join(_printable(char) for char in text)
    return re.sub(r"\+/?-", "±", " ".join(text.split()))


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
