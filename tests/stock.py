"""The stock models, as the package `rapidocr` holds them. It is not imported."""

from importlib.util import find_spec
from pathlib import Path

MODELS = Path(find_spec("rapidocr").origin).with_name("models")
