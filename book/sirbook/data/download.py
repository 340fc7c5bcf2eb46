"""Download files with known checksums over a network that fails now and then.

Each address is tried once a round. A server's request to wait holds up the whole round.
"""

import hashlib
import time
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from urllib.parse import urlsplit

import requests

from .failures import Failure, of_answer, of_content, of_error

_TRIES = 4
_FIRST_PAUSE = 0.5
_SECONDS_TO_CONNECT_AND_READ = (5, 20)
# Servers' requests to wait are honoured up to this many seconds in all.
_PATIENCE = 120
_MOST_BYTES = 50_000_000


def download(
    wanted: Mapping[str, tuple[str, Sequence[str]]],
) -> Iterator[tuple[str, bytes | list[Failure]]]:
    """Given each file's SHA-256 and addresses, yield its content, or why each address failed."""
    failures: dict[str, dict[str, Failure]] = {file: {} for file in wanted}
    due = [(file, url) for file, (_, urls) in wanted.items() for url in urls]
    patience, silences = float(_PATIENCE), defaultdict[str, list[Failure]](list)
    for attempt in range(_TRIES):
        time.sleep(_FIRST_PAUSE * 2 ** (attempt - 1) if attempt and due else 0)
        again = []
        for file, url in (each for each in due if each[0] in failures):
            # Waiting out every address of a host that never answers would take many minutes.
            if len(silences[host := urlsplit(url).netloc]) == _TRIES:
                failures[file][url] = silences[host][-1]
            elif isinstance(outcome := _get(url, wanted[file][0]), bytes):
                del failures[file], silences[host]
                yield file, outcome
            else:
                failures[file][url] = outcome
                silences[host] = [*silences[host], outcome] if outcome.silent else []
                if outcome.may_pass and outcome.wait <= patience:
                    patience -= outcome.wait
                    time.sleep(outcome.wait)
                    again.append((file, url))
        due = [(file, url) for file, url in again if file in failures]
    yield from ((file, list(own.values())) for file, own in failures.items())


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
