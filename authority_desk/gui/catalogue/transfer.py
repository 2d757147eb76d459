"""Loading the catalogue's records, and exporting them with the present headings."""

from pathlib import Path

from PySide6.QtWidgets import QRadioButton

from authority_desk.catalogue.works.files import WorkSource
from authority_desk.desk import catalogue
from authority_desk.desk.importing.report import ImportReport, keep_rejects
from authority_desk.formats.registry import ENCODINGS, FORMATS
from authority_desk.gui.context import Context
from authority_desk.gui.dialogs import Sheet, tell
from authority_desk.gui.exchange.import_outcome import tell_outcome
from authority_desk.gui.exchange.reading_choices import encoding_box
from authority_desk.gui.file_dialog import choose_file
from authority_desk.gui.tasks import Lane
from authority_desk.gui.widgets import STRETCH, captioned, choice_box, column, label, row
from authority_desk.messages import Message, tr
from authority_desk.progress import Progress
from authority_desk.store import works
from authority_desk.store.database import Store


def catalogue_files() -> list[str]:
    return [tr("Catalogue records (*.txt *.catp)", "書誌レコード (*.txt *.catp)")]


class CatalogueImport(Sheet):
    def __init__(self, context: Context, path: Path) -> None:
        self._context, self._path = context, path
        self.encoding = encoding_box()
        advice = tr(
            "Book and serial records, in CATP or in the displayed form. One whose ID is loaded already is replaced.",
            "図書・雑誌の書誌レコード（CATP 形式または画面表示形式）を読み込みます。同じ ID の書誌は置き換えます。",
        )
        content = column(
            label(path.name, "heading"), label(advice, wrap=True), row(captioned(self.encoding), STRETCH)
        )
        super().__init__(
            context.window, tr("Load works", "書誌レコードの読み込み"), content, tr("Load", "読み込む")
        )
        self.show_progress(context.tasks)

    def accept(self) -> None:
        context, path, encoding = self._context, self._path, self.encoding.currentData() or None

        def work(store: Store, progress: Progress) -> tuple[ImportReport, Message | None]:
            source = WorkSource(path, encoding)
            report = catalogue.import_works(store, source, progress)
            return report, keep_rejects(report, source, store.path) if report.rejects else None

        self.carry_out(context.tasks, work, lambda outcome: tell_outcome(context, *outcome))


class CatalogueExport(Sheet):
    def __init__(self, context: Context) -> None:
        self._context = context
        self.changed_only = QRadioButton(
            tr("Only those whose AL or UTL has &changed", "AL・UTL が変わったものだけ(&C)")
        )
        self.everything = QRadioButton(tr("&All", "すべて(&A)"))
        self.changed_only.setChecked(True)
        encodings = {name: ENCODINGS[name] for name in FORMATS["catp"].encodings}
        self.encoding = choice_box(
            tr("Encoding", "文字コード"), {"": tr("As loaded", "読み込んだときと同じ"), **encodings}
        )
        advice = tr(
            "AL and UTL get the present headings and IDs. Everything else stays as it came.",
            "AL と UTL を現在の典拠形と ID に改めて書き出します。ほかの部分は読み込んだときのままです。",
        )
        content = column(
            label(advice, wrap=True),
            self.changed_only,
            self.everything,
            row(captioned(self.encoding), STRETCH),
        )
        super().__init__(
            context.window, tr("Export works", "書誌レコードの書き出し"), content, tr("Export…", "書き出す…")
        )
        self.show_progress(context.tasks)

    def accept(self) -> None:
        choose_file(self, self.windowTitle(), catalogue_files(), self._export, Path("catalogue.txt"))

    def _export(self, path: Path) -> None:
        context, encoding, changed_only = (
            self._context,
            self.encoding.currentData(),
            self.changed_only.isChecked(),
        )
        self.carry_out(
            context.tasks,
            lambda store, progress: catalogue.export_works_to_file(
                store, path, encoding, progress, changed_only=changed_only
            ),
            lambda report: context.say(f"{report.summary}  {path}"),
            Lane.JOB,
        )


def import_catalogue(context: Context) -> None:
    title = tr("Load works", "書誌レコードの読み込み")
    choose_file(context.window, title, catalogue_files(), lambda path: CatalogueImport(context, path).open())


def export_catalogue(context: Context) -> None:
    if works.any_loaded(context.store):
        CatalogueExport(context).open()
    else:
        tell(context.window, tr("No works are loaded yet.", "書誌レコードはまだ読み込まれていません。"))
