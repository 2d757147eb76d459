"""The parts of an address that no gazetteer lists: numbers, buildings, postal codes, foreign streets."""

import re

from authority_desk.text.scripts import HIRAGANA, KANJI, KATAKANA

LETTER = f"[{KANJI}{HIRAGANA}{KATAKANA}]"
_K = "[〇一二三四五六七八九十百千]"
_N = f"(?:[0-9]{{1,5}}(?![0-9])|{_K}{{1,6}})"
KANJI_NUMBER = f"{_K}+(?:丁目|番地|番(?![町丁])|[-のノ]{_K}|(?!{LETTER}))"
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
_NAME = f"[{KANJI}{KATAKANA}A-Za-z・ぁ-ゖ]"
_NOUN = f"[{KANJI}{KATAKANA}A-Za-z・]"
_HOUSE = (
    "(?:マンション|ハイツ|ハイム|コーポ|アパート|ビル|レジデンス|メゾン|ハウス|タワー|パレス"
    "|コート|ヒルズ|テラス|荘|団地|住宅|寮|官舎|社宅)"
)
_ROOM = (
    r"(?:[A-Z0-9]{1,3}(?:号?棟|号館|-) ?)?(?:[A-Z]?\d{1,4} ?(?:号室|号|室|階|F)|(?!(?:19"
    r"|20)\d\d)[A-Z]?\d{3,4}(?![\d年./-]))"
)
BUILDING = re.compile(
    rf"(?:[ -]?(?![にではとを])(?:{_NAME}{{0,10}}?(?:第\d)?{_HOUSE}(?:{_NOUN}{{0,12}}?"
    rf"(?:{_NAME}{{0,8}}? ?{_ROOM})|"
    rf"(?:(?!在住|居住){_NOUN}){{0,12}})|{_NOUN}{{0,16}} ?{_ROOM}|{_NOUN}{{1,5}}様?方(?!{_NOUN})))"
)
POSTAL_CODE = re.compile(
    rf"(?:〒|郵便番号|〠)[ :]*(?:\d{{3}}(?:[- ]?\d{{4}}|-\d\d)?(?!\d)|{_K}{{3}}(?:-?{_K}{{4}})?)"
)
BARE_POSTAL_CODE = re.compile(r"(?<![\d.-])\d{3}-?\d{4}(?![\d-])")

_WORD = r"[A-ZÀ-Þ][^\W\d]*\.?"
_TOWN = (
    rf"(?:,? (?:Apt\.?|Suite|Flat|#) ?\w+)?(?:, (?:\d{{4,5}} )?{_WORD}(?:[ -]{_WORD}){{0,2}}){{0,3}}"
    rf"(?: [A-Z]{{0,2}}\d[\w-]{{0,9}}(?: \d[A-Z]{{2}})?)?"
)
FOREIGN = re.compile(
    rf"(?<![\w.-])(?:\d{{1,5}}[A-Za-z]?,? (?:(?:{_WORD}|\d+(?:st|nd|rd|th)) ){{1,3}}"
    r"(?:(?:Street|Avenue|Road|Lane|Drive|Boulevard|Terrace)\b|(?:St|Ave|Rd|Blvd)\b\.?)(?! [A-Z][a-z])"
    rf"|\d{{1,4}},? (?i:rue|avenue|boulevard|quai) (?:d[eu']s? ?|la )*{_WORD}(?:[ -]{_WORD}){{0,2}}"
    r"|[A-ZÄÖÜ][\w-]*(?:straße|strasse|str\.|gasse|weg|allee) \d{1,3}[a-z]?(?!\d)"
    rf"|\d{{1,4}}(?:-\d{{1,4}}){{1,3}},? {_WORD}(?:[ -]\w+)?, ?\w+[- ](?i:ku|shi|city|cho|machi|gun)\b"
    rf"|\w+(?:-\w+)? \d{{1,2}}-ch[oō]me(?:,? [\d-]+)?|P\.? ?O\.? Box \d+){_TOWN}"
)
