import shutil
import subprocess
import unicodedata
from datetime import date

import pytest
from openpyxl import load_workbook
from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QDialog

from authority_desk.desk import editing, merging, quality
from authority_desk.desk.history import japanese_for_different
from authority_desk.gui.common.comparison import side_by_side
from authority_desk.gui.common.record_html import result_html
from authority_desk.gui.side.history import HistoryPanel
from authority_desk.records.record import Identifier, Record
from authority_desk.records.status import Status
from tests.desk.cabinet import HAMA, MINE, NOHARA, TANI, create, edit, text
from tests.desk.clock import backdate

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler-utils")


def choose(desk, box, value):
    assert box.findData(value) >= 0
    box.setCurrentIndex(box.findData(value))
    desk.settle()


def table(desk):
    return {cells[0]: cells[1:] for cells in map(desk.top.table.cells, desk.top.table.items)}


def pages_of(path):
    printed = subprocess.run(
        ["pdftotext", "-raw", path, "-"], capture_output=True, check=True
    ).stdout.decode()
    return ["".join(unicodedata.normalize("NFKC", page).split()) for page in printed.split("\f")[:-1]]


def test_the_report_of_an_earlier_year_is_shown_and_saved(desk, tmp_path):
    edit(desk.store, create(desk.store, HAMA), place="津")
    backdate(desk.path, "2023-06-15T00:00:00", "田中")
    create(desk.store, MINE)
    desk.press("Ctrl+Shift+R")
    assert table(desk)["Total"] == ["1", "0", "0", "0", "0", "0", "0", "1"]
    choose(desk, desk.top.year, "2023")
    assert table(desk)["2023-06"] == ["1", "1", "0", "0", "0", "4", "0", "5"] and len(table(desk)) == 13
    assert "0 at the start, 5 at the end" in desk.shown() and "status or memo alone" in desk.shown()
    bars = desk.top.chart.grab().toImage()
    choose(desk, desk.top.grouping, "operator")
    assert list(table(desk)) == ["田中", "Total"] and desk.top.chart.grab().toImage() != bars
    desk.press("Return")
    desk.choose_file(tmp_path / "year.xlsx")
    assert [cell.value for cell in load_workbook(tmp_path / "year.xlsx")["By month"][8]][:3] == [
        "2023-06",
        1,
        1,
    ]
    assert "year.xlsx" in desk.shown()

    desk.type("2023-13", desk.top.period.last)
    assert "not a date" in desk.shown() and not desk.top.main_button.isEnabled()
    desk.type("2023/7/15", desk.top.period.last)
    assert "2023-04-01 to 2023-07-15" in desk.shown() and desk.top.year.currentText() == "Another period"


def test_the_files_history_is_filtered(desk):
    backdate(desk.path, "2023-06-15T00:00:00", "田中")
    edit(desk.store, create(desk.store, HAMA), place="津")
    desk.menu("history")
    bar = desk.top.findChild(HistoryPanel).filter
    assert "3 steps" in desk.shown()
    choose(desk, bar.operator, "田中")
    assert "given.txt" in desk.shown() and "浜, 渚" not in desk.shown()
    desk.type("2023-07", bar.period.first)
    assert "No step matches" in desk.shown()
    choose(desk, bar.operator, "")
    choose(desk, bar.action, "edit")
    assert "1 step," in desk.shown() and "+ PLACE:津" in desk.shown()
    desk.type("then", bar.period.last)
    assert "not a date" in desk.shown()


def test_the_history_shows_words_and_no_code_names(open_desk):
    desk = open_desk(text("峰, 雪夫(1950-)||ミネ, ユキオ", "DA00089161", "IDENT:local:1245"))
    quality.fix_many(desk.store, "hdng.old-form")
    editing.set_status(desk.store, ["DA00089161"], Status.WAITING)
    desk.menu("history")
    shown = desk.shown()
    assert "IDENT" not in shown and "hdng." not in shown
    assert all(
        each in shown for each in ("No. in its source 1245", "without brackets (1)", "Status: none → Waiting")
    )


@pytest.mark.parametrize(
    ("hdng", "type_", "words"),
    [("佐藤, 進(1950-)", "", "別人"), ("霧島 (家)", "f", "別の家族"), ("川霧会", "", "別のレコード")],
)
def test_a_person_is_never_called_a_thing(hdng, type_, words):
    assert japanese_for_different([Record(hdng, type_)]) == words


def test_a_merges_preview_puts_identifiers_into_words(qapp):
    record = Record(HAMA, identifiers=(Identifier("local", "1245"), Identifier("viaf", "7")))
    shown = result_html(Record(HAMA), record) + side_by_side([Record(HAMA), record], ["a", "b"])
    assert (shown.count("No. in its source 1245"), shown.count("VIAF 7"), shown.count("IDENT")) == (2, 2, 0)


def test_reversing_one_of_a_bulk_merge_names_just_that_one(desk):
    hama, mine, tani, nohara = (create(desk.store, hdng) for hdng in (HAMA, MINE, TANI, NOHARA))
    merging.merge_groups(desk.store, [[hama, mine], [tani, nohara]])
    desk.menu("history")
    desk.top.findChild(HistoryPanel).page.anchorClicked.emit(QUrl(f"unmerge:{mine}"))
    desk.settle()
    question = desk.shown()
    assert f"峰, 雪夫 <{mine}>" in question and "Take this out of" in question and nohara not in question


def test_changes_are_exported_and_the_time_is_offered_next_time(desk, tmp_path):
    backdate(desk.path, "2023-06-15T00:00:00")
    merging.merge(desk.store, "DA00000033", ["DA00000044"])
    desk.press("Ctrl+E")
    choose(desk, desk.top.format, "sqlite")
    desk.click("Only what changed")
    desk.press("Return")
    assert "not a date" in desk.shown()
    desk.type("2023-07-01")
    desk.press("Return")
    desk.choose_file(tmp_path / "new.sqlite")
    assert "Wrote 1 record. IDs merged or deleted: 1" in desk.status
    assert (tmp_path / "new.sqlite").read_bytes().startswith(b"SQLite")
    assert '"DA00000044","DA00000033","merged"' in (tmp_path / "new.removed.csv").read_text(encoding="utf-8")
    desk.press("Ctrl+E")
    assert desk.top.since.text().startswith(str(date.today()))


@needs_poppler
def test_the_open_record_or_the_hits_are_previewed_and_saved(desk, tmp_path):
    desk.open("芥川")
    desk.press("Ctrl+P")
    assert "1 record on 1 page" in desk.shown()
    one_record = desk.top.preview.grab().toImage()
    desk.click("Save as PDF")
    desk.choose_file(tmp_path / "one.pdf")
    assert "PLACE東京" in pages_of(tmp_path / "one.pdf")[0]
    desk.press("Ctrl+P", "Down")
    assert "2 records on 1 page" in desk.shown() and desk.top.preview.grab().toImage() != one_record
    desk.click("Save as PDF")
    desk.choose_file(tmp_path / "hits.pdf")
    (page,) = pages_of(tmp_path / "hits.pdf")
    assert "Search:芥川" in page and "→see芥川" in page and "オリクチ" not in page


@needs_poppler
def test_the_printer_gets_the_pages_that_were_asked_for(open_desk, tmp_path, monkeypatch):
    monkeypatch.setenv("CUPS_SERVER", str(tmp_path / "none"))  # hides the machine's printers
    desk = open_desk("".join(text(f"浜, 渚, {year}-||ハマ, ナギサ") for year in range(1900, 1915)))
    desk.press("Ctrl+P")
    choose(desk, desk.top.style_box, "full")
    desk.press("PgDown")
    assert desk.top.preview.sheet.page == 1
    for path in (desk.path, tmp_path / "printed.pdf"):
        desk.click("Print")
        printer = desk.top.printer()
        printer.setOutputFileName(str(path))
        printer.setPrintRange(printer.PrintRange.PageRange)
        printer.setFromTo(2, 2)
        QDialog.accept(desk.top)  # the system's dialog would put its own choices in their place
        desk.settle()
        assert ("not replaced" in desk.shown()) == (path == desk.path)
    (page,) = pages_of(tmp_path / "printed.pdf")
    assert "2/3" in page and "1910" in page and "1900" not in page


def test_an_empty_list_is_not_printed(open_desk):
    desk = open_desk()
    desk.menu("print")
    assert "no records to print" in desk.shown() and not desk.top.main_button.isEnabled()
