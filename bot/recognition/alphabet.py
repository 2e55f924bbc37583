"""The signs that the trained layer tells apart. Letters that look alike in both alphabets are one sign."""

STACK = "▯"
"""What the layer reads in the place of a fraction or of stacked deviations."""
LATIN_TWINS, CYRILLIC_TWINS = "ABCEHIKMOPTXaceiopxy", "АВСЕНІКМОРТХасеіорху"
POWERS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
SIGNS = (
    " 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
    "БГДЁЖЗИЙЛПУФЦЧШЩЪЫЬЭЮЯЄЇҐбвгдёжзийклмнптфцчшщъыьэюяєїґ"
    ".,:;!?-+±=<>≤≥≈/()[]«»\"'%°№§·*Ø÷ΔΣαβγδεηλμξπρστφψω" + POWERS + STACK
)
"""The layer's class 0 is «nothing», and class n is `SIGNS[n - 1]`."""
FOLDED = str.maketrans(CYRILLIC_TWINS + "–—−‑×’′ʼ″“”„⌀∅øµ∆∙⋅", LATIN_TWINS + '----x\'\'\'""""ØØØμΔ··')
