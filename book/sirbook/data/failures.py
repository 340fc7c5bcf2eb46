"""Why a download failed, in words that tell the user what to do."""

import re
import ssl
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import urlsplit

import requests
from requests.utils import get_environ_proxies, select_proxy
from urllib3.exceptions import InvalidHeader, ReadTimeoutError
from urllib3.util import Retry

_PASSING_STATUSES = (408, 425, 429, 500, 502, 503, 504)
_LOG_IN = "if the network has a log-in page, sign in with a browser"


class Failure(NamedTuple):
    cause: str
    may_pass: bool = False
    """Whether the same request may succeed a moment later."""
    offline: bool = False
    silent: bool = False
    """Whether the time ran out with no answer."""
    wait: float = 0.0
    """The seconds for which the server asked to be left alone."""


def of_answer(response: requests.Response) -> Failure:
    """The server, or something in its place, answered with an error."""
    status = response.status_code
    if status == 407:
        return _proxy_refused(response.url, status)
    if status in (401, 403, 511):
        return Failure(f"access was refused with status {status}; {_LOG_IN}")
    if status not in _PASSING_STATUSES:
        return Failure(f"the server answered {status}")
    try:
        wait = Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
    except (InvalidHeader, ValueError, OverflowError):
        wait = 0
    request = f" and asked for a pause of {wait:.0f} s" if wait else ""
    return Failure(f"the server answered {status}{request}", may_pass=True, wait=wait)


def of_content(response: requests.Response, head: bytes) -> Failure:
    """What arrived is not the file."""
    is_page = re.search(rb"<(!doctype html|html|form)\b", head, re.IGNORECASE)
    if is_page or "html" in response.headers.get("Content-Type", ""):
        host = urlsplit(response.url).hostname
        return Failure(f"a web page came from {host} in place of the file; {_LOG_IN}")
    # With no length announced, a transfer that was cut short looks complete.
    return Failure("the download has the wrong checksum", may_pass=True)


def of_error(error: Exception, url: str) -> Failure:
    """No whole answer arrived."""
    chain = list(_causes(error))
    silent = any(isinstance(e, requests.Timeout | ReadTimeoutError | TimeoutError) for e in chain)
    for cause in chain:
        if isinstance(cause, ssl.SSLCertVerificationError):
            return Failure(
                f"the certificate of {urlsplit(url).hostname} is not trusted "
                f"({cause.verify_message}); if the network inspects traffic, name its own "
                f"certificate in REQUESTS_CA_BUNDLE, and {_LOG_IN}",
                offline=True,
            )
    if refused := re.search(r"Tunnel connection failed: (\d+)", str(error)):
        return _proxy_refused(url, int(refused[1]))
    if isinstance(error, requests.exceptions.ProxyError):
        return Failure(f"{_proxy(url)} could not be reached; check HTTPS_PROXY", True, True, silent)
    if isinstance(error, requests.exceptions.ChunkedEncodingError):
        return Failure("the transfer was cut short", may_pass=True)
    if isinstance(error, requests.TooManyRedirects):
        return Failure(f"the request was redirected without end; {_LOG_IN}")
    if isinstance(error, requests.ConnectionError | requests.Timeout):
        dropped = any(isinstance(e, ConnectionResetError | ssl.SSLEOFError) for e in chain)
        how = "did not answer in time" if silent else "could not be reached"
        how = "dropped the connection" if dropped else how
        through = f" through {_proxy(url)}" if _proxy_address(url) else ""
        return Failure(f"the server {how}{through}", True, not dropped, silent)
    if isinstance(error, ValueError) and _proxy_address(url):
        # The error's own text could repeat a password from the proxy's address.
        return Failure(f"{_proxy(url)} cannot be used; check HTTPS_PROXY", offline=True)
    return Failure(" ".join(str(error).split()))


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or error.__context__


def _proxy_refused(url: str, status: int) -> Failure:
    need = "; it needs a user name and password in HTTPS_PROXY" if status == 407 else ""
    cause = f"{_proxy(url)} refused the request with status {status}{need}"
    return Failure(cause, may_pass=status in _PASSING_STATUSES, offline=True)


def _proxy_address(url: str) -> str:
    return select_proxy(url, get_environ_proxies(url)) or ""


def _proxy(url: str) -> str:
    """Name the proxy without the user name and password that its address may hold."""
    place = _proxy_address(url).rpartition("@")[2].rpartition("//")[2].strip("/")
    return f"the proxy {place}".strip()
