"""The two stock models. The trained layer fits only the recogniser with this hash."""

from typing import NamedTuple

HUB = "https://www.modelscope.cn/models/RapidAI/RapidOCR/resolve/v3.10.0/onnx/PP-OCRv6"


class Model(NamedTuple):
    name: str
    folder_on_hub: str
    sha256: str


DETECTOR = Model("PP-OCRv6_det_small.onnx", "det", "090f04abcd9d9a7498bc4ebf677e4cb9bdce1fe4197ddb7e529f1ef44e1ff94f")
RECOGNISER = Model("PP-OCRv6_rec_small.onnx", "rec", "6f327246b50388f3c176ae304bd95767ea6dc0c9ae92153ef8cbe210b3c14884")
