"""Private data in the fields that an import kept. In a table it may be spread over columns, of which none says
anything alone (4, 1, 本郷), so a cell is read with its head and its neighbours."""

import unicodedata
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import lru_cache

from authority_desk.records.record import Extra
from authority_desk.rules import codes
from authority_desk.rules.finding import Rule
from authority_desk.rules.privacy import gazetteer, scanning
from authority_desk.rules.privacy.datum import Datum, plain
from authority_desk.text.numerals import KANJI_NUMERALS, to_int
from authority_desk.text.patterns import deferred


class _Holds(Enum):
    """What a head says of its column."""

    LIFE_MONTH_OR_DAY = auto()
    LIFE_DATE = auto()
    MONTH = auto()  # of what, only the column before it can say
    DAY = auto()
    OTHER_YEAR = auto()
    MAIL = auto()
    PHONE = auto()
    POSTAL_CODE = auto()
    BELOW_MUNICIPALITY = auto()
    ADDRESS = auto()
    PLACE = auto()
    NUMBER = auto()
    TEXT = auto()


_LIFE = (
    "(?:生没?年?(?:月日)?|[没歿]年?(?:月日)?|誕生日?|出生|死亡|命日"
    "|birth(?:day|date)?|death(?:date)?|born|died|do[bd]|[bd])"
)
_PART = "(?:月日?|日|month|mon|day|mm?|dd?|monthday|mmdd)"
# The first that fits decides. A head is in lower case here, without its punctuation or a closing number.
_HEADS = {
    _Holds.LIFE_DATE: deferred("^date$|(?:生|没|歿|死亡)年(?:月日?)?(?:西暦|和暦)?$"),
    _Holds.LIFE_MONTH_OR_DAY: deferred(
        f"^{_LIFE}の?{_PART}$|^{_PART}(?:of)?{_LIFE}$|生まれた?[月日]|誕生[月日]$|命日|忌日"
    ),
    _Holds.MONTH: deferred("^(?:月日?|month|mm)$"),
    _Holds.DAY: deferred("^(?:日|day|dd)$"),
    _Holds.MAIL: deferred("mail|メール|メアド"),
    _Holds.PHONE: deferred("電話|携帯|局番|ファ[ッ]?クス|^tel(?!e[^p])|tel$|phone|fax|mobile|areacode"),
    _Holds.POSTAL_CODE: deferred("郵便番号|^郵便$|〒|^zip|zip(?:code)?$|post(?:al)?code|^postal$|^plz$"),
    _Holds.BELOW_MUNICIPALITY: deferred(
        "町域|(?<![区市])町名|町字|町丁|大字|小字|丁目|番地|地番|街区|住居番号|建物|方書|マンション|アパート|ビル名|部屋番号|号室"
        "|street|building|apartment|^apt|house(?:no|number)|room(?:no|number)"
    ),
    _Holds.ADDRESS: deferred("住所|居所|現住|居住地|自宅|本籍|送付先|(?<!ip)(?<!web)(?<!url)addr"),
    _Holds.PLACE: deferred("^place$|出生地|出身地|birthplace|placeofbirth|市区?町村|市区郡|^city$"),
    _Holds.NUMBER: deferred("(?:id|dt|番号|記号|コード|isbn|issn|isni|doi|viaf|code|no|number)$"),
    _Holds.OTHER_YEAR: deferred("[^学周](?:年度?|year)$|^year."),
}
_TELLS_A_LIFE = deferred("生年|[没歿]年|誕生|(?:birth|death)da|dateof[bd]|^(?:born|died|dob)$")
_PUNCTUATION = deferred(r"[^\w〒]|[_\d]")
_NO_HEAD = deferred(r"(?:#|列|column ?|unnamed: ?)?\d*")
_FIGURE = deferred(f"[0-9{KANJI_NUMERALS}]")
_SMALL_DATE = deferred(
    rf"[0-9{KANJI_NUMERALS}]{{1,3}}(?:\.0| ?[月日])?|[0-9]{{1,2}} ?[月/.-] ?[0-9]{{1,2}}日?|[01][0-9][0-3][0-9]"
    r"|(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[A-Za-z]{0,6}\.?"
)
_DAY_NUMBER = deferred(r"[0-9]{5,6}(?:\.0)?")  # a spreadsheet's count of days, or YYMMDD
_POSTAL_CODE = deferred("〒?[0-9]{3}-?[0-9]{4}")
_HOUSE_NUMBER = deferred(
    rf"[0-9{KANJI_NUMERALS}]{{1,4}}(?:(?:-|の|丁目|番地?|号)[0-9{KANJI_NUMERALS}]{{0,4}}){{0,4}}"
)
_BUILDING = deferred(r".{0,30}(?:[^\x00-\x7f] ?[0-9]{3,4}|号室|[0-9][階F])")
_SPLIT_PHONE = deferred(r"(?=.{12,13}$)0[1-9][0-9]{0,3} [0-9]{1,4} [0-9]{4}")
_HALF_A_MAIL_ADDRESS = deferred(r"@?[A-Za-z][A-Za-z0-9._+-]{3,}@?")
_NO_VALUE = ("", "-", "?", "なし", "無し", "不明", "不詳", "非公開", "n/a", "none", "unknown")
_FREE_TEXT = ("text", "table")
_LONGEST_PART = 80


@lru_cache(maxsize=1024)
def _read_head(head: str) -> _Holds | None:
    """None for a column without a head, which goes on from the one before."""
    head = unicodedata.normalize("NFKC", head[:_LONGEST_PART]).lower()
    if _NO_HEAD.fullmatch(head):
        return None
    words = _PUNCTUATION.sub("", head)
    holds = next((holds for holds, pattern in _HEADS.items() if pattern.search(words)), _Holds.TEXT)
    is_vague = holds in (_Holds.TEXT, _Holds.OTHER_YEAR)
    return _Holds.LIFE_DATE if (is_vague and _TELLS_A_LIFE.search(words)) or words == "birthyear" else holds


def _columns(extras: Sequence[Extra]) -> Iterator[_Holds]:
    """A bare 月 or 日 is of a birth or death, whose year the import took, unless it follows another year."""
    last = _Holds.TEXT
    awaited: list[_Holds] = []
    for extra in extras:
        holds = _read_head(extra.tag) if extra.format != "marc" else _Holds.TEXT
        if holds is None:
            holds = last if last in (_Holds.PHONE, _Holds.ADDRESS, _Holds.POSTAL_CODE) else _Holds.TEXT
        elif last is _Holds.BELOW_MUNICIPALITY and extra.tag in ("番", "号", "棟", "階", "室"):
            holds = last
        if holds in awaited:
            awaited, holds = awaited[awaited.index(holds) + 1 :], _Holds.NUMBER
        else:
            awaited = [_Holds.MONTH, _Holds.DAY] if holds is _Holds.OTHER_YEAR else []
        yield (last := holds)


def _parts_by_content(cells: list[str]) -> dict[int, Rule]:
    """Neighbouring cells that make up an address or a telephone number, whatever their heads."""
    parts: dict[int, Rule] = {}
    for at, cell in enumerate(cells):
        following = cells[at + 1] if at + 1 < len(cells) else ""
        if cell.startswith("0") and _SPLIT_PHONE.fullmatch(" ".join(cells[at : at + 3])):
            parts |= dict.fromkeys(range(at, at + 3), codes.PRIVACY_PHONE)
        elif _POSTAL_CODE.fullmatch(cell) and gazetteer.starts_with_place(gazetteer.folded(following)):
            if (
                "-" in cell
                or _address_length(cells[at + 1 : at + 7])
                or _address_length(cells[at + 2 : at + 8])
            ):
                parts[at] = codes.PRIVACY_ADDRESS
        elif cell.endswith(("市", "区", "町", "村")):
            parts |= dict.fromkeys(
                range(at + 1, at + _address_length(cells[at : at + 6])), codes.PRIVACY_ADDRESS
            )
    return parts


def _address_length(cells: list[str]) -> int:
    """How many of the cells are a municipality, one of its districts, and then numbers and a building."""
    if len(cells) < 2:
        return 0
    above, below = map(gazetteer.folded, cells[:2])
    names = (above[start:end] for start, end in gazetteer.municipalities_in(above))
    below = below.removeprefix("大字")
    end = max((gazetteer.district_end(name, below, 0) for name in names), default=0)
    if not end or not (end == len(below) or _HOUSE_NUMBER.match(below[end:].lstrip())):
        return 0
    length = 2
    while length < len(cells) and (
        _HOUSE_NUMBER.fullmatch(cells[length]) or _BUILDING.fullmatch(cells[length])
    ):
        length += 1
    # 町田市 and 本町 may be a place and a name. Only a house number makes them an address.
    return length if length > 2 or end < len(below) else 0


def _is_region(cell: str) -> bool:
    """A prefecture, county, municipality or ward, or a foreign town: what may be recorded."""
    folded = gazetteer.folded(cell)
    return cell.isascii() or folded.endswith(("郡", "区")) or gazetteer.starts_with_place(folded)


def _rule_by_head(holds: _Holds, cell: str, around: Sequence[_Holds]) -> Rule | None:
    """The rule that a whole cell breaks by standing under its head. `around` is the columns on both sides."""
    if cell.lower() in _NO_VALUE:
        return None
    has_figure = _FIGURE.search(cell) is not None
    match holds:
        case _Holds.LIFE_MONTH_OR_DAY | _Holds.MONTH | _Holds.DAY if _SMALL_DATE.fullmatch(cell):
            number = to_int(cell)
            is_possible = number is None or 0 < number <= 31 or len(cell) == 4
            return codes.PRIVACY_DATE_IN_COLUMN if is_possible else None
        case _Holds.LIFE_MONTH_OR_DAY | _Holds.LIFE_DATE if _DAY_NUMBER.fullmatch(cell):
            return codes.PRIVACY_DATE_IN_COLUMN
        case _Holds.PHONE if has_figure and not any(map(str.isalpha, _FIGURE.sub("", cell))):
            return codes.PRIVACY_PHONE
        case _Holds.MAIL if holds in around and _HALF_A_MAIL_ADDRESS.fullmatch(cell):
            return codes.PRIVACY_CONTACT
        case _Holds.POSTAL_CODE if has_figure:
            return codes.PRIVACY_ADDRESS
        case _Holds.BELOW_MUNICIPALITY:
            return codes.PRIVACY_ADDRESS
        case _Holds.ADDRESS if "@" not in cell and "://" not in cell:
            goes_on = around[0] in (_Holds.ADDRESS, _Holds.PLACE)
            is_private = any(map(str.isdecimal, cell)) or (goes_on and not _is_region(cell))
            return codes.PRIVACY_ADDRESS if is_private else None
    return None


def _in_value(holds: _Holds, value: str) -> list[Datum]:
    match holds:
        case _Holds.LIFE_DATE | _Holds.LIFE_MONTH_OR_DAY:
            return scanning.in_date(value)
        case _Holds.ADDRESS:
            return scanning.in_note(value) or list(scanning.in_place(value))
        case _Holds.PLACE:
            return list(scanning.in_place(value)) or scanning.in_note(value)
        case _Holds.NUMBER:
            return []
    return scanning.in_note(value, is_phone=holds is _Holds.PHONE)


def in_extras(extras: Sequence[Extra]) -> Iterator[list[Datum]]:
    """What is private in each, in order."""
    cells = [plain(extra.value[:_LONGEST_PART]).strip() if extra.format != "marc" else "" for extra in extras]
    parts = _parts_by_content(cells)
    columns = [_Holds.TEXT, *_columns(extras), _Holds.TEXT]
    for at, extra in enumerate(extras):
        before, holds, after = columns[at : at + 3]
        whole = (0, len(extra.value))
        if extra.format == "marc":
            found = scanning.in_marc(extra)
        elif rule := _rule_by_head(holds, cells[at], (before, after)) or parts.get(at):
            found = [Datum(rule, whole, whole)]
        else:
            found = _in_value(holds, extra.value)
        # Cutting into a MARC field or a JSON value could break it, so it goes whole.
        yield found if extra.format in _FREE_TEXT else [d._replace(cut=whole, keep="") for d in found]
