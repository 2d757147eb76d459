"""Searching Web NDL Authorities, and taking from a hit. Nothing is sent until the user asks."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from authority_desk.desk.editing import today
from authority_desk.gui.common.comparison import side_by_side
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.task_dialog import TaskDialog
from authority_desk.gui.common.tasks import Lane, Task
from authority_desk.gui.common.web_browser import open_in_browser
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.widgets.controls import button, label
from authority_desk.gui.widgets.fields import LineField, commit_composition
from authority_desk.gui.widgets.layouts import column, panel, row, split
from authority_desk.gui.widgets.rich_text import browser
from authority_desk.gui.widgets.table import RowTable
from authority_desk.messages import Message, tr
from authority_desk.outside.ndl import DEFAULT_BASE_URL, NdlClient, NdlHit
from authority_desk.outside.ndl_compare import Offer, Part, offers, start_from, take
from authority_desk.outside.web_pages import Site, search_by_name
from authority_desk.progress import Progress
from authority_desk.records.record import Record

T = TypeVar("T")
_WAITING = Message("Waiting for NDL", "NDL に問い合わせ中")


class NdlDialog(TaskDialog):
    help_topic = "links#NDL のレコードから取り込む"

    def __init__(self, context: Context, draft: Draft) -> None:
        self._context, self._draft = context, draft
        self._local = draft.record if draft.is_open and draft.record.hdng else None
        self._fetched: dict[str, Record] = {}
        self._request: Task | None = None
        self.search = LineField(
            tr("Name or NDL ID", "名称または NDL の ID"), tr("Name or NDL ID", "名称または NDL の ID")
        )
        self.search_button = button(tr("Search", "検索"), self._search)
        self.hits: RowTable[NdlHit] = RowTable(
            tr("NDL's records", "NDL のレコード"),
            {tr("Heading", "標目"): 0, tr("Reading", "ヨミ"): 0},
            lambda hit: (hit.heading, hit.reading),
        )
        self.page = browser(tr("The records", "レコードの比較"))
        self.offers: RowTable[Offer] = RowTable(
            tr("What to take", "取り込む項目"),
            {tr("Take", "取り込む項目"): 24, "NDL": 0, tr("Here", "現在の値"): 0},
            lambda offer: (str(offer.label), offer.in_words(offer.ndl), offer.in_words(offer.local)),
        )
        self.offers.setMaximumHeight(170)
        self.offers.setVisible(self._local is not None)
        self.status = label(
            tr("Only what you search for is sent to NDL.", "NDL に送るのは検索語だけです。"),
            "muted",
            wrap=True,
        )
        self.web_button = button(
            tr("Search NDL's site in the &browser", "NDL のサイトで検索(&B)"), self._search_site
        )
        content = split(
            panel(column(row(self.search, self.search_button), self.status, self.hits, self.web_button)),
            panel(column(self.page, self.offers)),
            (380, 680),
            growing=1,
        )
        action = tr("&Take the ticked", "チェックした項目を取り込む(&T)") if self._local else ""
        super().__init__(context.window, "Web NDL Authorities", content, action, self._take)
        self.add_hint(
            tr(
                "Source: Web NDL Authorities (National Diet Library)",
                "出典: Web NDL Authorities（国立国会図書館）",
            )
        )
        self.show_progress(context.tasks)
        self.start_button = button(tr("&New record from it", "これをもとに新規作成(&N)"), self._start)
        self.buttons.insertWidget(self.buttons.indexOf(self.cancel_button), self.start_button)
        self.search_button.setDefault(True)
        self.fit(1100, 620)
        self.hits.moved.connect(self._fetch)
        self.offers.ticks_changed.connect(lambda: self.main_button.setEnabled(bool(self.offers.ticked)))
        self.finished.connect(self._abandon)
        self._compare()
        if local := self._local:
            name = local.heading.name if local.heading.personal else local.heading.access_point
            self.search.setText(next((value for scheme, value in local.identifiers if scheme == "ndl"), name))
        self.search.setFocus()

    @property
    def _theirs(self) -> Record | None:
        return self._fetched.get(self.hits.current.id) if self.hits.current else None

    def _abandon(self) -> None:
        if self._request:
            self._request.drop()

    def _ask(
        self, request: Callable[[NdlClient, Callable[[], bool]], T], done: Callable[[T], object]
    ) -> None:
        base_url = self._context.settings.get("ndl_url", "") or DEFAULT_BASE_URL

        def work(_: object, progress: Progress) -> T:
            def cancelled() -> bool:
                progress(_WAITING, 0)  # raises if the user has stopped it
                return False

            return request(NdlClient(base_url), cancelled)

        self._abandon()
        self.problem.hide()
        self._request = self._context.tasks.run(self, work, done, self.refuse, Lane.NETWORK)

    def _search(self) -> None:
        commit_composition(self)
        text = self.search.text()
        self._ask(lambda client, cancelled: client.search(text, cancelled), self._found)

    def _search_site(self) -> None:
        commit_composition(self)
        if address := search_by_name(Site.NDL, self.search.text()):
            open_in_browser(self._context, address)
        else:
            self.refuse(tr("Type a name first.", "先に名称を入力してください。"))

    def _found(self, hits: list[NdlHit]) -> None:
        none = tr(
            "NDL has nothing under this whole name. For part of a name, or the reading of someone who has died, "
            "search NDL's site.",
            "この名称と一致するものは NDL にありません。名称の一部や故人のヨミからは、「NDL のサイトで検索」で探せます。",
        )
        self.status.setText(tr(f"{len(hits)} found.", f"{len(hits)} 件見つかりました。") if hits else none)
        self.hits.show_items(hits)
        if hits:
            self.hits.setFocus()

    def _fetch(self) -> None:
        self._compare()
        if (hit := self.hits.current) and self._theirs is None:

            def fetched(record: Record) -> None:
                self._fetched[hit.id] = record
                self._compare()

            self._ask(lambda client, cancelled: client.fetch(hit.id, cancelled), fetched)

    def _compare(self) -> None:
        local, theirs = self._local, self._theirs
        shown = {tr("This record", "このレコード"): local, "NDL": theirs}
        present = {caption: record for caption, record in shown.items() if record}
        self.page.setHtml(side_by_side(list(present.values()), list(present)) if present else "")
        found = offers(local, theirs) if local and theirs else []
        # What would replace a value, add a name or bring a guess is for the user to tick.
        additions = {
            n
            for n, offer in enumerate(found)
            if not (offer.local or offer.is_guess or offer.part is Part.VARIANT)
        }
        self.offers.show_items(found, ticked=additions)
        self.start_button.setEnabled(theirs is not None)

    def _take(self) -> None:
        self._draft.edit(take(self._draft.record, self.offers.ticked_items))

    def _start(self) -> None:
        if theirs := self._theirs:
            self.reject()
            self._context.draft_requested.emit(replace(start_from(theirs), created=today()))


def search_ndl(context: Context, draft: Draft) -> None:
    NdlDialog(context, draft).open()
