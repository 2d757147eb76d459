"""The boxes from which the HDNG is built, its reading, and the whole HDNG beneath them."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from authority_desk.desk.heading_parts import (
    boxes_of,
    inverted,
    is_personal,
    typed_reading,
    typed_year,
    with_boxes,
)
from authority_desk.gui.common.context import Context
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.editor.suggestions import ReadingSuggestions
from authority_desk.gui.widgets.controls import label
from authority_desk.gui.widgets.fields import LineField, Mark
from authority_desk.gui.widgets.layouts import captioned, column, panel, row
from authority_desk.messages import Message, tr
from authority_desk.records.layout import Role
from authority_desk.records.tagged import typed_heading
from authority_desk.text.scripts import has_japanese, has_kanji

# Each box's caption, its share of the row, and the part of the heading that it shows.
_BOXES = {
    "surname": (Message("Surname, or whole name", "姓（分けない名称は全体）"), 3, Role.SURNAME),
    "given": (Message("Given name", "名"), 3, Role.GIVEN),
    "generation": (Message("Generation", "世系"), 1, Role.GENERATION),
    "creator": (Message("Creator, if any", "著者（あれば）"), 2, Role.CREATOR),
    "name": (Message("Name or title", "名称・タイトル"), 3, Role.NAME),
    "birth": (Message("Born", "生年（和暦も可）"), 2, Role.YEARS),
    "death": (Message("Died", "没年"), 2, Role.YEARS),
    "occupation": (Message("Occupation (for namesakes)", "職業・専攻（同名の区別用）"), 3, Role.OCCUPATION),
    "rank": (Message("Title of rank", "称号"), 1, Role.RANK),
    "fuller_form": (Message("Fuller form", "展開形"), 1, Role.FULLER_FORM),
    "qualifier": (Message("Qualifier", "識別要素"), 1, Role.QUALIFIER),
    "second_qualifier": (Message("Second qualifier", "2 つ目の識別要素"), 1, None),
}


def shifted(marks: Sequence[Mark], start: int, end: int) -> list[Mark]:
    """The marks that fall on this stretch of a value, for a field that shows only the stretch."""
    return [
        mark._replace(start=max(mark.start - start, 0), end=min(mark.end, end) - start)
        for mark in marks
        if mark.start < end and mark.end > start
    ]


class HeadingForm(QWidget):
    def __init__(self, context: Context, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        self.boxes = {name: LineField(str(caption)) for name, (caption, _, _) in _BOXES.items()}
        self.reading = LineField(tr("Reading", "ヨミ"))
        self.whole = LineField("HDNG")
        self.suggestions = ReadingSuggestions(context, draft)
        self._hint = label(role="W", wrap=True)
        self._cells = {name: captioned(box) for name, box in self.boxes.items()}
        self._rare = self._row("rank", "fuller_form")
        self.setLayout(
            column(
                self._row("surname", "given", "generation", "creator", "name"),
                column(label(tr("Reading", "ヨミ"), "caption"), self.reading, spacing=0),
                self.suggestions,
                self._row("birth", "death", "occupation", "qualifier", "second_qualifier"),
                self._hint,
                self._rare,
                column(label(tr("As recorded", "記録される形"), "caption"), self.whole, spacing=0),
                spacing=4,
            )
        )
        self._hint.hide()
        for name, box in self.boxes.items():
            box.textEdited.connect(lambda _, name=name: self._box_edited(name))
        for name in ("birth", "death"):
            self.boxes[name].editingFinished.connect(lambda name=name: self._settle_year(name))
        self.boxes["surname"].editingFinished.connect(self._divide_name)
        self.reading.textEdited.connect(self._reading_edited)
        self.reading.editingFinished.connect(lambda: self.reading.show_text(draft.record.heading.reading))
        self.whole.textEdited.connect(
            lambda text: draft.edit(replace(draft.record, hdng=typed_heading(text)), self.whole)
        )
        draft.changed.connect(self._show)
        draft.replaced.connect(self._hint.hide)

    def _row(self, *names: str) -> QWidget:
        layout = row()
        for name in names:
            layout.addWidget(self._cells[name], _BOXES[name][1])
        return panel(layout)

    @property
    def first_box(self) -> LineField:
        box = self.boxes["surname" if is_personal(self._draft.record) else "name"]
        return box if box.isEnabled() else self.whole

    def _box_edited(self, name: str) -> None:
        draft = self._draft
        texts = {key: box.text() for key, box in self.boxes.items()}
        if name in ("birth", "death"):
            caution = typed_year(texts[name]).caution
            self._hint.setText(str(caution or ""))
            self._hint.setVisible(caution is not None)
        draft.edit(with_boxes(draft.record, draft.base, texts, name), self.boxes[name])

    def _divide_name(self) -> None:
        """`田中 一郎`, typed or pasted whole into the first box."""
        surname, given = self.boxes["surname"], self.boxes["given"]
        first, comma, rest = inverted(surname.text()).partition(", ")
        if comma and surname.isModified() and not given.text() and has_kanji(first):
            surname.setText(first)
            given.setText(rest)
            self._box_edited("given")

    def _settle_year(self, name: str) -> None:
        self.boxes[name].show_text(typed_year(self.boxes[name].text()).text)

    def _reading_edited(self, text: str) -> None:
        heading = self._draft.record.heading
        hdng = heading.with_reading(typed_reading(text, heading))
        self._draft.edit(replace(self._draft.record, hdng=hdng), self.reading)

    def _show(self, typed_in: object) -> None:
        record = self._draft.record
        if typed_in is not self.whole:
            self.whole.show_text(record.hdng)
        if typed_in is not self.reading:
            self.reading.show_text(record.heading.reading)
        # While the boxes are being typed in they are the truth, even if the heading is not yet whole.
        if typed_in is None or typed_in is self.whole or not self.isVisible():
            texts = boxes_of(record, self._draft.base)
            for name, box in self.boxes.items():
                box.show_text((texts or {}).get(name, ""))
                box.setEnabled(texts is not None)
        personal = is_personal(record)
        for name, cell in self._cells.items():
            for_others = name in ("creator", "name", "qualifier", "second_qualifier")
            cell.setVisible(record.is_title if name == "creator" else personal != for_others)
        foreign = bool(record.hdng) and not has_japanese(record.heading.name)
        self._rare.setVisible(
            personal and (foreign or any(self.boxes[name].text() for name in ("rank", "fuller_form")))
        )

    def mark(self, marks: Sequence[Mark], on_missing_reading: Sequence[Mark]) -> None:
        heading = self._draft.record.heading
        self.whole.mark(marks)
        on_reading = [mark for span in heading.spans(Role.READING) for mark in shifted(marks, *span)]
        self.reading.mark([*on_reading, *(mark._replace(start=0, end=0) for mark in on_missing_reading)])
        for name, box in self.boxes.items():
            role = _BOXES[name][2]
            spans = heading.spans(role)[:1] if role and box.text() else ()
            box.mark([mark._replace(start=0, end=0) for span in spans for mark in shifted(marks, *span)])
