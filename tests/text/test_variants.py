import unicodedata

import pytest

from authority_desk.resources import resource
from authority_desk.text.folding import search_key
from authority_desk.text.variants import fold_variants, variant_table

# The standard form first.
FAMILIES = """
国國圀 竜龍 鴎鷗 高髙 崎﨑嵜碕 吉𠮷 辺邊邉 柳栁 勢㔟 沢澤 斎齋 斉齊 浜濱濵 島嶋嶌 富冨 広廣
徳德 尚尙 桑桒 館舘 峰峯 園薗 野埜 淵渕 瀬瀨 恵惠 真眞 曽曾 万萬 条條 桧檜 岳嶽 郎郞 清淸 滝瀧
渋澁 土𡈽圡 橋𣘺槗 脇𦚰 丈𠀋 寛寬 黒黑 叱𠮟 遥遙 弁辨辯瓣 芸藝 塩鹽
"""
KEPT_APART = """
斎斉 齋齊 崎埼 坂阪 付附 著着 個箇 歳才 叶協 叶葉 庄荘 宏広 弘広 智知 昌唱 亨享 圭珪 琉瑠 伍五
吉桔 浜頻 濱瀕 只隻 丑醜 郁鬱 云雲 宍肉 惣総 畠田 乃之 土士 未末 己已 日曰 沬沫
"""


@pytest.mark.parametrize("family", FAMILIES.split())
def test_a_family_folds_to_its_common_form(family):
    assert fold_variants(family) == family[0] * len(family)


@pytest.mark.parametrize("pair", KEPT_APART.split())
def test_different_characters_stay_apart(pair):
    assert fold_variants(pair[0]) != fold_variants(pair[1])


def test_a_compatibility_ideograph_folds_as_its_unified_form_does():
    block = "".join(map(chr, range(0xF900, 0xFADA)))
    assert fold_variants(block) == fold_variants(unicodedata.normalize("NFC", block))


def test_selectors_go_and_other_text_stays():
    assert fold_variants("大辻\U000e0100, 澤 Ａ ｱ あ") == "大辻, 沢 Ａ ｱ あ"


def test_a_simplified_chinese_name_has_the_key_of_its_japanese_form():
    assert search_key("鲁迅") == search_key("魯迅")
    assert search_key("陈舜臣") == search_key("陳, 舜臣")


def test_each_variant_has_one_standard_and_no_standard_is_a_variant():
    lines = resource("data", "variant-kanji.tsv").read_text(encoding="utf-8").splitlines()
    characters = "".join(line.replace("\t", "") for line in lines if not line.startswith("#"))
    assert len(set(characters)) == len(characters)
    assert all(len(standard) == 1 for standard in variant_table().values())
