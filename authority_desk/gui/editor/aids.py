"""Small dialogs that write a field the manual's way: a SAF, a second name, a source, a corrected HDNG."""

from collections.abc import Callable
from datetime import date

from PySide6.QtWidgets import QCheckBox, QComboBox, QLabel, QLineEdit, QRadioButton, QWidget

from authority_desk.desk.heading_parts import typed_name, typed_reading, typed_year
from authority_desk.desk.yomi import candidates_for
from authority_desk.gui.context import Context
from authority_desk.gui.dialogs import Sheet
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.picker import RecordPicker
from authority_desk.gui.tasks import Lane
from authority_desk.gui.widgets import button, load_form, part
from authority_desk.messages import Refusal, tr
from authority_desk.readings.candidates import Candidate
from authority_desk.records.heading import parse_heading, with_readings
from authority_desk.records.record import Record, SeeAlso
from authority_desk.records.tagged import typed_heading
from authority_desk.rules.notes import correction_note, second_name_note, source_note
from authority_desk.store.peers import named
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


def add_second_name(
    context: Context, parent: QWidget, draft: Draft, typed: str = "", *, as_see_also: bool = False
) -> None:
    form = load_form("second_name")
    name, reading = part(form, QLineEdit, "name"), part(form, QLineEdit, "reading")
    relation, see_also = part(form, QComboBox, "relation"), part(form, QRadioButton, "seeAlso")
    relation.addItems(["", "本名", "筆名", "旧姓", "号", "旧称"])
    see_also.setChecked(as_see_also)

    def offer(candidates: list[Candidate]) -> None:
        first = candidates[0].reading if candidates else ""
        reading.setPlaceholderText(first and tr(f"Perhaps {first}", f"候補: {first}"))

    def look_up(text: str) -> None:
        heading = parse_heading(typed_name(text), draft.record.kind)
        context.tasks.look_up(
            form, "yomi", lambda store: candidates_for(store, heading, top=1), offer, Lane.READINGS
        )

    def confirm() -> None:
        record = draft.record
        heading = parse_heading(typed_name(typed_heading(name.text())), record.kind)
        if not heading.text:
            raise Refusal("Type the other name.", "別の名称を入力してください。")
        in_note = part(form, QRadioButton, "note").isChecked()
        if in_note or relation.currentText().strip():
            record = record.adding("NOTE", second_name_note(heading.access_point, relation.currentText()))
        text = with_readings(heading.access_point, typed_reading(reading.text(), heading) or heading.reading)
        same = [other for other in named(context.store, heading.name) if other.id != record.id]
        equal = [other for other in same if other.heading.identity == heading.identity]
        if see_also.isChecked() and len(equal) == 1:
            record = record.adding("SAF", equal[0].link_form)
        elif not in_note:
            if needs_reading(heading.name) and "||" not in text:
                raise Refusal("A reference in kanji needs its reading.", "漢字の参照形にはヨミが必要です。")
            record = (
                record.adding("SAF", str(SeeAlso(text)))
                if see_also.isChecked()
                else record.adding("SF", text)
            )
        draft.edit(record)

    name.textChanged.connect(look_up)
    name.setText(typed)
    Sheet(parent, tr("Add a second name", "別の名称を加える"), form, tr("Add", "追加"), confirm).open()
    name.setFocus()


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
    Sheet(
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
    sheet = Sheet(parent, tr("The HDNG changes", "HDNG の修正"), form, tr("Save", "保存"))
    sheet.accepted.connect(confirm)
    sheet.rejected.connect(cancelled)
    sheet.open()
    source.setFocus()
