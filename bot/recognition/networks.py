"""The stock detector, the mapper, and the stock recogniser with the trained layer."""

import os
from pathlib import Path
from typing import NamedTuple

os.environ["ORT_DISABLE_TELEMETRY"] = "1"

import cv2
import numpy as np
import onnxruntime

from bot.recognition import stock
from bot.recognition.strips import Floats, Gray, Layer, for_stock
from calc.standards.tables import DATA

# Memory grows with the pixels that a network takes at once.
_DETECTED_PIXELS, _MAPPED_PIXELS = 640_000, 1_000_000
_OVERLAP = 96


class Frames(NamedTuple):
    """A strip's probabilities, with a row for each frame."""

    signs: Floats
    manners: Floats
    digits: Floats
    """Of 0 to 9, by the stock model's own output: a second opinion."""


class Networks:
    def __init__(self, models: Path) -> None:
        cv2.setNumThreads(1)
        own = DATA / "recognition"
        self._detector = _session((models / stock.DETECTOR.name).read_bytes())
        self._mapper = _session((own / "mapper.onnx").read_bytes())
        # Protocol buffers merge when they are put end to end, so this is one model with three outputs.
        self._recogniser = _session((models / stock.RECOGNISER.name).read_bytes() + (own / "layer.onnx").read_bytes())
        signs = self._recogniser.get_modelmeta().custom_metadata_map["character"].split("\n")
        self._digits = [signs.index(digit) + 1 for digit in "0123456789"]

    def detect(self, gray: Gray) -> tuple[Floats, float]:
        """The probability of text at each pixel of a smaller copy, and that copy's scale."""
        scale = min(1.5, (_DETECTED_PIXELS / gray.size) ** 0.5, 4000 / max(gray.shape))
        size = max(1, round(gray.shape[1] * scale)), max(1, round(gray.shape[0] * scale))
        small = cv2.resize(gray, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_LINEAR)
        padded = np.pad(small, [(0, 32 + -side % 32) for side in small.shape], constant_values=np.median(small))
        return self._detector.run(None, {"x": for_stock(padded.astype(np.uint8))})[0][0, 0], scale

    def map(self, picture: Gray) -> Floats:
        """Each `Layer`'s probability, at half the picture's size."""
        ink = np.pad(255 - picture, [(0, -side % 16) for side in picture.shape])
        layers = np.empty((len(Layer), ink.shape[0] // 2, ink.shape[1] // 2), np.float32)
        rows = max(_MAPPED_PIXELS // ink.shape[1] // 16 * 16, _OVERLAP)
        for top in range(0, len(ink), rows):
            start = max(0, top - _OVERLAP)
            slab = ink[None, None, start : top + rows + _OVERLAP].astype(np.float32) / 255
            found = self._mapper.run(None, {"ink": slab})[0][0]
            layers[:, top // 2 : (top + rows) // 2] = found[:, (top - start) // 2 :][:, : rows // 2]
        return layers

    def read(self, strip: Gray) -> Frames:
        own, signs, manners = self._recogniser.run(None, {"x": for_stock(strip)})
        return Frames(signs[0], manners[0], own[0][:, self._digits])


def _session(model: bytes) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    # No two inputs have one size, so memory that is kept for the next would only pile up.
    options.enable_cpu_mem_arena = options.enable_mem_pattern = False
    return onnxruntime.InferenceSession(model, options, ["CPUExecutionProvider"])
