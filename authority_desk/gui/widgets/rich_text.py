"""Showing HTML, and small pieces of it. Every text that is passed in is escaped."""

from collections.abc import Iterable, Sequence
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTextBrowser

from authority_desk.gui.widgets.theme import colours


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


def marked(text: str, spans: Iterable[tuple[int, int]]) -> str:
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
