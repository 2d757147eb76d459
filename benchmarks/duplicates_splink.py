"""Splink, for benchmarks/duplicates.py: rows as JSON on standard input, and scored pairs on standard output.

It follows the steps of Splink's quick start: fuzzy comparisons of names with term frequencies, several blocking
rules, a prior from a strict rule, u from random pairs, and m by expectation maximisation under more than one rule.
It imports nothing of the product, so that it can run in an environment of its own.
"""

import json
import sys

import pandas as pd
import splink.comparison_library as comparisons
from splink import DuckDBAPI, Linker, SettingsCreator, block_on
from splink.internals.exceptions import EMTrainingException

NAMES, YEARS = ("surname", "given"), ("birth", "death")


def main() -> None:
    table = pd.DataFrame(json.load(sys.stdin)).dropna(axis="columns", how="all")
    names, years = ([column for column in columns if column in table] for columns in (NAMES, YEARS))
    blocking = [*map(block_on, names), block_on("substr(surname, 1, 3)")]
    if years:
        blocking.append(block_on(*years))
    settings = SettingsCreator(
        link_type="dedupe_only",
        comparisons=[
            *(comparisons.NameComparison(column) for column in names),
            *(comparisons.ExactMatch(column).configure(term_frequency_adjustments=True) for column in years),
        ],
        blocking_rules_to_generate_predictions=blocking,
    )
    linker = Linker(DuckDBAPI().register(table), settings, log_level="ERROR")
    strict = [block_on(*names)]
    linker.training.estimate_probability_two_random_records_match(strict, recall=0.7)
    linker.training.estimate_u_using_random_sampling(max_pairs=1e6, seed=1)
    # Each session trains the columns that it does not block on. A set of bare names has too few for any.
    sessions = [strict[0], block_on("birth")] if years else list(map(block_on, names))
    for rule in sessions if "given" in names else ():
        try:
            linker.training.estimate_parameters_using_expectation_maximisation(rule)
        except EMTrainingException as error:
            print(error, file=sys.stderr)
    predicted = linker.inference.predict(threshold_match_weight=-10).as_duckdbpyrelation()
    json.dump(predicted.select("unique_id_l", "unique_id_r", "match_probability").fetchall(), sys.stdout)


if __name__ == "__main__":
    main()
