"""The month or day of a birth or death in a NOTE, where most dates are of publication or consultation."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from authority_desk.rules import codes
from authority_desk.rules.privacy import gazetteer
from authority_desk.rules.privacy.dates import BORN, dates_in, has_day, written_year
from authority_desk.rules.privacy.datum import Datum, end_of, label_start, preceding, title_around
from authority_desk.text.eras import western_year
from authority_desk.text.scripts import HIRAGANA, KANJI, KATAKANA

Date = re.Match[str]

_DIED = (
    "(?:(?<![水埋沈日出陥戦])[没歿](?![後年収落頭入])|戦[没歿](?![者学画])|[死逝薨卒]去|死亡(?![記届説])|永眠|他界"
    "|[病戦獄客刑急事故水溺焼爆憤情変討]死|[急長夭]逝|[入示]寂|遷化|崩御|亡くな|自[殺死決刃害](?!未遂)|殉職|[帰召]天"
    "|死[すぬん]|逝[くっ]|世を去|生涯を[閉終]|息を引き取|命を[落絶]|享年)"
)
_EVENT = re.compile(
    r"(?:[生産]ま?れ(?!故郷|変|なが)|うまれ|生ま?る|生を[受享う]|産声|呱々"
    r"|(?:生誕|誕生|出生)(?![0-9百地記祭之秘]|の地)|命日|(?P<origin>出身)"
    rf"|(?P<bare>生)(?![{KANJI}{KATAKANA}]|(?![のでと])[{HIRAGANA}])|{_DIED})"
)
_EVENT_NEXT = re.compile(
    rf"[ ()\[、,:に]{{0,4}}(?:が(?:誕生日|命日)|(?!出身){_EVENT.pattern}|[寂薨死](?:$|[。)])|(?i:born|died)\))"
)
_DIED_OR_GRADUATED = re.compile(" ?卒(?:$|[。)])")
_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|〈[^〈〉]*〉")
_SENTENCE_END = re.compile(r"[。;\n」』)]|\. ")
_DATES_A_SOURCE = re.compile(
    r"[ 、,(]{0,2}(?:の(?!生|朝|夜|[早深未夕]|午[前後]|こと|誕生)"
    r"|付|時点|現在(?!の)|[刊号版]|発[行売]|[朝夕]刊|まで|から|より|以[降来前後]"
    r"|に?(?:参照|確認|追[加記]|回答|閲覧|更新|作成|修正|訂正|取得|アクセス))"
)
# Between a date and a word of birth or death, what shows that the date belongs to something else.
_OTHER_EVENT = re.compile(
    "[0-9]{4}|[0-9元一二三四五六七八九十][年月]|[翌同]年|のち|その後|卒業|中退|修了|入[学社会所局省門団]|[就着赴退辞]任|退[官職社]"
    "|開催|受[賞章]|結婚|刊行|発[行表足]|創[刊立設]|設立|結成|デビュー|上京|渡[米欧仏英]|留学|当選|掲載|連載|回答|確認|調査"
    "|問い?合|著者|奥付|によ[れる][ばと]|[新朝夕][聞刊]|記事|[をが][^、]{1,12}し[、,]|[「『]"
)
_ANOTHERS = re.compile(
    "(?:(?:[父母妻夫兄姉弟妹娘師]|息子|[長次二三四][男女]|第.子)[^、,にでの]{0,6}(?<!として)[がの]?|が)[、 ]?$"
)
_PLACE_END = re.compile(rf"(?:[都道府県市区町村郡国州省島にで、, {KATAKANA}]|にて|江戸)$")
_PLACE_ONLY = re.compile(f"[ 、,/・]*[{KANJI}{KATAKANA}{HIRAGANA}・ ]{{2,24}}")
_LABEL_END = (
    r"[ :,=(|\t】\]〕>]{0,4}"
    r"(?:(?:について)?(?:[^ 、。]{1,6}[にで])?は[、 ]?)?「?(?:西暦|\+)?(?:[0-9]{4}年? ?[-~] ?)?$"
)
_LABEL = re.compile(
    r"[【\[〔<]?(?:生没年(?:月日)?|[生没歿]年(?:月日?)?|誕生[日月]|[生出][誕生](?:年月)?日|生日|命日|忌日|[没歿]日"
    r"|(?:死[亡去没]|逝去)(?:年月)?日|バースデ[ーイ]|(?:生まれ|亡くなっ|没し|死去し)たの|生まれ(?=は)|[生卒逝]于"
    r"|(?<![A-Za-z.])(?:(?i:birth ?date|birthday|date of (?:birth|death)|d\.?o\.?b\.?|geb\.|gest\.)(?: is| am)?"
    r"|(?i:born|died|passed away|geboren|gestorben|née?|morte?|décédée?)"
    r"(?: (?:in|at|near|à|to) [^0-9;().]{1,40}?)?(?: on| am| le| in)?(?: the)?|(?i:birth|death)(?=:)"
    rf"|[bd]\.(?: [A-Z][^0-9;().]{{1,30}},)?)|†){_LABEL_END}"
)
# These end a statement as often as they start one: 東京生まれ 1975年3月卒業.
_WEAK_LABEL = re.compile(
    rf"[【\[〔<]?(?:生誕|誕生|出生|生ま?れ|(?<![{KANJI}])生|死没|{_DIED}|\*)、?{_LABEL_END}"
)
_CLOSES = re.compile(
    r" ?(?:$|[。;)(/」\x1a]|\.(?![0-9])|[-~])|[ 、,]{1,2}[^ 、,。]{0,12}[都道府県市区町村](?:$|[ 。、,)])"
)
_YEAR = re.compile("[0-9]{4}|[0-9元一二三四五六七八九十〇]年")
_NOTE_MARKS = r"(?:\[[^\[\]]{1,6}\]|[?頃]){0,3}"
_OTHER_CALENDAR = re.compile(rf"{_NOTE_MARKS} ?[(〈](?:[{KANJI}{KATAKANA}]{{1,6}}暦[ :]?)?")
# The end of a bracket, or the year again in an era, may come first; and a place, before a spaced hyphen.
_UNTIL = re.compile(
    rf"(?:[)〉]|\([^()]{{3,6}}\))?{_NOTE_MARKS}(?: ?[-~] ?|[ 、,]{{1,2}}[^0-9()。-]{{1,20}} - )"
)
_OPEN_END = re.compile(r"\)|$|[。、,]|没年|不[詳明]|\?")
_LAST_YEAR = re.compile(r"[0-9]{3,4}(?![0-9])")
_FIRST_YEAR = re.compile(
    r"(?:([0-9]{3,4}|(?:明治|大正|昭和|平成) ?[0-9元]{1,2})年?(?:\([^()]{1,10}\))?年?[?頃]?|生年不[詳明]|\?)"
    r" ?[-~] ?(?:[0-9]{3,4}\()?$"
)
_READING_BEFORE = re.compile(rf"\([{HIRAGANA}{KATAKANA} ・]{{3,}}[、,] ?$")
_IN_OFFICE = re.compile(
    "在[任職位籍]|任期|勤務|期間|会期|刊|連載|放送|活動|教[授諭]|講師|[委議]員|所属|[会学社所館市町村校部院]長|理事|大臣|知事|[巻号]"
)
_CITED = re.compile(r" ?(?:\([^()]*[0-9][^()]*\)|の(?:著者|作者|奥付)|を|所収|によ[るり])")
_SHORTEST_LIFE = 15
_LONGEST_STATEMENT = 100
_FIRST_YEAR_OF_GRADUATING = 1875  # before it, 卒 can only mean died
_FIRST_YEAR_OF_CONSULTING = 1985  # a bare later date in brackets is taken for the day of a look-up


class Life(NamedTuple):
    """The years that the record itself gives."""

    born: int | None = None
    died: int | None = None


def _year(date: Date) -> int | None:
    year = western_year(re.split(r"[(〈〔\[]", written_year(date))[0])
    return year.year if year else None


def _is_same_day(text: str, date: Date, other: Date) -> bool:
    """1867年2月9日(慶応3年1月5日)."""
    if not _OTHER_CALENDAR.fullmatch(text, date.end(), other.start()):
        return False
    year, other_year = _year(date), _year(other)
    return year is None or other_year is None or abs(year - other_year) <= 1


def _statements(text: str) -> Iterator[list[Date]]:
    """The dates, with those that belong together in one list: a day in two calendars, the ends of a range."""
    together: list[Date] = []
    for date in dates_in(text):
        belongs = 0 < len(together) < 4 and (
            _is_same_day(text, together[-1], date) or _UNTIL.fullmatch(text, together[-1].end(), date.start())
        )
        if together and not belongs:
            yield together
            together = []
        together.append(date)
    if together:
        yield together


def _ends_in_place(words: str) -> bool:
    words = gazetteer.folded(words)
    stems = (words[-length:] for length in (2, 3, 4))
    return _PLACE_END.search(words) is not None or any(
        gazetteer.is_municipality_stem(stem) or any(name[:-1] == stem for name in gazetteer.prefectures())
        for stem in stems
    )


def _event_follows(text: str, date: Date, end: int) -> bool:
    """Whether the sentence goes on to a birth or a death, with nothing between that could own the date."""
    if _EVENT_NEXT.match(text, end):
        return True
    if _DIED_OR_GRADUATED.match(text, end):
        return 0 < (_year(date) or 0) < _FIRST_YEAR_OF_GRADUATING
    may_be_a_word = not written_year(date) and "日" not in date[0]  # 三月書房, 1/2
    if may_be_a_word or _DATES_A_SOURCE.match(text, end):
        return False
    if text.startswith(")", end) and text.endswith(("年(", "日("), 0, date.start()):
        end += 1
    sentence = _SENTENCE_END.split(_ASIDE.sub("", text[end : end + _LONGEST_STATEMENT]), 1)[0]
    for event in _EVENT.finditer(sentence):
        between = sentence[: event.start()]
        if _OTHER_EVENT.search(between) or _ANOTHERS.search(between):
            return False
        if event["origin"]:
            if has_day(date) and _PLACE_ONLY.fullmatch(between) and _ends_in_place(between):
                return True
        elif not (event["bare"] and between) or _ends_in_place(between):
            return True
    return False


def _label_start(text: str, date: Date, end: int) -> int | None:
    start = date.start()
    if _DATES_A_SOURCE.match(text, end):
        return None
    if label := _LABEL.search(text, max(0, start - 60), start):
        return label.start()
    weak = label_start(_WEAK_LABEL, text, start)
    if weak == start or not (_CLOSES.match(text, end) or re.search("[:=】〕>\\]]", text[weak:start])):
        return None
    year = _year(date)
    looked_up = text[start - 1] == "(" and (year or 0) >= _FIRST_YEAR_OF_CONSULTING
    has_its_year = _YEAR.search(re.split("[。、, ]", preceding(text, weak, 20))[-1])
    return None if year and (looked_up or has_its_year) else weak


def _range_of_years(text: str, dates: list[Date], end: int) -> Life | None:
    """The range that the dates are the ends of, or one end of."""
    year = _year(dates[0])
    if year is None:
        return None
    if any(_UNTIL.fullmatch(text, one.end(), other.start()) for one, other in pairwise(dates)):
        return Life(year, next(filter(None, map(_year, reversed(dates)))))
    if opening := _FIRST_YEAR.search(preceding(text, dates[0].start(), 40)):
        first = western_year(opening[1] or "")
        return Life(first.year if first else None, year)
    if until := _UNTIL.match(text, end):
        if closing := _LAST_YEAR.match(text, until.end()):
            return Life(year, int(closing[0]))
        if _OPEN_END.match(text, until.end()):
            return Life(year)
    return None


def _spans_a_life(text: str, dates: list[Date], end: int, life: Life) -> bool:
    """Dates round a hyphen, with no word to say that they are a term of office or the run of a serial."""
    years = _range_of_years(text, dates, end)
    if years is None:
        return False
    before, (first, last) = preceding(text, dates[0].start(), 40), years
    if life.born and first:
        return abs(first - life.born) <= 1
    if first and last and last - first < _SHORTEST_LIFE:
        return False
    if _READING_BEFORE.search(before):  # 浜 渚(はま なぎさ、1950年4月 - )
        return True
    around = re.split("[。、;]", before)[-1][-14:] + re.split("[。、;]|\\)[ は]", text[end : end + 14])[0]
    return any(map(has_day, dates)) and not _IN_OFFICE.search(around)


def _is_in_a_life_year(text: str, date: Date, end: int, life: Life) -> bool:
    """Nobody publishes in the year of their birth. In the year of their death, the date must stand alone."""
    year = _year(date)
    if year is None or year not in life or _DATES_A_SOURCE.match(text, end):
        return False
    stands_alone = preceding(text, date.start(), 2).strip()[-1:] in "。" and _CLOSES.match(text, end)
    return bool(stands_alone) or (year == life.born and has_day(date))


def _is_in_a_title(text: str, date: Date) -> bool:
    """『7月4日に生まれて』 is a title. 「1950年4月1日生まれ」, with no imprint after it, quotes a source."""
    title = title_around(text, date.start())
    if title is None:
        return False
    is_introduced = text.endswith(("に", "は", "に、", ":", ": "), 0, title[0])
    is_cited = (
        text[title[0]] == "『" or _CITED.match(text[title[1] : title[1] + 60]) or not written_year(date)
    )
    return bool(is_cited) and not is_introduced


def _years_only(written: str, dates: list[Date], end: int) -> str:
    pieces: list[str] = []
    for date, following in zip(dates, (*(later.start() for later in dates[1:]), end), strict=True):
        at = date.start() + date[0].find(year := written_year(date))
        pieces += (written[at : at + len(year)], written[date.end() : following])
    return re.sub(r"[(（〈](?:[^()（）]{1,6}暦[ :：]?)?[)）〉]", "", "".join(pieces))


def find_birthdays(text: str, written: str, life: Life) -> Iterator[Datum]:
    """The year is kept, as it was written."""
    for dates in _statements(text):
        first, span = dates[0], (dates[0].start(), dates[-1].end())
        in_brackets = len(dates) > 1 and _is_same_day(text, dates[-2], dates[-1])
        end = span[1] + (in_brackets and text.startswith((")", "〉"), span[1]))
        label = _label_start(text, first, end)
        is_private = (
            label is not None
            or _event_follows(text, first, end)
            or _spans_a_life(text, dates, end, life)
            or _is_in_a_life_year(text, first, end, life)
        )
        if not is_private or _is_in_a_title(text, first):
            continue
        cut, keep = (span[0], end), ""
        if any(map(written_year, dates)):
            keep = _years_only(written, dates, end)
        elif label is not None and not text.startswith("生ま", label):
            cut = (label, end_of(BORN, text, end))
        elif not _YEAR.search(preceding(text, span[0], 12)):
            cut = (span[0], end_of(BORN, text, end))
        yield Datum(codes.PRIVACY_DATE_IN_NOTE, span, cut, keep)
