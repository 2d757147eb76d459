"""A person's name and reading as a heading writes them: the surname, a comma, and the rest."""

import re
from itertools import accumulate
from typing import NamedTuple

from authority_desk.formats.tables import sounds
from authority_desk.formats.tables.western_names import western_name
from authority_desk.messages import Message
from authority_desk.readings.known_names import USUAL_SURNAME, bearers, is_full_name
from authority_desk.text.numerals import to_int
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import HANGUL, HIRAGANA, KANJI, KATAKANA, SELECTORS, has_japanese, has_kanji

_LETTER = f"[{KANJI}{HIRAGANA}{KATAKANA}{HANGUL}{SELECTORS}〓\ue000-\uf8ff]"
_EASTERN = deferred(f"({_LETTER}+(?:(?: *[/‖∥、] *| +){_LETTER}+)*)((?:,| ?\\().*| \\d+(?:世|代目?).*)?")
_FOREIGN_GIVEN_NAMES = re.compile("([ァ-ヺー]+ +[ァ-ヺー]+(?:・[ァ-ヺー]+)+)")  # ドイル アーサー・コナン
_GAP = re.compile(" *[/‖∥、] *| +")
_COMMA = re.compile(" *, *")
_GENERATION = "(?:[0-9]+|初|[一二三四五六七八九十]+)(?:世|代目?)"
_KANJI_NUMBER = re.compile("[一二三四五六七八九十]+")
_GENERATION_FIRST = re.compile(f"({_GENERATION})(?:(?<=目) *| +)(.{{3,}})")
_GENERATION_LAST = re.compile(f"(.+ .+) ({_GENERATION})")
_YEARS_AFTER = re.compile(r"(.+?),? (\d{3,4}\??-(?:\d{3,4}\??)?)")
# Names of this kind are not a surname and a given name, although their readings have a space.
_UNDIVIDED = re.compile(
    "(?:式部|納言|天皇|皇后|親王|皇子|皇女|太子|法師|上人|大師|禅師|[の之]方|局|母|女|院)$"
)


class Name(NamedTuple):
    name: str
    reading: str
    remark: Message | None = None


def _cut_by_dictionary(letters: str, cuts: list[int]) -> int | None:
    weights = {
        cut: bearers(letters[:cut], "surname") * (bearers(letters[cut:], "given") + 0.05) for cut in cuts
    }
    best, *others = sorted(cuts, key=weights.__getitem__, reverse=True)
    return best if weights[best] > 5 * weights[others[0]] else None


def _cut_of_spaced(text: str, words: list[str], sounded: list[str]) -> int | None:
    """Where 山　田　太　郎 divides: as its reading does, at its widest gap, or as the dictionaries say."""
    letters, cuts = "".join(words), list(accumulate(map(len, words[:-1])))
    if len(sounded) == 2 and (cut := sounds.name_cut(letters, *sounded)) in cuts:
        return cut
    gaps = list(map(len, _GAP.findall(text)))
    if gaps.count(max(gaps)) == 1:
        return cuts[gaps.index(max(gaps))]
    return _cut_by_dictionary(letters, cuts)


def undivided_remark(name: str) -> Message | None:
    """For a name that was left in one piece, although it looks like a surname and a given name."""
    if not name.isalpha() or _UNDIVIDED.search(name) or not is_full_name(name):
        return None
    return Message(
        f"“{name}” is not divided into surname and given name. A space in it, or in its reading, would divide it.",
        f"「{name}」は姓と名に区切らずに取り込みます。区切るには、名前かヨミにスペースを入れてください。",
    )


def _eastern(text: str, rest: str, reading: str) -> Name:
    words, sounded = _GAP.split(text), re.split(", |・|" + _GAP.pattern, reading)
    letters, remark = "".join(words), None
    if len(words) == 1:
        is_divisible = (
            len(sounded) == 2 and has_kanji(text) and not (_UNDIVIDED.search(text) or rest[:1] == ",")
        )
        cut = sounds.name_cut(text, *sounded) if is_divisible and not sounded[0].endswith("ノノ") else None
    elif len(words) == 2:
        cut = len(words[0])
        if len(letters) == 2 and len(sounded) == 1 and _is_one_name(letters, reading):
            return Name(letters + rest, reading)
    elif max(map(len, words)) > 1 and sum(len(word) == 1 for word in words) < 2:
        cut = len(words[0])  # a middle name, or two surnames
        letters = words[0] + " ".join(words[1:])
        remark = _assumed_surname(text, words[0])
    elif (cut := _cut_of_spaced(text, words, sounded)) is None:
        cut = len(words[0]) if len(words[0]) > 1 else min(2, len(letters) - 1)
        remark = _assumed_surname(text, letters[:cut])
    if cut is None:
        return Name(text + rest, reading)
    surname, given = letters[:cut], letters[cut:]
    if not (remark or re.search("[^ァ-ヺー・]", letters)) and bearers(surname, "surname") < USUAL_SURNAME:
        remark = _assumed_surname(text, surname)  # a foreign name in katakana may be in either order
    return Name(f"{surname}, {given}{rest}", divided_reading(surname, given, reading), remark)


def _is_one_name(letters: str, reading: str) -> bool:
    """空　海, spaced out to the width of its neighbours."""
    return bool(reading) and sounds.is_listed(letters, reading)


def _assumed_surname(name: str, surname: str) -> Message:
    name = " ".join(name.split())
    return Message(
        f"“{surname}” was taken as the surname of “{name}”.", f"「{name}」の姓を「{surname}」とみなしました。"
    )


def divided_reading(surname: str, given: str, reading: str) -> str:
    if not reading or "," in reading:
        return reading
    words = re.split("・|" + _GAP.pattern, reading) if "・" not in given else _GAP.split(reading)
    if len(words) == 2 or (len(words) > 2 and (" " in given or not has_japanese(given))):
        return f"{words[0]}, {' '.join(words[1:])}"
    whole = "".join(words)
    if cut := sounds.reading_cut(surname, given, whole):
        return f"{whole[:cut]}, {whole[cut:]}"
    return f"{words[0]}, {' '.join(words[1:])}" if len(words) > 1 else reading


def personal_name(text: str, reading: str, *, surname_first: bool = False) -> Name:
    """`text` has its spaces as typed, and `reading` is in the manual's spelling."""
    if found := _GENERATION_FIRST.fullmatch(text) or _GENERATION_LAST.fullmatch(text):
        generation, rest = found.groups() if found.re is _GENERATION_FIRST else found.groups()[::-1]
        name = personal_name(rest, re.sub(r"^\S*(?:ダイメ|ダイ|セイ) (?=\S+ \S)| \S*ダイメ$", "", reading))
        generation = _KANJI_NUMBER.sub(lambda number: str(to_int(number[0])), generation)
        return name._replace(name=f"{name.name} {generation}")
    if text[-1] in "-?0123456789" and "," not in text and (found := _YEARS_AFTER.fullmatch(text)):
        text = f"{found[1]}, {found[2]}"
    found = _EASTERN.fullmatch(text)
    if found is None and (found := _FOREIGN_GIVEN_NAMES.fullmatch(text)):
        return _eastern(found[1], "", reading)
    if found and not re.match(r", *[^\d -]", found[2] or ""):
        return _eastern(found[1], _COMMA.sub(", ", found[2] or ""), reading)
    text = _COMMA.sub(", ", " ".join(text.split()))
    if not has_japanese(text) and (western := western_name(text, reading, surname_first=surname_first)):
        turned, reading, is_sure = western
        return Name(turned, reading, None if is_sure else _assumed_surname(text, turned.partition(",")[0]))
    surname, _, given = text.partition(", ")
    if given[:1].isalpha():
        reading = divided_reading(surname, re.split(r",| ?\(", given)[0], reading)
    return Name(text, reading)
