"""A heading: an access point and its readings, as in HDNG, SF and SAF."""

import re
from dataclasses import dataclass
from functools import lru_cache

from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role, Span, layout_of
from authority_desk.records.years import Years, join_years, read_years, split_years

# Full-width ASCII only: Unicode normalisation would change name kanji.
NARROW = str.maketrans({chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)} | {"　": " "})
_UNPUNCTUATED = {
    **NARROW,
    **str.maketrans(
        dict.fromkeys(" 　\xa0)）") | dict.fromkeys("、(（", ",") | dict.fromkeys("‐‑−–—―〜～~", "-")
    ),
}
_IDENTITY = (
    (Role.SURNAME, ""),
    (Role.GIVEN, ","),
    (Role.GENERATION, ""),
    (Role.FULLER_FORM, ","),
    (Role.RANK, ","),
    (Role.YEARS, ","),
    (Role.OCCUPATION, ","),
)
_SPACES = re.compile(r"\s+")


def with_readings(access_point: str, reading: str, other_readings: tuple[str, ...] = ()) -> str:
    return "||".join((access_point, reading, *other_readings)) if reading or other_readings else access_point


@dataclass(frozen=True, slots=True)
class PersonalName:
    """The parts of a person's access point; `str()` punctuates them in the NCR2018 form."""

    name: str
    generation: str = ""
    rank: str = ""
    fuller_form: str = ""
    years: str = ""
    occupation: str = ""

    def __str__(self) -> str:
        text = f"{self.name} {self.generation}" if self.generation else self.name
        if self.fuller_form:
            text += f" ({self.fuller_form})"
        dated = " ".join(filter(None, (self.years, self.occupation)))
        return ", ".join(filter(None, (text, self.rank, dated)))


class Heading:
    """A text and its parts. `str()` is the text as entered. A text that the grammar refuses has a `fault`,
    and then only a name and readings."""

    __slots__ = (
        "_identity", "_spans", "access_point", "fault", "kind", "name", "old_form", "personal", "reading", "text",
    )  # fmt: skip

    def __init__(self, text: str, kind: Kind) -> None:
        self.text = text
        self.kind = kind
        self._spans, self.personal, self.old_form, self.fault = layout_of(text, kind)
        self.access_point = self.part(Role.ACCESS_POINT)
        self.name = self.part(Role.NAME)
        self.reading = self.part(Role.READING)
        self._identity = ""

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"Heading({self.text!r}, {self.kind.name})"

    def spans(self, role: Role) -> tuple[Span, ...]:
        return self._spans.get(role, ())

    def parts(self, role: Role) -> tuple[str, ...]:
        spans = self._spans.get(role)
        return tuple([self.text[start:end] for start, end in spans]) if spans else ()

    def part(self, role: Role) -> str:
        """The first part in this role, or an empty text."""
        if role not in self._spans:
            return ""
        start, end = self._spans[role][0]
        return self.text[start:end]

    @property
    def other_readings(self) -> tuple[str, ...]:
        return self.parts(Role.OTHER_READING)

    @property
    def years(self) -> Years:
        return read_years(self.part(Role.YEARS))

    @property
    def creator(self) -> "Heading | None":
        """The name before ` -- ` in a uniform title."""
        text = self.part(Role.CREATOR)
        return parse_heading(text, Kind.UNTYPED) if text else None

    @property
    def personal_name(self) -> PersonalName:
        """The parts of a heading for which `personal` holds, with spaces and widths tidied."""

        def tidy(*roles: Role) -> str:
            parts = (_SPACES.sub(" ", part) for role in roles for part in self.parts(role))
            return ", ".join(parts)

        years = tidy(Role.YEARS).translate(NARROW)
        start, end = split_years(years)
        return PersonalName(
            name=tidy(Role.SURNAME, Role.GIVEN),
            generation=tidy(Role.GENERATION).translate(NARROW).replace(" ", ""),
            rank=tidy(Role.RANK),
            fuller_form=tidy(Role.FULLER_FORM),
            years=years if start == years else join_years(start, end),
            occupation=tidy(Role.OCCUPATION),
        )

    @property
    def identity(self) -> str:
        """Equal for two access points that differ only in old or new punctuation, spacing and width."""
        self._identity = self._identity or self._unpunctuated()
        return self._identity

    def _unpunctuated(self) -> str:
        if self.personal:
            text, spans = self.text, self._spans
            parts = [
                joint + text[start:end]
                for role, joint in _IDENTITY
                if role in spans
                for start, end in spans[role]
            ]
            return "".join(parts).translate(_UNPUNCTUATED)
        if creator := self.creator:
            return f"{creator.identity}--{self.part(Role.TITLE).translate(_UNPUNCTUATED)}"
        return self.access_point.translate(_UNPUNCTUATED)

    def with_reading(self, reading: str) -> str:
        return with_readings(self.access_point, reading, self.other_readings)

    def with_access_point(self, access_point: str) -> str:
        return with_readings(access_point, self.reading, self.other_readings)


@lru_cache(maxsize=4096)
def parse_heading(text: str, kind: Kind = Kind.UNTYPED) -> Heading:
    """Never raises: see `Heading.fault`."""
    return Heading(text, kind)
