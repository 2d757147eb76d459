"""Which word is the surname of a name in Latin letters that has no comma."""

import re
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import jaconv

from authority_desk.readings.known_names import bearers
from authority_desk.text.folding import search_key
from authority_desk.text.romaji import is_japanese_sound, romaji_key

_NAME = re.compile(
    r"(?!\S+ [IVX]{2,}(?:,|$))"  # Henry VIII has no surname
    r"((?:[^\W\d][\w.'’-]* )+?[^\W\d][\w.'’-]*?)"
    r"(?:,? (Jr\.?|Sr\.?|II|III|IV|the (?i:elder|younger)))?(, -?\d.*)?"
)
# Words that start the names of bands, firms and projects, and are not given names.
_ORDINARY_WORDS = frozenset(
    """all atelier big black blue bright city cloud club cool creative dark deep design digital east electric
    first flying free future global golden good grand great green happy high little live lost magic media modern
    moon mountain music my new next night north ocean office old one open orange our pacific paper pink planet
    project purple red royal sea silent silver small smart snow soft south space star studio sun super sweet
    team third united urban west white wild world yellow young""".split()  # noqa: SIM905
)
_INITIALS = re.compile(r"(?:[A-Z]\.-?)+|[B-DF-HJ-NP-TV-XZ]{2}|[A-Z]")
_SURNAME_PREFIXES = frozenset(
    ("De", "Del", "Della", "Di", "Du", "La", "Le", "Van", "Von", "Mac", "St.", "Da")
)
# Usual as given names, and rare as surnames.
_GIVEN_NAMES = frozenset(
    """agatha alan albert alexander alfred alice amanda amy andrea andreas andrew angela ann anna anne anthony
    antonio barbara benjamin betty brian bruce carl carlos carol catherine charles charlotte christian christine
    christopher claire daniel david deborah dennis diana donald dorothy edgar edward elena elizabeth emily emma
    eric ernest francesco francois franz friedrich fyodor gary george georges giovanni hannah hans heinrich helen
    hermann ian isaac ivan jack jacob jacques jane janet jason jean jeffrey jennifer jessica johann john jonathan
    jose joseph joshua juan judith julia karen karl katherine kenneth kevin klaus laura leo linda lisa louis lucy
    ludwig luis marco margaret maria marie mark mary matthew michael michel michelle nancy nicholas olga olivia
    oscar pablo patricia patrick paul peter philip philippe pierre rachel rebecca richard robert roger ronald
    ruth samuel sandra sarah sergei sophie stefan stephen steve steven susan timothy tom victor virginia vladimir
    walter wilhelm william wolfgang""".split()  # noqa: SIM905
)
_CHINESE_AND_KOREAN_SURNAMES = frozenset(
    """chen cheng cho choi deng feng gao guo huang jeong jiang jung kang kim lee li liang lim lin liu luo park
    shin song sun tang wang wu xie xu yang yoon zhang zhao zheng zhou zhu""".split()  # noqa: SIM905
)
# The letters that a foreign word may start with, by the first letter of its sound in kana.
_SPELT_AS = {
    "k": "kcqx", "s": "sctx", "t": "tcz", "h": "hfpwj", "b": "bvw", "r": "rl", "z": "zjgdst", "y": "yjue",
    "n": "nk", "w": "wv", **dict.fromkeys("aiueo", "aiueohwy"),
}  # fmt: skip
_MAY_BE_LONG = {"o": ("o", "ou", "oo"), "u": ("u", "uu")}


class Order(NamedTuple):
    is_surname_first: bool
    is_sure: bool = True


@lru_cache(maxsize=1 << 13)
def _surname_odds(word: str) -> float | None:
    """How much more usual a Japanese word is as a surname than as a given name. Romaji hides long vowels."""
    key = romaji_key(word)
    if len(key) > 14 or not is_japanese_sound(key):
        return None
    spellings = list(product(*(_MAY_BE_LONG.get(letter, (letter,)) for letter in key)))[:36]
    kana = [jaconv.alphabet2kana("".join(letters)) for letters in spellings]
    surnames, givens = (sum(bearers(each, part) for each in kana) for part in ("surname", "given"))
    return (surnames + 1) / (givens + 1) if surnames + givens else None


def _by_form(words: list[str]) -> Order | None:
    """Initials are never the surname, and a word in capitals among others always is."""
    initials = [bool(_INITIALS.fullmatch(word)) for word in (words[0], words[-1])]
    capitals = [word.isupper() and len(word) > 1 for word in (words[0], words[-1])]
    if initials[0] != initials[1]:
        return Order(initials[1])
    return Order(capitals[0]) if capitals[0] != capitals[1] else None


def _by_usage(words: list[str]) -> Order | None:
    first, last = search_key(words[0].partition("-")[0]), search_key(words[-1].partition("-")[0])
    if first in _GIVEN_NAMES:
        return Order(False)
    if len(words) == 2 and (odds := _surname_odds(words[0])) and (other := _surname_odds(words[1])):
        if not 0.1 < odds / other < 10:
            return Order(odds > other)
    elif (first in _CHINESE_AND_KOREAN_SURNAMES) != (last in _CHINESE_AND_KOREAN_SURNAMES):
        is_first = first in _CHINESE_AND_KOREAN_SURNAMES
        return Order(is_first, is_sure=not is_first)
    return Order(True, is_sure=False) if last in _GIVEN_NAMES and len(words) == 2 else None


def name_order(text: str, reading: str = "") -> Order | None:
    """What the name shows of its order, by its form, its reading as a heading has it, or its words."""
    found = _NAME.fullmatch(text)
    if found is None:
        return None
    words, sound = found[1].split(), romaji_key(reading) if reading and "・" not in reading else ""
    if sound and is_japanese_sound(romaji_key(words[0])) and is_japanese_sound(romaji_key(words[-1])):
        starts = [sound.startswith(romaji_key(word)) for word in (words[0], words[-1])]
        if starts[0] != starts[1]:
            return Order(starts[0])
    return _by_form(words) or _by_usage(words)


def is_ordinary_phrase(text: str) -> bool:
    """Whether a name such as Blue Harbor is more like a body's than like a person's."""
    first, _, rest = text.partition(" ")
    return bool(rest) and first.lower() in _ORDINARY_WORDS and "," not in text and not name_order(text)


def may_be_eastern(text: str) -> bool:
    """Whether a name that does not show its order may be of a people who put the surname first."""
    words = text.split()
    if len(words) != 2 or not text.isascii() or "," in text or name_order(text):
        return False
    return all(map(_surname_odds, words)) or words[0].lower() in _CHINESE_AND_KOREAN_SURNAMES


def inverted(text: str, *, surname_first: bool) -> str:
    """`Ludwig van Beethoven` gives `Beethoven, Ludwig van`, and `HAMA Nagisa` gives `Hama, Nagisa`."""
    found = _NAME.fullmatch(text)
    if found is None:
        return text
    words = found[1].split()
    cut = 1 if surname_first else len(words) - 1
    if surname_first:
        while cut < len(words) - 1 and (words[cut - 1] in _SURNAME_PREFIXES or words[cut - 1].islower()):
            cut += 1
    else:
        while cut > 1 and words[cut - 1] in _SURNAME_PREFIXES:
            cut -= 1
    surname, given = (words[:cut], words[cut:]) if surname_first else (words[cut:], words[:cut])
    if not text.isupper():  # the capitals only marked the surname
        surname = [word.title() if word.isupper() and not word.startswith("MC") else word for word in surname]
    return ", ".join(filter(None, (" ".join(surname), " ".join(given), found[2]))) + (found[3] or "")


def _may_be_surname(middle: str) -> bool:
    """García is the first of two surnames, where Quincy is a middle name; only the usual given names are known."""
    is_word = middle[0].isupper() and not _INITIALS.fullmatch(middle) and middle not in _SURNAME_PREFIXES
    return is_word and search_key(middle) not in _GIVEN_NAMES


def _starts_like(word: str, kana: str) -> bool:
    first = (romaji_key(kana) or " ")[0]
    return search_key(word)[:1] in _SPELT_AS.get(first, first)


def may_be_read(name: str, reading: str) -> bool:
    """Whether some word of the reading starts as some word of the name does. No more can be told."""
    sounded = [kana for kana in re.split("[・ ,=]+", reading) if kana and not kana.isascii()]
    return not sounded or any(_starts_like(word, kana) for word in name.split() for kana in sounded)


def western_name(text: str, reading: str, *, surname_first: bool) -> tuple[str, str, bool] | None:
    """The name and its reading with the surname first, and whether that is sure. None if it has a comma already.

    A reading in katakana may be in the name's order or in the heading's, which first sounds tell apart."""
    found = _NAME.fullmatch(text)
    if found is None:
        return None
    if "・" in reading and "," not in reading and reading.count(" ") == 1:
        reading = reading.replace(" ", ", ")  # ハーバー ジョン・ポール
    words, sounded = found[1].split(), re.split("[・ ]", reading.replace(",", ""))
    order = (_by_form(words) or Order(True)) if surname_first else name_order(text, reading)
    if len(sounded) < 2:
        order = order or Order(False)
        is_sure = order.is_sure and (order.is_surname_first or not any(map(_may_be_surname, words[1:-1])))
        return inverted(text, surname_first=order.is_surname_first), reading, is_sure
    leads = [_starts_like(word, sounded[0]) for word in (words[0], words[-1])]
    if leads[0] == leads[1]:
        leads = [_starts_like(word, sounded[-1]) for word in (words[-1], words[0])]
    is_parallel = leads[0] if leads[0] != leads[1] else "・" in reading
    if "," in reading:
        order = Order(is_parallel) if leads[0] != leads[1] else order or Order(False)
        return inverted(text, surname_first=order.is_surname_first), reading, order.is_sure
    order = order or Order(False, is_sure="・" in reading or leads == [False, True])
    if is_parallel and not order.is_surname_first:
        sounded = [sounded[-1], *sounded[:-1]]
    given = ("・" if "・" in reading else " ").join(sounded[1:])
    return inverted(text, surname_first=order.is_surname_first), f"{sounded[0]}, {given}", order.is_sure
