"""Record IDs: two letters, seven digits and a check character."""

import re
from operator import mul

ID_PATTERN = r"[A-Z]{2}[0-9]{7}[0-9X]"
_AUTHORITY_ID = re.compile(r"(?:[DE][A-Z]|L[AE])[0-9]{7}[0-9X]")
_VALUES = bytes((code - ord("@" if code > ord("9") else "0")) % 10 for code in range(256))


def is_record_id(text: str) -> bool:
    """Whether the text has the shape of an authority ID, NII's or ours. The check character may be wrong."""
    return _AUTHORITY_ID.fullmatch(text) is not None


def is_title_id(record_id: str) -> bool:
    return record_id.startswith(("E", "LE"))


def is_local_id(record_id: str) -> bool:
    return record_id.startswith("L")


def check_character(stem: str) -> str:
    """The tenth character for the first nine. A letter counts as its place in the alphabet mod 10."""
    total = sum(map(mul, range(9, 0, -1), stem.encode("ascii", "replace").translate(_VALUES)))
    return "0123456789X"[total % 11]


def local_id(number: int, *, is_title: bool) -> str:
    stem = f"{'LE' if is_title else 'LA'}{number:07d}"
    return stem + check_character(stem)
