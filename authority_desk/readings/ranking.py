"""Turns the evidence for each of several choices into probabilities, by a network of one hidden layer."""

from collections.abc import Sequence
from math import exp
from operator import mul
from typing import Any

Evidence = list[float]


def chances(rows: Sequence[Evidence], network: dict[str, Any]) -> list[float]:
    """One probability a row, adding up to 1. tools/build_readings_fit.py fits the network."""
    units = list(zip(network["hidden"], network["bias"], network["output"], strict=True))
    direct = network["direct"]
    scores = []
    for row in rows:
        score = sum(map(mul, row, direct))
        for weights, bias, output in units:
            if (activation := sum(map(mul, row, weights), bias)) > 0:
                score += output * activation
        scores.append(score)
    best = max(scores)
    odds = [exp(score - best) for score in scores]
    total = sum(odds)
    return [odd / total for odd in odds]
