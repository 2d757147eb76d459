"""The quick look-up: a small window to keep beside the cataloguing client. It widens to show a list of names."""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QGuiApplication
from PySide6.QtWidgets import QCheckBox, QWidget

from authority_desk.desk import editing
from authority_desk.desk.api import Desk
from authority_desk.desk.look_up import LONGEST, Answer, Name, as_list, names_in
from authority_desk.desk.yomi import take_reading
from authority_desk.gui.common.candidates import chosen_language, language_box, sources
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.tasks import Lane
from authority_desk.gui.lookup.answers import AnswerList, chosen_kind, kind_box
from authority_desk.gui.widgets.controls import ShortLabel, button, on_entering, on_key
from authority_desk.gui.widgets.fields import LineField
from authority_desk.gui.widgets.layouts import STRETCH, centre, column, fit_screen, panel, row
from authority_desk.gui.widgets.theme import scaled
from authority_desk.gui.widgets.type_ahead import keep_keys_for
from authority_desk.messages import tr
from authority_desk.rules.source_notes import ReadingBasis

if TYPE_CHECKING:
    from authority_desk.gui.lookup.list_pane import ListPane

_CLIPBOARD_MILLISECONDS = 400
_NO_LIMIT = 2**31 - 1


class QuickLookUp(QWidget):
    help_topic = "readings#1 件ずつ調べる"

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._found: dict[str, list[Answer]] = {}  # by topic, for the present text
        self._when_answered: Callable[[], object] | None = None
        self._picked: Answer | None = None
        self._clipboard_text = ""
        self.setWindowTitle(tr("Quick look-up", "クイック検索"))
        self.search = LineField(
            tr("Name", "名称"),
            tr(
                "A name, a statement of responsibility, or a list",
                "名前、責任表示、名前のリストを入力・貼り付け",
            ),
        )
        self.search.setProperty("role", "search")
        self.search.setMaxLength(_NO_LIMIT)  # a pasted list must not be cut short
        self.kind, self.language = kind_box(), language_box()
        self.list = AnswerList()
        self.status = ShortLabel("muted")
        self.on_top = QCheckBox(tr("Stay on &top", "常に手前に表示(&T)"))
        self.follow = QCheckBox(tr("Follow the &clipboard", "コピーした文字を自動で検索(&C)"))
        self.buttons = {
            keys: button(f"{text} ({keys})", partial(self._with_answer, action), "small")
            for keys, text, action in (
                ("Enter", tr("Reading", "ヨミ"), lambda answer: self._copy(answer.reading)),
                ("F2", "HDNG", lambda answer: self._copy(answer.heading)),
                ("F3", "HDNG <ID>", lambda answer: self._copy(answer.link_form)),
                ("F4", tr("Open or create", "開く・作成"), self._open),
            )
        }
        *copying, opening = self.buttons.values()
        tools = row(*copying, STRETCH, opening, spacing=4)
        options = row(self.on_top, self.follow, STRETCH, spacing=12)
        self.variants = button(tr("Variants…", "異体字…"), self._offer_variants, "small")
        self.variants.setToolTip(tr("Other forms of the kanji (Ctrl+U)", "漢字の異体字を選びます (Ctrl+U)"))
        lists = button(tr("&List of names…", "リストの照合(&L)…"), self.show_list, "small")
        boxes = row(self.kind, self.language, STRETCH, lists)
        self._page = panel(
            column(row(self.search, self.variants), boxes, self.list, self.status, tools, options)
        )
        self._list_pane: ListPane | None = None
        self._pages = column(self._page, margin=8)
        self.setLayout(self._pages)
        self.resize(540, 440)
        self._restore_geometry()
        self._connect()

    def _connect(self) -> None:
        for keys in ("F2", "F3", "F4"):
            on_key(self._page, keys, self.buttons[keys].click)
        on_key(self._page, "Esc", lambda: self.search.clear() if self.search.text() else self.close())
        for keys in ("Ctrl+F", "Ctrl+L"):
            on_key(self._page, keys, self.come_forward)
        on_key(self._page, "Ctrl+U", self.variants.click)
        on_key(self._page, "Ctrl+Shift+L", self.show_list)
        on_key(self._page, "Ctrl+O", lambda: self.show_list().choose_list())
        self.search.returnPressed.connect(self.buttons["Enter"].click)
        on_entering(self.list, self.buttons["Enter"].click)
        self.search.down.connect(lambda: self.list.move_by(1))
        self.search.up.connect(lambda: self.list.move_by(-1))
        self.list.currentItemChanged.connect(self._describe)
        for changed in (
            self.search.typing,
            self.kind.currentIndexChanged,
            self.language.currentIndexChanged,
            self._context.data_changed,
        ):
            changed.connect(self._ask)
        for name, box in (("look_up.on_top", self.on_top), ("look_up.follow", self.follow)):
            box.setChecked(self._context.settings.get(name, False))
            box.toggled.connect(partial(self._context.settings.set, name))
        self.on_top.toggled.connect(self.come_forward)
        QGuiApplication.clipboard().dataChanged.connect(self._follow_clipboard)
        if sys.platform == "darwin":  # which tells only the active program of a change
            poll = QTimer(self, interval=_CLIPBOARD_MILLISECONDS)
            poll.timeout.connect(self._follow_clipboard)
            poll.start()

    def come_forward(self) -> None:
        if bool(self.windowFlags() & Qt.WindowType.WindowStaysOnTopHint) != self.on_top.isChecked():
            self.setWindowFlag(Qt.WindowType.WindowStaysOnTopHint, self.on_top.isChecked())
        self.showNormal()
        self.raise_()
        self.activateWindow()
        if self._list_pane and self._page.isHidden():
            self._list_pane.take_focus()
        else:
            self.search.setFocus()
            self.search.selectAll()

    @property
    def _geometry_setting(self) -> str:
        """Each page keeps a size of its own."""
        return "layout.name_list" if self._page.isHidden() else "layout.look_up"

    def _keep_geometry(self) -> None:
        self._context.settings.set(
            self._geometry_setting, bytes(self.saveGeometry().toBase64().data()).decode()
        )

    def _restore_geometry(self) -> bool:
        kept = self._context.settings.get(self._geometry_setting, "")
        return self.restoreGeometry(QByteArray.fromBase64(kept.encode()))

    def closeEvent(self, event: QCloseEvent) -> None:
        self._keep_geometry()

    def leave(self, then: Callable[[], object]) -> None:
        """The main window asks before it closes. Closing this window only hides its list."""
        if self._list_pane and self._list_pane.has_unsaved_decisions:
            self.show_list().leave(then)
        else:
            then()

    def _turn_to(self, page: QWidget, other: QWidget) -> None:
        if other.isHidden() and not page.isHidden():
            return
        self._keep_geometry()
        other.hide()
        page.show()
        self._pages.activate()
        is_list = page is self._list_pane
        self.setWindowTitle(
            tr("List of names", "名前リストの照合") if is_list else tr("Quick look-up", "クイック検索")
        )
        if not self._restore_geometry():
            fit_screen(self, scaled(1280), scaled(820))
            centre(self)

    def show_list(self) -> "ListPane":
        """A list stays as it was left until another is pasted or opened."""
        from authority_desk.gui.lookup.list_pane import ListPane  # brings in the readers of tables

        if self._list_pane is None:
            self._list_pane = ListPane(self._context)
            self._list_pane.left.connect(self.show_search)
            self._pages.addWidget(self._list_pane)
        self._turn_to(self._list_pane, self._page)
        self.come_forward()
        return self._list_pane

    def show_search(self) -> None:
        if self._list_pane:
            self._turn_to(self._page, self._list_pane)
        self.come_forward()
        keep_keys_for(self)

    def _offer_variants(self) -> None:
        from authority_desk.gui.common.variant_kanji import offer_variants

        offer_variants(self.search)

    def _follow_clipboard(self) -> None:
        if not (self.follow.isChecked() and self._page.isVisible()):
            return
        text = QGuiApplication.clipboard().text()
        if text != self._clipboard_text and text.strip():
            self._clipboard_text = text
            one_line = " ; ".join(" ".join(line.split()) for line in text.splitlines() if line.strip())
            if len(one_line) <= LONGEST:
                self.search.setText(one_line)
            else:
                self.status.setText(
                    tr(
                        "The copied text is long. Paste it (Ctrl+V) to match it as a list.",
                        "コピーした文字が長いため検索していません。Ctrl+V でリストとして照合します。",
                    )
                )

    def _ask(self) -> None:
        """Records come at once; readings may wait for the dictionaries."""
        text, kind, language = self.search.typed_text, chosen_kind(self.kind), chosen_language(self.language)
        if rows := as_list(text):
            self.search.clear()
            self.show_list().read_pasted(rows, kind, language)
            return
        self._found, self._when_answered, self._picked = {}, None, None

        def find_records(desk: Desk) -> tuple[list[Name], list[Answer]]:
            return (names := names_in(text, kind)), desk.readings.look_up_records(names, kind)

        def find_readings(desk: Desk) -> tuple[list[Name], list[Answer]]:
            return (names := names_in(text, kind)), desk.readings.look_up_readings(names, language)

        for topic, work, lane in (
            ("records", find_records, Lane.SEARCH),
            ("readings", find_readings, Lane.READINGS),
        ):
            self._context.tasks.look_up(self, topic, work, partial(self._arrived, topic), lane)

    def _arrived(self, topic: str, found: tuple[list[Name], list[Answer]]) -> None:
        names, self._found[topic] = found
        was_moved = self._picked is not None and self.list.current != self._picked
        answers = [*self._found.get("records", ()), *self._found.get("readings", ())]
        self.list.show_answers(names, answers, self.list.current if was_moved else None)
        self._picked = self.list.current
        if len(self._found) == 2 and (waiting := self._when_answered):
            self._when_answered = None
            waiting()

    def _describe(self) -> None:
        answer = self.list.current
        if answer and answer.candidate:
            self.status.setText(tr("From: ", "出典: ") + sources(answer.candidate))
        else:
            self.status.setText(" / ".join(answer.hit.record.notes[:2]) if answer and answer.hit else "")

    def _with_answer(self, action: Callable[[Answer], object]) -> None:
        """A key pressed straight after typing means the answer to what was typed, not the one still shown."""
        if len(self._found) < 2 and self.search.text():
            self._when_answered = partial(self._with_answer, action)
        elif answer := self.list.current:
            action(answer)

    def _copy(self, text: str) -> None:
        if not text:
            self.status.setText(tr("There is no reading to copy.", "コピーできるヨミがありません。"))
            return
        self._clipboard_text = text
        QGuiApplication.clipboard().setText(text)
        self.status.setText(tr(f"✓ Copied: {text}", f"✓ コピーしました: {text}"))

    def _open(self, answer: Answer) -> None:
        if answer.hit:
            self._context.open_requested.emit(answer.hit.record.id)
            return
        record = replace(editing.blank(answer.name.kind), hdng=answer.heading)
        if candidate := answer.candidate:
            record = take_reading(
                record,
                candidate.reading,
                candidate.name,
                ReadingBasis.GUESS,
                other_reading=candidate.other_reading,
            )
        self._context.draft_requested.emit(record)


def _window(context: Context) -> QuickLookUp:
    window = context.windows.get("look_up")
    if not isinstance(window, QuickLookUp):
        window = context.windows["look_up"] = QuickLookUp(context)
    return window


def show_quick_look_up(context: Context) -> None:
    _window(context).show_search()


def show_name_list(context: Context) -> None:
    _window(context).show_list()
