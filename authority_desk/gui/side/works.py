"""The catalogue's titles under the open record."""

from html import escape

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from authority_desk.desk.related import RecordWithWorks
from authority_desk.gui.common.context import Context
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.widgets.layouts import column
from authority_desk.gui.widgets.rich_text import browser, link, muted
from authority_desk.messages import tr

_PAGE = 50


class WorksPanel(QWidget):
    counted = Signal(int)

    def __init__(self, context: Context, draft: Draft) -> None:
        super().__init__()
        self._context, self._draft = context, draft
        self._most = _PAGE
        self.page = browser(tr("Works", "書誌"))
        self.setLayout(column(self.page, margin=6))
        self.page.anchorClicked.connect(lambda: self._load(self._most * 4))
        draft.replaced.connect(self._load)
        context.changed.connect(self._load)

    def _load(self, most: int = _PAGE) -> None:
        record, self._most = self._draft.record, most
        self._context.tasks.look_up(
            self, "works", lambda desk: desk.records.with_works(record, most), self._show
        )

    def _show(self, found: RecordWithWorks) -> None:
        self.counted.emit(found.total)
        html = "".join(
            f"<p>{escape(work.citation)}<br>{muted(f'{work.responsibility}  {work.id}'.strip())}</p>"
            for work in found.works
        )
        if found.total > len(found.works):
            html += link("more:", tr("More…", "続きを表示…"))
        nothing = tr(
            "No loaded work cites this record. Load works from the Catalogue menu.",
            "このレコードにリンクしている書誌はありません。書誌は「書誌」メニューから読み込めます。",
        )
        self.page.setHtml(html or muted(nothing))
