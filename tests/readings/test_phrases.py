import pytest

from authority_desk.readings.counting import counted, spoken
from authority_desk.readings.reader import suggest


@pytest.mark.parametrize(
    ("text", "kind", "reading"),
    [
        ("府中市郷土の森事業団", "c", "フチュウシ キョウド ノ モリ ジギョウダン"),
        ("大分県文化財保存協議会", "c", "オオイタケン ブンカザイ ホゾン キョウギカイ"),
        ("斑鳩町立図書館", "c", "イカルガ チョウリツ トショカン"),
        ("日本経営学会", "c", "ニホン ケイエイ ガッカイ"),
        ("東京大学 (1947-). 文学部", "c", "トウキョウ ダイガク. ブンガクブ"),
        ("NHK放送文化研究所", "c", "NHK ホウソウ ブンカ ケンキュウジョ"),
        ("㈱岩波書店", "c", "カブシキ ガイシャ イワナミ ショテン"),
        ("国際図書館会議 (第52回 : 1986 : 東京)", "m", "コクサイ トショカン カイギ"),
        ("第３回国際会議", "m", "ダイ3カイ コクサイ カイギ"),
        ("徳川 (家) (紀州藩)", "f", "トクガワ"),
        ("徳川家", "f", "トクガワケ"),
        ("竹取物語(KOTEN:5389)", "title", "タケトリ モノガタリ"),
        ("夏目, 漱石(1867-1916) -- 吾輩は猫である", "title", "ナツメ, ソウセキ -- ワガハイ ワ ネコ デ アル"),
        ("古今和歌集", "title", "コキン ワカシュウ"),
        ("未来への手紙を書く", "title", "ミライ エノ テガミ オ カク"),
        ("こんにちは赤ちゃん", "title", "コンニチワ アカチャン"),
        ("はなのはなし", "title", "ハナ ノ ハナシ"),
        ("政治・経済", "title", "セイジ ケイザイ"),
        ("日本人の心", "title", "ニホンジン ノ ココロ"),
        ("静かな生活について", "title", "シズカナ セイカツ ニ ツイテ"),
        ("ONE PIECEの謎", "title", "ONE PIECE ノ ナゾ"),
        ("國語學槪論", "title", "コクゴガク ガイロン"),
        ("二十一世紀の六本の木", "title", "ニジュウイチ セイキ ノ ロッポン ノ キ"),
    ],
)
def test_bodies_and_titles_are_divided_into_words(text, kind, reading):
    assert suggest(text, kind)[0].reading == reading


def test_the_other_reading_of_nihon_is_offered():
    assert suggest("日本経営学会", "c")[1].reading == "ニッポン ケイエイ ガッカイ"


@pytest.mark.parametrize(
    ("numeral", "counter", "sound", "whole"),
    [
        ("一", "本", "ホン", "イッポン"),
        ("十", "回", "カイ", "ジュッカイ"),
        ("六", "冊", "サツ", "ロクサツ"),
        ("三百", "年", "ネン", "サンビャクネン"),
        ("一九四四", "年", "ネン", "センキュウヒャクヨンジュウヨネン"),
        ("九", "月", "ガツ", "クガツ"),
        ("六", "日", "カ", "ムイカ"),
        ("十四", "日", "ニチ", "ジュウヨッカ"),
        ("二", "人", "ニン", "フタリ"),
        ("二万八千", "人", "ニン", "ニマンハッセンニン"),
    ],
)
def test_numbers_change_sound_before_a_counter(numeral, counter, sound, whole):
    assert counted(spoken(numeral), counter, sound) == whole
