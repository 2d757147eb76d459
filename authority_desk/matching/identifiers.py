"""Outside identifiers, spelt so that one number is equal however it was punctuated."""

import re

from authority_desk.records.record import Record

UNKNOWN_ISSUER = "local"
# These gather other agencies' records by machine: one person may have two, and pen names may share one.
AGGREGATORS = frozenset(("viaf", "isni", "wikidata", "orcid"))

_NOT_SIGNIFICANT = re.compile(r"^https?://.*/(?=.)|[\s/-]")


def identifier_keys(record: Record) -> set[tuple[str, str]]:
    """Scheme and value of each identifier whose issuer is known. Leading zeros stay: NDL's eight-digit
    and nine-digit numbers are separate series."""
    keys = (
        (scheme, _NOT_SIGNIFICANT.sub("", value).casefold())
        for scheme, value in record.identifiers
        if scheme != UNKNOWN_ISSUER
    )
    return {key for key in keys if key[1]}
