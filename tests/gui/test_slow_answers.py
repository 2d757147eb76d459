"""Keys pressed while the file's answer is on its way are neither lost nor put in the wrong record."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QInputMethodEvent, QKeyEvent, QTextCharFormat
from PySide6.QtWidgets import QApplication, QMessageBox

from authority_desk.desk import editing
from authority_desk.gui.common.tasks import Lane
from authority_desk.store import records
from tests.gui.flows import note_box, slow


def test_a_query_on_the_windows_thread_is_noticed(desk, no_query_on_the_windows_thread):
    store = desk.store
    desk.window.commands.after_saving(lambda: records.count(store))
    assert "SELECT" in no_query_on_the_windows_thread.pop()


def test_typing_goes_to_the_record_that_is_being_opened(desk):
    desk.press("Down", "Down")
    with slow(desk):
        desk.press("Down", "Down", "Return", "End", wait=False)
        desk.type("氏", wait=False)
        desk.press("Ctrl+Shift+C", wait=False)
        assert desk.record.heading.name.startswith("芥川") and not desk.window.isWindowModified()
    assert desk.record.heading.name == "釈氏, 迢空"
    assert QApplication.clipboard().text() == desk.record.link_form


def test_a_composition_begun_meanwhile_goes_on_in_the_new_record(desk):
    underlined = QInputMethodEvent.Attribute(
        QInputMethodEvent.AttributeType.TextFormat, 0, 3, QTextCharFormat()
    )
    with slow(desk):
        desk.press("Ctrl+N", wait=False)
        QApplication.sendEvent(desk.window.focusWidget(), QInputMethodEvent("たなか", [underlined]))
    assert (desk.form.heading.first_box.typed_text, desk.window.finder.search.typed_text) == ("たなか", "")


def test_keys_after_enter_wait_for_the_search(desk):
    with slow(desk, Lane.SEARCH):
        desk.type("おりくち", wait=False)
        desk.press("Return", "Ctrl+Shift+Y", wait=False)
    assert QApplication.clipboard().text() == "オリクチ, シノブ"


def test_keys_meant_for_a_record_that_has_gone_reach_no_other(desk):
    desk.open("折口")
    desk.press("Return")
    with slow(desk):
        desk.window.context.open_requested.emit("DA00000022")
        desk.type("氏", wait=False)
        editing.delete(desk.store, ["DA00000022"])
    assert "DA00000022" in desk.top.text() and desk.record.heading.name == "折口, 信夫"


def test_an_enter_typed_ahead_answers_no_question(desk):
    desk.open("折口")
    with slow(desk):
        desk.press("Ctrl+Shift+Del", "Return", wait=False)
    assert isinstance(desk.top, QMessageBox) and records.count(desk.store) == 4


def test_typing_that_overtakes_a_save_stays_in_the_draft(desk):
    desk.open("折口")
    desk.type("大阪", desk.form.singles["PLACE"])
    with slow(desk):
        desk.press("Ctrl+S", wait=False)
        desk.type("府", wait=False)
    assert (desk.saved("折口").place, desk.record.place) == ("大阪", "大阪府")
    assert desk.window.isWindowModified()


def test_a_save_is_not_refused_for_what_was_mended_meanwhile(desk):
    desk.open("折口")
    desk.type("本人回答による 03-5555-0100", note_box(desk))
    with slow(desk):
        desk.press("Ctrl+S", wait=False)
        desk.type("本人回答による", note_box(desk), wait=False)
    assert desk.saved("折口").notes == ("本人回答による",)


def test_the_last_keys_before_the_window_closes_are_in_the_draft(desk):
    desk.open("折口")
    desk.type("大阪府", desk.form.singles["PLACE"], wait=False)
    desk.restart()
    desk.resume_draft()
    assert desk.record.place == "大阪府"


def test_keys_typed_before_the_quick_look_up_has_the_keyboard_go_to_it(desk):
    search = desk.window.finder.search
    search.setFocus()
    desk.window.menus.actions["look_up"].trigger()
    for key, letter in ((Qt.Key.Key_A, "a"), (Qt.Key.Key_K, "k")):
        QApplication.sendEvent(
            search, QKeyEvent(QEvent.Type.KeyPress, key, Qt.KeyboardModifier.NoModifier, letter)
        )
    desk.wait_until(lambda: desk.window.context.windows["look_up"].search.text() == "ak")
    assert search.text() == ""
