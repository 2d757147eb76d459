"""A record's names reduced to what is compared. This runs for every record of an import."""

from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from authority_desk.matching.corporate import split_legal_form, split_meeting_number, without_family_word
from authority_desk.matching.lifetime import lifetime
from authority_desk.matching.spelling import LOOK_ALIKE, loose_sound, skeleton
from authority_desk.records.heading import Heading, parse_heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Record
from authority_desk.text.folding import search_key
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import KANJI


class Script(Enum):
    KANJI = "kanji"
    MIXED = "kanji with kana or letters"
    KANA = "kana"
    LETTERS = "Latin or another alphabet"


PHONETIC = (Script.KANA, Script.LETTERS)


class NameForm(NamedTuple):
    heading: Heading
    name: str  # without 世系, legal form, creator or qualifiers
    reading: str  # without years; a name in kana or letters stands for its own reading
    written: str  # the search key of `name`
    shape: str  # `written` with look-alike characters folded
    script: Script
    sounds: tuple[str, ...]
    initial: str  # a Western name's surname and first initial, loosely


_ALL_KANJI = deferred(f"[{KANJI}]+")
_KANA = deferred("[ァ-ヺ]")
_KATAKANA_NAME = deferred("[ァ-ヺー・=＝]+,")
_SPOKEN = deferred(r"[^,，、(（\d]*(?:[,，、][^,，、(（\d]*)?")
_SPOKEN_GENERATION = deferred(r" \S*(?:ダイメ?|セイ)$")
_BRACKETS = deferred(r"(?<=.)\s*[(（][^()（）]*[)）]")
_MARKER = "本名|旧姓|旧名|別名|別号|筆名|芸名|雅号|改名後|ペンネーム|[Pp]seud(?:onym|\\.)|[Rr]eal name"
_MENTION = deferred(
    rf"({_MARKER})(?:\s*[:：=]\s*|\s*は[、,]?\s*|\s+|(?=[「『]))[「『]?([^;；。()（）「」『』|<]{{1,40}})"
)
_MENTION_END = deferred(r"[,，]?\s*\d.*|(?:による|より|である|とも|として).*")
_MENTION_BREAK = deferred("[、/／]")


def spoken_part(reading: str, heading: Heading) -> str:
    """Other agencies put years, 世系 and qualifiers in a reading too."""
    if not heading.personal:
        return _BRACKETS.sub("", reading.rpartition(" -- ")[2])
    found = _SPOKEN.match(reading)
    spoken = (found[0].rstrip(",，、 -") if found else "") or reading
    return _SPOKEN_GENERATION.sub("", spoken) if heading.spans(Role.GENERATION) else spoken


def _bare(text: str, kind: Kind) -> str:
    if kind is Kind.FAMILY:
        return without_family_word(text)
    if kind is Kind.CONFERENCE:
        text = split_meeting_number(text)[0] or text
    return split_legal_form(text)[0] or text


def _script(written: str) -> Script:
    if written.isascii():
        return Script.LETTERS
    if found := _ALL_KANJI.search(written):
        return Script.KANJI if found[0] == written else Script.MIXED
    return Script.KANA if _KANA.search(written) else Script.LETTERS


def personal_parts(form: NameForm) -> tuple[str, str]:
    """Surname and given names. `Mark Twain` is taken to be in direct order; 夏目漱石 has no parts."""
    surname, given = form.heading.part(Role.SURNAME), form.heading.part(Role.GIVEN)
    if given or not form.heading.personal:
        return surname, given
    if form.script is Script.LETTERS:
        given, _, surname = form.name.rpartition(" ")
    elif "・" in form.name:
        given, _, surname = form.name.rpartition("・")
    else:
        surname, _, given = form.name.replace("　", " ").partition(" ")
    return surname, given


@lru_cache(maxsize=1 << 11)
def name_form(text: str, kind: Kind) -> NameForm:
    heading = parse_heading(text, kind)
    name = heading.name
    reading = heading.reading and spoken_part(heading.reading, heading)
    if heading.personal and (generation := heading.spans(Role.GENERATION)):
        name = name[: generation[0][0]].rstrip()
    if kind is Kind.TITLE:
        if creator := heading.spans(Role.CREATOR):
            name = name[creator[0][1] :].strip().removeprefix("--").strip() or name
    elif kind is not Kind.PERSON:
        name, reading = _bare(name, kind), _bare(reading, kind)
    written = search_key(name) or name.strip()
    script = _script(written)
    spoken = [reading] if reading else []
    if heading.spans(Role.OTHER_READING):
        spoken += (spoken_part(other, heading) for other in heading.other_readings)
    form = NameForm(heading, name, reading, written, written.translate(LOOK_ALIKE), script, (), "")
    initial = ""
    if script in PHONETIC:
        spoken.append(name)
        surname, given = personal_parts(form)
        if given:
            if not heading.spans(Role.GIVEN):
                spoken.append(f"{surname} {given}")
            if script is Script.LETTERS or "・" in name or _KATAKANA_NAME.match(name):
                initial = f"{skeleton(surname)} {search_key(given)[:1]}"
        reading = reading or name
    sounds = tuple(dict.fromkeys(filter(None, map(loose_sound, spoken))))
    return NameForm(heading, name, reading, written, form.shape, script, sounds, initial)


def name_forms(record: Record) -> list[NameForm]:
    """The HDNG, then each SF but those that only spell out its reading, as any homophone's might."""
    kind = record.kind
    preferred = name_form(record.hdng, kind)
    forms = [preferred]
    for text in record.see_from:
        form = name_form(text.removeprefix("*"), kind)
        if (
            preferred.script in PHONETIC
            or form.script not in PHONETIC
            or set(form.sounds).isdisjoint(preferred.sounds)
        ):
            forms.append(form)
    return forms


def surname_and_years(record: Record, preferred: NameForm) -> str:
    """Equal for 森, 鴎外 and 森, 林太郎. Empty unless a person's birth and death are both known."""
    start, end, _ = lifetime(record, preferred.heading)
    if start and end and preferred.heading.spans(Role.GIVEN):
        return f"{search_key(preferred.heading.part(Role.SURNAME))} {start} {end}"
    return ""


def other_identities(record: Record) -> list[NameForm]:
    """Names that the record gives as another identity: in a SAF without an ID, or a NOTE like 旧姓:福地."""
    names = [see_also.heading for see_also in record.see_also if not see_also.id]
    for note in record.notes:
        if _MENTION.search(note):
            for marker, text in _MENTION.findall(note):
                for name in _MENTION_BREAK.split(_MENTION_END.sub("", text)):
                    names.append(name.strip(" ."))
                    if marker == "旧姓" and (given := record.heading.part(Role.GIVEN)) and given not in name:
                        names[-1] += f", {given}"
    return [name_form(name, record.kind) for name in names if name]
