"""Working out each record's outcome. It only reads the authority file, so it never holds the write lock."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

from authority_desk.desk.importing.agreement import Comparison
from authority_desk.desk.importing.identity import Basis, Identifying, Identity
from authority_desk.desk.importing.indexing import index_while_reading
from authority_desk.desk.importing.plan import Plan
from authority_desk.desk.importing.reading import stage_file
from authority_desk.desk.importing.updating import Updating, shown
from authority_desk.formats.source import Source
from authority_desk.messages import Message
from authority_desk.progress import Progress, Repeatable, unreported
from authority_desk.records.ids import is_local_id
from authority_desk.store import journal, records
from authority_desk.store.change import Change
from authority_desk.store.database import Store
from authority_desk.store.early_index import EarlyIndex
from authority_desk.store.encoding import encode
from authority_desk.store.staging import Fate, Incoming, Outcome

_PLANNING = Message("Comparing with the authority file", "典拠ファイルと照合中")
_LEFT_OUT = Message("Left out, as you asked.", "指定により取り込んでいません。")


def state_of(store: Store) -> str:
    """It changes with every step of the history, and with a restore."""
    return (
        " ".join(f"{store.file_id} {step.number} {step.at}" for step in journal.steps(store, limit=1))
        or "new"
    )


class _Planner:
    def __init__(self, store: Store, plan: Plan, progress: Progress) -> None:
        self._store, self._plan, self._progress = store, plan, progress
        self._file, self._rows = plan.file, plan.file.rows
        self._identifying = Identifying(store, plan.file)
        self._numbering = Change(store, 0, progress)
        self._with_other_name: set[int] = set()  # positions
        self._repeated_ids = self._rows.repeated_ids()
        self._done = 0
        self.report = plan.file.report.copy()
        self._updating = Updating(store, plan, self._identifying, self.report)

    def run(self) -> None:
        """Identities come first and numbers next, since a SAF may cite a record further on in the file."""
        self._rows.start_deciding()
        for row in self._rows:
            self._tick()
            self._identify(row)
        for row, _ in self._rows.unnumbered():
            self._tick()
            if identity := self._identifying.on_comparison(row):
                self._match(row, identity)
            else:
                self._add(row, self._numbering.new_id(is_title=row.is_title))
            if remark := self._identifying.remark_on_number(row, is_added=identity is None):
                self.report.remark(row.place, remark)
        for row, outcome in self._rows.with_fate(Fate.UPDATE):
            self._tick()
            has_other_name = row.position in self._with_other_name
            self._rows.decide(self._updating.settle(row, outcome.target, has_other_name=has_other_name))
        for row, outcome in self._rows.new_and_citing():
            self._tick()
            record = replace(self._updating.with_cited_ids(row), id=outcome.target)
            self._rows.decide(outcome._replace(after=encode(record)))

    def _tick(self) -> None:
        if self._done % 200 == 0:
            self._progress(_PLANNING, min(self._done / (2 * self._file.size), 1))
        self._done += 1

    def _identify(self, row: Incoming) -> None:
        identity = self._identifying.at_first_sight(row, is_id_repeated=row.id in self._repeated_ids)
        if identity and row.position in self._plan.left_out:
            self._rows.decide(self._updating.skip(row, _LEFT_OUT, identity.id))
        elif row.position in self._plan.left_out:
            self._rows.decide(self._updating.skip(row, _LEFT_OUT))
        elif row.id in self._repeated_ids and (repeat := self._as_repeat(row)):
            self._rows.decide(repeat)
        elif identity:
            self._match(row, identity)
        elif row.id and (not is_local_id(row.id) or self._may_keep_id(row)):
            self._numbering.reserve(row.id)
            self._add(row, row.id)
        else:
            self._rows.decide(Outcome(row.position, Fate.ADD))

    def _may_keep_id(self, row: Incoming) -> bool:
        return self._rows.claimed_by(row.id) is None and self._identifying.may_keep_id(row)

    def _as_repeat(self, row: Incoming) -> Outcome | None:
        """If an earlier record of the file has this ID. Two names with one local ID are from two files."""
        for first, outcome in self._rows.given_as(row.id, row.file_id if is_local_id(row.id) else None):
            if first.fingerprint == row.fingerprint:
                self.report.unchanged += 1
                return Outcome(row.position, Fate.REPEAT, outcome.target)
            if not is_local_id(row.id) or Comparison(first.record, row.record).is_same_name:
                en = f"{row.id} comes earlier in this file with other content, which was taken."
                ja = f"{row.id} はこのファイルの前の方に別の内容で出てきます。そちらを採用しました。"
                return self._updating.skip(row, Message(en, ja))._replace(fate=Fate.REPEAT)
        return None

    def _add(self, row: Incoming, record_id: str) -> None:
        self._rows.decide(Outcome(row.position, Fate.ADD, record_id, digests=row.digests))
        self.report.added += 1
        for remark in row.remarks:
            self.report.remark(row.place, remark)
        if row.id and row.id != record_id:
            self.report.renumbered += 1
            is_foreign = bool(row.file_id) and not self._identifying.is_own(row)
            if not is_foreign and (holder := records.follow(self._store, row.id)):
                name = row.record.heading.access_point
                en = f"“{name}” has the ID of {shown(holder)} but another name, so it was added as {record_id}."
                ja = f"「{name}」は {shown(holder)} と ID が同じですが名称が異なるため、{record_id} として追加しました。"
                self.report.remark(row.place, Message(en, ja))

    def _match(self, row: Incoming, identity: Identity) -> None:
        if identity.basis is Basis.NOTHING_NEW:
            self._rows.decide(self._updating.unchanged(row, ""))
        elif earlier := self._rows.claimed_by(identity.id):
            name, place = row.record.heading.access_point, earlier.place
            en = f"“{name}” and the record at {place.en} are both {identity.id} here. That one was taken."
            ja = f"「{name}」と {place.ja}のレコードは、こちらではどちらも {identity.id} です。{place.ja}を採用しました。"
            self._rows.decide(self._updating.skip(row, Message(en, ja), identity.id))
        else:
            if identity.basis is Basis.OTHER_NAME:
                self._with_other_name.add(row.position)
            self._rows.decide(Outcome(row.position, Fate.UPDATE, identity.id))


def decide(store: Store, plan: Plan, progress: Progress, left_out: Collection[int] = ()) -> None:
    """For the authority file as it is now. Deciding again takes away nothing that the first round did not list."""
    plan.made_for, plan.left_out = "", frozenset(left_out)
    with store.reading():
        planner = _Planner(store, plan, progress)
        planner.run()
        plan.report, plan.made_for, plan.was_decided = planner.report, state_of(store), True


def plan_import(
    store: Store,
    source: Source,
    *,
    overwrite: bool = False,
    progress: Progress = unreported,
    will_apply: bool = False,
) -> Plan:
    """`overwrite` lets the file replace what was edited or deleted here. With `will_apply` the plan comes later and
    the import ends sooner, as indexing begins while the file is read."""
    early = EarlyIndex(store) if will_apply and not store.read_only else None
    report = Repeatable(progress)
    try:
        file = stage_file(source, report, partial(index_while_reading, early, report) if early else None)
        plan = Plan(file, overwrite, early=early)
        decide(store, plan, progress)
    except BaseException:
        if early:
            early.discard()
        raise
    return plan
