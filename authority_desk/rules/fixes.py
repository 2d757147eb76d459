"""Fixes that rewrite one field. A fix finds its field by the text, so a stale one changes nothing."""

from collections.abc import Iterator
from dataclasses import replace

from authority_desk.messages import Message
from authority_desk.records.layout import Span
from authority_desk.records.record import TAGS, Extra, Field, Record
from authority_desk.rules.finding import Fix

REMOVE = Message("Remove", "削除")


def extra_fields(record: Record) -> Iterator[tuple[Extra, Field]]:
    """Each extra as a field, numbered on from the record's own fields of that tag."""
    counts: dict[str, int] = {}
    for extra in record.extras:
        number = counts.get(extra.tag, len(record.values(extra.tag)) if extra.tag in TAGS else 0)
        counts[extra.tag] = number + 1
        yield extra, Field(extra.tag, number, extra.value)


def rewritten(record: Record, field: Field, value: str) -> Record:
    """The record with a new value in this field; an empty one removes it. Dismissals follow the field."""
    own = record.values(field.tag) if field.tag in TAGS else ()
    texts = [*own, *(extra.value for extra in record.extras if extra.tag == field.tag)]
    if field.value not in texts:
        return record
    number = field.number if texts[field.number :][:1] == [field.value] else texts.index(field.value)
    if number < len(own):
        record = record.with_value(field.tag, number, value)
    else:
        extras = (
            extra._replace(value=value) if place == (field.tag, number, field.value) else extra
            for extra, place in extra_fields(record)
        )
        record = replace(record, extras=tuple(extra for extra in extras if extra.value))
    if record.dismissals and texts.count(field.value) == 1:
        staying = (d for d in record.dismissals if value or d.value != field.value)
        followed = (d._replace(value=value) if d.value == field.value else d for d in staying)
        record = replace(record, dismissals=tuple(followed))
    return record


def rewrite(field: Field, value: str, label: Message | None = None) -> Fix:
    if label is None:
        label = Message(f"Change to “{value}”", f"「{value}」に直す") if value else REMOVE
    return Fix(label, lambda record: rewritten(record, field, value))


def rewrite_span(field: Field, span: Span, text: str) -> Fix:
    label = Message(f"Change to “{text}”", f"「{text}」に直す") if text else REMOVE
    return rewrite(field, field.value[: span[0]] + text + field.value[span[1] :], label)


def move(field: Field, tag: str, text: str, *, leaving: str = "") -> Fix:
    """Add `text` under another tag, and leave this field with `leaving`."""

    def apply(record: Record) -> Record:
        changed = rewritten(record, field, leaving)
        return record if changed is record else changed.adding(tag, text)

    return Fix(Message(f"Move to {tag}", f"{tag} に移す"), apply)


def difference(text: str, mended: str) -> Span:
    """The stretch of `text` that mending changes; at least one character, so that it can be marked."""
    shorter = min(len(text), len(mended))
    start = next((i for i in range(shorter) if text[i] != mended[i]), shorter)
    tail = next((i for i in range(shorter - start) if text[-1 - i] != mended[-1 - i]), shorter - start)
    end = len(text) - tail
    return (start, end) if end > start else (max(start - 1, 0), max(start, 1))
