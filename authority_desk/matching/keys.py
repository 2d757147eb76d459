"""The keys under which a record is indexed. Two records are candidates when they share one."""

from authority_desk.matching.forms import name_forms, other_identities, surname_and_years
from authority_desk.matching.identifiers import identifier_keys
from authority_desk.records.record import Record

# Raise this when any record's keys change: files then rebuild their index.
KEYS_VERSION = 3


def match_keys(record: Record) -> set[str]:
    """The written form (w), sound (s) and surname with initial (i) of every name, each outside identifier
    (x), and a surname with both years (y). A uniform title has the capital letters."""
    written, sound, initial, outside = "WSIX" if record.is_title else "wsix"
    forms = name_forms(record)
    keys = {f"y{dated}"} if (dated := surname_and_years(record, forms[0])) else set()
    for form in forms:
        if form.shape:
            keys.add(written + form.shape)
        for spoken in form.sounds:
            keys.add(sound + spoken)
        if form.initial:
            keys.add(initial + form.initial)
    if record.notes or record.see_also:
        keys.update([written + form.shape for form in other_identities(record) if form.shape])
    if record.identifiers:
        keys.update([f"{outside}{scheme}:{value}" for scheme, value in identifier_keys(record)])
    return keys
