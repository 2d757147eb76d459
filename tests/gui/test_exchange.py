import shutil
import subprocess
import unicodedata

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication

from authority_desk.gui.exchange.import_dialog import ImportDialog
from authority_desk.store import records, works
from tests.catalogue.examples import CATP_BOOK

TABLE = "姓,名,姓読み,名読み,生年\r\n髙橋,朝子,たかはし,あさこ,昭和25\r\n折口,信夫,おりくち,しのぶ,1887\r\n野原,一平,,,\r\n"


def choose(desk, box, value):
    box.setCurrentIndex(box.findData(value))
    desk.settle()


def start_import(desk, path, content):
    path.write_bytes(content)
    desk.press("Ctrl+I")
    desk.choose_file(path)
    return desk.top


def test_a_spreadsheet_is_previewed_imported_and_undone(desk, tmp_path):
    before = desk.exported()
    dialog = start_import(desk, tmp_path / "著者.csv", TABLE.encode("cp932"))
    assert dialog.choices.encoding.currentText() == "Detect: Shift_JIS (CP932)"
    assert dialog.forecast.text() == "3 new.  Likely duplicates: 1; in need of attention: 1."
    assert desk.exported() == before
    desk.click("Only those")
    assert [each.record.heading.name for each in dialog.records_tab.table.items] == [
        "折口, 信夫",
        "野原, 一平",
    ]
    desk.click("Import")
    assert desk.saved("高橋").hdng == "髙橋, 朝子, 1950-||タカハシ, アサコ"
    assert "3 added" in desk.status
    desk.click("Review its duplicates")
    assert [len(cluster.matches) for cluster in desk.top.queue.items] == [1] and "折口" in desk.shown()
    assert "著者.csv" in desk.top.filters.change.currentText()
    desk.press("Esc")
    assert [hit.record.hdng for hit in desk.window.finder.hits.hit_model.hits] == ["野原, 一平"]
    assert (
        start_import(desk, tmp_path / "著者.csv", TABLE.encode("cp932"))
        .forecast.text()
        .startswith("3 unchanged")
    )
    desk.press("Esc", "F6", "Ctrl+Z", "Return")
    assert desk.exported() == before


def test_the_end_of_an_import_leads_to_the_records_that_need_attention(desk, tmp_path):
    start_import(desk, tmp_path / "a.csv", TABLE.encode())
    desk.click("Import")
    desk.click("Show those that need attention (1)")
    assert [hit.record.hdng for hit in desk.window.finder.hits.hit_model.hits] == ["野原, 一平"]
    desk.open("折口")
    assert desk.record.heading.name == "折口, 信夫" and not desk.window.finder.attention.isChecked()


def test_unknown_columns_are_mapped_by_hand(desk, tmp_path):
    path = tmp_path / "a.csv"
    dialog = start_import(desk, path, "甲,乙\n霧島 朝子,きりしま あさこ\n".encode())
    assert not dialog.main_button.isEnabled()
    dialog.choices.head_row.setValue(1)
    desk.settle()
    choose(desk, dialog.choices.columns.boxes[0], "person")
    choose(desk, dialog.choices.columns.boxes[1], "reading")
    desk.click("Import")
    assert desk.saved("霧島").hdng == "霧島, 朝子||キリシマ, アサコ"


def test_an_unknown_encoding_is_named_and_can_be_chosen(desk, tmp_path):
    dialog = start_import(desk, tmp_path / "a.txt", "HDNG:Müller, Ève\nTYPE:p\n".encode("cp1252"))
    assert "encoding" in dialog.problem.text()
    assert not dialog.main_button.isEnabled()
    choose(desk, dialog.choices.encoding, "cp1252")
    desk.click("Import")
    assert desk.saved("muller").hdng == "Müller, Ève"


def test_a_local_edit_is_overwritten_only_when_asked(desk, tmp_path):
    desk.open("折口")
    desk.type("大阪府", desk.form.singles["PLACE"])
    desk.press("Ctrl+S")
    newer = f"<{desk.record.id}>\nHDNG:{desk.record.hdng}\nTYPE:p\nPLACE:奈良県\n"
    dialog = start_import(desk, tmp_path / "a.txt", newer.encode())
    assert dialog.forecast.text().startswith("1 skipped")
    desk.click("Overwrite")
    assert dialog.forecast.text().startswith("1 updated")
    desk.click("Import")
    assert desk.record.place == "奈良県"


def test_an_update_is_shown_before_and_after_and_can_be_left_out(desk, tmp_path):
    first = "<DA00089161>\nHDNG:Quill, Ada\nTYPE:p\nSF:Quill, A.\nNOTE:「波」による\n"
    start_import(desk, tmp_path / "a.txt", first.encode())
    desk.click("Import")
    newer = first.replace("Quill, A.", "Penn, Ada") + "\nHDNG:Sample, Bo\nTYPE:p\n"
    dialog = start_import(desk, tmp_path / "a.txt", newer.encode())
    before, after = desk.shown(dialog.records_tab).split("After")
    assert "− SF:Quill, A." in before and "+ SF:Penn, Ada" in after
    desk.press("Space")
    assert dialog.forecast.text().startswith("1 new, 1 left out")
    desk.type("湖畔人名録", dialog.cited, wait=False)
    desk.click("Import")
    assert desk.saved("quill").see_from == ("Quill, A.",)
    assert desk.saved("sample bo").notes == ("「湖畔人名録」による",)


def test_books_go_on_to_the_catalogues_import(desk, tmp_path):
    start_import(desk, tmp_path / "books.txt", CATP_BOOK.encode())
    desk.click("Load")
    assert "1 added" in desk.status and works.count(desk.store) == 1


def test_rejects_are_reported_and_kept(desk, tmp_path):
    start_import(desk, tmp_path / "a.jsonl", b'{"hdng": "Sample, Bo", "type": "p"}\n{"hdng": \n')
    desk.click("Import")
    assert "line 2" in desk.shown()
    assert (tmp_path / "a.rejects.jsonl").read_bytes().strip() == b'{"hdng":'
    assert records.count(desk.store) == 5


def test_cancelling_an_import_changes_nothing(desk, tmp_path):
    before, path = desk.exported(), tmp_path / "many.txt"
    path.write_text("".join(f"HDNG:Sample{n}, Bo\nTYPE:p\n\n" for n in range(30_000)))
    dialog = ImportDialog(desk.window.context, path)
    dialog.open()
    desk.wait_until(dialog.main_button.isEnabled)
    dialog.main_button.click()
    desk.press("Esc")
    assert "Nothing was changed" in dialog.problem.text()
    assert desk.exported() == before


def test_pasting_and_dropping(desk, tmp_path):
    QApplication.clipboard().setText("氏名\tよみ\n霧島 朝子\tきりしま あさこ\n")
    desk.press("Ctrl+Shift+V")
    desk.click("Import")
    assert desk.saved("霧島").heading.reading == "キリシマ, アサコ"
    (tmp_path / "b.txt").write_text("HDNG:Sample, Bo\nTYPE:p\n")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "b.txt")])
    desk.window.dropEvent(
        QDropEvent(
            QPointF(), Qt.DropAction.CopyAction, data, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
        )
    )
    desk.settle()
    desk.click("Import")
    assert records.count(desk.store) == 6


def test_a_search_result_is_exported(desk, tmp_path):
    desk.open("芥川")
    desk.press("Ctrl+E")
    desk.click("What the search finds")
    choose(desk, desk.top.format, "csv")
    choose(desk, desk.top.encoding, "cp932")
    desk.click("Export")
    desk.choose_file(tmp_path / "out")
    text = (tmp_path / "out.csv").read_text(encoding="cp932")
    assert text.count("アクタガワ") == 2 and "折口" not in text


def test_an_export_says_what_it_withheld(open_desk, tmp_path):
    desk = open_desk("HDNG:Sample, Bo\nTYPE:p\nNOTE:本人回答による 03-5555-0100")
    desk.press("Ctrl+E", "Return")
    desk.choose_file(tmp_path / "out.txt")
    assert "withheld in 1 place" in desk.shown()
    assert "5555" not in (tmp_path / "out.txt").read_text(encoding="utf-8")


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler-utils")
def test_the_printed_list_has_headings_and_references_in_order(desk, tmp_path):
    desk.open("折口")
    desk.press("Ctrl+K")
    desk.type("釈")
    desk.press("Return", "Ctrl+S", "Ctrl+E")
    choose(desk, desk.top.format, "pdf")
    desk.click("Export")
    desk.choose_file(tmp_path / "list.pdf")
    printed = subprocess.run(
        ["pdftotext", "-raw", tmp_path / "list.pdf", "-"], capture_output=True, check=True
    )
    text = "".join(unicodedata.normalize("NFKC", printed.stdout.decode()).split())
    wanted = [
        "アクタガワ",
        "←澄江堂主人",
        f"オリクチ,シノブ{desk.record.id}",
        "seealso釈,迢空",
        "シャク",
        "チョウコウドウ",
        "→see芥川,龍之介",
    ]
    places = [text.index(each) for each in wanted]
    assert places == sorted(places)


def test_a_doubt_opens_the_columns_and_its_answer_is_remembered_once_imported(desk, tmp_path):
    contacts = "会社名,氏名,電話\n株式会社波,浜 渚,03-0000-0000\n"
    for last_key in ("Esc", "Return"):
        dialog = start_import(desk, tmp_path / "a.csv", contacts.encode())
        assert dialog.tabs.currentWidget() is dialog.choices.columns
        choose(desk, dialog.choices.columns.boxes[0], "body")
        dialog.main_button.setFocus()
        desk.press(last_key)
    desk.restart()
    dialog = start_import(desk, tmp_path / "b.csv", contacts.replace("株式会社波", "磯商事").encode())
    assert dialog.tabs.currentWidget() is dialog.records_tab
    assert [each.record.hdng for each in dialog.records_tab.all] == ["磯商事"]
