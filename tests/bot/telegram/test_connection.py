"""The session against servers of the test's own that fail as networks do."""

import asyncio
import contextlib
import socket
import ssl

import pytest
import trustme
from aiogram import Bot

from bot.settings import Settings
from bot.telegram import downloads, retries
from bot.telegram.retries import Unreachable, persist
from bot.telegram.session import Session
from bot.workers import Workers
from tests.loopback.proxy import open_proxy
from tests.loopback.rules import Rejected
from tests.loopback.server import NAME, TOKEN, BotApi


@pytest.fixture(autouse=True)
def _own_folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(retries, "_FIRST_PAUSE", 0.01)
    for name in ("SSL_CERT_FILE", "SSL_CERT_DIR", "POSADKA_PROXY"):
        monkeypatch.delenv(name, raising=False)


@contextlib.asynccontextmanager
async def serving(authority=None):
    api, tls = BotApi(), None
    if authority:
        tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        authority.issue_cert("127.0.0.1").configure_cert(tls)
    await api.start(tls=tls)
    yield api
    await api.stop()


def bot_at(url, **settings):
    return Bot(TOKEN, Session(Settings(api_url=url, **settings), Workers(1)))


async def outcome(url, **settings):
    """The bot's name, or the cause that the log would give."""
    bot = bot_at(url, **settings)
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(retries._SHORT_PATIENCE, "getMe", 0)
        try:
            return (await persist("getMe", bot.get_me)).username
        except Unreachable as error:
            return str(error)
        finally:
            await bot.session.close()


async def test_a_private_authority_is_named_and_can_be_trusted_with_or_without_a_proxy(tmp_path, monkeypatch, caplog):
    authority, pem = trustme.CA(), tmp_path / "ca.pem"
    authority.cert_pem.write_to_path(pem)
    async with serving(authority) as api, open_proxy(api.port) as proxy:
        for route in ({}, {"proxy": proxy.url}):
            cause = await outcome(api.url, **route)
            assert "certificate is not trusted (unable to get local issuer certificate)" in cause
            assert await outcome(api.url, cert_file=pem, **route) == NAME
        assert "not trusted" in await outcome(api.url, cert_file=tmp_path / "missing.pem")
        assert "SSL_CERT_FILE is not used" in caplog.text
        # OpenSSL's own variable stands for the system's store, which the setting here does not shadow.
        monkeypatch.setenv("SSL_CERT_FILE", str(pem))
        assert await outcome(api.url, cert_file=None) == NAME


async def test_each_other_failure_is_named(monkeypatch):
    async with serving() as api, open_proxy(api.port, answer=b"407 Proxy Authentication Required") as strict:
        assert "TLS failed" in await outcome(api.url.replace("http", "https"))
        assert "the proxy refuses (407" in await outcome(api.url, proxy=strict.url)
        api.fail("getMe", Rejected(502, "Bad Gateway"))
        assert await outcome(api.url) == "getMe: Bad Gateway"
    assert f"no connection (127.0.0.1:{api.port}" in await outcome(api.url)
    assert "the proxy cannot be reached" in await outcome(api.url, proxy=strict.url)

    async def unknown_name(*_, **__):
        raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")

    monkeypatch.setattr(asyncio.get_running_loop(), "getaddrinfo", unknown_name)
    assert "DNS does not know the server's name (localhost" in await outcome(f"http://localhost:{api.port}")


async def test_every_character_of_a_text_reaches_the_server_as_it_is():
    text = "".join(map(chr, range(1, 0x500))) + "🙂 %41 a+b=c;d&e"
    async with serving() as api, bot_at(api.url) as bot:
        await bot.set_webhook(text)
    assert api.calls[0].params == {"url": text}


async def test_a_download_is_retried_bounded_and_read_from_a_local_servers_disk(tmp_path, caplog):
    async with serving() as api, bot_at(api.url) as bot:
        api.files["list"] = b"55H7/s6"
        for status in (502, 429):
            api.fail("download", Rejected(status, ""))
        assert await downloads.download(bot, "list", 7) == b"55H7/s6"
        api.fail("download", Rejected(404, ""))
        with pytest.raises(downloads.Unavailable):
            await downloads.download(bot, "list", 7)
        assert [f"the server answers {status}" in caplog.text for status in (502, 429, 404)] == [True] * 3

        for api.local_folder in (None, tmp_path):
            assert await downloads.download(bot, "list", 7) == b"55H7/s6"
            with pytest.raises(downloads.TooLarge):
                await downloads.download(bot, "list", 6)
        api.local_folder = tmp_path / "not" / "mounted"
        with pytest.raises(downloads.Unavailable):
            await downloads.download(bot, "list", 7)
        assert "the local Bot API server's folder" in caplog.text
