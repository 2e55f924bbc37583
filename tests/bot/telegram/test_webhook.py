import asyncio
import socket

import aiohttp

from tests.loopback.stand import until

SECRET = "hook-secret_1"


def webhook_settings():
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    base = f"http://127.0.0.1:{port}"
    return base, {
        "POSADKA_WEBHOOK_URL": f"{base}/hook",
        "POSADKA_WEBHOOK_SECRET": SECRET,
        "POSADKA_WEBHOOK_PORT": str(port),
    }


async def health(base):
    async with aiohttp.request("GET", f"{base}/health") as response:
        return response.status, await response.json()


async def test_an_update_needs_the_secret_and_is_stored_before_it_is_confirmed(fresh):
    base, settings = webhook_settings()
    await fresh.start(**settings)
    await until(lambda: "is running" in fresh.log)
    assert fresh.api.webhook["secret_token"] == SECRET
    anna = fresh.person()
    update = {"update_id": 1, "message": anna.write("Ø55H7/s6")}

    async def post(secret, **body):
        headers = {"X-Telegram-Bot-Api-Secret-Token": secret} if secret else {}
        async with aiohttp.request("POST", f"{base}/hook", headers=headers, **body) as response:
            return response.status

    assert await health(base) == (200, {"ok": True})
    assert [await post(None, json=update), await post("wrong", json=update), await post(SECRET, data="{")] == [
        401,
        401,
        400,
    ]
    assert fresh.sql("SELECT * FROM inbox") == []

    arrived, _ = fresh.api.hang("sendPhoto")
    assert await post(SECRET, json=update) == 200
    await arrived.wait()
    await fresh.kill()
    await fresh.start(**settings)
    assert await post(SECRET, json=update) == 200
    await until(lambda: anna.inbox)
    assert (await fresh.stop(), len(anna.inbox), SECRET in fresh.log) == (0, 1, False)


async def test_a_webhook_is_removed_by_its_owner_alone_and_its_loss_is_noticed(fresh):
    base, settings = webhook_settings()
    await fresh.start(**settings)
    own = fresh.api.webhook
    second = await fresh.launch(POSADKA_DB="other.db")
    assert (await second.wait(), fresh.api.webhook, "--drop-webhook" in fresh.log) == (1, own, True)

    async def health_after(webhook):
        fresh.api.webhook = webhook
        await asyncio.sleep(1.1)  # A finding holds for a second.
        return await health(base)

    status, body = await health_after({"url": f"{base}/another"})
    assert (status, "moved the webhook" in body["error"]) == (503, True)
    assert (await health_after(None), fresh.api.webhook) == ((200, {"ok": True}), own)
    assert "another program has removed the webhook" in fresh.log

    await fresh.stop()
    await fresh.start()
    assert (fresh.api.webhook, fresh.sql("SELECT * FROM own_webhook")) == (None, [])
    fresh.api.webhook = own
    fresh.person().post("/help")
    assert await fresh.process.wait() == 1
    await fresh.start("-m", "bot", "run", "--drop-webhook")
    assert fresh.api.webhook is None
