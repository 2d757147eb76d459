import pytest

from authority_desk.records.record import Record
from authority_desk.rules.check import check, fix_all
from authority_desk.rules.name_type import is_body, proposed_type

NAMES = {
    "c": """株式会社 岩波書店|札幌市 中央区|札幌市, 中央区|東京大学 史料編纂所|Activision, Inc.|旭硝子財団|大分県立美術館
        |波の会|㈱渚|渚工業（株）|三菱　商事|北海道|四日市市|上川郡東川町|文部科学省|日本学術会議|東京大學|講談社|NHK
        |第3回浜辺シンポジウム実行委員会|Library of Congress|Smith, Elder & Co.|University of California, Berkeley
        |日本. 外務省|国立国会図書館 (1948-)|Bank of Japan|서울대학교""",
    "m": """第3回日本語教育シンポジウム|浜辺研究会議 (第2回 : 1999 : 東京)|日本万国博覧会|海岸工学シンポジウム2019
        |International Conference on Harbors|Harbor Days (3rd : 1999 : Kobe)""",
    "f": "徳川家|徳川 (家) (紀州藩)|小笠原家|平田家|Harbor family|Medici (Family : 1400-1737)",
    "p": """夏目漱石|浜 渚|Harbor, John|高村 光太郎|田中 伊市|小野 小町|藤原 定家|岡本 綺堂|伊集院 静|東村 アキコ|高市 早苗
        |市場 花子|古館 一郎|神宮 輝夫|堀口, 大学|紫式部, 978?-1016?|Church, Alonzo|Press, Frank|Frank J. Press
        |King, Martin Luther, Jr.|Montgomery, L. M. (Lucy Maud)|カフカ, フランツ|竹田, 出雲(2世 1691-1756)|김, 대중
        |浜, 渚, 図書館学|浜／渚|大島 公司|浜 検校""",
    "": """小野小町|阿部|長谷部|藤原定家|源頼家|紫式部|春日局|後鳥羽院|岡本綺堂|田中伊市|堀口大学|東村|ソニー|Frank Press
        |YOSHIKI|東京大学教授 浜渚|(|,|1999|""",
}


@pytest.mark.parametrize(
    ("name", "expected"), [(name.strip(), code) for code, names in NAMES.items() for name in names.split("|")]
)
def test_the_type_is_proposed_only_where_the_name_shows_it(name, expected):
    assert proposed_type(name) == expected


@pytest.mark.parametrize(
    ("name", "reading", "expected"),
    [
        ("藤原定家", "フジワラ, サダイエ", "p"),
        ("源頼家", "みなもとのよりいえ", "p"),
        ("吉野家", "ヨシノヤ", ""),
        ("紀州徳川家", "キシュウ トクガワケ", "f"),
        ("堀口大学", "ホリグチ, ダイガク", "p"),
        ("株式会社 渚", "カブシキガイシャ, ナギサ", "c"),
    ],
)
def test_the_reading_settles_a_doubt(name, reading, expected):
    assert proposed_type(name, reading) == expected


def test_a_weak_sign_is_enough_for_a_guess_but_not_for_a_proposal():
    assert [(is_body(name), proposed_type(name)) for name in ("UNESCO", "World Bank")] == [(True, "")] * 2


def test_a_missing_type_is_fixed_only_where_the_proposal_is_sure():
    headings = ("旭硝子財団||アサヒ ガラス ザイダン", "浜, 渚||ハマ, ナギサ", "ソニー")
    assert [fix_all(Record(hdng=hdng), "type.missing").type for hdng in headings] == ["c", "p", ""]


def test_a_stale_fix_sets_no_type():
    (fix,) = (finding.fix for finding in check(Record(hdng="波の会")) if finding.code == "type.missing")
    for edited in (Record(hdng="浜, 渚"), Record(hdng="波の会", type="m")):
        assert fix.apply(edited) == edited
