"""An erasure reaches the draft of a window that is running. The number is made up."""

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
    desk.wait_until(lambda: desk.top is not desk.window)
    desk.click("Go on editing")
    desk.press("Ctrl+S")
    saved = records.get(desk.store, "DA0304459X")
    assert (saved.place, saved.notes) == (place, (SOURCE,))
