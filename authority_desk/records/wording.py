"""A record's identifiers and kept fields in a librarian's words, for screens and print. Files keep
`IDENT:scheme:value`."""

import re

from authority_desk.messages import Message
from authority_desk.records.record import Extra, Identifier, Record
from authority_desk.records.tagged import one_line

OTHER_IDS = Message("Other IDs", "外部 ID")
_SCHEMES = {
    "local": Message("No. in its source", "取り込み元の番号"),
    "ndl": Message("NDL", "国立国会図書館"),
    "lc": Message("Library of Congress", "米国議会図書館"),
    "wikidata": Message("Wikidata", "Wikidata"),
    "hojin": Message("Corporate number", "法人番号"),
    "nrid": Message("Researcher number", "研究者番号"),
}
# MARC's leader and control fields, and what belongs to one value of the record (see formats/kept.py).
_TECHNICAL_TAG = re.compile(r"LDR|00\d|.*@[0-9a-f]{8}")


def issuer(scheme: str) -> Message:
    return _SCHEMES.get(scheme) or Message(scheme.upper(), scheme.upper())


def identifier_message(identifier: Identifier) -> Message:
    return Message(*(f"{name} {identifier.value}" for name in issuer(identifier.scheme)))


def identifier_in_words(identifier: Identifier) -> str:
    return str(identifier_message(identifier))


def is_technical(extra: Extra) -> bool:
    """Kept only so that its format can be written back as it came, and of no use to a reader."""
    return extra.format in ("marc", "catp") and _TECHNICAL_TAG.fullmatch(extra.tag) is not None


def kept_lines(record: Record) -> list[str]:
    """The columns and fields that an import kept as they were, and that tagged text does not show."""
    kept = (extra for extra in record.extras if extra.format != "text" and not is_technical(extra))
    return [f"[{extra.tag}] {one_line(extra.value)}" for extra in kept]


def line_in_words(line: str) -> str:
    """A line of tagged text. The manual's own tags stay as they are."""
    tag, _, value = line.partition(":")
    return f"{OTHER_IDS}: {identifier_in_words(Identifier.parse(value))}" if tag == "IDENT" else line
