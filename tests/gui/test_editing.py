from dataclasses import replace

from PySide6.QtWidgets import QApplication, QMessageBox

from authority_desk.desk import editing
from authority_desk.desk.duplicates import open_matches
from authority_desk.gui.editor.namesakes import NamesakeDialog
from authority_desk.store import decisions, records
from authority_desk.store.opening import open_store
from tests.gui.flows import link_and_rename, note_box, start_person


def test_a_link_shows_at_both_ends_and_follows_a_changed_heading(desk):
    link_and_rename(desk)


def test_a_new_person_takes_a_suggested_reading_and_an_era_year(desk):
    start_person(desk, "夏目", "漱石", "慶応3")
    assert desk.form.heading.reading.property("level") == "E"
    desk.press("Alt+1", "1", "Ctrl+S")
    desk.type("こころ")
    desk.press("Return")
    saved = desk.saved("そうせき")
    assert saved.hdng == "夏目, 漱石, 1867-||ナツメ, ソウセキ"
    assert saved.notes == ("ヨミは「こころ」による", "「こころ」による")
    assert saved.id.startswith("LA")
    assert not desk.window.isWindowModified()


def test_surname_and_given_name_are_picked_apart(desk):
    start_person(desk, "東海林", "幸子")
    desk.click(desk.form.heading.suggestions.apart_button)
    desk.type("ゆきこ", desk.top.readings[1])
    desk.press("Return")
    assert desk.record.heading.reading == "ショウジ, ユキコ"
    assert "推量" in desk.record.notes[0]


def test_an_equal_heading_is_refused_and_the_ladder_tells_them_apart(desk):
    desk.press("Ctrl+N")
    desk.type("折口, 信夫, 1887-1953||オリクチ, シノブ", desk.form.heading.whole)
    desk.type("「別の本」による", note_box(desk))
    desk.press("Ctrl+S")
    assert records.count(desk.store) == 4
    assert "Not saved" in desk.window.editor.banner.text()
    assert desk.saved("折口").id in desk.window.editor.banner.text()
    assert isinstance(desk.top, NamesakeDialog)
    assert "「古代研究」による" in desk.shown()
    desk.type("医師")
    desk.press("Return")
    assert desk.record.heading.access_point == "折口, 信夫, 1887-1953 医師"
    assert records.count(desk.store) == 5


def test_a_phone_number_is_refused_and_one_key_removes_it(desk):
    desk.open("折口")
    before = desk.record
    desk.type("「古代研究」による ０３－５５５５－０１００", note_box(desk))
    assert "telephone" in desk.shown(desk.window.panes.findings)
    desk.press("Ctrl+S")
    assert desk.saved("折口") == before
    assert note_box(desk).textCursor().selectedText() == "０３－５５５５－０１００"
    desk.press("F8")
    assert desk.record.notes == before.notes
    desk.press("Ctrl+Z")
    assert "５５５５" in note_box(desk).text()


def test_removing_saved_private_data_warns_and_purges(open_desk):
    desk = open_desk("HDNG:霧島, 朝子||キリシマ, アサコ\nTYPE:p\nNOTE:本人回答による 03-5555-0100")
    desk.open("霧島")
    desk.press("F8", "Ctrl+S")
    assert "Undo will not bring it back" in desk.top.text()
    desk.press("Return")
    assert "was erased" in desk.top.text()
    assert not any(
        b"5555-0100" in file.read_bytes() for file in desk.path.parent.glob("t.db*") if file.is_file()
    )


def test_a_merge_is_undone_exactly_after_a_restart(desk):
    before = desk.exported()
    desk.open("芥川竜之介")
    desk.press("Ctrl+M", "Return")
    assert desk.top.windowTitle() == "Merge records"
    desk.press("Return")
    assert records.count(desk.store) == 3
    assert "「河童」による" in desk.record.notes
    merged = desk.exported()
    desk.restart()
    desk.press("F6", "Ctrl+Z", "Return")
    assert desk.exported() == before
    desk.restart()
    desk.press("F6", "Ctrl+Y")
    assert desk.exported() == merged


def test_the_tagged_text_and_the_form_show_one_record(desk):
    desk.open("折口")
    desk.press("Ctrl+T", "Ctrl+End", "Return")
    desk.type("PLACE:大阪府")
    desk.press("Ctrl+T")
    assert desk.form.singles["PLACE"].text() == "大阪府"
    desk.type("大阪市", desk.form.singles["PLACE"])
    assert "PLACE:大阪市" in desk.window.editor.tagged.text()


def test_text_still_being_composed_is_saved(desk):
    desk.open("折口")
    desk.type("大阪府", desk.form.singles["PLACE"], commit=False)
    desk.press("Return")
    assert desk.record.place == ""
    desk.press("Ctrl+S")
    assert desk.saved("折口").place == "大阪府"


def test_unsaved_work_is_asked_about_before_leaving_or_closing(desk):
    desk.open("折口")
    desk.type("大阪府", desk.form.singles["PLACE"])
    desk.open("釈")
    assert isinstance(desk.top, QMessageBox)
    desk.press("Esc")
    assert desk.record.place == "大阪府"
    desk.press("Ctrl+Q")
    desk.click("Save")
    desk.wait_until(lambda: desk.window is None)
    desk.start()
    assert desk.saved("折口").place == "大阪府"


def test_an_edit_is_offered_again_after_a_crash(desk):
    desk.open("折口")
    desk.type("大阪府", desk.form.singles["PLACE"])
    desk.restart()
    desk.resume_draft()
    assert desk.form.isAncestorOf(desk.window.focusWidget())
    desk.press("Ctrl+S")
    assert desk.saved("折口").place == "大阪府"


def test_an_unexpected_error_is_told_and_logged_without_record_text(desk, tmp_path):
    desk.open("折口")
    desk.type("大阪府", desk.form.singles["PLACE"])
    desk.window.context.tasks.run(desk.window, lambda *_: {}[desk.record.hdng])
    desk.settle()
    assert "KeyError" in desk.top.text()
    log = (tmp_path / "home" / "errors.log").read_text(encoding="utf-8")
    assert "KeyError" in log and "折口" not in log
    desk.press("Return")
    assert desk.record.place == "大阪府"


def test_a_change_made_elsewhere_appears_and_a_conflict_shows_both(desk):
    def elsewhere(place):
        with open_store(desk.path) as other:
            editing.save(other, replace(records.get(other, desk.record.id), place=place))

    desk.open("折口")
    elsewhere("大阪府")
    desk.wait_until(lambda: desk.form.singles["PLACE"].text() == "大阪府")
    desk.type("大阪市", desk.form.singles["PLACE"])
    elsewhere("奈良県")
    desk.press("Ctrl+S")
    assert "大阪市" in desk.shown() and "奈良県" in desk.shown()
    desk.click("Save mine")
    assert desk.saved("折口").place == "大阪市"


def test_derive_delete_and_history(desk):
    desk.open("折口")
    desk.press("Ctrl+Shift+N")
    desk.type("春洋", desk.form.heading.boxes["given"])
    desk.type("おりくち はるみ", desk.form.heading.reading)
    desk.press("Ctrl+S", "Ctrl+4")
    assert "+ HDNG:折口, 春洋, 1887-1953||オリクチ, ハルミ" in desk.shown(desk.window.panes.history)
    desk.press("Ctrl+Shift+Del", "Return")
    assert records.count(desk.store) == 4
    assert not desk.window.editor.isVisible()


def test_a_uniform_title_is_built_from_its_parts(desk):
    desk.menu("new_title")
    desk.type("源氏物語")
    desk.type("紫式部", desk.form.heading.boxes["creator"])
    desk.press("Alt+1", "6", "Ctrl+S")
    assert desk.record.id.startswith("LE")
    assert desk.record.heading.access_point == "紫式部 -- 源氏物語"
    assert desk.record.heading.reading.endswith(" -- ゲンジ モノガタリ")


def test_a_source_note_and_a_second_name_are_built(desk):
    desk.open("折口")
    desk.press("Ctrl+J")
    for text in ("死者の書", "青磁社", "昭和18"):
        desk.type(text)
        desk.press("Tab")
    desk.type("奥付")
    desk.press("Return")
    assert desk.record.notes[-1] == "「死者の書」(青磁社, 1943) の奥付による"
    desk.menu("second_name")
    desk.type("折口, 信夫")
    desk.press("Tab")
    desk.type("おりぐち しのぶ")
    desk.press("Return")
    assert desk.record.see_from == ("折口, 信夫||オリグチ, シノブ",)


def test_a_search_without_hits_offers_readings_and_a_new_record(open_desk):
    desk = open_desk()
    desk.type("五百旗頭真")
    desk.click(desk.window.finder.not_found.copy_buttons[0])
    assert QApplication.clipboard().text() == "イオキベ, マコト"
    desk.click("Create it")
    desk.press("Alt+1", "6")
    assert desk.record.hdng == "五百旗頭, 真||イオキベ, マコト"


def test_markup_in_a_record_is_shown_as_text(open_desk):
    desk = open_desk("HDNG:<b>Bold</b> & Sons\nTYPE:c\nNOTE:<img src=x> による")
    desk.open("bold")
    desk.press("Ctrl+4")
    assert "NOTE:<img src=x> による" in desk.shown(desk.window.panes.history)
    assert desk.window.editor.title.text() == "<b>Bold</b> & Sons"


def test_namesakes_told_apart_in_the_editor_stay_out_of_the_queue(desk):
    desk.press("Ctrl+N")
    desk.type("折口, 信夫, 1887-1953||オリクチ, シノブ", desk.form.heading.whole)
    desk.type("「別の本」による", note_box(desk))
    desk.press("Ctrl+S")
    desk.type("医師")
    desk.press("Return")
    assert decisions.told_apart_from(desk.store, desk.record.id) == ["DA00000011"]
    assert [(match.a, match.b) for match in open_matches(desk.store)] == [("DA00000033", "DA00000044")]
