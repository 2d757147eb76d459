"""Whether a recorded reading can be that of its name at all. An unusual reading passes; another name's does not."""

import re
from collections.abc import Iterator
from functools import lru_cache

from authority_desk.readings.analysers import sudachi_homographs, sudachi_words
from authority_desk.readings.candidates import Part
from authority_desk.readings.chinese import pinyin
from authority_desk.readings.fit import (
    LONGEST_SOUND,
    matched_shares,
    plain_kana,
    sounded_letters,
    sounds_of,
    spells,
)
from authority_desk.readings.han_names import HanName
from authority_desk.readings.han_sounds import han_sounds
from authority_desk.readings.korean import hangul_options, katakana_options
from authority_desk.readings.places import nationwide
from authority_desk.readings.spelling import kana_options, lookup_form
from authority_desk.readings.tables import shipped_lexicon
from authority_desk.records.kind import Kind
from authority_desk.text.scripts import has_kanji

_LONGEST = 40  # characters that are compared; the start of a longer name says enough
_LONGEST_WORD = 4  # characters of a word that is read as a whole, as 五十嵐 is
# A reading that matches this share of its name's characters is taken to be that name's.
_ENOUGH_OF_A_TITLE = 0.55  # its reading may leave out a subtitle, or read a word freely
_ENOUGH_OF_A_BODY = 0.78  # 小学校 and 図書館 match in any of them
_ENOUGH_OF_A_NAME = 0.72
_READ_ANYHOW = re.compile("[0-9A-Za-z０-９Ａ-Ｚａ-ｚ〓◆■□\ue000-\uf8ff\U000f0000-\U0010ffff\ufffd]")
_DOUBLED = re.compile("(?<=.)[キクチ]$")  # ヒャク is ヒャッ before ケン
_LONG_VOWEL = re.compile(
    "(?<=[オコソトノホモヨロ])[ウオ]|(?<=[ウクスツヌフムユル])ウ|(?<=[エケセテネヘメレ])[イエ]|(?<=[イキシチニヒミリ])イ"
)
# Sounds that a Japanese name seldom has, and the katakana of a Chinese or Korean one often has.
_FOREIGN_SOUND = re.compile("[ァィゥェォーパピプペポ]|[ャュョ]ン|ャ[オイ]|[ンムルク]$")
_KANA_ROWS = (
    "アイウエオヤユヨワ",
    "カキクケコ",
    "サシスセソ",
    "タチツテト",
    "ナニヌネノ",
    "ハヒフヘホ",
    "マミムメモ",
    "ラリルレロ",
)
# By the first letter of a pinyin syllable, the rows of kana that it may be written with, voiced or not.
_PINYIN_ROWS = {
    "aeoyw": "ア", "bpfh": "ハ", "m": "マ", "dt": "タ", "n": "ナ", "l": "ラ", "gk": "カ",
    "jqzc": "サタカ", "xs": "サ", "r": "ラサア",
}  # fmt: skip


def table_spelling(text: str) -> str:
    return lookup_form(text, shipped_lexicon().kanji)


def is_exact(letters: str, kana: str) -> bool:
    """Whether the sounds of the characters make up the reading, or a dictionary has it, as for 服部 and 五十嵐."""
    if spells(letters, kana):
        return True
    entries = (
        shipped_lexicon().entries(table_spelling(letters)) if len(letters) <= 8 and has_kanji(letters) else ()
    )
    return any(plain_kana(entry.reading) == kana for entry in entries)


def _pieces(letters: str, start: int) -> Iterator[tuple[int, str]]:
    """Each sound that the letters from `start` can begin with, and where it ends in them."""
    yield from ((start + 1, sound) for sound in sounds_of(letters[start]))
    if row := han_sounds(letters[start]):  # a variant may have an on reading of its own: 百閒
        yield from ((start + 1, plain_kana(sound)) for sound in row.on)
    for end in range(start + 2, min(start + _LONGEST_WORD, len(letters)) + 1):
        if has_kanji(word := letters[start:end]):
            listed = [entry.reading for entry in shipped_lexicon().entries(table_spelling(word))]
            listed += (place.reading for place in nationwide(word)[0])
            yield from ((end, plain_kana(reading)) for reading in listed)


def _is_loosely_spelt(letters: str, kana: str) -> bool:
    """As `is_exact`, but also with words that are read as wholes, a linking ノ, long vowels left out or written
    with ー, and any sound for a character that no dictionary has."""
    reached: list[set[int]] = [{0}, *(set() for _ in letters)]  # by letter, the places in the reading
    for start, letter in enumerate(letters):
        places = reached[start] | {at + 1 for at in reached[start] if start and kana.startswith("ノ", at)}
        if not sounds_of(letter):
            reached[start + 1] |= {at + length for at in places for length in range(1, LONGEST_SOUND + 1)}
        for end, sound in _pieces(letters, start) if places else ():
            for form in (sound, _LONG_VOWEL.sub("", sound), _DOUBLED.sub("ツ", sound)):
                reached[end] |= {at + len(form) for at in places if kana.startswith(form, at)}
    return len(kana) in reached[-1] or (kana.endswith("ノ") and len(kana) - 1 in reached[-1])


def _is_spelt_by_words(letters: str, kana: str) -> bool:
    """Whether it is spelt once the words that are read as wholes, such as 徒然草, are put into kana."""
    words = []
    for word in sudachi_words(letters):
        sounds = (plain_kana(each.reading) for each in sudachi_homographs(word.text))
        words.append(next((sound for sound in sounds if len(sound) > 1 and sound in kana), word.text))
    return spells("".join(words), kana)


def _mostly_matches(letters: str, kana: str, enough: float) -> bool:
    return sum(matched_shares(letters[:_LONGEST], kana[: 4 * _LONGEST])) / 2 >= enough


def _with_b(katakana: str) -> str:
    """ヴィ as ビ."""
    return re.sub("ヴ([ァィェォ]?)", lambda found: "ブバビベボ"[["", *"ァィェォ"].index(found[1])], katakana)


@lru_cache(maxsize=1 << 14)
def _part_fits(text: str, reading: str) -> bool:
    letters, kana = sounded_letters(text[:_LONGEST]), plain_kana(reading)
    if (
        not letters
        or is_exact(letters, kana)
        or _READ_ANYHOW.search(text)
        or _is_loosely_spelt(letters, kana)
    ):
        return True
    if not has_kanji(letters):  # らいてう, or ヴィクトル read as ビクトル
        spoken = (plain_kana(option.reading) for option in kana_options(letters, shipped_lexicon().sounds))
        is_same = plain_kana(_with_b(letters)) == plain_kana(_with_b(reading))
        return is_same or kana in spoken or (bool(kana) and _mostly_matches(letters, kana, _ENOUGH_OF_A_NAME))
    return len(letters) > 3 and bool(kana) and _mostly_matches(letters, kana, _ENOUGH_OF_A_NAME)


def _is_known(name: str, reading: str) -> bool:
    people = shipped_lexicon().persons(table_spelling(sounded_letters(name)))
    return plain_kana(reading) in (plain_kana(person.reading) for person in people)


def _starts_alike(text: str, reading: str) -> bool:
    """Whether the reading starts with the consonant that the text has in Mandarin or in Korean."""
    syllable = pinyin("", text[:1])
    rows = next((rows for letters, rows in _PINYIN_ROWS.items() if syllable[:1] in letters), "")
    korean = (
        kana.reading for hangul in hangul_options(text[:1]) for kana in katakana_options(hangul.reading)
    )
    row = next((row for row in _KANA_ROWS if plain_kana(reading)[:1] in row), "?")
    return row[0] in rows or any(plain_kana(sound)[0] in row for sound in korean)


def _may_be_foreign(surname: str, given: str, readings: tuple[str, str]) -> bool:
    """Katakana follows Korean and Chinese in many ways, so it is enough that it sounds foreign and starts right."""
    han = HanName.of(surname, given, None)
    if han is None or len(given) > 2:
        return False
    spoken = (*han.on_readings(), *han.katakana())
    if plain_kana("".join(readings)) in (plain_kana(option.reading) for option in spoken):
        return True
    is_native = (
        readings[0] not in han.surname_sounds()
        and len(readings[0]) > 2
        and not _FOREIGN_SOUND.search(readings[0])
    )
    sounds_foreign = any(map(_FOREIGN_SOUND.search, readings)) or len("".join(readings)) <= 4
    starts_alike = _starts_alike(surname, readings[0]) and (
        not readings[1] or _starts_alike(given, readings[1])
    )
    return sounds_foreign and starts_alike and not (is_native and readings[1])


def misfit_parts(surname: str, given: str, readings: tuple[str, str]) -> list[Part]:
    """The parts of a person's name that cannot have these readings in kana."""
    misfits: list[Part] = []
    if not _part_fits(surname, readings[0]):
        misfits.append("surname")
    if not _part_fits(given, readings[1]):
        misfits.append("given")
    is_excused = misfits and (
        _is_known(surname + given, "".join(readings)) or _may_be_foreign(surname, given, readings)
    )
    return [] if is_excused else misfits


def whole_fits(name: str, reading: str, kind: Kind) -> bool:
    """For a reading in kana of a name that is not a surname and a given name."""
    letters, kana = sounded_letters(name), plain_kana(reading)
    if not letters or not kana:
        return True
    if len(letters) <= _LONGEST and is_exact(letters, kana):
        return True
    if _READ_ANYHOW.search(name):  # its letters and digits may be spelt out, at any length
        return matched_shares(letters[:_LONGEST], kana[: 4 * _LONGEST])[0] >= 0.5
    enough = {Kind.TITLE: _ENOUGH_OF_A_TITLE, Kind.BODY: _ENOUGH_OF_A_BODY}.get(kind, _ENOUGH_OF_A_NAME)
    if _mostly_matches(letters, kana, enough):
        return True
    if len(letters) > _LONGEST:
        return False
    if kind is not Kind.PERSON and any(spells(letters[:end], kana) for end in range(2, len(letters))):
        return True  # the reading stops before a subtitle or a subordinate unit
    word = shipped_lexicon().words.get(table_spelling(letters) + "=") or ""
    if plain_kana(word) == kana or _is_known(name, reading) or _is_loosely_spelt(letters, kana):
        return True
    if kind is not Kind.PERSON and _is_spelt_by_words(letters, kana):
        return True
    first, _, rest = reading.replace(",", " ").partition(" ")
    return kind is Kind.PERSON and _may_be_foreign(letters[:1], letters[1:], (first, rest.strip()))
