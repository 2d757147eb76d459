"""The main window: search and list, editor, and the pane of findings, links and history.

The list is painted first. The editor, the side panes and the menus' commands are loaded and built after that.
"""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import (
    QApplication,
    QMainWindow,
    QMenu,
    QPushButton,
    QWidget,
)

from authority_desk.desk.facts import FileFacts
from authority_desk.desk.files import Location
from authority_desk.gui.common.context import READ_ONLY, Context
from authority_desk.gui.common.progress_bar import TaskProgress
from authority_desk.gui.common.tasks import Tasks
from authority_desk.gui.search.finder import Finder
from authority_desk.gui.shell import screens
from authority_desk.gui.shell.menu_bar import MenuBar
from authority_desk.gui.shell.pane_layout import PaneLayout, remember, restored
from authority_desk.gui.shell.permissions import disable_editing_buttons, disable_forbidden, is_allowed
from authority_desk.gui.shell.recent import described
from authority_desk.gui.shell.sample_banner import sample_banner
from authority_desk.gui.shell.shared_banner import SharedBanner
from authority_desk.gui.shell.stages import Stages
from authority_desk.gui.widgets.controls import button, label
from authority_desk.gui.widgets.dialogs import ask
from authority_desk.gui.widgets.fields import commit_composition
from authority_desk.gui.widgets.forms import load_form, part
from authority_desk.gui.widgets.layouts import STRETCH, column, come_forward, fit_screen, panel, row
from authority_desk.gui.widgets.tab_order import move_focus
from authority_desk.gui.widgets.theme import scaled
from authority_desk.home import Settings, is_sample
from authority_desk.messages import counted, tr

if TYPE_CHECKING:
    from authority_desk.gui.editor.editor import Editor
    from authority_desk.gui.shell.menus import Menus
    from authority_desk.gui.shell.panes import Panes
    from authority_desk.gui.shell.record_commands import RecordCommands

_MESSAGE_MILLISECONDS = 12000
_KEYS_OF_EVERY_WINDOW = ("help", "text_larger", "text_smaller", "text_usual")


def _centred(widget: QWidget) -> QWidget:
    return panel(column(STRETCH, row(STRETCH, widget, STRETCH), STRETCH))


class MainWindow(QMainWindow):
    # To the launcher: put a window for this file in this one's place, after restoring it from a backup if
    # one is given.
    reopen_requested = Signal(object, object)
    own_file_requested = Signal()  # likewise, for leaving the sample
    completed = Signal()

    def __init__(self, tasks: Tasks, facts: FileFacts, settings: Settings) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAcceptDrops(True)
        self._is_sample = is_sample(facts.path)
        name = (
            tr("The sample", "見本")
            if self._is_sample
            else described(facts.location, facts.operator)
            if facts.is_shared
            else facts.path.name
        )
        self.setWindowTitle(f"{name}[*] – Authority Desk")
        self._may_close = False
        self.is_complete = False  # until then no record is open, and so there is no unsaved work
        self.context = Context(tasks, facts, settings, self)
        self.finder = Finder(self.context)
        self._menu_bar = MenuBar(self)
        self._stages = Stages(self, self._build_rest())
        fit_screen(self, 1280, 720)
        self._lay_out()
        self._connect()
        self._show_state()
        self.restoreGeometry(restored(settings, "window"))
        self.finder.search.setFocus()

    def _build_rest(self) -> Iterator[None]:
        """No stage takes so long that typing in the search box would lag."""
        context, finder = self.context, self.finder
        from authority_desk.gui.editor import draft  # noqa: F401 (it brings in the operations of the desk)

        yield
        from authority_desk.gui.editor.editor import Editor

        yield
        editor = Editor(context)
        yield
        from authority_desk.gui.shell.panes import Panes

        yield
        self._panes = Panes(context, finder, editor)
        yield
        self._layout.fill_record(self._panes, context.settings)
        yield
        from authority_desk.gui.shell.menus import Menus
        from authority_desk.gui.shell.record_commands import RecordCommands

        self._commands = RecordCommands(context, finder, editor)
        self._menus = Menus(self, self._menu_bar, context, self._panes, self._commands)
        self._connect_rest()
        self.is_complete = True
        self._show_state()
        self.completed.emit()

    # Whatever asks for one of these has the window completed at once.

    @property
    def panes(self) -> "Panes":
        self._stages.finish()
        return self._panes

    @property
    def editor(self) -> "Editor":
        return self.panes.editor

    @property
    def commands(self) -> "RecordCommands":
        self._stages.finish()
        return self._commands

    @property
    def menus(self) -> "Menus":
        self._stages.finish()
        return self._menus

    @property
    def help_topic(self) -> str:
        """For a focus that is in no pane with a topic of its own."""
        focused, finder = QApplication.focusWidget(), self.finder
        if focused in (finder.search, finder.kind, finder.attention) and self.context.facts.record_count:
            return "searching"
        return self.panes.topic_of(focused) if focused else ""

    def _wire(self, made: QPushButton, command: str) -> QPushButton:
        made.clicked.connect(lambda: self.menus.actions[command].trigger())
        made.setEnabled(is_allowed(command, self.context.facts))
        return made

    def _lay_out(self) -> None:
        finder = self.finder
        new = button(tr("New", "新規作成"))
        new.setMenu(self._menu_bar.new)
        new.setEnabled(not self.context.facts.is_read_only)
        tools = (
            ("look_up", tr("Quick look-up", "クイック検索")),
            ("import", tr("Import", "取り込み")),
            ("duplicates", tr("Duplicates", "重複の確認")),
            ("quality", tr("Quality", "全体の点検")),
        )
        self._tools = {name: self._wire(button(text), name) for name, text in tools}
        top = row(finder.search, finder.kind, finder.attention, new, *self._tools.values(), spacing=8)
        if self.context.facts.is_read_only:
            finder.footer.batch_button.hide()
            finder.footer.status_button.hide()
        self._layout = PaneLayout(finder)
        hint = tr(
            "Choose a record from the list, or search for one.\n\n"
            "Ctrl+N  New person\nCtrl+L  Quick look-up\nF1  Guide",
            "検索するか、一覧からレコードを選んでください。\n\n"
            "Ctrl+N　個人名を新規作成\nCtrl+L　クイック検索\nF1　使い方ガイド",
        )
        self._nothing_open = _centred(label(hint, "muted"))
        self._welcome: QWidget | None = None
        layout = self._column = column(top, finder.filter_place, self._layout, margin=8, spacing=8)
        layout.setStretch(2, 1)
        if self._is_sample:
            leave = partial(self._leave, self.own_file_requested.emit)
            layout.insertWidget(0, sample_banner(self.context.settings, leave))
        if self.context.facts.is_shared:
            self.shared_banner = SharedBanner(self.context)
            layout.insertWidget(0, self.shared_banner)
        self._centre = panel(layout)
        self.setCentralWidget(self._centre)
        self._layout.fill(self.context.settings)
        self.count = label(role="muted")
        self.progress = TaskProgress(self.context.tasks)
        self.statusBar().addPermanentWidget(self.progress)
        self.statusBar().addPermanentWidget(self.count)

    def offer_left_draft(self) -> None:
        if left := self.editor.recovery.left_draft():
            from authority_desk.gui.shell.draft_banner import draft_banner

            self._column.insertWidget(0, draft_banner(self.editor, *left))

    def _connect(self) -> None:
        context, finder = self.context, self.finder
        context.said.connect(lambda text: self.statusBar().showMessage(text, _MESSAGE_MILLISECONDS))
        context.changed.connect(self._show_state)
        for requested in (
            context.open_requested,
            context.draft_requested,
            context.name_requested,
            context.list_requested,
        ):
            requested.connect(lambda: come_forward(self))
        for asked in (context.open_requested, finder.chosen):
            asked.connect(lambda record_id: self.commands.open(record_id))
        for asked in (context.name_requested, finder.create_requested):
            asked.connect(lambda name: self.commands.create_from_name(name))
        context.draft_requested.connect(lambda record: self.commands.edit(record))
        context.list_requested.connect(finder.show_filter)
        context.duplicates_requested.connect(partial(screens.review_duplicates, context))
        context.reopen_requested.connect(self.reopen)
        finder.search.textChanged.connect(self._show_state)
        finder.table_toggled.connect(self._layout.make_room_for_table)
        finder.table_toggled.connect(self._show_state)
        finder.hits.hit_model.answered.connect(self._stages.begin, Qt.ConnectionType.SingleShotConnection)

    def _connect_rest(self) -> None:
        context, editor, actions = self.context, self.editor, self.menus.actions
        draft, worklist = editor.draft, self.commands.worklist
        for name, made in self._tools.items():
            made.setToolTip(actions[name].shortcut().toString())
        self.statusBar().insertPermanentWidget(1, worklist.box)
        worklist.note_order()
        self.finder.entered.connect(editor.focus_first)
        self.finder.hits.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for name in ("copy_link", "copy_reading", "derive", "merge", "status", "batch", "export", "delete"):
            self.finder.hits.addAction(actions[name])
        self.panes.findings.merge_requested.connect(self.commands.merge)
        draft.replaced.connect(self._show_state)
        disable_forbidden(actions, context.facts)
        draft.replaced.connect(lambda: disable_forbidden(actions, context.facts))
        if context.facts.is_read_only:
            disable_editing_buttons(editor.form)
            draft.replaced.connect(lambda: disable_editing_buttons(editor.form))
        draft.changed.connect(lambda: self.setWindowModified(draft.is_dirty))
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._lend_keys)

    def _lend_keys(self, _: QWidget | None, focused: QWidget | None) -> None:
        """Help and text size work in every window and dialog. A key of the whole application would not, since a
        dialog blocks it."""
        if focused and (window := focused.window()) is not self and not isinstance(window, QMenu):
            for name in _KEYS_OF_EVERY_WINDOW:
                if self.menus.actions[name] not in window.actions():
                    window.addAction(self.menus.actions[name])

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._layout.use_height()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange and self.isVisible():
            self._layout.use_height()

    def _welcome_page(self) -> QWidget:
        if self._welcome is None:
            form = load_form("welcome")
            form.setMinimumWidth(scaled(520))
            for name, action in (("create", "new_person"), ("import", "import"), ("sample", "sample")):
                self._wire(part(form, QPushButton, name), action)
            self._welcome = _centred(form)
        return self._welcome

    def _show_state(self) -> None:
        facts = self.context.facts
        is_open = self.is_complete and self.editor.draft.is_open
        count = facts.record_count
        self.count.setText(
            tr(f"{counted(count, 'record')}", f"{count:,} 件")
            + tr("  (read-only)", "（読み取り専用）") * facts.is_read_only
        )
        layout = self._layout
        layout.show_page(layout.record if is_open else self._nothing_open if count else self._welcome_page())
        layout.pages.setVisible(is_open or not count or not layout.has_table)
        self.finder.setVisible(count > 0 or bool(self.finder.search.text()))
        if self.is_complete:
            self.finder.point_at(self.editor.draft.record.id)
            self.panes.history.show_record(self.editor.draft.record.id or None)

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self._centre, forward=forward) or super().focusNextPrevChild(forward)

    def _leave(self, then: Callable[[], object]) -> None:
        """Ask about unsaved work: the editor's, then the decisions in the look-up window's list of names."""
        if not self.is_complete:
            then()
            return
        leave_list = getattr(self.context.windows.get("look_up"), "leave", None)
        go_on = partial(leave_list, then) if leave_list else then
        commit_composition(self.editor)
        if self.context.outage and self.editor.draft.is_dirty:
            question = tr(
                "The edit cannot be saved without the server. It will be kept on this computer, and offered again "
                "when you next open this shared file.",
                "サーバーに接続できないため、編集中の内容を保存できません。"
                "内容はこのパソコンに残し、次にこの共有ファイルを開いたときに再開できるようにします。",
            )
            ask(self, question, [(tr("&Keep it and close", "残して閉じる(&K)"), go_on)])
        else:
            self.commands.after_saving(go_on)

    def reopen(self, location: Location, backup: Path | None = None) -> None:
        self._leave(lambda: self.reopen_requested.emit(location, backup))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.source() is None and (event.mimeData().hasUrls() or event.mimeData().hasText()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        files = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        text = event.mimeData().text()
        event.acceptProposedAction()
        if files and files[0].suffix == ".db":
            self.reopen(files[0])
        elif self.context.facts.is_read_only:
            self.context.say(READ_ONLY)
        elif files:
            self.commands.after_saving(lambda: screens.import_files(self.context, files))
        else:
            self.commands.after_saving(lambda: screens.import_text(self.context, text))

    def close_now(self) -> None:
        """Without asking. Unsaved work stays in its recovery file."""
        self._may_close = True
        self.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_close:
            event.ignore()
            self._leave(self._close_when_written)
            return
        remember(self.context.settings, "window", self.saveGeometry())
        self._layout.remember(self.context.settings)
        self._stages.stop()
        if self.is_complete:
            self.editor.recovery.keep()
        for other in self.findChildren(QWidget):
            if other.isWindow():
                other.hide()
        self.context.close()
        if self.is_complete:
            self.editor.recovery.release()

    def _close_when_written(self) -> None:
        """Closing would roll back a change that is under way, so it waits; the user can stop the change.
        It does not wait for a server that is out of reach."""
        if self.context.tasks.is_writing and not self.context.outage:
            self.context.say(
                tr("The window closes when the change has been written.", "書き込みが終わりしだい閉じます。")
            )
            self.context.tasks.wrote.connect(self.close, Qt.ConnectionType.SingleShotConnection)
        else:
            QTimer.singleShot(0, self, self.close_now)
