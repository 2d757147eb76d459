"""Which column holds the name that a row is about."""

from authority_desk.formats.tables.columns import WHOLE_NAMES, Column
from authority_desk.formats.tables.further_names import choose_further
from authority_desk.formats.tables.head_words import Word
from authority_desk.formats.tables.heads import Owner
from authority_desk.formats.tables.name_claims import (
    are_parts,
    ask_about_officers,
    ask_about_passed_over,
    claim,
    headed,
    is_official,
    say_which,
)
from authority_desk.formats.tables.name_guesses import guess_names
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.profiles import Profile
from authority_desk.formats.tables.reading_columns import has_reading
from authority_desk.formats.tables.usual_type import usual_type
from authority_desk.text.scripts import has_kanji

_NAME_PARTS = (Column.SURNAME, Column.GIVEN, Column.MIDDLE, Column.SUFFIX)


def _own(plan: Plan, *roles: Column) -> list[Profile]:
    return [each for each in headed(plan, *roles) if each.head.is_own]


def _take_parts(plan: Plan, surname: Profile) -> None:
    plan.roles[surname.at] = Column.SURNAME
    choose_further(plan)
    for role in _NAME_PARTS[1:]:
        for each in headed(plan, role):
            if each.head.owner is surname.head.owner or each.head.is_own:
                plan.offer(each, role)
    wholes = _own(plan, Column.PERSON, Column.NAME)
    if plan.column(Column.GIVEN):
        # Some rows may have only the whole name.
        if wholes and wholes[0].is_japanese >= surname.is_japanese and not plan.column(*WHOLE_NAMES):
            plan.roles[wholes[0].at] = wholes[0].head.holds
    elif wholes and not wholes[0].mostly(lambda name: name.startswith(tuple(surname.values))):
        plan.roles[wholes[0].at] = Column.GIVEN  # 名前 beside 姓
    elif wholes and surname.at not in plan.chosen:
        plan.roles |= {surname.at: Column.KEEP, wholes[0].at: Column.PERSON}


def _take_whole(plan: Plan, column: Profile, role: Column) -> None:
    """A head merged over two columns leaves the second without one."""
    after = plan.profiles[column.at + 1 : column.at + 2]
    is_merged = (
        after and (after[0].is_unnamed or after[0].text == column.text) and after[0].at not in plan.roles
    )
    if is_merged and role in (Column.PERSON, Column.NAME) and are_parts(column, after[0]):
        plan.roles |= {column.at: Column.SURNAME, after[0].at: Column.GIVEN}
    else:
        plan.roles[column.at] = role


def _may_be_the_subject(body: Profile, person: Profile) -> bool:
    """Whether the table may list the bodies, each with a person to contact. Else they are the persons' employers."""
    return body.at < person.at and body.variety > 0.9 and body.filled >= max(person.filled, 0.9)


def _settle_rivals(plan: Plan, taken: Profile) -> None:
    """Ask if another column has as good a claim."""
    choose_further(plan)
    bodies = [each for each in _own(plan, Column.BODY) if each.values]
    if plan.naming is Column.BODY:
        return
    if bodies and _may_be_the_subject(bodies[0], taken):
        has_life = any(each.head.holds in (Column.BIRTH, Column.DEATH) for each in plan.profiles)
        of_person = has_life or has_reading(plan, plan.names())
        of_body = has_reading(plan, bodies[0].cells)
        if of_body and not of_person:
            plan.roles = {**plan.chosen, bodies[0].at: Column.BODY}
            say_which(plan, bodies[0], taken)
        elif of_body or not of_person:
            say_which(plan, taken, bodies[0])
        return
    names = [name.replace(", ", "").replace(" ", "") for name in plan.names()]
    for other in _own(plan, Column.PERSON, Column.NAME):
        is_another_form = other.is_kana != taken.is_kana or other.is_latin != taken.is_latin
        differing = [
            not cell.replace(",", "").replace(" ", "").startswith(name.replace(",", "")[:2] or "\0")
            for cell, name in zip(other.cells, names, strict=True)
            if cell
        ]
        if not is_another_form and sum(differing) * 2 > len(differing):
            say_which(plan, taken, other)
            return


def _by_heads(plan: Plan, is_title: bool | None) -> bool:
    titles = headed(plan, Column.TITLE)
    uniform = [each for each in titles if Word.UNIFORM in each.head.words]
    if titles and (is_title or uniform):
        plan.roles[(uniform or titles)[0].at] = Column.TITLE
        if not is_title:
            ask_about_passed_over(plan, uniform[0])
        return True
    surnames = _own(plan, Column.SURNAME)
    wholes = _own(plan, Column.PERSON, Column.NAME)
    # A bare 名称 or `name` is a body's or a work's where the table also has 氏名 or 著者.
    wholes.sort(
        key=lambda each: (
            not each.values,
            not each.is_japanese,
            each.is_kana,
            _is_bare(each),
            not is_official(each),
        )
    )
    bodies = _own(plan, Column.BODY)
    if bodies and not (surnames and surnames[0].values) and not (wholes and wholes[0].values):
        filled = [each for each in bodies if each.filled >= 0.8] or bodies
        if filled[0].values or not (surnames or wholes):
            body = max(filled, key=claim)
            plan.roles[body.at] = Column.BODY
            ask_about_officers(plan, body)
            if rival := next(
                (each for each in filled if each is not body and claim(each) == claim(body)), None
            ):
                say_which(plan, body, rival)
            return True
    if surnames and not (wholes and _is_plainer(wholes[0], surnames[0])):
        _take_parts(plan, surnames[0])
        _settle_rivals(plan, surnames[0])
    elif wholes:
        _take_whole(plan, wholes[0], wholes[0].head.holds)
        _settle_rivals(plan, wholes[0])
    return plan.naming is not None


def _is_plainer(whole: Profile, surname: Profile) -> bool:
    """Beside 氏名, the columns セイ and `last name` hold the surname's reading and its romaji."""
    return (whole.mostly(has_kanji) and surname.is_kana) or (whole.is_japanese and surname.is_latin)


def _is_bare(column: Profile) -> bool:
    return column.head.holds is Column.NAME and column.head.owner is Owner.UNSTATED


def choose_names(plan: Plan, is_title: bool | None) -> None:
    """Give the roles that make the heading. None is given if no column holds names."""
    headings = [each for each in plan.undecided() if each.head.holds is Column.HDNG]
    if surname := plan.column(Column.SURNAME):
        _take_parts(plan, surname)
    elif plan.naming:
        pass
    elif plan.column(Column.GIVEN) and (wholes := _own(plan, Column.SURNAME, Column.PERSON, Column.NAME)):
        plan.roles[wholes[0].at] = Column.SURNAME
    elif headings:
        plan.roles[headings[0].at] = Column.HDNG
    elif not _by_heads(plan, is_title):
        guess_names(plan)
    choose_further(plan)
    plan.usual_type = usual_type(plan)
