"""Which encoding an ISO 2709 record is in. A leader can only say UTF-8 or MARC-8, so a system that writes
its own code page says MARC-8, and most Latin-1 bytes are valid MARC-8 too: é is MARC-8's háček. The two are
told apart by which reading spells words that a language could have."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from authority_desk.formats.decoding import decode_bytes, legacy_encoding
from authority_desk.formats.marc.fields import without_non_filing_marks
from authority_desk.formats.registry import ENCODINGS
from authority_desk.messages import Message, Refusal

MARC8, WESTERN, JIS = "marc-8", "cp1252", "iso2022_jp"
_JIS_SHIFT = re.compile(rb"\x1b\$[B@]")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_WORD_WITH_HIGH_BYTE = re.compile(rb"(?:\x1f.)?([A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,20})")
_ACCENT_WITHOUT_LETTER = re.compile(rb"[\xe0-\xfe](?![A-Za-z&\xa1-\xbd\xe0-\xfe])")
_VOWELS = "aeiouy"
# The letters that each accent goes on, in some language or in the ALA-LC romanisations.
_CARRIERS = {
    "\u0300": _VOWELS,  # grave
    "\u0301": _VOWELS + "cgklnrsz",  # acute
    "\u0302": _VOWELS + "cghjsw",  # circumflex
    "\u0303": _VOWELS + "n",  # tilde
    "\u0304": _VOWELS + "lnr",  # macron
    "\u0306": "aeioug",  # breve
    "\u0307": "cefgimnyz",  # dot above
    "\u0308": _VOWELS + "t",  # diaeresis
    "\u0309": _VOWELS,  # hook above
    "\u030a": "au",  # ring
    "\u030b": "ou",  # double acute
    "\u030c": "cdeglnrstzaiou",  # háček
    "\u0310": "imn",  # candrabindu
    "\u0313": "gk",  # comma above
    "\u0315": "dlt",  # comma above right
    "\u031c": "o",  # right cedilla
    "\u0323": _VOWELS + "bdhklmnrstvz",  # dot below
    "\u0324": "hlstz",  # double dot below
    "\u0325": "lr",  # ring below
    "\u0326": "gklnrst",  # comma below
    "\u0327": "cgklnrst",  # cedilla
    "\u0328": "aeiu",  # ogonek
    "\u032e": "h",  # breve below
    "\u0332": _VOWELS + "dghklnrstz",  # underscore
    "\u0333": "gh",  # double underscore
    "\ufe20": "iktzdpn",  # the halves of a ligature
    "\ufe21": "aeouhszg",
    "\ufe22": "n",  # the halves of a double tilde
    "\ufe23": "g",
}
_ACCENTED = re.compile("(.?)([\u0300-\u036f\ufe20-\ufe23]+)", re.DOTALL)
_HORNS_AND_STROKES = str.maketrans("ơưøæœı", "ouoaoi")
_IMPOSSIBLE_IN_MARC8 = re.compile(
    "[♭♯ℓ℗°±][A-Za-z]{2}|[a-z][®©£€¿¡ŁØĐÞÆŒƠƯ][a-z]|(?<![a-z])ß|[^\x00-\u02ff][\u0300-\u036f]"
    "|\ufe20(?!.[\u0300-\u036f]?\ufe21)|(?<!\ufe20.)(?<!\ufe20..)\ufe21|\ufe22(?!.\ufe23)|[aeou][ae]\u0328"
)
# Rare, but what Latin-1 gives when an accented vowel turns into an accent: Gérard as Gřard, Léon as Lǒn.
_UNUSUAL_IN_MARC8 = re.compile(
    r"(?i)(?![bdhkptv]r\u030c[ei])[b-df-hj-np-tv-xz]{2}[\u0303\u030c\u0332]|[aiou]\u030c|e\u030c(?![a-rt-z])"
    r"|[lnr][\u0304\u0332]|[cdglnrst]\u030c[b-df-hj-np-tv-xz]{2}|'[a-z]\u030c|[aeiou][ae]\u030c|[dg]\u030c|u\u0303"
)
_IMPOSSIBLE_IN_WESTERN = re.compile(
    "[\udc80-\udcff]|[à-ÿ][A-Z]|[a-z][À-Þ]|[ƒ†‡‚•‹›¤¦]|(?<![A-Za-z])[^\x00-\x7f](?=[^\x00-\x7f])(?![À-ÿ][a-z])"
    "|(?<![A-Za-z])[Œœšž](?![a-zà-ÿ])|[^\x00-\x7f][A-Z][^\x00-\x7f]|[‘’“”„…–—™][^\x00-\x7fÀ-ÿ]|[¡-¬®-¿×÷ˆ‰˜][A-Za-zà-ÿ]|[a-zà-ÿ][¡-¬¯-³µ-¹¼-¿×÷]"
    "|à[aeouy]|[âåèìòôùûî][aeiouyà-æè-ïò-öø-ü]|[áæ][aeoy]|ä[aey]|äoe|ã[aiuy]|ê[au]|ø[à-ÿ]|ç[^aeiouà-ü]|[ñð][cs]|ë[iz]ì"
    "|[aeiou][âò][b-df-hj-np-tv-xz]|[aeou]än|[^aeiouA-Z]ñ"
)
_UNUSUAL_IN_WESTERN = re.compile(r"[aeo]é|é[cz][^h]|é[cz]$|(?<![A-Za-z])[à-èê-ÿ][a-z]|ò[a-z]|â[csz]|ç[e]")


class Guess(NamedTuple):
    encoding: str  # empty if the record is neither MARC-8 nor Western text
    is_sure: bool


def is_utf8(data: bytes) -> bool:
    """Files marked MARC-8 are often UTF-8. A record marked UTF-8 is taken at its word."""
    if data[9:10] == b"a":
        return True
    try:
        return "\x1b" not in (text := data.decode()) and not (data.isascii() and "&#x" in text)
    except UnicodeDecodeError:
        return False


def _without_subfield_codes(data: bytes) -> bytes:
    return re.sub(rb"\x1f.|\x1d", b" ", data)


def _as_marc8(data: bytes) -> str | None:
    from authority_desk.formats.marc.marc8 import decode_marc8

    with suppress(Refusal):
        return "\n".join(map(decode_marc8, _without_subfield_codes(data).split(b"\x1e")))
    return None


def _marc8_oddness(text: str) -> float:
    misplaced = sum(
        not letter or letter.lower().translate(_HORNS_AND_STROKES) not in _CARRIERS.get(accent, "")
        for letter, accents in _ACCENTED.findall(text)
        for accent in accents
    )
    return misplaced + len(_IMPOSSIBLE_IN_MARC8.findall(text)) + 0.4 * len(_UNUSUAL_IN_MARC8.findall(text))


def _western_oddness(data: bytes) -> float:
    words = b"\n".join(_WORD_WITH_HIGH_BYTE.findall(data))
    text = without_non_filing_marks(decode_bytes(words, WESTERN))
    return len(_IMPOSSIBLE_IN_WESTERN.findall(text)) + 0.4 * len(_UNUSUAL_IN_WESTERN.findall(text))


def guess_encoding(data: bytes) -> Guess:
    """Of one record that is not UTF-8."""
    if _JIS_SHIFT.search(data):
        return Guess(JIS, True)
    high_bytes = len(_HIGH_BYTE.findall(data))
    if b"\x1b" in data or not high_bytes:
        return Guess(MARC8, True)
    text = _as_marc8(data)
    marc8 = float("inf") if text is None else _marc8_oddness(text) + len(_ACCENT_WITHOUT_LETTER.findall(data))
    western = _western_oddness(data)
    # A long record may hold a word or two that these patterns do not know.
    if min(marc8, western) > 0.7 + high_bytes / 5:
        return Guess("", False)
    return Guess(MARC8 if marc8 <= western else WESTERN, abs(marc8 - western) >= 1)


def usual_encoding(records: Iterable[bytes]) -> str:
    """The encoding of most of these records, none of which is UTF-8; empty if they do not show it."""
    guesses = {data: guess_encoding(data) for data in records}
    votes = Counter(guess.encoding for guess in guesses.values() if guess.is_sure or not guess.encoding)
    # Two kanji can pass for Western letters, so a few records that are neither are reason to try Japanese.
    if votes[""] * 4 > len(guesses):
        with suppress(Refusal):
            return legacy_encoding(_without_subfield_codes(b"".join(guesses)))
    return max(votes, key=lambda encoding: (votes[encoding], encoding), default="")


def unknown_encoding(data: bytes) -> Refusal:
    shown = b"".join(_HIGH_BYTE.findall(data)[:4]).hex().upper()
    return Refusal(
        f"The bytes {shown} are not UTF-8, MARC-8 or Western text. Choose the encoding.",
        f"バイト列 {shown} は UTF-8、MARC-8、欧文のいずれとしても読めません。文字コードを指定してください。",
    )


def assumption(data: bytes, encoding: str) -> Message:
    """Says which encoding was taken, with a word to judge it by."""
    label = ENCODINGS[encoding]
    en, ja = f"Read as {label.en}", f"{label.ja} として読みました。"
    if encoding in (MARC8, WESTERN) and (found := _WORD_WITH_HIGH_BYTE.search(data)):
        word = _as_marc8(found[1]) if encoding == MARC8 else found[1].decode(WESTERN, "replace")
        word = unicodedata.normalize("NFC", word or "")
        en, ja = f"{en}, which gives “{word}”", f"{ja}「{word}」となります。"
    return Message(
        f"{en}. If the letters are wrong, choose the encoding.",
        f"{ja}文字が正しくなければ、文字コードを指定してください。",
    )
