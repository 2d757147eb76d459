"""A place name that goes below the municipality (8.1.3.3E)."""

import re
from collections.abc import Iterator
from functools import lru_cache

from authority_desk.rules import codes
from authority_desk.rules.privacy import gazetteer
from authority_desk.rules.privacy.datum import Datum, end_of, preceding
from authority_desk.rules.privacy.streets import (
    BARE_POSTAL_CODE,
    FOREIGN,
    LETTER,
    POSTAL_CODE,
    SURELY_NUMBERED,
)
from authority_desk.text.scripts import KANJI

_PIECE = re.compile(r"[^;()]+")
_LEAD = re.compile(
    r"[ ,]*(?:日本国?[ ,、・]*(?=.{2,3}[都道府県]))?(?:(?:現在の|現在|現|旧|のちの|後の)[・:は ]?)?"
)
_GAP = re.compile("[ ,、・/]*")
_PROVINCE = re.compile(f"(?![中韓米英])[{KANJI}]{{2,3}}国(?![市町村分立見])")
_COUNTY = re.compile(rf"(?:(?:(?![市区]){LETTER}){{1,5}}?|[余高]市)郡(?!山?市$)|三宅島|八丈島")
_WARD = re.compile(f"[ ,]*(?:(?![町村]){LETTER}|[田原]町|中村){{1,5}}?区(?!画)")
_FORMER_CITY = re.compile(rf"(?:[{KANJI}]{{2,4}}?|[ぁ-ゖ]{{3,5}})市(?![市町村場郡川])")
_FORMER_TOWN = re.compile(rf"{LETTER}{{1,6}}?[町村](?![町村市])")
_NOT_A_PLACE = re.compile(
    r"(?:[ ,、・/?。.\[\]]|[でに]?生ま?れ?る?|出身|出生|近郊|郊外|付近|周辺|内|か|または|および"
    r"|及び|など|日本|Japan)*"
)
_NUMBERED = re.compile(
    r"[0-9〇一二三四五六七八九十]+ ?丁目|(?<=[^\x00-\x7f]) ?(?![12]\d{3}"
    r"(?:-\d{4})?(?![\d-]))\d+(?![\d区年世])|大字"
)
_LONGEST_PLACE = 80


@lru_cache(maxsize=512)
def _municipality_end(text: str) -> tuple[int, bool]:
    """Where the prefecture, county, municipality and ward that the text starts with end, and whether a
    municipality, past or present, was among them."""
    start = end_of(_LEAD, text, 0)
    region = next(
        (start + len(name) for name in gazetteer.prefectures() if text.startswith(name, start)), start
    )
    if region == start:
        region = end_of(_PROVINCE, text, start)
    at = end_of(_GAP, text, region)
    if gazetteer.is_municipality_stem(text[at:].strip()):
        return len(text), True
    known = dict(gazetteer.municipalities_in(text))
    if at not in known and text.startswith("東京", at) and end_of(_GAP, text, at + 2) in known:
        at = end_of(_GAP, text, at + 2)
    county = end_of(_COUNTY, text, at)
    # 東村山郡 starts with the name of a village, and 郡山市 and 蒲郡市 are no counties.
    in_county = county > at and (at not in known or (known[at] < county and text[known[at] - 1] != "市"))
    if in_county:
        region, at = county, end_of(_GAP, text, county)
    end = known.get(at, at)
    longer_name = end > at and text[end - 1] in "町村" and re.fullmatch(f"[{KANJI}]?[市町村]", text[end:])
    if longer_name and gazetteer.district_end(text[at:end], text, end) < len(text):
        return len(text), True  # a former 東村山町, and not 山町 in 東村
    if end == at:
        if in_county:
            end = end_of(_FORMER_TOWN, text, at)
            end = len(text) if text.endswith("村") and "字" not in text else end
        elif not re.search("[省州道]|[中韓]国|台湾|朝鮮|満洲", text[at:]):
            end = end_of(_FORMER_CITY, text, at)
            if end == at and region > start:
                end = end_of(_WARD, text, at)
    if end == at:
        return region if region > start else 0, False
    return end_of(_WARD, text, end) if text[end - 1] == "市" else end, True


def private_start(text: str) -> int | None:
    """Where a `folded` place name leaves the level of municipalities, or None if it never does."""
    end, reached = _municipality_end(text[:_LONGEST_PLACE])
    while reached:
        rest = end_of(_NOT_A_PLACE, text, end)
        if rest == len(text):
            return None
        # 横浜市, 神奈川県 and 横浜市・川崎市 go on with another place of the same level.
        further = rest + _municipality_end(text[rest : rest + _LONGEST_PLACE])[0]
        if (
            further <= rest
            or (rest == end and text[further - 1] not in "都道府県")
            or _is_district(text, end, rest)
        ):
            return end
        end = further
    return end if _NUMBERED.search(text, end) or SURELY_NUMBERED.search(text, end) else None


def _is_district(text: str, end: int, start: int) -> bool:
    before = preceding(text, end, _LONGEST_PLACE)
    names = (before[first:last] for first, last in gazetteer.municipalities_in(before))
    return any(gazetteer.district_end(name, text, start) == len(text) for name in names)


def _is_district_of(name: str, other: str) -> bool:
    """本郷 beside 文京区, but not 伏見 beside 京都市, nor a former town beside the city that it joined."""
    if not name or name[-1] in "市区町村郡国" or gazetteer.is_municipality_stem(name) or "現" in other:
        return False
    names = (other[start:end] for start, end in gazetteer.municipalities_in(other))
    return any(gazetteer.district_end(municipality, name, 0) == len(name) for municipality in names)


def _datum(start: int, end: int, cut: int) -> Datum:
    """The municipality is part of the datum: a district's name alone would match much else in a purge."""
    return Datum(codes.PRIVACY_PLACE, (start, end), (cut, end))


def find_in_place(text: str) -> Iterator[Datum]:
    streets = list(FOREIGN.finditer(text))
    for foreign in streets:
        town = foreign[0].partition(", ")[2]
        keep = "" if any(map(str.isdigit, town)) or not foreign[0][0].isdigit() or "-" in foreign[0] else town
        yield Datum(codes.PRIVACY_PLACE, foreign.span(), foreign.span(), keep)
    if streets or text.isascii():
        return
    folded = gazetteer.folded(text)
    pieces = list(_PIECE.finditer(folded))
    for index, piece in enumerate(pieces):
        start, end = piece.start(), piece.start() + len(piece[0].rstrip())
        code = POSTAL_CODE.search(folded, start, end) or BARE_POSTAL_CODE.match(folded, start, end)
        if (
            code
            and (not code[0][0].isdigit() or code.end() < end)
            and not folded[start : code.start()].strip()
        ):
            cut = private_start(folded[code.end() : end])
            keep = text[code.end() : end if cut is None else code.end() + cut].strip()
            yield Datum(codes.PRIVACY_PLACE, (start, end), (start, end), keep)
        elif (cut := private_start(folded[start:end])) is not None:
            yield _datum(start, end, start + cut)
        elif folded.startswith("(", piece.end()) and index + 1 < len(pieces):
            bracketed = pieces[index + 1]
            whole = (start, min(bracketed.end() + 1, len(text)))
            if _is_district_of(piece[0].strip(), bracketed[0]):
                yield Datum(codes.PRIVACY_PLACE, whole, whole, text[bracketed.start() : bracketed.end()])
            elif _is_district_of(bracketed[0].strip(), piece[0]):
                yield _datum(*whole, end)
