"""What must be assumed about a column of names in Latin letters: that they are persons', and their order."""

import re

from authority_desk.formats.tables.columns import Column
from authority_desk.formats.tables.name_claims import WESTERN_NAME, shows_a_person
from authority_desk.formats.tables.plan import Plan, UsualType
from authority_desk.formats.tables.profiles import Profile, is_latin, name_type
from authority_desk.formats.tables.western_names import (
    inverted,
    is_ordinary_phrase,
    may_be_eastern,
    name_order,
)

_ENOUGH_PERSONS = 0.2  # few of the world's given names are listed, so most persons show no sign
_SAYS_SURNAME_FIRST = re.compile(r"(?i:(last|family|surname)\b.*\b(first|given))|姓.{0,2}名の?順")


def _ask_about_name_order(plan: Plan, column: Profile) -> None:
    """A name in Latin letters that does not show its order follows those that do, or else ends in the surname."""
    if _SAYS_SURNAME_FIRST.search(column.text):
        plan.roles[column.at] = Column.SURNAME_FIRST
        return
    names = [name for name in column.values if is_latin(name) and " " in name and "," not in name]
    orders = [order for name in names if (order := name_order(name))]
    firsts = sum(order.is_surname_first for order in orders)
    is_all_shown = len(orders) == len(names) and all(order.is_sure for order in orders)
    if is_all_shown or plan.column(Column.READING, Column.SURNAME_READING):
        return
    if firsts > 1 and firsts == len(orders):
        plan.roles[column.at] = Column.SURNAME_FIRST
        name, en, ja, otherwise = names[0], "start with", "最初", Column.PERSON
    elif unclear := next(filter(may_be_eastern, names), None):
        name, en, ja, otherwise = unclear, "end in", "最後", Column.SURNAME_FIRST
    else:
        return
    heading = inverted(name, surname_first=otherwise is Column.PERSON)
    plan.doubt(
        f"Names in Latin letters that do not show their order are taken to {en} the surname: “{name}” gives “{heading}”.",
        f"語順の分からない欧文の氏名は、{ja}の語を姓とみなします（「{name}」は「{heading}」）。",
        (column,),
        (column, otherwise),
    )


def _ask_whether_persons(plan: Plan, column: Profile) -> None:
    """Under 著者, nothing but the names around it says whether Nova Tern is a person or a band."""
    if plan.usual_type is not UsualType.MOSTLY_PERSONS or plan.column(Column.TYPE):
        return
    if column.share(shows_a_person) >= _ENOUGH_PERSONS:
        return
    for name in filter(WESTERN_NAME.fullmatch, filter(is_latin, column.values)):
        if not (name_type(name) or shows_a_person(name) or is_ordinary_phrase(name)):
            heading = inverted(name, surname_first=False)
            plan.doubt(
                f"Names such as “{name}” may be those of bodies. They are taken as persons: “{heading}”.",
                f"「{name}」などは団体名の可能性もありますが、個人名とみなします（「{heading}」）。",
                (column,),
                (column, Column.BODY),
            )
            return


def ask_about_latin_names(plan: Plan) -> None:
    column = plan.column(Column.PERSON, Column.NAME)
    if column and column.at not in plan.chosen and plan.is_of_persons and plan.naming is not Column.SURNAME:
        _ask_about_name_order(plan, column)
        _ask_whether_persons(plan, column)
