"""The years of a merged person. The birth belongs in HDNG (8.1.2.1 D2.5). A death that became known later goes to
DATE and leaves the HDNG as it is (F5.2)."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from authority_desk.names.name import namesake_key
from authority_desk.records.heading import Heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Record
from authority_desk.records.years import date_fault, join_years, read_years, split_years


def agree(one: str, other: str) -> bool:
    """Whether two texts of years leave no birth and no death in dispute."""
    return all(
        a is None or b is None or a == b for a, b in zip(read_years(one), read_years(other), strict=True)
    )


def is_within(years: str, known: str) -> bool:
    """Whether `years` are readable, and say nothing that `known` does not."""
    pairs = list(zip(read_years(years), read_years(known), strict=True))
    return any(year is not None for year, _ in pairs) and all(year in (None, held) for year, held in pairs)


def united(texts: Iterable[str]) -> str:
    """The first readable text, with the birth or death that it lacks from a later one that agrees."""
    result = ""
    for text in texts:
        if any(read_years(text)) and not date_fault(text, Kind.PERSON) and agree(result, text):
            (born, died), (other_born, other_died) = split_years(result), split_years(text)
            if not is_within(text, result):
                says_all = not result or is_within(result, text)
                result = text if says_all else join_years(born or other_born, died or other_died)
    return result


def _in_heading(heading: Heading) -> str:
    return heading.personal_name.years if heading.personal else ""


def lifetime(record: Record) -> str:
    return united((_in_heading(record.heading), record.date))


def with_years(
    result: Record, records: Sequence[Record], *, may_change_hdng: bool, may_change_date: bool
) -> Record:
    heading = result.heading
    if result.kind is not Kind.PERSON or heading.fault:
        return result
    own = _in_heading(heading)
    # Years stay with another name, such as a pen name, unless the HDNG has years of its own to complete.
    in_headings = [
        _in_heading(record.heading)
        for record in records
        if own or namesake_key(record.heading) == namesake_key(heading)
    ]
    known = united((own, "" if may_change_date else result.date, *(r.date for r in records), *in_headings))
    survivor_knew_birth = read_years(lifetime(records[0])).start is not None
    if (
        may_change_hdng
        and not heading.spans(Role.YEARS)
        and read_years(known).start
        and not survivor_knew_birth
    ):
        born = join_years(split_years(known)[0], "")
        own = next((text for text in in_headings if read_years(text).start and is_within(text, known)), born)
        dated = replace(heading.personal_name, years=own)
        result = replace(result, hdng=heading.with_access_point(str(dated)))
    if not may_change_date:
        return result
    if not records[0].date and not agree(result.date, own):
        # It would contradict the HDNG, so it is noted and not taken.
        result = replace(result, date="").adding("NOTE", f"統合したレコードの生没年:{result.date}")
    is_date_short = agree(result.date, known) and not is_within(known, united((own, result.date)))
    if known and is_date_short and (not result.date or any(read_years(result.date))):
        return replace(result, date=known)
    return result
