"""Importing a file, after a preview of what it would do."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QCheckBox, QTabWidget

from authority_desk.desk.api import Desk
from authority_desk.desk.creators import WorksPreview
from authority_desk.desk.importing import Plan
from authority_desk.desk.importing.preview import PlannedRecord, planned_records
from authority_desk.desk.importing.report import ImportReport, Remark, keep_rejects
from authority_desk.formats.detection import BibliographicFile
from authority_desk.formats.registry import FORMATS
from authority_desk.formats.source import Source
from authority_desk.gui.catalogue.transfer import CatalogueImport
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.file_dialog import choose_file
from authority_desk.gui.common.import_outcome import tell_outcome
from authority_desk.gui.common.task_dialog import TaskDialog
from authority_desk.gui.common.tasks import Task
from authority_desk.gui.exchange.cited_source import CitedSource
from authority_desk.gui.exchange.planned_records import PlannedRecordsTab
from authority_desk.gui.exchange.reading_choices import ReadingChoices
from authority_desk.gui.widgets.controls import label
from authority_desk.gui.widgets.dialogs import tell
from authority_desk.gui.widgets.fields import commit_composition
from authority_desk.gui.widgets.layouts import column
from authority_desk.gui.widgets.table import RowTable
from authority_desk.messages import Message, counted, tr
from authority_desk.progress import Progress

_RECORDS, _COLUMNS, _REMARKS = range(3)  # tabs
_WHOLE_FILE = Message("The file", "ファイル")
_TYPING_PAUSE = 500  # milliseconds


def _forecast(report: ImportReport, planned: PlannedRecordsTab, *, is_examined: bool) -> str:
    left_out = planned.left_out
    updates_left_out = sum(each.before is not None for each in planned.all if each.position in left_out)
    counts = (
        (report.added - len(left_out) + updates_left_out, tr("new", "追加")),
        (report.updated - updates_left_out, tr("updated", "更新")),
        (len(left_out), tr("left out", "取り込まない")),
        (report.unchanged, tr("unchanged", "変更なし")),
        (report.skipped, tr("skipped", "対象外")),
        (report.rejected, tr("unreadable", "読み取り不可")),
    )
    listed = tr(", ", "、").join(tr(f"{n:,} {name}", f"{name} {n:,} 件") for n, name in counts if n)
    text = tr(f"{listed or 'No records'}.", listed or "レコードなし")
    if not is_examined:
        return text
    alike, faulty = (
        sum(bool(getattr(each, name)) for each in planned.all if each.position not in left_out)
        for name in ("lookalikes", "findings")
    )
    among = tr(f" among the first {len(planned.all):,}", f"（最初の {len(planned.all):,} 件のうち）")
    among *= report.added + report.updated > len(planned.all)
    return text + tr(
        f"  Likely duplicates: {alike:,}; in need of attention: {faulty:,}{among}.",
        f"　｜　重複の候補 {alike:,} 件、要確認 {faulty:,} 件{among}",
    )


class ImportDialog(TaskDialog):
    help_topic = "files"

    def __init__(
        self, context: Context, path: Path, name: str | None = None, then: Callable[[], object] | None = None
    ) -> None:
        """`then` is called when the file has been imported and the user has seen the outcome."""
        self._context, self._path, self._name, self._then = context, path, name, then
        self._source: Source | None = None
        self._plan: Plan | None = None
        self._is_examined = self._imports_when_planned = False
        self._looking: Task | None = None
        self._has_asked = False
        self.choices, self.records_tab = ReadingChoices(context.settings), PlannedRecordsTab()
        self.remarks: RowTable[Remark] = RowTable(
            tr("Remarks", "メッセージ"),
            {tr("Where", "場所"): 22, tr("What", "内容"): 0},
            lambda remark: [str(part) for part in remark],
        )
        self.tabs = QTabWidget()
        self.tabs.addTab(self.records_tab, tr("Records", "レコード"))
        self.tabs.addTab(self.choices.columns, tr("Columns", "列の対応"))
        self.tabs.addTab(self.remarks, self.remarks.accessibleName())
        self.tabs.setTabVisible(_COLUMNS, False)
        self._citation = CitedSource(context.settings, name or path.name, is_file=name is None)
        self.cited = self._citation.field
        self.uncited = label(role="W", wrap=True)
        self.uncited.hide()
        self.forecast, self.explanation = label(role="heading", wrap=True), label(role="muted", wrap=True)
        self.overwrite = QCheckBox(
            tr(
                "O&verwrite records that were edited or deleted here",
                "こちらで修正・削除したレコードも上書きする(&V)",
            )
        )
        content = column(
            self.choices,
            self._citation,
            self.uncited,
            self.forecast,
            self.explanation,
            self.overwrite,
            self.tabs,
            spacing=8,
        )
        title = tr(f"Import {name or path.name}", f"取り込み: {name or path.name}")
        super().__init__(context.window, title, content, tr("Import", "取り込む"))
        self.overwrite.hide()
        self.add_hint(
            tr(
                "All or nothing; one undo takes it back.",
                "中止すれば何も変更しません。取り込んだ後も「元に戻す」1 回で戻せます。",
            )
        )
        self.show_progress(context.tasks)
        self.fit(1100, 680)
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_PAUSE)
        self._typing.timeout.connect(self._open)
        self.cited.textChanged.connect(lambda: self._typing.start())
        self.choices.changed.connect(self._read_otherwise)
        self.overwrite.toggled.connect(lambda: self._open())
        self.records_tab.left_out_changed.connect(self._show_forecast)
        self.finished.connect(self._stop_looking)
        self.accepted.connect(self.choices.remember)
        self.accepted.connect(self._citation.remember)
        self.records_tab.table.setFocus()
        self._open()

    def _stop_looking(self) -> None:
        self._typing.stop()
        if self._looking:
            self._looking.drop()

    def _read_otherwise(self) -> None:
        """Its records may be other ones now."""
        self.records_tab.left_out.clear()
        self._open()

    def _open(self, *, then_import: bool = False) -> None:
        path, name = self._path, self._name
        options = replace(self.choices.options, source=self.cited.text())

        def open_source(desk: Desk, _: Progress) -> Source:
            return desk.imports.open_source(path, options, name)

        self._stop_looking()
        self._source, self._plan, self._is_examined, self._imports_when_planned = (
            None,
            None,
            False,
            then_import,
        )
        self.problem.hide()
        self.explanation.hide()
        self.main_button.setEnabled(False)
        self.forecast.setText(tr("Reading…", "読み込んでいます…"))
        self._looking = self._context.tasks.run(self, open_source, self._opened, self._unreadable)

    def _unreadable(self, error: Exception) -> None:
        self.forecast.clear()
        self.records_tab.show_records([])
        if isinstance(error, BibliographicFile):
            self.reject()
            CatalogueImport(self._context, self._path, self._then).open()
        else:
            self.refuse(error)

    def _opened(self, source: Source) -> None:
        self._source = source
        self.choices.show_source(source)
        if self._source is not source:  # the choices have asked for it to be read again
            return
        if self._citation.recall(source.table):
            self._open()
            return
        self.tabs.setTabVisible(_COLUMNS, source.table is not None)
        if self.choices.has_questions and not self._has_asked and not self.choices.is_recalled:
            self._has_asked = True
            self.tabs.setCurrentIndex(_COLUMNS)
        if source.table and not source.table.is_usable:
            self.tabs.setCurrentIndex(_COLUMNS)
            self.records_tab.show_records([])
            self.forecast.setText(
                tr("Say which column holds the name.", "どの列が名称かを指定してください。")
            )
            return
        overwrite = self.overwrite.isChecked()

        def plan(
            desk: Desk, progress: Progress
        ) -> tuple[Plan, list[PlannedRecord], list[Remark], dict[str, WorksPreview]]:
            made = desk.imports.plan(source, overwrite=overwrite, progress=progress)
            on_file = (Remark(_WHOLE_FILE, remark) for remark in source.remarks)
            return (
                made,
                planned_records(made),
                [*on_file, *made.report.notes],
                desk.imports.works_following(made),
            )

        self._looking = self._context.tasks.run(
            self, plan, lambda made: self._planned(*made), self._unreadable
        )

    def _planned(
        self, plan: Plan, planned: list[PlannedRecord], notes: list[Remark], works: dict[str, WorksPreview]
    ) -> None:
        """It can be imported from here on, without waiting for its findings and duplicates."""
        self._plan = plan
        self.main_button.setEnabled(True)
        self.records_tab.works = works
        self.records_tab.show_records(planned)
        self._warn_of_file_as_source(plan, planned)
        self.remarks.show_items(notes)
        self.tabs.setTabText(_REMARKS, self.remarks.accessibleName() + f" {len(notes):,}" * bool(notes))
        self.overwrite.setVisible(plan.report.held_back > 0 or self.overwrite.isChecked())
        moved = sum(len(each.moves) for each in works.values())
        following = tr(
            f" The HDNG of {counted(moved, 'work')} follows its creator's.",
            f"創作者に合わせて、著作 {moved:,} 件の HDNG も変わります。",
        )
        self.explanation.setText(f"{plan.report.explanation}{following * bool(moved)}".strip())
        self.explanation.setVisible(bool(self.explanation.text()))
        self._show_forecast()
        if notes and not planned and self.tabs.currentIndex() == _RECORDS:
            self.tabs.setCurrentIndex(_REMARKS)
        if self._imports_when_planned:
            self.accept()
            return
        self._looking = self._context.tasks.run(
            self, lambda desk, progress: desk.imports.examine(planned, progress), self._examined, self.refuse
        )

    def _warn_of_file_as_source(self, plan: Plan, planned: list[PlannedRecord]) -> None:
        """A file's name tells the next cataloguer nothing."""
        note = plan.file.source_note
        self.uncited.setText(
            tr(
                f"▲ The NOTE of new records will be {note}. Enter the work that the list was taken from, if you know it.",
                f"▲ このままでは NOTE は {note} となります。もとの資料名がわかれば入力してください。",
            )
        )
        is_cited = any(each.before is None and note in each.record.notes for each in planned)
        self.uncited.setVisible(is_cited and not plan.file.is_source_named)

    def _examined(self, planned: list[PlannedRecord]) -> None:
        self._is_examined = True
        self.records_tab.show_records(planned)
        self._show_forecast()

    def _show_forecast(self) -> None:
        if self._plan:
            self.forecast.setText(
                _forecast(self._plan.report, self.records_tab, is_examined=self._is_examined)
            )

    def accept(self) -> None:
        commit_composition(self)
        source, plan, context = self._source, self._plan, self._context
        if source is None or plan is None:
            return
        if source.options.source != self.cited.text():
            self._open(then_import=True)
            return
        left_out = frozenset(self.records_tab.left_out)
        is_all_examined = (
            self._is_examined and len(self.records_tab.all) == plan.report.added + plan.report.updated
        )
        may_have_duplicates = not is_all_examined or any(
            each.lookalikes for each in self.records_tab.all if each.position not in left_out
        )
        then = self._then

        def work(desk: Desk, progress: Progress) -> tuple[ImportReport, Message | None]:
            report = desk.imports.apply(plan, progress, left_out)
            return report, keep_rejects(report, source, desk.path) if report.rejects else None

        self._stop_looking()
        self.carry_out(
            context.tasks,
            work,
            lambda outcome: tell_outcome(
                context, *outcome, may_have_duplicates=may_have_duplicates, then=then
            ),
        )


def import_files(context: Context, paths: Sequence[Path]) -> None:
    """One after another; cancelling one leaves the rest out."""
    if paths:
        rest = (lambda: import_files(context, paths[1:])) if paths[1:] else None
        ImportDialog(context, paths[0], then=rest).open()


def import_file(context: Context) -> None:
    patterns = " ".join(f"*{end}" for form in FORMATS.values() if form.can_read for end in form.suffixes)
    filters = [tr(f"Records ({patterns})", f"典拠データ ({patterns})")]
    choose_file(context.window, tr("Import", "取り込み"), filters, lambda path: import_files(context, [path]))


def import_text(context: Context, text: str) -> None:
    if not text.strip():
        tell(context.window, tr("There is no text to import.", "取り込めるテキストがありません。"))
        return
    folder = TemporaryDirectory(ignore_cleanup_errors=True)
    path = Path(folder.name, "pasted.txt")
    path.write_bytes(text.encode("utf-8", "replace"))
    dialog = ImportDialog(context, path, "貼り付けデータ")  # goes into source NOTEs, which are in Japanese
    # Not when the dialog closes: pasted books go on to the catalogue's import, which reads the file then.
    context.window.destroyed.connect(lambda: folder.cleanup())
    dialog.accepted.connect(lambda: folder.cleanup())
    dialog.open()


def import_clipboard(context: Context) -> None:
    data = QGuiApplication.clipboard().mimeData()
    if files := [Path(url.toLocalFile()) for url in (data.urls() if data else ()) if url.isLocalFile()]:
        import_files(context, files)
    else:
        import_text(context, QGuiApplication.clipboard().text())
