"""Which fields a record has, how many and how long; and its ID, TYPE, PLACE and NOTE."""

import re
from collections.abc import Iterator
from dataclasses import replace

from authority_desk.messages import Message
from authority_desk.names.language import is_japanese
from authority_desk.records.heading import NARROW, Heading
from authority_desk.records.ids import check_character
from authority_desk.records.kind import NAME_TYPES
from authority_desk.records.layout import Role, Span
from authority_desk.records.record import TAGS, Field, Record
from authority_desk.records.years import place_fault, read_years
from authority_desk.rules import codes
from authority_desk.rules.finding import Finding, Fix, Options, report
from authority_desk.rules.fixes import extra_fields, move, rewrite
from authority_desk.rules.name_type import proposed_type
from authority_desk.rules.names import awaits_deletion, is_person
from authority_desk.rules.source_notes import names_a_source

SHORT_FIELD_BYTES = 254
_NOTE_BYTES = 1024
_MOST = {"SF": 32, "SAF": 32, "NOTE": 128}
_MOST_OTHER_READINGS = 2
_NAME_ONLY = ("TYPE", "PLACE", "DATE")
_ONCE = (*TAGS, "ID", "KIND", "CRTDT", "RNWDT")
# NACSIS-CAT's own housekeeping fields, which some clients show.
_HOUSEKEEPING = ("CRTFA", "RNWFA", "SOURCE", "MARCID", "MARCST", "MARCFLG", "LCAID", "LCUID", "REM")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")
_KOREA = ("韓国", "大韓民国", "北朝鮮", "南朝鮮", "朝鮮半島", "朝鮮民主主義人民共和国")


def check_length(field: Field, span: Span, limit: int, options: Options) -> Iterator[Finding]:
    encoding = options.length_encoding
    data = field.value[span[0] : span[1]].encode(encoding, "replace")
    if len(data) > limit:
        fits = len(data[:limit].decode(encoding, "ignore"))
        message = Message(
            f"{len(data)} bytes in {encoding}; the limit is {limit}.",
            f"{encoding} で {len(data)} バイトあり、上限の {limit} バイトを超えています。",
        )
        yield report(codes.FIELD_LENGTH, field, (span[0] + fits, span[1]), message)


def check_heading_size(field: Field, heading: Heading, offset: int, options: Options) -> Iterator[Finding]:
    for role in (Role.NAME, Role.READING, Role.OTHER_READING):
        for start, end in heading.spans(role):
            yield from check_length(field, (start + offset, end + offset), SHORT_FIELD_BYTES, options)
    if surplus := heading.spans(Role.OTHER_READING)[_MOST_OTHER_READINGS:]:
        message = Message("A heading has at most two other readings.", "その他のヨミは2つまでです。")
        yield report(codes.FIELD_REPEAT, field, (surplus[0][0] + offset, surplus[-1][1] + offset), message)


def _too_many(tag: str, most: int) -> Message:
    return Message(f"A record has at most {most} {tag}.", f"{tag} は1レコードに{most}個までです。")


def check_repeats(record: Record) -> Iterator[Finding]:
    for tag, most in _MOST.items():
        for number, value in enumerate(record.values(tag)[most:], most):
            yield report(codes.FIELD_REPEAT, Field(tag, number, value), None, _too_many(tag, most))


def _unknown(field: Field, message: Message) -> Finding:
    fix = rewrite(field, "") if field.tag == "TYPE" else move(field, "NOTE", f"{field.tag}: {field.value}")
    return report(codes.FIELD_UNKNOWN, field, None, message, fix)


def check_extras(record: Record) -> Iterator[Finding]:
    for extra, field in extra_fields(record):
        if extra.format != "text" or extra.tag in _HOUSEKEEPING:
            continue
        if extra.tag in _ONCE:
            copy = extra.tag in TAGS and extra.value in record.values(extra.tag)
            fix = rewrite(field, "") if copy else None
            yield report(codes.FIELD_REPEAT, field, None, _too_many(extra.tag, 1), fix)
        else:
            tag = extra.tag
            yield _unknown(
                field, Message(f"There is no field {tag}.", f"{tag} というフィールドはありません。")
            )


def check_title_fields(record: Record) -> Iterator[Finding]:
    for tag in _NAME_ONLY:
        for value in record.values(tag):
            message = Message(
                f"A uniform title has no {tag}.", f"著作 (統一書名) のレコードに {tag} はありません。"
            )
            yield _unknown(Field(tag, 0, value), message)


def check_id(field: Field, record_id: str) -> Finding | None:
    if len(record_id) == 10 and check_character(record_id[:9]) == record_id[9]:
        return None
    start = field.value.rfind(record_id)
    message = Message(
        f"{record_id} does not add up to its check character: it was probably mistyped.",
        f"{record_id} はチェック文字が合いません。誤記の可能性があります。",
    )
    return report(codes.ID_CHECK, field, (start, start + len(record_id)), message)


def _proposed_type_fix(record: Record) -> Fix | None:
    heading = record.heading
    proposed = "" if awaits_deletion(record.hdng) else proposed_type(heading.access_point, heading.reading)
    if not proposed:
        return None
    kind = NAME_TYPES[proposed].label
    label = Message(f"Set TYPE to {proposed} ({kind.en})", f"TYPE を {proposed}（{kind.ja}）にする")

    def apply(present: Record) -> Record:
        return present if present.type or present.hdng != record.hdng else replace(present, type=proposed)

    return Fix(label, apply)


def check_type(record: Record) -> Finding:
    """For a name whose TYPE is not one of the four."""
    field = Field("TYPE", 0, record.type)
    if not record.type:
        return report(codes.TYPE_MISSING, field, None, fix=_proposed_type_fix(record))
    meant = record.type.translate(NARROW).strip().lower()
    return report(codes.TYPE_INVALID, field, None, fix=rewrite(field, meant) if meant in NAME_TYPES else None)


def check_place(record: Record, heading: Heading) -> Iterator[Finding]:
    text = record.place
    if fault := place_fault(text):
        at = min(fault.position, len(text) - 1)
        yield report(codes.SYNTAX, Field("PLACE", 0, text), (at, at + 1), fault.describe(text))
    elif text in _KOREA and is_person(heading) and is_japanese(heading):
        born = heading.years.start or read_years(record.date).start or 0
        if 1910 < born < 1945:
            field = Field("PLACE", 0, text)
            mended = "朝鮮" if "朝鮮半島" in text or "南" in text else f"朝鮮({text})"
            yield report(codes.PLACE_KOREA, field, None, fix=rewrite(field, mended))


def _unnamed(record: Record) -> Message | None:
    """For a NOTE that looks like a source's. A guess has nothing to name, and counts as it is (8.1.5.1 D1)."""
    note = next((note for note in record.notes if note.endswith("資料による")), None)
    if note is None:
        return None
    return Message(
        f"“{note}” does not say which. Add its title, publisher and year.",
        f"「{note}」だけでは、どの資料か分かりません。書名・出版者・出版年を記録してください。",
    )


def check_notes(record: Record, options: Options) -> Iterator[Finding]:
    sourced = False
    for number, note in enumerate(record.notes):
        if len(note) * 4 > _NOTE_BYTES:
            yield from check_length(Field("NOTE", number, note), (0, len(note)), _NOTE_BYTES, options)
        if not note.isprintable() and (found := _CONTROL.search(note)):
            field, code = Field("NOTE", number, note), f"U+{ord(found[0]):04X}"
            message = Message(
                f"At character {found.end()}: expected text, not the control character {code}.",
                f"{found.end()}文字目に制御文字 {code} があります。",
            )
            fix = rewrite(field, _CONTROL.sub("", note), Message("Remove it", "制御文字を取り除く"))
            yield report(codes.SYNTAX, field, found.span(), message, fix)
        sourced = sourced or names_a_source(note)
    if sourced:
        return
    if any(map(str.strip, record.notes)):
        first = report(codes.NOTE_SOURCE_MISSING, Field("NOTE", 0, record.notes[0]), None, _unnamed(record))
        yield replace(first, span=(0, 0))  # nothing in the first NOTE is at fault
    else:
        yield report(codes.NOTE_MISSING, Field("NOTE", 0, "".join(record.notes[:1])), None)
