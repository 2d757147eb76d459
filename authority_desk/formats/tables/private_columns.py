"""Columns that say how to reach a person, or give the day of their birth (8.1.3.4 F4, 8.1.5.1)."""

import re

from authority_desk.formats.tables.columns import Column
from authority_desk.formats.tables.head_words import Word
from authority_desk.formats.tables.heads import Owner
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.profiles import Profile

_DASH = "[-‐−–ー]"
_MAIL = re.compile(r"[\w.%+-]+(?:@|\[at\]|\(at\))[\w-]+\.[\w.-]+")
_PHONE = re.compile(
    rf"(?:(?i:tel|fax)[.: ]*)?(?:\(?0\d{{1,4}}(?:\) ?|{_DASH}|[ (])\d{{1,4}}(?:{_DASH}|[ )])\d{{4}}|0[5789]0\d{{8}}"
    rf"|\+\d[-\d ()]{{8,18}}|\(?[2-9]\d\d(?:\) ?|[-.])\d{{3}}[-.]\d{{4}})(?![\d-]).{{0,12}}"
)
_POSTCODE = re.compile(rf"〒.*|\d{{3}}{_DASH}\d{{4}}(?: .*)?")
_ADDRESS = re.compile(
    rf"\D{{1,12}}[市区町村郡]\D{{0,20}}(?:\d+(?:{_DASH}\d|番|丁目)|[一二三四五六七八九十]丁目).*"
    r"|\d+ [\w .]+ (?:St|Street|Ave|Avenue|Rd|Road|Lane|Drive|Blvd)\b.*"
)
_HOUSE_NUMBER = re.compile(rf"\D{{0,12}}\d{{1,4}}(?:(?:{_DASH}\d{{1,3}}){{1,3}}|丁目.*|番地?.*)")
_MONTH_AND_DAY = re.compile(r"\d\d?月\d\d?日生?|(?:--)?\d\d?[/-]\d\d?|\d\d?-[A-Z][a-z]{2}")
_FULL_DATE = re.compile(
    r"(?:(?:18|19|20)\d\d|(?:明治|大正|昭和|平成|[MTSH]) ?\d\d?)[-/.年] ?\d\d?[-/.月] ?\d\d?日?生?"
)
_HOME = re.compile("自宅|個人|(?i:home)")
_LIFE_EVENTS = (Word.BIRTH, Word.DEATH)


def is_address(column: Profile) -> bool:
    return column.share(_ADDRESS.fullmatch) >= 0.3


def is_full_dates(column: Profile) -> bool:
    return column.mostly(_FULL_DATE.fullmatch)


def _is_contact(column: Profile) -> bool:
    if column.head.holds is Column.PRIVATE:
        return True
    if column.head.holds in (Column.ID, Column.IDENT, Column.NOTE) or Word.BOOK_NUMBER in column.head.words:
        return False
    is_numbered = Word.NUMBER in column.head.words
    patterns = (_MAIL, _PHONE) if is_numbered else (_MAIL, _PHONE, _POSTCODE, _ADDRESS)
    return column.share(lambda text: any(pattern.fullmatch(text) for pattern in patterns)) >= 0.4


def _is_day_of_life(column: Profile, before: Profile | None) -> bool:
    """誕生月, 生まれた日, a 誕生日 without years, or the 月 and 日 that follow 生年."""
    words = column.head.words
    is_bare = words <= {Word.MONTH_OR_DAY} and (bool(words) or column.is_unnamed)
    if (
        is_bare
        and before
        and (before.head.holds in (Column.BIRTH, Column.DEATH) or Word.MONTH_OR_DAY in before.head.words)
    ):
        return bool(words) or column.mostly(lambda text: re.fullmatch(r"\d\d?[月日]?", text))
    if words.isdisjoint(_LIFE_EVENTS):
        return column.says_nothing and column.mostly(re.compile(r"\d\d?月\d\d?日生?").fullmatch)
    if column.mostly(_MONTH_AND_DAY.fullmatch):
        return True
    is_days = column.mostly(lambda text: re.fullmatch(r"[0-3]?\d[月日]?|[01]\d[0-3]\d", text))
    return (
        Word.MONTH_OR_DAY in words
        and (is_days or not column.values)
        and not re.search("(?<!年月日) 年$", column.text)
    )


def _is_address_part(column: Profile, private: set[int]) -> bool:
    words = column.head.words
    if column.head.holds is Column.PLACE:
        return (
            Word.PLACE in words and Word.BIRTH not in words and bool(private & {column.at - 1, column.at + 1})
        )
    if not words.isdisjoint((Word.PREFECTURE, Word.MUNICIPALITY)):
        return column.head.holds is Column.KEEP and Word.BIRTH not in words
    is_place = column.mostly(
        lambda text: text.endswith(tuple("都道府県市区町村")) or _HOUSE_NUMBER.fullmatch(text)
    )
    return column.says_nothing and is_place and bool(private & {column.at - 1, column.at + 1})


def _of_persons(plan: Plan) -> set[int]:
    free = list(plan.undecided())
    private = {each.at for each in free if _is_contact(each)}
    postal = {
        each.at
        for each in free
        if each.at in private
        and not re.search("電話|携帯|メール|内線|(?i:mail|phone|tel|fax|mobile)", each.text)
        and not each.mostly(lambda text: _MAIL.fullmatch(text) or _PHONE.fullmatch(text))
    }
    postal |= {
        each.at for each in free if Word.MUNICIPALITY in each.head.words and _is_address_part(each, set())
    }
    # A prefecture alone is a constituency or a branch; beside other parts it belongs to an address.
    for each in (*free, *reversed(free)):
        if postal and _is_address_part(each, postal):
            postal.add(each.at)
    # The street between a town and a house number.
    postal |= {each.at for each in free if each.says_nothing and {each.at - 1, each.at + 1} <= postal}
    private |= postal
    for each in free:
        before = plan.profiles[each.at - 1] if each.at else None
        is_relatives = each.head.holds is Column.BIRTH and each.head.owner is Owner.RELATED_PERSON
        is_under_merged_head = each.is_unnamed and each.at - 1 in private and not plan.profiles[0].is_unnamed
        if is_relatives or is_under_merged_head or _is_day_of_life(each, before):
            private.add(each.at)
    return private | {reading for at, reading in plan.readings_of.items() if at in private}


def _of_officers(plan: Plan) -> set[int]:
    """In a list of bodies: the home, the direct line and the birthday of a person who speaks for one."""
    return {
        each.at
        for each in plan.undecided()
        if (each.head.holds is Column.BIRTH and Word.BIRTH in each.head.words)
        or (_is_contact(each) and (each.head.owner is Owner.RELATED_PERSON or _HOME.search(each.text)))
    }


def choose_private(plan: Plan) -> None:
    if plan.is_export or plan.naming is Column.TITLE:
        return
    private = _of_officers(plan) if plan.is_of_bodies else _of_persons(plan)
    plan.roles |= dict.fromkeys(private, Column.PRIVATE)


def is_officers(column: Profile) -> bool:
    """Whether a private column stays private in the row of a body."""
    return (
        column.head.owner is Owner.RELATED_PERSON
        or Word.BIRTH in column.head.words
        or bool(_HOME.search(column.text))
    )
