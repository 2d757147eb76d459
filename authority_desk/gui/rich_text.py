"""Records as HTML: side by side, and as lines removed and added. All record text is escaped here."""

from collections.abc import Iterable, Sequence
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTextBrowser

from authority_desk.gui.theme import colours, level_text
from authority_desk.matching.difference import differing_spans
from authority_desk.messages import tr
from authority_desk.records.layout import Span
from authority_desk.records.record import Record
from authority_desk.records.tagged import field_lines
from authority_desk.rules.finding import Finding


def browser(name: str) -> QTextBrowser:
    """Shows our HTML. A link is reported by `anchorClicked`, and never followed."""
    made = QTextBrowser(openLinks=False)
    made.setTabChangesFocus(True)
    made.setAccessibleName(name)
    made.setTextInteractionFlags(
        made.textInteractionFlags() | Qt.TextInteractionFlag.TextSelectableByKeyboard
    )
    made.document().setDocumentMargin(8)
    return made


def muted(text: str) -> str:
    return f'<span style="color:{colours().muted}">{escape(text)}</span>'


def link(target: str, text: str) -> str:
    return f'<a href="{escape(target)}" style="color:{colours().accent}">{escape(text)}</a>'


def marked(text: str, spans: Iterable[Span]) -> str:
    pieces, at = [], 0
    for start, end in spans:
        pieces.append(escape(text[at:start]))
        pieces.append(f'<u style="background-color:{colours().marked}">{escape(text[start:end])}</u>')
        at = end
    return f'<span style="white-space:pre-wrap">{"".join(pieces)}{escape(text[at:])}</span>'


def changes_html(removed: Sequence[str], added: Sequence[str]) -> str:
    scheme = colours()
    return "".join(
        f'<div style="background-color:{colour}">{sign} {escape(line)}</div>'
        for sign, colour, lines in (("−", scheme.removed, removed), ("+", scheme.added, added))
        for line in lines
    )


def result_html(before: Record, after: Record) -> str:
    """The whole of `after` as tagged text, with what it gains marked."""
    old = set(field_lines(before))
    return "".join(
        f"<div>　{escape(line)}</div>" if line in old else changes_html([], [line])
        for line in field_lines(after)
    )


def findings_html(findings: Iterable[Finding]) -> str:
    return "".join(
        f'<p style="margin:6px 0 0 0"><b style="color:{colours().of_level(finding.level)}">'
        f"{level_text(finding.level)}</b> {escape(f'{finding.field}: {finding.message}')}</p>"
        for finding in findings
    )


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
