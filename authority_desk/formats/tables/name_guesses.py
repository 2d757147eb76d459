"""The column of names in a table that has no plain head for them."""

import re
from collections.abc import Sequence
from itertools import pairwise

from authority_desk.formats.tables.columns import WHOLE_NAMES, Column
from authority_desk.formats.tables.further_names import choose_further
from authority_desk.formats.tables.head_words import Word
from authority_desk.formats.tables.heads import Owner, head_key
from authority_desk.formats.tables.name_claims import (
    WESTERN_NAME,
    are_parts,
    ask_about_officers,
    ask_about_passed_over,
    claim,
    headed,
    holds_persons,
    is_native,
    is_works,
    officer_columns,
    say_which,
)
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.profiles import MOST, Profile

_NAMES_PEOPLE = re.compile("[者員家師手士]$")
_MAY_BE_HEADING = re.compile("筆名|ペンネーム|芸名|本名|雅号|戸籍名|(?i:pen.?name|pseudonym|real.?name)")
_OF_NAMES = (Column.PERSON, Column.NAME, Column.BODY, Column.SURNAME)


def _likeness(column: Profile) -> float:
    """How like a column of names the values are. Persons come before their employers."""
    if column.cannot_be_names or column.filled < 0.5 or column.mostly(lambda text: len(text) > 60):
        return 0.0
    persons, bodies = column.type_share("p"), column.type_share("cmf")
    if column.is_latin and not bodies:
        persons = max(persons, column.share(WESTERN_NAME.fullmatch) * 0.7)
    if persons + bodies < 0.4 or column.head.holds is Column.PRIVATE:
        return 0.0
    return (
        (persons * 1.5 + bodies) * (0.5 if column.is_kana or column.is_latin else 1) * (0.2 + column.variety)
    )


def _has_names(columns: Sequence[Profile]) -> bool:
    return any(each.head.holds is Column.GIVEN or (each.says_nothing and _likeness(each)) for each in columns)


def _has_letters_of(full: Profile, short: Profile) -> bool:
    pairs = [(a, b) for a, b in zip(full.cells, short.cells, strict=True) if a and b]
    return sum(len(b) <= len(a) <= 60 and set(b.upper()) <= set(a.upper()) for a, b in pairs) * 2 > len(pairs)


def _by_other_names(native: Sequence[Profile]) -> Profile | None:
    """A pen name or a real name may be the heading. An abbreviation or an alias only points to the name."""
    variants = [each for each in native if each.head.holds is Column.SF]
    if own := next((each for each in variants if _MAY_BE_HEADING.search(each.text)), None):
        return own
    others = [each for each in native if each not in variants and Word.OTHER not in each.head.words]
    spelt_out = [
        each for short in variants for each in others if each.variety > 0.5 and _has_letters_of(each, short)
    ]
    return next(iter(spelt_out or filter(holds_persons, variants)), None)


def _by_lesser_heads(native: Sequence[Profile]) -> Profile | None:
    """A head such as 筆名, 監督者名 or `painterLabel` gives the name where no plainer one does."""
    labels = [
        each for each in native if each.head.holds is Column.NAME and head_key(each.text).endswith("label")
    ]
    if labels:
        return next(filter(holds_persons, labels), labels[0])
    if found := _by_other_names(native):
        return found
    named = [each for each in native if each.head.holds is Column.NAME and each.head.owner is Owner.UNKNOWN]
    named += (each for each in native if each.says_nothing and _NAMES_PEOPLE.search(each.text))
    return max(
        (each for each in named if _likeness(each) and each.variety > 0.5), key=_likeness, default=None
    )


def _by_other_scripts(plan: Plan, roles: Sequence[Column]) -> Profile | None:
    """The name may be given only in kana or only in Latin letters: 氏名(カナ), 著者名(原綴)."""
    free = [each for each in plan.undecided() if each.values and not each.cannot_be_names]
    has_names = _has_names([each for each in free if is_native(each)])
    for each in free:
        head = each.head
        is_in_kana = head.is_reading and head.holds is not Column.SURNAME and not has_names
        if head.holds in roles and head.is_own and (head.is_romaji or is_in_kana):
            plan.roles[each.at] = head.holds
            given = [other for other in free if other.head.is_romaji and other.head.holds is Column.GIVEN]
            plan.roles |= {other.at: Column.GIVEN for other in given[:1] if head.holds is Column.SURNAME}
            return each
    return None


def _by_works(plan: Plan, native: Sequence[Profile]) -> Profile | None:
    """Titles are the headings only in a table that names no persons beside them."""
    titles = [each for each in headed(plan, Column.TITLE) if is_works(each) or not each.values]
    if not titles:
        return _by_other_scripts(plan, (Column.TITLE,))
    persons = [
        each
        for each in native
        if each.head.holds in (Column.KEEP, Column.NAME, Column.PERSON) and each.filled >= 0.5
        if Word.OTHER not in each.head.words and holds_persons(each)
    ]
    if not persons:
        plan.roles[titles[0].at] = Column.TITLE
        return titles[0]
    plan.roles[persons[0].at] = Column.NAME
    say_which(plan, persons[0], titles[0])
    return persons[0]


def _places(plan: Plan, word: Word) -> list[Profile]:
    others = (Word.NUMBER, Word.ID, Word.BIRTH, Word.CONTACT, Word.OTHER, Word.RELATED_PERSON)
    return [
        each
        for each in plan.undecided()
        if word in each.head.words and each.head.words.isdisjoint(others) and is_native(each) and each.values
    ]


def _by_places(plan: Plan) -> bool:
    """A list of municipalities, or of prefectures."""
    towns, prefectures = _places(plan, Word.MUNICIPALITY), _places(plan, Word.PREFECTURE)
    best = max(towns or prefectures, key=claim, default=None)
    if best is None or best.variety < 0.7:
        return False
    if any(
        each.type_share("p") >= MOST for each in plan.undecided() if each.says_nothing and not each.is_kana
    ):
        return False
    plan.roles[best.at] = Column.BODY
    plan.wider_place = prefectures[0].at if towns and prefectures else None
    ask_about_officers(plan, best)
    return True


def _by_officers(plan: Plan) -> None:
    """代表者名 gives the name in a table that names nothing for them to represent."""
    if officers := officer_columns(plan):
        plan.roles[officers[0].at] = Column.PERSON
        others = [each for each in plan.undecided() if each.head.holds in WHOLE_NAMES and is_native(each)]
        if rival := next((each for each in others if each.values and each.variety > 0.9), None):
            say_which(plan, officers[0], rival)


def _by_values(plan: Plan) -> None:
    free = [
        each
        for each in plan.undecided()
        if each.head.holds in (Column.KEEP, *WHOLE_NAMES, Column.GIVEN)
        and (len(each.values) > 1 or each.is_unnamed)
        and Word.OTHER not in each.head.words
    ]
    ranked = sorted(filter(_likeness, free), key=_likeness, reverse=True)
    parts = [(a, b) for a, b in pairwise(free) if b.at == a.at + 1 and are_parts(a, b)]
    if parts and not (ranked and ranked[0].type_share("p") >= MOST and ranked[0] not in parts[0]):
        surname, given = parts[0]
        plan.roles |= {surname.at: Column.SURNAME, given.at: Column.GIVEN}
        plan.doubt(
            f"No head says where the names are. By their values, “{surname.text}” is taken as the surname "
            f"and “{given.text}” as the given name.",
            f"名称の見出しがないため、値から「{surname.text}」列を姓、「{given.text}」列を名と判断しました。",
            parts[0],
            (surname, Column.NAME),
        )
    elif ranked:
        best = ranked[0]
        plan.roles[best.at] = Column.NAME
        others = [
            each
            for each in (*ranked[1:], *free)
            if each is not best and each.values and not each.cannot_be_names
        ]
        other = next((each for each in others if not each.is_kana), None)
        plan.doubt(
            f"No head says where the names are. By its values (“{best.values[0][:30]}”), "
            f"the column “{best.text}” is taken as the name.",
            f"名称の見出しがないため、値（「{best.values[0][:30]}」など）から「{best.text}」列を名称と判断しました。",
            (best,),
            (other, Column.NAME)
            if other
            else (best, Column.PERSON if best.type_share("cm") > 0.5 else Column.BODY),
        )


def _by_last_heads(plan: Plan) -> None:
    """With nothing else to go by, the column of 政党名 or of 略称 holds the names, whatever they look like."""
    variants = headed(plan, Column.SF)
    for each in (*headed(plan, Column.BODY, Column.NAME), *variants):
        if each.variety > 0.9 and (variants or each.head.owner is not Owner.UNKNOWN):
            plan.roles[each.at] = Column.BODY if each.head.holds is Column.BODY else Column.NAME
            ask_about_passed_over(plan, each)
            return


def guess_names(plan: Plan) -> None:
    native = [each for each in plan.undecided() if each.values and is_native(each)]
    if taken := _by_lesser_heads(native):
        plan.roles[taken.at] = Column.BODY if taken.head.holds is Column.BODY else Column.NAME
    taken = taken or _by_other_scripts(plan, _OF_NAMES) or _by_works(plan, native)
    if taken:
        choose_further(plan)
        ask_about_passed_over(plan, taken)
    elif not _by_places(plan):
        _by_officers(plan)
    if plan.naming is None:
        _by_values(plan)
    if plan.naming is None:
        _by_last_heads(plan)
