"""Recording another name of the same person or body, as a SF, a SAF or only a NOTE."""

from typing import Literal

from authority_desk.desk.heading_parts import typed_name, typed_reading
from authority_desk.messages import Refusal
from authority_desk.records.heading import parse_heading, with_readings
from authority_desk.records.record import Record, SeeAlso
from authority_desk.records.tagged import typed_heading
from authority_desk.rules.source_notes import second_name_note
from authority_desk.store.database import Store
from authority_desk.store.peers import named
from authority_desk.text.scripts import needs_reading


def fields_for_second_name(
    store: Store, record: Record, name: str, reading: str, relation: str, tag: Literal["SF", "SAF", "NOTE"]
) -> list[tuple[str, str]]:
    """The tags and values to add, from what was typed. A SAF is linked if just one record has that heading."""
    heading = parse_heading(typed_name(typed_heading(name)), record.kind)
    if not heading.text:
        raise Refusal("Type the other name.", "別の名称を入力してください。")
    note = [("NOTE", second_name_note(heading.access_point, relation))]
    if tag == "NOTE":
        return note
    fields = note if relation.strip() else []
    equal = [
        other
        for other in named(store, heading.name)
        if other.id != record.id and other.heading.identity == heading.identity
    ]
    if tag == "SAF" and len(equal) == 1:
        return [*fields, (tag, equal[0].link_form)]
    text = with_readings(heading.access_point, typed_reading(reading, heading) or heading.reading)
    if needs_reading(heading.name) and "||" not in text:
        raise Refusal("A reference in kanji needs its reading.", "漢字の参照形にはヨミが必要です。")
    return [*fields, (tag, str(SeeAlso(text)) if tag == "SAF" else text)]
