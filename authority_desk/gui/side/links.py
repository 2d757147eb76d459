"""What the record is joined to: its SAF partners, the IDs merged into it, and other files' IDs."""

from functools import partial
from html import escape

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from authority_desk.desk.history import japanese_for_different
from authority_desk.desk.related import Links
from authority_desk.gui.common.context import Context
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.widgets.layouts import column
from authority_desk.gui.widgets.rich_text import browser, link, muted
from authority_desk.messages import tr
from authority_desk.records.record import Record


def _cited(as_written: str, other: Record | None) -> str:
    if other is None:
        return escape(as_written)
    details = (other.heading.reading, *other.notes[:3])
    return "<br>".join([link(other.id, other.heading.access_point), *map(muted, filter(None, details))])


class LinksPanel(QWidget):
    def __init__(self, context: Context, draft: Draft) -> None:
        super().__init__()
        self._context, self._draft = context, draft
        self.page = browser(tr("Links", "リンク"))
        self.page.anchorClicked.connect(lambda url: context.open_requested.emit(url.toString()))
        self.setLayout(column(self.page, margin=6))
        draft.reviewed.connect(self._load)

    def showEvent(self, event: QShowEvent) -> None:
        self._load()

    def _load(self) -> None:
        record = self._draft.record
        if self.isVisible():
            show = partial(self._show, record)
            self._context.tasks.look_up(self, "links", lambda desk: desk.records.links_of(record), show)

    def _show(self, record: Record, links: Links) -> None:
        sections = {
            tr("See also", "からも見よ参照"): [_cited(*each) for each in links.see_also],
            tr("IDs merged into this record", "統合された旧 ID"): links.former_ids,
            tr("Told apart from", f"{japanese_for_different([record])}と判定済み"): [
                _cited(*each) for each in links.told_apart
            ],
            tr("Other files' IDs", "外部 ID"): [escape(str(each)) for each in record.identifiers],
        }
        html = "".join(
            f"<p><b>{name}</b></p>{''.join(f'<p>{item}</p>' for item in items)}"
            for name, items in sections.items()
            if items
        )
        self.page.setHtml(html or muted(tr("Nothing is linked to this record.", "リンクはありません。")))
