"""`undelete`, and `undo` and `redo` with a step's number."""

from tests.cli.shelf import KEEP, OTHER


def test_delete_counts_what_it_affects_and_undelete_brings_it_back(run, filled):
    run("link", KEEP, OTHER)
    before = run("export").out
    assert "1 SAF link and 0 books" in run("delete", KEEP).err
    assert "It was deleted" in run("show", KEEP).err
    assert run("undelete", f"<{KEEP}>").status == 0
    assert run("export").out == before
    assert run("history", "--json").lines[0]["action"] == "undelete"
    assert run("undelete", KEEP).status == 2


def test_a_step_that_is_not_in_turn_is_refused(run, filled):
    run("link", KEEP, OTHER)
    linked = run("export").out
    refused = run("undo", "1")
    assert refused.status == 2 and "The next is step 2" in refused.err
    assert run("export").out == linked
    assert [run("undo", number, "--json").lines[0]["change"] for number in "21"] == [2, 1]
    assert [run("redo", number).status for number in "212"] == [2, 0, 0]
    assert run("export").out == linked
