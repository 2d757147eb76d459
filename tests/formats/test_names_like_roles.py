"""A name that ends as a role does is never cut, by a table, by `yomi` or by the quick search."""

import pytest

from authority_desk.desk.look_up import names_in
from authority_desk.desk.yomi import credited_names


def letters(names):
    return [name.replace(",", "").replace(" ", "") for name in names]


def imported(files, cell):
    items = files.items(f'書名,著者\n岬の灯,"{cell}"')
    remarks = [remark.en for item in items for remark in item.remarks if "role" in remark.en]
    return [item.record.hdng for item in items], remarks


@pytest.mark.parametrize("joint", ["・", "、", "　", " "])
@pytest.mark.parametrize(
    "names",
    [
        ["遠藤周作", "夢野久作"],
        ["夢野久作", "遠藤周作"],
        ["吉野作造", "佐藤栄作"],
        ["松田優作", "山本千絵"],
        ["伊藤博文", "山本千絵"],
        ["青木玉", "幸田文"],
        ["遠藤 周作", "高橋 文"],
        ["高橋 文", "夢野 久作"],
    ],
)
def test_the_names_of_a_list_stay_whole(files, names, joint):
    cell = joint.join(names)
    found, remarks = imported(files, cell)
    assert (letters(found), remarks) == (letters(names), [])
    assert all(name in " ".join(each.text for each in names_in(cell)) for name in names)
    assert credited_names(cell) == [cell]


@pytest.mark.parametrize(
    ("cell", "heading"),
    [
        ("幸田 文／著", "幸田, 文"),
        ("幸田, 文／著", "幸田, 文"),
        ("幸田 文 著", "幸田, 文"),
        ("幸田 文著", "幸田, 文"),
        ("田中 作／著", "田中, 作"),
        ("秋吉 文絵／著", "秋吉, 文絵"),
        ("毛利親著", "毛利親著"),
        ("小林 絵／絵", "小林, 絵"),
        ("こやま さく／え", "こやま, さく"),
        ("中村 著／著", "中村, 著"),
        ("佐藤栄作／著", "佐藤栄作"),
        ("夢野久作／絵", "夢野久作"),
        ("夢野久作・絵", "夢野久作"),
        ("五味太郎作／著", "五味太郎作"),
        ("佐野洋子 作／絵", "佐野洋子"),
        ("中村 著", "中村, 著"),
        ("歌 広場淳", "歌, 広場淳"),
        ("田村 語り", "田村, 語り"),
        ("津軽信著", "津軽信著"),
        ("池田大作著", "池田大作"),
        ("文部省著", "文部省"),
        ("カフカ 作", "カフカ"),
    ],
)
def test_a_name_loses_one_role_at_most(files, cell, heading):
    assert imported(files, cell)[0] == [heading]
    assert (
        letters(credited_names(cell)) == letters(each.text for each in names_in(cell)) == letters([heading])
    )


def test_a_reading_in_two_parts_keeps_the_given_name(files):
    [record] = files.records("氏名,フリガナ,生年\n中村 著,ナカムラ アキラ,1935")
    assert record.hdng == "中村, 著, 1935-||ナカムラ, アキラ"


def test_a_reading_shows_a_doubtful_word_to_be_a_role(files):
    [record] = files.records("氏名,フリガナ\n高橋 徹著,タカハシ トオル")
    assert record.hdng == "高橋, 徹||タカハシ, トオル"


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        ("島田ゆか作/絵", ["島田ゆか"]),
        ("五味太郎文／絵", ["五味太郎"]),
        ("五味太郎作", ["五味太郎"]),
        ("林明子絵", ["林明子"]),
        ("長新太さく", ["長新太"]),
        ("松谷みよ子文　瀬川康男絵", ["松谷みよ子", "瀬川康男"]),
    ],
)
def test_a_sure_role_against_the_name_is_cut_with_a_remark(files, cell, names):
    found, remarks = imported(files, cell)
    assert found == credited_names(cell) == [each.text for each in names_in(cell)] == names
    assert ["was taken as a role" in remark for remark in remarks] == [True] * len(names)


@pytest.mark.parametrize(
    ("cell", "heading"),
    [
        ("霧島朝子作", "霧島朝子作"),
        ("霧島朝子作／絵", "霧島朝子作"),
        ("津軽信著", "津軽信著"),
        ("中村 著", "中村, 著"),
    ],
)
def test_a_doubtful_role_stays_with_a_remark(files, cell, heading):
    found, [remark] = imported(files, cell)
    assert (found, "is kept as part" in remark) == ([heading], True)


@pytest.mark.parametrize(
    "cell", ["同左", "同じ", "本名に同じ", "同上", "左に同じ", "氏名と同じ", "（同左）", "本名：同左"]
)
def test_a_word_for_the_same_name_is_no_other_name(files, cell):
    records = files.records(f"氏名,本名\n石川 啄木,石川 一\n浜田 渚,{cell}")
    assert [record.see_from for record in records] == [("石川, 一",), ()]


def test_a_column_of_attached_roles_settles_a_doubtful_one(files):
    rows = [f"岬の灯{number},霧島朝子著" for number in range(10)]
    last = files.items("\n".join(["書名,著者", *rows, "波,津軽信著"]))[-1]
    assert (last.record.hdng, "was taken as a role" in last.remarks[0].en) == ("津軽信", True)
