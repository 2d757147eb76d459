"""Where a reading has its spaces (分かち書き).

A particle stands alone. Endings, auxiliaries, prefixes and suffixes attach. A compound of nouns falls into
words of two kanji or more, each with its single kanji: ブンカザイ ホゾン キョウギカイ.
"""

from collections.abc import Sequence

from authority_desk.readings.analysers import Word
from authority_desk.text.scripts import has_japanese, has_kanji

_INFLECTED = ("動詞", "形容詞", "助動詞")
_ENDINGS = {"て", "で", "ば", "たり", "だり", "ながら", "つつ", "ちゃ", "じゃ"}
_PARTICLE_PAIRS = {
    "には",
    "では",
    "とは",
    "へは",
    "への",
    "での",
    "との",
    "にも",
    "でも",
    "とも",
    "のか",
    "かな",
    "ても",
    "ては",
}
_GOVERNMENTS = set("都道府県市区町村")
_AFTER_GOVERNMENT = {"立", "営", "議会"}
# Single kanji that are words of their own, even beside another noun.
_STANDING = set("第他及並対各全続新私僕今何")
_HONORIFICS = {"氏", "様", "殿", "翁", "等"}


def is_noun(word: Word) -> bool:
    return word.tags[0] in ("名詞", "接尾辞", "形状詞")


def is_person(word: Word) -> bool:
    return word.tags[2] == "人名"


def _is_single(word: Word) -> bool:
    return len(word.text) == 1 and has_kanji(word.text) and word.tags[1] != "数詞"


def _leads(words: Sequence[Word], index: int) -> bool:
    """A prefix, or a single kanji that starts a compound."""
    word = words[index]
    if word.tags[0] == "接頭辞":
        return word.text not in ("新", "続", "全", "各") or len(words[index + 1].text) == 1 or not word.ends
    starts = index == 0 or not is_noun(words[index - 1])
    if not (_is_single(word) and word.tags[0] == "名詞" and starts and not is_person(word)):
        return False
    return not word.ends


def _attaches_to_noun(words: Sequence[Word], index: int) -> bool:
    before, word = words[index - 1], words[index]
    following = words[index + 1].text if index + 1 < len(words) else ""
    if word.text in _GOVERNMENTS and following in _AFTER_GOVERNMENT and len(before.text) > 1:
        return False
    if word.text in _HONORIFICS and (is_person(before) or word.text == "等"):
        return word.text == "氏" and before.tags[3] != "名"
    if word.tags[0] == "接尾辞":
        return True
    if before.tags[1] == "数詞":
        return (
            word.tags[1] == "数詞"
            or word.tags[2] == "助数詞可能"
            or _is_single(word)
            or word.text in ("年度", "周年")
        )
    if before.text in _GOVERNMENTS and word.text in _AFTER_GOVERNMENT:
        return True
    return _is_single(word) and word.text not in _STANDING and not is_person(word) and before.tags[3] != "名"


def attaches(words: Sequence[Word], index: int) -> bool:
    """Whether the word at `index` is written together with the one before it."""
    before, word = words[index - 1], words[index]
    kind, detail = word.tags[:2]
    if kind == "助詞" or (kind == "助動詞" and word.text in ("で", "に")):
        if before.tags[0] in _INFLECTED and word.text in _ENDINGS and detail != "格助詞":
            return before.text != "ん" or detail == "接続助詞"
        if word.text == "か" and before.tags[0] == "代名詞":
            return True
        if kind == "助動詞" and word.text == "に":
            return before.tags[0] == "形状詞" or before.tags[1] == "形状詞的"
        return before.tags[0] in ("助詞", "助動詞") and before.text + word.text in _PARTICLE_PAIRS
    if kind == "助動詞":
        if word.tags[4] in ("助動詞-ダ", "助動詞-デス"):
            return word.text in ("な", "なる") and is_noun(before)
        return before.tags[0] in _INFLECTED or is_noun(before)
    if before.tags[0] in ("助詞", "助動詞", "補助記号", "接続詞", "連体詞"):
        return kind == "接尾辞" and before.tags[0] == "助動詞"
    if _leads(words, index - 1):
        return True
    if kind in ("動詞", "形容詞"):
        stem = before.tags[0] == "動詞" and before.tags[5].startswith("連用形")
        return (
            stem
            or not before.ends
            or (_is_single(before) and word.tags[4] == "サ行変格" and _alone(words, index - 1))
        )
    if kind == "接尾辞" and not is_noun(before):
        return True
    if not is_noun(word) or not (is_noun(before) or not before.ends):
        return False
    if not has_japanese(before.text) and before.tags[1] != "数詞":
        return False
    # Within one dictionary word, native stems make one word: 読み聞かせ, 子育て.
    native = not before.ends and any(has_kanji(w.text) and not has_kanji(w.text[-1]) for w in (before, word))
    return native or _attaches_to_noun(words, index)


def _alone(words: Sequence[Word], index: int) -> bool:
    return index == 0 or not is_noun(words[index - 1])
