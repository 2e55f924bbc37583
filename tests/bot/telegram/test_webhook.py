import socket

import aiohttp

from tests.loopback.stand import until

SECRET = "hook-secret_1"


async def test_an_update_needs_the_secret_and_is_stored_before_it_is_confirmed(fresh):
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    base = f"http://127.0.0.1:{port}"
    settings = {
        "POSADKA_WEBHOOK_URL": f"{base}/hook",
        "POSADKA_WEBHOOK_SECRET": SECRET,
        "POSADKA_WEBHOOK_PORT": str(port),
    }
    await fresh.start(**settings)
    assert fresh.api.webhook["secret_token"] == SECRET
    anna = fresh.person()
    update = {"update_id": 1, "message": anna.write("Ø55H7/s6")}

    async def post(secret, **body):
        headers = {"X-Telegram-Bot-Api-Secret-Token": secret} if secret else {}
        async with aiohttp.request("POST", f"{base}/hook", headers=headers, **body) as response:
            return response.status

    async with aiohttp.request("GET", f"{base}/health") as response:
        assert await response.json() == {"ok": True}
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
