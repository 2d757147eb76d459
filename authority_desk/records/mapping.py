"""A record as plain JSON values, with nothing lost. Empty fields are left out."""

from collections.abc import Mapping
from typing import Any

from authority_desk.records.record import Dismissal, Extra, Identifier, Record, SeeAlso


def to_mapping(record: Record) -> dict[str, Any]:
    values = {
        "id": record.id,
        "is_title": record.is_title,
        "hdng": record.hdng,
        "type": record.type,
        "place": record.place,
        "date": record.date,
        "sf": record.see_from,
        "saf": record.see_also,
        "notes": record.notes,
        "created": record.created,
        "renewed": record.renewed,
        "identifiers": record.identifiers,
        "extras": record.extras,
        "dismissals": record.dismissals,
    }
    return {key: value for key, value in values.items() if value}


def from_mapping(values: Mapping[str, Any]) -> Record:
    """The inverse of `to_mapping`. It trusts its input: a reader of outside files checks the types first."""
    get = values.get
    return Record(
        get("hdng", ""),
        get("type", ""),
        get("place", ""),
        get("date", ""),
        tuple(get("sf", ())),
        tuple(map(SeeAlso._make, get("saf", ()))),
        tuple(get("notes", ())),
        get("id", ""),
        get("is_title", False),
        get("created", ""),
        get("renewed", ""),
        tuple(map(Identifier._make, get("identifiers", ()))),
        tuple(map(Extra._make, get("extras", ()))),
        tuple(map(Dismissal._make, get("dismissals", ()))),
    )
