"""Which writing systems a text uses. The constants go inside a regular expression's brackets."""

from authority_desk.text.patterns import deferred

KANJI = "\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af々〆〇〻"
HIRAGANA = "ぁ-ゖゝゞ"
KATAKANA = "ァ-ヺーヽヾ"
HALF_WIDTH_KANA = "ｦ-ﾟ"
HANGUL = "\u1100-\u11ff\u3130-\u318f\uac00-\ud7af"
SELECTORS = "\ufe00-\ufe0f\U000e0100-\U000e01ef"

_KANJI = deferred(f"[{KANJI}]")
_NEEDS_READING = deferred(f"[{KANJI}{HIRAGANA}]")
_KANA = deferred(f"[{HIRAGANA}{KATAKANA}{HALF_WIDTH_KANA}]")
_JAPANESE = deferred(f"[{KANJI}{HIRAGANA}{KATAKANA}{HALF_WIDTH_KANA}]")
_HANGUL = deferred(f"[{HANGUL}]")
_SELECTOR = deferred(f"[{SELECTORS}]")


def has_kanji(text: str) -> bool:
    return _KANJI.search(text) is not None


def has_kana(text: str) -> bool:
    return _KANA.search(text) is not None


def is_kana(text: str) -> bool:
    """Kana and no kanji, as a reading is."""
    return has_kana(text) and not has_kanji(text)


def has_hangul(text: str) -> bool:
    return _HANGUL.search(text) is not None


def has_japanese(text: str) -> bool:
    """Kanji or kana of any kind."""
    return _JAPANESE.search(text) is not None


def needs_reading(text: str) -> bool:
    """Kanji or hiragana: a name wholly in katakana, Latin letters or digits may go without (8.1.2.1E)."""
    return _NEEDS_READING.search(text) is not None


def without_selectors(text: str) -> str:
    """Drop variation selectors, which choose a glyph and not a character."""
    return _SELECTOR.sub("", text)
