import gc
import os

import pytest
from hypothesis import HealthCheck, settings

from tests.stock import MODELS

pytest.register_assert_rewrite("tests.support", "tests.loopback")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# Never the developer's own folder.
os.environ["POSADKA_OCR_MODELS"] = str(MODELS)


@pytest.fixture(scope="session")
def ocr_models():
    return MODELS


def pytest_collection_finish():
    gc.freeze()  # Or every full collection walks all of aiogram.
    gc.set_threshold(50_000)  # Solving makes many short-lived objects, and few cycles.
