"""The quick look-up: a small window to keep beside the cataloguing client."""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QGuiApplication
from PySide6.QtWidgets import QCheckBox, QWidget

from authority_desk.desk import editing
from authority_desk.desk.api import Desk
from authority_desk.desk.look_up import LONGEST, Answer, Name, names_in
from authority_desk.desk.yomi import take_reading
from authority_desk.gui.common.candidates import sources
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.tasks import Lane
from authority_desk.gui.lookup.answers import AnswerList
from authority_desk.gui.widgets.controls import ShortLabel, button, choice_box, on_entering, on_key
from authority_desk.gui.widgets.fields import LineField
from authority_desk.gui.widgets.layouts import STRETCH, column, row
from authority_desk.messages import tr
from authority_desk.records.kind import Kind
from authority_desk.rules.source_notes import ReadingBasis

_CLIPBOARD_MILLISECONDS = 400


class QuickLookUp(QWidget):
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
            tr("A name, or a statement of responsibility", "名前、または責任表示を入力・貼り付け"),
        )
        self.search.setProperty("role", "search")
        self.search.setMaxLength(LONGEST)
        kinds = {kind.value: kind.label for kind in Kind if kind is not Kind.UNTYPED}
        self.kind = choice_box(tr("Kind", "種別"), {"": tr("Any kind", "自動"), **kinds})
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
        self.setLayout(column(row(self.search, self.kind), self.list, self.status, tools, options, margin=8))
        self.resize(540, 440)
        self.restoreGeometry(QByteArray.fromBase64(context.settings.get("layout.look_up", "").encode()))
        self._connect()

    def _connect(self) -> None:
        for keys in ("F2", "F3", "F4"):
            on_key(self, keys, self.buttons[keys].click)
        on_key(self, "Esc", lambda: self.search.clear() if self.search.text() else self.close())
        for keys in ("Ctrl+F", "Ctrl+L"):
            on_key(self, keys, self.come_forward)
        self.search.returnPressed.connect(self.buttons["Enter"].click)
        on_entering(self.list, self.buttons["Enter"].click)
        self.search.down.connect(lambda: self.list.move_by(1))
        self.search.up.connect(lambda: self.list.move_by(-1))
        self.list.currentItemChanged.connect(self._describe)
        for changed in (self.search.typing, self.kind.currentIndexChanged, self._context.data_changed):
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
        self.search.setFocus()
        self.search.selectAll()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._context.settings.set("layout.look_up", bytes(self.saveGeometry().toBase64().data()).decode())

    def _follow_clipboard(self) -> None:
        if self.follow.isChecked() and self.isVisible():
            text = QGuiApplication.clipboard().text()
            if text != self._clipboard_text and 0 < len(text.strip()) <= LONGEST:
                self._clipboard_text = text
                self.search.setText(" ; ".join(filter(None, map(str.strip, text.splitlines()))))

    def _ask(self) -> None:
        """Records come at once; readings may wait for the dictionaries."""
        text, kind = (
            self.search.typed_text,
            Kind(self.kind.currentData()) if self.kind.currentData() else None,
        )
        self._found, self._when_answered, self._picked = {}, None, None

        def find_records(desk: Desk) -> tuple[list[Name], list[Answer]]:
            return (names := names_in(text, kind)), desk.readings.look_up_records(names, kind)

        def find_readings(desk: Desk) -> tuple[list[Name], list[Answer]]:
            return (names := names_in(text, kind)), desk.readings.look_up_readings(names)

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
            record = take_reading(record, candidate.reading, candidate.name, ReadingBasis.GUESS)
        self._context.draft_requested.emit(record)


def show_quick_look_up(context: Context) -> None:
    window = context.windows.get("look_up")
    if not isinstance(window, QuickLookUp):
        window = context.windows["look_up"] = QuickLookUp(context)
    window.come_forward()
