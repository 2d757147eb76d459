"""How each kanji sounds in a name, by its place and its neighbours.

The table maps a character alone to `[weights of its sounds, its on readings]`, and a character followed
by a context to the weights of its sounds there.
"""

from collections.abc import Mapping
from math import log
from typing import NamedTuple

from authority_desk.readings.candidates import Part
from authority_desk.readings.tables import Lookup
from authority_desk.text.kana import modern_spelling

Sounds = tuple[str, ...]
_BEAM = 20
_HOPELESS = 0.001  # of the best composition's probability
_NOTHING: dict[str, float] = {}


def place(part: Part, index: int, length: int) -> str:
    """The context of a character alone in a part, or first, inside or last."""
    where = "1" if length == 1 else "^" if index == 0 else "$" if index == length - 1 else "="
    return part[0] + where


def neighbours(part: Part, text: str, sounds: Sounds, index: int) -> dict[str, str]:
    """The contexts of the sound (`<`, `>`) and the character (`-`, `+`) on either side."""
    around: dict[str, str] = {}
    if index > 0:
        around |= {"<": sounds[index - 1], "-": text[index - 1]}
    if index + 1 < len(text):
        around |= {">": sounds[index + 1], "+": text[index + 1]}
    return {side: f"{text[index]}{part[0]}{side}{what}" for side, what in around.items()}


class _Weights(NamedTuple):
    of: Mapping[str, float]
    total: float

    def smooth(self, sound: str, fallback: float) -> float:
        """Witten-Bell: the more different sounds a context has, the more its fallback counts."""
        reserve = len(self.of) + 1
        return (self.of.get(sound, 0) + reserve * fallback) / (self.total + reserve)


class Spelling:
    """The sounds that the characters of one surname or given name can have."""

    def __init__(self, text: str, part: Part, table: Lookup) -> None:
        self.text, self._part, self._table = text, part, table
        self._contexts: dict[str, _Weights] = {}
        self._on: list[list[str]] = []
        self._listed: list[dict[str, float]] = []  # probability among the dictionaries' spellings
        self._borne: list[dict[str, float]] = []  # and among real people
        for index, character in enumerate(text):
            anywhere, on = table.get(character) or ({modern_spelling(character): 1}, [])
            total = sum(anywhere.values())
            key = character + place(part, index, len(text))
            here, people = self._context(key), self._context(key + "*")
            listed = {sound: here.smooth(sound, weight / total) for sound, weight in anywhere.items()}
            self._on.append(on)
            self._listed.append(listed)
            self._borne.append({sound: people.smooth(sound, p) for sound, p in listed.items()})

    def _context(self, key: str) -> _Weights:
        if key not in self._contexts:
            weights = self._table.get(key) or _NOTHING
            self._contexts[key] = _Weights(weights, sum(weights.values()))
        return self._contexts[key]

    def compose(self) -> list[Sounds]:
        """The likeliest sounds, best first."""
        beam: list[tuple[float, Sounds]] = [(1.0, ())]
        for character, borne in zip(self.text, self._borne, strict=True):
            likely = sorted(borne, key=borne.__getitem__, reverse=True)[:12]
            grown = []
            for chance, sounds in beam:
                after = self._context(f"{character}{self._part[0]}<{sounds[-1]}") if sounds else None
                for sound in likely:
                    step = (after.smooth(sound, borne[sound]) + borne[sound]) / 2 if after else borne[sound]
                    grown.append((chance * step, (*sounds, sound)))
            grown.sort(reverse=True)
            beam = grown[:5] + [path for path in grown[5:_BEAM] if path[0] > _HOPELESS * grown[0][0]]
        return [sounds for _, sounds in beam]

    def align(self, reading: str) -> Sounds:
        return align(reading, self._listed)

    def on_share(self, sounds: Sounds) -> float:
        return sum(sound in on for sound, on in zip(sounds, self._on, strict=True)) / len(sounds)

    def evidence(self, sounds: Sounds) -> list[float]:
        """Log-probabilities of the sounds: by place, among people, at the weakest, and by each neighbour."""
        listed = borne = weakest = 0.0
        sides = dict.fromkeys("<>-+", 0.0)
        for index, sound in enumerate(sounds):
            base = self._listed[index][sound]
            listed += log(base)
            borne += log(self._borne[index][sound])
            weakest = min(weakest, log(base))
            for side, key in neighbours(self._part, self.text, sounds, index).items():
                sides[side] += log(self._context(key).smooth(sound, base) / base)
        return [listed, borne, weakest, *sides.values()]


def align(reading: str, chances: list[dict[str, float]], longest: int = 6) -> Sounds:
    """The likeliest share of the reading for each character; empty if they cannot make it up."""
    paths: dict[int, tuple[float, Sounds]] = {0: (1.0, ())}
    for choices in chances:
        grown: dict[int, tuple[float, Sounds]] = {}
        for start, (chance, sounds) in paths.items():
            for end in range(start + 1, min(start + longest, len(reading)) + 1):
                sound = reading[start:end]
                if sound in choices:
                    path = (chance * choices[sound], (*sounds, sound))
                    grown[end] = max(path, grown.get(end, path))
        paths = grown
    return paths.get(len(reading), (0.0, ()))[1]
