"""The form of each kind of record, the roles of SAFs, and the status and memo, by keyboard."""

from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from authority_desk.records.link_role import LinkRole
from authority_desk.records.status import Status
from authority_desk.store import records
from tests.gui.flows import fill, note_box, start_person

UNIVERSITY = """
    <DA00000011>
    HDNG:川霧高等学校||カワギリ コウトウ ガッコウ
    TYPE:c
    PLACE:盛岡市
    DATE:1920
    NOTE:「川霧百年史」による

    <DA00000022>
    HDNG:川霧町||カワギリマチ
    TYPE:c
    NOTE:「川霧町史」による
"""


def roles(record):
    return {each.heading.partition("||")[0]: each.role for each in record.see_also}


def test_a_later_name_and_a_unit_start_from_the_body(open_desk):
    desk = open_desk(UNIVERSITY)
    desk.open("川霧高等学校")
    desk.click("Later name")
    fill(desk, "昭和24")
    desk.press("Return")
    fill(desk, "川霧大学", "かわぎり だいがく")
    desk.press("Ctrl+J")
    fill(desk, "川霧大学要覧", "川霧大学", "2001")
    desk.press("Return")
    desk.click("New unit")
    fill(desk, "文学部")
    desk.press("Alt+1", "1", "Ctrl+J", "Return", "Ctrl+S")
    school, university = records.get(desk.store, "DA00000011"), desk.saved("川霧大学")
    assert (school.date, university.date, university.place) == ("1920-1949", "1949", "盛岡市")
    assert roles(university) == {"川霧高等学校": LinkRole.EARLIER, "川霧大学文学部": LinkRole.SUBORDINATE}
    faculty = desk.saved("川霧大学文学部")
    assert faculty.hdng == "川霧大学文学部||カワギリ ダイガク ブンガクブ"
    assert faculty.notes == ("ヨミは「川霧大学要覧」による", "「川霧大学要覧」(川霧大学, 2001)による")


def test_a_picked_parent_leads_the_name_and_replaces_the_one_before(open_desk):
    desk = open_desk(UNIVERSITY)
    desk.menu("new_body")
    fill(desk, "川霧町図書室")
    for parent in ("川霧町", "川霧高等学校"):
        desk.click("Pick…")
        desk.press("Ctrl+A")
        fill(desk, parent)
        desk.press("Return")
        assert (desk.record.hdng, roles(desk.record)) == (f"{parent}図書室", {parent: LinkRole.PARENT})


def test_a_family_and_its_other_name_need_no_brackets_typed(desk):
    desk.menu("new_family")
    fill(desk, "登米伊達", "とよまだて")
    desk.click(desk.form.add_sf)
    fill(desk, "白石", "しらいし")
    assert (desk.record.hdng, desk.record.see_from) == ("登米伊達 (家)||トヨマダテ", ("白石 (家)||シライシ",))


def test_a_work_takes_its_picked_creator_s_heading_and_follows_it(desk):
    desk.menu("new_title")
    desk.click("Pick…")
    fill(desk, "折口")
    desk.press("Return")
    fill(desk, "死者の書", "ししゃ の しょ")
    assert desk.record.hdng == "折口, 信夫, 1887-1953 -- 死者の書||オリクチ, シノブ -- シシャ ノ ショ"
    desk.type("「死者の書」による", note_box(desk))
    desk.press("Ctrl+S")
    desk.open("DA00000011")
    desk.type("歌人", desk.form.heading.boxes["occupation"])
    desk.press("Ctrl+S")
    assert "→ 折口, 信夫, 1887-1953 歌人 -- 死者の書" in desk.shown()
    desk.press("Return")
    assert desk.saved("死者の書").hdng.startswith("折口, 信夫, 1887-1953 歌人 -- ")


def test_a_role_a_status_and_a_memo_outlast_tagged_text_and_a_crash(open_desk):
    desk = open_desk(UNIVERSITY)
    desk.open("川霧高等学校")
    desk.press("Ctrl+K")
    fill(desk, "川霧町")
    desk.press("Return", "Down", "Down", "Down")
    desk.window.editor.status.box.setFocus()
    desk.press("Down", "Down")
    desk.type("町役場に照会中", desk.form.memo)
    desk.press("Ctrl+T", "Ctrl+A", "Ctrl+X", "Ctrl+V", "Ctrl+End")
    desk.type("。")
    desk.restart()
    desk.wait_for_draft()
    desk.press("Alt+G")
    desk.wait_until(lambda: desk.record.id)  # an access key holds its button down for a moment
    desk.press("Ctrl+S")
    saved = records.get(desk.store, "DA00000011")
    assert (roles(saved), saved.status, saved.memo) == (
        {"川霧町": LinkRole.PARENT},
        Status.WAITING,
        "町役場に照会中",
    )
    assert saved.notes[0].endswith("。")


def test_a_check_is_signed_and_an_edit_is_shown_to_clear_it(desk):
    desk.open("折口")
    status = desk.window.editor.status
    status.box.setFocus()
    desk.press("End", "Ctrl+S")
    assert status.remark.text().startswith(f"By {desk.record.checked_by}, 20") and desk.record.checked_by
    desk.press("Up", "Down")
    assert not desk.window.isWindowModified()
    desk.type("大阪府", desk.form.singles["PLACE"])
    assert (status.box.currentText(), "clears" in status.remark.text()) == ("None", True)
    desk.press("Ctrl+S")
    assert desk.saved("折口").status is None


def test_looking_through_a_form_changes_no_heading(open_desk):
    desk = open_desk(
        "HDNG:波の会（東京）||ナミ　ノ カイ\nTYPE:c\nDATE:昭和5\n\nHDNG:波 (家)(1600-)||ナミ\nTYPE:f\n\n"
        "HDNG:Wave (家)\nTYPE:f\n\nHDNG:波 U+9AD9 集会\nTYPE:m\nDATE:1985;1984\n"
    )
    for place in range(4):
        desk.window.finder.hits.go_to_row(place)
        desk.settle()
        opened = desk.record
        desk.window.editor.focus_first()
        desk.press(*["Tab"] * 11, wait=False)
        desk.type("x", desk.form.memo)
        desk.press("Ctrl+S")
        saved = records.get(desk.store, opened.id)
        assert (saved.content, saved.memo) == (opened.content, "x")


def test_after_taking_a_reading_tab_leads_to_the_birth_year_and_the_item_is_cited(desk):
    desk.press("Ctrl+N")
    birth, reading = desk.form.heading.boxes["birth"], desk.form.heading.reading
    where = birth.mapTo(desk.form, QPoint())
    fill(desk, "五百旗頭", "薫")
    assert desk.form.heading.suggestions.isVisible() and birth.mapTo(desk.form, QPoint()) == where
    assert not reading.property("level")
    desk.press("Tab", "Alt+1", "1", "Tab")
    desk.type("S49")
    assert desk.record.hdng == "五百旗頭, 薫, 1974-||イオキベ, カオル"
    desk.press("Ctrl+S")
    fill(desk, "川霧の政治史", "川霧書房")
    desk.press("Return")
    assert desk.saved("五百旗頭").notes == (
        "ヨミは「川霧の政治史」による",
        "「川霧の政治史」(川霧書房)による",
    )


def test_keys_typed_before_the_candidates_have_come_wait_for_them(desk):
    start_person(desk, "夏目", "漱")
    desk.type("石", wait=False)
    desk.press("Alt+1", "6", wait=False)
    desk.settle()
    assert desk.record.hdng == "夏目, 漱石||ナツメ, ソウセキ"


def test_a_chinese_candidate_brings_its_pinyin_and_a_korean_one_is_in_hangul(desk):
    start_person(desk, "金", "大中")
    heading = desk.form.heading
    heading.language.setFocus()
    desk.press("Down", "Down", "Alt+1", "6")
    assert desk.record.heading.other_readings == ("jin, da zhong",) == (heading.other_reading.text(),)
    heading.language.setFocus()
    desk.press("Down")
    place = [each.reading for each in heading.suggestions.candidates].index("김, 대중")
    desk.press(f"Alt+{place + 1}", "6")
    assert desk.record.hdng == "金, 大中||김, 대중"


def test_the_wheel_changes_no_choice_and_discarding_asks_about_discarding(desk):
    desk.press("Ctrl+N")
    fill(desk, "Example")
    editor = desk.window.editor
    for box in (editor.kind, editor.status.box, desk.form.heading.language):
        none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
        QApplication.sendEvent(
            box, QWheelEvent(QPointF(), QPointF(), QPoint(), QPoint(0, -120), *none, False)
        )
        assert box.currentIndex() == 0
    desk.click("Revert")
    assert [each.text() for each in desk.top.buttons()] == ["&Discard", "Cancel"]
    desk.press("Return")
    assert editor.draft.is_dirty
    desk.click("Revert")
    desk.click("Discard")
    assert not editor.isVisible() and records.count(desk.store) == 4


def test_a_variant_is_chosen_beside_the_name(desk):
    start_person(desk, "高橋", "あき")
    desk.click("Variants")
    desk.press("Up", "Right", "Return")
    assert desk.record.hdng == "髙橋, あき"


def test_a_wide_window_keeps_years_short_and_the_form_speaks_in_words(open_desk, monkeypatch):
    monkeypatch.setenv("AUTHORITY_DESK_LANG", "ja")
    desk = open_desk("HDNG:Example, Ann\nTYPE:p\nIDENT:local:1245\n")
    desk.window.resize(1920, 1080)
    desk.open("example")
    assert desk.form.heading.boxes["death"].width() < 130 < 600 < desk.form.width()
    assert "取り込み元の番号 1245" in desk.shown(desk.form)
    assert desk.form.singles["DATE"].placeholderText() == "年のみ（月日は書かない）"


def test_the_caution_about_the_old_calendar_goes_with_its_year(open_desk):
    desk = open_desk(UNIVERSITY)
    desk.press("Ctrl+N")
    heading = desk.form.heading
    desk.type("川霧", heading.first_box)
    desk.type("明治4", heading.parts.boxes["birth"])
    assert "1872" in heading.parts.caution.text() and heading.parts.caution.isVisible()
    desk.type("川霧, 一郎", heading.whole)
    assert not heading.parts.caution.isVisible()
