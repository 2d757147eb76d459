"""What claim a column has to hold the names, and the question asked when two have one."""

import re

from authority_desk.formats.tables.columns import WHOLE_NAMES, Column
from authority_desk.formats.tables.head_words import Word
from authority_desk.formats.tables.heads import Owner
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.profiles import MOST, Profile, name_type
from authority_desk.formats.tables.reading_columns import has_reading
from authority_desk.formats.tables.western_names import may_be_eastern, name_order
from authority_desk.readings.known_names import bearers
from authority_desk.text.scripts import has_kanji

_COURTESY_TITLE = re.compile(r"(?i:mrs?|ms|miss|dr|.*prof\w*|.*lecturer|.*director|.*manager|.*librarian)\.?")
_KATAKANA_NAME = re.compile("(?:[ァ-ヶー=A-Z.]+・){1,3}[ァ-ヶー=]+")
_MIDDLE_INITIAL = re.compile(r"[A-Z][a-z]+ [A-Z]\. [A-Z]")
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


def shows_a_person(text: str) -> bool:
    """By its wording, or in Latin letters by a usual given name, initials or a surname in capitals."""
    if code := name_type(text):
        return code == "p"
    return bool(
        name_order(text)
        or may_be_eastern(text)
        or _KATAKANA_NAME.fullmatch(text)
        or _MIDDLE_INITIAL.match(text)
    )


def holds_persons(column: Profile) -> bool:
    return not column.cannot_be_names and column.share(shows_a_person) >= 0.5


def _is_one_word(text: str) -> bool:
    return len(text) <= 5 and " " not in text and text.isalpha()


def are_parts(first: Profile, second: Profile) -> bool:
    """Whether two columns hold surnames and given names, by the dictionaries."""
    if not (first.mostly(_is_one_word) and second.mostly(_is_one_word) and first.mostly(has_kanji)):
        return False
    are_surnames = first.share(lambda text: bearers(text, "surname") >= 3) >= 0.7
    return are_surnames and second.share(lambda text: bearers(text, "given")) >= 0.7


def say_which(plan: Plan, taken: Profile, other: Profile) -> None:
    role = other.head.holds if other.head.holds in WHOLE_NAMES else Column.NAME
    plan.doubt(
        f"The records are made from the column “{plan.label(taken)}”, and not from “{plan.label(other)}”.",
        f"「{plan.label(other)}」列ではなく「{plan.label(taken)}」列の名称でレコードを作ります。",
        (taken, other),
        (other, role),
    )


def ask_about_passed_over(plan: Plan, taken: Profile) -> None:
    """Where no plain head chose a name, any other column of names may be the one that was meant."""
    others = [each for each in plan.undecided() if each.values and is_native(each)]
    headed_as_names = [each for each in others if each.head.holds in WHOLE_NAMES]
    rivals = [each for each in others if Word.OTHER not in each.head.words and holds_persons(each)]
    rivals = [each for each in rivals if not each.is_kana or not has_kanji("".join(taken.values))]
    if plan.naming is Column.BODY:
        rivals = [each for each in rivals if each.head.owner is not Owner.RELATED_PERSON]
    if taken.head.holds is Column.SF:
        rivals += (each for each in others if each.head.holds is Column.SF and each.filled > 0.9)
    if plan.naming is Column.TITLE:
        rivals = [each for each in rivals if each.head.holds is not Column.TITLE]
        rivals += (
            each for each in headed_as_names if each.head.holds is not Column.TITLE and each.head.is_own
        )
        rivals += (each for each in others if each.type_share("cm") >= MOST)
    elif not holds_persons(taken) or taken.head.holds is Column.SF:
        rivals += (
            each for each in headed_as_names if each.variety > 0.9 and each.head.holds is not Column.TITLE
        )
    if rivals:
        say_which(plan, taken, rivals[0])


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


def is_official(column: Profile) -> bool:
    return bool(re.search("正式|(?i:official|full)", column.text))


def claim(column: Profile) -> tuple[bool, float, bool]:
    """Of 法人名 and 学校名, the column whose values vary is the one that the rows are about."""
    return column.is_japanese and not column.is_kana, round(column.variety, 1), is_official(column)
