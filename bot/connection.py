"""The way out to the network: the operator's proxy, and whom to trust."""

import logging
import ssl

import certifi
from aiohttp import TCPConnector
from aiohttp_socks import ProxyConnector

from bot.settings import Settings, StartupError

log = logging.getLogger(__name__)


def connector(settings: Settings) -> TCPConnector:
    if settings.proxy is None:
        return TCPConnector(ssl=_trusted(settings), ttl_dns_cache=3600)
    try:
        return ProxyConnector.from_url(settings.proxy.get_secret_value(), ssl=_trusted(settings), rdns=True)
    except ValueError:
        raise StartupError(
            "POSADKA_PROXY must look like http://host:3128 or socks5://user:password@host:1080"
        ) from None


def _trusted(settings: Settings) -> ssl.SSLContext:
    """The system's certificates, certifi's and the operator's own."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    if settings.cert_file:
        try:
            context.load_verify_locations(settings.cert_file)
        except OSError as error:
            log.warning("SSL_CERT_FILE is not used: %s has no PEM certificate to read (%s)", settings.cert_file, error)
    return context
