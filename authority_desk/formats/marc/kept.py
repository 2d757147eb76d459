"""MARC fields as a record's extras.

A field that we do not map is kept whole: tag `372`, value `##$aPoetry$2lcsh`. A field that we do map is kept
under the checksum of the value that it gave, for its indicators and subfield codes. The value's own text is
not repeated but pointed to, as in `##$a{0:12}$b{13:40}`, so that what a user deletes is gone.
"""

import re
from collections import defaultdict
from collections.abc import Iterable

from authority_desk.formats.kept import checksum
from authority_desk.formats.marc.fields import Group, MarcField, control
from authority_desk.records.record import Extra

_NAMES = {"$": "{dollar}", "{": "{lcub}"}
_ESCAPED = str.maketrans(_NAMES)
_CHARACTERS = {name: character for character, name in _NAMES.items()}
_MARK = re.compile(r"\{(?:dollar|lcub|(\d{1,7}):(\d{1,7}))\}")
_POINTER = re.compile(r"\{\d+:\d+\}")
_PARTNER = "{880}"
_TAG = re.compile(r"([0-9A-Za-z]{3})(?:@([0-9a-f]{8}))?")
_UNWRITABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def _pointed(code: str, text: str, value: str) -> str:
    core = text.rstrip(" .,")
    if code.isalpha() and len(core) > 1 and (at := value.find(core)) >= 0:
        return f"{{{at}:{at + len(core)}}}{text[len(core) :]}"
    return text.translate(_ESCAPED)


def _printed(field: MarcField, value: str) -> str:
    if not field.indicators:
        return field.data.translate(_ESCAPED)
    subfields = (f"${code}{_pointed(code, text, value)}" for code, text in field.subfields)
    return field.indicators.replace(" ", "#") + "".join(subfields)


def keep(group: Group, role: str = "", value: str = "") -> Extra:
    """`role` and `value` say what the group gave the record, if anything."""
    tag = f"{group[0].tag}@{checksum(role + value)}" if role else group[0].tag
    return Extra("marc", tag, _PARTNER.join(_printed(field, value) for field in group))


def _restored(tag: str, printed: str, value: str) -> Group:
    def filled(text: str) -> str:
        return _MARK.sub(lambda m: value[int(m[1]) : int(m[2])] if m[1] else _CHARACTERS[m[0]], text)

    if tag < "010" or tag == "LDR":
        return (control(tag, filled(printed)),)
    fields = []
    for at, text in enumerate(printed.split(_PARTNER)):
        indicators, *subfields = text.split("$")
        indicators = indicators.replace("#", " ").encode("ascii", "replace").decode().ljust(2)[:2]
        parts = tuple((part[0], filled(part[1:])) for part in subfields if "!" <= part[:1] <= "~")
        fields.append(MarcField("880" if at else tag, indicators, parts))
    return tuple(fields)


class Kept:
    """A record's MARC extras, on the way out."""

    def __init__(self, extras: Iterable[Extra]) -> None:
        self.unmapped: list[Group] = []
        self._mapped: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
        for form, tag, printed in extras:
            if form == "marc" and (found := _TAG.fullmatch(tag)):
                printed = _UNWRITABLE.sub(" ", printed)
                if found[2]:
                    self._mapped[found[2]].append((found[1], printed))
                else:
                    self.unmapped.append(_restored(tag, printed, ""))

    def take(self, role: str, value: str) -> list[Group]:
        """The fields that gave this value, as they came."""
        if not self._mapped:
            return []
        return [
            _restored(tag, printed, value) for tag, printed in self._mapped.pop(checksum(role + value), ())
        ]

    def outdated(self, tag: str) -> list[MarcField]:
        """Fields that were not taken, since their value was edited, without the subfields that held it."""
        stale = (printed for kept in self._mapped.values() for of, printed in kept if of == tag)
        parts = (printed.partition(_PARTNER)[0].split("$") for printed in stale)
        return [_restored(tag, "$".join(p for p in part if not _POINTER.search(p)), "")[0] for part in parts]
