from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from authority_desk.store import records


def copied():
    return QApplication.clipboard().text()


def test_one_key_copies_the_reading_the_heading_or_the_link_form(desk):
    desk.press("Ctrl+L")
    desk.type("折口信夫", wait=False)
    desk.press("Return")
    assert copied() == "オリクチ, シノブ"
    desk.press("F2")
    assert copied() == "折口, 信夫, 1887-1953||オリクチ, シノブ"
    desk.press("F3")
    assert copied() == desk.saved("折口").link_form
    desk.press("F4")
    assert desk.record == desk.saved("折口")


def test_a_record_that_only_begins_with_the_name_is_not_its_reading(open_desk):
    desk = open_desk("HDNG:山田, 太郎吉||ヤマダ, タロキチ\nTYPE:p")
    desk.press("Ctrl+L")
    desk.type("山田太郎")
    assert desk.top.list.answers[0].hit
    desk.press("Return")
    assert copied() == "ヤマダ, タロウ"


def test_a_statement_of_responsibility_is_split_and_each_name_looked_up(desk):
    desk.press("Ctrl+L")
    desk.type("折口信夫 [著] ; 池田弥三郎訳")
    found = desk.top.list.answers
    assert list(dict.fromkeys((each.name.text, each.name.role) for each in found)) == [
        ("折口信夫", "著"),
        ("池田弥三郎", "訳"),
    ]
    desk.press(*["Down"] * [each.name.text for each in found].index("池田弥三郎"), "F3")
    assert copied() == "池田, 弥三郎||イケダ, ヤサブロウ <>"
    desk.press("F4")
    assert desk.record.hdng == "池田, 弥三郎||イケダ, ヤサブロウ"
    assert "推量" in desk.record.notes[0]


def test_the_clipboard_is_followed_only_when_asked(desk):
    desk.press("Ctrl+L")
    quick = desk.top
    QApplication.clipboard().setText("釈迢空")
    assert quick.search.text() == ""
    desk.click("Follow the clipboard")
    desk.click("Stay on top")
    QApplication.clipboard().setText("折口信夫")
    desk.settle()
    desk.click(quick.buttons["Enter"])
    assert (quick.search.text(), copied()) == ("折口信夫", "オリクチ, シノブ")
    assert quick.isVisible() and quick.windowFlags() & Qt.WindowType.WindowStaysOnTopHint


def test_missing_readings_are_reviewed_and_saved_as_one_step(open_desk):
    kinds = {"夏目, 漱石": "p", "東海林, 幸子": "p", "野原, 一平": "p", "川霧町立図書館": "c"}
    desk = open_desk(
        "".join(f"HDNG:{name}\nTYPE:{kind}\nNOTE:奥付による\n\n" for name, kind in kinds.items())
    )
    before = desk.exported()
    desk.menu("missing_readings")
    dialog = desk.top
    assert 0 in dialog.table.ticked and 3 not in dialog.table.ticked
    second = dialog.table.items[1].unread.candidates[1].reading
    desk.press("Down", "2")
    desk.type("のばら かずひら", dialog.reading)
    desk.press("Esc")
    desk.click("Save")
    saved = list(records.every(desk.store))
    assert [each.heading.reading for each in saved] == ["ナツメ, ソウセキ", second, "ノバラ, カズヒラ", ""]
    assert "推量" in saved[0].notes[-1]
    desk.press("F6", "Ctrl+Z", "Return")
    assert desk.exported() == before


def test_a_reference_gives_its_own_reading_and_its_records_link(desk):
    desk.press("Ctrl+L")
    desk.type("澄江堂主人")
    desk.press("Return")
    assert copied() == "チョウコウドウ シュジン"
    desk.type("おりくち", desk.top.search)
    desk.press("F3")
    assert copied() == desk.saved("折口").link_form
