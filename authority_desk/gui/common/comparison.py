"""Saved records side by side, with the catalogue's works under each."""

from collections.abc import Sequence
from html import escape

from authority_desk.desk.related import RecordWithWorks
from authority_desk.gui.widgets.rich_text import marked, muted
from authority_desk.gui.widgets.theme import colours
from authority_desk.matching.difference import differing_spans
from authority_desk.messages import tr
from authority_desk.records.record import Record


def _rows(record: Record) -> dict[str, Sequence[str]]:
    heading = record.heading
    return {
        "HDNG": [heading.access_point],
        tr("Reading", "ヨミ"): [heading.reading, *heading.other_readings],
        "TYPE": [str(record.kind.label)],
        **{tag: record.values(tag) for tag in ("PLACE", "DATE", "SF", "SAF", "NOTE")},
        tr("Other IDs", "外部 ID"): [str(identifier) for identifier in record.identifiers],
    }


def _cell(values: Sequence[str], others: Sequence[str], is_single: bool) -> str:
    """Differing characters are marked in a field that does not repeat, and whole values in one that does."""
    if is_single and any(values) and any(others):
        return "<br>".join(
            [marked(values[0], differing_spans(values[0], others[0])[0]), *map(escape, values[1:])]
        )
    return "<br>".join(escape(value) if value in others else f"<b>{escape(value)}</b>" for value in values)


def side_by_side(
    records: Sequence[Record], captions: Sequence[str], more: Sequence[tuple[str, Sequence[str]]] = ()
) -> str:
    """A column for each record. Each is compared with the first, and the first with the second. `more`
    holds further rows: a name, and HTML for each record."""
    tables = [_rows(record) for record in records]
    width = 90 // len(records)
    head = "".join(f'<th align="left" width="{width}%">{escape(caption)}</th>' for caption in captions)
    rows = [
        (
            name,
            [
                _cell(t[name], tables[0 if i else min(1, len(tables) - 1)][name], place < 5)
                for i, t in enumerate(tables)
            ],
        )
        for place, name in enumerate(tables[0])
        if any(any(table[name]) for table in tables)
    ]
    body = "".join(
        f'<tr><td style="white-space:nowrap">{muted(name)}</td>{"".join(f"<td>{cell}</td>" for cell in cells)}</tr>'
        for name, cells in (*rows, *more)
    )
    style = f"border-collapse:collapse; border-style:solid; border-color:{colours().border}"
    return f'<table width="100%" border="1" cellpadding="5" style="{style}"><tr><th></th>{head}</tr>{body}</table>'


def _titles(shown: RecordWithWorks) -> str:
    lines = [
        muted(tr(f"{shown.total:,} in all", f"{shown.total:,} 件")),
        *(escape(w.citation) for w in shown.works),
    ]
    return "<br>".join(lines + ["…"] * (shown.total > len(shown.works)))


def comparison(shown: Sequence[RecordWithWorks], captions: Sequence[str]) -> str:
    titles = [(tr("Works", "書誌"), [_titles(each) for each in shown])]
    return side_by_side([each.record for each in shown], captions, titles * any(s.total for s in shown))
