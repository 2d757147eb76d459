"""Which of the records in a merged one brought what, and the merged record without the share of some."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from authority_desk.records.record import Record
from authority_desk.records.three_way import LIST_FIELDS, SINGLE_FIELDS, without
from authority_desk.store import journal
from authority_desk.store.database import Store

_VALUES = [name for name in SINGLE_FIELDS if name != "hdng"]


def _items(record: Record, name: str) -> tuple[Any, ...]:
    """A merge moves names between HDNG and SF, so the two count as one list."""
    items: tuple[Any, ...] = getattr(record, name)
    return (*filter(None, [record.hdng]), *items) if name == "see_from" else items


def own_share(store: Store, record_id: str, number: int) -> Record:
    """What imports and edits gave the record before that change. What merges brought it is left out."""
    own = Record(id=record_id)
    for before, after in journal.own_writes(store, number, record_id):
        values: dict[str, Any] = {
            name: getattr(after, name)
            for name in SINGLE_FIELDS
            if getattr(after, name) != getattr(before, name)
        }
        for name in LIST_FIELDS:
            old, new = _items(before, name), _items(after, name)
            values[name] = without(getattr(own, name), without(old, new)) + without(new, old)
        own = replace(own, **values)
    return own


class Parting(NamedTuple):
    """One merge, of which some records leave."""

    before: Record  # its survivor, just before and just after it
    after: Record
    own_before: Record  # the survivor's own share then
    leaving: Sequence[Record]  # each record's own share
    staying: Sequence[Record]  # likewise; the holder's comes first

    def _list(self, holder: Record, name: str) -> tuple[Any, ...]:
        was, became, now = (_items(record, name) for record in (self.before, self.after, holder))
        leaving, staying = (
            [item for own in side for item in _items(own, name)] for side in (self.leaving, self.staying)
        )
        brought = without([*without(became, was), *leaving], staying)
        kept = without(now, brought) + without(without(was, became), now)
        # With nothing else changed since, the order is the old one too.
        return was if not without(kept, was) and not without(was, kept) else kept

    def _is_from_merge(self, holder: Record, name: str) -> bool:
        return bool(getattr(holder, name) == getattr(self.after, name) != getattr(self.before, name))

    def _value(self, holder: Record, name: str) -> str:
        now: str = getattr(holder, name)
        staying = [getattr(own, name) for own in self.staying]
        is_survivor = holder.id == self.before.id
        if is_survivor and self._is_from_merge(holder, name):
            was, staying[0] = getattr(self.before, name), getattr(self.own_before, name)
            return str(was if was and was in staying else next(filter(None, staying), ""))
        if now and now not in staying and any(getattr(own, name) == now for own in self.leaving):
            return str(next(filter(None, staying), ""))
        return now

    def rest_of(self, holder: Record) -> Record:
        values: dict[str, Any] = {name: self._value(holder, name) for name in _VALUES}
        values |= {name: self._list(holder, name) for name in LIST_FIELDS}
        names = list(values["see_from"])
        preferred = [holder.hdng, self.staying[0].hdng, *names]
        if holder.id == self.before.id:
            preferred.insert(0 if self._is_from_merge(holder, "hdng") else 1, self.before.hdng)
        # A record that came without a HDNG gets none.
        hdng = next((name for name in preferred if name in names or not (name or self.staying[0].hdng)), "")
        if hdng:
            names.remove(hdng)
        values.update(hdng=hdng, see_from=tuple(names))
        return replace(holder, **values)
