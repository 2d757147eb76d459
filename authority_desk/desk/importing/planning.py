"""Working out each record's outcome. It only reads the authority file, so it never holds the write lock."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from authority_desk.desk.importing.agreement import Comparison
from authority_desk.desk.importing.combining import Provenance, combine_update
from authority_desk.desk.importing.identity import Basis, Identifying, Identity
from authority_desk.desk.importing.provenance import exported_state, from_sources, since_export
from authority_desk.desk.importing.reading import StagedFile, stage_file
from authority_desk.desk.importing.report import ImportReport
from authority_desk.desk.importing.values import lines_of, packed_digests, values_of
from authority_desk.formats.source import Source
from authority_desk.messages import Message
from authority_desk.progress import Progress, unreported
from authority_desk.records.ids import is_local_id, is_record_id
from authority_desk.records.record import Record, SeeAlso
from authority_desk.rules.fixes import with_live_dismissals
from authority_desk.rules.privacy import withhold
from authority_desk.store import journal, origins, peers, records
from authority_desk.store.change import Change
from authority_desk.store.database import Store
from authority_desk.store.encoding import decode, encode, id_of, row_number
from authority_desk.store.former_links import FormerLinks
from authority_desk.store.staging import Fate, Incoming, Outcome, as_json

_PLANNING = Message("Comparing with the authority file", "典拠ファイルと照合中")
_LEFT_OUT = Message("Left out, as you asked.", "指定により取り込んでいません。")
_TAG_NAMES = {"READING": Message("the reading", "ヨミ")}


class Loss(NamedTuple):
    id: str
    heading: str
    lines: list[str]


@dataclass
class Plan:
    """A file's records, each with its outcome. The preview, a dry run and the import itself all read this."""

    file: StagedFile
    overwrite: bool
    report: ImportReport = field(default_factory=ImportReport)
    made_for: str = ""  # the `state_of` the authority file; empty while it is being decided
    left_out: frozenset[int] = frozenset()  # positions in the file
    was_decided: bool = False

    def losses(self) -> Iterator[Loss]:
        """Everything that the updates take away."""
        for _, outcome in self.file.rows.taking_away():
            yield Loss(
                outcome.target, decode(outcome.before or "{}").heading.access_point, outcome.lost_lines
            )


def state_of(store: Store) -> str:
    """It changes with every step of the history, and with a restore."""
    return (
        " ".join(f"{store.file_id} {step.number} {step.at}" for step in journal.steps(store, limit=1))
        or "new"
    )


def _shown(record: Record) -> str:
    return f"{record.id} ({record.heading.access_point})"


def _kept_here(record: Record, tags: list[str]) -> Message:
    names = [_TAG_NAMES.get(tag, Message(tag, tag)) for tag in tags]
    en, ja = ", ".join(name.en for name in names), "・".join(name.ja for name in names)
    return Message(
        f"{_shown(record)} was edited here, so {en} was kept.",
        f"{_shown(record)} の {ja} はこちらで修正済みのため、上書きしていません。",
    )


def _changed_since_export(record: Record) -> Message:
    return Message(
        f"The file has an earlier state of {_shown(record)}. What was changed here since was kept.",
        f"{_shown(record)} は以前の内容と同じです。その後こちらで修正した内容を残しました。",
    )


class _Planner:
    def __init__(self, store: Store, plan: Plan, progress: Progress, *, was_shown: bool) -> None:
        self._store, self._plan, self._progress, self._was_shown = store, plan, progress, was_shown
        self._file, self._rows = plan.file, plan.file.rows
        self._identifying = Identifying(store, plan.file)
        self._numbering = Change(store, 0, progress)
        self._with_other_name: set[int] = set()  # positions
        self._repeated_ids = self._rows.repeated_ids()
        self._done = 0
        self.report = plan.file.report.copy()

    def run(self) -> None:
        """Identities come first and numbers next, since a SAF may cite a record further on in the file."""
        self._rows.start_deciding()
        for row in self._rows:
            self._tick()
            self._identify(row)
        for row, _ in self._rows.unnumbered():
            self._tick()
            if identity := self._identifying.by_name(row):
                self._match(row, identity)
            else:
                self._add(row, self._numbering.new_id(is_title=row.is_title))
        for row, outcome in self._rows.with_fate(Fate.UPDATE):
            self._tick()
            self._rows.decide(self._settle(row, outcome.target))
        for row, outcome in self._rows.new_and_citing():
            record = replace(self._with_cited_ids(row), id=outcome.target)
            self._rows.decide(outcome._replace(after=encode(record)))

    def _tick(self) -> None:
        if self._done % 200 == 0:
            self._progress(_PLANNING, min(self._done / (2 * self._file.size), 1))
        self._done += 1

    def _skip(self, row: Incoming, why: Message, target: str = "", *, overwritable: bool = False) -> Outcome:
        self.report.skip(row.place, why)
        self.report.held_back += overwritable
        return Outcome(row.position, Fate.NOTHING, target)

    def _unchanged(self, row: Incoming, target: str) -> Outcome:
        self.report.unchanged += 1
        return Outcome(row.position, Fate.NOTHING, target)

    def _identify(self, row: Incoming) -> None:
        identity = self._identifying.by_number(row)
        if identity and row.position in self._plan.left_out:
            self._rows.decide(self._skip(row, _LEFT_OUT, identity.id))
        elif row.position in self._plan.left_out:
            self._rows.decide(self._skip(row, _LEFT_OUT))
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
                return self._skip(row, Message(en, ja))._replace(fate=Fate.REPEAT)
        return None

    def _add(self, row: Incoming, record_id: str) -> None:
        self._rows.decide(Outcome(row.position, Fate.ADD, record_id, digests=row.digests))
        self.report.added += 1
        for remark in row.remarks:
            self.report.remark(row.place, remark)
        if row.id and row.id != record_id:
            self.report.renumbered += 1
            if row.file_id == self._identifying.own_id:
                en = f"{row.id} has another name here, so this record was added as {record_id}."
                ja = f"{row.id} はこちらでは別の名称のため、{record_id} として追加しました。"
                self.report.remark(row.place, Message(en, ja))

    def _match(self, row: Incoming, identity: Identity) -> None:
        if identity.basis is Basis.NOTHING_NEW:
            self._rows.decide(self._unchanged(row, ""))
        elif self._rows.claimed_by(identity.id):
            en = f"An earlier record of this file is {identity.id} too, and was taken."
            ja = f"このファイルの前の方にも {identity.id} にあたるレコードがあり、そちらを採用しました。"
            self._rows.decide(self._skip(row, Message(en, ja), identity.id))
        else:
            if identity.basis is Basis.OTHER_NAME:
                self._with_other_name.add(row.position)
            self._rows.decide(Outcome(row.position, Fate.UPDATE, identity.id))

    def _with_cited_ids(self, row: Incoming) -> Record:
        see_also = (self._identifying.cited_here(row, cited) for cited in row.record.see_also)
        return replace(row.record, see_also=tuple(cited for cited in see_also if any(cited)))

    def _settle(self, row: Incoming, target: str) -> Outcome:
        """For a row that is a record which the file has, or had."""
        store, overwrite, n = self._store, self._plan.overwrite, row_number(target)
        known = origins.of_record(store, n)
        same = next((origin for origin in known if self._identifying.is_same_source(origin, row)), None)
        is_own = row.file_id == self._identifying.own_id and row.id == target
        is_as_before = not is_own and any(
            o.fingerprint == row.fingerprint for o in ([same] if same else known)
        )
        present, final = records.unlinked(store, n), records.final_id(store, target)
        if present is None and final == target:
            if not overwrite:
                deleted = Message(f"{target} was deleted here.", f"{target} はこちらで削除済みです。")
                return self._skip(row, deleted, target, overwritable=True)
            self.report.added += 1
            record = replace(self._with_cited_ids(row), id=target)
            return Outcome(row.position, Fate.UPDATE, target, after=encode(record), digests=row.digests)
        if is_as_before and not (overwrite and present):
            return self._unchanged(row, target)
        if present is None:
            merged = Message(f"{target} was merged into {final}.", f"{target} は {final} に統合済みです。")
            return self._skip(row, merged, target)
        if row.position in self._with_other_name and not overwrite:
            name = row.record.heading.access_point
            en = f"{_shown(present)} has the same ID as “{name}” but another name, and was kept."
            ja = f"{_shown(present)} は「{name}」と ID が同じですが名称が異なるため、上書きしていません。"
            return self._skip(row, Message(en, ja), target, overwritable=True)
        if is_own:
            exported = exported_state(store, row.record)
            provenance = since_export(store, present, exported, overwrite=overwrite)
        else:
            others = [origin for origin in known if not self._identifying.is_same_source(origin, row)]
            provenance = from_sources(store, present, same, others)
        return self._update(row, present, provenance, is_own=is_own, is_new_source=same is None)

    def _not_settled_here(self, present: Record, incoming: Record) -> Iterator[SeeAlso]:
        """The incoming SAFs, but for those that are links already and those that were unlinked here."""
        store, former = self._store, FormerLinks(self._store, present.id)
        linked = set(map(id_of, records.partner_numbers(store, row_number(present.id))))
        for cited in incoming.see_also:
            if cited.id:
                meant = [records.final_id(store, cited.id)]
            else:
                bearers = peers.with_heading(
                    store, incoming.see_also_heading(cited), is_title=present.is_title
                )
                meant = [bearer.id for bearer in bearers]
            if not any(each in linked or former.was_unlinked_by_hand(each) for each in meant):
                was_deleted = is_record_id(cited.id) and journal.deletion_of(store, meant[0])
                yield SeeAlso(cited.heading) if was_deleted else cited

    def _update(
        self, row: Incoming, present: Record, provenance: Provenance, *, is_own: bool, is_new_source: bool
    ) -> Outcome:
        file, overwrite = self._file, self._plan.overwrite
        said = file.without_source_note(row.record)
        incoming = self._with_cited_ids(row)
        keeps_source_note = is_own or file.source_note in present.notes
        incoming = replace(
            incoming if keeps_source_note else file.without_source_note(incoming),
            see_also=tuple(self._not_settled_here(present, incoming)),
        )
        released = withhold(present, self._store.options)[0]
        record, clashes = combine_update(
            present, released, incoming, file.carried(row.record), provenance, overwrite=overwrite
        )
        if record == present and clashes:
            return self._skip(row, _kept_here(present, clashes), present.id, overwritable=True)
        if record == present:
            if is_own and not overwrite and (provenance.made_here or provenance.removed_here):
                self.report.held_back += 1
                self.report.remark(row.place, _changed_since_export(present))
            return self._unchanged(row, present.id)
        if said != row.record and (not record.notes or (file.is_source_named and is_new_source)):
            record = record.adding("NOTE", file.source_note)
        record = with_live_dismissals(record)
        kept = set(lines_of(record))
        lost = [line for line in lines_of(present) if line not in kept]
        if self._was_shown and not set(lost) <= set(self._rows.lost_as_first_planned(row.position)):
            en = f"{_shown(present)} was changed after the preview, and was kept. Import the file again to see it."
            ja = f"{_shown(present)} はプレビューの後に変更されたため、更新していません。取り込み直してください。"
            self.report.overtaken += 1
            return self._skip(row, Message(en, ja), present.id)
        self.report.updated += 1
        self.report.held_back += bool(clashes)
        for remark in (*row.remarks, *[_kept_here(present, clashes)] * bool(clashes)):
            self.report.remark(row.place, remark)
        digests = None if is_own else packed_digests(values_of(said))
        return Outcome(
            row.position, Fate.UPDATE, present.id, encode(present), encode(record), as_json(lost), digests
        )


def decide(store: Store, plan: Plan, progress: Progress, left_out: Collection[int] = ()) -> None:
    """For the authority file as it is now. Deciding again takes away nothing that the first round did not list."""
    was_shown, plan.made_for, plan.left_out = plan.was_decided, "", frozenset(left_out)
    with store.reading():
        planner = _Planner(store, plan, progress, was_shown=was_shown)
        planner.run()
        plan.report, plan.made_for, plan.was_decided = planner.report, state_of(store), True


def plan_import(
    store: Store, source: Source, *, overwrite: bool = False, progress: Progress = unreported
) -> Plan:
    """`overwrite` lets the file replace what was edited or deleted here."""
    plan = Plan(stage_file(source, progress), overwrite)
    decide(store, plan, progress)
    return plan
