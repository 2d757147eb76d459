"""Kana: widths, the two syllabaries, iteration marks and the manual's spelling of a reading."""

import re
import unicodedata

import jaconv

_HALF_WIDTH = re.compile("[｡-ﾟ]+")
_LOOSE_VOICING = re.compile("[ぁ-ゖゝァ-ヺヽ][\u3099\u309a゛゜]")
_ITERATION = re.compile("([ァ-ヺ])([ヽヾ])")
_MODERN = str.maketrans("ヂヅヲヰヱ", "ジズオイエ")


def widen_kana(text: str) -> str:
    """Half-width kana become full-width and loose voicing marks join their kana. Nothing else changes."""
    text = _HALF_WIDTH.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
    return _LOOSE_VOICING.sub(
        lambda found: unicodedata.normalize("NFKC", found[0].replace("゛", "\u3099").replace("゜", "\u309a")),
        text,
    )


def to_katakana(text: str) -> str:
    return str(jaconv.hira2kata(widen_kana(text)))


def unvoiced(kana: str) -> str:
    """ガ and パ become カ and ハ. For kana only: decomposing would change some name kanji."""
    return unicodedata.normalize("NFD", kana).replace("\u3099", "").replace("\u309a", "")


def spell_out_iteration(katakana: str) -> str:
    """ミスヾ becomes ミスズ."""
    return _ITERATION.sub(
        lambda found: (
            found[1]
            + unicodedata.normalize("NFC", unvoiced(found[1]) + ("\u3099" if found[2] == "ヾ" else ""))
        ),
        katakana,
    )


def modern_spelling(reading: str) -> str:
    """Full-width katakana without ヂ, ヅ, ヲ, ヰ, ヱ or iteration marks (8.1.2.1 D1.6.1)."""
    return spell_out_iteration(to_katakana(reading)).translate(_MODERN)
