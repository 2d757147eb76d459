"""One spelling for a sound, so that kana, Hepburn and kunrei can be compared.

The key is kunrei-like with long vowels shortened: ソウセキ, Sōseki, Souseki and Sohseki are all `soseki`.
"""

import re
from functools import lru_cache

from authority_desk.text.folding import search_key
from authority_desk.text.kana import modern_spelling

_ROWS = {
    "": "アイウエオ", "k": "カキクケコ", "s": "サシスセソ", "t": "タチツテト", "n": "ナニヌネノ",
    "h": "ハヒフヘホ", "m": "マミムメモ", "r": "ラリルレロ", "g": "ガギグゲゴ", "z": "ザジズゼゾ",
    "d": "ダヂヅデド", "b": "バビブベボ", "p": "パピプペポ",
}  # fmt: skip
# A capital marks a small kana, which changes the syllable before it.
_SOUNDS = str.maketrans(
    {
        kana: consonant + vowel
        for consonant, row in _ROWS.items()
        for kana, vowel in zip(row, "aiueo", strict=True)
    }
    | {
        "ヤ": "ya",
        "ユ": "yu",
        "ヨ": "yo",
        "ワ": "wa",
        "ヮ": "wa",
        "ン": "n",
        "ヴ": "vu",
        "ヵ": "ka",
        "ヶ": "ga",
    }
    | {"ャ": "Ya", "ュ": "Yu", "ョ": "Yo", "ァ": "A", "ィ": "I", "ゥ": "U", "ェ": "E", "ォ": "O", "ッ": "Q"}
)
_SMALL_KANA = (
    (re.compile("(?<=[szt])iE"), "ye"),
    (re.compile("(?<![a-z])u(?=[AIEO])|(?<=[aiueo])u(?=[AIEO])"), "w"),
    (re.compile("[aiueo](?=[YAIUEO])"), ""),
    (re.compile("Q([^aiueo])"), r"\1\1"),
    (re.compile("Q"), ""),
)
_HEPBURN = {
    "shi": "si", "sh": "sy", "tchi": "tti", "tch": "tty", "cchi": "tti", "cch": "tty", "chi": "ti",
    "ch": "ty", "tsu": "tu", "dzu": "zu", "du": "zu", "di": "zi", "dy": "zy", "ji": "zi", "jy": "zy",
    "j": "zy", "f": "h", "mb": "nb", "mp": "np", "mm": "nm", "wo": "o", "v": "b",
}  # fmt: skip
_HEPBURN_SPELLING = re.compile("|".join(sorted(_HEPBURN, key=len, reverse=True)))
_PASSPORT_OH = re.compile("oh(?![aiueoy])")
# Each branch starts with its letter, which lets the search skip the others.
_LONG = re.compile("o(?<=oo)[ou]*|u(?:(?<=ou)[ou]*|(?<=uu)u*)|a(?<=aa)a*|i(?<=ii)i*|e(?<=ee)e*|n(?<=nnn)n*")
_WORDS = re.compile(r"[\s,、，・･]+")
_SYLLABLES = re.compile(r"(?:(?:([kstpgzdbh])\1y?|[kstnhmrgzdbp]y?|[yw])?[aiueo]|n(?![aiueoy]))+")
_UNFINISHED = re.compile("([^aiueon])(?:y|(?<=t)s)?$")


def _respell(word: str) -> str:
    return _HEPBURN_SPELLING.sub(lambda found: _HEPBURN[found[0]], _PASSPORT_OH.sub("o", word))


@lru_cache(maxsize=1 << 14)
def _word_sound(word: str) -> str:
    if word.isascii():
        return _respell(search_key(word))
    sound = modern_spelling(word)
    sound = sound.lower().translate(_SOUNDS)
    if not sound.islower():
        for pattern, replacement in _SMALL_KANA:
            sound = pattern.sub(replacement, sound)
    return _respell(search_key(sound))


@lru_cache(maxsize=4096)
def romaji_key(text: str) -> str:
    """The key of a text in kana or in Latin letters; empty if it holds any other script."""
    key = _LONG.sub("", "".join(map(_word_sound, _WORDS.split(text))))
    return key if key.isascii() else ""


def is_japanese_sound(key: str) -> bool:
    """Whether a romaji key could be written in kana, as `soseki` can and `smith` cannot."""
    return _SYLLABLES.fullmatch(key) is not None


def typed_romaji_key(text: str) -> str:
    """The key of romaji that may stop in mid-syllable (`nats`); empty if it is not romaji."""
    key = _UNFINISHED.sub(lambda found: found[1].replace("c", "t"), romaji_key(text))
    return key if is_japanese_sound(key) or is_japanese_sound(key + "a") else ""
