"""What the record is joined to: its SAF partners, the IDs merged into it, and other files' IDs."""

from html import escape

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from authority_desk.gui.context import Context
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.rich_text import browser, link, muted
from authority_desk.gui.widgets import column
from authority_desk.messages import tr
from authority_desk.store import decisions, records


class LinksPanel(QWidget):
    def __init__(self, context: Context, draft: Draft) -> None:
        super().__init__()
        self._context, self._draft = context, draft
        self.page = browser(tr("Links", "リンク"))
        self.page.anchorClicked.connect(lambda url: context.open_requested.emit(url.toString()))
        self.setLayout(column(self.page, margin=6))
        draft.reviewed.connect(self._show)

    def showEvent(self, event: QShowEvent) -> None:
        self._show()

    def _cited(self, record_id: str, otherwise: str) -> str:
        other = records.follow(self._context.store, record_id)
        if other is None:
            return escape(otherwise)
        details = (other.heading.reading, *other.notes[:3])
        return "<br>".join([link(other.id, other.heading.access_point), *map(muted, filter(None, details))])

    def _show(self) -> None:
        if not self.isVisible():
            return
        record, store = self._draft.record, self._context.store
        apart = decisions.told_apart_from(store, record.id) if record.id else []
        sections = {
            tr("See also", "からも見よ参照"): [self._cited(each.id, str(each)) for each in record.see_also],
            tr("IDs merged into this record", "統合された旧 ID"): records.former_ids(store, record.id)
            if record.id
            else [],
            tr("Told apart from", "別のものと判定済み"): [self._cited(each, each) for each in apart],
            tr("Other files' IDs", "外部 ID"): [escape(str(each)) for each in record.identifiers],
        }
        html = "".join(
            f"<p><b>{name}</b></p>{''.join(f'<p>{item}</p>' for item in items)}"
            for name, items in sections.items()
            if items
        )
        self.page.setHtml(html or muted(tr("Nothing is linked to this record.", "リンクはありません。")))
