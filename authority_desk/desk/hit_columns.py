"""The columns that the list can show as a table, and the text of its rows for a spreadsheet."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from authority_desk.messages import Message, Refusal, tr
from authority_desk.records.record import Record
from authority_desk.records.wording import identifier_in_words
from authority_desk.rules.finding import Level
from authority_desk.store.field_tokens import years_of
from authority_desk.store.keys import order_key
from authority_desk.store.listing import Hit
from authority_desk.text.collation import sort_key

_LEVELS = {level.value: level.label for level in Level}
_EARLIEST_YEAR = -10_000
_JOINT = " / "


class Column(NamedTuple):
    label: Message
    width: int  # in digits
    text: Callable[[Hit], str]
    order: Callable[[Hit], str] | None = None  # where that differs from the order of its text

    def sort_key(self, hit: Hit) -> str:
        """Empty for an empty cell."""
        if self.order:
            return self.order(hit)
        text = self.text(hit)
        return text and sort_key(text, text)


def _year_column(en: str, ja: str, end: int) -> Column:
    def text(hit: Hit) -> str:
        year = years_of(hit.record)[end]
        return "" if not year else str(year) if year > 0 else tr(f"{-year} B.C.", f"前{-year}")

    def order(hit: Hit) -> str:
        year = years_of(hit.record)[end]
        return f"{year - _EARLIEST_YEAR:05d}" if year else ""

    return Column(Message(en, ja), 5, text, order)


def _day(compact: str) -> str:
    return f"{compact[:4]}-{compact[4:6]}-{compact[6:]}" if len(compact) == 8 else compact


def _see_from(record: Record) -> str:
    return _JOINT.join(variant.access_point or variant.text for variant in record.variants)


def _by_reading(hit: Hit) -> str:
    return order_key(hit.record.heading)


COLUMNS = {
    "id": Column(Message("ID", "ID"), 11, lambda hit: hit.record.id, lambda hit: hit.record.id),
    "heading": Column(
        Message("Heading", "標目"),
        26,
        lambda hit: hit.record.heading.access_point or hit.record.hdng,
        _by_reading,
    ),
    "reading": Column(Message("Reading", "ヨミ"), 24, lambda hit: hit.record.heading.reading),
    "kind": Column(Message("Kind", "種別"), 7, lambda hit: str(hit.record.kind.label)),
    "born": _year_column("Born", "生年", 0),
    "died": _year_column("Died", "没年", 1),
    "date": Column(Message("DATE", "日付（DATE）"), 12, lambda hit: hit.record.date),
    "place": Column(Message("PLACE", "場所"), 10, lambda hit: hit.record.place),
    "sf": Column(Message("SF", "から見よ参照"), 28, lambda hit: _see_from(hit.record)),
    "note": Column(Message("NOTE", "注記"), 48, lambda hit: _JOINT.join(hit.record.notes)),
    "identifiers": Column(
        Message("Identifiers", "外部 ID"),
        20,
        lambda hit: _JOINT.join(map(identifier_in_words, hit.record.identifiers)),
    ),
    "level": Column(
        Message("Findings", "指摘"),
        6,
        lambda hit: str(_LEVELS.get(hit.level, "")),
        lambda hit: hit.level and str("EWN".index(hit.level)),
    ),
    "status": Column(
        Message("Status", "状態"), 8, lambda hit: str(hit.record.status.label) if hit.record.status else ""
    ),
    "memo": Column(Message("Memo", "メモ"), 24, lambda hit: hit.record.memo),
    "created": Column(Message("Created", "作成日"), 10, lambda hit: _day(hit.record.created)),
    "changed": Column(
        Message("Changed", "修正日"), 10, lambda hit: _day(hit.record.renewed or hit.record.created)
    ),
}
USUAL_COLUMNS = ("heading", "reading", "kind", "status", "note", "id")


def _pasted_cell(text: str) -> str:
    """On one line, and never taken for a formula or for the start of a quoted cell."""
    text = " ".join(text.replace("\t", " ").splitlines())
    if text.startswith(("=", "+", "-", "@")) and not text[1:].isdecimal():
        return f"'{text}"
    return '"' + text.replace('"', '""') + '"' if text.startswith('"') else text


class CopiedTable(NamedTuple):
    text: str  # a line of heads and one for each record, with tabs between the cells
    rows: int
    withheld: int  # records that lack some private data
    lacks_memo: bool  # its column was asked for


def copied_table(hits: Iterable[Hit], columns: Sequence[str]) -> CopiedTable:
    """For pasting into a spreadsheet. The cells leave the program, so private data and the memo are withheld, as in
    an export."""
    from authority_desk.rules.privacy import withhold  # slow to import

    chosen = [COLUMNS[name] for name in columns if name != "memo"]
    if not chosen:
        raise Refusal(
            "The memo is never exported. Choose another column too.",
            "メモは書き出されません。ほかの列も選んでください。",
        )
    rows, withheld = [[str(each.label) for each in chosen]], 0
    for hit in hits:
        public = hit._replace(record=withhold(hit.record)[0])
        rows.append([each.text(public) for each in chosen])
        withheld += public != hit and rows[-1] != [each.text(hit) for each in chosen]
    text = "".join("\t".join(map(_pasted_cell, row)) + "\n" for row in rows)
    return CopiedTable(text, len(rows) - 1, withheld, "memo" in columns)
