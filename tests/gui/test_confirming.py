"""What the user confirms is what was shown, or nothing is done. Deleted records come back."""

import pytest
from PySide6.QtCore import QUrl

from authority_desk.catalogue.works.files import WorkSource
from authority_desk.desk import editing, history, merging
from authority_desk.desk.catalogue import import_works
from authority_desk.desk.unmerging import unmerge
from authority_desk.gui.quality import bulk_fix
from authority_desk.store import journal, records
from authority_desk.store.decisions import Decision
from authority_desk.store.opening import open_store
from tests.catalogue.examples import CATP_BOOK
from tests.desk.cabinet import HAMA, create, edit
from tests.desk.test_deleting import arrive
from tests.gui.test_quality import OLD_FORMS

ORIKUCHI, SHAKU, AKUTAGAWA, DOUBLE = (f"DA000000{n}{n}" for n in range(1, 5))
CHANGED = "has been changed elsewhere since"


def elsewhere(desk, work):
    with open_store(desk.path, "colleague") as other:
        work(other)
    return desk.exported()


def follow(desk, target):
    """A link of the history that is in view."""
    page = desk.top.findChild(type(desk.window.panes.history)).page
    assert f'href="{target}"' in page.toHtml()
    page.anchorClicked.emit(QUrl(target))
    desk.settle()


def test_undo_is_refused_when_another_step_has_come_since_the_question(desk):
    desk.menu("undo")
    assert "Undo this change?" in desk.top.text()
    after = elsewhere(desk, lambda other: edit(other, SHAKU, place="大阪"))
    desk.press("Return")
    assert "is not the next to undo" in desk.top.text() and "colleague" in desk.top.text()
    assert desk.exported() == after


def test_delete_counts_links_and_books_and_the_history_brings_all_back(open_desk, tmp_path):
    desk = open_desk(f"<DA00089161>\nHDNG:霧島, 朝子\nSAF:{HAMA} <>\n\nHDNG:{HAMA}")
    (tmp_path / "books.txt").write_text(CATP_BOOK, encoding="utf-8")
    before = elsewhere(desk, lambda other: import_works(other, WorkSource(tmp_path / "books.txt")))
    desk.open("DA00089161")
    desk.menu("delete")
    assert "1 SAF link and 1 book" in desk.top.text()
    desk.press("Return", "Ctrl+Shift+H")
    assert "before:DA00089161" not in desk.top.findChild(type(desk.window.panes.history)).page.toHtml()
    follow(desk, "undelete:DA00089161")
    assert (desk.exported(), desk.record.id, desk.top) == (before, "DA00089161", desk.window)
    assert "1 SAF link and 1 book" in desk.status


def test_a_search_for_a_deleted_id_offers_to_bring_it_back(desk):
    before = desk.exported()
    elsewhere(desk, lambda other: editing.delete(other, [SHAKU]))
    desk.type(SHAKU.lower(), desk.window.finder.search)
    assert "“釈, 迢空, 1887-1953” was deleted" in desk.shown()
    desk.click("Bring it back")
    assert (desk.exported(), desk.record.id) == (before, SHAKU)


@pytest.mark.parametrize(
    "work",
    [lambda other: editing.link(other, ORIKUCHI, SHAKU), lambda other: edit(other, ORIKUCHI, place="大阪")],
)
def test_delete_is_refused_when_the_record_has_changed_since_the_question(desk, work):
    desk.open("折口")
    desk.menu("delete")
    after = elsewhere(desk, work)
    desk.press("Return")
    assert CHANGED in desk.top.text() and desk.exported() == after


def test_unmerge_is_refused_when_the_record_is_in_another_merge_by_then(desk):
    elsewhere(desk, lambda other: merging.merge(other, AKUTAGAWA, [DOUBLE]))
    desk.menu("history")
    follow(desk, f"unmerge:{DOUBLE}")
    assert f"<{AKUTAGAWA}> again?\n\n芥川, 龍之介(1892-1927) <{DOUBLE}>" in desk.top.text()
    after = elsewhere(desk, lambda other: (unmerge(other, DOUBLE), merging.merge(other, SHAKU, [DOUBLE])))
    desk.press("Return")
    assert CHANGED in desk.top.text() and desk.exported() == after


@pytest.mark.parametrize(
    "work",
    [
        lambda other: edit(other, DOUBLE, place="京都"),
        lambda other: merging.decide(other, [(AKUTAGAWA, DOUBLE)], Decision.DIFFERENT),
    ],
)
def test_a_bulk_merge_is_refused_when_a_group_has_changed(desk, work):
    desk.press("Ctrl+D")
    desk.click("Merge all strong")
    after = elsewhere(desk, work)
    desk.click("Merge 1 group")
    assert CHANGED in desk.top.problem.text() and desk.exported() == after


def test_a_bulk_fix_changes_only_what_it_showed(open_desk):
    desk = open_desk(OLD_FORMS)
    first, second, third = (record.id for record in records.every(desk.store))
    elsewhere(desk, lambda other: editing.link(other, first, second))
    desk.press("Ctrl+Shift+Q")
    desk.click("Fix all")
    elsewhere(desk, lambda other: (edit(other, third, place="大津"), arrive(other, {SHAKU: "浜, 渚(1961-)"})))
    desk.press("Return")
    assert {record.id for record in records.every(desk.store) if "(" not in record.hdng} == {first, second}


def test_a_bulk_fix_too_long_to_show_is_refused_after_any_other_step(open_desk, monkeypatch):
    monkeypatch.setattr(bulk_fix, "_MOST_PREVIEWED", 2)
    desk = open_desk(OLD_FORMS)
    for interrupted in (True, False):
        desk.menu("quality")
        desk.click("Fix all")
        before = elsewhere(desk, lambda other: interrupted and create(other, HAMA))  # noqa: B023
        desk.press("Return")
        assert (desk.exported() == before) == interrupted
        desk.restart()
    assert not any("(" in record.hdng for record in records.every(desk.store))


def test_erasing_is_refused_when_more_has_been_deleted_since_the_question(open_desk):
    desk = open_desk(f"<{SHAKU}>\nHDNG:Sample, Bo\nTYPE:p\nNOTE:本人回答による 03-5555-0100")
    before = desk.exported()
    desk.menu("purge")
    elsewhere(desk, lambda other: editing.delete(other, [SHAKU]))
    desk.press("Return")
    assert CHANGED in desk.top.text()
    assert elsewhere(desk, lambda other: history.undo(other, number=journal.latest_number(other))) == before


def test_the_history_still_offers_the_state_before_an_edit(desk):
    elsewhere(desk, lambda other: edit(other, AKUTAGAWA, place="京都"))
    desk.menu("history")
    follow(desk, f"before:{AKUTAGAWA}?{journal.latest_number(desk.store)}")
    assert (desk.record.id, desk.record.place) == (AKUTAGAWA, "東京")
