"""What the record is joined to: a picture of its SAF partners, its works, the IDs merged into it, other files' IDs."""

from functools import partial
from html import escape

from PySide6.QtCore import QEvent, QSize
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QMenu, QSizePolicy, QWidget

from authority_desk.desk.history import japanese_for_different
from authority_desk.desk.link_group import MOST_SHOWN, LinkGroup
from authority_desk.desk.related import Links
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.web_menu import list_web_pages
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.side.link_picture import LinkPicture
from authority_desk.gui.widgets.controls import button, choice_box, fill_choices, label
from authority_desk.gui.widgets.dialogs import Dialog
from authority_desk.gui.widgets.layouts import STRETCH, column, panel, row
from authority_desk.gui.widgets.rich_text import browser, link, muted
from authority_desk.gui.widgets.theme import scaled
from authority_desk.messages import Message, counted, tr
from authority_desk.records.kind import Kind
from authority_desk.records.link_role import LinkRole
from authority_desk.records.record import Record
from authority_desk.records.wording import identifier_in_words
from authority_desk.rules.link_roles import roles_to_offer

_MOST_IN_LARGE_VIEW = 300
_LEGEND = Message(
    "Arrow: earlier to later name.  Solid line: parent or real name above.  Dotted line: no role given.",
    "矢印: 以前の名称から以後の名称へ　実線: 上が上位・本名　点線: 関係は未設定",
)


def _cited(as_written: str, other: Record | None, role: LinkRole | None = None) -> str:
    prefix = muted(f"{role.label}: ") if role else ""
    if other is None:
        return prefix + escape(as_written.removesuffix(" <>"))
    details = (other.heading.reading, *other.notes[:3])
    return "<br>".join(
        [prefix + link(other.id, other.heading.access_point), *map(muted, filter(None, details))]
    )


def _size_of(group: LinkGroup) -> str:
    shown, total = len(group.members), group.total
    if shown == total and group.is_total_exact:
        return tr(f"{counted(total, 'name')} joined", f"つながり {total:,} 件")
    if group.is_total_exact:
        return tr(f"The nearest {shown} of {total:,}", f"{total:,} 件のうち近い {shown} 件")
    return tr(f"The nearest {shown} of {total:,} or more", f"{total:,} 件以上のうち近い {shown} 件")


class LargeView(Dialog):
    help_topic = "links#つながりを図で見る"

    def __init__(self, context: Context, group: LinkGroup) -> None:
        self.picture = LinkPicture(longest_list=max(12, len(group.members) // 6))
        name = group.members[0].record.heading.access_point
        content = column(label(_size_of(group), "heading"), self.picture)
        content.setStretch(1, 1)
        super().__init__(context.window, tr(f"Links of {name}", f"{name} のつながり"), content)
        self.add_hint(str(_LEGEND))
        self.picture.opened.connect(self.reject)
        self.picture.opened.connect(context.open_requested)
        self.picture.show_group(group)
        self.picture.canvas.lay_out(context.window.width())
        size = self.picture.canvas.size() + QSize(scaled(80), scaled(130))
        self.fit(max(size.width(), scaled(760)), max(size.height(), scaled(380)))
        self.picture.focus_current()


class LinksPanel(QWidget):
    help_topic = "links#つながりを図で見る"

    def __init__(self, context: Context, draft: Draft) -> None:
        super().__init__()
        self._context, self._draft = context, draft
        self._own_keys: list[str] = []  # the box of each SAF
        self.count = label(role="muted", wrap=True)
        self.enlarge_button = button(tr("Enlarge", "拡大"), self._enlarge, "small")
        self.web_button = button(tr("Web ▼", "Web で開く ▼"), role="small")
        self.web_button.setMenu(web_menu := QMenu(self))
        web_menu.aboutToShow.connect(lambda: list_web_pages(context, draft.record, web_menu))
        self.picture = LinkPicture(longest_list=MOST_SHOWN)
        self.picture.setToolTip(str(_LEGEND))
        self.partner = choice_box(tr("The SAF whose role is set", "関係を設定する SAF"), {})
        self.partner.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.partner.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.role = choice_box(tr("What it is to this record", "このレコードから見た関係"), {})
        self.role.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.role.setToolTip(self.role.accessibleName())
        self._role_row = panel(row(self.partner, label(tr("is", "は")), self.role))
        self.page = browser(tr("Links", "リンク"))
        top = row(self.count, STRETCH, self.enlarge_button, self.web_button)
        top.setStretch(0, 100)
        layout = column(top, self.picture, self._role_row, self.page, margin=6)
        layout.setStretch(1, 3)
        layout.setStretch(3, 1)
        self.setLayout(layout)
        for only_with_links in (self.enlarge_button, self.picture, self._role_row):
            only_with_links.hide()
        self.page.anchorClicked.connect(lambda url: context.open_requested.emit(url.toString()))
        self.picture.opened.connect(context.open_requested)
        self.picture.moved.connect(self._point_at)
        self.picture.laid_out.connect(self.picture.setMaximumHeight)
        self.partner.currentIndexChanged.connect(self._show_role)
        self.role.activated.connect(self._set_role)
        draft.reviewed.connect(self._load)
        context.data_changed.connect(self._load)

    def showEvent(self, event: QShowEvent) -> None:
        self._load()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:  # the page has the theme's colours written into it
            self._load()

    def _load(self) -> None:
        record = self._draft.record
        if self.isVisible():
            show = partial(self._show, record)
            self._context.tasks.look_up(self, "links", lambda desk: desk.records.links_of(record), show)

    def _enlarge(self) -> None:
        context, record = self._context, self._draft.record
        context.tasks.fetch(
            self,
            "large view",
            lambda desk: desk.records.links_of(record, _MOST_IN_LARGE_VIEW).group,
            lambda group: LargeView(context, group).open(),
        )

    def _point_at(self, key: str) -> None:
        if key in self._own_keys:
            self.partner.setCurrentIndex(self._own_keys.index(key))

    def _show_role(self) -> None:
        number, see_also = self.partner.currentIndex(), self._draft.record.see_also
        role = see_also[number].role if 0 <= number < len(see_also) else None
        box = (
            self.picture.canvas.boxes.get(self._own_keys[number])
            if 0 <= number < len(self._own_keys)
            else None
        )
        other = box.member.record.kind if box and not box.member.is_unlinked else Kind.UNTYPED
        offered = {
            each.value: str(each.label) for each in roles_to_offer(self._draft.record.kind, other, role)
        }
        fill_choices(self.role, {"": tr("No role", "関係は未設定")} | offered, role or "")

    def _set_role(self) -> None:
        record, chosen = self._draft.record, self.role.currentData()
        numbers = (n for n, each in enumerate(record.see_also) if str(each) == self.partner.currentData())
        if (number := next(numbers, None)) is not None:
            self._draft.edit(record.with_role(number, LinkRole(chosen) if chosen else None))
            self._context.say(tr("Ctrl+S saves the role.", "関係は Ctrl+S で保存されます。"))

    def _show_group(self, record: Record, group: LinkGroup) -> None:
        has_links = len(group.members) > 1
        for only_with_links in (self.enlarge_button, self.picture, self._role_row):
            only_with_links.setVisible(has_links)
        self.count.setText(_size_of(group) if has_links else "")
        self._own_keys = group.own_keys
        self.picture.show_group(group)
        boxes = self.picture.canvas.boxes
        names = {
            str(each): boxes[key].caption.name if key in boxes else each.heading.partition("||")[0]
            for each, key in zip(record.see_also, group.own_keys, strict=True)
        }
        fill_choices(self.partner, names, self.partner.currentData() or "")
        self._show_role()

    def _show(self, record: Record, links: Links) -> None:
        self._show_group(record, links.group)
        roles = (each.role for each in record.see_also)
        sections = {
            tr("Creator", "創作者"): [_cited("", links.creator)] if links.creator else [],
            tr(f"Works ({len(links.works):,})", f"著作（{len(links.works):,} 件）"): [
                link(work.id, work.heading.access_point.partition(" -- ")[2] or work.heading.access_point)
                + ("" if is_certain else muted(tr(" (to be checked)", "（要確認）")))
                for work, is_certain in links.works
            ],
            tr("See also", "からも見よ参照"): [
                _cited(*each, role) for each, role in zip(links.see_also, roles, strict=True)
            ],
            tr("IDs merged into this record", "統合された旧 ID"): links.former_ids,
            tr("Told apart from", f"{japanese_for_different([record])}と判定済み"): [
                _cited(*each) for each in links.told_apart
            ],
            tr("Other files' IDs", "外部 ID"): [
                escape(identifier_in_words(each)) for each in record.identifiers
            ],
        }
        html = "".join(
            f"<p><b>{name}</b></p>{''.join(f'<p>{item}</p>' for item in items)}"
            for name, items in sections.items()
            if items
        )
        self.page.setHtml(html or muted(tr("Nothing is linked to this record.", "リンクはありません。")))
