"""Download files with known checksums over a network that fails now and then.

Every address waits its turn in one queue, so a file that must be tried again holds up no other.
"""

import hashlib
import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import urlsplit

import requests

from .failures import Failure, of_answer, of_content, of_error

_TRIES = 4
_FIRST_PAUSE = 0.5
_SECONDS_TO_CONNECT_AND_READ = (5, 20)
# Servers' requests to wait are honoured up to this many seconds in all.
_PATIENCE = 120
_MOST_BYTES = 50_000_000


@dataclass
class _Address:
    file: str
    url: str
    due: float = 0.0
    tries: int = 0
    failure: Failure | None = None

    @property
    def host(self) -> str:
        return urlsplit(self.url).netloc


def download(
    wanted: Mapping[str, tuple[str, Sequence[str]]],
) -> Iterator[tuple[str, bytes | list[Failure]]]:
    """Given each file's SHA-256 and addresses, yield its content, or why each address failed."""
    addresses = [_Address(file, url) for file, (_, urls) in wanted.items() for url in urls]
    queue, missing = list(addresses), dict.fromkeys(wanted)
    patience, silences = float(_PATIENCE), Counter[str]()
    while queue:
        address = min(queue, key=lambda waiting: (waiting.due, waiting.tries))
        time.sleep(max(address.due - time.monotonic(), 0))
        outcome = _get(address.url, wanted[address.file][0])
        if isinstance(outcome, bytes):
            queue = [other for other in queue if other.file != address.file]
            del missing[address.file], silences[address.host]
            yield address.file, outcome
            continue
        address.failure, address.tries, now = outcome, address.tries + 1, time.monotonic()
        address.due = now + _FIRST_PAUSE * 2 ** (address.tries - 1)
        same_host = [other for other in queue if other.host == address.host]
        if outcome.wait <= patience:
            patience -= outcome.wait
            for other in same_host if outcome.wait else ():
                other.due = max(other.due, now + outcome.wait)
        if not outcome.may_pass or address.tries == _TRIES or address.due < now + outcome.wait:
            queue.remove(address)
        # Waiting out every address of a host that never answers would take many minutes.
        silences[address.host] = silences[address.host] + 1 if outcome.silent else 0
        if silences[address.host] == _TRIES:
            queue = [other for other in queue if other.host != address.host]
            for other in same_host:
                other.failure = outcome
    for file in missing:
        yield file, [each.failure for each in addresses if each.file == file and each.failure]


def _get(url: str, checksum: str) -> bytes | Failure:
    content = bytearray()
    try:
        with requests.get(url, stream=True, timeout=_SECONDS_TO_CONNECT_AND_READ) as response:
            if not response.ok:
                return of_answer(response)
            for chunk in response.iter_content(2**16):
                content += chunk
                if len(content) > _MOST_BYTES:
                    break
    except (OSError, ValueError) as error:
        return of_error(error, url)
    if hashlib.sha256(content).hexdigest() != checksum:
        return of_content(response, bytes(content[:1000]))
    return bytes(content)
