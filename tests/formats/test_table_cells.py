"""What is made of the cells and rows of a table whose columns are plain."""

import pytest

from authority_desk.records.record import Extra


@pytest.mark.parametrize("mark", ["-", "―", "#N/A", "#REF!", "なし", "不明", "NULL", "0", "?"])
def test_a_placeholder_is_no_value(files, mark):
    [built] = files.items(f"氏名,ヨミ,NDL ID,人物ID,別名,生年,備考\n浜 渚{f',{mark}' * 6}")
    [written] = files.records(f"ID,HDNG,VIAF,SF\n{mark},浜,{mark},{mark}")
    assert (built.record.hdng, built.record.notes, built.remarks) == ("浜, 渚", ("「名簿.dat」による",), ())
    for record in (built.record, written):
        assert (record.identifiers, record.see_from, record.extras) == ((), (), ())


def test_what_cannot_be_an_identifier_is_kept_and_named(files):
    [item] = files.items("氏名,VIAF\n浜 渚,申請予定")
    assert (item.record.identifiers, item.record.extras) == ((), (Extra("table", "VIAF", "申請予定"),))
    assert "申請予定" in item.remarks[0].en


@pytest.mark.parametrize(
    ("cell", "hdng", "variants"),
    [
        ("山　田　太　郎", "山田, 太郎", ()),
        ("森　　英　恵", "森, 英恵", ()),
        ("上　田　　　文", "上田, 文", ()),
        ("東　海　林　太　郎", "東海林, 太郎", ()),
        ("磯\u202c 洋\u200b", "磯, 洋", ()),
        ("浜 渚 著", "浜, 渚", ()),
        ("浜 渚［ほか］編著", "浜, 渚", ()),
        ("浜 渚 様", "浜, 渚", ()),
        ("浜 渚氏", "浜, 渚", ()),
        ("山田　　一郎君", "山田, 一郎", ()),
        ("足利 尊氏", "足利, 尊氏", ()),
        ("中村 文", "中村, 文", ()),
        ("◎浜 渚※1", "浜, 渚", ()),
        ("会長　浜　渚", "浜, 渚", ()),
        ("浜 渚（はま なぎさ）", "浜, 渚||ハマ, ナギサ", ()),
        ("はま なぎさ\n浜 渚", "浜, 渚||ハマ, ナギサ", ()),
        ("浜 渚 (1901-1987)", "浜, 渚, 1901-1987", ()),
        ("山田（佐藤）花子", "山田, 花子", ("佐藤, 花子",)),
        ("山田 花子（旧姓：佐藤）", "山田, 花子", ("佐藤, 花子",)),
        ("山田 はなこ[佐藤 花子]", "山田, はなこ", ("佐藤, 花子",)),
        ("三代目 浜 渚", "浜, 渚 3代目", ()),
        ("浜‖渚", "浜, 渚", ()),
        ("Dr. John Harbor", "Harbor, John", ()),
        ("HARBOR Quincy", "Harbor, Quincy", ()),
        ("Harbor J. Q.", "Harbor, J. Q.", ()),
        ("Harbor, John,", "Harbor, John", ()),
        ("Ludwig van Harbor", "Harbor, Ludwig van", ()),
        ("García Harbor, Gabriel José", "García Harbor, Gabriel José", ()),
        ("Suzuki Ichiro", "Suzuki, Ichiro", ()),
        ("Ichiro Suzuki", "Suzuki, Ichiro", ()),
        ("Harbor, J. Q. (John Quincy), 1892-1973.", "Harbor, J. Q. (John Quincy), 1892-1973", ()),
    ],
)
def test_a_name_s_cell(files, cell, hdng, variants):
    [item] = files.items(f'氏名,所属\n"{cell}",波大学')
    assert (item.record.hdng, item.record.see_from, item.record.type, item.remarks) == (
        hdng,
        variants,
        "p",
        (),
    )


@pytest.mark.parametrize("reading", ["ジョン・ハーバー", "ハーバー ジョン", "ハーバー, ジョン"])
def test_a_western_name_and_its_reading_get_one_order(files, reading):
    assert files.records(f'氏名,ヨミ\nJohn Harbor,"{reading}"')[0].hdng == "Harbor, John||ハーバー, ジョン"


@pytest.mark.parametrize(
    "cell",
    ["浜 渚、磯 洋", "浜 渚 著,磯 洋 訳", "浜 渚・磯 洋", "浜, 渚; 磯, 洋", "浜, 渚||磯, 洋", "浜 渚\n磯 洋"],
)
def test_several_names_in_a_cell_are_several_records(files, cell):
    first, second = files.items(f'著者,生年\n"{cell}",1950/4/1')
    assert (first.record.hdng, second.record.hdng) == ("浜, 渚", "磯, 洋")
    assert (second.record.extras, "2 names" in first.remarks[0].en) == (
        (Extra("table", "生年", "1950"),),
        True,
    )


@pytest.mark.parametrize("head", ["名称", "氏名", "著者名"])
@pytest.mark.parametrize(
    "name", ["株式会社 岩波書店", "札幌市 中央区", "東京大学 史料編纂所", "Activision, Inc.", "波県立美術館"]
)
def test_a_body_gets_its_type_and_no_comma(files, head, name):
    [record] = files.records(f'{head}\n"{name}"')
    assert (record.hdng, record.type) == (name, "c")


def test_the_column_decides_a_type_only_where_it_is_of_one_kind(files):
    assert [r.type for r in files.records("名称\n波保育園\n磯市立図書館\nひまわり")] == ["c", "c", "c"]
    assert [r.type for r in files.records("著者\n浜 渚\n磯 洋\n波出版株式会社\nユニゾン")] == [
        "p",
        "p",
        "c",
        "",
    ]


@pytest.mark.parametrize("reading", ["ヤマダ タロウ", "ハマ", "浜 なぎさ"])
def test_a_reading_that_cannot_be_the_name_s_is_named(files, reading):
    *others, last = files.items(
        f"氏名,ヨミ\n磯 洋,イソ ヨウ\n服部 五月,ハットリ サツキ\n波 太郎,ナミ タロウ\n浜 渚,{reading}"
    )
    assert [item.remarks for item in others] == [()] * 3
    assert reading[:2] in last.remarks[0].ja


@pytest.mark.parametrize(
    ("span", "date"),
    [
        ("1916没", "-1916"),
        ("大正5年没", "-1916"),
        ("d. 1916", "-1916"),
        ("1950年生", "1950"),
        ("明治6年生 昭和20年没", "1873-1945"),
        ("1867.2.9-1916.12.9", "1867-1916"),
        ("?-1600", "-1600"),
        ("384-322 B.C.", "384 B.C.-322 B.C."),
        ("生没年不詳", ""),
    ],
)
def test_birth_and_death_in_one_cell(files, span, date):
    [item] = files.items(f"氏名,生没年\n浜 渚,{span}")
    assert (item.record.date, item.remarks) == (date, ())


def test_wikidata_s_dates(files):
    content = (
        "name,birth,death\n空海,0774-07-31T00:00:00Z,0835-04-22T00:00:00Z\n"
        "孔子,-0550-10-04T00:00:00Z,-0478-03-04T00:00:00Z\n紫式部,,http://www.wikidata.org/.well-known/genid/3f1a1978bc"
    )
    assert [(r.date, r.notes[:-1]) for r in files.records(content)] == [
        ("774-835", ()),
        ("551 B.C.-479 B.C.", ()),
        ("", ()),
    ]


def test_a_small_number_among_excel_s_day_numbers(files):
    content = "氏名,生年月日,没年\n浜 渚,11357,1987\n波 太郎,561,1975\n磯 洋,1890,1960"
    assert [record.date for record in files.records(content)] == ["1931-1987", "1901-1975", "1890-1960"]


def test_an_era_in_a_column_of_its_own(files):
    assert files.records("氏名,元号,生年\n浜 渚,昭和,25")[0].date == "1950"


@pytest.mark.parametrize(
    "row",
    [
        "【は行】,,",
        ",あ行,",
        ",文学部,",
        "総務課,,",
        "3,欠員,",
        "例,山田 太郎,",
        "合計,2名,",
        "※印は議長を示す,,",
        ",（注）順不同,",
    ],
)
def test_a_row_that_is_no_record_is_skipped(files, row):
    assert files.outcomes(f"No,氏名,所属\n1,浜 渚,波大学\n{row}\n2,服部,磯大学") == [
        "Read",
        "Skipped",
        "Read",
    ]


def test_a_work_without_an_author_is_skipped_unless_the_source_has_a_record_for_nobody(files):
    assert files.outcomes("書名,著者\n波,浜 渚\n磯,\n岬,作者不詳") == ["Read", "Skipped", "Skipped"]
    assert files.outcomes("書名,人物ID,著者\n岬,9,作者不詳") == ["Read"]


def test_ditto_marks_stand_for_the_row_above(files):
    first, second, third = files.items(
        "氏名,ヨミ,出身地,書名\n浜 渚,ハマ ナギサ,波市,波\n〃,,〃,磯\n磯 洋,イソ ヨウ,同上,岬"
    )
    assert (second.record.hdng, second.entity, third.record.place) == (
        first.record.hdng,
        first.entity,
        "波市",
    )
