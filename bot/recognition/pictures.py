"""A picture's file as pixels, within the limits. Its header is checked before anything is unpacked."""

import io
import math
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from PIL import Image, ImageOps

from calc import Refusal
from calc.model.text import Msg

MAX_MEGAPIXELS, MAX_PLAIN_MEGAPIXELS = 20, 110
"""The second is for what takes little memory: a grey picture, or a JPEG that can be unpacked at a smaller size."""
TOO_MANY_PIXELS = Msg(
    "A picture may have up to {limit} megapixels, or {plain} if it is grey or an ordinary JPEG. Send a smaller one.",
    limit=MAX_MEGAPIXELS,
    plain=MAX_PLAIN_MEGAPIXELS,
)
MAX_WEBP_MEGAPIXELS = 8
"""Its decoder holds four copies of the picture."""
_FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "TIFF", "BMP")
_ENOUGH_PIXELS, _MOST_PIXELS = 4_000_000, 13_000_000


def count_pages(content: bytes, most: int) -> int:
    """Up to `most`. Only a TIFF has pages; other frames are a film or a preview."""
    with _image(content) as image:
        for page in range(1, most if image.format == "TIFF" else 1):
            try:
                image.seek(page)
            except EOFError:
                return page
        return image.tell() + 1


def picture(content: bytes, page: int = 0) -> Image.Image:
    """As a viewer shows it, in grey, and no larger than reading needs."""
    with _image(content, page) as image:
        ImageOps.exif_transpose(image, in_place=True)
        shown = _opaque(image)
        return shown.reduce(math.ceil(math.sqrt(shown.width * shown.height / _MOST_PIXELS)))


@contextmanager
def _image(content: bytes, page: int = 0) -> Iterator[Image.Image]:
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(content), formats=_FORMATS) as image:
            image.seek(page)
            pixels = image.width * image.height
            is_jpeg = image.format in ("JPEG", "MPO")
            is_plain = not image.info.get("progressive") if is_jpeg else image.mode in ("1", "L")
            if image.format == "WEBP" and pixels > MAX_WEBP_MEGAPIXELS * 10**6:
                raise Refusal(
                    Msg(
                        "A WebP picture may have up to {limit} megapixels. Send it as a photo.",
                        limit=MAX_WEBP_MEGAPIXELS,
                    )
                )
            if pixels > (MAX_PLAIN_MEGAPIXELS if is_plain else MAX_MEGAPIXELS) * 10**6:
                raise Refusal(TOO_MANY_PIXELS)
            scale = math.sqrt(_ENOUGH_PIXELS / pixels)
            image.draft("L", (math.ceil(image.width * scale), math.ceil(image.height * scale)))
            yield image
    except Image.DecompressionBombError:
        raise Refusal(TOO_MANY_PIXELS) from None
    # Pillow's decoders fail wherever the damage is first used.
    except (OSError, SyntaxError, ValueError, TypeError, LookupError, EOFError, struct.error):
        raise Refusal(Msg("This picture is damaged, and I cannot open it. Send it again as a photo.")) from None


def _opaque(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I;16") or image.mode in ("I", "F"):
        deep = image if image.mode == "F" else image.convert("I")
        brightest = max(deep.getextrema()[1], 1)
        return deep.point(lambda value: value * (255 / brightest)).convert("L")  # type: ignore[operator]
    if not image.has_transparency_data:
        return image if image.mode == "L" else image.convert("L")
    clear = image if image.mode in ("RGBA", "LA") else image.convert("RGBA")
    paper = Image.new("L", image.size, "white")
    paper.paste(clear.convert("L"), mask=clear.getchannel("A"))
    return paper
