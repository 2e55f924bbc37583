import pytest

from tests.loopback.stand import open_stand


@pytest.fixture(scope="session")
async def running(tmp_path_factory):
    async with open_stand(tmp_path_factory.mktemp("bot"), POSADKA_REQUESTS_PER_MINUTE="1000") as stand:
        stand.forks = True
        await stand.start()
        yield stand


@pytest.fixture
def stand(running):
    """One bot process serves all these tests; each brings its own people."""
    logged, broken = len(running.log), len(running.api.violations)
    yield running
    assert running.api.violations[broken:] == []
    assert "Traceback" not in running.log[logged:], running.log[logged:]
