"""Looser keys than a search needs: for spellings that two cataloguers might give to one name."""

import re
import unicodedata
from functools import lru_cache

from authority_desk.text.folding import search_key
from authority_desk.text.patterns import deferred
from authority_desk.text.romaji import romaji_key

_UNVOICED = str.maketrans("gzdbpl", "ksthhr")
# A large ヤ or ツ for a small one, and ツ or チ, whose voiced forms are spelt ズ and ジ.
_BLURRED = re.compile(r"i(?=y[auo])|tu(?=[kst])|s(?<=.s)u(?=[kst])")
_LENGTH = re.compile(r"o(?<=oo)[ou]*|u(?<=ou)[ou]*|i(?<=ei)[ei]*|e(?<=ee)[ei]*|([^oe])(?=\1)")
_UMLAUT = re.compile("(?<=[aou])e")
_WEAK_LETTERS = str.maketrans("wcqz", "vkks", "aeiouyjh")
_JAPANESE_SOUNDS = re.compile(r"(?:[kstp]?[kstnhmrgzdbpw]?y?[aiueo]|n)++")
_FIRST_SYLLABLE = re.compile("[^aeiou]*[aeiou]?")
_DOUBLED = re.compile(r"(?<=(.))\1+")
_LENGTH_MARK = re.compile("[ー\u0304\u0302]|(?<=o)h(?![aiueoy])")
_ONE_SOUND = re.compile(".[ゃゅょャュョぁぃぅぇぉァィゥェォ]?")
_VOWEL_RUN = re.compile("o[ou:]*|u[u:]*|a[a:]*|i[i:]*|e[e:]*")
_CYRILLIC_TWINS, _LATIN_TWINS = "АВЕКМНОРСТХаеорсухі", "ABEKMHOPCTXaeopcyxi"
_AS_LATIN = str.maketrans(_CYRILLIC_TWINS + "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", _LATIN_TWINS + "ABEZHIKMNOPTYXo")
_AS_CYRILLIC = str.maketrans(_LATIN_TWINS, _CYRILLIC_TWINS)
_GREEK_OR_CYRILLIC = deferred("[Α-џ]")
_LETTERS = deferred("[A-Za-zΑ-џ]+")
_WORDS = re.compile(r"[^\s,、，・･=＝./／]+")


@lru_cache(maxsize=1 << 14)
def _word_sound(word: str) -> str:
    return romaji_key(word).translate(_UNVOICED)


def loose_sound(text: str) -> str:
    """`romaji_key` with voicing, length and the size of kana folded; empty for any other script."""
    words = list(map(_word_sound, _WORDS.findall(text)))
    if not all(words):
        words = [romaji_key(text).translate(_UNVOICED)]
    sound = _BLURRED.sub("", "".join(words)).replace("ti", "si").replace("tu", "su").replace("ty", "sy")
    return _LENGTH.sub("", sound)


def _in_one_alphabet(found: re.Match[str]) -> str:
    word = found[0]
    if not any(map(str.isascii, word)):
        return word
    latin = word.translate(_AS_LATIN)
    return word.translate(_AS_CYRILLIC) if _GREEK_OR_CYRILLIC.search(latin) else latin


def without_look_alike_letters(text: str) -> str:
    """An input method offers the Cyrillic о beside the Latin o. A word that mixes alphabets is put in one."""
    return _LETTERS.sub(_in_one_alphabet, text) if _GREEK_OR_CYRILLIC.search(text) else text


def without_umlaut_e(key: str) -> str:
    """Mueller as the search key of Müller."""
    return _UMLAUT.sub("", key)


def long_vowels(text: str) -> frozenset[int]:
    """Which vowels of a text in kana or romaji are marked as long, counting from 0. `romaji_key` drops this."""
    marked = _LENGTH_MARK.sub(":", unicodedata.normalize("NFD", text.lower()))
    syllables = "".join(
        romaji_key(piece) or piece for piece in _ONE_SOUND.findall(unicodedata.normalize("NFC", marked))
    )
    vowels = _VOWEL_RUN.findall(syllables)
    return frozenset(place for place, vowel in enumerate(vowels) if len(vowel) > 1)


def sounds_japanese(key: str) -> bool:
    """Whether a romaji key is made of Japanese syllables."""
    return _JAPANESE_SOUNDS.fullmatch(key) is not None


@lru_cache(maxsize=1 << 14)
def skeleton(surname: str) -> str:
    """What survives transliteration: the first syllable and the firm consonants after it, so Dostoevskii
    and Dostoyevsky have the same. Japanese surnames differ in their vowels, and keep them."""
    key = without_umlaut_e(search_key(surname))
    if sounds_japanese(sound := romaji_key(key)):
        return sound
    found = _FIRST_SYLLABLE.match(key)
    first = found.end() if found else 0
    return key[:first] + _DOUBLED.sub("", key[first:].translate(_WEAK_LETTERS))
