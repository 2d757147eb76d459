import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from authority_desk.rules.responsibility.statement import split_statement


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("紀貫之 [著] ; 池田弥三郎訳", "紀貫之=著|池田弥三郎=訳"),
        ("山田洋次，桃井章脚本", "山田洋次=脚本|桃井章=脚本"),
        ("山田洋次、桃井章", "山田洋次=|桃井章="),
        ("佐藤優作著", "佐藤優作=著"),
        ("山田耕作作曲", "山田耕作=作曲"),
        ("佐々木健作著", "佐々木健作=著"),
        ("幸田文著", "幸田文=著"),
        ("宮沢賢治作 ; いわさきちひろ絵", "宮沢賢治=作|いわさきちひろ=絵"),
        ("霧島　朝子　監修・野原一平　絵", "霧島 朝子=監修|野原一平=絵"),
        ("霧島朝子著・野原一平訳", "霧島朝子=著|野原一平=訳"),
        ("山田耕作・野原一平共著", "山田耕作=共著|野原一平=共著"),
        ("かこさとし作・絵", "かこさとし=作・絵"),
        ("夏目 漱石 著", "夏目 漱石=著"),
        ("夏目, 漱石著", "夏目, 漱石=著"),
        ("霧島朝子著　野原一平訳", "霧島朝子=著|野原一平=訳"),
        ("霧島朝子・野原一平共編", "霧島朝子=共編|野原一平=共編"),
        ("霧島朝子 [ほか] 編集", "霧島朝子=編集"),
        ("霧島朝子ほか著", "霧島朝子=著"),
        ("霧島朝子［ほか出演］", "霧島朝子=出演"),
        ("霧島朝子 [口演]", "霧島朝子=口演"),
        ("[霧島朝子, 野原一平著]", "霧島朝子=著|野原一平=著"),
        ("［紫式部］［著］", "紫式部=著"),
        ("［内閣府］湖沼対策局企画", "内閣府湖沼対策局=企画"),
        (
            "アン・イグザンプル監督･脚本□；□ティム・サンプル主演",
            "アン・イグザンプル=監督・脚本|ティム・サンプル=主演",
        ),
        ("監修：霧島朝子", "霧島朝子=監修"),
        ("文／霧島朝子", "霧島朝子=文"),
        ("霧島朝子責任編集", "霧島朝子=責任編集"),
        ("霧島朝子博士", "霧島朝子="),
        ("医学博士 霧島朝子著", "霧島朝子=著"),
        ("湖畔大学教授霧島朝子監修", "霧島朝子=監修"),
        ("五代目古今亭志ん生口述", "五代目古今亭志ん生=口述"),
        ("霧島(野原)朝子著", "霧島(野原)朝子=著"),
        ("独立行政法人湖沼研究所編", "湖沼研究所=編"),
        ("株式会社ミズウミ", "ミズウミ="),
        ("湖畔鉄道株式会社著", "湖畔鉄道株式会社=著"),
        ("松江市役所", "松江市="),
        ("湖畔図書館（Lakeside Library）", "湖畔図書館="),
        ("edited by Ann Example and Bo Sample", "Ann Example=edited by|Bo Sample=edited by"),
        (
            "Ann Example, Bo Sample, and Cy Test, editors",
            "Ann Example=editors|Bo Sample=editors|Cy Test=editors",
        ),
        ("by Dr. Ann Example, Ph.D. ... [et al.]", "Ann Example=by"),
        ("[compiled by] Bo Sample, Jr.", "Bo Sample, Jr.=compiled by"),
        (
            "Ann Example (ed.) ; with an introduction by Bo Sample",
            "Ann Example=ed.|Bo Sample=with an introduction by",
        ),
        ("prepared by the Department of Ports and Harbours", "Department of Ports and Harbours=prepared by"),
        ("TR:川霧の町 : 随筆集 / 霧島朝子著||カワギリ ノ マチ", "霧島朝子=著"),
        ("写真 / 霧島朝子著", "霧島朝子=著"),
        ("川霧の町／霧島朝子著", "霧島朝子=著"),
        (
            "朝 ; 昼 / 霧島朝子著 . 夜 / 霧島朝子訳 = Night / by Asako Kirishima",
            "霧島朝子=著, 訳|Asako Kirishima=by",
        ),
        ("TR:川霧の町||カワギリ ノ マチ", ""),
        ("霧島朝子 (著), 野原一平 (翻訳)", "霧島朝子=著|野原一平=翻訳"),
        ("霧島朝子 編 野原一平 訳", "霧島朝子=編|野原一平=訳"),
        ("霧島, 朝子, 1950- 著", "霧島, 朝子, 1950-=著"),
        ("きりしまあさこ さく・え", "きりしまあさこ=さく・え"),
        ("霧島朝子等著", "霧島朝子=著"),
        ("対談 / 林湖, 森川著", "林湖=著|森川=著"),
        ("by Ann Example with Bo Sample", "Ann Example=by|Bo Sample=by"),
        (" ; ", ""),
    ],
)
def test_names_and_roles(text, expected):
    assert "|".join(f"{name}={role}" for name, role, _ in split_statement(text)) == expected


SINGLE_NAMES = """
    夏目漱石|夏目, 漱石|夏目，漱石|夏目 漱石|夏目　漱石|Natsume, Soseki|Natsume Soseki|なつめ, そうせき
    夏目, 漱石, 1867-1916|田中, 明(1924-)|田中, 実, 生物学|竹田, 出雲(2世 1691-1756)|林家, 正蔵 8代目
    山田耕作|吉田健作|佐々木健作|伊藤博文|長谷川博文|幸田文|幸田 文|幸田, 文|佐々木 文|山田 耕作
    山田, 耕作|長谷川千絵|武者小路, 実篤|近松, 門左衛門|古今亭, 志ん生|八世松本幸四郎
    シェイクスピア, ウィリアム|サー・トマス・ブラウン|ボーモン夫人|身延山久遠寺|徳川 (家)|湖畔映画
    García Márquez, Gabriel|Wood, Ed|Heinlein, Robert A. (Robert Anson)|Dr. Seuss
    Food and Agriculture Organization|AC/DC|北大路健作|霧島／朝子|デ・アミーチス, エドモンド
    De Quincey, Thomas Penson|DA00089161
    夏目, 漱石, 1867-1916||ナツメ, ソウセキ
"""


@pytest.mark.parametrize("name", re.split(r"(?<!\|)\|(?!\|)|\n +", SINGLE_NAMES.strip()))
def test_a_single_name_comes_back_as_itself(name):
    assert [(found.name, found.role) for found in split_statement(name)] == [(name, "")]


def test_persons_are_told_from_bodies():
    persons = ["紫式部", "服部一郎", "田所 実", "中村", "Ann Example", "霧島, 朝子"]
    bodies = [
        "湖沼研究会",
        "株式会社ミズウミ",
        "松江市役所",
        "湖畔大学文学部",
        "Lakeside Historical Society",
        "OECD",
    ]
    assert {name: split_statement(name)[0].type for name in persons + bodies} == {
        **dict.fromkeys(persons, "p"),
        **dict.fromkeys(bodies, "c"),
    }


@given(
    st.lists(
        st.sampled_from([*"[]()著作・,;/=. 他", "by ", "山田", " and ", "株式会社", "博士", "Ann", "||"]),
        max_size=12,
    )
)
def test_any_text_gives_only_names_with_letters(pieces):
    assert all(any(map(str.isalnum, found.name)) for found in split_statement("".join(pieces)))


@pytest.mark.parametrize(
    ("text", "credits"),
    [
        ("小川洋子／著", [("小川洋子", "著")]),
        ("なかがわりえこ さく", [("なかがわりえこ", "さく")]),
        ("雪国 / 川端康成／著", [("川端康成", "著")]),
        ("谷川俊太郎／詩　和田誠／え", [("谷川俊太郎", "詩"), ("和田誠", "え")]),
        ("作／角野栄子　絵／林明子", [("角野栄子", "作"), ("林明子", "絵")]),
        ("幸田／文", [("幸田／文", "")]),
        ("秋吉 文絵", [("秋吉 文絵", "")]),
    ],
)
def test_a_role_that_a_slash_or_a_space_sets_off(text, credits):
    assert [(each.name, each.role) for each in split_statement(text)] == credits
