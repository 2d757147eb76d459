"""Which finders to run on which kind of field.

The finders' patterns take long to compile, so each is imported when a text first passes its cheap test.
"""

import re
from functools import lru_cache

from authority_desk.records.record import Extra
from authority_desk.rules import codes
from authority_desk.rules.privacy.datum import BLANK, Datum, blanked, plain
from authority_desk.text.patterns import deferred

# Cheap tests on the text as typed. Each passes everything that its finder could mark.
_D = r"[\d〇○零一二三四五六七八九]"
_MAY_HAVE_MAIL = deferred(r"[@＠★☆●]|[\[({<（［](?i:at|ａｔ|あっと|アット)")
_MAY_HAVE_PHONE = deferred(rf"{_D}(?!{_D}{{3}}\.{_D}{{2}}\))(?:\D{{0,3}}{_D}){{5}}")  # not (1986.10)
_MAY_HAVE_DATE = deferred(rf"月|{_D}[^\w,)]{{1,2}}{_D}|\d{{8}}|[A-Za-z]\.?,? \d|\d,? [A-Z]")
_MAY_HAVE_ADDRESS = deferred(
    r"[市区區町村郡〒〠丁番字]|\d ?[^\w\s,.()] ?\d|\d[ーのノ]\d|[住宅]|\d\w?,? [A-Zrabq]|[a-z.] \d|\d{7}"
)
_MAY_TELL_A_LIFE = deferred(
    r"[生没歿誕死逝命忌亡卒眠界寂薨崩殺†*]|(?i:born|died|birth|death|dob|geb|gest)|\b[bdD]\.|(?:日"
    rf"|\D{_D}{{1,3}}) ?[-~]"
)
_MAY_HAVE_SCHOOL = deferred("[卒退]|出身|[入在]学|修了|学歴|母校|chool")
_MAY_HAVE_ANY = deferred(
    r"[@＠★☆●月市区區町村郡〒〠丁番字住宅卒退身歴校了専部科園A-Za-zＡ-Ｚａ-ｚ]|中学|"
    rf"{_D}(?:{_D}{{4}}|[^\d〇○零一二三四五六七八九]{{1,3}}{_D})"
)
_MAY_HAVE_HOUSE_NUMBER = deferred(r"〒|丁目|番地|[市区町村][^|]*\d[-－]\d(?!\d{3})")
_YEARS = deferred(r"(?:^|(?<=, )|(?<=\())\d{3,4}-(?:\d{3,4})?(?=$|[|)])")
_MORE_THAN_YEARS = deferred(rf"[\d月@]|{_D}\W?{_D}\W?{_D}")

_DATE_COLUMN = deferred(
    "^DATE$|生年|没年|誕生|命日|(?i:(?:birth|death).?da|date.?of.?[bd]|^(?:born|died|dob)$)"
)
_PLACE_COLUMN = deferred("(?i)^PLACE$|出生地|出身地|住所|address")
_PHONE_COLUMN = deferred("(?i)電話|携帯|^tel|phone|fax")
_NUMBERS_ONLY = deferred("(?i)(?:ID|DT|(?<!郵便)番号|コード|ISBN|ISNI)$")
# MARC fields that hold words, and in them the indicators, subfield codes, pointers and control subfields.
_MARC_TEXT = deferred("[1-9][0-9]{2}")
_MARC_MARKUP = deferred(r"^..|\$[0-9uw][^$]*|\$.|\{[^{}]*\}")


def _contacts(text: str, *, is_phone: bool = False) -> tuple[list[Datum], str]:
    """Mail addresses and telephone numbers, and the plain text with them and all identifiers blanked."""
    if not (_MAY_HAVE_MAIL.search(text) or _MAY_HAVE_PHONE.search(text)):
        return [], text
    from authority_desk.rules.privacy.contacts import find_mail, find_phones, without_identifiers

    mail = list(find_mail(text))
    text = without_identifiers(blanked(text, mail))
    phones = list(find_phones(text, labelled=is_phone))
    return mail + phones, blanked(text, phones)


def _addresses(text: str) -> list[Datum]:
    from authority_desk.rules.privacy.addresses import find_addresses

    return list(find_addresses(text))


def in_note(note: str, *, is_phone: bool = False) -> list[Datum]:
    if not _MAY_HAVE_ANY.search(note):
        return []
    found, text = _contacts(plain(note), is_phone=is_phone)
    if _MAY_HAVE_ADDRESS.search(text):
        found += _addresses(text)
    if _MAY_TELL_A_LIFE.search(text) and _MAY_HAVE_DATE.search(text):
        from authority_desk.rules.privacy.birthdays import find_birthdays

        found += find_birthdays(text, note)
    if _MAY_HAVE_SCHOOL.search(text):
        from authority_desk.rules.privacy.schooling import find_schooling

        found += find_schooling(text)
    return found


@lru_cache(maxsize=1 << 14)
def in_place(place: str) -> tuple[Datum, ...]:
    from authority_desk.rules.privacy.places import find_in_place

    found, text = _contacts(plain(place))
    return (*found, *find_in_place(text.rstrip(f"{BLANK} ,、")))


def in_date(date: str, *, of_heading: bool = False) -> list[Datum]:
    text = plain(date)
    if not _MORE_THAN_YEARS.search(_YEARS.sub("", text)):
        return []
    from authority_desk.rules.privacy.birthdays import find_dates

    found, text = _contacts(text)
    return [*found, *find_dates(text, in_heading=of_heading)]


def in_heading(text: str) -> list[Datum]:
    found = in_date(text, of_heading=True)
    if not found and _MAY_HAVE_HOUSE_NUMBER.search(text):
        found += (
            datum for datum in _addresses(plain(text)) if any(map(str.isdecimal, text[slice(*datum.span)]))
        )
    return found


def _in_marc(extra: Extra) -> list[Datum]:
    if not _MARC_TEXT.match(extra.tag):
        return []
    text = _MARC_MARKUP.sub(lambda found: " " * len(found[0]), extra.value)
    found = in_note(text)
    if not found and extra.tag.startswith("371") and (street := re.search(r"\$a([^$]+)", extra.value)):
        return [Datum(codes.PRIVACY_ADDRESS, street.span(1), street.span(1))]
    return found


def in_extra(extra: Extra) -> list[Datum]:
    if extra.format == "marc":
        return _in_marc(extra)
    if _DATE_COLUMN.search(extra.tag):
        return in_date(extra.value)
    if _PLACE_COLUMN.search(extra.tag):
        return in_note(extra.value) or list(in_place(extra.value))
    is_phone = _PHONE_COLUMN.search(extra.tag) is not None
    return [] if _NUMBERS_ONLY.search(extra.tag) and not is_phone else in_note(extra.value, is_phone=is_phone)
