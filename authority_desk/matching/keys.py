"""The keys under which a record is indexed. Two records are candidates when they share one."""

from typing import NamedTuple

from authority_desk.matching.identifiers import identifier_keys
from authority_desk.matching.lifetime import lifetime
from authority_desk.names.name import Name, Script
from authority_desk.names.of_record import other_identities, own_names
from authority_desk.records.layout import Role
from authority_desk.records.record import Record
from authority_desk.text.folding import search_key

# Raise this when any record's keys change: files then rebuild their index.
KEYS_VERSION = 5


class Keyed(NamedTuple):
    """One key of a record, with enough about the name to choose pairs without reading any record."""

    kind: str  # a capital for a uniform title
    key: str
    start: int | None
    end: int | None
    uncertain: bool
    order: str  # equal for equal headings
    detail: str  # of a sound: how it is written, if wholly in kanji. Of an initial: how the given name begins


def surname_and_years(record: Record, preferred: Name) -> str:
    """Equal for 森, 鴎外 and 森, 林太郎. Empty unless a person's birth and death are both known."""
    start, end, _ = lifetime(record, preferred.heading)
    if start and end and preferred.heading.spans(Role.GIVEN):
        return f"{preferred.surname_key} {start} {end}"
    return ""


def _beginning(form: Name) -> str:
    given = form.parts[1]
    return search_key(given[: 1 if given[:2].isupper() else 2])


def keyed(record: Record) -> list[Keyed]:
    """The written form (w), sound (s) and surname with initial (i) of every name, each outside identifier
    (x), and a surname with both years (y)."""
    written, sound, initial, outside = "WSIX" if record.is_title else "wsix"
    forms = own_names(record)
    found = [("y", dated, forms[0], "")] if (dated := surname_and_years(record, forms[0])) else []
    for form in forms:
        found.append((written, form.shape, form, ""))
        found += (
            (sound, each, form, form.written if form.script is Script.KANJI else "") for each in form.sounds
        )
        if form.initial:
            found.append((initial, form.initial, form, _beginning(form)))
    found += ((written, form.shape, form, "") for form in other_identities(record))
    if record.identifiers:
        found += ((outside, ":".join(key), forms[0], "") for key in sorted(identifier_keys(record)))
    years = lifetime(record, forms[0].heading)
    every = (
        Keyed(kind, key, *years, form.whole + form.qualifiers, detail)
        for kind, key, form, detail in found
        if key
    )
    return list(dict.fromkeys(every))
