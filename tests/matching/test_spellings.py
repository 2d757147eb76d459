"""Duplicates across scripts and spellings, and the near misses that must stay apart."""

# ruff: noqa: E501  (one pair a line)

import pytest

from authority_desk.matching import score
from authority_desk.matching.blocks import largest_block
from authority_desk.store.candidates import partners
from tests.matching.scanning import file_of, record, scan

# fmt: off
PROPOSED = [
    # A name alone, or a likeness that hides a difference, is never enough to merge on.
    ("possible", "name.alone", "c", "株式会社川霧組", "株式会社川霧組"),
    ("possible", "name.alone", "", "川霧食品株式会社", "川霧食品株式会社"),
    ("possible", "name.alone", "c", "霧嶋町||キリシマチョウ", "霧島町||キリシマチョウ"),
    ("possible", "name.alone", "c", "株式会社川霧組 // PLACE:東京都", "株式会社川霧組 // PLACE:東京都"),
    ("possible", "name.alone", "p", "Quill, Ada", "Quill, Ada"),
    ("possible", "name.alone", "p", "モレノ, 1989-", "Moreno, 1989-"),
    ("possible", "legal-form.moved", "c", "株式会社川霧食品 // DATE:1950-", "川霧食品株式会社 // DATE:1950-"),
    ("possible", "name.symbols", "c", "F# Study Circle // DATE:2010-", "F Study Circle // DATE:2010-"),
    ("possible", "reading.loose", "p", "おおた, ようこ, 1970-||オオタ, ヨウコ", "おた, よこ, 1970-||オタ, ヨコ"),
    ("possible", "reading.loose", "p", "Ōno, Yūko, 1970-", "小野, 由子, 1970-||オノ, ユコ"),
    ("possible", "name.romanised", "p", "Suzuki, Makoto, 1984-", "Suzuki, Makoto, 1984-"),
    ("same", "start.equal", "c", "株式会社川霧組 // DATE:1950-", "(株)川霧組 // DATE:1950-"),
    ("same", "place.equal", "c", "株式会社川霧組 // PLACE:松本市", "川霧組 // PLACE:松本市"),
    ("same", "name.full", "p", "Quill, Ada M.", "Quill, Ada M., 1931-"),
    # Many people have each of these names, so it takes more than a year of birth.
    ("possible", "name.very-common", "p", "田中, 和子, 1950-||タナカ, カズコ", "田中和子, 1950-||タナカ, カズコ"),
    ("possible", "name.very-common", "p", "Smith, John, 1950-", "Smith, John, 1950-"),
    ("possible", "name.very-common", "p", "李, 明, 1963-", "李, 明, 1963-"),
    ("possible", "name.very-common", "p", "王, 偉, 1963-", "王, 伟, 1963-"),
    ("possible", "name.very-common", "p", "Kim, Young-soo, 1960-", "Kim, Young Soo, 1960-"),
    ("same", "death.equal", "p", "Smith, John, 1950-2001", "Smith, John, 1950-2001"),
    ("same", "place.equal", "p", "鈴木, 一郎, 1950- // PLACE:松本市", "鈴木, 一郎, 1950- // PLACE:松本市"),
    ("same", "birth.equal", "p", "鈴木, 渚子, 1950-", "鈴木, 渚子, 1950-"),
    ("same", "birth.equal", "p", "Smith, John Quill, 1950-", "Smith, John Quill, 1950-"),
    # Persons
    ("possible", "name.look-alike", "p", "斎藤, 渚子, 1902-1973||サイトウ, ナギコ", "齊藤, 渚子||サイトウ, ナギコ"),
    ("same", "name.order", "p", "Dijk, Willem van, 1801-1870", "Van Dijk, Willem, 1801-1870"),
    ("possible", "name.exchanged", "p", "Quill, Martin, 1901-", "Martin, Quill, 1901-"),
    ("possible", "name.exchanged", "p", "Nagisa, Kawagiri, 1901-", "川霧, 渚, 1901-||カワギリ, ナギサ"),
    ("same", "name.hangul", "p", "朴, 景利, 1926-2008||パク, キョンニ||박, 경리", "박, 경리, 1926-2008"),
    ("possible", "name.hangul", "p", "李, 文烈", "이문열"),
    ("possible", "name.transcribed", "p", "박, 완서, 1931-", "Park, Wan-seo, 1931-"),
    ("possible", "name.transcribed", "p", "김, 동인, 1900-", "キム, ドンイン, 1900-"),
    ("same", "name.simplified", "p", "葉, 君健, 1914-1999||ヨウ, クンケン", "叶, 君健, 1914-1999||ye, jun jian"),
    ("same", "name.romaji", "p", "菅原, 道真, 845-903||スガワラ, ミチザネ", "Sugawara no Michizane, 845-903"),
    ("same", "generation.equal", "p", "尾上, 菊五郎 6代目||オノエ, キクゴロウ 6ダイメ", "六代目尾上菊五郎||ロクダイメ オノエ キクゴロウ"),
    ("same", "name.romaji", "p", "大矢, 渚, 1990-||オオヤ, ナギサ", "Ohya, Nagisa, 1990-"),
    ("possible", "name.no-forename", "p", "リルケ, ライナー・マリア, 1875-1926", "リルケ, 1875-1926"),
    ("possible", "name.no-forename", "p", "ゴーゴリ, ニコライ, 1809-1852", "ゴオゴリ, 1809-"),
    ("possible", "name.no-forename", "p", "テ二スン, 1809-1892", "テニソン, アルフレッド, 1809-1892"),
    ("possible", "name.no-forename", "p", "スウィフト, 1667-1745", "Swift, Jonathan, 1667-1745"),
    ("possible", "name.no-forename", "p", "モレノ, 1989-", "Moreno, Luis, 1989-"),
    ("possible", "surname.unique", "p", "フローベール", "フロベール, ギュスターヴ, 1821-1880"),
    ("same", "name.characters", "p", "ゴーゴリ, 1809-1852", "ゴゴリ, 1809-1852"),
    ("same", "name.transcribed", "p", "ディケンズ, チャールズ, 1812-1870", "Dickens, Charles, 1812-1870"),
    ("possible", "name.transcribed", "p", "シェイクスピア, ウィリアム", "Shakespeare, William, 1564-1616"),
    ("possible", "name.transcribed", "p", "Ｒ．ゴメス, 1983-", "Gómez, Raúl, 1983-"),
    ("possible", "name.one-part", "p", "啄木, 1886-1912", "石川, 啄木, 1886-1912"),
    ("possible", "name.one-part", "p", "ナギサ, 1973-", "Kawagiri, Nagisa, 1973-"),
    ("possible", "name.guessed-reading", "p", "山田, 花子, 1950-", "Yamada, Hanako, 1950-"),
    ("possible", "name.guessed-reading", "p", "佐々木花子", "ささき, はなこ"),
    ("possible", "years.one-sided", "p", "Roux, Anne, 19..-....", "Roux, Anne, 1961-"),
    ("possible", "years.one-sided", "p", "Roux, Anne // DATE:19..-....", "Roux, Anne // DATE:1961-"),
    ("same", "birth.equal", "p", "Roux, Anne, 1961-....", "Roux, Anne, 1961-"),
    ("same", "birth.equal", "p", "M\u043ereno, Ada, 1950-", "Moreno, Ada, 1950-"),
    ("same", "birth.equal", "p", "Иванoв, Петр, 1950-", "Иванов, Петр, 1950-"),
    ("possible", "name.characters", "p", "内田, 百間, 1889-1971||ウチダ, ヒャッケン", "内田, 百閒||ウチダ, ヒャッケン"),
    ("same", "name.transcribed", "p", "Чехов, Антон Павлович, 1860-1904", "Chekhov, Anton Pavlovich, 1860-1904"),
    ("possible", "name.transcribed", "p", "Достоевский, Фёдор", "Dostoevsky, Fedor"),
    ("same", "name.transcribed", "p", "Толстой, Лев, 1828-1910", "Tolstoy, Leo, 1828-1910"),
    ("same", "name.transcribed", "p", "Гоголь, Николай, 1809-1852", "ゴーゴリ, ニコライ, 1809-1852"),
    # Bodies and meetings
    ("possible", "qualifier.one-sided", "c", "龍ケ霧市教育委員会||リュウガギリシ キョウイク イインカイ", "茨城県竜ヶ霧市教育委員会||イバラキケン リュウガギリシ キョウイク イインカイ"),
    ("possible", "qualifier.one-sided", "c", "京都市川霧資料館", "京都府 京都市 川霧資料館"),
    ("possible", "reading.equal", "c", "川霧町立図書館||カワギリ チョウリツ トショカン", "長野県川霧町立図書館||ナガノケン カワギリ チョウリツ トショカン"),
    ("possible", "name.word-missing", "c", "かわぎりNPO法人支援センター", "NPO法人かわぎりNPO支援センター"),
    ("possible", "name.slip", "c", "カワギリパン", "カワギリバン"),
    ("possible", "name.respelt", "c", "株式会社KGSデータ", "ケイ・ジー・エス・データ"),
    ("possible", "name.respelt", "c", "川霧ガス", "川霧瓦斯"),
    ("possible", "name.respelt", "c", "川霧農協", "川霧農業協同組合"),
    ("possible", "name.simplified", "c", "红叶川雾出版社", "紅葉川霧出版社"),
    ("possible", "name.same-sound", "c", "川霧精機工業", "川霧製機工業"),
    ("possible", "name.same-sound", "c", "川霧さくら保存会", "川霧桜保存会"),
    ("possible", "name.slip", "c", "川霧コミュニケーションサービス", "川霧コミニケーションサービス"),
    ("possible", "name.slip", "c", "川霧地域文化財保存協力会", "川霧地域文化財保在協力会"),
    ("possible", "name.transcribed", "c", "Quill Precision Systems, Inc.", "クイル・プレシジョン・システムズ"),
    ("possible", "qualifier.one-sided", "c", "長野県川霧町", "川霧町"),
    ("possible", "sf.heading", "c", "川霧商事(旧:朝霧商店)", "朝霧商店"),
    ("same", "qualifier.equal", "c", "Galerie Quill. Zu\u0308rich", "Galerie Quill (Zürich)"),
    ("same", "qualifier.equal", "m", "Quill Workshop, 8, 1997, Leeds", "Quill workshop (08 ; 1997 ; Leeds)"),
    ("possible", "qualifier.other", "m", "Quill Workshop, 1983, Wien", "Quill Workshop (1983 ; Vienne)"),
    ("possible", "name.word-missing", "c", "川霧工科大学附属図書館", "川霧工科大学図書館"),
    ("possible", "name.word-missing", "c", "川霧農業改良普及支援協会", "川霧農業改良普及協会"),
    ("possible", "name.slip", "c", "川霧大学地域文化財保存研究所", "川霧大学地域文化財保在研究所"),
    ("possible", "place.differs", "c", "株式会社川霧村 // PLACE:長野県", "株式会社川霧村 // PLACE:群馬県"),
    # Titles
    ("possible", "name.same-sound", "title", "枕草子||マクラ ノ ソウシ", "枕草紙||マクラノソウシ"),
    ("possible", "name.subtitle", "title", "川霧, 渚 -- 青磁の灯 : 一名港の物語", "川霧, 渚 -- 青磁の灯"),
    ("possible", "name.subtitle", "title", "川霧, 渚 -- 青磁の灯――港の物語", "川霧渚 -- 青磁の灯"),
    ("possible", "name.respelt", "title", "川霧, 渚 -- 雲のやうに", "川霧, 渚 -- 雲のように"),
    ("possible", "name.respelt", "title", "川霧, 渚 -- けふの思ひ", "川霧, 渚 -- きょうの思い"),
    ("possible", "name.same-sound", "title", "川霧, 渚 -- 生れた町の灯", "川霧, 渚 -- 生まれた町の灯"),
    ("possible", "creator.other-name", "title", "川霧, 渚, 1901- -- 青磁の灯を追って", "朝霧散人 -- 青磁の灯を追って"),
]
APART = [
    ("p", "Quillborough, Amos, II", "Quillborough, Amos, III"),
    ("p", "尾上, 菊五郎 5代目", "六代目尾上菊五郎"),
    ("p", "Sato, Teruo, 1989-", "ソト, 1989-"),
    ("p", "Snell, Ada, 1992-", "オスナ, 1992-"),
    ("p", "グリム, ヤーコプ, 1785-1863", "グリム, ヴィルヘルム, 1786-1859"),
    ("p", "星野, 渚, 1950-||ホシノ, ナギサ", "Hoshi, Nagisa, 1950-"),
    ("p", "秦, 新二, 1949-||ハタ, シンジ", "Hardy, Thomas, 1949-"),
    ("c", "医療法人川霧会", "社会福祉法人川霧会"),
    ("c", "山形県川霧保存協会", "山口県川霧保存協会"),
    ("c", "川霧第一工業高等学校", "川霧第二工業高等学校"),
    ("c", "東日本川霧旅客運送", "西日本川霧旅客運送"),
    ("c", "川霧市立吉田小学校", "川霧市立植田小学校"),
    ("c", "日本川霧金属学会", "日本川霧金融学会"),
    ("c", "川霧大学 附属図書館", "川霧教育大学 附属図書館"),
    ("c", "川霧医科大学 附属図書館", "川霧医科大学 附属図書館 分館"),
    ("c", "川霧大学 附属図書館 医学部図書館", "川霧大学 附属図書館 工学部図書館"),
    ("c", "川霧技術大学 視覚障害系図書館", "川霧技術大学 聴覚障害系図書館"),
    ("c", "松江川霧記念病院 図書室", "静岡川霧記念病院 図書室"),
    ("c", "精華大学 川霧図書館", "清華大学 川霧図書館"),
    ("c", "川霧町 // PLACE:長野県", "川霧町 // PLACE:群馬県"),
    ("c", "川霧市立図書館 // PLACE:東京都", "川霧市立図書館 // PLACE:広島県川霧市"),
    ("p", "Толстой, Алексей, 1883-", "Tolstoy, Andrei, 1883-"),
    ("title", "史記||シキ", "四記||シキ"),
    ("c", "東京都川霧市教育委員会", "広島県川霧市教育委員会"),
    ("c", "長野県市町村川霧組合", "市町村川霧組合"),
    ("c", "東京都川霧市", "広島県川霧市"),
    ("c", "Quill Workers Federation Europe. Kreis Altona", "Quill Workers Federation Europe. Kreis Ostalb"),
    ("c", "Quill University", "Quill University. Library"),
    ("title", "川霧, 渚 -- 青磁の灯 : 上巻", "川霧, 渚 -- 青磁の灯 : 下巻"),
    ("title", "川霧, 渚 -- 青磁の灯を追って", "川霧, 渚 -- 続青磁の灯を追って"),
    ("title", "川霧, 渚, 1901- -- 青磁の灯を追って", "朝霧, 汀, 1950- -- 青磁の灯を追って"),
]
# fmt: on


@pytest.mark.parametrize(("verdict", "code", "kind", "first", "second"), PROPOSED)
def test_a_pair_is_proposed_by_the_scan_and_from_either_record(verdict, code, kind, first, second):
    one, other = record(first, kind), record(second, kind)
    (match,), (reverse,) = scan([one, other]), scan([other, one])
    assert (match.verdict, reverse.verdict, reverse.score) == (verdict, verdict, match.score)
    assert code in [reason.code for reason in match.reasons]
    for stored, typed in ((one, other), (other, one)):
        with file_of([stored]) as store:
            assert partners(store, typed)


@pytest.mark.parametrize(("kind", "first", "second"), APART)
def test_two_names_that_are_merely_close_are_not_proposed(kind, first, second):
    assert scan([record(first, kind), record(second, kind)]) == []


def test_undated_romaji_is_found_in_a_large_file_while_its_sound_is_rare(monkeypatch):
    monkeypatch.setattr(score, "_SMALL_FILE", 0)
    romaji = record("Suzuki, Nagisa")
    homophones = [
        record(f"鈴木, {given}, {1900 + 9 * n}-||スズキ, ナギサ") for n, given in enumerate("渚汀凪渉波浜")
    ]
    (match,) = scan([romaji, homophones[0]])
    assert (match.verdict, match.reasons[-1].code) == ("possible", "sound.rare")
    assert "name.common" not in [reason.code for reason in match.reasons]
    assert scan([romaji, *homophones]) == []


def test_a_slip_is_found_among_many_names_that_start_and_end_alike():
    middles = [
        chr(0x5000 + 7 * n) + chr(0x6000 + 11 * n) + chr(0x7000 + 13 * n)
        for n in range(largest_block("e") // 3)
    ]
    names = [f"全国川霧{middle}振興協会" for middle in [*middles, "コンベンション", "コンベション"]]
    (match,) = scan([record(name, "c") for name in names])
    assert match.reasons[0].code == "name.slip"
