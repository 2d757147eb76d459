"""Columns that may hold years of birth, although no head says so."""

import re
from datetime import date
from statistics import median

from authority_desk.formats.tables.columns import Column
from authority_desk.formats.tables.head_words import Word
from authority_desk.formats.tables.life_dates import life_span, life_year
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.private_columns import is_full_dates
from authority_desk.formats.tables.profiles import Profile

YEARS = re.compile(r"\d{3,4}\??\s*[-–〜~]\s*(?:\d{3,4}\??)?|.*[生没歿]")
_HAS_YEAR = re.compile(r"(?:1\d|20)\d\d(?!\d).{0,16}|(?:明治|大正|昭和|平成).{2,12}")
_OTHER_EVENT = re.compile(
    "[賞章任職選卒刊版期回数額号]|入[会学社所門団]|退|在位|年度|登録|更新|発[行表売]|[制製]作|成立|採用|取得|開始|終了|活動|デビュー"
    "|(?i:start|end|term|pub|award|prize|elect|join|grad|since|active|debut|creat|updat|count|total)"
)
_YOUNGEST = 15
_EARLIEST = 1700  # a smaller number under an unclear head is seldom a year
_SHORT_LIFE, _LONG_LIFE = 35, 100  # the bounds of a median


def guess_unheaded_years(plan: Plan, column: Profile) -> None:
    if column.mostly(YEARS.fullmatch) and column.mostly(lambda text: any(life_span(text))):
        plan.roles[column.at] = Column.DATE
        plan.doubt(
            f"The column “{column.text}” is taken as the years of birth and death.",
            f"「{column.text}」列を生没年と判断しました。",
            (column,),
            (column, Column.KEEP),
        )
    elif is_full_dates(column):
        plan.roles[column.at] = Column.PRIVATE
        plan.doubt(
            f"The column “{column.text}” may hold birthdays, so it is left out.",
            f"「{column.text}」列は生年月日の可能性があるため、取り込みません。",
            (column,),
            (column, Column.BIRTH),
        )


def _years(column: Profile) -> list[int]:
    """The first year in each cell, or 0."""
    texts = (life_year(life_span(cell)[0]).year if _HAS_YEAR.fullmatch(cell) else "" for cell in column.cells)
    return [int(text) if text.isdigit() else 0 for text in texts]


def _are_lives(first: Profile, second: Profile) -> bool:
    ages = [end - start for start, end in zip(_years(first), _years(second), strict=True) if start and end]
    return len(ages) > 1 and _SHORT_LIFE <= median(ages) <= _LONG_LIFE


def _may_be_births(plan: Plan, column: Profile) -> bool:
    """Years that run in order are those of a prize or an office, and in a table of works they are the works'."""
    years = list(filter(None, _years(column)))
    if not years or max(years) > date.today().year - _YOUNGEST:
        return False
    if Word.BIRTH in column.head.words:
        return True
    is_in_order = len(years) > 3 and years in (sorted(years), sorted(years, reverse=True))
    is_named = _OTHER_EVENT.search(column.text) or column.head.words - {Word.UNKNOWN, Word.YEAR, Word.DATE}
    return min(years) >= _EARLIEST and not (is_named or is_in_order or plan.has_works)


def ask_about_unused_years(plan: Plan) -> None:
    if not plan.is_of_persons or plan.naming is Column.HDNG or plan.column(Column.BIRTH, Column.DATE):
        return
    dated = [each for each in plan.undecided() if each.mostly(_HAS_YEAR.fullmatch)]
    for column in dated:
        deaths = [each for each in dated if each.at == column.at + 1 and _are_lives(column, each)]
        if deaths or _may_be_births(plan, column):
            is_span = column.mostly(lambda text: life_span(text)[1])
            plan.doubt(
                f"The column “{plan.label(column)}” may hold years of birth, but its head does not say so. "
                "It is kept as it is.",
                f"「{plan.label(column)}」列は生年の可能性がありますが、見出しからは分からないため、そのまま保持します。",
                (column, *deaths),
                (column, Column.DATE if is_span else Column.BIRTH),
                *((each, Column.DEATH) for each in deaths),
            )
            return
