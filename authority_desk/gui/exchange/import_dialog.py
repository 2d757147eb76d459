"""Importing a file, after a preview of what it would do."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QCheckBox, QTabWidget

from authority_desk.desk import importing
from authority_desk.desk.import_preview import MOST_EXAMINED, ImportPreview, preview_import
from authority_desk.desk.importing import ImportReport, Remark
from authority_desk.formats.registry import FORMATS
from authority_desk.formats.source import Source
from authority_desk.gui.context import Context
from authority_desk.gui.dialogs import Sheet, tell
from authority_desk.gui.exchange.arrivals import Arrivals
from authority_desk.gui.exchange.reading_choices import ReadingChoices
from authority_desk.gui.file_dialog import choose_file
from authority_desk.gui.table import RowTable
from authority_desk.gui.tasks import Lane, Task
from authority_desk.gui.widgets import column, label
from authority_desk.messages import Message, tr
from authority_desk.progress import Progress
from authority_desk.store.backups import refuse_own_file
from authority_desk.store.database import Store

_COLUMNS, _REMARKS = 1, 2  # tabs
_WHOLE_FILE = Message("The file", "ファイル")


def _forecast(preview: ImportPreview) -> str:
    report, arrivals = preview
    counts = (
        (report.added, tr("new", "追加")),
        (report.updated, tr("updated", "更新")),
        (report.unchanged, tr("unchanged", "変更なし")),
        (report.skipped, tr("skipped", "対象外")),
        (report.rejected, tr("unreadable", "読み取り不可")),
    )
    listed = tr(", ", "、").join(tr(f"{n:,} {name}", f"{name} {n:,} 件") for n, name in counts if n)
    alike, faulty = (
        sum(bool(getattr(each, name)) for each in arrivals) for name in ("lookalikes", "findings")
    )
    among = tr(f" among the first {MOST_EXAMINED:,}", f"（最初の {MOST_EXAMINED:,} 件のうち）")
    among *= report.added + report.updated > MOST_EXAMINED
    return tr(
        f"{listed or 'No records'}.  Likely duplicates: {alike:,}; in need of attention: {faulty:,}{among}.",
        f"{listed or 'レコードなし'}　｜　重複の候補 {alike:,} 件、要確認 {faulty:,} 件{among}",
    )


def tell_outcome(context: Context, report: ImportReport, rejects: Message | None) -> None:
    context.say(report.summary)
    if rejects:
        reasons = (f"{place}: {what}" for place, what in report.notes[: min(report.rejected, 5)])
        tell(
            context.window,
            "\n\n".join((str(report.summary), "\n".join(reasons), str(rejects))),
            is_problem=True,
        )


class ImportDialog(Sheet):
    def __init__(self, context: Context, path: Path, name: str | None = None) -> None:
        self._context, self._path, self._name = context, path, name
        self._source: Source | None = None
        self._looking: Task | None = None
        self.choices, self.arrivals = ReadingChoices(), Arrivals()
        self.remarks: RowTable[Remark] = RowTable(
            tr("Remarks", "メッセージ"),
            {tr("Where", "場所"): 22, tr("What", "内容"): 0},
            lambda remark: [str(part) for part in remark],
        )
        self.tabs = QTabWidget()
        self.tabs.addTab(self.arrivals, tr("Records", "レコード"))
        self.tabs.addTab(self.choices.columns, tr("Columns", "列の対応"))
        self.tabs.addTab(self.remarks, self.remarks.accessibleName())
        self.tabs.setTabVisible(_COLUMNS, False)
        self.forecast = label(role="heading", wrap=True)
        self.overwrite = QCheckBox(
            tr(
                "O&verwrite records that were edited or deleted here",
                "こちらで修正・削除したレコードも上書きする(&V)",
            )
        )
        content = column(self.choices, self.forecast, self.overwrite, self.tabs, spacing=8)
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
        self.fit(1100, 660)
        self.choices.changed.connect(self._open)
        self.overwrite.toggled.connect(self._open)
        self.finished.connect(self._stop_looking)
        self.arrivals.table.setFocus()
        self._open()

    def _stop_looking(self) -> None:
        if self._looking:
            self._looking.drop()

    def _open(self) -> None:
        path, options, name = self._path, self.choices.options, self._name

        def open_source(store: Store, _: Progress) -> Source:
            refuse_own_file(store, path)
            return Source(path, options, name)

        self._stop_looking()
        self._source = None
        self.problem.hide()
        self.main_button.setEnabled(False)
        self.forecast.setText(tr("Reading…", "読み込んでいます…"))
        self._looking = self._context.tasks.run(self, open_source, self._opened, self._unreadable)

    def _unreadable(self, error: Exception) -> None:
        self.forecast.clear()
        self.arrivals.show_arrivals([])
        self.refuse(error)

    def _opened(self, source: Source) -> None:
        """A large file need not wait for its preview: it can be imported from here on."""
        self.choices.show_source(source)
        self.tabs.setTabVisible(_COLUMNS, source.table is not None)
        if source.table and not source.table.is_usable:
            self.tabs.setCurrentIndex(_COLUMNS)
            self.arrivals.show_arrivals([])
            self.forecast.setText(
                tr("Say which column holds the name.", "どの列が名称かを指定してください。")
            )
            return
        self._source, overwrite = source, self.overwrite.isChecked()
        self.main_button.setEnabled(True)
        self._looking = self._context.tasks.run(
            self,
            lambda store, progress: preview_import(store, source, overwrite=overwrite, progress=progress),
            self._previewed,
            self._unreadable,
            Lane.WRITE,
        )

    def _previewed(self, preview: ImportPreview) -> None:
        on_file = self._source.remarks if self._source else ()
        notes = [*(Remark(_WHOLE_FILE, remark) for remark in on_file), *preview.report.notes]
        self.forecast.setText(_forecast(preview))
        self.arrivals.show_arrivals(preview.arrivals)
        self.remarks.show_items(notes)
        self.tabs.setTabText(_REMARKS, self.remarks.accessibleName() + f" {len(notes):,}" * bool(notes))
        self.overwrite.setVisible(preview.report.held_back > 0 or self.overwrite.isChecked())
        if notes and not preview.arrivals:
            self.tabs.setCurrentIndex(_REMARKS)

    def accept(self) -> None:
        source, overwrite, context = self._source, self.overwrite.isChecked(), self._context
        if source is None:
            return

        def work(store: Store, progress: Progress) -> tuple[ImportReport, Message | None]:
            report = importing.import_file(store, source, overwrite=overwrite, progress=progress)
            return report, importing.keep_rejects(report, source, store.path) if report.rejects else None

        self._stop_looking()
        self.carry_out(context.tasks, work, lambda outcome: tell_outcome(context, *outcome))


def import_files(context: Context, paths: Sequence[Path]) -> None:
    """One after another; cancelling one leaves the rest out."""
    if paths:
        dialog = ImportDialog(context, paths[0])
        dialog.accepted.connect(lambda: import_files(context, paths[1:]))
        dialog.open()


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
    dialog.finished.connect(lambda: folder.cleanup())
    dialog.open()


def import_clipboard(context: Context) -> None:
    data = QGuiApplication.clipboard().mimeData()
    if files := [Path(url.toLocalFile()) for url in (data.urls() if data else ()) if url.isLocalFile()]:
        import_files(context, files)
    else:
        import_text(context, QGuiApplication.clipboard().text())
