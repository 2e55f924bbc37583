"""Why a request failed, in words that tell the operator what to mend."""

import socket
import ssl
from collections.abc import Iterator

from aiogram.exceptions import ClientDecodeError, TelegramAPIError, TelegramNetworkError
from aiohttp import ClientConnectorDNSError, ClientConnectorError, ClientResponseError
from aiohttp_socks import ProxyConnectionError, ProxyError, ProxyTimeoutError

_IF_BLOCKED = "if this network blocks Telegram, set POSADKA_PROXY"
# The first that fits any link of the chain is taken: a proxy's unknown name is the proxy's fault.
_CAUSES: tuple[tuple[tuple[type[BaseException], ...], str], ...] = (
    (
        (ssl.SSLCertVerificationError,),
        "the server's certificate is not trusted ({}); check the clock, and where a gateway or an antivirus "
        "inspects HTTPS, add its root certificate to the system or name it in SSL_CERT_FILE",
    ),
    ((ssl.SSLError,), "TLS failed ({}); check that the address speaks https"),
    ((ProxyConnectionError, ProxyTimeoutError), "the proxy cannot be reached ({}); check POSADKA_PROXY"),
    ((ProxyError,), "the proxy refuses ({}); check its type, user and password in POSADKA_PROXY"),
    ((ClientConnectorDNSError, socket.gaierror), "DNS does not know the server's name ({}); " + _IF_BLOCKED),
    ((TimeoutError,), "the server did not answer in time; " + _IF_BLOCKED),
    ((ClientConnectorError,), "no connection ({}); " + _IF_BLOCKED),
)


def cause_of(error: BaseException) -> str:
    chain = list(_chain(error))
    for kinds, words in _CAUSES:
        if found := next((one for one in chain if isinstance(one, kinds)), None):
            return words.format(_details(found))
    if isinstance(error, ClientResponseError):
        return f"the server answers {error.status}"  # Its own text has the address, and so the token.
    if isinstance(error, ClientDecodeError):
        return "the answer is a page of a gateway or a filter, not Telegram's"
    if isinstance(error, TelegramAPIError) and not isinstance(error, TelegramNetworkError):
        return error.message.partition("\n")[0]
    return f"the connection was cut ({_details(chain[-1])})"


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or error.__context__


def _details(error: BaseException) -> str:
    if isinstance(error, ClientConnectorError) and not isinstance(error, ssl.SSLError | ssl.CertificateError):
        return f"{error.host}:{error.port}: {error.os_error.strerror or error.os_error}"
    reason = getattr(getattr(error, "certificate_error", error), "verify_message", "")
    return reason or str(error) or type(error).__name__
