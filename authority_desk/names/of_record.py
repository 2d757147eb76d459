"""The names that a record goes by."""

from authority_desk.names.bodies import other_name_in
from authority_desk.names.name import PHONETIC, Name, name_of
from authority_desk.records.heading import parse_heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Record
from authority_desk.text.patterns import deferred

_MARKER = "本名|旧姓|旧名|別名|別号|筆名|芸名|雅号|改名後|ペンネーム|[Pp]seud(?:onym|\\.)|[Rr]eal name"
_MENTION = deferred(
    rf"({_MARKER})(?:\s*[:：=]\s*|\s*は[、,]?\s*|\s+|(?=[「『]))[「『]?([^;；。()（）「」『』|<]{{1,40}})"
)
_MENTION_END = deferred(r"[,，]?\s*\d.*|(?:による|より|である|とも|として).*")
_MENTION_BREAK = deferred("[、/／]")


def _spells_out_reading(variant: Name, preferred: Name) -> bool:
    return (
        preferred.script not in PHONETIC
        and variant.script in PHONETIC
        and not set(variant.sounds).isdisjoint(preferred.sounds)
    )


def own_names(record: Record) -> list[Name]:
    """The HDNG, then each SF but those that only spell out its reading, as any homophone's might."""
    preferred = name_of(record.heading)
    variants = list(map(name_of, record.variants))
    if preferred.qualifiers and record.kind is Kind.BODY:
        in_brackets = filter(None, map(other_name_in, record.heading.parts(Role.QUALIFIER)))
        variants += (name_of(parse_heading(text, Kind.BODY)) for text in in_brackets)
    if not variants:
        return [preferred]
    return [preferred, *(variant for variant in variants if not _spells_out_reading(variant, preferred))]


def other_identities(record: Record) -> list[Name]:
    """Names that the record gives as another identity: in a SAF without an ID, or a NOTE like 旧姓:福地."""
    names = [see_also.heading for see_also in record.see_also if not see_also.id]
    for note in record.notes:
        if _MENTION.search(note):
            for marker, text in _MENTION.findall(note):
                for name in _MENTION_BREAK.split(_MENTION_END.sub("", text)):
                    names.append(name.strip(" ."))
                    if marker == "旧姓" and (given := record.heading.part(Role.GIVEN)) and given not in name:
                        names[-1] += f", {given}"
    return [name_of(parse_heading(name, record.kind)) for name in names if name]
