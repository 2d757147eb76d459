"""Foreign names in katakana, against the Latin original or another katakana spelling.

Vowels survive transcription badly, so a word is compared by its consonants, as the rows of the kana table
have them: カフカ is `khk`. Latin spelling does not tell the language, so each letter may stand for any sound
that it has in the common ones: the `ch` of Chopin, Chekhov, Bach and Chagall.
"""

import re
from enum import IntEnum
from functools import cache, lru_cache

from authority_desk.names.persons import PARTICLES
from authority_desk.names.spelling import loose_sound
from authority_desk.text.folding import search_key
from authority_desk.text.kana import to_katakana
from authority_desk.text.romaji import romaji_key
from authority_desk.text.scripts import has_kana

Consonants = tuple[
    tuple[str, ...], ...
]  # at each place in a word, what may be heard there; the likeliest first


class Likeness(IntEnum):
    NONE = 0
    LOOSE = 1  # one consonant or the first vowel differs
    CLOSE = 2


# A spelling and its sounds, of which `-` is silence. The first spelling that fits is taken.
_LATIN = {
    "t?sch": "s t sk", "shch": "st s", "tch": "t", "c?ch": "t s k h", "sh": "s sh", "zh": "z t", "kh": "h k",
    "gh": "- g h", "p[hf]": "h ph", "th": "s t z th", "c?[kq]u|ck": "k", "q": "k t", "c[zs]": "t ks", "sz": "s",
    "rz": "z s rz rt", "t[sz]": "t s z ts", "d[gjz]": "z dg", "ds": "z t dz ds", "dt": "t", "^kn": "n kn",
    "gn": "n gn", "ng": "ng n nz nh nk", "mb$": "m mb", "ll": "r - z", "sc(?=[eiy])": "s", "cc(?=[eiy])": "t ks",
    "c(?=[eiy])": "s t", "c$": "k t", "c+": "k", "x$": "ks -", "x": "ks s h gz", "j": "z h -",
    "g+(?=[eiy])": "g z h k", "g+": "g k", "h": "h -", "w": "- b h", "v": "b h -", "f+": "h",
    "r(?=es?$)": "r -",
    "r+(?=[aeiouy])": "r", "l(?=[aeiouy])": "r", "r+|l": "r -", "s$": "s z -", "s+": "s z", "z$": "s z t -",
    "z+": "z s t", "t(?=i[aeou])": "t s", "t$": "t -", "t+": "t", "d$": "d t -", "d+": "d z t", "b+": "b p",
    "p$": "p -", "p+": "p", "k+": "k g", "m+": "m n", "n+": "n",
}  # fmt: skip
_KANA_ROWS = {
    "カキクケコ": "k", "ガギゲゴ": "g", "グ": "g k", "サシセソ": "s", "ス": "s z", "ザゼゾ": "z s", "ジヂ": "z d",
    "ズヅ": "z s t", "タテト": "t", "チ": "t", "ツ": "t -", "ダ": "d", "デ": "d z", "ド": "d t", "ナニヌネノ": "n",
    "ハヒフヘホ": "h", "バビベボ": "b", "ブ": "b p", "ヴ": "b -", "パピプペポ": "p", "マミメモ": "m", "ム": "m n",
    "ラリレロ": "r", "ル": "r -", "ン": "n m",
}  # fmt: skip
# The letters that may spell each of those consonants.
_SPELT = {
    "k": "kcqgx", "g": "gx", "s": "scztx", "z": "zsjgdtxr", "t": "tczdq", "d": "d", "n": "nmk", "m": "m",
    "h": "hfpvwcjgkx", "b": "bvw", "p": "pb", "r": "rl",
}  # fmt: skip
_HEARD_AS = {"a": "aeo", "e": "eia", "i": "iae", "y": "iae", "o": "oau", "u": "uao", "w": "u"}
_SILENT_L = ("lee", "lim", "rhee", "roh")  # Korean surnames: イ, イム, ノ
# The consonants that seldom come and go, without the differences that a transcription may blur.
_FIRM = str.maketrans("gztdbm", "kssspn", "hr")
_VOWELS = re.compile("[aeiouy][aeiouyw]*")
_WORD_BREAK = re.compile("[ ・=＝-]")
_LONG_ENOUGH_FOR_A_SLIP = 4  # consonants


def _choices(sounds: str) -> tuple[str, ...]:
    return tuple(sound.strip("-") for sound in sounds.split())


_KANA = {kana: _choices(sounds) for row, sounds in _KANA_ROWS.items() for kana in row}
_LATIN_CHOICES = [_choices(sounds) for sounds in _LATIN.values()]


@cache
def _latin_spellings() -> re.Pattern[str]:
    return re.compile("|".join(f"({spelling})" for spelling in _LATIN))


@lru_cache(maxsize=1 << 12)
def consonants(word: str) -> Consonants:
    key = search_key(word)
    if not key.isascii():
        return tuple([_KANA[kana] for kana in to_katakana(word) if kana in _KANA])
    found = [_LATIN_CHOICES[(each.lastindex or 1) - 1] for each in _latin_spellings().finditer(key)]
    return (("", "r", "n"), *found[1:]) if key in _SILENT_L else tuple(found)


@cache
def _firm(choices: tuple[str, ...]) -> frozenset[str]:
    return frozenset(sound.translate(_FIRM) for sound in choices)


@lru_cache(maxsize=1 << 13)
def outlines(word: str, length: int) -> tuple[str, ...]:
    """The first firm consonants, in each way that the word may be said. Words that are close share one."""
    found = {""}
    for choices in consonants(word):
        found = {(start + sound)[:length] for start in found for sound in _firm(choices)}
        if min(map(len, found)) == length:
            break
    return tuple(sorted(found))


def _slips(word: Consonants, heard: str) -> int:
    """How many consonants must change for the word to be heard so: 0, 1, or 2 for more."""
    reached = {(0, 0), (1, 1)}  # the place in `heard`, and the slips so far
    for choices in word:
        exact = {
            (at + len(sound), slips)
            for at, slips in reached
            for sound in choices
            if heard.startswith(sound, at)
        }
        slipped = {(at + step, 1) for at, slips in reached if not slips for step in (0, 1)}
        reached = exact | slipped | {(at + 1, 1) for at, slips in exact if not slips}
        if not reached:
            break
    return min((slips for at, slips in reached if at == len(heard)), default=2)


def _first_vowels(word: str) -> set[str]:
    key = search_key(word)
    found = _VOWELS.search(key if key.isascii() else romaji_key(word))
    if found is None:
        return set("aeiou")
    return set("".join(_HEARD_AS[letter] for letter in found[0])) if key.isascii() else set(found[0])


def _starts_with_vowel(word: str) -> bool:
    return search_key(word)[:1] in "aeiouアイウエオ"


def _starts_unlike(word: str, kana: str) -> bool:
    """One starts with a vowel, and the other with a consonant that is never silent."""
    if _starts_with_vowel(word):
        return to_katakana(kana)[0] in _KANA and search_key(kana)[0] not in "ヴハヒフヘホ"
    return (
        _starts_with_vowel(kana)
        and search_key(word)[0] not in "hwyjvヴハヒフヘホヤユヨワ"
        and search_key(word) not in _SILENT_L
    )


def _are_near_in_kana(one: str, other: str) -> bool:
    from rapidfuzz.distance import Indel

    sounds = loose_sound(one), loose_sound(other)
    return (
        has_kana(one)
        and has_kana(other)
        and min(map(len, sounds)) > 3
        and Indel.normalized_similarity(*sounds) >= 0.7
    )


def _likeness_to_kana(word: str, kana: str) -> Likeness:
    heard = "".join(choices[0] for choices in consonants(kana))
    slips = _slips(consonants(word), heard)
    is_long = len(heard) >= _LONG_ENOUGH_FOR_A_SLIP
    if slips or _starts_unlike(word, kana):
        return Likeness.LOOSE if slips < 2 and is_long else Likeness.NONE
    if not heard and (has_kana(word) and consonants(word)):
        return Likeness.NONE  # ウオー is not オーウェル
    # Katakana puts a u or an o between consonants: Grimm is グリム.
    kana_vowels = _first_vowels(kana)
    starts_with_cluster = search_key(word).isascii() and not _VOWELS.search(search_key(word)[:2])
    if kana_vowels & _first_vowels(word) or (starts_with_cluster and kana_vowels & set("uoi")):
        return Likeness.CLOSE
    return Likeness.LOOSE if len(heard) > 1 else Likeness.NONE


@lru_cache(maxsize=1 << 12)
def likeness(one: str, other: str) -> Likeness:
    """Of two words, of which at least one is in kana."""
    both_ways = ((one, other), (other, one))
    found = (_likeness_to_kana(word, kana) for word, kana in both_ways if not search_key(kana).isascii())
    if not (search_key(one) and search_key(other)):
        return Likeness.NONE
    return max(found, default=Likeness.NONE) or (
        Likeness.LOOSE if _are_near_in_kana(one, other) else Likeness.NONE
    )


def latin_pattern(kana: str) -> tuple[str, str]:
    """The letters with which a word in katakana may start in Latin letters, and a GLOB pattern of its firm
    consonants. They sift an index for `likeness`; a word with fewer than two such consonants has no initials."""
    spellings = [
        "".join(_SPELT[sound] for sound in choices) for choices in consonants(kana) if "" not in choices
    ]
    first = _KANA.get(kana[0])
    initials = "".join(_SPELT[sound] for sound in first if sound) if first else "aeiouhwyj"
    # x and z may each give two consonants, of which the second is an s.
    firm = [letters for letters in spellings if not letters.startswith("s")]
    pattern = "".join(f"*[{letters}]" for letters in firm) + "*"
    return "".join(dict.fromkeys(initials)) if len(spellings) > 1 else "", pattern


def may_be_initial(initial: str, word: str) -> bool:
    """Whether one letter or kana can start the word, whichever script that is in."""
    letter, start = consonants(initial + ("e" if initial.isascii() else "")), consonants(word)
    if not letter or _starts_with_vowel(word) or not start or search_key(word)[0] in "ヤユヨワ":
        return not letter or "" in letter[0]
    hard = ("k",) if initial in "Cc" else ()
    return not {sound[:1] for sound in (*letter[0], *hard)}.isdisjoint(sound[:1] for sound in start[0])


def surname_words(surname: str) -> list[str]:
    """The surname, and of a double one each half, by which its bearer may be known alone."""
    words = [word for word in _WORD_BREAK.split(surname) if len(word) > 2 and word.lower() not in PARTICLES]
    return list(dict.fromkeys([surname, *words[:1], *words[-1:]])) if surname else []
