"""The heading, TYPE and SF that the name cells of one row give."""

import re
from typing import NamedTuple

from authority_desk.formats.outside import manual_reading, single_spaced
from authority_desk.formats.tables import sounds
from authority_desk.formats.tables.name_cells import (
    LONGEST_NAME,
    NameCell,
    may_be_several,
    name_cell,
    with_role_set_off,
)
from authority_desk.formats.tables.personal_names import divided_reading, personal_name, undivided_remark
from authority_desk.formats.tables.plan import UsualType
from authority_desk.formats.tables.profiles import is_latin, is_surname_and_given
from authority_desk.formats.tables.role_remarks import role_remark
from authority_desk.formats.tables.row_values import Leavings
from authority_desk.formats.tables.western_names import inverted, is_ordinary_phrase, may_be_read, name_order
from authority_desk.readings.known_names import bearers, is_full_name
from authority_desk.records.heading import NARROW, with_readings
from authority_desk.records.tagged import typed_heading
from authority_desk.rules.name_type import is_body, proposed_type
from authority_desk.text.kana import widen_kana
from authority_desk.text.scripts import has_japanese, has_kanji

_FITS = 0.6  # few true readings fall below this, and most readings of other names do
_NOT_PLAIN = re.compile("[\xa0\u3000\u3099-\u309c\uff00-\uffef]")
_QUALIFIERS = re.compile(r"(?<=.)(?:, -?\d| ?\(| \d+[世代]).*")
_READING_ASIDE = re.compile(r"(?<=.) ?[(\[].*?[)\]]|[※*†]\d*$|[ /](?:サマ|センセイ|チョ)$")
_SPACED_OUT = re.compile(r"\S(?: +\S){2,}")
_SPACED_PART = re.compile(r"\S(?: +\S)+")
_LEGAL_FORM = re.compile(r"(?:株式|有限|合[同資名])会社|\S{2,7}法人|\([^()]{1,2}\)")
_SURELY_PERSONAL = re.compile(r"\w{1,2} \w{1,2}(?<![会社所館局部課省庁院校学行市区町村店房堂団園])")
_LIKE_A_PERSON = re.compile(
    r"(?!The |.* (?:Books|Editors|House|Magazine|Media|News|Project|Publishing|Staff|Studios?|Team)$)"
    r"[A-ZÀ-Þ][\w.'’-]*(?: [a-z]{2,3}){0,2}(?:,? [A-ZÀ-Þ][\w.'’-]*){1,3}|[ぁ-ん]{5,9}|[ァ-ヶー]+ [ァ-ヶー・]+"
    r"|(?:[A-Z]\. ?|[ァ-ヶー=A-Z]+[・=]){1,3}[ァ-ヶー=]+"
)
_ENDS_IN_PERSON = re.compile(r".{4,} (\w{1,3} \w{1,4})")
_HAS_YEARS = re.compile(r"\d{3}")


_LEANING = {
    UsualType.PERSONS: "p",
    UsualType.MOSTLY_PERSONS: "p",
    UsualType.BODIES: "c",
    UsualType.UNKNOWN: "",
}


class Named(NamedTuple):
    """The cells that name one person or body."""

    name: str
    reading: str = ""
    given: str = ""  # if the table has the parts, `name` is the surname
    suffix: str = ""
    is_one_part: bool = False  # the row has only a surname, or only a given name
    cell: str = ""  # all of it, if the name is one of several there


class Built(NamedTuple):
    access_point: str
    reading: str
    type: str
    variants: list[str]
    years: str = ""  # as they stood in the name's cell

    def hdng(self, date: str) -> str:
        is_dated = self.type == "p" and date and not _HAS_YEARS.search(self.access_point)
        return with_readings(f"{self.access_point}, {date}" if is_dated else self.access_point, self.reading)


def plain(text: str) -> str:
    """In half-width ASCII and full-width kana."""
    return widen_kana(text).translate(NARROW).replace("\xa0", " ") if _NOT_PLAIN.search(text) else text


def _type_of(name: str, reading: str, usual: UsualType, left: Leavings, *, has_life: bool) -> str:
    if usual is UsualType.BODIES:
        return "m" if proposed_type(name, reading) == "m" else "c"
    if usual is UsualType.PERSONS and _SURELY_PERSONAL.fullmatch(name):
        return "p"
    if _SPACED_OUT.fullmatch(name):
        return proposed_type(name.replace(" ", "")) or "p"
    if proposed := proposed_type(name, reading):
        return proposed
    if has_life or "," in reading:
        return "p"
    if usual is UsualType.UNKNOWN:
        return "p" if len(name) > 2 and is_surname_and_given(name, given_bearers=3) else ""
    name = " ".join(name.split())
    is_phrase = usual is UsualType.MOSTLY_PERSONS and is_ordinary_phrase(name)
    if not (is_phrase or is_body(name)):
        is_person = usual is UsualType.PERSONS or _LIKE_A_PERSON.fullmatch(name) or is_surname_and_given(name)
        is_person = is_person or is_full_name(name)
        return "p" if is_person else ""
    if usual is UsualType.PERSONS or is_phrase:
        left.say(
            f"“{name[:40]}” may be a body, so it is left without TYPE.",
            f"「{name[:40]}」は団体かもしれないため、TYPE を空にしました。",
        )
    return ""


def _written_reading(cell: str, head: str, left: Leavings) -> str:
    """In the manual's spelling. The years and occupation that NDL adds may have kanji, and a reading may not."""
    reading = manual_reading(cell)
    if not (has_kanji(reading) and has_kanji(_READING_ASIDE.sub("", _QUALIFIERS.sub("", reading)))):
        return reading
    left.keep(head, cell)
    left.say(
        f"“{cell[:40]}” has kanji, so it is not taken as a reading. It is kept as it is.",
        f"「{cell[:40]}」は漢字を含むため、ヨミにせずそのまま保持します。",
    )
    return ""


def _check_reading(name: str, reading: str, left: Leavings) -> None:
    bare = _QUALIFIERS.sub("", name)
    fit = sounds.fit(bare, reading)
    if fit is None and ", " in bare and is_latin(bare) and not may_be_read(bare, reading):
        fit = 0.0
    if fit is None or fit == 1:
        return
    surname, _, given = bare.partition(", ")
    is_half = given and "," not in reading and 1 in (sounds.fit(surname, reading), sounds.fit(given, reading))
    if is_half or max(fit, sounds.fit(_LEGAL_FORM.sub("", bare), reading) or 0) < _FITS:
        left.say(
            f"Check the reading: “{reading[:40]}” does not seem to be that of “{bare[:40]}”.",
            f"ヨミを確認してください。「{reading[:40]}」は「{bare[:40]}」の読みと合わないようです。",
        )


def _name_part(written: str, cell: NameCell) -> str:
    """As typed, unless something was taken out of it, or it is spaced out: 山　田."""
    if _SPACED_PART.fullmatch(cell.name) and has_japanese(cell.name):
        return "".join(cell.name.split())
    return single_spaced(widen_kana(written) if cell.name == plain(written) else cell.name)


def variant(text: str, reading: str, code: str, main_reading: str = "") -> str:
    """An SF. The romaji of a person's name is inverted if it shows which word is the surname."""
    text, _, own_reading = typed_heading(text).partition("||")
    reading = own_reading or manual_reading(reading)
    if len(text) > LONGEST_NAME:
        return with_readings(text, reading)
    if code == "p" and is_latin(narrow := single_spaced(plain(text))):
        order = name_order(narrow, main_reading)
        text = inverted(narrow, surname_first=order.is_surname_first) if order and order.is_sure else narrow
    elif code == "p" and proposed_type(text) == "p":
        text, reading, _ = personal_name(plain(text), reading)
    return with_readings(text, reading)


def _variants(cell: NameCell, name: str, code: str, reading: str) -> list[str]:
    found = [variant(text, "", code, reading) for text in cell.variants]
    return [*found, former_name(cell.former_surname, name)] if cell.former_surname else found


def former_name(surname: str, name: str) -> str:
    given = _QUALIFIERS.sub("", name).partition(", ")[2]
    if " " in surname.strip() or not given or surname.endswith(given):
        return variant(surname, "", "p")
    return f"{surname}, {given}"


class NameColumn(NamedTuple):
    """What is known of all the names of a table."""

    usual: UsualType
    is_surname_first: bool  # in Latin letters too
    head: str  # of the name and of the reading: what is not understood is kept under them
    reading_head: str
    is_divided: bool = False  # most have a space or a comma, so that one without is likely a slip
    has_attached_roles: bool = False


def _from_parts(named: Named, reading: str, stated: str, *, has_life: bool) -> tuple[NameCell, str]:
    """The name and reading that a surname and a given name make, and the TYPE."""
    text = plain(named.name)
    cell = NameCell(text) if len(text) <= 4 and text.isalpha() else name_cell(text, "", usual_type="p")
    given_cell = _given_cell(cell.name, plain(named.given), reading)
    surname, given = _name_part(named.name, cell), _name_part(named.given, given_cell)
    if not reading and cell.reading and given_cell.reading:
        reading = manual_reading(f"{cell.reading}, {given_cell.reading}")
    cell.asides += given_cell.asides
    cell.variants += given_cell.variants
    cell.former_surname = cell.former_surname or given_cell.former_surname
    may_be_body = len(surname + given) > 5 and not has_life
    code = stated or (proposed_type(f"{surname} {given}") if may_be_body else "")
    if code in ("c", "m"):
        cell.name, cell.reading = f"{surname} {given}", reading.replace(",", "")
        return cell, code
    cell.name = ", ".join(filter(None, (surname, given, named.suffix)))
    cell.reading = divided_reading(surname, given, reading)
    return cell, stated or "p"


def _say_several(name: str, left: Leavings) -> None:
    left.say(
        f"“{name[:60]}” may be several names, or more than a name. It is taken as one.",
        f"「{name[:60]}」は複数の名前か、名前以外の語を含むかもしれません。1 件として取り込みます。",
    )


def _from_whole(
    named: Named, reading: str, stated: str, column: NameColumn, left: Leavings, *, has_life: bool
) -> tuple[NameCell, str]:
    written, bars, own_reading = typed_heading(named.name).partition("||")
    if bars and has_kanji(own_reading.partition(",")[0]):  # 浜‖渚 is a surname and a given name
        written, own_reading = f"{written} {own_reading}", ""
    reading, text = manual_reading(own_reading) if own_reading else reading, plain(written)
    cell = name_cell(
        with_role_set_off(text) if column.has_attached_roles and not reading else text,
        reading,
        usual_type="c" if stated in ("c", "m") else stated or _LEANING[column.usual],
    )
    if not cell.name:
        return cell, ""
    cell.reading = reading or (cell.reading and manual_reading(cell.reading))
    code = stated or _type_of(
        cell.name, cell.reading, column.usual, left, has_life=has_life or bool(cell.years)
    )
    if code != "p" or len(text) > LONGEST_NAME or (named.is_one_part and not has_kanji(text)):
        name = single_spaced(written if cell.name == text else cell.name)
        cell.name = name.replace(" ", "") if _SPACED_OUT.fullmatch(name) and has_japanese(name) else name
        last = _ENDS_IN_PERSON.fullmatch(name) if column.usual is not UsualType.BODIES else None
        if last and proposed_type(last[1]) == "p" and bearers(last[1].split()[0], "surname"):
            left.say(
                f"“{name[:60]}” is taken as one name, although it ends in a person's: “{last[1]}”.",
                f"「{name[:60]}」は個人名「{last[1]}」を含むようですが、全体を 1 つの名称として取り込みます。",
            )
        elif not code and may_be_several(name):
            _say_several(name, left)
        return cell, code
    reading = cell.reading if "(" in cell.name else _READING_ASIDE.sub("", cell.reading)
    name, cell.reading, remark = personal_name(cell.name, reading, surname_first=column.is_surname_first)
    left.remarks += filter(None, (remark or (undivided_remark(name) if column.is_divided else None),))
    if may_be_several(name):
        _say_several(name, left)
    cell.name = name
    return cell, code


def build(named: Named, stated: str, column: NameColumn, left: Leavings, *, has_life: bool) -> Built:
    """`stated` is the TYPE that the row gives, if any."""
    reading = named.reading and _written_reading(named.reading, column.reading_head, left)
    if named.given:
        cell, code = _from_parts(named, reading, stated, has_life=has_life)
    else:
        cell, code = _from_whole(named, reading, stated, column, left, has_life=has_life)
    name = cell.name
    if code in ("p", "") and not named.given:
        left.remarks += filter(None, (role_remark(name, named.cell or plain(named.name), cell.reading),))
    for aside in cell.asides:
        left.keep(f"{column.head}の付記", aside)
        left.say(
            f"“{aside[:40]}”, in brackets after “{name[:40]}”, is left out of the heading and kept beside it.",
            f"「{name[:40]}」の括弧内「{aside[:40]}」は HDNG に含めず、付記として保持します。",
        )
    if reading := cell.reading:
        _check_reading(name, reading, left)
    return Built(name, reading, code, _variants(cell, name, code, reading), cell.years)


def _given_cell(surname: str, given: str, reading: str) -> NameCell:
    """Titles are judged with the surname in front, as they are in a whole name."""
    if given.isalpha() and len(given) <= 2 and (len(given) == 1 or given[-1] not in "様氏著編訳"):
        return NameCell(given)
    cell = name_cell(given if "(" in given else f"{surname} {given}", reading, usual_type="p")
    if "(" not in given:
        cell.name = cell.name.removeprefix(f"{surname} ") if cell.name.startswith(f"{surname} ") else given
    elif is_latin(given):
        return NameCell(given)  # L. M. (Lucy Maud)
    return cell
