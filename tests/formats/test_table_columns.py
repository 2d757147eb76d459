"""Which column is taken for what, and what is said about it."""

import shlex

import pytest

from authority_desk.formats.source import Column
from authority_desk.messages import Refusal
from authority_desk.records.record import Extra, Identifier, Record
from tests.formats.test_tables import workbook

HAMA = "浜, 渚||ハマ, ナギサ"


def headings(files, content, **options):
    return [item.record.hdng for item in files.items(content, **options) if hasattr(item, "record")]


def followed(advice):
    """The mapping that a message advises, as a shell would pass it on."""
    words = shlex.split(advice[advice.index("--map") :], comments=True)
    assert set(words[::2]) == {"--map"}
    return tuple(tuple(word.rsplit("=", 1)) for word in words[1::2])


@pytest.mark.parametrize(
    "content",
    [
        "所属,フリガナ,氏名,フリガナ\n波大学,ナミダイガク,浜 渚,ハマ ナギサ",
        "フリガナ,氏名,フリガナ,所属\nハマ ナギサ,浜 渚,ナミダイガク,波大学",
        "氏名,所属,所属カナ,備考欄,カナ\n浜 渚,波大学,ナミダイガク,,ハマ ナギサ",
        "姓,ふりがな,名,ふりがな\n浜,はま,渚,なぎさ",
        "名,姓,よみ,よみ\n渚,浜,はま,なぎさ",
        "姓,名,カナ\n浜,渚,ハマナギサ",
        "氏名,セイ,メイ\n浜 渚,ハマ,ナギサ",
        "姓,名,姓読みソート用,名読みソート用,姓読み,名読み\n浜,渚,はま,なきさ,はま,なぎさ",
        "氏名(英文),氏名(和文),氏名(フリガナ)\nNagisa Hama,浜 渚,ハマ ナギサ",
        "議員氏名,読み方\n浜 渚,はま なぎさ",
        "氏　　名,呼び方\n浜渚,はま なぎさ",
        "タイムスタンプ,お名前（姓と名の間に空白）,お名前のふりがなを入力してください\n2024/4/1 9:00,浜 渚,はま なぎさ",
        "会員名,勤務先,勤務先カナ,ｶﾅ\n浜 渚,波商事,ﾅﾐｼｮｳｼﾞ,ﾊﾏ ﾅｷﾞｻ",
        "書名,書名ヨミ,著者名,著者名ヨミ\n波,ナミ,浜 渚,ハマ ナギサ",
        "Given Name,Family Name,Given Name Yomi,Family Name Yomi,Organization 1 - Name\n渚,浜,なぎさ,はま,波商事",
        "知事名,ふりがな,都道府県\n浜 渚,はま なぎさ,青森県",
        "氏名（フリガナ）\n浜 渚（ハマ ナギサ）",
        "名簿,,,\n氏名,,フリガナ,\n姓,名,姓,名\n浜,渚,ハマ,ナギサ",
        "氏名,,フリガナ,,所属\n浜,渚,ハマ,ナギサ,波大学",
        "団体名,波の会,\n代表者,磯 洋,\nNo,氏名,ふりがな\n1,浜 渚,はま なぎさ",
        "著者,,,作品,\n姓,名,よみ,題名,よみ\n浜,渚,はま なぎさ,波,なみ",
        "番号,ふりがな\n,氏名\n1,はま なぎさ\n,浜 渚",
    ],
)
def test_the_name_and_its_reading_are_found_without_a_question(files, content):
    assert (headings(files, content), files.source(content).table.doubts) == ([HAMA], ())


def test_the_name_in_latin_letters_is_a_variant(files):
    [record] = files.records(
        "氏名(英文),氏名(和文),ヨミ,所属,所属(英文)\nNagisa Hama,浜 渚,ハマ ナギサ,波大学,Nami Univ."
    )
    assert record.see_from == ("Hama, Nagisa",)


def test_heads_merged_over_two_rows(files):
    rows = [["番号", "氏名", None, "フリガナ", None, "生年月日"], [None, "姓", "名", "姓", "名"]]
    rows += [[1, "浜", "渚", "ハマ", "ナギサ", "1931-02-03"], [2, "波", "太郎", "ナミ", "タロウ"]]
    content = workbook(merged=("A1:A2", "B1:C1", "D1:E1", "F1:F2"), 名簿=rows)
    assert headings(files, content) == ["浜, 渚, 1931-||ハマ, ナギサ", "波, 太郎||ナミ, タロウ"]


def test_a_name_merged_over_its_works_is_one_person(files):
    content = workbook(merged=("A2:A3",), 一覧=[["著者名", "書名"], ["浜 渚", "波"], [None, "磯"]])
    first, second = files.items(content)
    assert (second.record.hdng, second.entity) == ("浜, 渚", first.entity)


def test_a_whole_name_or_its_parts_whichever_the_row_has(files):
    content = "full_name\tfirst_name\tlast_name\tfull_name_transcription\n浜渚\t\t\tハマナギサ\n\t洋\t磯\t"
    assert headings(files, content) == ["浜渚||ハマナギサ", "磯, 洋"]


def test_middle_names_and_suffixes(files):
    content = "First Name,Middle Name,Last Name,Suffix\nJohn,Quincy,Harbor,Jr.\nJohn,Paul,Harbor,"
    assert headings(files, content) == ["Harbor, John Quincy, Jr.", "Harbor, John Paul"]


def test_a_body_is_not_its_representative(files):
    source = files.source("団体名,団体名フリガナ,氏名（代表者）\n波の会,ナミノカイ,浜 渚")
    [item] = source.items()
    assert (item.record.hdng, item.record.type, source.table.doubts) == ("波の会||ナミノカイ", "c", ())


def test_a_list_of_municipalities_has_rows_for_prefectures(files):
    content = "団体コード,都道府県名,市区町村名,都道府県名（カナ）,市区町村名（カナ）\n"
    content += "010006,北海道,,ﾎｯｶｲﾄﾞｳ,\n011002,北海道,札幌市,ﾎｯｶｲﾄﾞｳ,ｻｯﾎﾟﾛｼ"
    assert [(r.hdng, r.type) for r in files.records(content)] == [
        ("北海道||ホッカイドウ", "c"),
        ("札幌市||サッポロシ", "c"),
    ]


def test_a_wikidata_result(files):
    entity = "http://www.wikidata.org/entity/"
    content = (
        "?item\t?itemLabel\t?place\t?placeLabel\n"
        f'<{entity}Q11>\t"夏目漱石"@ja\t<{entity}Q22>\t"牛込"@ja\n<{entity}Q33>\t"Q33"\t\t'
    )
    read, unlabelled = files.items(content)
    assert (read.record.hdng, read.record.identifiers) == ("夏目漱石", (Identifier("wikidata", "Q11"),))
    assert "not a name" in unlabelled.reason.en


def test_lists_side_by_side_and_one_below_another(files):
    assert headings(files, "No,氏名,No,氏名\n1,浜 渚,3,波 太郎\n2,磯 洋,,") == [
        "浜, 渚",
        "波, 太郎",
        "磯, 洋",
    ]
    content = (
        "役職,氏名,所属\n会長,磯 洋,波大学\n\n評議員名簿\n氏名,ふりがな,電話\n浜 渚,はま なぎさ,03-0000-0000"
    )
    assert headings(files, content) == ["磯, 洋", HAMA]
    assert files.items(content)[-1].record.extras == ()


@pytest.mark.parametrize(
    ("content", "assumed", "otherwise"),
    [
        ("会社名,氏名\n株式会社波,浜 渚", "浜, 渚", "株式会社波"),
        ("氏名,フリガナ\n浜 渚,ヤマダ タロウ", "浜, 渚", "浜, 渚||ヤマダ, タロウ"),
        ("法人名,施設名\n社会福祉法人波会,波保育園", "社会福祉法人波会", "波保育園"),
        ("訳者,題名\n浜田 渚,岬の灯", "浜田, 渚", "岬の灯"),
        ("統一書名,作者\n岬物語,浜田 渚", "岬物語", "浜田, 渚"),
        ("本名,四股名\n浜田 渚,波乃海", "浜田, 渚", "波乃海"),
        ("氏名,西暦\n浜 渚,1938", "浜, 渚", "浜, 渚, 1938-"),
        ("氏名,時代\n浜 渚,1838-1901", "浜, 渚", "浜, 渚, 1838-1901"),
        ("著者\nNova Tern", "Tern, Nova", "Nova Tern"),
        ("波大学,浜 渚,ハマ ナギサ", HAMA, "波大学"),
        ("Your name,Department\nMasaki Kaoru,History", "Kaoru, Masaki", "Masaki, Kaoru"),
    ],
)
def test_a_doubt_says_what_was_assumed_and_its_advice_works(files, content, assumed, otherwise):
    source = files.source(content)
    [doubt] = source.table.doubts
    assert headings(files, content) == [assumed]
    [advice] = [remark for remark in source.remarks if remark.en.startswith(doubt.assumed.en)]
    assert followed(advice.en) == followed(advice.ja)
    assert headings(files, content, mapping=followed(advice.en)) == [otherwise]
    assert files.source(content, mapping=followed(advice.en)).table.doubts == ()
    assert not any("--" in remark.en + remark.ja for remark in files.source(content, in_window=True).remarks)


def test_a_table_without_heads_loses_no_row(files):
    content = "夏目,漱石,なつめ,そうせき\n森,鴎外,もり,おうがい"
    assert headings(files, content) == ["夏目, 漱石||ナツメ, ソウセキ", "森, 鴎外||モリ, オウガイ"]
    assert headings(files, "浜 渚,著者\n磯 洋,著者") == ["浜, 渚", "磯, 洋"]


def test_an_unusable_table_is_refused_once_with_advice_that_works(files):
    content = "数,甲\n1,ひまわり"
    source = files.source(content)
    with pytest.raises(Refusal, match="数, 甲") as refusal:
        next(source.items())
    assert source.remarks == ()
    assert headings(files, content, mapping=followed(refusal.value.message.en)) == ["ひまわり"]


@pytest.mark.parametrize(
    "mapping", [("代表者", "name"), ("#3", "氏名"), ("＃３", "Person"), ("代表者", "名称")]
)
def test_a_mapped_name_wins_and_takes_its_own_reading(files, mapping):
    content = "団体名,フリガナ,代表者,フリガナ\n波の会,ナミノカイ,浜 渚,ハマ ナギサ"
    assert headings(files, content, mapping=(mapping,)) == [HAMA]


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        (("名字", "name"), "#1 氏名, #2 カナ, #3 カナ"),
        (("#4", "name"), "no column “#4”"),
        (("氏名", "nmae"), "name, person"),
        (("カナ", "reading"), "#2 or #3"),
    ],
)
def test_a_wrong_mapping_is_refused_with_the_right_ones(files, mapping, message):
    with pytest.raises(Refusal, match=message):
        files.source("氏名,カナ,カナ\n浜 渚,ハマ,ナギサ", mapping=(mapping,))


def test_only_a_table_takes_a_mapping(files):
    with pytest.raises(Refusal, match="not a table"):
        files.source("HDNG:浜", mapping=(("HDNG", "name"),))


@pytest.mark.parametrize(
    ("heads", "cells"),
    [
        ("月,日,郵便番号,都道府県,市区町村,町域,番地", "4,1,9990000,東京都,波区,本町,9-99-9"),
        ("誕生月,誕生日,自宅TEL,FAX番号,E-mail 1 - Value", "4,1,000,000,a"),
        ("甲,乙,丙,丁", "090-0000-0000,a@example.com,999-0000,波市本町9丁目9番"),
    ],
)
def test_private_columns_are_left_out_and_named(files, heads, cells):
    content = f"氏名,生年,{heads},所属\n浜 渚,1950,{cells},波大学"
    source = files.source(content)
    [item] = source.items()
    assert (item.record.date, item.record.extras) == ("1950", (Extra("table", "所属", "波大学"),))
    assert heads.replace(",", ", ") in source.remarks[0].en
    [taken] = files.records(content, mapping=followed(source.remarks[0].en))
    assert taken.extras[0] == Extra("table", heads.split(",")[0], cells.split(",")[0])


def test_a_body_s_address_is_not_private(files):
    person, body = files.records("名称,住所\n浜 渚,波市本町9-9\n株式会社波,波市本町1-1")
    assert (person.extras, body.extras) == ((), (Extra("table", "住所", "波市本町1-1"),))
    source = files.source("団体名,電話,代表者携帯\n波の会,03-0000-0000,090-0000-0000")
    assert source.table.columns == (Column.BODY, Column.KEEP, Column.PRIVATE)


def test_heads_whose_values_say_otherwise_fill_no_field(files):
    [record] = files.records("id,title,author,date,種別\n1,波,浜 渚,2001-04-01,図書")
    assert (record.hdng, record.type, record.date, record.identifiers) == ("浜, 渚", "p", "", ())


def groups(files, content):
    keys = [item.entity for item in files.items(content)]
    assert all(keys)
    return [keys.index(key) for key in keys]


def test_rows_that_repeat_one_person_share_a_key(files):
    assert groups(files, "人物ID,姓,名,作品名\n7,浜,渚,波\n7,浜,渚,磯\n8,浜,渚,岬\n7,磯,洋,海") == [
        0,
        0,
        2,
        3,
    ]
    assert groups(files, "作品ID,書名,著者\n5,波,浜 渚\n6,磯,浜 渚 著\n7,岬,磯 洋") == [0, 0, 2]
    assert groups(files, "No.,氏名,所属\n1,浜 渚,文学部\n2,浜 渚,理学部\n3,浜 渚,理学部") == [0, 1, 1]
    assert groups(files, "氏名,所属,論文名\n浜 渚,波大学,波\n浜 渚,磯大学,磯") == [0, 1]


def test_only_the_person_s_own_numbers_identify_and_the_own_comes_first(files):
    [item] = files.items("番号,作品ID,VIAF,所属機関コード,人物ID,氏名,生年,備考\n1,55,123,66,7,浜 渚,,")
    assert item.record.identifiers == (Identifier("local", "7"), Identifier("viaf", "123"))
    assert item.carries == {"HDNG", "DATE", "NOTE", "IDENT"}


def test_an_export_is_taken_as_written(files):
    kept = (("住所", "波市本町9-9"), ("議員氏名", "-"), ("VIAF", "なし"), ("DESK_FILE", "0"))
    record = Record(
        "合計", notes=("なし", "-"), see_from=("同上",), extras=tuple(Extra("table", *x) for x in kept)
    )
    source = files.source(files.export([record], "csv"))
    assert [item.record for item in source.items()] == [record]
    assert not any("DESK_FILE" in remark.en for remark in source.remarks)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            ",,資料2\n委員名簿,,\n,,(敬称略)\n役職,氏名,所属\n会長,浜 渚,波大学\n委員,磯 洋,波大学\n",
            ["浜, 渚", "磯, 洋"],
        ),
        (
            "氏名又は団体名,活動\n浜 渚,点訳\n朗読ボランティア なみ,朗読\n",
            ["浜, 渚", "朗読ボランティア なみ"],
        ),
        ("作家名\n浜 渚\nハーバー ジョン・ポール\n", ["浜, 渚", "ハーバー, ジョン・ポール"]),
    ],
)
def test_labels_above_the_heads_and_names_with_a_space(files, content, expected):
    assert headings(files, content) == expected


def test_two_articles_of_one_author_are_one_entity(files):
    first, second = files.items("号,論題,執筆者\n1,波の話,浜 渚\n2,磯の話,浜 渚\n")
    assert first.entity == second.entity != ""
