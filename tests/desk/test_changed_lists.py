"""A list that has gained or lost rows keeps its people in their records, and gives none to a namesake."""

import io

import openpyxl
import pytest

from authority_desk.desk.importing import import_file
from authority_desk.store import records

ERRAND, FOX, DAY = (
    "おつかいの日,野原一平／作　林朝子／絵",
    "きつねと旅,林朝子／作",
    "なんの日,谷川雪夫／作　林朝子／絵",
)
MEMBERS = "氏名,フリガナ,旧姓,備考"
SASAKI, TAKAHASHI = "山田 花子,ヤマダ ハナコ,佐々木,", "山田 花子,ヤマダ ハナコ,高橋,"
HAMA, MINE, TANI = "浜 渚,ハマ ナギサ,,", "峰 雪夫,ミネ ユキオ,,", "谷 緑,タニ ミドリ,,"


@pytest.fixture
def bring(store, source):
    """The rows are numbered from 1 under the head `number`, if there is one."""

    def bring(number, heads, *rows, numbers=None, name="list.csv"):
        lines = [heads, *rows]
        if number:
            firsts = [number, *(numbers or range(1, len(lines)))]
            lines = [f"{first},{line}" for first, line in zip(firsts, lines, strict=True)]
        if name.endswith(".csv"):
            return import_file(store, source("\n".join(lines), name))
        book = openpyxl.Workbook()
        for line in lines:
            book.active.append([int(cell) if cell.isdigit() else cell for cell in line.split(",")])
        book.save(stream := io.BytesIO())
        return import_file(store, source(stream.getvalue(), name))

    return bring


def kept(store, head):
    return [
        (record.heading.name, *(extra.value for extra in record.extras if extra.tag == head))
        for record in records.every(store)
    ]


def people(store):
    return [(record.id, record.hdng, record.see_from) for record in records.every(store)]


def said(report):
    return " ".join(what.en for _, what in report.remarks)


@pytest.mark.parametrize(
    ("number", "numbers", "name"),
    [
        ("No", None, "b.csv"),
        ("No", None, "b.xlsx"),
        ("No", [3, 1, 2], "b.csv"),
        ("", None, "b.csv"),
        ("ID", None, "b.csv"),
        ("図書番号", None, "b.csv"),
        ("登録番号", None, "b.csv"),
    ],
)
def test_an_author_gains_a_book_and_loses_two(store, bring, number, numbers, name):
    bring(number, "書名,著者", ERRAND, FOX, name=name)
    bring(number, "書名,著者", DAY, ERRAND, FOX, numbers=numbers, name=name)
    others = [("野原一平", "おつかいの日"), ("谷川雪夫", "なんの日")]
    assert kept(store, "書名") == [others[0], ("林朝子", "なんの日\nおつかいの日\nきつねと旅"), others[1]]
    bring(number, "書名,著者", FOX, name=name)
    assert kept(store, "書名") == [others[0], ("林朝子", "きつねと旅"), others[1]]


def test_of_two_authors_of_a_name_the_one_with_that_book_gains_another(store, bring):
    heads, sea, hill = "書名,著者,所属", "海の本,林朝子,波大学", "山の本,林朝子,山病院"
    bring("No", heads, sea, hill)
    bring("No", heads, "谷の本,林朝子,山病院", sea, hill)
    assert kept(store, "書名") == [("林朝子", "海の本"), ("林朝子", "谷の本\n山の本")]


@pytest.mark.parametrize("row", ["山の本,林朝子,波大学", "句集,林朝子,山病院"])
def test_another_book_or_another_employer_may_be_a_namesakes(store, bring, row):
    bring("No", "書名,著者,所属", "句集,林朝子,波大学", "海の本,林朝子,波大学")
    assert bring("No", "書名,著者,所属", row).added == 1
    assert kept(store, "書名")[0] == ("林朝子", "句集\n海の本")


def test_a_person_gains_a_term(store, bring):
    bring("No", "氏名,年度", "浜 渚,2020", "峰 雪夫,2021")
    bring("No", "氏名,年度", "浜 渚,2022", "浜 渚,2020", "峰 雪夫,2021")
    assert kept(store, "年度") == [("浜, 渚", "2022\n2020"), ("峰, 雪夫", "2021")]


@pytest.mark.parametrize("number", ["会員番号", "職員コード", "登録番号"])
def test_members_whose_numbers_have_moved_keep_their_records(store, bring, number):
    bring(number, MEMBERS, SASAKI, TAKAHASHI, HAMA)
    before = people(store)
    report = bring(number, MEMBERS, MINE, SASAKI, TAKAHASHI, HAMA)
    assert (report.added, report.updated, people(store)[:3]) == (1, 3, before)
    assert [value for _, value in kept(store, number)] == ["2", "3", "4", "1"]
    assert f"“{number}” have moved" in said(report)
    assert bring(number, MEMBERS, MINE, SASAKI, HAMA).added == 0
    assert kept(store, number)[2] == ("浜, 渚", "3")


@pytest.mark.parametrize("numbers", [[1, 2, 3], [11, 25, 32]])
def test_a_new_member_with_the_name_of_one_who_left_is_added_with_a_remark(store, bring, numbers):
    bring("会員番号", MEMBERS, HAMA, MINE, TANI, numbers=numbers)
    before = list(records.every(store))[2]
    report = bring("会員番号", MEMBERS, HAMA, MINE, TANI, numbers=[*numbers[:2], 40])
    assert (report.added, records.get(store, before.id)) == (1, before)
    assert f"differs from {before.id} only in “会員番号” ({numbers[2]} → 40)" in said(report)


def test_one_equal_name_does_not_show_that_numbers_have_moved(bring):
    bring("会員番号", MEMBERS, HAMA, MINE)
    assert bring("会員番号", MEMBERS, TANI, HAMA).added == 2


@pytest.mark.parametrize("number", ["会員番号", "No", "ID"])
def test_renumbered_namesakes_who_gain_a_note_get_their_own(store, bring, number):
    bring(number, MEMBERS, SASAKI, TAKAHASHI, HAMA, MINE, TANI)
    rows = ("森 泉,モリ イズミ,,", f"{SASAKI}詩人", f"{TAKAHASHI}画家", HAMA, MINE, TANI)
    assert bring(number, MEMBERS, *rows).added == 1
    noted = [(*each.see_from, *{"詩人", "画家"} & set(each.notes)) for each in records.every(store)]
    assert noted[:2] == [("佐々木, 花子", "詩人"), ("高橋, 花子", "画家")]


@pytest.mark.parametrize("number", ["会員番号", "No"])
def test_a_namesake_in_the_place_of_a_renumbered_member_is_added(store, bring, number):
    bring(number, MEMBERS, SASAKI, HAMA, TANI)
    before = people(store)
    assert bring(number, MEMBERS, MINE, TAKAHASHI, HAMA, TANI).added == 2
    assert people(store)[:3] == before


def test_a_moved_number_does_not_choose_between_namesakes(store, bring):
    bring("ID", MEMBERS, f"{SASAKI}詩人", HAMA, TANI)
    bring("ID", MEMBERS, f"{TAKAHASHI}医師", f"{SASAKI}歌人", HAMA, TANI)
    assert people(store)[0][2] == ("佐々木, 花子",)


@pytest.mark.parametrize("number", ["会員番号", "No"])
def test_a_namesake_who_joins_at_the_end_does_not_fill_in_one_who_left(store, bring, number):
    bring(number, MEMBERS, "山田 花子,ヤマダ ハナコ,,", HAMA, MINE, TANI)
    before = people(store)
    assert bring(number, MEMBERS, HAMA, MINE, TANI, TAKAHASHI).added == 1
    assert people(store)[:4] == before
