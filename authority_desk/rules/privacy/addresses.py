"""Addresses and postal codes in free text."""

import re
from collections.abc import Iterator
from itertools import chain

from authority_desk.records.layout import Span
from authority_desk.rules import codes
from authority_desk.rules.privacy import gazetteer, streets
from authority_desk.rules.privacy.datum import Datum, end_of, in_title, label_start, preceding
from authority_desk.rules.privacy.places import private_start
from authority_desk.rules.privacy.streets import HOUSE_NUMBER, LETTER
from authority_desk.text.scripts import KANJI, KATAKANA

_HOME = (
    r"(?:(?:著者|本人|現在|当時)の?)?(?:(?:自宅|連絡先|実家)の?(?:住所|所在地)?|[現旧]?住所|現住地?"
    r"|居住地|住居|住まい|本籍地?|居所|"
    r"送付先|郵送先|転居先|宛先|(?i:(?:home )?address|residence))"
)
_LABEL = re.compile(rf"{_HOME}(?:\(自宅\))? ?(?:[:=]|は[、,]?)? ?「?$")
_LABELLED = re.compile(rf"{_HOME} ?(?:[:=]|は[、,]?)? ?(?=\S)")
_MAY_BE_HOMELY = re.compile("[〒住宅先家居籍生身sScC]")  # a character of each label
_BIRTHPLACE = re.compile("(?:出生地|出身地?|生地|生家) ?[:は]? ?$")
_LIVES = (
    r"(?:に|で)?(?:在住|居住|現住|出身|生ま?れ|生(?![^\s,、。;)])|出生|転居|移住|住む|住ん|住まい"
    r"|暮ら|居を)|[のに]自宅"
)
_LIVES_THERE = re.compile(f" ?(?:{_LIVES})")
_RUN_BEFORE_LIVES = re.compile(f"[{KANJI}{KATAKANA}]{{4,30}}?(?<![部圏域外])(?!出身)(?={_LIVES})")
_INSTITUTION = re.compile(
    "大学|学[校園院部]|高校|中学|短大|病院|[医寺]院|役[所場]|図書館|[博美]..?館|会館|公民館"
    "|センター|研究|会社|支[店社部局所]|本[店社部]|工場|"
    "出版|書[房店院]|教会|神社|キャンパス|校[舎地]|勤務|所在|事務|協会|組合|委員|議[員会]|法人"
    "|\\(株\\)|開催|会場|発行|刊行|郵便局|駅|"
    "紀要|[年会学公広月]報|[市区町村][史誌長立営議政民]|^[史誌長立営議政民編刊]|遺跡|調査|報告"
    "|新聞|資料|文化財|選挙|開業|[商本]店"
)
_CLAUSE_END = re.compile(r" ?(?:$|[,、。;)/\x1a(]|\.(?!\d))| (?![:：])")
_IMPRINT = re.compile(r" ?(?::|,[^()]{0,80}\d{4}(?:[^()]{0,40}\)|[.\d]{0,8}$)|\) ?(?:で|にて|に[勤あ]|教授))")
_AFTER_ADDRESS = re.compile(r"に?(?:在住|居住)(?![ぁ-ゖ])| ?\(自宅\)")
_HAMLET = re.compile(f"字{LETTER}{{1,6}}?(?={_LIVES}|(?!{LETTER}))")
_SPACED_WARD = re.compile(f" {LETTER}{{1,4}}?区")
_NOUNS = re.compile(f"[{KANJI}{KATAKANA}]{{1,60}}")
_AZA = re.compile(" ?(?:大字|字)?")
# What may stand between a municipality and its house number: 大字, a district, a Kyoto street, a 小字.
_BEFORE_NUMBER = re.compile(
    rf"{LETTER}{{0,24}}?(?: (?:字|大字)?{LETTER}{{1,8}}?)? ?(?:[A-Z]-?)?(?=第?[0-9]|{streets.KANJI_NUMBER})"
)
_NUMERAL = re.compile("[0-9〇一二三四五六七八九十百千]")
_PARTICLE = re.compile("[にでをはへと](?![ぁ-ゖ])|から|より|在住|出身|生ま")
_RUN = re.compile(
    rf"(?:[{KANJI}{KATAKANA}]|(?<=[{KANJI}])[がの](?=[{KANJI}])|[ぁ-ゖ]{{2,5}}(?=[市町野台丘])){{1,30}} ?$"
)
_CODE_BEFORE = re.compile(rf"(?:{streets.POSTAL_CODE.pattern}|{streets.BARE_POSTAL_CODE.pattern})\)?[ ,、]*$")
_DASHED = re.compile(r"\d+ ?[-のノ] ?\d|[〇一二三四五六七八九十][-のノ][〇一二三四五六七八九十]")
_NUMBERED_THING = re.compile(r"(?:[A-Za-z.#]|番号|第|[号巻頁])[ :]*$")
_NUMBER_START = re.compile(
    r"(?<![0-9])(?:[0-9]|[一二三四五六七八九十]{1,3}丁目|[〇一二三四五六七八九十百千]+番地)"
)
_LONGEST_CLAUSE = 200


def _number_end(text: str, start: int, *, listed: bool, homely: bool) -> int:
    """Where the house number at `start` ends, or 0 if this number is none. After a `listed` district, or
    in a text about a home, less is asked of it."""
    found = HOUSE_NUMBER.match(text, start)
    if found is None:
        return 0
    number = found[0]
    if streets.SURELY_NUMBERED.search(number):
        return found.end()
    if streets.COUNTED.match(text, found.end()) and not _LIVES_THERE.match(text, found.end()):
        return 0
    if streets.YEARS.fullmatch(number):
        closed = text[start - 1] != " " and len(number) <= 7 and _closes(text, found.end())
        return found.end() if listed and (homely or closed) and len(number) <= 7 else 0
    if "丁目" in number or _DASHED.search(number):
        return found.end()
    spelt_out = not number[0].isdigit()
    return found.end() if (listed or homely) and (not spelt_out or _closes(text, found.end())) else 0


def _closes(text: str, position: int) -> bool:
    return bool(_CLAUSE_END.match(text, position) or _LIVES_THERE.match(text, position))


def _after_municipality(text: str, span: Span, *, homely: bool) -> tuple[int, bool]:
    """Where the address that starts with this municipality ends (0 if none does), and if it has a number."""
    start = end_of(_AZA, text, span[1])
    district = gazetteer.district_end(text[span[0] : span[1]], text, start, as_spoken=True)
    listed = district > start
    for at in (district, start) if listed else (start,):
        gap = _NUMERAL.search(text, at, at + 45) and _BEFORE_NUMBER.match(text, at)
        if gap and not _INSTITUTION.search(text[at : gap.end()]) and not _PARTICLE.search(gap[0]):
            known = (
                (listed and len(gap[0]) <= 8) or "字" in text[span[1] : gap.end()] or gap[0].endswith("町")
            )
            end = _number_end(text, gap.end(), listed=known, homely=homely)
            if end and (
                known or not gap[0].endswith(" ") or homely or "丁目" in text[at:end] or "番" in text[at:end]
            ):
                return streets.building_end(text, end), not text.endswith("丁目", 0, end)
    if listed and text.startswith("町", district):
        district += 1
    if listed:
        district = end_of(_HAMLET, text, district)
    if listed and (room := streets.room_end(text, district)):
        return room, True
    return (district if listed else 0), False


def _stands_alone(text: str, start: int, end: int) -> bool:
    """A district with no number is an address unless it places an employer, an event or a publisher."""
    if not _CLAUSE_END.match(text, end):
        return False
    clause = re.split("[。;]", preceding(text, start, _LONGEST_CLAUSE))[-1]
    follows = _INSTITUTION.search(text[end : end + 14].partition("(")[0].partition("、")[0].partition(",")[0])
    owned = _INSTITUTION.search(clause) or re.search(r"[^\s\x1a] ?\($", clause)
    return not (owned or follows or _IMPRINT.match(text, end))


def _datum(text: str, written: str, start: int, end: int, municipality_end: int = 0) -> Datum:
    place = start
    start = label_start(_CODE_BEFORE, text, start)
    label = label_start(_LABEL, text, start)
    in_sentence = _LIVES_THERE.match(text, end) or label_start(_BIRTHPLACE, text, start) < start
    if in_sentence and municipality_end:
        return Datum(codes.PRIVACY_ADDRESS, (start, end), (start, end), written[place:municipality_end])
    cut_end = end + (text[label:start].endswith("「") and text.startswith("」", end))
    return Datum(codes.PRIVACY_ADDRESS, (start, end), (label, end_of(_AFTER_ADDRESS, text, cut_end)))


def _is_homely(text: str, start: int) -> bool:
    if not _MAY_BE_HOMELY.search(text, max(0, start - 60), start):
        return False
    start = label_start(_CODE_BEFORE, text, start) if "〒" not in text[max(0, start - 12) : start] else -1
    return start < 0 or any(label_start(label, text, start) < start for label in (_LABEL, _BIRTHPLACE))


def _from_municipalities(text: str, written: str) -> Iterator[Datum]:
    reached = 0
    for span in gazetteer.municipalities_in(text):
        if span[0] < reached:
            continue
        start = gazetteer.region_start(text, span[0])
        homely = _is_homely(text, start)
        ward = _SPACED_WARD.match(text, span[1])
        if ward and gazetteer.is_municipality(ward[0][1:]):
            span = (ward.start() + 1, ward.end())
        end, numbered = _after_municipality(text, span, homely=homely)
        if not end or (
            in_title(text, start) and not homely and not (numbered and _DASHED.search(text, start, end))
        ):
            continue
        if numbered or homely or _LIVES_THERE.match(text, end) or _stands_alone(text, start, end):
            reached = end
            yield _datum(text, written, start, end, span[1])


def _run_start(text: str, end: int) -> int:
    """Where the place name that ends here starts: after the label, if one runs on into it."""
    start = label_start(_RUN, text, end)
    label = _LABELLED.search(text, start, end)
    return label.end() if label else start


def _from_numbers(text: str, written: str, taken: bytearray) -> Iterator[Datum]:
    """Addresses in a former municipality, or with none."""
    reached = 0
    for digit in _NUMBER_START.finditer(text):
        at = digit.start()
        if at < reached or taken[at] or preceding(text, at, 2).isascii():
            continue
        start = _run_start(text, at)
        name = text[start:at].strip()
        if not name or in_title(text, at):
            continue
        homely = _is_homely(text, start)
        end = _number_end(text, at, listed=False, homely=homely)
        number = text[at:end]
        if not streets.SURELY_NUMBERED.search(number):
            cut = private_start(name)
            if cut is not None and cut > 0 and not _INSTITUTION.search(name):
                end = _number_end(text, at, listed=text[at - 1] != " ", homely=homely)
            elif not end or _INSTITUTION.search(name):
                continue
            elif not (homely or _LIVES_THERE.match(text, end)):
                threefold = number.count("-") >= 2 and text[at - 1] != " "
                if not (threefold and gazetteer.ends_in_district(name)):
                    continue
        if end:
            cut = private_start(name)
            reached = streets.building_end(text, end)
            yield _datum(text, written, start, reached, start + cut if cut else 0)


def _from_words(text: str, written: str) -> Iterator[Datum]:
    """Districts that the gazetteer lacks, where the words around them speak of a home."""
    runs = [(_run_start(text, run.end()), run.end()) for run in _RUN_BEFORE_LIVES.finditer(text)]
    for label in _LABELLED.finditer(text):
        if run := _NOUNS.match(text, label.end()):
            runs.append(run.span())
    for start, end in runs:
        cut = private_start(text[start:end])
        if cut and not _INSTITUTION.search(text[start + cut - 1 : end]) and not in_title(text, start):
            yield _datum(text, written, start, end, start + cut)


def _codes_and_foreign(text: str, written: str) -> Iterator[Datum]:
    for found in streets.POSTAL_CODE.finditer(text):
        yield _datum(text, written, *found.span())
    for found in streets.BARE_POSTAL_CODE.finditer(text):
        start, end = found.span()
        before_place = gazetteer.starts_with_place(text[end : end + 20].lstrip())
        # 794-1185 is a range of years.
        no_years = "-" in found[0] and not 1000 <= int(found[0][-4:]) <= 2100
        numbered = label_start(_NUMBERED_THING, text, start) < start or streets.COUNTED.match(text, end)
        is_range = streets.YEARS.fullmatch(found[0])
        if _is_homely(text, start) or (not numbered and not is_range and (before_place or no_years)):
            yield _datum(text, written, start, end)
    for found in streets.FOREIGN.finditer(text) if streets.FOREIGN_WORD.search(text) else ():
        cited = in_title(text, found.start()) or re.match(r"(?:His|Her|Their) |(?:ED)?SRC", text)
        if _is_homely(text, found.start()) or not cited:
            yield _datum(text, written, *found.span())


def find_addresses(written: str) -> Iterator[Datum]:
    text = gazetteer.folded(written)
    taken = bytearray(len(text))  # 1 for each character of an address already found
    for datum in chain(
        _from_municipalities(text, written),
        _from_numbers(text, written, taken),
        _from_words(text, written),
        _codes_and_foreign(text, written),
    ):
        start, end = datum.span
        if taken.find(1, start, end) < 0:
            taken[start:end] = b"\1" * (end - start)
            yield datum
