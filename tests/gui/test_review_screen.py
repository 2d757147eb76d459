"""The review window: a large group, the filters, editing beside it, quick keys and the export. Everyone is made up."""

import csv
import re

import pytest

from authority_desk.catalogue.works.files import WorkSource
from authority_desk.desk.catalogue import import_works
from authority_desk.desk.importing import import_file
from authority_desk.formats.source import Source
from authority_desk.gui.common.tasks import Lane
from authority_desk.gui.widgets.theme import colours
from authority_desk.store import decisions, records
from tests.gui.flows import slow
from tests.gui.test_exchange import choose
from tests.gui.test_review import PAIRS, person

NOTES = [
    f"NOTE:「川霧叢書 第{n}巻 浜辺の町の歴史と暮らしをたずねて」(川霧書房, 19{70 + n}) の著者紹介による"
    for n in range(9)
]
FIVE = (
    person("葛巻, 汀子, 1919-2013||クズマキ, テイコ", *NOTES)
    + person("葛卷, 汀子, 1919-2013||クズマキ, テイコ")
    + person("葛巻, 汀子(1919-2013)||クズマキ, テイコ", "PLACE:盛岡")
    + person("葛巻, 汀子, 1919-||クズマキ, ナギコ")
    + person("葛巻, 汀子, 1918-||クズマキ, テイコ")
)
THIRD_PAIR = person("濱, 渚, 1931-1999||ハマ, ナギサ") + person("浜, 渚, 1931-1999||ハマ, ナギサ")
BODIES = "HDNG:川霧町立図書館||カワギリ チョウリツ トショカン\nTYPE:c\n\n" * 2


def review_of(desk, width=1346, height=723):
    desk.press("Ctrl+D")
    desk.top.resize(width, height)
    desk.settle()
    return desk.top


def marked_in(view):
    return re.findall(f'background-color:{colours().marked};">([^<]*)<', view.table.page.toHtml())


def names(review):
    return [group.name[0] for group in review.queue.items]


@pytest.mark.parametrize(("size", "is_cut_short"), [((1346, 723), True), ((1900, 1500), False)])
def test_a_group_of_five_fits_and_says_what_it_leaves_out(open_desk, size, is_cut_short):
    desk = open_desk(FIVE)
    view = review_of(desk, *size).view
    page = view.table.page
    assert len(view.records) == 5 and (desk.top.width(), desk.top.height()) == size
    assert (page.verticalScrollBar().maximum(), page.horizontalScrollBar().maximum()) == (0, 0)
    assert page.height() > 0.6 * size[1]
    assert bool(re.search(r"and \d more", page.toPlainText())) == is_cut_short
    view.table.in_full.setChecked(True)
    assert all(note[5:] in page.toPlainText() for note in NOTES)


def test_a_group_has_one_list_of_reasons_and_starts_with_all_that_are_the_same(open_desk):
    view = review_of(open_desk(FIVE)).view
    assert [record.heading.years.end is not None for record in view.chosen] == [True] * 3
    assert [line for line in view.in_favour.lines if "2013" in line] == ["✓ Both died in 2013  [1·2·3]"]
    (line,) = [line for line in view.against.lines if "readings differ" in line]
    assert "↔" in line


def test_a_difference_between_any_two_columns_is_marked(open_desk):
    marked = marked_in(review_of(open_desk(FIVE)).view)
    assert sum("2013" in text for text in marked) == 3
    assert sum(text.startswith(("巻", "卷")) for text in marked) == 5
    assert not any("葛" in text or "クズマキ" in text for text in marked)


def test_each_record_has_its_books_and_a_shared_title_is_ticked(open_desk, tmp_path):
    desk = open_desk(THIRD_PAIR)
    one, other = records.every(desk.store)
    books = [("潮騒", one), ("潮騒", other), ("岬", other)]
    text = "".join(f"<BB9000001{n}>\nTR:{title}\nAL:{by.link_form}\n" for n, (title, by) in enumerate(books))
    (tmp_path / "books.txt").write_text(text, encoding="utf-8")
    import_works(desk.store, WorkSource(tmp_path / "books.txt"))
    shown = review_of(desk).view.table.page.toPlainText()
    assert (shown.count("✓ 潮騒"), shown.count("岬"), shown.count("✓ 岬")) == (2, 1, 0)


def test_what_is_left_of_a_group_stays_in_view_after_a_merge(open_desk):
    desk = open_desk(FIVE + PAIRS)
    review = review_of(desk)
    row = names(review).index("葛")
    desk.press(*["Down"] * row, "M", "Return")
    assert (review.queue.row, len(review.view.records), records.count(desk.store)) == (row, 3, 7)


def test_the_queue_is_filtered_by_verdict_kind_and_import(open_desk, tmp_path):
    desk = open_desk(THIRD_PAIR + BODIES)
    (tmp_path / "later.txt").write_text(
        person("野沢, 凪||ノザワ, ナギ") + person("野澤, 凪, 1961-||ノザワ, ナギ"), "utf-8"
    )
    change = import_file(desk.store, Source(tmp_path / "later.txt")).change
    review = review_of(desk)
    filters = review.filters
    assert sorted(names(review)) == sorted("濱川野")
    for box, value, wanted in ((filters.kind, "c", "川"), (filters.change, str(change), "野")):
        choose(desk, box, value)
        assert names(review) == [wanted]
        choose(desk, box, "")
    choose(desk, filters.kind, "p")
    choose(desk, filters.verdict, "same")
    assert names(review) == ["濱"]
    choose(desk, filters.verdict, "related")
    assert "None is left that fits" in desk.shown()


def test_the_queue_keeps_its_place_and_its_ticks_while_a_record_is_edited(open_desk):
    desk = open_desk(PAIRS + FIVE)
    review = review_of(desk)
    desk.press(*["Down"] * names(review).index("葛"), "1")
    before = names(review), review.queue.row, {record.id for record in review.view.chosen}
    wanted = review.view.records[1].id
    desk.press("Ctrl+2")
    assert desk.top is desk.window and desk.record.id == wanted and review.isVisible()
    desk.type("1919-2013", desk.form.singles["DATE"])
    desk.press("Ctrl+S", "Ctrl+D")
    assert desk.top is review and "DATE" in review.view.table.page.toPlainText()
    assert (names(review), review.queue.row, {record.id for record in review.view.chosen}) == before


@pytest.mark.parametrize("lane", [Lane.FOREGROUND, Lane.JOB])
def test_quick_keys_each_decide_on_the_next_group(open_desk, lane):
    desk = open_desk(PAIRS + THIRD_PAIR)
    review = review_of(desk)
    first, second, third = (group.ids for group in review.queue.items)
    with slow(desk, lane):
        desk.press("Down", "S", "D", wait=False)
    assert decisions.told_apart_from(desk.store, third[0]) == [third[1]]
    assert [(group.ids, group.postponed) for group in review.queue.items] == [(first, False), (second, True)]


def test_people_are_called_other_people_in_japanese(open_desk, monkeypatch):
    monkeypatch.setenv("AUTHORITY_DESK_LANG", "ja")
    desk = open_desk(THIRD_PAIR + BODIES)
    review = review_of(desk)
    assert review.choices["D"].text() == "別人 (D)"
    desk.press("D")
    assert desk.status.startswith("別人として") and review.choices["D"].text() == "別の団体 (D)"


def test_the_filtered_queue_is_exported_without_private_data(open_desk, tmp_path):
    private = person("濱, 渚, 1931-1999||ハマ, ナギサ", "PLACE:松江市 03-5555-0100")
    desk = open_desk(private + private.replace("濱", "浜") + BODIES + PAIRS)
    review = review_of(desk)
    choose(desk, review.filters.kind, "p")
    desk.click("Export")
    desk.choose_file(tmp_path / "queue.csv")
    text = (tmp_path / "queue.csv").read_text(encoding="utf-8-sig")
    rows = list(csv.DictReader(text.splitlines()))
    assert [row["group"] for row in rows] == ["1", "1", "2", "2", "3", "3"]
    assert [row["closest"] for row in rows[:2]] == [rows[1]["id"], rows[0]["id"]]
    assert "5555" not in text and "図書館" not in text and "Both born in 1961" in text


def test_records_that_match_equally_well_start_ticked_and_another_script_hides_no_difference(open_desk):
    plain = [person("葛巻, 汀子||クズマキ, テイコ", f"NOTE:「{title}」による") for title in "波岬浜"]
    view = review_of(open_desk("".join(plain) + person("クズマキ, テイコ||クズマキ, テイコ"))).view
    assert (len(view.records), [record.heading.name for record in view.chosen]) == (4, ["葛巻, 汀子"] * 3)
    assert marked_in(view) == ["クズマキ", "テイコ"]


def test_merges_typed_ahead_are_made_one_after_another(open_desk):
    desk = open_desk(PAIRS + THIRD_PAIR)
    review = review_of(desk)
    last = review.queue.items[2].ids
    desk.window.context.tasks.wrote.connect(review.activateWindow)  # as a window manager would
    with slow(desk):
        desk.press("M", "Return", "M", "Return", wait=False)
    assert [group.ids for group in review.queue.items] == [last] and records.count(desk.store) == 4
