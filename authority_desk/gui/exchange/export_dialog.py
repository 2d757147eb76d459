"""Exporting all records, the listed ones or the chosen ones, and saying what was left out."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QComboBox, QRadioButton

from authority_desk.desk.api import Desk
from authority_desk.desk.exporting import ExportChoice, ExportReport
from authority_desk.formats.items import Loss
from authority_desk.formats.registry import ENCODINGS, FORMATS
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.file_dialog import choose_file
from authority_desk.gui.common.hit_list import Listing
from authority_desk.gui.common.task_dialog import TaskDialog
from authority_desk.gui.common.tasks import Lane
from authority_desk.gui.exchange.pdf_list import export_list
from authority_desk.gui.widgets.controls import fill_choices, label
from authority_desk.gui.widgets.dialogs import Dialog
from authority_desk.gui.widgets.forms import load_form, part
from authority_desk.gui.widgets.layouts import column
from authority_desk.gui.widgets.table import RowTable
from authority_desk.messages import counted, tr
from authority_desk.progress import Progress

_PDF = "pdf"


def _tell_outcome(context: Context, report: ExportReport, path: Path) -> None:
    context.say(f"{report.summary}  {path}")
    if left_out := [*report.withheld, *report.losses]:
        title = tr("Left out of the export", "書き出さなかった内容")
        table: RowTable[Loss] = RowTable(
            title, {"ID": 15, tr("What", "内容"): 0}, lambda loss: (loss.record_id, str(loss.what))
        )
        table.show_items(left_out)
        dialog = Dialog(context.window, title, column(label(str(report.summary), wrap=True), table))
        dialog.fit(820, 400)
        dialog.open()


class ExportDialog(TaskDialog):
    def __init__(self, context: Context, chosen_ids: Sequence[str], listing: Listing) -> None:
        self._context, self._chosen_ids, self._listing = context, chosen_ids, listing._replace(start="")
        total, chosen = context.facts.record_count, len(chosen_ids)
        form = load_form("export")
        self.everything, self.listed, self.chosen = (
            part(form, QRadioButton, name) for name in ("everything", "listed", "chosen")
        )
        self.format, self.encoding = part(form, QComboBox, "format"), part(form, QComboBox, "encoding")
        self.private = part(form, QCheckBox, "private")
        self.everything.setText(tr(f"&All {counted(total, 'record')}", f"すべて（{total:,} 件）(&A)"))
        self.chosen.setText(
            tr(f"The s&elected records ({chosen:,})", f"選択中のレコード（{chosen:,} 件）(&E)")
        )
        self.listed.setEnabled(self._listing != Listing())
        self.chosen.setEnabled(chosen > 0)
        (self.chosen if chosen > 1 else self.everything).setChecked(True)
        formats: dict[str, object] = {name: form.label for name, form in FORMATS.items() if form.can_write}
        formats[_PDF] = tr("List for printing, in 五十音 order (PDF)", "印刷用の五十音順一覧（PDF）")
        fill_choices(self.format, formats, context.settings.get("export.format", ""))
        super().__init__(context.window, tr("Export", "書き出し"), form, tr("Export…", "書き出す…"))
        self.show_progress(context.tasks)
        self.format.currentIndexChanged.connect(self._offer_encodings)
        self._offer_encodings()

    def _offer_encodings(self) -> None:
        form = FORMATS.get(self.format.currentData())
        fill_choices(self.encoding, {name: ENCODINGS[name] for name in (form.encodings if form else ())})
        self.encoding.setEnabled(self.encoding.count() > 1)

    def accept(self) -> None:
        name = self.format.currentData()
        suffix = FORMATS[name].suffixes[0] if name in FORMATS else f".{name}"
        suggested = Path(self._context.facts.path.stem + suffix)
        choose_file(self, self.windowTitle(), [f"{suffix[1:].upper()} (*{suffix})"], self._export, suggested)

    def _export(self, path: Path) -> None:
        context, listing = self._context, self._listing if self.listed.isChecked() else None
        ids = self._chosen_ids if self.chosen.isChecked() else None
        choice = ExportChoice(
            self.format.currentData(), self.encoding.currentData(), ids, self.private.isChecked()
        )
        context.settings.set("export.format", choice.format)

        def work(desk: Desk, progress: Progress) -> ExportReport:
            wanted = choice._replace(ids=[hit.record.id for hit in listing.hits(desk)]) if listing else choice
            if choice.format == _PDF:
                return export_list(desk, path, wanted, progress)
            return desk.exports.to_file(path, wanted, progress)

        self.carry_out(context.tasks, work, lambda report: _tell_outcome(context, report, path), Lane.JOB)


def export_records(context: Context, chosen_ids: Sequence[str], listing: Listing) -> None:
    ExportDialog(context, chosen_ids, listing).open()
