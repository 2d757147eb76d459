"""The record as a form."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from authority_desk.desk.heading_parts import typed_year
from authority_desk.gui.common.context import Context
from authority_desk.gui.editor import field_dialogs
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.editor.heading_form import HeadingForm
from authority_desk.gui.editor.repeated import LinkRow, NoteRow, RepeatedField, VariantRow
from authority_desk.gui.widgets.controls import button, label
from authority_desk.gui.widgets.fields import LineField, Mark, TextField
from authority_desk.gui.widgets.layouts import column, panel, row
from authority_desk.messages import tr
from authority_desk.records.years import date_fault
from authority_desk.rules.finding import Finding


def marks_on(findings: Sequence[Finding], tag: str, number: int, value: str) -> list[Mark]:
    """A finding on a value that has been edited since is left out."""
    return [
        Mark(*finding.span, finding.level.value, str(finding.message))
        for finding in findings
        if (finding.field, finding.number, finding.value) == (tag, number, value)
    ]


class RecordForm(QWidget):
    def __init__(self, context: Context, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        self.heading = HeadingForm(context, draft)
        self.singles = {
            "PLACE": LineField("PLACE", tr("No finer than the municipality", "市区町村まで")),
            "DATE": LineField("DATE", tr("Years only", "年まで")),
        }
        add = tr("+ Add", "＋ 追加")
        self.add_sf = button(add, lambda: self.repeated["SF"].add(), "quiet", tr("Add an SF", "SF を追加"))
        self.add_saf = button(
            tr("+ Link a record…", "＋ レコードを選んでリンク…"),
            lambda: field_dialogs.pick_see_also(context, self, draft),
            "quiet",
        )
        self.add_note = button(
            add, lambda: self.repeated["NOTE"].add(), "quiet", tr("Add a NOTE", "NOTE を追加")
        )
        second_name = button(
            tr("Add a second name…", "別の名称を加える…"),
            lambda: field_dialogs.add_second_name(context, self, draft),
            "quiet",
        )
        source = button(
            tr("Cite a source…", "情報源の注記を作る…"),
            lambda: field_dialogs.add_source_note(self, draft),
            "quiet",
        )
        self.repeated: dict[str, RepeatedField] = {
            "SF": RepeatedField(draft, "SF", lambda: VariantRow(context, draft), self.add_sf, second_name),
            "SAF": RepeatedField(draft, "SAF", lambda: LinkRow(context), self.add_saf),
            "NOTE": RepeatedField(draft, "NOTE", NoteRow, self.add_note, source, least=1),
        }
        self._others = label(role="muted", wrap=True)
        sections = (
            ("HDNG", tr("Access point", "典拠形\nアクセス・\nポイント"), self.heading),
            ("PLACE", "", panel(row(self.singles["PLACE"], label(" DATE", "heading"), self.singles["DATE"]))),
            ("SF", tr("See from", "から見よ参照"), self.repeated["SF"]),
            ("SAF", tr("See also", "からも見よ参照"), self.repeated["SAF"]),
            ("NOTE", tr("Notes", "注記"), self.repeated["NOTE"]),
        )
        grid = QGridLayout(self)
        grid.setContentsMargins(2, 8, 6, 8)
        grid.setHorizontalSpacing(10)
        grid.setVerticalSpacing(10)
        self._sections = {}
        for place, (tag, meaning, content) in enumerate(sections):
            caption = panel(
                column(label(tag, "heading"), *[label(meaning, "caption")] * bool(meaning), spacing=0)
            )
            grid.addWidget(
                caption, place, 0, Qt.AlignmentFlag.AlignTop if meaning else Qt.AlignmentFlag.AlignVCenter
            )
            grid.addWidget(content, place, 1, Qt.AlignmentFlag.AlignTop)
            self._sections[tag] = (caption, content)
        grid.addWidget(self._others, len(sections), 1)
        grid.setRowStretch(len(sections) + 1, 1)
        grid.setColumnStretch(1, 1)
        for field in self.findChildren(LineField):
            field.setProperty("inEditor", True)
        for tag, field in self.singles.items():
            field.textEdited.connect(
                lambda text, tag=tag, field=field: draft.edit(
                    draft.record.with_values(tag, (text.strip(),)), field
                )
            )
        self.singles["DATE"].editingFinished.connect(self._settle_date)
        draft.changed.connect(self._show)
        draft.reviewed.connect(self._mark)

    def _settle_date(self) -> None:
        """Years typed in an era become Western."""
        record, base = self._draft.record, self._draft.base
        western = "-".join(typed_year(year).text for year in record.date.split("-", 1))
        was_typed = base is None or base.date != record.date
        if was_typed and date_fault(record.date, record.kind) and not date_fault(western, record.kind):
            self._draft.edit(replace(record, date=western))

    def _show(self, typed_in: object) -> None:
        record = self._draft.record
        for tag, field in self.singles.items():
            if typed_in is not field:
                field.show_text("".join(record.values(tag)))
        for widget in self._sections["PLACE"]:
            widget.setVisible(not record.is_title or bool(record.place or record.date))
        others = [f"IDENT:{identifier}" for identifier in record.identifiers]
        others += (f"{extra.tag}:{extra.value}" for extra in record.extras if extra.format == "text")
        self._others.setText("\n".join(others))

    def _mark(self) -> None:
        record, findings = self._draft.record, self._draft.review.findings
        unread = [finding for finding in findings if finding.code == "yomi.missing"]
        others = [finding for finding in findings if finding.code != "yomi.missing"]
        self.heading.mark(*(marks_on(some, "HDNG", 0, record.hdng) for some in (others, unread)))
        for tag, field in self.singles.items():
            field.mark(marks_on(findings, tag, 0, "".join(record.values(tag))))
        for tag, repeated in self.repeated.items():
            for each in repeated.rows:
                number = repeated.filled_rows.index(each) if each.value else 0
                each.mark(marks_on(findings, tag, number, each.value))

    def go_to(self, finding: Finding) -> bool:
        """Put the cursor on what the finding marks. False if the form does not show that field."""
        field: QWidget | None = self.singles.get(finding.field)
        if finding.code.startswith("yomi.") and finding.field == "HDNG":
            self.heading.reading.setFocus()
            return True
        if finding.field == "HDNG":
            field = self.heading.whole if finding.value else self.heading.first_box
        elif repeated := self.repeated.get(finding.field):
            if not finding.value or finding.number >= len(repeated.filled_rows):
                repeated.add()
                return True
            field = repeated.filled_rows[finding.number].field
        if field is None:
            return False
        field.setFocus()
        if isinstance(field, LineField | TextField):
            field.select_span(*finding.span)
        return True
