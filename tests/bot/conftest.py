import pytest

from tests.loopback.stand import open_stand


@pytest.fixture
async def fresh(tmp_path):
    """A stand of the test's own, with the bot not yet started."""
    async with open_stand(tmp_path, POSADKA_WORKERS="1") as stand:
        stand.forks = True
        yield stand
