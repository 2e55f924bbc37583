"""Turns a printed sheet into a screenshot, a scan or a phone's photo."""

import io

import cv2
import numpy as np
from PIL import Image, ImageOps

LONGEST = 1280
"""Telegram shrinks a photo to this."""


def _jpeg(picture, quality):
    file = io.BytesIO()
    picture.save(file, "JPEG", quality=int(quality))
    return file.getvalue()


def _screen(sheet, rng):
    scale = min(rng.uniform(0.5, 1), LONGEST / max(sheet.size))  # From 18 pixels an em.
    return sheet.resize((round(sheet.width * scale), round(sheet.height * scale)), Image.Resampling.LANCZOS)


def screenshot(sheet, rng):
    return _jpeg(_screen(sheet, rng).convert("RGB"), rng.uniform(75, 90))


def dark(sheet, rng):
    ground = [(18, 18, 18), (33, 33, 36), (24, 34, 45)][rng.integers(3)]
    return _jpeg(ImageOps.colorize(_screen(sheet, rng), (228, 228, 228), ground), rng.uniform(75, 90))


def _blurred(pixels, radius):
    return cv2.GaussianBlur(pixels, (0, 0), radius)


def _noise(shape, rng):
    return rng.standard_normal(shape, np.float32)


def _paper(sheet, rng):
    """Ink that is not quite black, and the other side showing through."""
    ink = 1 - np.asarray(sheet, np.float32) / 255
    behind = _blurred(np.roll(ink[:, ::-1], rng.integers(40), axis=0), 2.5) * max(0, rng.uniform(-0.08, 0.08))
    return (1 - ink * rng.uniform(0.78, 0.93)) * (1 - behind)


def scan(sheet, rng):
    """At 150 to 215 dpi, and one time in three in black and white."""
    sheet = sheet.rotate(rng.uniform(-2, 2), Image.Resampling.BICUBIC, expand=True, fillcolor=255)
    scale = rng.uniform(0.7, 1)
    pixels = cv2.resize(_paper(sheet, rng), None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
    pixels = _blurred(pixels, rng.uniform(0.4, 0.8)) + _noise(pixels.shape, rng) * 0.025
    if rng.random() < 1 / 3:
        pixels = (pixels > rng.uniform(0.62, 0.75)) * (rng.random(pixels.shape) > 0.0001)
    return _jpeg(Image.fromarray(np.uint8(np.clip(pixels * 248, 0, 255))), rng.uniform(60, 85))


def _placed(size, rng, angle, fill, tilt):
    """A frame, and the perspective that puts the whole sheet into `fill` of it."""
    corners = np.float32([(0, 0), (1, 0), (1, 1), (0, 1)]) * np.float32(size)
    points = corners - corners.mean(0)
    points /= 1 + (points @ rng.uniform(-tilt, tilt, 2) / max(size))[:, None]
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    points = points @ [[cos, sin], [-sin, cos]]
    points -= points.min(0)
    extent = points.max(0)
    short = 720 if max(extent) > 1.8 * min(extent) and rng.random() < 0.5 else 960
    frame = np.array((LONGEST, short) if extent[0] > extent[1] else (short, LONGEST))
    scale = fill * min(frame / extent)
    points = points * scale + (frame - extent * scale) * rng.uniform(0.3, 0.7, 2)
    return frame, scale, cv2.getPerspectiveTransform(np.float32(points), corners)


def _light(x, y, rng, depth):
    """A slope of light, and the soft edge of the phone's own shadow."""
    slope, edge = (np.cos(way) * (x - 0.5) + np.sin(way) * (y - 0.5) for way in rng.uniform(0, 2 * np.pi, 2).tolist())
    shadow = (1 + np.tanh((edge - rng.uniform(-0.1, 0.4)) / rng.uniform(0.015, 0.09))) / 2
    return (1 + slope * rng.uniform(0, 0.25)) * (1 - depth * shadow)


def _photo(sheet, rng, angle, fill, harm):
    """`harm` runs from 0 to 1."""
    (width, height), scale, to_sheet = _placed(sheet.size, rng, angle, fill, 0.1 + 0.2 * harm)
    y, x = np.mgrid[:height, :width].astype(np.float32)
    across, down = cv2.split(cv2.perspectiveTransform(np.dstack([x, y]), to_sheet))
    from_spine = np.clip(abs(rng.integers(2) - across / sheet.width), 0, 1)
    curl = (0.01 + 0.02 * harm) * rng.uniform(-1, 1) * sheet.width
    down += curl * ((1 - from_spine) ** 3 - 0.25) * (1 + rng.uniform(-1, 1) * (down / max(sheet.size) - 0.5))
    pixels = cv2.remap(_blurred(_paper(sheet, rng), 0.4 / scale), across, down, cv2.INTER_LINEAR, borderValue=1)
    if sheet.height > sheet.width / 2:  # A paragraph is shot too close for the desk to show.
        beyond = np.maximum(
            abs(across - sheet.width / 2) - sheet.width / 2, abs(down - sheet.height / 2) - sheet.height / 2
        )
        pixels *= 1 - np.clip((beyond - 20) / 3, 0, 1) * rng.uniform(0.3, 0.75)
    pixels *= _light(x / width, y / height, rng, rng.uniform(0.15, 0.35) + 0.2 * harm)
    pixels = _blurred(pixels, 0.5 + 0.8 * harm)
    tint = np.float32([1, rng.uniform(0.95, 1), rng.uniform(0.86, 1)]) * rng.uniform(195, 235)
    colours = pixels[..., None] * tint + _noise((height, width, 1), rng) * (2 + 5 * harm)
    return _jpeg(Image.fromarray(np.uint8(np.clip(colours, 0, 255))), 87 - 25 * harm)


def photo(sheet, rng):
    return _photo(sheet, rng, rng.uniform(-10, 10), rng.uniform(0.8, 0.98), rng.uniform(0, 0.6))


def turned(sheet, rng):
    """On its side or upside down, or at any angle."""
    angle = rng.integers(1, 4) * 90 + rng.uniform(-8, 8) if rng.random() < 0.5 else rng.uniform(15, 345)
    return _photo(sheet, rng, angle, rng.uniform(0.9, 1), rng.uniform(0, 0.5))


def hard(sheet, rng):
    """Blurred, noisy and in deep shadow; a paragraph is also far away."""
    fill = rng.uniform(0.88, 0.98) if sheet.height > sheet.width / 2 else rng.uniform(0.62, 0.8)
    return _photo(sheet, rng, rng.uniform(-14, 14), fill, rng.uniform(0.7, 1))


LOOKS = {look.__name__: look for look in (screenshot, dark, scan, photo, turned, hard)}
