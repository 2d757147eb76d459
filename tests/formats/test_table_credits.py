"""Names as a holdings list or a local roster has them: with roles, two to a cell, and with other names."""

import pytest

from tests.formats.test_table_columns import headings


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        ("小川洋子／著", ["小川洋子"]),
        ("小川　洋子∥著", ["小川, 洋子"]),
        ("松谷みよ子／ぶん", ["松谷みよ子"]),
        ("加古里子／さく・え", ["加古里子"]),
        ("なかがわりえこ さく", ["なかがわりえこ"]),
        ("司馬遼太郎／[著]", ["司馬遼太郎"]),
        ("柳田国男／著　ほか", ["柳田国男"]),
        ("盛岡市史編纂委員会／編", ["盛岡市史編纂委員会"]),
        ("角野栄子／作　林明子／画", ["角野栄子", "林明子"]),
        ("東野圭吾／著，山田太郎／訳", ["東野圭吾", "山田太郎"]),
        ("村上春樹 著 安西水丸 絵", ["村上春樹", "安西水丸"]),
        ("中川李枝子 さく ; 大村百合子 え", ["中川李枝子", "大村百合子"]),
        ("文：中川李枝子　絵：山脇百合子", ["中川李枝子", "山脇百合子"]),
        ("山田太郎，鈴木花子／著", ["山田太郎", "鈴木花子"]),
        ("東野圭吾 宮部みゆき", ["東野圭吾", "宮部みゆき"]),
    ],
)
def test_each_person_of_a_credit_is_a_record_without_the_role(files, cell, names):
    assert headings(files, f"書名,著者名\n岬の灯,{cell}") == names


@pytest.mark.parametrize(
    "name",
    ["中川 さく", "幸田 文", "山田 耕作", "秋吉 文絵", "宇野 まり絵", "宮原 夢画", "寿岳 文章", "文 在寅"],
)
def test_a_name_that_looks_like_a_role_stays_whole(files, name):
    assert headings(files, f"氏名\n{name}") == [name.replace(" ", ", ")]


def test_a_lone_reading_is_the_first_authors(files):
    content = "書名,著者名,著者名ヨミ\n岬の灯,角野栄子／作　林明子／画,カドノ エイコ"
    assert headings(files, content) == ["角野, 栄子||カドノ, エイコ", "林明子"]


def test_an_unknown_word_after_a_slash_gets_a_remark(files):
    [item] = files.items("書名,著者名\n岬の灯,山田太郎／ガイド")
    assert "more than a name" in item.remarks[0].en


@pytest.mark.parametrize(
    ("cell", "see_from", "notes"),
    [
        ("佐々木鏡石／佐々木繁", ("佐々木鏡石", "佐々木繁"), ()),
        ("鏡石／獏堂", ("鏡石", "獏堂"), ()),
        ("佐々木／繁", ("佐々木, 繁",), ()),
        ("AC/DC", ("AC/DC",), ()),
        ("旧姓：山本", ("山本, 渚",), ("旧姓:山本",)),
        ("山本（旧姓）", ("山本, 渚",), ("旧姓:山本",)),
        ("石川　一（本名）", ("石川, 一",), ("本名:石川 一",)),
        ("本名：石川一　号：白蘋", ("石川一", "白蘋"), ("本名:石川一", "号:白蘋")),
        ("石川一（いしかわ はじめ）", ("石川, 一||イシカワ, ハジメ",), ()),
        ("本名：不明", (), ()),
    ],
)
def test_other_names_are_parted_and_lose_their_labels(files, cell, see_from, notes):
    [record] = files.records(f"著者名,別名\n浜田 渚,{cell}")
    assert (record.see_from, record.notes[1:]) == (see_from, notes)


@pytest.mark.parametrize(
    ("head", "cell", "see_from", "questions"),
    [
        ("別名・号", "鏡石", ("鏡石",), 0),
        ("筆名・雅号等", "鏡石", ("鏡石",), 0),
        ("号", "鏡石", ("鏡石",), 0),
        ("号", "12", (), 0),
        ("別名・その他", "鏡石", (), 1),
    ],
)
def test_heads_of_other_names(files, head, cell, see_from, questions):
    content = f"著者名,{head}\n浜田 渚,{cell}"
    assert (files.records(content)[0].see_from, len(files.source(content).table.doubts)) == (
        see_from,
        questions,
    )


def test_an_undivided_name_gets_a_remark_among_divided_ones(files):
    def remarked(*names):
        return [item.record.hdng for item in files.items("\n".join(["氏名", *names])) if item.remarks]

    assert remarked("宮沢 賢治", "石川 啄木", "金田一京助", "紫式部") == ["金田一京助"]
    assert remarked("宮沢賢治", "石川啄木", "金田一京助") == []


def test_date_has_a_lone_birth_without_the_hyphen_of_the_heading(files):
    [record] = files.records("氏名,生年,没年\n浜 渚,1950,")
    assert (record.hdng, record.date) == ("浜, 渚, 1950-", "1950")
