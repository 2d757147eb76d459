"""An export says so whenever it writes a character as ◆U…◆, and only then."""

import pytest

from authority_desk.formats.registry import FORMATS
from authority_desk.records.record import Record

EVERY_ENCODING = [(name, each) for name, form in FORMATS.items() if form.can_write for each in form.encodings]


@pytest.mark.parametrize(("form", "encoding"), EVERY_ENCODING)
def test_an_escape_is_reported_if_it_is_written(files, form, encoding):
    for character in "吉𠮷〜":
        written = files.export([Record(f"{character}田, 花子", type="p")], form, encoding)
        code = f"◆U{ord(character):04X}◆"
        is_reported = any(f"({character} → {code})" in loss.what.en for loss in files.losses)
        assert is_reported == (code in written.decode(encoding, "ignore"))
