"""The Japanese window shows what a record holds, and says what a command did or will do, in a librarian's words."""

import csv

import pytest
from PySide6.QtCore import QUrl

from authority_desk.desk import merging
from authority_desk.gui.exchange.import_dialog import import_text
from authority_desk.gui.splitting.shares_table import SharesTable
from authority_desk.gui.widgets.table import RowTable
from authority_desk.store import decisions
from tests.desk.cabinet import KIRISHIMA, NOHARA, text
from tests.gui.test_exchange import start_import

FIRST, SECOND, THIRD = "DA00000011", "DA00000022", "DA00000033"
SHEET = "氏名,ヨミ,生年,分野\n𠮷田 花子,ヨシダ ハナコ,1950,{}\n"


@pytest.fixture(autouse=True)
def japanese(monkeypatch):
    monkeypatch.setenv("AUTHORITY_DESK_LANG", "ja")


def three_alike(*lines):
    return "\n".join(text(KIRISHIMA, each, *lines) for each in (FIRST, SECOND, THIRD))


def import_sheet(desk, path, field):
    start_import(desk, path, SHEET.format(field).encode())
    desk.click("取り込む")
    while desk.top is not desk.window:
        desk.press("Esc")


def saved_rows(desk, button, path):
    desk.click(button)
    desk.choose_file(path)
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_a_kept_column_is_on_the_form_in_the_history_and_named_when_left_out(open_desk, tmp_path):
    desk = open_desk()
    for field in ("歌人", "俳人"):
        import_sheet(desk, tmp_path / "meibo.csv", field)
    desk.open("ヨシダ")
    assert "[分野] 俳人" in desk.shown(desk.form)
    desk.press("Ctrl+4")
    assert "− [分野] 歌人\n+ [分野] 俳人" in desk.shown(desk.window.panes.history)
    desk.press("Ctrl+E")
    desk.top.encoding.setCurrentIndex(desk.top.encoding.findData("cp932"))
    desk.click("書き出す")
    desk.choose_file(tmp_path / "out.txt")
    columns, escapes = (str(loss.what) for loss in desk.top.findChild(RowTable).items)
    assert "「そのまま保持」した列（分野）は書き出していません" in columns
    assert "文字番号に置き換えました（𠮷 → ◆U20BB7◆）" in escapes


def test_the_source_is_remembered_for_the_same_sheet_only(open_desk, tmp_path):
    desk, sheet = open_desk(), SHEET.format("歌人")
    desk.type("川霧町人名録", start_import(desk, tmp_path / "meibo.csv", sheet.encode()).cited)
    desk.click("取り込む")
    desk.restart()
    for name, content in (("other.csv", sheet), ("meibo.csv", sheet.replace("分野", "備考"))):
        assert start_import(desk, tmp_path / name, content.encode()).cited.text() == ""
        desk.press("Esc")
    import_text(desk.window.context, sheet)
    desk.settle()
    assert desk.top.cited.text() == ""
    desk.press("Esc")
    longer = f"{sheet}野原 一平,ノハラ イッペイ,1960,\n".encode()
    dialog = start_import(desk, tmp_path / "meibo.csv", longer)
    desk.type("", dialog.cited)
    assert dialog.cited.text() == "" and "前回と同じ" not in desk.shown()
    desk.press("Esc")
    start_import(desk, tmp_path / "meibo.csv", longer)
    assert "前回と同じ" in desk.shown()
    desk.click("取り込む")
    assert desk.saved("野原").notes == ("「川霧町人名録」による",)


def test_reversing_a_merge_of_three_says_what_comes_back_and_what_is_recorded(open_desk):
    desk = open_desk(three_alike())
    merging.merge(desk.store, FIRST, [SECOND, THIRD])
    desk.open(FIRST)
    desk.press("Ctrl+4")
    history = desk.window.panes.history
    assert desk.shown(history).count("の統合を取り消す（一緒に統合した 1 件も戻ります）…") == 2
    history.page.anchorClicked.emit(QUrl(f"unmerge:{THIRD}"))
    desk.settle()
    assert f"{THIRD} は {FIRST} とは別人として記録し" in desk.shown()
    assert f"{SECOND} との組は、判定済みでなければ「保留」にします" in desk.shown()
    desk.press("Return")
    assert list(decisions.told_apart_from(desk.store, FIRST)) == [THIRD]


def test_identifiers_and_saved_tables_are_in_words(open_desk, tmp_path):
    desk = open_desk(three_alike("IDENT:ndl:00000001", "IDENT:local:81"))
    desk.press("Ctrl+Shift+Q")
    finding = saved_rows(desk, "結果を CSV", tmp_path / "findings.csv")[0]
    assert (finding["ID"], finding["区分"], finding["根拠"]) == (FIRST, "エラー", "5.1.2.1")
    desk.press("Esc")
    desk.open(FIRST)
    desk.press("Ctrl+Shift+M")
    shares = desk.top.findChild(SharesTable).model()
    assert "外部 ID: 取り込み元の番号 81" in [shares.index(row, 0).data() for row in range(shares.rowCount())]
    desk.press("Esc", "Ctrl+D")
    pair = saved_rows(desk, "CSV に書き出す", tmp_path / "queue.csv")[0]
    assert (pair["種別"], pair["判定"]) == ("個人", "同一")
    assert "外部 ID が一致: 国立国会図書館 00000001" in pair["同一と見る根拠"]


def test_fix_all_is_offered_only_where_it_can_fix(open_desk):
    desk = open_desk(three_alike() + "\n" + text("野原, 一平(1960-)||ノハラ, イッペイ"))
    desk.press("Ctrl+Shift+Q")
    overview, offered = desk.top, {}
    for _ in overview.rules.items:
        offered[overview.rules.current.code] = (
            overview.fix_button.isEnabled(),
            "自動では直せません" in desk.shown(),
        )
        desk.press("Down")
    assert (offered["hdng.not-unique"], offered["hdng.old-form"]) == ((False, True), (True, False))


def test_saving_a_heading_whose_punctuation_f8_changed_asks_nothing(open_desk):
    desk = open_desk(text("野原, 一平(1960-)||ノハラ, イッペイ", FIRST))
    desk.open(FIRST)
    desk.press("F8", "Ctrl+S")
    assert desk.top is desk.window
    assert (desk.saved(FIRST).hdng, desk.saved(FIRST).see_from) == ("野原, 一平, 1960-||ノハラ, イッペイ", ())


def test_a_long_saf_ends_in_an_ellipsis(open_desk):
    desk = open_desk(text(NOHARA, FIRST, f"SAF:{'川霧' * 40}||カワギリ <>"))
    desk.open(FIRST)
    link = desk.form.repeated["SAF"].rows[0].follow_button
    assert link.shown_text().endswith("…") and "川霧川霧" in link.shown_text()
    assert link.fontMetrics().horizontalAdvance(link.shown_text()) < link.width()
