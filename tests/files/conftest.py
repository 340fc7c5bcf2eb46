import pytest

import sirfit


@pytest.fixture
def read(tmp_path):
    """Read bytes, or lines of text, as a file."""

    def from_content(content, encoding="utf-8", **options):
        path = tmp_path / "counts.csv"
        path.write_bytes(
            content if isinstance(content, bytes) else "\r\n".join(content).encode(encoding)
        )
        return sirfit.read_counts(path, **options)

    return from_content
