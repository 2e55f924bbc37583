"""The fonts of the training, and their glyphs as bitmaps."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import matplotlib
import numpy as np
from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw, ImageFont

EM = 40


class Family(NamedTuple):
    regular: str
    italic: str
    bold: str


def _family(pattern, styles="Regular Italic Bold"):
    return Family(*(pattern.format(style.strip("_")) for style in styles.split()))


# With how often each is taken: most books and manuals are set in a Times or in one of its Soviet kin.
PRINT = {
    _family("LiberationSerif-{}"): 12,
    _family("NimbusRoman-{}"): 4,
    _family("FreeSerif{}", "_ Italic Bold"): 4,
    _family("STIXGeneral{}", "_ Italic Bol"): 4,
    _family("PTF{}F", "55 56 75"): 5,
    _family("cmun{}", "rm ti bx"): 5,
    _family("OldStandard-{}"): 4,
    _family("C059-{}", "Roman Italic Bold"): 4,
    _family("P052-{}", "Roman Italic Bold"): 2,
    _family("URWBookman-{}", "Light LightItalic Demi"): 2,
    _family("NotoSerif-{}"): 3,
    _family("DejaVuSerif{}", "_ -Italic -Bold"): 2,
    _family("DejaVuSerifCondensed{}", "_ -Italic -Bold"): 1,
    _family("GentiumPlus-{}"): 2,
    _family("cmun{}", "orm oti obx"): 1,
    _family("LiberationSans-{}"): 6,
    _family("LiberationSansNarrow-{}"): 1,
    _family("Carlito-{}"): 4,
    _family("Roboto-{}"): 3,
    _family("OpenSans-{}"): 2,
    _family("Inter-{}"): 2,
    _family("PTS{}F", "55 56 75"): 2,
    _family("DejaVuSans{}", "_ -Oblique -Bold"): 2,
    _family("FreeSans{}", "_ Oblique Bold"): 1,
    _family("cmun{}", "ss si sx"): 1,
    _family("URWGothic-{}", "Book BookOblique Demi"): 1,
    _family("LiberationMono-{}"): 1,
    _family("FreeMono{}", "_ Oblique Bold"): 1,
    _family("cmun{}", "tt it tb"): 1,
    Family("osifont", "osifont", "osifont"): 2,
}
HANDS = (
    *("dkg", "dkgIt", "Breip", "femkeklaver", "Rufscript010", "Kristi", "Ecolier-court", "DancingScript-Regular"),
    *("setofont", "kiloji_p", "Delphine", "SteveHand", "Z003-MediumItalic"),
    *(f"BecauseWe{verb}-Regular" for verb in ("Build", "Connect", "Create", "Learn", "Mentor", "Organize")),
)
_SPARES = "FreeSerif", "DejaVuSans", "STIXGeneral", "DejaVuSansMono"


@cache
def _paths():
    folders = Path("/usr/share/fonts"), Path(matplotlib.get_data_path())
    return {path.stem: path for folder in folders for path in sorted(folder.rglob("*.[ot]tf"))}


@cache
def signs_of(name):
    return frozenset(map(chr, TTFont(_paths()[name], lazy=True).getBestCmap()))


@cache
def _font(name, size):
    return ImageFont.truetype(_paths()[name], size, layout_engine=ImageFont.Layout.BASIC)


@cache
def glyph(name, size, sign):
    """Its ink, the ink's place from the pen, and the pen's advance."""
    font = _font(next(one for one in (name, *_SPARES) if sign in signs_of(one)), size)
    left, top, right, bottom = font.getbbox(sign, anchor="ls")
    ink = Image.new("L", (max(1, right - left), max(1, bottom - top)))
    ImageDraw.Draw(ink).text((-left, -top), sign, 255, font, anchor="ls")
    return np.asarray(ink), left, top, font.getlength(sign)


@cache
def digit_height(name):
    """For an em of 1. Some fonts' digits hang, so the capitals count too."""
    return -sum(_font(name, 200).getbbox(sign, anchor="ls")[1] for sign in "8H") / 400
