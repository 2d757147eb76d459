# ruff: noqa: E501  (one pair a line)

import re
from dataclasses import replace

import pytest

from authority_desk.matching.keys import keyed
from authority_desk.matching.reasons import REASONS
from authority_desk.matching.score import compare
from authority_desk.records.record import Record, SeeAlso
from authority_desk.store.peers import StoredSurroundings
from tests.matching.scanning import file_of, record, scan

SOSEKI = "夏目, 漱石, 1867-1916||ナツメ, ソウセキ"
SUZUKI = "鈴木, 一郎||スズキ, イチロウ"


def compared(a, b, *others):
    """Whether or not they share a key."""
    with file_of([a, b, *others]) as store:
        return compare(a, b, StoredSurroundings(store))


# fmt: off
PAIRS = [
    ("same", "name.equal", "p", SOSEKI, "夏目, 漱石(1867-1916)||ナツメ, ソウセキ"),
    ("same", "name.punctuation", "p", SOSEKI, "夏目漱石 // DATE:1867-1916"),
    ("same", "birth.equal", "p", SOSEKI, "夏目, 漱石, 1867-||ナツメ, ソウセキ, 1867-"),
    ("same", "name.characters", "p", "髙村, 薫, 1953-||タカムラ, カオル", "高村, 薫, 1953-||タカムラ, カオル"),
    ("same", "name.kana", "p", SOSEKI, "なつめ そうせき, 1867-1916"),
    ("same", "name.part-kana", "p", SOSEKI, "夏目, そうせき, 1867-||ナツメ, ソウセキ"),
    ("same", "name.romaji", "p", SOSEKI, "Natsume, Sōseki, 1867-1916"),
    ("same", "name.romaji", "p", SOSEKI, "Sohseki Natume, 1867-1916"),
    ("same", "name.sound", "p", "Ōe, Kenzaburō, 1935-", "Ohe, Kenzaburou, 1935-2023 // SF:Ooe, Kenzaburou"),
    ("same", "reading.close", "p", "山崎, 豊子, 1924-||ヤマザキ, トヨコ", "山崎, 豊子, 1924-||ヤマサキ, トヨコ"),
    ("same", "reading.close", "p", "大塚, 京子, 1924-||オオツカ, キョウコ", "大塚, 京子, 1924-||オーズカ, キヨウコ"),
    ("same", "reading.close", "p", "藤原, 定家, 1162-||フジワラノ, テイカ", "藤原, 定家, 1162-||フジワラ, テイカ"),
    ("same", "years.near", "p", SOSEKI, "夏目, 漱石, 1868-1916||ナツメ, ソウセキ"),
    ("same", "sf.heading", "p", f"{SOSEKI} // SF:夏目, 金之助||ナツメ, キンノスケ", "夏目, 金之助, 1867-||ナツメ, キンノスケ"),
    ("same", "generation.equal", "p", "市川, 海老蔵 5代目 // SF:市川, 団十郎 7代目 // DATE:1791", "市川, 團十郎(七世 1791-1859)"),
    ("same", "name.fuller-form", "p", "Montgomery, L. M. (Lucy Maud), 1874-", "Montgomery, Lucy Maud, 1874-"),
    ("same", "name.initials", "p", "Tolkien, J. R. R., 1892-1973", "Tolkien, John Ronald Reuel, 1892-1973"),
    ("same", "name.initials", "p", "ドイル, アーサー・コナン, 1859-1930", "ドイル, アーサー, 1859-1930"),
    ("same", "name.diacritics", "p", "Čapek, Karel, 1890-", "Capek, Karel, 1890-"),
    ("same", "name.diacritics", "p", "Müller, Herta, 1953-", "Mueller, Herta, 1953-"),
    ("same", "name.order", "p", "Twain, Mark, 1835-1910", "Mark Twain, 1835-1910"),
    ("same", "name.spelling", "p", "Dostoyevsky, Fyodor, 1821-1881", "Dostoevskii, Fyodor, 1821-1881"),
    ("same", "identifier.shared", "p", "Tolstoy, Leo // IDENT:ndl:00458954", "トルストイ // IDENT:ndl:0045 8954"),
    ("possible", "name.legal-form", "c", "岩波書店||イワナミ ショテン", "株式会社岩波書店||カブシキ ガイシャ イワナミ ショテン"),
    ("possible", "name.legal-form", "c", "財団法人東洋文庫", "公益財団法人 東洋文庫"),
    ("possible", "name.legal-form", "c", "㈱岩波書店", "岩波書店 (株式会社)"),
    ("possible", "name.legal-form", "c", "Example Widgets Co., Ltd.", "The Example Widgets"),
    ("possible", "name.legal-form", "", "株式会社岩波書店", "岩波書店 // TYPE:c"),
    ("same", "qualifier.equal", "m", "第三回日本語教育大会", "日本語教育大会 (3rd)"),
    ("same", "qualifier.equal", "f", "徳川 (家) (紀州藩)||トクガワ", "德川家 (紀州藩)||トクガワ ケ"),
    ("same", "creator.equal", "title", "宮下, 伸(1941-) -- 山茶花", "宮下, 伸, 1941- -- 山茶花||サザンカ"),
    ("same", "name.characters", "title", "萬葉集||マンヨウシュウ", "万葉集||マンヨウシュウ"),
    ("possible", "name.very-common", "p", "鈴木, 一郎, 1950- // IDENT:local:1", "鈴木, 一郎, 1950- // IDENT:local:2"),
    ("possible", "name.common", "p", SUZUKI, SUZUKI),
    ("possible", "years.one-sided", "p", SOSEKI, "夏目, 漱石||ナツメ, ソウセキ"),
    ("possible", "years.near", "p", "夏目, 漱石, 1867-", "夏目, 漱石, 1868-"),
    ("possible", "years.slip", "p", SOSEKI, "夏目, 漱石, 1876-1916"),
    ("possible", "years.slip", "p", "井原, 西鶴, 1642?-", "井原, 西鶴, 1645-"),
    ("possible", "years.one-sided", "p", SOSEKI, "夏目, 漱石 // DATE:明治3"),
    ("possible", "occupation.one-sided", "p", "佐藤, 進, 1930-", "佐藤, 進, 1930- 工学"),
    ("possible", "reading.differs", "p", "東, 幸子, 1950-||アズマ, サチコ", "東, 幸子, 1950-||ヒガシ, ユキコ"),
    ("possible", "reading.differs", "p", "額田, 祐||ヌカダ, タスク", "額田, 祐||ヌカダ, ユウ"),
    ("possible", "name.look-alike", "p", "斎藤, 茂吉, 1882-", "斉藤, 茂吉, 1882-"),
    ("possible", "name.one-character", "p", SOSEKI, "夏目, 嗽石, 1867-1916||ナツメ, ソウセキ"),
    ("possible", "name.one-letter", "p", "Haneke, Michael", "Haneke, Micheal"),
    ("possible", "sound.rare", "p", "松本, 和也, 1967-||マツモト, カズヤ", "まつもと, かずや"),
    ("possible", "kind.differs", "p", "千代田工房", "千代田工房 // TYPE:c"),
    ("possible", "name.unlike", "p", f"{SOSEKI} // IDENT:viaf:1", "森, 鴎外 // IDENT:viaf:1"),
    ("possible", "years.apart", "p", f"{SOSEKI} // IDENT:ndl:1", "夏目, 漱石, 1950- // IDENT:ndl:1"),
    ("possible", "legal-form.differs", "c", "株式会社見本商会", "有限会社見本商会"),
    ("possible", "place.differs", "c", "中央図書館 // PLACE:札幌市", "中央図書館 // PLACE:熊本市"),
    ("possible", "creator.one-sided", "title", "宮下, 伸 -- 山茶花", "山茶花"),
    ("related", "name.other-identity", "p", "塙, 陽子 // NOTE:旧姓:福地", "福地, 陽子"),
    ("related", "name.surname-only", "p", "森, 鴎外, 1862-1922", "森, 林太郎 // DATE:1862-1922"),
    ("related", "birth.equal", "p", "釈, 迢空, 1887- // NOTE:本名は折口信夫(おりくちしのぶ)", "折口, 信夫, 1887-1953"),
    ("related", "name.other-identity", "p", "釈, 迢空 // SAF:折口, 信夫 <>", "折口, 信夫, 1887-1953"),
]
APART = [
    ("p", "田中, 明, 1924-", "田中, 明, 1926-"),
    ("p", "田中, 明 // DATE:1924", "田中, 明(1950-)"),
    ("p", "夏目, 漱石, -1916", "夏目, 漱石, 1950-"),
    ("p", "額田, 六福, 1930- 工学", "額田, 六福, 1930- 医師"),
    ("p", "林家, 正蔵 8代目", "林家, 正蔵 9代目"),
    ("p", "市川, 海老蔵 // SF:市川, 団十郎 7代目", "市川, 団十郎 9代目"),
    ("p", "Holmes, Oliver, Jr.", "Holmes, Oliver, Sr."),
    ("p", "額田, 六福, 1930- // IDENT:ndl:1", "額田, 六福, 1930- // IDENT:ndl:2"),
    ("p", f"{SOSEKI} // IDENT:local:1", "森, 鴎外 // IDENT:local:1"),
    ("p", "関口, 宏, 1943-||セキグチ, ヒロシ", "関口, 博, 1943-||セキグチ, ヒロシ"),
    ("p", "関口, 宏, 1943-||セキグチ, ヒロシ // SF:Sekiguchi, Hiroshi", "関口, 博, 1943-||セキグチ, ヒロシ // SF:Sekiguchi, Hiroshi"),
    ("p", "Quill, J. (John)", "Quill, J. (James)"),
    ("p", "Quill, J. (John)", "Quill, James"),
    ("p", "Quill, John // SF:Quill, J.", "Quill, James // SF:Quill, J."),
    ("p", "Hall, Robert", "Fall, Robert"),
    ("p", "塙, 陽子, 1932- // NOTE:旧姓:福地", "福地, 陽子, 1970-"),
    ("p", "森, 鴎外, 1862-", "森, 林太郎, 1862-"),
    ("p", "森, 鴎外 // IDENT:ndl:01000001", "額田, 六福 // IDENT:ndl:001000001"),
    ("p", "", ""),
    ("c", "日本化学会||ニホン カガクカイ", "日本科学会||ニホン カガクカイ"),
    ("c", "バスセンター", "パスセンター"),
    ("c", "中央図書館 (東京都)", "中央図書館 (京都府)"),
    ("c", "東京大学", "東京大学. 文学部"),
    ("m", "第3回日本語教育大会", "第4回日本語教育大会"),
    ("f", "徳川 (家) (紀州藩)", "徳川 (家) (水戸藩)"),
    ("title", "竹取物語(KOTEN:5389)", "竹取物語(KOTEN:5390)"),
    ("title", "宮下, 伸 -- 山茶花", "見本, 花子 -- 山茶花"),
    ("title", "宮下, 伸, 1941- -- 山茶花", "宮下, 伸, 1970- -- 山茶花"),
]
# fmt: on


@pytest.mark.parametrize(("verdict", "code", "kind", "first", "second"), PAIRS)
def test_a_pair_is_found_in_either_order_and_explained(verdict, code, kind, first, second):
    a, b = record(first, kind), record(second, kind)
    (match,), (reverse,) = scan([a, b]), scan([b, a])
    assert match.verdict == verdict
    assert code in [reason.code for reason in match.reasons]
    assert (reverse.verdict, reverse.score) == (match.verdict, match.score)
    assert 0.8 <= match.score <= 1 if verdict == "same" else 0 < match.score < 0.8


@pytest.mark.parametrize(("kind", "first", "second"), APART)
def test_namesakes_and_mere_likenesses_are_not_proposed(kind, first, second):
    a, b = record(first, kind), record(second, kind)
    assert compared(a, b) is None
    assert compared(b, a) is None


def test_records_joined_by_a_saf_are_not_duplicates():
    stored = Record(SOSEKI, "p", id="DA00000011")
    typed = Record(SOSEKI, "p", see_also=(SeeAlso(SOSEKI, stored.id),))
    assert compare(typed, stored, None) is None
    assert compare(stored, stored, None) is None
    assert compared(stored, replace(stored, id="DA00000022")).verdict == "same"


def test_a_name_and_a_title_share_no_key():
    text = "竹取物語||タケトリ モノガタリ // IDENT:ndl:1"
    assert set(keyed(record(text, "c"))).isdisjoint(keyed(record(text, "title")))


def test_a_name_counts_for_less_the_more_records_have_it():
    a, b = record("額田, 六福"), record("額田, 六福")
    others = [record(f"額田, 六福, {1800 + 10 * n}-") for n in range(8)]
    assert compared(a, b).verdict == "same"
    assert compared(a, b, *others).verdict == "possible"
    assert compared(a, *others, b) is None


def test_a_cited_work_is_evidence_and_a_reference_work_is_not():
    def codes(note):
        (match,) = scan([record(f"{SUZUKI} // NOTE:{note}")] * 2)
        return [reason.code for reason in match.reasons]

    assert "work.shared" in codes("『見本の研究』(見本社, 1990)による")
    assert "work.shared" not in codes("『著作権台帳』(1990)による")
    assert "work.shared" not in codes("「people.tsv」による")
    assert "work.shared" not in codes("「people.tsv」(2024年取り込み)による")


def test_the_file_is_not_asked_about_a_hopeless_pair():
    assert compare(record("田中, 明, 1930- 工学"), record("田中, 明, 1930- 医師"), None) is None


def test_each_reason_takes_the_same_details_in_both_languages():
    for _, en, ja in REASONS.values():
        assert en.count("{}") == ja.count("{}")
        assert re.search("[ぁ-ヺ一-鿿]", ja)
