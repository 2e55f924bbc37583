"""`posadka models` and `make run`, against a hub on the loopback, and the bot without its models."""

import asyncio
import contextlib
import os
import shutil
import ssl
import sys
from types import SimpleNamespace

import pytest
import trustme
from aiohttp import ClientTimeout, web
from aiohttp.test_utils import TestServer

from bot import fetching
from bot.cli import main
from bot.recognition import models, stock
from bot.recognition.stock import DETECTOR, RECOGNISER
from tests.loopback.proxy import open_proxy
from tests.loopback.server import TOKEN
from tests.loopback.stand import ROOT, until
from tests.stock import MODELS

PATHS = ["det/PP-OCRv6_det_small.onnx", "rec/PP-OCRv6_rec_small.onnx"]


@pytest.fixture
def folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delattr(stock, "HUB")  # No test may come to the real one.
    for name in ("BOT_TOKEN", "POSADKA_PROXY", "SSL_CERT_FILE", "POSADKA_OCR_HUB"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("POSADKA_OCR_MODELS", str(tmp_path / "new" / "models"))
    return tmp_path / "new" / "models"


async def good(request):
    return web.FileResponse(MODELS / request.match_info["name"])


@contextlib.asynccontextmanager
async def open_hub(answer=good, tls=None):
    """It sends each request on to its storage, as hubs do."""
    asked = []

    async def redirect(request):
        asked.append(request.path.removeprefix("/hub/"))
        raise web.HTTPFound(f"/storage/{request.match_info['name']}")

    app = web.Application()
    app.add_routes([web.get("/hub/{folder}/{name}", redirect), web.get("/storage/{name}", answer)])
    server = TestServer(app, host="127.0.0.1")
    await server.start_server(ssl=tls)
    try:
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("POSADKA_OCR_HUB", url := str(server.make_url("/hub/")))
            yield SimpleNamespace(asked=asked, port=server.port, url=url)
    finally:
        await server.close()


async def fill(*flags):
    return await asyncio.to_thread(main, ["models", *flags])


def contents(folder):
    return {one.name: one.read_bytes() for one in folder.iterdir()}


async def test_the_folder_is_filled_and_then_only_a_bad_file_is_fetched_again(folder):
    async with open_hub() as hub:
        assert (await fill(), await fill(), hub.asked) == (0, 0, PATHS)
        (folder / RECOGNISER.name).write_bytes(b"another recogniser")
        assert models.lacking(folder) == [RECOGNISER]
        assert (await fill(), hub.asked[2:], models.lacking(folder)) == (0, PATHS[1:], [])
    assert contents(folder) == {one.name: (MODELS / one.name).read_bytes() for one in (DETECTOR, RECOGNISER)}


async def missing(request):
    raise web.HTTPNotFound


async def login_page(request):
    return web.Response(text="<html>Log in</html>")


async def endless(request):
    await (response := web.StreamResponse()).prepare(request)
    with contextlib.suppress(ConnectionError):
        while True:
            await response.write(bytes(1 << 20))
    return response


async def cut_short(request):
    await (response := web.StreamResponse(headers={"Content-Length": "1000"})).prepare(request)
    await response.write(b"half")
    request.transport.close()
    return response


async def silent(request):
    await asyncio.Event().wait()


@pytest.mark.parametrize(
    ("answer", "cause"),
    [(missing, "404"), (login_page, "SHA-256"), (endless, "30 MB"), (cut_short, "not completed"), (silent, "in time")],
)
async def test_a_failed_download_changes_nothing_and_says_in_one_line_what_to_do(
    folder, capsys, monkeypatch, answer, cause
):
    if answer is silent:
        monkeypatch.setattr(fetching, "_TIMEOUT", ClientTimeout(0.1))
    folder.mkdir(parents=True)
    (folder / DETECTOR.name).write_bytes(b"old")
    async with open_hub(answer) as hub:
        assert await fill() == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert [one for one in (cause, str(folder), *(hub.url + path for path in PATHS)) if one not in line] == []
    assert contents(folder) == {DETECTOR.name: b"old"}


async def test_a_folder_that_cannot_be_made_fails_before_any_download(folder, capsys):
    folder.parent.write_text("a file")
    async with open_hub() as hub:
        assert (await fill(), hub.asked, "POSADKA_OCR_MODELS" in capsys.readouterr().err) == (1, [], True)


async def test_the_bots_proxy_and_certificates_are_used(folder, capsys, monkeypatch, tmp_path):
    authority, tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    async with open_hub(tls=tls) as hub, open_proxy(hub.port) as proxy, open_proxy(hub.port, b"407 No") as strict:
        assert (await fill(), "certificate" in capsys.readouterr().err) == (1, True)
        (tmp_path / ".env").write_text(f"SSL_CERT_FILE=ca.pem\nPOSADKA_PROXY={strict.url}\n")
        assert (await fill(), "407" in capsys.readouterr().err) == (1, True)
        monkeypatch.setenv("POSADKA_PROXY", proxy.url)
        assert (await fill(), proxy.targets, models.lacking(folder)) == (0, {f"127.0.0.1:{hub.port}"}, [])


async def test_make_run_fetches_only_with_a_token_and_starts_the_bot_though_the_hub_fails(fresh, folder):
    command = fresh.folder / "venv" / "bin" / "posadka"
    command.parent.mkdir(parents=True)
    command.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m bot "$@"\n')
    command.chmod(0o755)

    async def make_run(hub):
        own = dict(POSADKA_OCR_HUB=hub.url, POSADKA_OCR_MODELS=str(folder), TELEGRAM_API_URL=fresh.api.url)
        with (fresh.folder / "bot.log").open("ab") as log:
            return await asyncio.create_subprocess_exec(
                *("make", "-f", ROOT / "Makefile", "--old-file=venv/.installed", "VENV=venv", "run"),
                env=dict(PATH=os.environ["PATH"], PYTHONPATH=str(ROOT), POSADKA_WORKERS="1", **own),
                stdin=asyncio.subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )

    async with open_hub(missing) as hub:
        assert (await (await make_run(hub)).wait(), hub.asked, "@BotFather" in fresh.log) == (0, [], True)
        (fresh.folder / ".env").write_text(f"BOT_TOKEN={TOKEN}\n")
        make = await make_run(hub)
        try:
            await until(lambda: "is running" in fresh.log)
        finally:
            make.terminate()  # It passes the signal on.
            await make.wait()
    assert (hub.asked, "by hand" in fresh.log, fresh.log.count("photos are not read")) == (PATHS[:1], True, 1)


async def test_the_bot_names_a_model_with_another_hash_and_fetches_nothing(fresh, folder):
    folder.mkdir(parents=True)
    for one in (DETECTOR, RECOGNISER):
        shutil.copy(MODELS / DETECTOR.name, folder / one.name)
    async with open_hub() as hub:
        await fresh.start(POSADKA_OCR_MODELS=str(folder), POSADKA_OCR_HUB=hub.url)
        assert (await fresh.person().ask("Ø55H7/s6")).upload
    (line,) = [one for one in fresh.log.splitlines() if "photos are not read" in one]
    assert (RECOGNISER.name in line, DETECTOR.name in line, hub.asked) == (True, False, [])
