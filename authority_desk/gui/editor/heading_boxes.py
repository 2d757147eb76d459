"""The boxes from which the access point is built, for whichever kind of record is open."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QLabel, QWidget

from authority_desk.desk import named_parts
from authority_desk.desk.heading_parts import (
    YEAR_BOXES,
    boxes_of,
    inverted,
    is_personal,
    settled_box,
    typed_year,
    with_boxes,
)
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.picker import RecordPicker
from authority_desk.gui.editor.boxes import BOXES, LEADING_ROW, NAME_ROW, QUALIFIER_ROW, RARE_ROW, YEAR_ROW
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.widgets.controls import ShortLabel, button, label
from authority_desk.gui.widgets.fields import LineField, Mark
from authority_desk.gui.widgets.layouts import column, panel, row
from authority_desk.messages import Refusal, tr
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.link_role import LinkRole
from authority_desk.records.record import Record, SeeAlso
from authority_desk.rules import work_headings
from authority_desk.text.scripts import has_japanese, has_kanji

_PERSONAL_ROLES = {
    "surname": Role.SURNAME,
    "given": Role.GIVEN,
    "generation": Role.GENERATION,
    "birth": Role.YEARS,
    "death": Role.YEARS,
    "occupation": Role.OCCUPATION,
    "rank": Role.RANK,
    "fuller_form": Role.FULLER_FORM,
}
_NARROW = 35  # full-width characters
_BOTTOM = Qt.AlignmentFlag.AlignBottom


def shifted(marks: Sequence[Mark], start: int, end: int) -> list[Mark]:
    """The marks that fall on this stretch of a value, for a field that shows only the stretch."""
    return [
        mark._replace(start=max(mark.start - start, 0), end=min(mark.end, end) - start)
        for mark in marks
        if mark.start < end and mark.end > start
    ]


def _form_kind(record: Record) -> Kind:
    return Kind.PERSON if is_personal(record) else record.kind


class _YearField(LineField):
    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("0" * 12), super().sizeHint().height())


class _WrappingRow(QWidget):
    """Two widgets side by side, or one above the other in a narrow pane or with large text."""

    def __init__(self, first: QWidget, second: QWidget) -> None:
        super().__init__()
        self._layout = row(first, second)
        self._layout.setStretch(1, 1)
        self.setLayout(self._layout)

    def resizeEvent(self, event: QResizeEvent) -> None:
        is_narrow = self.width() < self.fontMetrics().horizontalAdvance("字") * _NARROW
        direction = QBoxLayout.Direction
        self._layout.setDirection(direction.TopToBottom if is_narrow else direction.LeftToRight)


class HeadingBoxes(QObject):
    """Its rows are laid out by the heading's form, with the reading among them."""

    def __init__(self, context: Context, draft: Draft, beside_name: QWidget, parent: QWidget) -> None:
        super().__init__(parent)
        self._context, self._draft = context, draft
        self.kind = Kind.PERSON  # whose boxes are shown
        self.boxes: dict[str, LineField] = {}
        self._cells: dict[str, tuple[QFrame, QLabel]] = {}
        # What `boxes_of` gave that has no box, such as the style of the brackets.
        self._unseen: Mapping[str, str] = {}
        # The access point and the DATE that the boxes stand for.
        self._built: tuple[str, str] | None = None
        self.pick_button = button(tr("&Pick…", "ファイルから選ぶ(&P)…"), self._pick, "quiet")
        self.caution = label(role="W", wrap=True)
        self.leading_row = self._row(LEADING_ROW, self.pick_button)
        self.name_row = self._row(NAME_ROW, beside_name)
        self._year_row = self._row(YEAR_ROW)
        self.detail_row = _WrappingRow(self._year_row, self._row(QUALIFIER_ROW))
        self.rare_row = self._row(RARE_ROW)
        for name, box in self.boxes.items():
            box.textEdited.connect(lambda _, name=name: self._box_edited(name))
            box.editingFinished.connect(self._settle)
        self.boxes["surname"].editingFinished.connect(self._divide_name)
        draft.changed.connect(self._show)
        draft.replaced.connect(self.start_afresh)

    def _row(self, shares: Mapping[str, int], beside: QWidget | None = None) -> QWidget:
        layout = row()
        for name, share in shares.items():
            box = LineField("") if share else _YearField("")
            caption = ShortLabel("caption") if share else label(role="caption")
            cell = panel(column(caption, box, spacing=0))
            cell.hide()
            self.boxes[name], self._cells[name] = box, (cell, caption)
            layout.addWidget(cell, share)
        if beside:
            layout.addWidget(beside, 0, _BOTTOM)
        return panel(layout)

    @property
    def name_box(self) -> LineField:
        return self.boxes["surname" if self.kind is Kind.PERSON else "name"]

    @property
    def creator_reading(self) -> str:
        texts = self._texts()
        return settled_box("creator_reading", texts, self.kind) if texts.get("creator") else ""

    @property
    def is_year_unfinished(self) -> bool:
        """Whether a year is being typed, and is not one yet."""
        typed_in = [box for name, box in self.boxes.items() if name in YEAR_BOXES and box.hasFocus()]
        last = [box.text().split()[-1:] for box in typed_in if box.isModified()]
        return any(
            len(year := typed_year(text).text) < 4 or not year[0].isdigit() for each in last for text in each
        )

    def _texts(self) -> dict[str, str]:
        return {
            **self._unseen,
            **{name: self.boxes[name].text() for name in BOXES[self.kind]},
        }

    def _box_edited(self, name: str, record: Record | None = None) -> None:
        draft, texts = self._draft, self._texts()
        if name in YEAR_BOXES:
            caution = typed_year(texts[name]).caution
            self.caution.setText(str(caution or ""))
            self.caution.setVisible(caution is not None)
        edited = with_boxes(record or draft.record, draft.base, texts, name)
        self._built = edited.heading.access_point, edited.date
        draft.edit(edited, None if record else self.boxes[name])

    def _settle(self) -> None:
        """A box that has been left shows what went into the heading: 1930 for S5."""
        texts = self._texts()
        for name, box in self.boxes.items():
            follows_name = name == "family_type" and self.name_box.isModified()
            if name in texts and (box.isModified() or follows_name):
                box.show_text(settled_box(name, texts, self._draft.record.kind))

    def _divide_name(self) -> None:
        """`田中 一郎`, typed or pasted whole into the first box."""
        surname, given = self.boxes["surname"], self.boxes["given"]
        first, comma, rest = inverted(surname.text()).partition(", ")
        if comma and surname.isModified() and not given.text() and has_kanji(first):
            surname.setText(first)
            given.setText(rest)
            self._box_edited("given")

    def _pick(self) -> None:
        record = self._draft.record
        take: Callable[[Record], None]
        if record.is_title:
            title, box, take = tr("The creator", "創作者を選ぶ"), "creator", self._take_creator
        else:
            title, box, take = tr("The parent body", "上部組織を選ぶ"), "parent", self._take_parent
        typed = self.boxes[box].text()
        picker = RecordPicker(
            self._context, self.pick_button, title, tr("Choose", "選ぶ"), take, typed, record.id
        )
        picker.accepted.connect(self.name_box.setFocus)
        picker.open()

    def _take_creator(self, creator: Record) -> None:
        if creator.is_title:
            raise Refusal(
                "A work cannot be a creator. Choose a name.",
                "著作は創作者にできません。個人・家族・団体を選んでください。",
            )
        self.boxes["creator"].setText(work_headings.creator_form(creator.heading))
        self.boxes["creator_reading"].setText(work_headings.creator_reading(creator.heading))
        record = self._draft.record
        if record.heading.name:
            record = replace(record, hdng=work_headings.with_creator(record.heading, creator))
        self._box_edited("creator", record)

    def _take_parent(self, parent: Record) -> None:
        """It takes the place of the parent with whose name this one began."""
        record = self._draft.record
        if parent.id == record.id:
            raise Refusal("That is this record itself.", "編集中のレコード自身は選べません。")
        if parent.kind in (Kind.PERSON, Kind.TITLE):
            raise Refusal("Choose a body as the parent.", "上部組織には団体を選んでください。")
        former = named_parts.linked_parent(record)
        kept = [
            each
            for each in record.see_also
            if each.id != parent.id and not (former and each.heading == former.text)
        ]
        text, name = named_parts.as_parent(parent.heading), self.boxes["name"]
        whole_name = record.heading.name
        name.setText(
            named_parts.without_parent(whole_name, text) if whole_name.startswith(text) else name.text()
        )
        self.boxes["parent"].setText(text)
        link = SeeAlso(parent.hdng, parent.id, LinkRole.PARENT)
        self._box_edited("parent", replace(record, see_also=(*kept, link)))

    def start_afresh(self) -> None:
        self.caution.hide()
        self._show_kind(_form_kind(self._draft.record))
        self._show(None)

    def _show_kind(self, kind: Kind) -> None:
        self.kind, self._built = kind, None
        for name in self._cells.keys() - BOXES[kind].keys():
            self._cells[name][0].hide()
        for name, shown in BOXES[kind].items():
            (cell, caption), box = self._cells[name], self.boxes[name]
            caption.setText(str(shown.caption))
            box.setAccessibleName(str(shown.caption))
            # In a saved record, an example could pass for a value.
            has_example = shown.example and self._draft.base is None
            box.setPlaceholderText(tr(f"e.g. {shown.example}", f"例: {shown.example}") if has_example else "")
            cell.show()
        for shown_row, names in ((self.leading_row, LEADING_ROW), (self._year_row, YEAR_ROW)):
            shown_row.setVisible(not names.keys().isdisjoint(BOXES[kind]))

    def _show(self, typed_in: object) -> None:
        record = self._draft.record
        heading = record.heading
        is_typed_in_box = typed_in in self.boxes.values()
        if _form_kind(record) is not self.kind and not is_typed_in_box:
            self._show_kind(_form_kind(record))
        # The boxes are the truth, even of a heading that is not yet whole, until something else changes it.
        if self._built != (heading.access_point, record.date):
            self._built = heading.access_point, record.date
            texts = boxes_of(record, self._draft.base)
            self.caution.hide()  # it was about what they held
            self._unseen = {name: text for name, text in (texts or {}).items() if name not in self.boxes}
            for name, box in self.boxes.items():
                box.show_text((texts or {}).get(name, ""))
                box.setEnabled(texts is not None)
            self.pick_button.setEnabled(texts is not None)
        elif not is_typed_in_box and heading.creator and heading.reading:
            self.boxes["creator_reading"].show_text(work_headings.split_reading(heading.reading)[0])
        is_foreign = bool(heading.text) and not has_japanese(heading.name)
        has_rare = any(self.boxes[name].text() for name in RARE_ROW)
        self.rare_row.setVisible(self.kind is Kind.PERSON and (is_foreign or has_rare))

    def _spans_of(self, name: str) -> Sequence[tuple[int, int]]:
        heading, text = self._draft.record.heading, self.boxes[name].text().strip()
        if role := _PERSONAL_ROLES.get(name):
            return heading.spans(role)[:1] if text else ()
        start = heading.access_point.find(text) if text else -1
        return [(start, start + len(text))] if start >= 0 else []

    def mark(self, marks: Sequence[Mark]) -> None:
        for name, box in self.boxes.items():
            on_box = (mark for span in self._spans_of(name) for mark in shifted(marks, *span))
            box.mark([mark._replace(start=0, end=0) for mark in on_box])
