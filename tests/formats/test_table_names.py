"""Whose records a table gives, where several columns, or several rows, could name them."""

import pytest

from authority_desk.formats.items import Rejected, Skipped
from authority_desk.records.record import Extra, Identifier
from tests.formats.test_table_columns import HAMA, followed, groups, headings
from tests.formats.test_tables import workbook


@pytest.mark.parametrize(
    ("content", "hdng"),
    [
        ('著者(原語),ヨミ,所蔵図書\n"Tern, Ada","ターン, エイダ",岬の灯', "Tern, Ada||ターン, エイダ"),
        ("書名,著者名（英語）\n岬の灯,John Harbor", "Harbor, John"),
        ("題名,作者名カナ\n岬の灯,ハマ ナギサ", "ハマ, ナギサ"),
        ("会員,会員名\nK0042,浜 渚", "浜, 渚"),
        ("役員,氏名\n副会長,浜 渚", "浜, 渚"),
        ("名称,正式名称\n波研,波研究所", "波研究所"),
        ("https://schema.org/name,https://example.org/terms#kana\n浜 渚,はま なぎさ", HAMA),
        ("氏名,お生まれになった年,亡くなった年\n浜 渚,1901,1980", "浜, 渚, 1901-1980"),
        ("氏名,部屋\n浜 渚,1204", "浜, 渚"),
        ("氏名1,氏名2\n浜 渚,はま なぎさ", HAMA),
        ("書名,件名\n岬の灯,浜田 渚", "岬の灯"),
        ("題名,原タイトル\n岬の灯,John Harbor", "岬の灯"),
        ("氏名,入会年\n浜 渚,1975", "浜, 渚"),
        ("著者,書名,年\n浜 渚,岬の灯,1975", "浜, 渚"),
    ],
)
def test_a_plain_table_raises_no_question(files, content, hdng):
    assert (headings(files, content), files.source(content).table.doubts) == ([hdng], ())


def test_names_under_an_unknown_head_come_before_titles(files):
    content = "書名,文と絵\n岬の灯,浜田 渚"
    [doubt] = files.source(content).table.doubts
    assert (headings(files, content), doubt.columns) == (["浜田, 渚"], (1, 0))
    assert files.source(content, is_title=True).table.doubts == ()


@pytest.mark.parametrize("heads", ["政党名,略称", "チーム名,チーム略称", "会派,短縮名", "正式名,abbr"])
def test_an_abbreviation_is_a_variant(files, heads):
    content = f"{heads}\nみなとの風,港風"
    [record] = files.records(content)
    assert (record.hdng, record.see_from) == ("みなとの風", ("港風",))


def test_an_item_number_is_the_identifier_of_its_label(files):
    [record] = files.records("writer,writerLabel,town,townLabel\nQ77,John Harbor,Q88,Port Tern")
    assert (record.hdng, record.identifiers) == ("Harbor, John", (Identifier("wikidata", "Q77"),))


def test_the_english_form_of_another_column_is_no_variant(files):
    [record] = files.records("name,author,name_en\n岬の灯について,浜田 渚,On the cape light")
    assert (record.hdng, record.see_from) == ("浜田, 渚", ())


def test_a_pair_of_years_a_life_apart_is_asked_about(files):
    content = "start,end,氏名\n1801,1870,浜 渚\n1822,1899,磯 洋"
    advice = files.source(content).remarks[0].en
    assert headings(files, content, mapping=followed(advice)) == ["浜, 渚, 1801-1870", "磯, 洋, 1822-1899"]


def test_a_name_in_katakana_is_divided_under_authors(files):
    person, _ = files.records("著者名,作品名\nターン エイダ,岬\n浜 渚,灯")
    assert (person.hdng, person.type) == ("ターン, エイダ", "p")


def test_a_phrase_under_authors_is_not_made_a_person(files):
    content = "著者\nGreen Lantern\nJohn Harbor\nNgozi Tern"
    phrase, _, unknown = files.items(content)
    assert (phrase.record.hdng, phrase.record.type) == ("Green Lantern", "")
    assert "may be a body" in phrase.remarks[0].en
    assert (unknown.record.hdng, files.source(content).table.doubts) == ("Tern, Ngozi", ())


@pytest.mark.parametrize(
    ("cell", "hdng"),
    [
        ("John Harbor II", "Harbor, John, II"),
        ("John Harbor the Younger", "Harbor, John, the Younger"),
        ("Olaf IX", "Olaf IX"),
        ("波大学教授 浜田 渚", "浜田, 渚"),
        ("浜田 太郎 脚本", "浜田, 太郎"),
        ("浜田 渚（朗読）", "浜田, 渚"),
        ("演出: 浜田 渚", "浜田, 渚"),
    ],
)
def test_what_stands_around_a_name_is_not_its_surname(files, cell, hdng):
    assert headings(files, f"氏名\n{cell}") == [hdng]


def test_a_body_that_ends_in_a_person_is_remarked_on(files):
    [item] = files.items("著者\n株式会社波 企画室 山田 太郎")
    assert "山田 太郎" in item.remarks[0].en


def test_years_of_activity_are_not_those_of_a_life(files):
    [record] = files.records("氏名,生没年\n浜 渚,fl. 1790-1811")
    assert (record.date, record.notes[0]) == ("", "生年の記載:fl. 1790-1811")


def test_each_numbered_author_has_their_own_reading_and_years(files):
    content = (
        "書名,著者1,著者1ヨミ,著者1生年,著者2,著者2ヨミ,著者2生年,著者③\n"
        "岬,浜 渚,ハマ ナギサ,,磯 洋,イソ ヒロシ,1940,波 太郎\n"
        "灯,,,,浜 渚,ハマ ナギサ,,-"
    )
    assert headings(files, content) == [HAMA, "磯, 洋, 1940-||イソ, ヒロシ", "波, 太郎", HAMA]
    assert groups(files, content) == [0, 1, 2, 0]
    assert files.records(content)[1].extras == (Extra("table", "書名", "岬"),)
    assert files.source(content).table.doubts == ()


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("第一著者,第二著者\n浜 渚,磯 洋", {}),
        ("著者,著者\n浜 渚,磯 洋", {}),
        ("著者,共著者\n浜 渚,磯 洋", {}),
        ("姓1,名1,姓2,名2\n浜,渚,磯,洋", {}),
        ("著者,訳者\n浜 渚,磯 洋", {"mapping": (("訳者", "further"),)}),
    ],
)
def test_further_names_give_records(files, content, options):
    assert headings(files, content, **options) == ["浜, 渚", "磯, 洋"]


def test_a_second_author_in_katakana_is_not_taken_for_a_reading(files):
    assert headings(files, "著者1,著者2\n浜 渚,エイダ・ターン") == ["浜, 渚", "エイダ・ターン"]


def test_a_joint_author_s_contact_is_private_and_a_second_line_is_no_name(files):
    records = files.records("著者1,著者2,著者2メール\n浜 渚,磯 洋,iso@example.com")
    assert [record.extras for record in records] == [(), ()]
    assert headings(files, "会社名1,会社名2\n株式会社波,岬支店") == ["株式会社波"]


def test_terms_of_office_are_one_person_and_namesakes_are_not(files):
    assert groups(
        files, "氏名,生年月日,会派\n浜 渚,1931-02-03,波\n浜 渚,1931-02-03,磯\n浜 渚,1931-08-09,波"
    ) == [0, 0, 2]
    assert groups(files, "氏名,よみ,生年,役職\n浜 渚,はま なぎさ,1931,会長\n浜 渚,はま なぎさ,1931,顧問") == [
        0,
        0,
    ]
    assert groups(files, "就任,氏名,所属\n1990,浜 渚,波大学\n1998,浜 渚,波大学\n2002,浜 渚,磯大学") == [
        0,
        0,
        2,
    ]


@pytest.mark.parametrize("row", ["2,-,該当作なし", "2,,受賞者なし"])
def test_a_round_without_a_winner_is_skipped(files, row):
    assert isinstance(files.items(f"回,氏名,摘要\n1,浜 渚,\n{row}")[1], Skipped)


@pytest.mark.parametrize(
    ("content", "kept"),
    [
        ("氏名,票,生年\n浜 渚,12,045,1931\n磯 洋,1,002,300,1940", "12,045"),
        ("氏名,所属,生年\n浜 渚,Nami, Inc.,1931\n磯 洋,Iso, Ltd.,1940", "Nami, Inc."),
        ("氏名,生年\n1,浜 渚,1931\n2,磯 洋,1940", "1"),
        ("氏名,生年\n浜 渚,1931,理事\n磯 洋,1940,監事", "理事"),
    ],
)
def test_rows_that_all_have_more_cells_for_one_reason_are_read_with_a_remark(files, content, kept):
    assert headings(files, content) == ["浜, 渚, 1931-", "磯, 洋, 1940-"]
    assert files.records(content)[0].extras[0].value == kept
    assert "cell" in files.source(content).remarks[0].en


@pytest.mark.parametrize(
    "content",
    ["氏名,所属\n浜,渚,波大学\n磯,洋,波大学", "氏名,甲,乙\n浜 渚,1,200,300\n磯 洋,2,100,500\n波 太郎,1,2"],
)
def test_surplus_cells_that_could_belong_anywhere_are_rejected(files, content):
    assert [type(item) for item in files.items(content)[:2]] == [Rejected, Rejected]


def test_the_remark_on_other_sheets_says_how_to_read_them(files):
    content = workbook(**{"役員": [["氏名"], ["浜 渚"]], "賛助 会員": [["氏名"], ["磯 洋"]]})
    assert all('--sheet "賛助 会員"' in text for text in files.source(content).remarks[0])
    assert "--" not in files.source(content, in_window=True).remarks[0].en
    assert headings(files, content, sheet="賛助 会員") == ["磯, 洋"]


def test_a_reading_does_not_go_to_a_column_of_days(files):
    content = "締め日,届出者名,届出者名ヨミ\n3月31日,月日堂株式会社,ツキヒドウカブシキガイシャ\n"
    content += "9月30日,株式会社月日,カブシキガイシャツキヒ"
    assert headings(files, content)[1] == "株式会社月日||カブシキガイシャツキヒ"
