"""What claim a column has to hold the names, and the question asked when two have one."""

import re

from authority_desk.formats.tables import sounds
from authority_desk.formats.tables.columns import WHOLE_NAMES, Column
from authority_desk.formats.tables.head_words import Word
from authority_desk.formats.tables.heads import Owner
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.profiles import Profile
from authority_desk.formats.tables.reading_columns import has_reading
from authority_desk.text.scripts import has_kanji

_COURTESY_TITLE = re.compile(r"(?i:mrs?|ms|miss|dr|.*prof\w*|.*lecturer|.*director|.*manager|.*librarian)\.?")
WESTERN_NAME = re.compile(r"[^\W\d][\w.'-]*(?:,? [^\W\d][\w.'-]*){1,3}")


def is_native(column: Profile) -> bool:
    """Not another form of a name. 氏名(ふりがな) may head names that have their readings in brackets."""
    if column.head.is_reading:
        return column.head.holds in WHOLE_NAMES and column.mostly(has_kanji)
    return not column.head.is_romaji and Word.SORTING not in column.head.words and not column.cannot_be_names


def headed(plan: Plan, *roles: Column) -> list[Profile]:
    """Columns that have names come first, then those in Japanese script, and those with kanji."""
    found = [each for each in plan.undecided() if each.head.holds in roles and is_native(each)]
    return sorted(found, key=lambda each: (not each.values, not each.is_japanese, each.is_kana))


def is_works(column: Profile) -> bool:
    if Word.BOOK_NUMBER in column.head.words:
        return True
    is_selection = re.search("主[な要]|代表|notable", column.text)  # one row a person, with a work or two
    is_title = column.head.holds is Column.TITLE and not column.mostly(_COURTESY_TITLE.fullmatch)
    is_work_id = column.head.owner is Owner.WORK and not column.head.words.isdisjoint((Word.ID, Word.NUMBER))
    return bool(column.values) and not is_selection and (is_title or is_work_id)


def _is_one_word(text: str) -> bool:
    return len(text) <= 5 and " " not in text and text.isalpha()


def are_parts(first: Profile, second: Profile) -> bool:
    """Whether two columns hold surnames and given names, by the dictionaries."""
    if not (first.mostly(_is_one_word) and second.mostly(_is_one_word) and first.mostly(has_kanji)):
        return False
    are_surnames = first.share(lambda text: sounds.bearers(text, "surname") >= 3) >= 0.7
    return are_surnames and second.share(lambda text: sounds.bearers(text, "given")) >= 0.7


def say_which(plan: Plan, taken: Profile, other: Profile) -> None:
    role = other.head.holds if other.head.holds in WHOLE_NAMES else Column.NAME
    plan.doubt(
        f"The records are made from the column “{plan.label(taken)}”, and not from “{plan.label(other)}”.",
        f"「{plan.label(other)}」列ではなく「{plan.label(taken)}」列の名称でレコードを作ります。",
        (taken, other),
        (other, role),
    )


def officer_columns(plan: Plan) -> list[Profile]:
    return [
        each
        for each in headed(plan, Column.PERSON)
        if each.head.owner is Owner.RELATED_PERSON and each.values
    ]


def ask_about_officers(plan: Plan, body: Profile) -> None:
    """A table that has the readings of the mayors, and not of their towns, may be a list of mayors."""
    officer = next((each for each in officer_columns(plan) if has_reading(plan, each.cells)), None)
    if officer and not has_reading(plan, body.cells):
        say_which(plan, body, officer)


def claim(column: Profile) -> tuple[bool, float]:
    """Of 法人名 and 学校名, the column whose values vary is the one that the rows are about."""
    return column.is_japanese and not column.is_kana, round(column.variety, 1)
