"""`posadka models`: fills the folder of the stock models from their hub. The bot itself fetches nothing."""

import asyncio
import hashlib
import os
from pathlib import Path

from aiohttp import ClientError, ClientResponseError, ClientSession, ClientTimeout
from aiohttp_socks import ProxyConnectionError, ProxyError, ProxyTimeoutError

from bot.connection import connector
from bot.logs import redact
from bot.recognition import models, stock
from bot.settings import Settings, StartupError

_MOST_MB = 30
_TIMEOUT = ClientTimeout(total=600, connect=15, sock_read=30)
_FAILURES = (ClientError, OSError, EOFError, ValueError, ProxyError, ProxyConnectionError, ProxyTimeoutError)


def fill_models(settings: Settings) -> None:
    """Raises `StartupError`. A good file is left alone."""
    folder, hub = settings.ocr_models, (settings.ocr_hub or stock.HUB).rstrip("/")
    wanted = {one: f"{hub}/{one.folder_on_hub}/{one.name}" for one in models.lacking(folder)}
    try:
        for model, url in wanted.items():
            print(f"Fetching {model.name}…", flush=True)
            _save(model, url, folder / model.name, settings)
    except _FAILURES as error:
        left = " and ".join(url for model, url in wanted.items() if model in models.lacking(folder))
        advice = f"To fill the folder by hand, save {left} in {folder}, or set POSADKA_OCR_MODELS to another"
        raise StartupError(redact(f"cannot get the models ({_cause(error)}). {advice}", settings.secrets)) from None
    print(f"The models are in {folder}")


def _save(model: stock.Model, url: str, path: Path, settings: Settings) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{os.getpid()}.part")
    draft.touch()  # A folder that cannot be written fails before the download.
    try:
        content = asyncio.run(_download(url, settings))
        if hashlib.sha256(content).hexdigest() != model.sha256:
            raise ValueError(f"the {model.name} that came has another SHA-256")
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


async def _download(url: str, settings: Settings) -> bytearray:
    content = bytearray()
    async with (
        ClientSession(connector=connector(settings), timeout=_TIMEOUT, raise_for_status=True) as session,
        session.get(url) as response,
    ):
        async for chunk in response.content.iter_any():
            content += chunk
            if len(content) > _MOST_MB << 20:
                raise ValueError(f"the file is over {_MOST_MB} MB")
    return content


def _cause(error: Exception) -> str:
    if isinstance(error, TimeoutError):
        return "no answer in time"
    if isinstance(error, ClientResponseError):
        return f"HTTP {error.status}"
    return " ".join(str(error).split())[:300] or type(error).__name__
