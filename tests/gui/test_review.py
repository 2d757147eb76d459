from PySide6.QtCore import QUrl

from authority_desk.gui.duplicates.merge_dialog import MergeDialog
from authority_desk.gui.editor.namesakes import NamesakeDialog
from authority_desk.store import records


def person(hdng, *more):
    return "\n".join([f"HDNG:{hdng}", "TYPE:p", "NOTE:「川霧の町」による", *more, "", ""])


KIRISHIMA = person("霧島, 朝子, 1950-||キリシマ, アサコ")
PAIRS = (
    KIRISHIMA
    + person("霧嶋, 朝子(1950-)||キリシマ, アサコ")
    + person("野澤, 一平, 1961-2020||ノザワ, イッペイ")
    + person("野沢, 一平, 1961-2020||ノザワ, イッペイ")
)


def test_from_the_queue_to_a_merge_and_back(desk):
    before = desk.exported()
    desk.press("Ctrl+D")
    review = desk.top
    assert "differ only in character form" in desk.shown()
    desk.press("M")
    dialog = desk.top
    assert isinstance(dialog, MergeDialog)
    desk.click(dialog.survivors[0])
    dialog.conflicts["PLACE"].setFocus()
    desk.press("Down")
    assert "+ PLACE:東京都" in desk.shown()
    assert "Kept only in the history: PLACE:東京" in desk.shown()
    desk.press("Return")
    assert desk.top is review
    assert "No possible duplicates are left" in desk.shown()
    merged = desk.saved("芥川")
    assert (merged.heading.name, merged.place) == ("芥川, 竜之介", "東京都")
    desk.press("Ctrl+Z")
    assert len(review.queue.items) == 1
    assert desk.exported() == before


def test_an_earlier_merge_is_reversed_from_the_history(desk):
    desk.press("Ctrl+D", "M", "Return", "Esc")
    desk.open("芥川")
    desk.type("1892", desk.form.singles["DATE"])
    desk.press("Ctrl+S", "Ctrl+4")
    (dropped,) = records.former_ids(desk.store, desk.record.id)
    assert f"Reverse the merge of {dropped}" in desk.shown(desk.window.panes.history)
    desk.window.panes.history.page.anchorClicked.emit(QUrl(f"unmerge:{dropped}"))
    desk.settle()
    desk.press("Return")
    assert records.exists(desk.store, dropped)
    assert desk.record.date == "1892"


def test_later_goes_last_and_link_and_different_are_remembered(open_desk):
    pen_name = person("野沢, 一平, 1961-||ノザワ, イッペイ", "NOTE:筆名:浜, 渚") + person(
        "浜, 渚, 1961-||ハマ, ナギサ"
    )
    desk = open_desk(KIRISHIMA + KIRISHIMA.replace("1950-", "1950-2020") + pen_name)
    desk.press("Ctrl+D")
    review = desk.top
    first = review.view.chosen
    desk.press("End")
    assert review.queue.row == 1
    desk.press("Home", "S")
    assert review.view.chosen != first
    assert [cluster.postponed for cluster in review.queue.items] == [False, True]
    second = review.view.chosen
    desk.press("L")
    assert records.get(desk.store, second[0].id).see_also[0].id == second[1].id
    assert review.view.chosen == first
    desk.press("D")
    desk.restart()
    desk.press("Ctrl+D")
    assert not desk.top.queue.items
    assert records.count(desk.store) == 4


def test_different_people_with_equal_headings_go_on_to_the_ladder(open_desk):
    desk = open_desk(KIRISHIMA + person("霧島, 朝子, 1950-||キリシマ, アサコ", "NOTE:画家"))
    desk.press("Ctrl+D", "D")
    assert isinstance(desk.top, NamesakeDialog)
    desk.type("詩人")
    desk.press("Return")
    assert {each.heading.access_point for each in records.every(desk.store)} == {
        "霧島, 朝子, 1950-",
        "霧島, 朝子, 1950- 詩人",
    }


def test_a_cluster_of_three_is_merged_at_once(open_desk):
    desk = open_desk(PAIRS + person("野澤, 一平(1961-2020)||ノザワ, イッペイ"))
    desk.press("Ctrl+D")
    assert len(desk.top.view.chosen) == 3
    desk.press("M", "Return")
    assert records.count(desk.store) == 3


def test_strong_matches_are_merged_together_and_undone_together(open_desk):
    desk = open_desk(
        PAIRS + person("濱, 渚, 1931-1999||ハマ, ナギサ") + person("浜, 渚, 1931-1999||ハマ, ナギサ")
    )
    before = desk.exported()
    desk.press("Ctrl+D")
    desk.click("Merge all strong")
    groups = len(desk.top.groups.items)
    assert groups >= 2 and "+ SF:" in desk.shown()
    desk.press("Space")
    desk.click(f"Merge {groups - 1} group")
    assert records.count(desk.store) == 6 - (groups - 1)
    desk.press("Ctrl+Z", "Return")
    assert desk.exported() == before


def test_different_kinds_are_put_to_the_user(open_desk):
    desk = open_desk(KIRISHIMA + "HDNG:霧島の会||キリシマ ノ カイ\nTYPE:c\nNOTE:会報による")
    desk.open("霧島")
    desk.press("Ctrl+A", "Ctrl+M")
    assert "different kinds" in desk.shown()
    assert not desk.top.main_button.isEnabled()
    desk.click("Merge all the same")
    desk.click(desk.top.main_button)
    assert records.count(desk.store) == 1


def test_old_and_new_ids_are_exported(desk, tmp_path):
    desk.press("Ctrl+D", "M", "Return", "Esc")
    desk.menu("redirects")
    desk.choose_file(tmp_path / "ids.csv")
    ((old, new),) = records.redirects(desk.store)
    assert (tmp_path / "ids.csv").read_text(encoding="utf-8-sig").split() == [
        '"old_id","new_id"',
        f'"{old}","{new}"',
    ]
