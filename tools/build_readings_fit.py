"""Fits the ranking networks on people who are left out of the tables that describe them."""

import zlib
from collections.abc import Iterator
from typing import Any

import jaconv
import numpy as np
from build_readings_sources import Sources
from build_readings_tables import Aligner, Bearer, count_tables

from authority_desk.readings.division import division_evidence
from authority_desk.readings.parts import part_evidence, style_of
from authority_desk.readings.ranking import Evidence
from authority_desk.readings.tables import Lexicon
from authority_desk.text.scripts import has_kanji

FOLDS = 6  # the last is kept for measuring
Choice = tuple[np.ndarray, int]  # the evidence for each option, and the right one
_HIDDEN = 8  # units; 32 fit no better


def fold_of(text: str) -> int:
    return zlib.crc32(text.encode()) % FOLDS


def held_out(bearers: list[Bearer], fold: int) -> list[Bearer]:
    """SKK's people cannot be held out: their surnames and given names were copied into the name lists."""
    return [b for b in bearers if fold_of(b.text) == fold and not b.dictionaries & {"skk", "unmarked"}]


def lexicon_without(fold: int, bearers: list[Bearer], aligner: Aligner, sources: Sources) -> Lexicon:
    absent = {bearer.text for bearer in held_out(bearers, fold)}
    tables = count_tables([b for b in bearers if b.text not in absent], aligner, sources)
    return Lexicon(**tables, words={}, weights={})


def choice(rows: list[Evidence], right: int) -> Choice:
    return np.array(rows, dtype=np.float32), right


def name_choices(people: list[Bearer], lexicon: Lexicon) -> Iterator[tuple[str, Choice]]:
    for number, bearer in enumerate(people):
        surname, given = bearer.surname, bearer.given
        if "jmnedict" in bearer.dictionaries or number % 4 == 0:
            yield "division", choice(division_evidence(bearer.text, lexicon), len(surname[0]))
        if not surname[0]:
            continue
        if number % 12 == 5:  # as on a ballot paper
            in_kana = (jaconv.kata2hira(surname[1]), surname[0])[number % 24 == 5]
            yield (
                "division",
                choice(division_evidence(in_kana + jaconv.kata2hira(given[1]), lexicon), len(in_kana)),
            )
        # Cataloguers also look up a surname or a given name alone.
        alone = (surname[0], surname[0], given[0])[number % 30] if number % 30 < 3 else ""
        if len(alone) > 1:
            yield "division", choice(division_evidence(alone, lexicon), 0)
        for part, (text, reading), style in (
            ("surname", surname, 0.0),
            ("given", given, style_of(surname[0], lexicon)),
        ):
            if has_kanji(text):
                readings, rows = part_evidence(text, part, style, lexicon)
                yield part, choice(rows, [*readings, reading].index(reading))


def _batches(choices: list[Choice], random: np.random.Generator) -> Iterator[tuple[np.ndarray, ...]]:
    for batch in np.array_split(random.permutation(len(choices)), len(choices) // 64 + 1):
        sizes = np.array([len(choices[index][0]) for index in batch])
        starts = np.cumsum(sizes) - sizes
        rights = starts + [choices[index][1] for index in batch]
        yield np.concatenate([choices[index][0] for index in batch]), sizes, starts, rights


def fit_network(choices: list[Choice], epochs: int = 30, decay: float = 6e-4) -> dict[str, Any]:
    """Maximum likelihood by Adam, so that the probabilities come out calibrated."""
    random = np.random.default_rng(0)
    units, width = _HIDDEN, choices[0][0].shape[1]
    net = {
        "hidden": random.normal(0, 0.1, (units, width)),
        "bias": np.zeros(units),
        "output": random.normal(0, 0.3, units),
        "direct": np.zeros(width),
    }
    moments = {key: [np.zeros_like(value), np.zeros_like(value)] for key, value in net.items()}
    for epoch in range(epochs):
        for rows, sizes, starts, rights in _batches(choices, random):
            active = np.maximum(rows @ net["hidden"].T + net["bias"], 0)
            scores = active @ net["output"] + rows @ net["direct"]
            odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes))
            error = odds / np.repeat(np.add.reduceat(odds, starts), sizes)
            error[rights] -= 1
            error /= len(sizes)
            back = np.outer(error, net["output"]) * (active > 0)
            slopes = {
                "hidden": back.T @ rows,
                "bias": back.sum(0),
                "output": error @ active,
                "direct": error @ rows,
            }
            for key, slope in slopes.items():
                slope = slope + decay * net[key]
                moments[key] = [0.9 * moments[key][0] + 0.1 * slope, 0.99 * moments[key][1] + 0.01 * slope**2]
                net[key] -= 0.006 * (1 - epoch / epochs) * moments[key][0] / (np.sqrt(moments[key][1]) + 1e-8)
    return {key: np.round(value, 3).tolist() for key, value in net.items()}
