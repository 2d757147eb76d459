"""A name's shape: its search key, without the differences between two ways of writing the same words."""

import re
from functools import cache

from authority_desk.names.han import full_forms
from authority_desk.names.spelling import without_umlaut_e
from authority_desk.records.kind import Kind
from authority_desk.text.folding import search_key
from authority_desk.text.patterns import deferred

# Distinct characters, so not in the variant table, that are often written or read for one another in names.
# 閒 is the old form of both 間 and 閑, and the table can give it only one.
_LOOK_ALIKES = (
    "斎斉 己巳已 郎朗 大太 裕祐佑 荻萩 菅管 塙埴 末未 土士 紀記 伸紳 侑宥 昴昂 晧皓 祥詳 崇祟 幸辛 堀掘 "
    "緑縁 網綱 鳥烏 壁璧 遥瑶 藤籐 州洲 附付 連聯 坂阪 崎埼 間閑 ニ二 カ力 エ工 ロ口 ト卜 タ夕 ハ八"
)
_OTHER_WORDS = {
    # Loan words in kanji, which the characters' own readings do not give.
    "瓦斯": "ガス", "硝子": "ガラス", "珈琲": "コーヒー", "麦酒": "ビール", "倶楽部": "クラブ", "煙草": "タバコ",
    "護謨": "ゴム", "曹達": "ソーダ", "亜細亜": "アジア", "印度": "インド", "独逸": "ドイツ", "仏蘭西": "フランス",
    "露西亜": "ロシア", "亜米利加": "アメリカ", "伊太利": "イタリア",
    "巴里": "パリ", "倫敦": "ロンドン", "基督": "キリスト",
    # Everyday abbreviations.
    "高校": "高等学校", "高専": "高等専門学校", "短大": "短期大学", "農協": "農業協同組合", "漁協": "漁業協同組合",
    "生協": "生活協同組合", "信金": "信用金庫", "労組": "労働組合", "健保": "健康保険", "社協": "社会福祉協議会",
}  # fmt: skip
_OTHER_WORD = deferred(f"(?:{'|'.join(_OTHER_WORDS)})(?![同会議])")
_UNIVERSITY = deferred("(?<=..)大$")
_LETTER_NAMES = dict(
    zip(
        "abcdefghijklmnopqrstuvwxyz",
        "エー ビー シー ディー イー エフ ジー エイチ アイ ジェー ケー エル エム エヌ "  # noqa: SIM905
        "オー ピー キュー アール エス ティー ユー ブイ ダブリュー エックス ワイ ゼット".split(),
        strict=True,
    )
)
_INITIALS = deferred("(?<![a-z])[a-z]{1,5}(?![a-z])")
_HAS_KANA = deferred("[ァ-ヺ]")

_A, _I, _U = "アカガサザタダナハバパマヤラワ", "イキギシジチニヒビピミリ", "ウクグスズツヌフブプムユル"
_E, _O = "エケゲセゼテデネヘベペメレ", "オコゴソゾトドノホボポモヨロ"
_V_AS_B = {"ヴア": "バ", "ヴイ": "ビ", "ヴエ": "ベ", "ヴオ": "ボ", "ヴ": "ブ"}
_V = deferred("|".join(_V_AS_B))
_GLIDE = deferred(f"(?<=[{_I}{_E}])ヤ")
# Length, a doubled consonant, the イ of イエ, and the kanji 一 typed for a long mark. Keys have only large kana.
_UNSTEADY = deferred(
    f"(?<=[{_A}])ア+|(?<=[{_I}{_E}])イ+|(?<=[{_E}])エ+|(?<=[{_U}{_O}])ウ+|(?<=[{_O}])オ+|イ(?=エ)"
    "|(?<=[ァ-ヺ])ツ(?=[カ-ドハ-ポ])|(?<=[ァ-ヺ])一(?=[ァ-ヺ])"
)
_MEDIAL_H = str.maketrans("ハヒフヘホ", "ワイウエオ")
_OLD_LONG_O = deferred(f"([{_A}])ウ|([{_E}])ウ|([クグ])ワ")
_A_TO_O = str.maketrans(_A, _O + "オ")
_E_TO_I = str.maketrans(_E, "イキギシジチジニヒビピミリ")


@cache
def _confusable() -> dict[int, str]:
    look_alikes = {ord(other): group[0] for group in _LOOK_ALIKES.split() for other in group[1:]}
    return {code: full.translate(look_alikes) for code, full in full_forms().items()} | look_alikes


def with_look_alikes_joined(key: str) -> str:
    """Simplified characters become full ones too."""
    return key.translate(_confusable())


def letters_in_kana(key: str) -> str:
    """ntt as エヌティーティー."""
    return "".join(_LETTER_NAMES.get(letter, letter) for letter in key)


def _modern_syllable(found: re.Match[str]) -> str:
    if found[1]:
        return found[1].translate(_A_TO_O) + "ウ"
    return found[2].translate(_E_TO_I).removeprefix("イ") + "ヨウ" if found[2] else "カガ"[found[3] == "グ"]


def modern_kana(key: str) -> str:
    """The historical spelling as it is read: ヤウニ as ヨウニ, テフ as チヨウ. It garbles some modern words, so both
    sides of a comparison must go through it."""
    return _OLD_LONG_O.sub(_modern_syllable, key[:1] + key[1:].translate(_MEDIAL_H))


def shape_of(key: str, kind: Kind) -> str:
    """Equal for Müller and Mueller, 附属 and 付属, 华东 and 華東, NTTデータ and エヌティティデータ, シェークスピア and
    シェイクスピア; and in a title, for かのやうに and かのように."""
    if key.isascii():
        return without_umlaut_e(key)
    if kind is not Kind.PERSON:
        key = _OTHER_WORD.sub(lambda found: search_key(_OTHER_WORDS[found[0]]), key)
        key = _INITIALS.sub(lambda found: search_key(letters_in_kana(found[0])), key)
        key = key if kind is Kind.TITLE else _UNIVERSITY.sub("大学", key.replace("アンド", ""))
    if _HAS_KANA.search(key):
        key = modern_kana(key) if kind is Kind.TITLE else key.replace("エツチ", "エイチ")
        key = _UNSTEADY.sub("", _GLIDE.sub("ア", _V.sub(lambda found: _V_AS_B[found[0]], key)))
    return with_look_alikes_joined(key)
