"""What has been decided about a table's columns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from authority_desk.formats.tables.columns import (
    EXPORT_HEADS,
    NAMING,
    WHOLE_NAMES,
    Column,
    Doubt,
    column_label,
)
from authority_desk.formats.tables.profiles import Profile
from authority_desk.messages import Message


class UsualType(Enum):
    """Whose names a column holds, which decides for a name whose own wording does not."""

    PERSONS = auto()
    MOSTLY_PERSONS = auto()  # as under 著者, where a body may stand too
    BODIES = auto()
    UNKNOWN = auto()


@dataclass
class Plan:
    profiles: Sequence[Profile]
    chosen: dict[int, Column]  # by the user
    roles: dict[int, Column] = field(default_factory=dict)  # a column that is not here is kept as it is
    doubts: list[Doubt] = field(default_factory=list)
    usual_type: UsualType = UsualType.UNKNOWN
    schemes: dict[int, str] = field(default_factory=dict)  # of the columns of identifiers
    readings_of: dict[int, int] = field(
        default_factory=dict
    )  # from a kept or SF column to that of its reading
    wider_place: int | None = (
        None  # in a list of municipalities, the prefectures, which have rows of their own
    )
    has_works: bool = False
    further: list["Plan"] = field(
        default_factory=list
    )  # one for each joint author with a column of their own
    of_other_names: frozenset[int] = frozenset()  # the columns about the row's other people

    @property
    def heads(self) -> tuple[str, ...]:
        return tuple(profile.text for profile in self.profiles)

    @property
    def columns(self) -> tuple[Column, ...]:
        return tuple(self.roles.get(profile.at, Column.KEEP) for profile in self.profiles)

    @property
    def is_export(self) -> bool:
        return self.heads[: len(EXPORT_HEADS)] == EXPORT_HEADS

    @property
    def is_of_bodies(self) -> bool:
        return self.usual_type is UsualType.BODIES

    @property
    def is_of_persons(self) -> bool:
        return self.usual_type in (UsualType.PERSONS, UsualType.MOSTLY_PERSONS)

    @property
    def naming(self) -> Column | None:
        """The role that gives the heading."""
        return next((role for role in NAMING if role in self.roles.values()), None)

    def column(self, *roles: Column) -> Profile | None:
        """The first column that has one of these roles."""
        return next((profile for profile in self.profiles if self.roles.get(profile.at) in roles), None)

    def label(self, profile: Profile) -> str:
        return column_label(self.heads, profile.at)

    def undecided(self) -> Iterator[Profile]:
        return (profile for profile in self.profiles if profile.at not in self.roles)

    def offer(self, profile: Profile, role: Column) -> bool:
        """Give the role, unless another column has it."""
        is_free = role not in self.roles.values()
        if is_free:
            self.roles[profile.at] = role
        return is_free

    def doubt(self, en: str, ja: str, about: Sequence[Profile], *otherwise: tuple[Profile, Column]) -> None:
        columns = tuple(profile.at for profile in about)
        self.doubts.append(
            Doubt(Message(en, ja), columns, tuple((each.at, role) for each, role in otherwise))
        )

    def names(self) -> list[str]:
        """The name in each of the first rows, roughly."""
        blank = [""] * len(self.profiles[0].cells)
        surnames, givens, wholes = (
            found.cells if (found := self.column(*roles)) else blank
            for roles in ((Column.SURNAME,), (Column.GIVEN,), (Column.HDNG, *WHOLE_NAMES))
        )
        return [
            f"{surname}, {given}" if surname and given else whole or surname or given
            for surname, given, whole in zip(surnames, givens, wholes, strict=True)
        ]
