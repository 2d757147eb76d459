"""The edit that is kept for after a crash. The telephone number is made up."""

from PySide6.QtTest import QTest

from authority_desk import cli
from authority_desk.desk import drafts
from authority_desk.records.record import Record
from authority_desk.store import records
from authority_desk.store.change import Action, changing
from authority_desk.store.opening import open_store

PHONE, SOURCE = "03-5555-0142", "「波」による"


def test_a_number_erased_on_the_command_line_stays_out_of_the_draft(desk):
    with open_store(desk.path) as store, changing(store, Action.IMPORT) as change:
        change.put(Record("浜, 凪||ハマ, ナギ", "p", notes=(SOURCE, f"電話 {PHONE}"), id="DA0304459X"))
    desk.open("浜, 凪")
    desk.type("松江", desk.form.singles["PLACE"])
    desk.wait_until(lambda: drafts.paths(desk.path))
    (path,) = drafts.paths(desk.path)
    assert PHONE in path.read_text()

    assert cli.main(["--db", str(desk.path), "fix", "privacy.phone"]) == 0
    assert PHONE not in path.read_text()
    desk.type("市", desk.form.singles["PLACE"])
    desk.wait_until(lambda: "市" in drafts.read(path).record.place)
    assert PHONE not in path.read_text()

    place = desk.record.place
    desk.restart()
    desk.resume_draft()
    desk.press("Ctrl+S")
    saved = records.get(desk.store, "DA0304459X")
    assert (saved.place, saved.notes) == (place, (SOURCE,))


def crash_while_editing(desk):
    desk.open("折口")
    desk.type("大阪府", desk.form.singles["PLACE"])
    desk.restart()
    desk.wait_for_draft()


def test_typing_goes_on_beside_the_offer_and_no_bare_letter_discards_a_draft(desk):
    crash_while_editing(desk)
    QTest.keyClicks(desk.top.focusWidget(), "kunikida")
    assert desk.window.finder.search.text() == "kunikida"

    desk.click("Throw it away")
    QTest.keyClicks(desk.top.focusWidget(), "dD")
    QTest.qWait(200)  # a button that a key presses is let go after 100 ms
    assert len(drafts.paths(desk.path)) == 1
    desk.click("Discard")
    assert not drafts.paths(desk.path)


def test_resuming_asks_about_what_has_been_typed_since(desk):
    crash_while_editing(desk)
    desk.open("釈")
    desk.type("東京都", desk.form.singles["PLACE"])
    desk.click("Go on editing")
    desk.click("Save")
    assert desk.saved("釈").place == "東京都"
    assert (desk.record.id, desk.record.place) == ("DA00000011", "大阪府")
