"""The operator's settings, from the environment or a `.env` file."""

import io
import re
import sys
from pathlib import Path
from typing import Annotated, Literal, Self

from dotenv import dotenv_values
from pydantic import AfterValidator, BeforeValidator, Field, SecretStr, ValidationError, model_validator
from pydantic_settings import BaseSettings, EnvSettingsSource, NoDecode, PydanticBaseSettingsSource, SettingsConfigDict

from bot.clock import zone_named
from bot.decoding import decoded

_PREFIX = "POSADKA_"


class StartupError(Exception):
    """One line that tells the operator why the bot cannot run."""


class GaveWay(StartupError):
    """Another copy has this token's updates."""


def _id_list(value: object) -> object:
    return value.replace(",", " ").split() if isinstance(value, str) else value


def _known_zone(name: str) -> str:
    zone = zone_named(name)
    if zone is None:
        raise ValueError("must be a time zone such as Europe/Kyiv or UTC+3")
    return str(zone)


def _env_file(path: Path) -> dict[str, str]:
    text = decoded(path.read_bytes()) if path.is_file() else ""
    if "\0" in text:  # PowerShell's >> adds UTF-16 to a file of any encoding.
        raise StartupError(".env mixes encodings, or is UTF-16 without its mark: save it as UTF-8")
    values = dotenv_values(stream=io.StringIO(text, newline=None))
    return {name.lower(): value for name, value in values.items() if value}


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix=_PREFIX, env_ignore_empty=True, extra="ignore", validate_by_name=True)

    token: SecretStr = Field(default=SecretStr(""), validation_alias="BOT_TOKEN")
    api_url: str | None = Field(default=None, validation_alias="TELEGRAM_API_URL", pattern=r"^https?://")
    proxy: SecretStr | None = None
    cert_file: Path | None = Field(default=None, validation_alias="SSL_CERT_FILE")
    db: Path = Path("posadka.db")
    ocr_models: Path = Path(sys.prefix, "share", "posadka", "models")
    """In the Python environment, so that every user and working directory finds the same folder."""
    ocr_hub: str | None = Field(default=None, pattern=r"^https?://")
    """A mirror of the models' hub."""
    lang: Literal["ru", "uk"] = "ru"
    timezone: Annotated[str, AfterValidator(_known_zone)] | None = None
    """For new classes; without it, the teacher's language decides."""
    teachers: Annotated[frozenset[int], NoDecode, BeforeValidator(_id_list)] = frozenset()
    """Who may create classes; empty for anybody."""
    webhook_url: str | None = Field(default=None, pattern=r"^https?://")
    webhook_secret: SecretStr = SecretStr("")
    webhook_host: str = "127.0.0.1"
    webhook_port: int = Field(default=8080, ge=1, le=65535)
    workers: int = Field(default=2, ge=1, le=32)
    limiter: bool = True
    """Off only for a server that has no rate limits, such as the benchmark's."""
    requests_per_minute: int = Field(default=100, ge=1)
    log_level: Literal["DEBUG", "INFO", "WARNING", "ERROR"] = "INFO"

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        """pydantic's own reader of `.env` knows one encoding."""
        from_file = EnvSettingsSource(settings_cls)
        from_file.env_vars = _env_file(Path(".env"))
        return init_settings, env_settings, from_file

    @model_validator(mode="after")
    def _webhook_has_secret(self) -> Self:
        if self.webhook_url and not re.fullmatch(r"[\w-]{1,256}", self.webhook_secret.get_secret_value(), re.ASCII):
            raise ValueError(f"a webhook needs {_PREFIX}WEBHOOK_SECRET: up to 256 of A-Z, a-z, 0-9, _ and -")
        return self

    @property
    def secrets(self) -> list[str]:
        """What must never reach a log."""
        token = self.token.get_secret_value().strip()
        others = (one.get_secret_value() for one in (self.webhook_secret, self.proxy) if one)
        # The part after the colon covers the token however a URL spells the colon.
        return [one for one in (token, token.partition(":")[2], *others) if one]


def load_settings() -> Settings:
    try:
        return Settings()
    except OSError as error:
        raise StartupError(f"cannot read .env: {error.strerror}") from None
    except ValidationError as error:
        # The message leaves the value out: it may be a secret.
        first = error.errors()[0]
        name = str(first["loc"][0]) if first["loc"] else ""
        setting = name if name.isupper() or not name else _PREFIX + name.upper()
        problem = first["msg"].removeprefix("Value error, ")
        raise StartupError(f"{setting}: {problem}" if setting else problem) from None
