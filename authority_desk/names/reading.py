"""The part of a reading that is the name's, without the years, 世系 and qualifiers that may follow it."""

import re

from authority_desk.records.heading import Heading
from authority_desk.records.layout import Role
from authority_desk.text.folding import search_key
from authority_desk.text.patterns import deferred

COMMA = re.compile(r"\s*[,，、､]\s*")
# The 世系 in a reading, which may be given or not.
GENERATION_READING = re.compile(
    r"[\s,，(（]*(?:\d+\s*(?:ダイメ?|セイ)|(?<=[\s(（])ショ(?:ダイ|セイ)\b)[)）]?"
)
_AFTER_THE_NAME = re.compile(r"[(（]|[\s,，]-?\d{3}")
_SPOKEN = deferred(r"[^,，、(（\d]*(?:[,，、][^,，、(（\d]*)?")
_SPOKEN_GENERATION = deferred(r" \S*(?:ダイメ?|セイ)$")
_BRACKETS = deferred(r"(?<=.)\s*[(（][^()（）]*[)）]")


def spoken_part(reading: str, heading: Heading) -> str:
    """Other agencies put years, 世系 and qualifiers in a reading too."""
    if not heading.personal:
        return _BRACKETS.sub("", reading.rpartition(" -- ")[2])
    found = _SPOKEN.match(reading)
    spoken = (found[0].rstrip(",，、 -") if found else "") or reading
    return _SPOKEN_GENERATION.sub("", spoken) if heading.spans(Role.GENERATION) else spoken


def reading_key(heading: Heading) -> str:
    """The reading of the name alone, for comparison."""
    if not heading.personal:
        return search_key(heading.reading)
    reading = _AFTER_THE_NAME.split(GENERATION_READING.sub("", heading.reading))[0]
    if heading.spans(Role.OCCUPATION):
        reading = "".join(COMMA.split(reading)[:2])
    return search_key(reading)


def read_alike(one: Heading, other: Heading) -> bool:
    """False only when both have readings, and they differ (8.1.2.1 F5.2)."""
    return one is other or not (one.reading and other.reading) or reading_key(one) == reading_key(other)
