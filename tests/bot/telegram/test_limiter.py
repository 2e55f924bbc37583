"""On a clock of the test's own, so nothing here depends on the machine's speed."""

import asyncio
import selectors

import pytest

from bot.telegram import limiter
from bot.telegram.limiter import Limiter, in_background


class JumpingClock(selectors.DefaultSelector):
    now = 0.0

    def monotonic(self):
        return self.now

    def select(self, timeout=None):
        self.now += (timeout or 0) + 1e-9
        return super().select(0)


@pytest.fixture
def departures(monkeypatch):
    """When each message is let go. A message is its chat, whether it is a broadcast's, and when it comes."""
    clock = JumpingClock()
    monkeypatch.setattr(limiter, "time", clock)

    async def send(gate, chat_id, background=False, comes=0):
        await asyncio.sleep(comes)
        in_background.set(background)
        await gate.acquire(chat_id)
        return clock.now

    async def send_all(messages):
        gate = Limiter()
        return await asyncio.gather(*(send(gate, *message) for message in messages))

    loop = asyncio.SelectorEventLoop(clock)
    loop.time = clock.monotonic
    yield lambda messages: loop.run_until_complete(send_all(messages))
    loop.close()


def busiest(moments, seconds):
    return max(sum(start <= one < start + seconds for one in moments) for start in moments)


def test_thirty_a_second_in_all(departures):
    moments = departures([(chat,) for chat in range(1, 151)])
    assert (busiest(moments, 1), int(max(moments))) == (30, 4)


def test_a_chat_gets_about_one_a_second_in_order(departures):
    moments = departures([(1,)] * 12)
    assert (busiest(moments, 3), moments) == (3, sorted(moments))


def test_a_group_gets_twenty_a_minute_and_holds_nobody_up(departures):
    *group, other = departures([*[(-1,)] * 45, (2,)])
    assert (busiest(group, 60), int(other)) == (20, 0)


def test_a_live_answer_goes_before_a_broadcast(departures):
    *letters, live = departures([*((chat, True) for chat in range(1, 301)), (999, False, 2.5)])
    assert (round(live, 2), max(letters) > 10) == (2.5, True)
