"""Exporting all records, the listed or the chosen ones, or those changed since a date, and saying what was left out."""

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QComboBox, QLabel, QLineEdit, QRadioButton

from authority_desk.desk.api import Desk
from authority_desk.desk.exporting import EXPORT_FORMATS, PDF, ExportChoice, ExportReport
from authority_desk.formats.items import Loss
from authority_desk.formats.registry import ENCODINGS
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
from authority_desk.messages import Refusal, counted, tr
from authority_desk.progress import Progress
from authority_desk.text.periods import typed_period

_MOST_WRAPPED = 300  # rows; measuring more would stall the window


def listed_ids(desk: Desk, listing: Listing) -> list[str] | None:
    """None if the list is the whole file."""
    return None if listing == Listing() else [hit.record.id for hit in listing.hits(desk)]


def _tell_outcome(context: Context, report: ExportReport, path: Path) -> None:
    context.say(f"{report.summary}  {path}")
    if left_out := [*report.losses, *report.withheld]:
        title = tr("Left out or changed in the export", "書き出しの結果")
        table: RowTable[Loss] = RowTable(
            title, {"ID": 15, tr("What", "内容"): 0}, lambda loss: (loss.record_id, str(loss.what))
        )
        table.show_items(left_out)
        if len(left_out) <= _MOST_WRAPPED:
            table.setWordWrap(True)
            table.horizontalHeader().sectionResized.connect(lambda: table.resizeRowsToContents())
        dialog = Dialog(context.window, title, column(label(str(report.summary), wrap=True), table))
        dialog.fit(820, 400)
        dialog.open()


class ExportDialog(TaskDialog):
    help_topic = "files#書き出す"

    def __init__(self, context: Context, chosen_ids: Sequence[str], listing: Listing) -> None:
        self._context, self._chosen_ids, self._listing = context, chosen_ids, listing._replace(start="")
        total, chosen = context.facts.record_count, len(chosen_ids)
        form = load_form("export")
        self.everything, self.listed, self.chosen = (
            part(form, QRadioButton, name) for name in ("everything", "listed", "chosen")
        )
        self.format, self.encoding = part(form, QComboBox, "format"), part(form, QComboBox, "encoding")
        self.private = part(form, QCheckBox, "private")
        self.only_changed, self.since = part(form, QCheckBox, "onlyChanged"), part(form, QLineEdit, "since")
        self._last_changes_key = f"export.changes:{context.facts.path}"
        self._offer_changes(part(form, QLabel, "sinceHint"))
        self.everything.setText(tr(f"&All {counted(total, 'record')}", f"すべて（{total:,} 件）(&A)"))
        self.chosen.setText(
            tr(f"The s&elected records ({chosen:,})", f"選択中のレコード（{chosen:,} 件）(&E)")
        )
        self.listed.setEnabled(self._listing != Listing())
        self.chosen.setEnabled(chosen > 0)
        (self.chosen if chosen > 1 else self.everything).setChecked(True)
        formats = {name: each.label for name, each in EXPORT_FORMATS.items()}
        fill_choices(self.format, formats, context.settings.get("export.format", ""))
        super().__init__(context.window, tr("Export", "書き出し"), form, tr("Export…", "書き出す…"))
        self.show_progress(context.tasks)
        self.format.currentIndexChanged.connect(self._offer_encodings)
        self._offer_encodings()

    def _offer_changes(self, hint: QLabel) -> None:
        last = self._context.settings.get(self._last_changes_key, "")
        self.since.setText(last)
        self.since.setEnabled(False)
        self.only_changed.toggled.connect(self.since.setEnabled)
        self.only_changed.toggled.connect(lambda: self.since.setFocus())
        text = tr(
            "The IDs merged or deleted since are listed in a CSV file beside it.",
            "統合・削除された ID の一覧（CSV）も一緒に保存します。",
        )
        hint.setText(
            text + tr(f" Last done: {last}.", f"前回の差分は {last} に書き出しました。") * bool(last)
        )

    def _offer_encodings(self) -> None:
        form = EXPORT_FORMATS[self.format.currentData()]
        fill_choices(self.encoding, {name: ENCODINGS[name] for name in form.encodings})
        self.encoding.setEnabled(self.encoding.count() > 1)

    def accept(self) -> None:
        try:
            since = typed_period(self.since.text()).start if self.only_changed.isChecked() else None
        except Refusal as refusal:
            self.refuse(refusal)
            self.since.setFocus()
            return
        self.problem.hide()
        suffix = EXPORT_FORMATS[self.format.currentData()].suffixes[0]
        suggested = Path(self._context.facts.path.stem + (f"-since-{since:%Y%m%d}" if since else "") + suffix)
        filters = [f"{suffix[1:].upper()} (*{suffix})"]
        choose_file(self, self.windowTitle(), filters, lambda path: self._export(path, since), suggested)

    def _export(self, path: Path, since: datetime | None) -> None:
        context, listing = self._context, self._listing if self.listed.isChecked() else None
        ids = self._chosen_ids if self.chosen.isChecked() else None
        form, encoding = self.format.currentData(), self.encoding.currentData()
        choice = ExportChoice(form, encoding, ids, self.private.isChecked(), since, cites_codes=False)
        context.settings.set("export.format", form)
        started, key = datetime.now(), self._last_changes_key
        has_all_changes = since is not None and self.everything.isChecked()

        def work(desk: Desk, progress: Progress) -> ExportReport:
            wanted = choice._replace(ids=listed_ids(desk, listing)) if listing else choice
            if choice.format == PDF:
                return export_list(desk, path, wanted, progress)
            return desk.exports.to_file(path, wanted, progress)

        def done(report: ExportReport) -> None:
            if has_all_changes:
                context.settings.set(key, f"{started:%Y-%m-%d %H:%M}")
            _tell_outcome(context, report, path)

        self.carry_out(context.tasks, work, done, Lane.JOB)


def export_records(context: Context, chosen_ids: Sequence[str], listing: Listing) -> None:
    ExportDialog(context, chosen_ids, listing).open()
