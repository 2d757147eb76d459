"""DATE, and the years in a heading."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from authority_desk.messages import Message
from authority_desk.records.heading import NARROW, Heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role, Span
from authority_desk.records.record import Field, Record
from authority_desk.records.years import Years, date_fault, join_years, read_years, split_years
from authority_desk.rules import codes
from authority_desk.rules.finding import Finding, report
from authority_desk.rules.fixes import difference, rewrite, rewrite_span
from authority_desk.rules.names import is_person, with_parts
from authority_desk.text.eras import era_pattern, western_year
from authority_desk.text.numerals import KANJI_NUMERALS

_DASHES = tuple("-‐‑－−–—―ー〜～~")
_DASH = re.escape("".join(_DASHES))
_LOOSE_SEPARATOR = re.compile(rf"\s*(?:([{_DASH}])|;)\s*")
_PLAIN = re.compile("[0-9]{3,4}(?:-(?:[0-9]{3,4})?)?")
_UNKNOWN = re.compile(r"不詳|不明|未詳|(?<=\d)[Xxu]+|(?<![\d\]])\?+")
_NUMERAL = re.compile(rf"[\d元{KANJI_NUMERALS}]")


@cache
def _japanese_years() -> re.Pattern[str]:
    number = rf"(?:\d{{1,2}}|[{KANJI_NUMERALS}]{{1,3}}|元)"
    era = rf"(?:{era_pattern()}|[㍾㍽㍼㍻㋿]|[明大昭平令](?=\d)|[MTSHRＭＴＳＨＲ][.．]?(?=\d))"
    return re.compile(
        rf"(?<![^\s,，、(（\[;{_DASH}])"
        rf"(?:(?P<era>{era}) ?{number}(?:年?(?P<dash>[{_DASH}])(?P<end>{number}))?|[{KANJI_NUMERALS}]{{3,7}})"
        rf"年?(?:生ま?れ?)?(?![^\s,，、)）\];?？頃{_DASH}])"
    )


def check_numerals(field: Field, span: Span) -> Finding | None:
    """Years in an era or in kanji numerals, within this stretch of the field."""
    text = field.value[span[0] : span[1]]
    if not _NUMERAL.search(text):
        return None
    spans: list[Span] = []
    mended, caution, certain = text, None, True
    for found in reversed(list(_japanese_years().finditer(text))):
        before, after = text[: found.start()], text[found.end() :]
        ranged = found["dash"] or before.endswith(_DASHES) or after.startswith(_DASHES)
        in_name = field.tag != "DATE" and not re.search("[(（]|[,，、].*[,，、]", before)
        if in_name and (not before or not (ranged or "年" in found[0])):
            continue  # 加藤, 一二三 and 山本, 五十六 are names
        written = [found[0]]
        if found["dash"]:
            written = [text[found.start() : found.start("dash")], found["era"] + found["end"]]
        years = [year for year in map(western_year, written) if year]
        certain = certain and len(years) == len(written)
        caution = next((year.caution for year in years if year.caution), caution)
        western = "-".join(str(year.year) for year in years)
        open_end = "-" if field.tag != "DATE" and not ranged and after[:1] not in tuple("?？頃") else ""
        mended = before + western + open_end + mended[found.end() :]
        spans.append((span[0] + found.start(), span[0] + found.end()))
    if not spans:
        return None
    en, ja = codes.HDNG_NUMERALS.summary
    if not certain:
        en, ja = f"{en} There is no such year.", f"{ja}この年は存在しません。"
    elif caution:
        en, ja = f"{en} {caution.en}", ja + caution.ja
    fix = rewrite_span(field, span, mended) if certain else None
    return report(codes.HDNG_NUMERALS, field, (spans[-1][0], spans[0][1]), Message(en, ja), fix)


def _agree(one: int | None, other: int | None) -> bool:
    """Unknown digits are left out (8.1.3.4 D2), so 19 agrees with 1918."""
    return one is None or other is None or str(one).startswith(str(other)) or str(other).startswith(str(one))


def is_backwards(years: Years) -> bool:
    start, end = years
    if start is None or end is None or start <= end:
        return False
    missing_digits = len(str(start)) - len(str(end))
    return not (end > 0 and missing_digits > 0 and 0 <= end - start // 10**missing_digits <= 1)


def _check_form(field: Field, kind: Kind) -> Finding | None:
    text = field.value
    if kind is not Kind.CONFERENCE and _PLAIN.fullmatch(text):
        return None
    if numerals := check_numerals(field, (0, len(text))):
        return numerals
    mended = _LOOSE_SEPARATOR.sub(lambda found: "-" if found[1] else ";", text.translate(NARROW).strip())
    mended = re.sub(r"(?<=\d)年", "", mended)
    if mended != text and not date_fault(mended, kind):
        message = Message(
            "Write the years in half-width digits, with nothing but the hyphen or semicolon between them.",
            "年は半角数字だけで書き、ハイフンやセミコロンの前後にスペースを入れません。",
        )
        return report(codes.DATE_FORM, field, difference(text, mended), message, rewrite(field, mended))
    fault = date_fault(text, kind)
    if fault is None:
        return None
    known = _UNKNOWN.sub("", mended)  # what is not known is left out (8.1.3.4 D2, F1, F2)
    fix = rewrite(field, known) if not date_fault(known, kind) else None
    en, ja = fault.describe(text)
    forms = "1966 / 1984;1985" if kind is Kind.CONFERENCE else "1965 / 1965- / -1000 / 1883-1959"
    message = Message(f"{en} The forms for this TYPE: {forms}.", f"{ja}この TYPE の形式: {forms}")
    rule = codes.DATE_FORM if any(map(str.isdecimal, text)) else codes.SYNTAX
    return report(rule, field, (min(fault.position, len(text) - 1), len(text)), message, fix)


def birth_in_date(record: Record) -> str:
    """The birth year that DATE gives for certain, or an empty text (8.1.2.1 D2.6)."""
    start = split_years(record.date)[0]
    sure = start.isascii() and start.isdigit() and 3 <= len(start) <= 4
    # 193 may be the 1930s with its unknown digit left out, unless a death year says otherwise.
    if not sure or date_fault(record.date, Kind.PERSON) or "B.C." in record.date:
        return ""
    return start if int(start) > 202 or len(split_years(record.date)[1]) == 3 else ""


def with_birth(record: Record, birth: str) -> str:
    """The HDNG with this birth year. A record not yet saved takes its death year from DATE too (F5.2)."""
    parts = record.heading.personal_name
    death = split_years(parts.years)[1]
    if not death and not record.id and birth_in_date(record):
        death = split_years(record.date)[1]
    return with_parts(record.heading, replace(parts, years=join_years(birth, death)))


def check_date(record: Record, heading: Heading) -> Iterator[Finding]:
    field = Field("DATE", 0, record.date)
    if fault := _check_form(field, heading.kind):
        yield fault
        return
    if ";" in record.date:
        return
    years = read_years(record.date)
    if is_backwards(years):
        yield report(codes.DATE_ORDER, field, None)
    if not is_person(heading):
        return
    written = heading.part(Role.YEARS)
    named = read_years(written)
    if named != years and not (_agree(named.start, years.start) and _agree(named.end, years.end)):
        message = Message(
            f"The HDNG says {written}, and DATE says {record.date}.",
            f"HDNG では {written}、DATE では {record.date} となっています。",
        )
        yield report(codes.DATE_MISMATCH, field, None, message)
    lacks_birth = named.start is None and not split_years(written)[0] and not heading.name.endswith("陛下")
    if lacks_birth and (birth := birth_in_date(record)):
        hdng = Field("HDNG", 0, record.hdng)
        label = Message(f"Add {birth} to the HDNG", f"HDNG に生年 {birth} を加える")
        fix = rewrite(hdng, with_birth(record, birth), label)
        yield report(codes.HDNG_BIRTH_MISSING, hdng, heading.spans(Role.ACCESS_POINT)[0], fix=fix)
