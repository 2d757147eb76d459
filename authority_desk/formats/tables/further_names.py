"""A row that names several people in columns of their own: 著者1, 著者1ヨミ, 著者2, 著者2ヨミ."""

import re
import unicodedata

from authority_desk.formats.tables.columns import WHOLE_NAMES, Column
from authority_desk.formats.tables.heads import Owner, head_key
from authority_desk.formats.tables.name_claims import are_parts, holds_persons, is_native
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.profiles import Profile
from authority_desk.formats.tables.reading_columns import is_reading_of

_ORDINAL = re.compile(r"(?<!\d)第?(\d\d?)(?!\d|桁|文字)(?:人目|st|nd|rd|th)?|第([一二三四五六七八九])")
_JOINT_AUTHORS = re.compile("共著者|共同(?:著者|執筆者|研究者)|(?:co|additional|other|second|third)author")
_OF_A_PERSON = (
    Column.SURNAME,
    Column.GIVEN,
    Column.BIRTH,
    Column.DEATH,
    Column.DATE,
    Column.ID,
    Column.IDENT,
)


def _ordinal(column: Profile) -> str:
    found = None if column.is_unnamed else _ORDINAL.search(head_key(column.text))
    return str(int(found[1] or unicodedata.numeric(found[2]))) if found else ""


def _stem(column: Profile) -> str:
    return _ORDINAL.sub("", head_key(column.text))


def is_further_name(name: Profile, column: Profile) -> bool:
    """会社名2 is the rest of a long name, and 氏名2 may be a given name or a reading."""
    if column is name or not is_native(column) or column.head.holds is Column.BODY:
        return False
    if name.head.owner is Owner.AGENT and _JOINT_AUTHORS.match(head_key(column.text)):
        return column.head.holds not in (*_OF_A_PERSON, Column.PRIVATE) and not column.head.is_reading
    is_repeated = column.text == name.text and name.head.owner is Owner.AGENT
    if not ((is_repeated or _ordinal(column)) and _stem(column) == _stem(name)):
        return False
    if name.head.holds is Column.SURNAME:
        return column.is_kana == name.is_kana
    if is_reading_of(name, column) or are_parts(name, column):
        return False
    return name.head.owner is Owner.AGENT or holds_persons(column if column.values else name)


def _goes_with(name: Profile, column: Profile) -> bool:
    if column.head.holds is Column.PRIVATE or _ordinal(column) != _ordinal(name):
        return False
    if not _ordinal(name) and column.at < name.at:
        return False  # under a head that is repeated, it goes with the name before
    if _stem(column).startswith(_stem(name).removesuffix("名")):
        return True
    head = column.head
    is_personal = head.holds in _OF_A_PERSON or head.is_reading or head.is_romaji
    return bool(_ordinal(name)) and ((is_personal and head.is_own) or head.owner is Owner.RELATED_BODY)


def choose_further(plan: Plan) -> None:
    name = plan.column(Column.SURNAME, Column.PERSON, Column.SURNAME_FIRST, Column.NAME)
    if name is None:
        return
    for further in [each for each in plan.undecided() if is_further_name(name, each)]:
        plan.roles[further.at] = Column.FURTHER
        plan.roles |= {each.at: Column.FURTHER for each in plan.undecided() if _goes_with(further, each)}


def further_groups(plan: Plan) -> list[list[Profile]]:
    """The columns of each further name, that of the name itself first."""
    columns = [each for each in plan.profiles if plan.roles.get(each.at) is Column.FURTHER]
    names = [
        each
        for each in columns
        if is_native(each)
        and each.head.owner is not Owner.RELATED_BODY
        and each.head.holds in (*WHOLE_NAMES, Column.SURNAME)
    ]
    names += (
        each
        for each in columns
        if each not in names
        and not any(_goes_with(name, each) for name in names)
        and not each.head.is_reading
    )
    groups = {name: [name] for name in names}
    for each in columns:
        if names and each not in groups:
            owners = [name for name in names if _goes_with(name, each)] or names
            groups[min(owners, key=lambda name: (name.at > each.at, abs(name.at - each.at)))].append(each)
    return list(groups.values())
