"""What printing, a scanner or a phone, and Telegram do to a page."""

import cv2
import numpy as np

from bot.recognition.strips import flattened


def _waves(noise, shape, cell):
    coarse = noise.standard_normal((shape[0] // cell + 2, shape[1] // cell + 2), np.float32)
    return cv2.resize(coarse, shape[::-1], interpolation=cv2.INTER_CUBIC)


def clutter(rng, shape):
    """Like wood, cloth or things out of focus."""
    noise = np.random.default_rng(rng.getrandbits(32))
    waves = sum(_waves(noise, shape, cell) * rng.random() ** 2 for cell in (4, 10, 30, 90))
    grain = cv2.blur(waves, (rng.choice((1, 1, 60)), rng.choice((1, 1, 60))))
    return np.clip(rng.uniform(40, 220) + grain / grain.std() * rng.uniform(10, 90), 0, 255).astype(np.uint8)


def taken(page, rng, digit):
    """The page's picture, flattened, with digits of that height."""
    noise, ink = np.random.default_rng(rng.getrandbits(32)), page.ink.astype(np.float32) / 255
    if page.is_handwritten:
        ys, xs = np.indices(ink.shape, np.float32)
        shake, cell = rng.uniform(1.2, 2.4), rng.randint(12, 22)
        ink = cv2.remap(ink, *(one + _waves(noise, ink.shape, cell) * shake for one in (xs, ys)), cv2.INTER_LINEAR)
    if rng.random() < 0.4:  # Ink that has spread or worn, as in an old book.
        rough = cv2.GaussianBlur(ink, (0, 0), rng.uniform(0.7, 1.3)) * (
            1 + _waves(noise, ink.shape, 3) * rng.uniform(0, 0.2)
        )
        ink = np.clip((rough - rng.uniform(0.2, 0.52)) * 4 + 0.5, 0, 1) * np.minimum(rough * 9, 1)
    if rng.random() < 0.15:  # The other side shows through.
        ink = np.maximum(ink, cv2.GaussianBlur(np.roll(ink[:, ::-1], 17, 0), (0, 0), 2) * rng.uniform(0.05, 0.25))
    if rng.random() < 0.15:
        ink = np.maximum(ink, _waves(noise, ink.shape, 3) > rng.uniform(3.1, 3.8))
    seen = min(
        rng.choice((rng.uniform(7, 12), rng.uniform(9, 16), rng.uniform(12, 22), rng.uniform(16, 28))), page.digit
    )
    ink = cv2.resize(ink, None, fx=seen / page.digit, fy=seen / page.digit, interpolation=cv2.INTER_AREA)
    gray, chance = 255 * (1 - ink), rng.random()
    if chance < 0.65:
        ink = cv2.GaussianBlur(
            ink, (0, 0), rng.uniform(0.3, 0.35 + seen / 15), sigmaY=rng.uniform(0.3, 0.35 + seen / 15)
        )
        shadow = 1 - rng.uniform(0, 0.5) / (1 + np.exp(_waves(noise, ink.shape, round(seen * 25)) * rng.uniform(1, 12)))
        gray = rng.uniform(140, 250) * shadow * (1 - ink * rng.uniform(0.55, 0.95))
        gray += noise.standard_normal(gray.shape, np.float32) * rng.uniform(0, 6)
        if rng.random() < 0.25:
            gray += (gray - cv2.GaussianBlur(gray, (0, 0), 1.5)) * rng.uniform(0.3, 1.3)
    elif chance < 0.73 and seen > 13:
        gray = 255.0 * (ink < rng.uniform(0.25, 0.5))
    gray = np.clip(gray, 0, 255).astype(np.uint8)
    if rng.random() < 0.85:
        gray = cv2.imdecode(cv2.imencode(".jpg", gray, (cv2.IMWRITE_JPEG_QUALITY, rng.randint(45, 92)))[1], 0)
    size = round(page.width * digit / page.digit), round(page.height * digit / page.digit)
    return flattened(cv2.resize(gray, size, interpolation=cv2.INTER_CUBIC if digit > seen else cv2.INTER_AREA), digit)
