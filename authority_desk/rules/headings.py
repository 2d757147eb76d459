"""The form of an access point, in HDNG, SF or SAF, and the choice of the preferred name."""

import re
from collections.abc import Iterator
from dataclasses import replace

from authority_desk.messages import Message
from authority_desk.names.reading import COMMA
from authority_desk.records.heading import Heading, PersonalName, parse_heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role, Span
from authority_desk.records.record import Field, Record
from authority_desk.records.syntax import SyntaxFault
from authority_desk.rules import codes
from authority_desk.rules.finding import Finding, Fix, Level, report
from authority_desk.rules.fixes import difference, rewrite, rewrite_span
from authority_desk.rules.names import FICTITIOUS, is_person
from authority_desk.rules.qualifiers import check_space
from authority_desk.rules.stray_words import check_label, check_role_word
from authority_desk.rules.years import check_numerals, is_backwards
from authority_desk.text.numerals import to_int
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import KANJI, has_japanese, needs_reading

_NCR2018_DAY = "20241031"
_NCR2018_FIRST_NAME_ID = "DB00314538"
_NCR2018_FIRST_WORK_ID = "EB00006556"
_WIDE = str.maketrans("０１２３４５６７８９（）　\xa0", "0123456789()  ")
_LOOSE_SPACE = deferred(r"(?<=[( ]) +| +(?=\))")
_GENERATION = deferred(r"\s*(\d+\s*(?:代目|代|世(?!紀))|[初一二三四五六七八九十]+代目)[\s・]*")
# 一世 and 八代 are names too, so this is a 世系 only beside a whole surname and given name.
_KANJI_GENERATION_WORD = deferred(r"\s*(?<![^\s,，])([一二三四五六七八九十]+[世代])(?![^\s,，])\s*")
_KANJI_GENERATION = deferred("[一二三四五六七八九十]+")
_TO_ROMANISE = deferred("[\u0370-\u052f\u0531-\u10ff\u1200-\u137f\u1780-\u18af]{3}")
_ONE_WORD = deferred(rf"(?<=[{KANJI}])[,，、\s]+(?=(?:天皇|皇后|皇太后|内?親王|陛下|尼)$)")
_HONORIFIC = deferred(
    rf"今上(?:天皇|陛下)|(?<=.)(?:太上天皇|上皇|法皇|大皇|入道親王|法親王|大師|国師|國師|上人|阿闍梨|僧正)$"
    rf"|^[釈釋](?!迦|尊|迢空)(?=[{KANJI}]{{2,}}$)"
)
_GIVEN_NAMES_TOO = ("大師", "国師", "上人")


def follows_ncr2018(record: Record) -> bool:
    """Whether the record was created under NCR2018, by its date or by NII's ID."""
    has_new_id = _NCR2018_FIRST_NAME_ID <= record.id < "E" or _NCR2018_FIRST_WORK_ID <= record.id < "F"
    return has_new_id or record.created >= _NCR2018_DAY


def old_form(record: Record, field: Field, span: Span, fix: Fix) -> Finding:
    # A SAF copies another record's HDNG, which may rightly be old.
    level = Level.ERROR if follows_ncr2018(record) and field.tag != "SAF" else Level.NOTICE
    return report(codes.HDNG_OLD_FORM, field, span, fix=fix, level=level)


def _at(span: Span, offset: int) -> Span:
    return span[0] + offset, span[1] + offset


def _syntax(field: Field, heading: Heading, fault: SyntaxFault, offset: int) -> Finding:
    text = heading.text
    whole = (offset, offset + len(text))
    if text.strip() and not parse_heading(text.strip(), heading.kind).fault:
        span = _at(difference(text, text.strip()), offset)
        return report(codes.HDNG_PUNCTUATION, field, span, fix=rewrite_span(field, whole, text.strip()))
    at = min(fault.position, len(text) - 1)
    mendings = [re.sub(r"\s*(?:∥|｜｜)\s*", "||", text), text.removesuffix("||")]
    if text[at : at + 1] in (")", "）"):
        mendings.append(text[:at] + text[at + 1 :])
    mended = next((m for m in mendings if m and not parse_heading(m, heading.kind).fault), None)
    fix = rewrite_span(field, whole, mended) if mended else None
    return report(codes.SYNTAX, field, _at((max(at, 0), at + 1), offset), fault.describe(text), fix)


def _tidy(text: str, *, personal: bool) -> str:
    text = text.translate(_WIDE)
    if personal:
        text = COMMA.sub(", ", text)
    return _LOOSE_SPACE.sub("", text).strip()


def _misplaced_generation(heading: Heading) -> PersonalName | None:
    """The parts as they should be, when the 世系 stands anywhere but at the end of the name."""
    text = heading.access_point
    certain = _GENERATION.search(text)
    found = certain or (None if heading.spans(Role.GENERATION) else _KANJI_GENERATION_WORD.search(text))
    if found is None or heading.old_form:
        return None
    before = text[: found.start()]
    if before.endswith(tuple(",，")):
        before = before[:-1]
    elif found.end() >= len(heading.name) >= found.end(1) and not heading.fault:
        # In 青木 8代目, 一郎 the forename is read as an occupation; the reading shows that it is none.
        divided = not heading.spans(Role.GIVEN) and len(COMMA.findall(heading.reading)) == 1
        if not (divided and heading.spans(Role.OCCUPATION)) or heading.reading[-1].isdigit():
            return None
    space = " " if before[-1:].isdigit() or before.endswith("-") else ""
    after = text[found.end() :]
    rest = parse_heading(before + (space if after and after[0] not in ",，" else "") + after, Kind.PERSON)
    needs_given_name = heading.kind is not Kind.PERSON or not certain
    if rest.fault or rest.old_form or (needs_given_name and not rest.spans(Role.GIVEN)):
        return None
    return replace(rest.personal_name, generation="".join(found[1].split()))


def _regular_form(heading: Heading, *, personal: bool) -> str:
    text = heading.access_point
    if personal and not needs_reading(text) and "、" in text and COMMA.search(text.partition("、")[0]):
        return heading.text  # ゴードン, メアリー、アン: the mark divides forenames, and is no comma
    if personal and not heading.old_form and has_japanese(heading.name):
        parts = heading.personal_name
        # The manual itself prints both 8 代目 and 8代目.
        written = heading.part(Role.GENERATION)
        if not (parts.fuller_form or parts.rank):
            text = str(replace(parts, generation=written))
    elif personal and not heading.old_form:
        for start, end in heading.spans(Role.YEARS)[:1]:
            text = f"{text[:start].rstrip(' 　,，、')}, {heading.personal_name.years}{text[end:]}"
    reading = _tidy(heading.reading, personal=personal)
    return "||".join((_tidy(text, personal=personal), reading, *heading.other_readings)).removesuffix("||")


def check_form(record: Record, field: Field, heading: Heading, offset: int = 0) -> Iterator[Finding]:
    """`offset` is where the heading starts in the field."""
    whole = _at(heading.spans(Role.ACCESS_POINT)[0], offset) if heading.access_point else (offset, offset)
    may_be_person = heading.kind in (Kind.PERSON, Kind.UNTYPED)
    if may_be_person and (numerals := check_numerals(field, whole)):
        yield numerals
        return
    if may_be_person and (moved := _misplaced_generation(heading)):
        span = _at(difference(heading.access_point, str(moved)), offset)
        yield report(codes.HDNG_GENERATION, field, span, fix=rewrite_span(field, whole, str(moved)))
        return
    is_personal = heading.kind is Kind.PERSON or (may_be_person and field.tag != "SAF")
    if (
        is_personal
        and not heading.text.isascii()
        and (stray := check_label(field, heading, offset) or check_role_word(field, heading, offset))
    ):
        yield stray
        if not heading.fault and stray.span[1] > offset + len(heading.name):
            return  # the word is no qualifier, to be given a comma or a space
    if heading.fault:
        yield _syntax(field, heading, heading.fault, offset)
        return
    personal = is_person(heading, surely=field.tag != "SAF")
    if personal:
        if is_backwards(heading.years):
            yield report(codes.DATE_ORDER, field, _at(heading.spans(Role.YEARS)[0], offset))
        if heading.old_form and not FICTITIOUS.search(heading.access_point):
            new_form = _tidy(str(heading.personal_name), personal=True)
            span = _at(difference(heading.access_point, heading.name), offset)
            yield old_form(record, field, span, rewrite_span(field, whole, new_form))
        yield from _check_generation_numeral(field, heading, offset)
    if ("(" in heading.text or "（" in heading.text) and (unspaced := check_space(field, heading, offset)):
        yield unspaced
        return
    mended = _regular_form(heading, personal=personal)
    if mended != heading.text:
        fix = rewrite_span(field, (offset, offset + len(heading.text)), mended)
        yield report(codes.HDNG_PUNCTUATION, field, _at(difference(heading.text, mended), offset), fix=fix)


def _check_generation_numeral(field: Field, heading: Heading, offset: int) -> Iterator[Finding]:
    for start, end in heading.spans(Role.GENERATION):
        found = _KANJI_GENERATION.match(heading.text, start, end)
        if found and (number := to_int(found[0])):
            span = _at(found.span(), offset)
            message = Message("Write the generation in Arabic numerals.", "世系は算用数字にしてください。")
            fix = rewrite_span(field, span, str(number))
            yield report(codes.HDNG_NUMERALS, field, span, message, fix, level=Level.WARNING)


def check_preferred_name(field: Field, heading: Heading) -> Iterator[Finding]:
    """What holds for a HDNG only: the forms refused here are good references."""
    name = heading.name
    if heading.kind is not Kind.TITLE and _TO_ROMANISE.search(name) and not has_japanese(name):
        yield report(codes.HDNG_SCRIPT, field, (0, len(name)))
    if not heading.personal or (heading.kind is Kind.UNTYPED and len(name) > 8):
        return
    if found := _ONE_WORD.search(name):
        mended = parse_heading(heading.text[: found.start()] + heading.text[found.end() :], heading.kind)
        reading = COMMA.sub("" if name.endswith("尼") else " ", heading.reading)
        fix = rewrite(field, mended.with_reading(reading))
        yield report(codes.HDNG_ONE_WORD, field, found.span(), fix=fix)
    found = _HONORIFIC.search(name)
    if found and not (heading.part(Role.GIVEN) in _GIVEN_NAMES_TOO and not _died_long_ago(heading)):
        yield report(codes.HDNG_HONORIFIC, field, found.span(), _honorific_advice(found[0]))


def _died_long_ago(heading: Heading) -> bool:
    return (heading.years.end or 9999) < 1868


def _honorific_advice(title: str) -> Message:
    if title.startswith("今上"):
        return Message("The reigning emperor is entered as 天皇陛下.", "在位中の天皇は「天皇陛下」とします。")
    if title.endswith("皇"):
        return Message(f"Use 天皇 in place of {title}.", f"「{title}」ではなく「天皇」を使います。")
    return Message(
        f"{title} is normally left out of the preferred name. This form can be an SF.",
        f"「{title}」は原則として優先名称に含めません。この形は SF にできます。",
    )
