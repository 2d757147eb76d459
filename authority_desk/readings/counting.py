"""The sound of a number written in kanji, alone and before a counter."""

import re

from authority_desk.text.numerals import to_int

_DIGITS = ("", "イチ", "ニ", "サン", "ヨン", "ゴ", "ロク", "ナナ", "ハチ", "キュウ")
_PLACES = ((1000, "セン"), (100, "ヒャク"), (10, "ジュウ"))
_MYRIADS = {"万": "マン", "億": "オク", "兆": "チョウ"}
_JOINED = {
    "サンセン": "サンゼン",
    "ハチセン": "ハッセン",
    "サンヒャク": "サンビャク",
    "ロクヒャク": "ロッピャク",
    "ハチヒャク": "ハッピャク",
}
_IRREGULAR = {
    "イチニン": "ヒトリ", "ニニン": "フタリ", "ニジュウカ": "ハツカ", "ニジュウニチ": "ハツカ",
    "ニカ": "フツカ", "サンカ": "ミッカ", "ゴカ": "イツカ", "ロクカ": "ムイカ",
    "ナナカ": "ナノカ", "ハチカ": "ヨウカ", "キュウカ": "ココノカ", "ジュウカ": "トオカ",
    "イチカ": "イチニチ", "イチツ": "ヒトツ", "ニツ": "フタツ", "サンツ": "ミッツ",
    "ヨンツ": "ヨッツ", "ゴツ": "イツツ", "ロクツ": "ムッツ", "ナナツ": "ナナツ",
    "ハチツ": "ヤッツ", "キュウツ": "ココノツ",
}  # fmt: skip
_LAST_DIGIT = {
    "月": {"ヨン": "シ", "ナナ": "シチ", "キュウ": "ク"},
    "時": {"ヨン": "ヨ", "ナナ": "シチ", "キュウ": "ク"},
    "人": {"ヨン": "ヨ", "ナナ": "シチ"},
    "年": {"ヨン": "ヨ"},
}
_H_ROW, _P_ROW = "ハヒフヘホ", "パピプペポ"


def _below_myriad(number: int) -> str:
    sound = ""
    for unit, name in _PLACES:
        digit, number = divmod(number, unit)
        if digit:
            place = (_DIGITS[digit] if digit > 1 else "") + name
            sound += _JOINED.get(place, place)
    return sound + _DIGITS[number]


def spoken(numeral: str) -> str:
    """二十一 is ニジュウイチ; empty for what is not a number."""
    sound = ""
    for digits, myriad in re.findall("([^万億兆]+|(?=.))([万億兆]?)", numeral):
        number = to_int(digits) if digits else 0
        if number is None or number > 9999:
            return ""
        sound += _below_myriad(number) + _MYRIADS.get(myriad, "")
    return sound or "レイ"


def counted(number: str, counter: str, sound: str) -> str:
    """The sounds of a number and of its counter as one word: イチ and ホン give イッポン."""
    if counter == "日":
        if number.endswith("ヨン"):
            return number.removesuffix("ン") + "ッカ"
        return _IRREGULAR.get(number + "カ", number + "ニチ")
    if counter in ("人", "つ") and number + sound in _IRREGULAR:
        return _IRREGULAR[number + sound]
    for digit, changed in _LAST_DIGIT.get(counter[0], {}).items():
        if number.endswith(digit):
            return number.removesuffix(digit) + changed + sound
    hard = sound[0] in "カキクケコ" + _H_ROW + _P_ROW
    if number.endswith(("イチ", "ハチ", "ジュウ")) and (hard or sound[0] in "サシスセソタチツテト"):
        return number[:-1] + "ッ" + sound[0].translate(str.maketrans(_H_ROW, _P_ROW)) + sound[1:]
    if number.endswith(("ロク", "ャク")) and hard:
        return number[:-1] + "ッ" + sound[0].translate(str.maketrans(_H_ROW, _P_ROW)) + sound[1:]
    return number + sound
