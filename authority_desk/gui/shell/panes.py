"""The parts of the main window that the menus act on, and moving the focus among them."""

from functools import partial

from PySide6.QtWidgets import QTabWidget

from authority_desk.gui.common.context import Context
from authority_desk.gui.editor.editor import Editor
from authority_desk.gui.search.finder import Finder
from authority_desk.gui.side.findings import FindingsPanel
from authority_desk.gui.side.history import HistoryPanel
from authority_desk.gui.side.links import LinksPanel
from authority_desk.gui.side.works import WorksPanel
from authority_desk.gui.widgets.layouts import scrolling
from authority_desk.messages import tr


class Panes:
    def __init__(self, context: Context) -> None:
        self.finder, self.editor = Finder(context), Editor(context)
        draft = self.editor.draft
        self.findings, self.history = FindingsPanel(context, self.editor), HistoryPanel(context)
        self.works = WorksPanel(context, draft)
        self.side = QTabWidget()
        self.side.addTab(scrolling(self.findings), tr("Findings", "点検"))
        self.side.addTab(LinksPanel(context, draft), tr("Links", "リンク"))
        self.side.addTab(self.works, tr("Works", "書誌"))
        self.side.addTab(self.history, tr("History", "履歴"))
        for place, signal in ((0, self.findings.counted), (2, self.works.counted)):
            signal.connect(partial(self._show_count, place, self.side.tabText(place)))

    def _show_count(self, place: int, name: str, count: int) -> None:
        self.side.setTabText(place, f"{name} {count:,}" if count else name)

    def focus_search(self) -> None:
        self.finder.search.setFocus()
        self.finder.search.selectAll()

    def focus_next_pane(self) -> None:
        focused = self.editor.window().focusWidget()
        if focused and self.editor.isAncestorOf(focused):
            self.side.tabBar().setFocus()
        elif self.finder.hits.hasFocus() and self.editor.isVisible():
            self.editor.focus_first()
        elif self.finder.search.hasFocus():
            self.finder.hits.setFocus()
        else:
            self.focus_search()
