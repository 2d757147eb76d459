"""The record as a form."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from authority_desk.desk.citing import unnamed_basis
from authority_desk.desk.heading_parts import typed_year, typed_years_held
from authority_desk.gui.common.context import Context
from authority_desk.gui.editor import field_dialogs, source_dialog
from authority_desk.gui.editor.boxes import PROMPTS
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.editor.heading_form import HeadingForm
from authority_desk.gui.editor.note_edit import NoteEdit
from authority_desk.gui.editor.repeated import LinkRow, NoteRow, RepeatedField, VariantRow
from authority_desk.gui.widgets.controls import button, label, tooltip
from authority_desk.gui.widgets.fields import LineField, Mark, TextField
from authority_desk.gui.widgets.layouts import column, panel, row
from authority_desk.gui.widgets.tab_order import tab_stops
from authority_desk.messages import Message, tr
from authority_desk.records.kind import Kind
from authority_desk.records.wording import kept_lines, line_in_words
from authority_desk.records.years import date_fault
from authority_desk.rules.finding import Finding

_WIDEST = 68  # in full-width characters: longer lines are hard to read
_KEPT = Message("Kept", "保持")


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
        self.heading = HeadingForm(context, draft, self)
        self.singles = {"PLACE": LineField("PLACE"), "DATE": LineField("DATE")}
        self.memo = NoteEdit(tr("Working memo", "メモ"))
        self.memo.setProperty("inEditor", True)
        self.memo.setPlaceholderText(
            tr("For your own work; never exported", "館内用の覚え書き（書き出されません）")
        )
        self._is_reading_passed = False  # the focus has been further down the form
        self._was_refused = False  # a save was, so that nothing is ahead any more
        self._ahead: list[Finding] = []
        add = tr("+ Add", "＋ 追加")
        self.add_sf = button(add, lambda: self.repeated["SF"].add(), "quiet", tr("Add an SF", "SF を追加"))
        self.add_saf = button(
            tr("+ Link…", "＋ リンク…"),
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
            lambda: source_dialog.add_source_note(context, self, draft),
            "quiet",
        )
        self.repeated: dict[str, RepeatedField] = {
            "SF": RepeatedField(draft, "SF", lambda: VariantRow(context, draft), self.add_sf, second_name),
            "SAF": RepeatedField(draft, "SAF", lambda: LinkRow(context, draft), self.add_saf),
            "NOTE": RepeatedField(draft, "NOTE", NoteRow, self.add_note, source, least=1),
        }
        self._others = label(role="muted", wrap=True)
        self.kept = label(role="muted", wrap=True)
        self.kept.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.kept.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        sections = (
            ("HDNG", tr("Access point", "典拠形\nアクセス・\nポイント"), self.heading),
            ("PLACE", "", panel(row(self.singles["PLACE"], label(" DATE", "heading"), self.singles["DATE"]))),
            ("SF", tr("See from", "から見よ参照"), self.repeated["SF"]),
            ("SAF", tr("See also", "からも見よ参照"), self.repeated["SAF"]),
            ("NOTE", tr("Notes", "注記"), self.repeated["NOTE"]),
            (tr("Memo", "メモ"), "", self.memo),
            (str(_KEPT), tr("On import", "取り込んだまま"), self.kept),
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
        self._kept_section = self._sections[str(_KEPT)]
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
        self.memo.textEdited.connect(
            lambda text: draft.edit(replace(draft.record, memo=text.strip()), self.memo)
        )
        self._limit_width()
        draft.is_ahead = self._is_ahead
        draft.changed.connect(self._show)
        draft.replaced.connect(self._start_afresh)
        draft.reviewed.connect(self._mark)
        draft.link_added.connect(self._ask_role)

    def _ask_role(self) -> None:
        last = self.repeated["SAF"].rows[-1]
        if isinstance(last, LinkRow) and self.isVisible():
            last.role.setFocus()

    def _limit_width(self) -> None:
        self.setMaximumWidth(self.fontMetrics().horizontalAdvance("字") * _WIDEST)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._limit_width()

    def _start_afresh(self) -> None:
        self._is_reading_passed = self._was_refused = False

    def _is_ahead(self, finding: Finding) -> bool:
        """Whether it only says that something is missing which the user has not come to, or is still typing."""
        is_unread, is_new = finding.code == "yomi.missing", self._draft.base is None
        if self._was_refused or not self.isVisible():
            return False
        if is_unread and finding.field == "SF":
            rows = self.repeated["SF"].filled_rows[finding.number : finding.number + 1]
            return any(each.is_being_typed for each in rows if isinstance(each, VariantRow))
        if is_unread and finding.field == "HDNG":
            return is_new and not self._is_reading_passed
        if finding.code == "note.source-missing":  # the save will ask for it
            return unnamed_basis(self._draft.record, self._draft.base) is not None
        if not finding.value:
            return is_new
        return finding.field in ("HDNG", "DATE") and self.heading.parts.is_year_unfinished

    def follow_focus(self) -> None:
        stops, focused = list(tab_stops(self)), self.window().focusWidget()
        if focused in stops and self.heading.reading in stops and self._draft.record.hdng:
            self._is_reading_passed |= stops.index(focused) > stops.index(self.heading.reading)
        if self._ahead != list(filter(self._is_ahead, self._draft.review.findings)):
            self._draft.reviewed.emit()

    def show_all_findings(self) -> None:
        self._was_refused = True
        self._draft.reviewed.emit()

    def _settle_date(self) -> None:
        """Years typed in an era become Western."""
        record, base = self._draft.record, self._draft.base
        western = "-".join(typed_year(year).text for year in record.date.split("-", 1))
        if record.kind is Kind.CONFERENCE:
            western = ";".join(typed_years_held(record.date))
        was_typed = base is None or base.date != record.date
        if was_typed and date_fault(record.date, record.kind) and not date_fault(western, record.kind):
            self._draft.edit(replace(record, date=western))

    def _show(self, typed_in: object) -> None:
        record = self._draft.record
        for (tag, field), prompt in zip(self.singles.items(), PROMPTS[record.kind], strict=True):
            field.setPlaceholderText(str(prompt))
            if typed_in is not field:
                field.show_text("".join(record.values(tag)))
        if typed_in is not self.memo:
            self.memo.show_text(record.memo)
        for widget in self._sections["PLACE"]:
            widget.setVisible(not record.is_title or bool(record.place or record.date))
        others = [line_in_words(f"IDENT:{identifier}") for identifier in record.identifiers]
        others += (f"{extra.tag}:{extra.value}" for extra in record.extras if extra.format == "text")
        self._others.setText("\n".join(others))
        self._others.setVisible(bool(others))
        self.kept.setText("\n".join(kept_lines(record)))
        self.kept.setToolTip(tooltip(self.kept.text()))  # a long URL does not wrap
        for widget in self._kept_section:
            widget.setVisible(bool(self.kept.text()))

    def _mark(self) -> None:
        record = self._draft.record
        self._ahead = list(filter(self._is_ahead, self._draft.review.findings))
        findings = [finding for finding in self._draft.review.findings if finding not in self._ahead]
        self.memo.mark(marks_on(findings, "MEMO", 0, record.memo))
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
        field: QWidget | None = {**self.singles, "MEMO": self.memo}.get(finding.field)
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
