"""The same record as tagged text."""

from dataclasses import replace

from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.editor.form import marks_on
from authority_desk.gui.widgets.fields import TextField
from authority_desk.messages import Refusal, tr
from authority_desk.records.record import Record
from authority_desk.records.tagged import field_lines, parse_record
from authority_desk.rules.finding import Finding


def _edited(record: Record, text: str) -> Record:
    """What the text does not show stays as it is."""
    typed = parse_record(filter(str.strip, text.splitlines()), is_title=record.is_title)
    if typed.id not in ("", record.id):
        raise Refusal(
            f"An ID cannot be typed. Remove the line with {typed.id}, or bring the record in with File → Paste records.",
            f"ID は入力できません。{typed.id} の行を消すか、「ファイル → レコードを貼り付け」で取り込んでください。",
        )
    return replace(
        record,
        hdng=typed.hdng,
        type=typed.type,
        place=typed.place,
        date=typed.date,
        see_from=typed.see_from,
        see_also=typed.with_roles_of(record).see_also,
        notes=typed.notes,
        identifiers=typed.identifiers,
        extras=tuple(extra for extra in record.extras if extra.format != "text") + typed.extras,
    )


class TaggedView(TextField):
    def __init__(self, draft: Draft) -> None:
        super().__init__(tr("Tagged text", "タグ付きテキスト"))
        self._draft = draft
        self._before_typing = draft.record  # it has the role of a SAF whose line is cut, and pasted back
        self.setProperty("inEditor", True)
        self.document().setDocumentMargin(10)
        self.textEdited.connect(self._typed)
        draft.changed.connect(self._show)
        draft.reviewed.connect(self._mark)

    def _typed(self, text: str) -> None:
        try:
            self._draft.edit(_edited(self._draft.record, text).with_roles_of(self._before_typing), self)
        except Refusal as refusal:
            self._draft.set_unreadable(refusal.message, self)

    def _show(self, typed_in: object) -> None:
        if typed_in is not self:
            self._before_typing = self._draft.record
            self.show_text("\n".join(field_lines(self._draft.record)))

    def _starts(self) -> dict[tuple[str, int], int]:
        """Where each value stands in the text, however the user has ordered the lines."""
        text, found, taken = self.text(), {}, set()
        for tag, number, value in self._draft.record.fields():
            at = 0
            for line in text.split("\n"):
                within = line.find(value, len(tag))
                if at not in taken and within >= 0 and line.lstrip().upper().startswith(tag):
                    found[tag, number] = at + within
                    taken.add(at)
                    break
                at += len(line) + 1
        return found

    def _mark(self) -> None:
        starts, findings = self._starts(), self._draft.review.findings
        self.mark(
            [
                mark._replace(start=starts[field[:2]] + mark.start, end=starts[field[:2]] + mark.end)
                for field in self._draft.record.fields()
                if field[:2] in starts
                for mark in marks_on(findings, *field)
            ]
        )

    def go_to(self, finding: Finding) -> None:
        start = self._starts().get((finding.field, finding.number))
        self.setFocus()
        if start is not None:
            self.select_span(start + finding.span[0], start + finding.span[1])
