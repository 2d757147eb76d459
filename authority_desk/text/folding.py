"""Search keys: what is left of a text when every difference that a searcher does not mean is gone."""

import re
import unicodedata
from functools import lru_cache

from authority_desk.text.kana import spell_out_iteration, to_katakana, unvoiced
from authority_desk.text.variants import variant_table

# Raise this when a key changes, here or in romaji.py or collation.py: files then rebuild their indexes.
FOLDING_VERSION = 1

LARGE_KANA = str.maketrans("ァィゥェォッャュョヮヵヶ", "アイウエオツヤユヨワカケ")
_SAME_SOUND = str.maketrans("ヂヅヲヰヱ", "ジズオイエ")
# Letters whose stroke or ligature Unicode does not decompose.
_PLAIN_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
)
_VOICING = {
    "\u3099": "\u3099",
    "゛": "\u3099",
    "ﾞ": "\u3099",
    "\u309a": "\u309a",
    "゜": "\u309a",
    "ﾟ": "\u309a",
}
_NEEDS_CONTEXT = re.compile("[\u3099\u309a々ヽヾ\u1100-\u11ff]")
_REPEATED_KANJI = re.compile("(.)々")


def _fold_character(character: str) -> str:
    if character in _VOICING:
        return _VOICING[character]
    if character in "々〻":
        return "々"
    plain = to_katakana(unicodedata.normalize("NFKC", character)).translate(variant_table())
    if plain in ("ヽ", "ヾ"):
        return plain
    if plain < "\u1100" or "\u1e00" <= plain < "\u2c00":
        plain = unicodedata.normalize("NFD", plain.casefold()).translate(_PLAIN_LETTERS)
    kept = "".join(c for c in plain if c.isalnum() and unicodedata.category(c) != "Lm")
    return kept.translate(LARGE_KANA).translate(_SAME_SOUND)


class _Folding(dict[int, str]):
    """A translation table that works out each character the first time that it is met."""

    def __missing__(self, code: int) -> str:
        self[code] = folded = _fold_character(chr(code))
        return folded


_FOLDING = _Folding()


@lru_cache(maxsize=4096)
def search_key(text: str) -> str:
    """Letters and digits only. Width, case, diacritics, syllabary, small kana, long marks, variant kanji
    and iteration marks are folded; voicing is kept."""
    key = text.translate(_FOLDING)
    if _NEEDS_CONTEXT.search(key):
        key = spell_out_iteration(unicodedata.normalize("NFC", key)).translate(_SAME_SOUND)
        key = _REPEATED_KANJI.sub(r"\1\1", key).replace("\u3099", "").replace("\u309a", "")
    return key


def unvoiced_key(text: str) -> str:
    """`search_key` with voicing folded too, for readings: ヤマザキ and ヤマサキ are equal."""
    return unvoiced(search_key(text))
