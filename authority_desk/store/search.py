"""Search: IDs, then exact hits, whole first words, prefixes, and last any other place in a heading.

Each tier is read lazily from an index, so the first page costs the same in a file of any size.
"""

from collections.abc import Iterable, Iterator
from itertools import islice

from authority_desk.records.ids import is_record_id
from authority_desk.records.record import Identifier, Record
from authority_desk.store import records
from authority_desk.store.database import Store
from authority_desk.store.encoding import row_number, to_json
from authority_desk.store.keys import AFTER_ALL, ROMAJI, HeadingKeys, Source, heading_keys, plain
from authority_desk.store.listing import EVERYTHING, Filter, Hit
from authority_desk.store.peers import with_identifier
from authority_desk.store.query import Query, full_text_expression, read_query

# A tier is put in 五十音 order this many records at a time.
_SORTED_RUN = 400
_SCHEMES = ("ndl", "lc", "viaf", "gnd", "isni", "orcid", "wikidata", "local")
_Found = tuple[int, int]  # a record's number, and the `Source` that matched


class _Search:
    def __init__(self, store: Store, query: Query, where: Filter) -> None:
        self._store = store
        self._query = query
        self._condition, self._parameters = where.condition()
        self._seen: set[int] = set()

    def hits(self) -> Iterator[Hit]:
        query = self._query
        yield from self._by_id()
        if not query.terms:
            return
        exact = [(key, key + "\x02") for key in query.keys]
        starting = [(key, key + AFTER_ALL) for key in query.keys]
        yield from self._tier(self._names(exact), exact=True)
        if len(query.terms) == 1:
            yield from self._tier(self._names(starting, whole_word=True))
        yield from self._tier(self._names(starting))
        yield from self._tier(self._names([(key, key + "\x02") for key in query.turned]))
        sql = "SELECT rowid, 0 FROM substrings WHERE substrings MATCH ?"
        yield from self._tier(self._store.run(sql, full_text_expression(query)), certain=False)

    def _by_id(self) -> Iterator[Hit]:
        store, query = self._store, self._query
        cited = [(records.final_id(store, typed), typed) for typed in query.ids if is_record_id(typed)]
        text = query.text.strip()
        if text.isascii() and len(text) > 4 and any(map(str.isdigit, text)):
            wanted = (
                [Identifier.parse(text)] if ":" in text else [Identifier(name, text) for name in _SCHEMES]
            )
            cited += ((other.id, str(each)) for each in wanted for other in with_identifier(store, each))
        for record_id, typed in cited:
            for _, hit in self._load([(row_number(record_id), 0)]):
                self._seen.add(row_number(record_id))
                yield hit._replace(exact=True) if typed == record_id else Hit(*hit[:2], "ID", typed, True)
        if query.id_prefix:
            low, high = query.id_prefix.ljust(10, "0"), query.id_prefix.ljust(9, "9") + "X"
            cursor = store.run(
                "SELECT a, 0 FROM records WHERE a BETWEEN ? AND ?", row_number(low), row_number(high)
            )
            while run := cursor.fetchmany(_SORTED_RUN):
                for (n, _), hit in self._load(run):
                    self._seen.add(n)
                    yield hit

    def _names(self, ranges: list[tuple[str, str]], *, whole_word: bool = False) -> Iterator[_Found]:
        for low, high in ranges:
            head = f"AND head = {len(low)}" if whole_word else ""
            yield from self._store.run(
                f"SELECT n, source FROM names WHERE key >= ? AND key < ? {head}", low, high
            )

    def _load(self, run: Iterable[_Found]) -> Iterator[tuple[_Found, Hit]]:
        """Those that pass the filter and are new: headings before references, each in 五十音 order."""
        sources: dict[int, int] = {}
        for n, source in run:
            if n not in self._seen:
                sources[n] = min(source, sources.get(n, source))
        sql = f"""SELECT n, level FROM json_each(?) CROSS JOIN entries ON n = json_each.value
                  WHERE {self._condition} ORDER BY sort_key"""
        rows = self._store.run(sql, to_json(list(sources)), *self._parameters).fetchall()
        for n, level in sorted(rows, key=lambda row: sources[row[0]]):
            if record := records.unlinked(self._store, n):
                yield (n, sources[n]), Hit(record, level)

    def _tier(self, found: Iterator[_Found], *, exact: bool = False, certain: bool = True) -> Iterator[Hit]:
        while run := list(islice(found, _SORTED_RUN)):
            loaded: Iterable[tuple[_Found, Hit]] = self._load(run)
            if exact:
                loaded = sorted(loaded, key=lambda each: (each[0][1], not self._is_literal(each[1].record)))
            for (n, source), hit in loaded:
                if source or not certain:
                    heading = self._matching(hit.record, Source(source))
                    if heading is None:
                        continue
                    if heading.source:
                        hit = Hit(*hit[:2], heading.source.name, heading.heading.access_point)
                self._seen.add(n)
                yield hit._replace(exact=exact)
            yield from self._through_links([n for n, source in run if not source], exact, certain)

    def _through_links(self, targets: list[int], exact: bool, certain: bool) -> Iterator[Hit]:
        """A linked SAF is its target's HDNG, so a hit on a heading is a hit on the SAFs that cite it, even
        if the target itself is filtered out or was listed earlier."""
        for n in records.linked_among(self._store, targets):
            target = records.unlinked(self._store, n)
            if target and (certain or self._matches(next(heading_keys(target)))):
                partners = records.partner_numbers(self._store, n)
                for (partner, _), hit in self._load((partner, Source.SAF) for partner in partners):
                    self._seen.add(partner)
                    yield Hit(*hit[:2], "SAF", target.heading.access_point, exact)

    def _is_literal(self, record: Record) -> bool:
        """Among exact hits, the character forms that were typed come first."""
        return all(character in record.hdng for character in self._query.text if character.isalpha())

    def _matching(self, record: Record, least: Source) -> HeadingKeys | None:
        return next(
            (each for each in heading_keys(record) if each.source >= least and self._matches(each)), None
        )

    def _matches(self, heading: HeadingKeys) -> bool:
        query, keys = self._query, [key for key, _ in heading.keys]
        return any(key.startswith((*query.keys, *query.turned)) for key in keys) or all(
            any(_occurs(wanted, key) for wanted in term for key in keys) for term in query.terms
        )


def _occurs(wanted: str, key: str) -> bool:
    if not wanted.startswith(ROMAJI):
        return not key.startswith(ROMAJI) and wanted in plain(key)
    if not key.startswith(ROMAJI):
        return False
    # A sound starts with a syllable: `abe` is not in `kabe`.
    sound = wanted[1:]
    return any(
        key.startswith(sound, at)
        for at in range(1, len(key))
        if key[at - 1] in "~aiueon" or key[at - 1] == key[at]
    )


def search(store: Store, text: str, where: Filter = EVERYTHING) -> Iterator[Hit]:
    """Best first. Take only as many as are wanted."""
    return _Search(store, read_query(text), where).hits()
