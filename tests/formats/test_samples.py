"""Real files, where a folder of them lies beside the checkout."""

from collections import Counter
from pathlib import Path

import pytest

from authority_desk.formats.items import Read
from authority_desk.formats.source import Source

SAMPLES = Path(__file__).parents[3] / "shared" / "samples"


@pytest.mark.skipif(not SAMPLES.is_dir(), reason="no folder of real files")
@pytest.mark.parametrize(
    ("name", "read", "skipped"),
    [
        ("aozora-people.tsv", 1330, 0),
        ("library-headings.tsv", 274, 0),
        ("library-titles.tsv", 866, 0),
        ("lc-authorities.mrc", 84, 16),
        ("lc-authorities.xml", 66, 6),
        ("gnd-authority.xml", 1, 0),
        ("ndl-authority.rdf", 1, 0),
    ],
)
def test_counts(name, read, skipped):
    items = list(Source(SAMPLES / name).items())
    assert Counter(type(item).__name__ for item in items) == Counter(Read=read, Skipped=skipped)
    if "authorit" in name:
        assert not any(item.record.heading.fault for item in items if isinstance(item, Read))
