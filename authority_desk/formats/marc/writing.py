"""A record as MARC 21 fields. What came from MARC goes back as it came, unless it has been edited."""

from collections.abc import Iterator

from authority_desk.formats.marc import attributes
from authority_desk.formats.marc.fields import (
    OWN_NAME,
    OWN_TAG,
    Group,
    MarcField,
    MarcRecord,
    control,
    linked,
)
from authority_desk.formats.marc.headings import heading_group, likely_kind
from authority_desk.formats.marc.kept import Kept
from authority_desk.records.kind import Kind
from authority_desk.records.record import Record, SeeAlso

LEADER = "00000nz  a2200000n  4500"


def fixed_data(record: Record) -> str:
    """008, with `|` (not coded) wherever we do not know."""
    day = record.created[2:] if attributes.read_created(record.created[2:]) == record.created else ""
    has_references = record.see_from or record.see_also
    personal = "|" if record.kind in (Kind.PERSON, Kind.TITLE, Kind.UNTYPED) else "n"
    return f"{day or '000000'}n||az|nnaabn{' ' * 10}|{'|' if has_references else 'n'} a{personal}a    |d"


def heading_role(record: Record, other_forms: list[str]) -> str:
    """A kept 1XX also stands for the record's kind, and for an SF that one of its 880s gave."""
    return "".join(("HDNG", record.kind.value, *other_forms[:1], "\n"))


def see_also_group(see_also: SeeAlso, kind: Kind) -> Group:
    return heading_group(
        "5", see_also.heading, kind if kind is Kind.TITLE else likely_kind(see_also.heading, kind)
    )


def _headings(record: Record, kept: Kept) -> Iterator[Group]:
    kind = record.kind
    roles = (heading_role(record, [form]) for form in ("", *record.see_from))
    original = next(filter(None, (kept.take(role, record.hdng) for role in roles)), None)
    yield from original or [heading_group("1", record.hdng, kind)]
    for text in record.see_from:
        yield from kept.take("SF", text) or [heading_group("4", text, kind)]
    for see_also in record.see_also:
        link = (("0", f"({attributes.agency_of(see_also.id)}){see_also.id}"),) if see_also.id else ()
        for field, *partners in kept.take("SAF", see_also.heading) or [see_also_group(see_also, kind)]:
            yield (field._replace(subfields=(*field.subfields, *link)), *partners)


def _numbers(record: Record, kept: Kept) -> Iterator[Group]:
    """A record from another system keeps that system's 001, on which it is matched when it goes back."""
    originals = {found: kept.take("IDENT", str(found)) for found in record.identifiers}
    tags = {group[0].tag for groups in (kept.unmapped, *originals.values()) for group in groups}
    if record.id and "001" in tags:
        yield (MarcField("035", "  ", (("a", f"({attributes.agency_of(record.id)}){record.id}"),)),)
    elif record.id:
        yield (control("001", record.id),)
        if "003" not in tags:
            yield (control("003", attributes.agency_of(record.id)),)
    for found, groups in originals.items():
        if not groups:
            field = attributes.identifier_field(found, as_lccn=found.scheme == "lc" and "010" not in tags)
            tags.add(field.tag)
            groups = [(field,)]
        yield from groups


def _remainder(fields: list[MarcField], mapped: str) -> list[Group]:
    rest = (field.without(mapped) for field in fields)
    return [
        (field,) for field in rest if any(code.isalpha() and code not in "uv" for code, _ in field.subfields)
    ]


def to_marc(record: Record) -> MarcRecord:
    kept = Kept(record.extras)
    kind = record.kind
    unmapped = {group[0].tag: group[0].data for group in kept.unmapped}
    groups = [*_numbers(record, kept), *_headings(record, kept)]
    for note in record.notes:
        groups += kept.take("NOTE", note) or [(attributes.note_field(note),)]
    own = [("a", OWN_NAME)]
    if record.type and (record.is_title or kind is Kind.UNTYPED):
        own.append(("t", record.type))
    elif kind is Kind.UNTYPED:
        own.append(("u", "no TYPE"))
    dates = kept.take(f"DATE{kind.value}", record.date)
    dates = dates or [(field,) for field in attributes.date_fields(record.date, kind)]
    if attributes.read_date((group[0] for group in dates), kind) != record.date or (
        record.is_title and record.date
    ):
        own.append(("d", record.date))
    groups += dates + _remainder(kept.outdated("046"), attributes.DATE_CODES)
    if record.place:
        groups += kept.take(f"PLACE{kind.value}", record.place) or [
            (attributes.place_field(record.place, kind),)
        ]
    groups += _remainder(kept.outdated("370"), "")
    fixed = unmapped.get("008") or fixed_data(record)
    if attributes.read_created(fixed) != record.created:
        own.append(("c", record.created or "-"))
    if record.renewed and attributes.read_renewed(record.renewed) == record.renewed:
        groups += kept.take("RNWDT", record.renewed) or [(control("005", f"{record.renewed}000000.0"),)]
    elif record.renewed:
        own.append(("r", record.renewed))
    groups += (group for group in kept.unmapped if group[0].tag not in ("LDR", "008"))
    groups += [(control("008", fixed),), (MarcField(OWN_TAG, "  ", tuple(own)),)]
    leader = unmapped.get("LDR", "")
    return MarcRecord(leader if len(leader) == len(LEADER) and leader.isascii() else LEADER, linked(groups))
