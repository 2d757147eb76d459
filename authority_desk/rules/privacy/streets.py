"""The parts of an address that no gazetteer lists: numbers, buildings, postal codes, foreign streets."""

import re

from authority_desk.rules.privacy.datum import end_of
from authority_desk.text.scripts import HIRAGANA, KANJI, KATAKANA

LETTER = f"[{KANJI}{HIRAGANA}{KATAKANA}]"
_K = "[〇一二三四五六七八九十百千]"
_N = f"(?:[0-9]{{1,5}}(?![0-9])|{_K}{{1,6}})"
KANJI_NUMBER = f"{_K}+(?:丁目|番地|番(?![町丁])|[-のノ]{_K}|在住|に|(?!{LETTER}))"
_UNIT = "(?:丁目|番地|番戸|番屋敷|番耕地|番町|地割|番|号室|号|丁|条|線)"
# 3丁目2番1号, 三丁目二ノ一, 10条西5丁目, 1234番地の5, 3-2-1
HOUSE_NUMBER = re.compile(
    rf"第?{_N}(?:(?: ?{_UNIT}(?:通り?)?[東西南北の\- ]?| ?- ?|[のノ]){_N}(?![年月頁巻])){{0,6}}"
    rf"(?: ?{_UNIT}(?:[東西南北](?!{LETTER}))?)?"
)
# What makes a number part of an address whatever stands before it.
SURELY_NUMBERED = re.compile(rf"丁目[東西南北の\- ]?{_N}|番地|番戸|番屋敷|地割|番 ?{_N} ?号")
YEARS = re.compile(r"(?:1[5-9]|20)\d\d(?:-(?:(?:1[5-9]|20)?\d\d|\d\d?-\d\d?))?|[5-9]\d\d-(?:[5-9]|10)\d\d")
COUNTED = re.compile(
    r" ?(?:[年月日頁巻人名代世期回歳版冊件校点部章節集輯]|ページ|p\b|[./]\d|号線|周年|丁目の)"
)
_NAME = f"(?:[{KANJI}{KATAKANA}A-Za-z・ぁ-ゖ]|(?<=第)[0-9]{{1,2}})"
_NOUN = f"(?:[{KANJI}{KATAKANA}A-Za-z・]|(?<=第)[0-9]{{1,2}})"
_HOUSE = (
    "(?:マンション|ハイツ|ハイム|コーポ|アパート|ビル|レジデンス|メゾン|ハウス|タワー|パレス"
    "|コート|ヒルズ|テラス|荘|団地|住宅|寮|官舎|社宅)"
)
_ROOM = (
    r"(?:[A-Z0-9]{1,3}(?:号?棟|号館|-) ?)?(?:[A-Z]?\d{1,4} ?(?:号室|号|室|階|F)|(?!(?:19"
    r"|20)\d\d)[A-Z]?\d{3,4}(?![\d年./-]))"
)
_BUILDING = re.compile(
    rf"(?:[ -]?(?![にではとを])(?:{_NAME}{{0,16}}?{_HOUSE}(?:{_NOUN}{{0,12}}?"
    rf"(?:{_NAME}{{0,8}}? ?{_ROOM})|"
    rf"(?:(?!在住|居住){_NOUN}){{0,12}})|{_NOUN}{{0,16}} ?{_ROOM}|{_NOUN}{{1,5}}様?方(?!{_NOUN})))"
)
# Any other noun that runs on from the number is a building too, unless it is the source or says who lives there.
_RUNS_ON = re.compile(
    rf"(?!{_NOUN}{{0,40}}(?:に[よ拠]|より|回答))(?:(?!在住|居住|出身|出生|生[まれ]|生$|転居){_NOUN}|[0-9]"
    r"|-(?=[0-9]))+"
)
POSTAL_CODE = re.compile(
    rf"(?:〒|郵便番号|〠)[ :]*(?:\d{{3}}(?:[- ]?\d{{4}}|-\d\d)?(?!\d)|{_K}{{3}}(?:-?{_K}{{4}})?)"
)
BARE_POSTAL_CODE = re.compile(r"(?<![\d.-])\d{3}-?\d{4}(?![\d-])")

_WORD = r"[A-ZÀ-Þ][^\W\d]{0,40}\.?"
_TOWN = (
    rf"(?:,? (?:Apt\.?|Suite|Flat|#) ?\w+)?(?:, (?:\d{{4,5}} )?{_WORD}(?:[ -]{_WORD}){{0,2}}){{0,3}}"
    rf"(?: [A-Z]{{0,2}}\d[\w-]{{0,9}}(?: \d[A-Z]{{2}})?)?"
)
FOREIGN_WORD = re.compile(
    "St|Ave|Ro?a?d|Lane|Drive|B(?:oule|l)v|Terr|Box|(?i:rue|avenue|boulev|quai|str|gasse|weg|allee"
    "|ch[oō]me)|\\d-\\d"
)
FOREIGN = re.compile(
    rf"(?<![\w.-])(?:\d{{1,5}}[A-Za-z]?,? (?:(?:{_WORD}|\d+(?:st|nd|rd|th)) ){{1,3}}"
    r"(?:(?:Street|Avenue|Road|Lane|Drive|Boulevard|Terrace)\b|(?:St|Ave|Rd|Blvd)\b\.?)(?! [A-Z][a-z])"
    rf"|\d{{1,4}},? (?i:rue|avenue|boulevard|quai) (?:d[eu']s? ?|la )*{_WORD}(?:[ -]{_WORD}){{0,2}}"
    r"|[A-ZÄÖÜ][\w-]*(?:straße|strasse|str\.|gasse|weg|allee) \d{1,3}[a-z]?(?!\d)"
    rf"|\d{{1,4}}(?:-\d{{1,4}}){{1,3}},? {_WORD}(?:[ -]\w+)?, ?\w+[- ](?i:ku|shi|city|cho|machi|gun)\b"
    rf"|\w+(?:-\w+)? \d{{1,2}}-ch[oō]me(?:,? [\d-]+)?|P\.? ?O\.? Box \d+){_TOWN}"
)


def building_end(text: str, number_end: int) -> int:
    """Where the building, floor and room that follow a house number end."""
    return end_of(_RUNS_ON, text, end_of(_BUILDING, text, number_end))


def room_end(text: str, district_end: int) -> int:
    """The same after a district with no house number, where only a room number makes it a home; else 0."""
    found = _BUILDING.match(text, district_end)
    return found.end() if found and found[0][-1] in "0123456789号室" else 0
