"""Small dialogs that write a field the manual's way: a SAF, a second name, a source, a corrected HDNG."""

from collections.abc import Callable
from datetime import date
from functools import reduce
from typing import Literal

from PySide6.QtWidgets import QCheckBox, QComboBox, QLabel, QLineEdit, QRadioButton, QWidget

from authority_desk.desk.heading_parts import typed_name, typed_year
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.picker import RecordPicker
from authority_desk.gui.common.task_dialog import TaskDialog
from authority_desk.gui.common.tasks import Lane
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.widgets.controls import button
from authority_desk.gui.widgets.dialogs import Dialog
from authority_desk.gui.widgets.fields import commit_composition
from authority_desk.gui.widgets.forms import load_form, part
from authority_desk.messages import Refusal, tr
from authority_desk.readings.candidates import Candidate
from authority_desk.records.heading import parse_heading
from authority_desk.records.record import Record
from authority_desk.rules.source_notes import correction_note, source_note
from authority_desk.text.scripts import needs_reading


def pick_see_also(context: Context, parent: QWidget, draft: Draft) -> None:
    def picked(other: Record) -> None:
        if other.id == draft.record.id:
            raise Refusal("That is this record itself.", "編集中のレコード自身は選べません。")
        if other.is_title != draft.record.is_title:
            raise Refusal(
                "A name and a uniform title cannot be linked.", "著者名と統一書名はリンクできません。"
            )
        if all(see_also.id != other.id for see_also in draft.record.see_also):
            draft.edit(draft.record.adding("SAF", other.link_form))

    def add_unlinked() -> None:
        picker.reject()
        add_second_name(context, parent, draft, picker.search.text(), as_see_also=True)

    picker = RecordPicker(
        context,
        parent,
        tr("Link a record (SAF)", "からも見よ参照のリンク先"),
        tr("Link", "リンク"),
        picked,
        besides=draft.record.id,
    )
    picker.buttons.insertWidget(
        0, button(tr("It has no record yet…", "レコードがまだない名称…"), add_unlinked)
    )
    picker.open()


class SecondNameDialog(TaskDialog):
    def __init__(
        self, context: Context, parent: QWidget, draft: Draft, typed: str, as_see_also: bool
    ) -> None:
        self._context, self._draft = context, draft
        self._form = form = load_form("second_name")
        super().__init__(parent, tr("Add a second name", "別の名称を加える"), form, tr("Add", "追加"))
        self._name, self._reading = part(form, QLineEdit, "name"), part(form, QLineEdit, "reading")
        self._relation = part(form, QComboBox, "relation")
        self._relation.addItems(["", "本名", "筆名", "旧姓", "号", "旧称"])
        part(form, QRadioButton, "seeAlso").setChecked(as_see_also)
        self._name.textChanged.connect(self._look_up)
        self._name.setText(typed)
        self._name.setFocus()

    def _look_up(self, text: str) -> None:
        heading = parse_heading(typed_name(text), self._draft.record.kind)
        self._context.tasks.look_up(
            self, "yomi", lambda desk: desk.readings.for_heading(heading, top=1), self._offer, Lane.READINGS
        )

    def _offer(self, candidates: list[Candidate]) -> None:
        first = candidates[0].reading if candidates else ""
        self._reading.setPlaceholderText(first and tr(f"Perhaps {first}", f"候補: {first}"))

    @property
    def _tag(self) -> Literal["SF", "SAF", "NOTE"]:
        if part(self._form, QRadioButton, "note").isChecked():
            return "NOTE"
        return "SAF" if part(self._form, QRadioButton, "seeAlso").isChecked() else "SF"

    def accept(self) -> None:
        commit_composition(self)
        draft = self._draft
        typed = draft.record, self._name.text(), self._reading.text(), self._relation.currentText(), self._tag

        def add(fields: list[tuple[str, str]]) -> None:
            draft.edit(reduce(lambda record, field: record.adding(*field), fields, draft.record))

        self.carry_out(
            self._context.tasks,
            lambda desk, _: desk.records.fields_for_second_name(*typed),
            add,
            Lane.FOREGROUND,
            is_quick=True,
        )


def add_second_name(
    context: Context, parent: QWidget, draft: Draft, typed: str = "", *, as_see_also: bool = False
) -> None:
    SecondNameDialog(context, parent, draft, typed, as_see_also).open()


def add_source_note(parent: QWidget, draft: Draft) -> None:
    form = load_form("source_note")
    title, publisher, year = (part(form, QLineEdit, name) for name in ("title", "publisher", "year"))
    place = part(form, QComboBox, "place")
    place.addItems(["", "奥付", "標題紙", "表紙", "背", "著者紹介", "まえがき", "あとがき"])

    def note() -> str:
        return source_note(title.text(), publisher.text(), typed_year(year.text()).text, place.currentText())

    def confirm() -> None:
        if not title.text().strip():
            raise Refusal("Type the title of the source.", "書名・資料名を入力してください。")
        draft.edit(draft.record.adding("NOTE", note()))

    for changed in (title.textChanged, publisher.textChanged, year.textChanged, place.currentTextChanged):
        changed.connect(lambda: part(form, QLabel, "preview").setText(note()))
    Dialog(
        parent, tr("Cite a source", "情報源の注記"), form, tr("Add the NOTE", "NOTE に追加"), confirm
    ).open()
    title.setFocus()


def offer_to_keep_old_heading(
    parent: QWidget,
    record: Record,
    old: str,
    chosen: Callable[[Record], object],
    cancelled: Callable[[], object],
) -> None:
    form = load_form("heading_change")
    keep, write = part(form, QCheckBox, "keepOld"), part(form, QCheckBox, "writeNote")
    source, preview = part(form, QLineEdit, "source"), part(form, QLabel, "preview")
    part(form, QLabel, "change").setText(f"{old}\n→ {record.hdng}")
    before, after = parse_heading(old, record.kind), record.heading
    # A form that lacked only its years, or was faulty, is not worth a reference.
    is_sound = not before.fault and bool(before.reading or not needs_reading(before.name))
    keep.setChecked(is_sound and (before.name, before.reading) != (after.name, after.reading))

    def note() -> str:
        return correction_note(old, record.hdng, source.text(), date.today()) if write.isChecked() else ""

    def confirm() -> None:
        result = record.adding("SF", old) if keep.isChecked() else record
        chosen(result.adding("NOTE", note()) if write.isChecked() else result)

    for changed in (source.textChanged, write.toggled):
        changed.connect(lambda: preview.setText(note()))
    preview.setText(note())
    dialog = Dialog(parent, tr("The HDNG changes", "HDNG の修正"), form, tr("Save", "保存"))
    dialog.accepted.connect(confirm)
    dialog.rejected.connect(cancelled)
    dialog.open()
    source.setFocus()
