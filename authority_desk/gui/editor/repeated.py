"""The fields that repeat: a row for each SF, SAF and NOTE."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QMenu, QSizePolicy, QWidget

from authority_desk.desk.heading_parts import typed_name, typed_reading
from authority_desk.desk.named_parts import with_family_type
from authority_desk.gui.common.candidates import confidence
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.tasks import Lane
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.editor.heading_boxes import shifted
from authority_desk.gui.editor.note_edit import NoteEdit
from authority_desk.gui.widgets.controls import (
    button,
    choice_box,
    fill_choices,
    label,
    literal,
    restyle,
    tooltip,
)
from authority_desk.gui.widgets.fields import LineField, Mark, TextInput
from authority_desk.gui.widgets.layouts import STRETCH, column, discard, row
from authority_desk.gui.widgets.theme import LEVEL_SIGNS
from authority_desk.messages import tr
from authority_desk.readings.candidates import Candidate
from authority_desk.records.heading import parse_heading
from authority_desk.records.kind import Kind
from authority_desk.records.link_role import LinkRole
from authority_desk.records.record import Record, SeeAlso
from authority_desk.records.tagged import typed_heading
from authority_desk.rules.link_roles import roles_to_offer


class ValueRow(QWidget):
    """One value. It reports the exact text that it was given until the user edits it."""

    edited = Signal()

    def __init__(self, tag: str) -> None:
        super().__init__()
        self.value = ""
        self.remove_button = button("×", role="quiet", name=tr(f"Remove this {tag}", f"この {tag} を削除"))

    @property
    def field(self) -> QWidget:
        raise NotImplementedError

    def show_value(self, value: str) -> None:
        raise NotImplementedError

    def mark(self, marks: Sequence[Mark]) -> None:
        raise NotImplementedError

    def _typed(self, value: str) -> None:
        self.value = value
        self.edited.emit()


class NoteRow(ValueRow):
    def __init__(self) -> None:
        super().__init__("NOTE")
        self.text = NoteEdit("NOTE")
        self.text.setProperty("inEditor", True)
        self.text.textEdited.connect(lambda text: self._typed(text.strip()))
        self.setLayout(row(self.text, self.remove_button, spacing=2))

    @property
    def field(self) -> TextInput:
        return self.text

    def show_value(self, value: str) -> None:
        self.text.show_text(value)

    def mark(self, marks: Sequence[Mark]) -> None:
        text = self.text.text()
        indent = len(text) - len(text.lstrip())
        self.text.mark([mark._replace(start=mark.start + indent, end=mark.end + indent) for mark in marks])


class VariantRow(ValueRow):
    def __init__(self, context: Context, draft: Draft) -> None:
        super().__init__("SF")
        self._context, self._draft = context, draft
        self._was_empty = True  # when it was last shown: what it holds now is being typed afresh
        self.name = LineField("SF", tr("Other form", "別の形"))
        self.reading = LineField(tr("Reading of the SF", "SF のヨミ"), tr("Reading", "ヨミ"))
        self.suggest_button = button("▼", self._suggest, "quiet", tr("Suggest readings", "ヨミの候補"))
        for field in (self.name, self.reading):
            field.setProperty("inEditor", True)
            field.textEdited.connect(self._rebuild)
            field.editingFinished.connect(lambda: self.show_value(self.value))
        self.setLayout(row(self.name, self.reading, self.suggest_button, self.remove_button, spacing=2))

    @property
    def field(self) -> TextInput:
        return self.name

    @property
    def is_being_typed(self) -> bool:
        return self.name.isModified() and (self.name.hasFocus() or self.reading.hasFocus())

    def _rebuild(self) -> None:
        kind = self._draft.record.kind
        name = typed_heading(self.name.text())
        name = typed_name(name) if parse_heading(name, kind).personal else name
        if self._was_empty:
            name = with_family_type(self._draft.record, name)
        first, *others = typed_heading(self.reading.text()).split("||")
        readings = "||".join((typed_reading(first, parse_heading(name, kind)), *others))
        self._typed(f"{name}||{readings}" if readings else name)

    def show_value(self, value: str) -> None:
        name, _, readings = value.partition("||")
        self._was_empty = not value
        self.name.show_text(name)
        self.reading.show_text(readings)

    def mark(self, marks: Sequence[Mark]) -> None:
        end = len(self.value.partition("||")[0])
        on_reading = shifted(marks, end + 2, len(self.value))
        self.name.mark(shifted(marks, 0, end) if on_reading else marks)
        self.reading.mark(on_reading)

    def _suggest(self) -> None:
        heading = parse_heading(self.value, self._draft.record.kind)
        self._context.tasks.look_up(
            self, "yomi", lambda desk: desk.readings.for_heading(heading), self._offer, Lane.READINGS
        )

    def _offer(self, candidates: list[Candidate]) -> None:
        menu = QMenu(self)
        menu.aboutToHide.connect(menu.deleteLater)
        for candidate in candidates:
            action = menu.addAction(literal(f"{candidate.reading}\t{confidence(candidate)}"))
            action.triggered.connect(lambda _=False, reading=candidate.reading: self._take(reading))
        if candidates:
            menu.popup(self.reading.mapToGlobal(self.reading.rect().bottomLeft()))

    def _take(self, reading: str) -> None:
        self.reading.setText(reading)
        self._rebuild()


class LinkRow(ValueRow):
    def __init__(self, context: Context, draft: Draft) -> None:
        super().__init__("SAF")
        self._shown, self._other_kind = "", Kind.UNTYPED
        self._context, self._draft = context, draft
        self.role = choice_box(tr("What it is to this record", "このレコードから見た関係"), {})
        self.role.setToolTip(self.role.accessibleName())
        self.role.activated.connect(self._choose_role)
        self.follow_button = button("", self._follow, "link")
        self.follow_button.setCursor(Qt.CursorShape.PointingHandCursor)
        self.follow_button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._sign, self._id = label(), label(role="muted")
        layout = row(self.role, self._sign, self.follow_button, self._id, self.remove_button, spacing=2)
        layout.setStretch(2, 1)
        self.setLayout(layout)

    @property
    def field(self) -> QWidget:
        return self.follow_button

    def show_value(self, value: str) -> None:
        """A SAF with an ID is shown as linked, until the file says that it has no such record."""
        record_id = SeeAlso.parse(value).id
        if value != self._shown:
            self._shown, self._other_kind = value, Kind.UNTYPED
            self._show_link(value, bool(record_id))
        self._offer_roles()
        if record_id:
            self._context.tasks.look_up(
                self, "link", lambda desk: desk.records.follow(record_id), partial(self._show_target, value)
            )

    def _offer_roles(self) -> None:
        record = self._draft.record
        role = record.see_also[self._number].role
        offered = roles_to_offer(record.kind, self._other_kind, role)
        choices = {"": tr("Related", "関係の指定なし")} | {each.value: str(each.label) for each in offered}
        fill_choices(self.role, choices, role or "")

    def _show_target(self, value: str, target: Record | None) -> None:
        self._show_link(value, target is not None)
        if target and target.kind is not self._other_kind and value == self._shown:
            self._other_kind = target.kind
            if value in self._draft.record.values("SAF"):
                self._offer_roles()

    @property
    def _number(self) -> int:
        return self._draft.record.values("SAF").index(self.value)

    def _choose_role(self) -> None:
        chosen = self.role.currentData()
        self._draft.edit(self._draft.record.with_role(self._number, LinkRole(chosen) if chosen else None))

    def _show_link(self, value: str, is_linked: bool) -> None:
        if value != self._shown:
            return
        heading, record_id = SeeAlso.parse(value)[:2]
        self.follow_button.setText(literal(f"⇄ {heading}" if is_linked else heading))
        self._id.setText(record_id if is_linked else f"{record_id} {tr('not linked', '未リンク')}".strip())

    def mark(self, marks: Sequence[Mark]) -> None:
        level = next((level for level in "EWN" if any(mark.level == level for mark in marks)), "")
        self._sign.setText(LEVEL_SIGNS.get(level, ""))
        restyle(self._sign, "role", level)
        self.follow_button.setToolTip(tooltip("\n".join([self.value, *(mark.message for mark in marks)])))

    def _follow(self) -> None:
        """An unlinked SAF leads to a new record of that heading, which links up when it is saved."""
        see_also = SeeAlso.parse(self.value)

        def go_to(target: Record | None) -> None:
            if target:
                self._context.open_requested.emit(target.id)
            else:
                self._context.name_requested.emit(see_also.heading)

        self._context.tasks.fetch(self, "follow", lambda desk: desk.records.follow(see_also.id), go_to)


class RepeatedField(QWidget):
    """A row that is still empty is no value yet, so rows and values are matched by skipping those."""

    def __init__(
        self, draft: Draft, tag: str, make_row: Callable[[], ValueRow], *adders: QWidget, least: int = 0
    ) -> None:
        super().__init__()
        self.rows: list[ValueRow] = []
        self._draft, self._tag, self._make_row, self._least = draft, tag, make_row, least
        self._adders = adders
        self._layout = column(spacing=3)
        self.adders = row(*adders, STRETCH, spacing=2)
        self.setLayout(column(self._layout, self.adders, spacing=1))
        draft.changed.connect(self._show)

    @property
    def filled_rows(self) -> list[ValueRow]:
        return [each for each in self.rows if each.value]

    def add(self) -> None:
        empty = next((each for each in self.rows if not each.value), None) or self._append()
        empty.show()
        empty.field.setFocus()

    def _append(self) -> ValueRow:
        made = self._make_row()
        made.edited.connect(lambda: self._publish(made))
        made.remove_button.clicked.connect(lambda: self._remove(made))
        self._layout.addWidget(made)
        self.rows.append(made)
        return made

    def _remove(self, gone: ValueRow) -> None:
        self._adders[0].setFocus()
        self.rows.remove(gone)
        discard(gone)
        self._publish(None)

    def _publish(self, typed_in: ValueRow | None) -> None:
        values = tuple(each.value for each in self.filled_rows)
        self._draft.edit(self._draft.record.with_values(self._tag, values), typed_in)

    def _show(self, typed_in: object) -> None:
        values = self._draft.record.values(self._tag)
        if typed_in is not None and values == tuple(each.value for each in self.filled_rows):
            return
        wanted = [*values, *[""] * (self._least - len(values))]
        while len(self.rows) > len(wanted):
            discard(self.rows.pop())
        while len(self.rows) < len(wanted):
            self._append()
        for each, value in zip(self.rows, wanted, strict=True):
            each.value = value
            each.show_value(value)
