import pytest

from authority_desk.text.collation import sort_key
from authority_desk.text.folding import search_key
from authority_desk.text.kana import modern_spelling
from authority_desk.text.romaji import romaji_key


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("ｼﾞｭﾝｲﾁﾛｳ", "じゅん いちろう"),
        ("か\u3099っこう", "ガツコウ"),
        ("佐々木", "佐佐木"),
        ("みすゞ", "ミスズ"),
        ("大辻\U000e0100", "大辻"),
        ("Łódź, É.", "lodz e"),
        ("Ｆｏｏ-Bar", "foobar"),
        ("コンピューター", "コンピュタ"),
        ("\u1112\u1161\u11ab", "한"),
    ],
)
def test_search_keys_join(one, other):
    assert search_key(one) == search_key(other) != ""


def test_search_keys_keep_voicing():
    assert search_key("ヤマザキ") != search_key("ヤマサキ")


@pytest.mark.parametrize(
    ("kana", "spellings"),
    [
        ("ソウセキ", "soseki Sōseki Souseki Sohseki Sôseki"),
        ("ジュンイチロウ", "Jun'ichiro Zyun-itirou"),
        ("ナンバ", "Namba Nanba"),
        ("ハッチョウ", "Hatcho Hattyou"),
        ("フジツカ", "Fujitsuka Huzituka"),
        ("オオハシ", "Ohashi Oohasi Ōhashi"),
    ],
)
def test_romanisations_of_one_reading_share_a_key(kana, spellings):
    keys = {romaji_key(spelling) for spelling in spellings.split()}
    assert keys == {romaji_key(kana)}


def test_kanji_have_no_romaji_key():
    assert romaji_key("夏目") == ""


def test_modern_spelling():
    assert modern_spelling("しづゑ, ｦﾄﾞﾘ, みすゞ") == "シズエ, オドリ, ミスズ"


def test_gojuon_order():
    ordered = [
        "アベ, ジロウ",
        "カトウ, ア",
        "ガトウ, イ",
        "カトウ, ウ",
        "モリ, ワ",
        "モリタ, ア",
        "1Q",
        "Abe, K",
        "夏目",
    ]
    assert sorted(set(ordered), key=sort_key) == ordered
