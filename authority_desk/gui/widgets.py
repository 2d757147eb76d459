"""Short ways to make the widgets and layouts that every screen has. Labels never read their text as HTML."""

import re
from collections.abc import Callable, Mapping
from html import escape
from typing import TypeVar

from PySide6.QtCore import QBuffer, QByteArray, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QPainter, QPaintEvent, QShortcut
from PySide6.QtWidgets import (
    QAbstractItemView,
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from authority_desk.messages import current_language
from authority_desk.resources import resource

W = TypeVar("W", bound=QWidget)
STRETCH = None
ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_TRANSLATED = re.compile(r'<string comment="([^"]*)">[^<]*</string>')


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """Roles are in ui/style.qss: title, heading, muted, caption, banner, and the levels E, W and N."""
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setProperty("role", role)
    made.setWordWrap(wrap)
    if wrap:
        made.setMinimumWidth(40)  # or a long word would widen the pane
    return made


class _Button(QPushButton):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter presses the button that has the focus, in a dialog or not."""
        if event.key() not in ENTER:
            super().keyPressEvent(event)
        elif not event.isAutoRepeat():
            self.click()


def button(
    text: str, pressed: Callable[[], object] | None = None, role: str = "", name: str = ""
) -> QPushButton:
    """Roles: primary, small, quiet, link. `name` is for a screen reader, where the text is only a sign."""
    made = _Button(text)
    made.setProperty("role", role)
    made.setAutoDefault(False)
    if name:
        made.setAccessibleName(name)
        made.setToolTip(tooltip(name))
    if pressed:
        made.clicked.connect(lambda: pressed())
    return made


def on_key(window: QWidget, keys: str, pressed: Callable[[], object]) -> QShortcut:
    """Holding the key down does not repeat it, since it may be a decision."""
    shortcut = QShortcut(QKeySequence(keys), window)
    shortcut.setAutoRepeat(False)
    shortcut.activated.connect(lambda: pressed())
    return shortcut


def on_entering(view: QAbstractItemView, entered: Callable[[], object]) -> None:
    """Enter or a double click. Qt's `activated` differs by platform, and passes Enter on to the dialog."""
    view.doubleClicked.connect(lambda: entered())
    for keys in ("Return", "Enter"):
        on_key(view, keys, entered).setContext(Qt.ShortcutContext.WidgetShortcut)


def choice_box(name: str, choices: Mapping[str, object]) -> QComboBox:
    """`choices` gives each value's text; `currentData()` is the chosen value."""
    box = QComboBox()
    box.setAccessibleName(name)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    fill_choices(box, choices)
    return box


def fill_choices(box: QComboBox, choices: Mapping[str, object], chosen: str = "") -> None:
    box.clear()
    for value, text in choices.items():
        box.addItem(str(text), str(value))
    box.setCurrentIndex(max(box.findData(str(chosen)), 0))


def captioned(field: QWidget) -> QFrame:
    """The field under its accessible name."""
    return panel(column(label(field.accessibleName(), "caption"), field, spacing=0))


def literal(text: str) -> str:
    """For a button or menu item, where `&` would mark a shortcut."""
    return text.replace("&", "&&")


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is HTML, so it is made so, with the text escaped."""
    return f"<qt>{escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def _filled(
    layout: QBoxLayout, items: tuple[QWidget | QLayout | None, ...], margin: int, spacing: int
) -> None:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is STRETCH:
            layout.addStretch()
        elif isinstance(item, QWidget):
            layout.addWidget(item)
        else:
            layout.addLayout(item)


def row(*items: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QHBoxLayout:
    _filled(layout := QHBoxLayout(), items, margin, spacing)
    return layout


def column(*items: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QVBoxLayout:
    _filled(layout := QVBoxLayout(), items, margin, spacing)
    return layout


def panel(layout: QLayout, role: str = "") -> QFrame:
    """A widget that holds the layout; role `card` gives it a border."""
    made = QFrame()
    made.setProperty("role", role)
    made.setLayout(layout)
    return made


def split(
    first: QWidget,
    second: QWidget,
    sizes: tuple[int, int],
    *,
    growing: int | None = None,
    stacked: bool = False,
) -> QSplitter:
    """Two panes with a handle between them. `growing` is the one that takes any further room."""
    direction = Qt.Orientation.Vertical if stacked else Qt.Orientation.Horizontal
    made = QSplitter(direction, childrenCollapsible=False, handleWidth=10)
    made.addWidget(first)
    made.addWidget(second)
    if growing is not None:
        made.setStretchFactor(growing, 1)
    made.setSizes(list(sizes))
    return made


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def fit_screen(window: QWidget, width: int, height: int) -> None:
    """This size, or as much of it as the screen has."""
    room = window.screen().availableGeometry()
    window.resize(min(width, room.width() - 20), min(height, room.height() - 45))


def discard(widget: QWidget) -> None:
    """Safe inside one of the widget's own signals."""
    widget.hide()
    widget.deleteLater()


def clear(layout: QLayout) -> None:
    while layout.count() and (item := layout.takeAt(0)):
        if widget := item.widget():
            discard(widget)
        elif inner := item.layout():
            clear(inner)


class ShortLabel(QLabel):
    """One line that takes the room there is, and ends in … rather than widen its window."""

    def __init__(self, role: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, text)


def restyle(widget: QWidget, name: str, value: str) -> None:
    """Change a property that the style sheet selects on."""
    if (widget.property(name) or "") != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def load_form(name: str) -> QWidget:
    """A Qt Designer form from ui/. Each text's Japanese is its disambiguation comment."""
    from PySide6.QtUiTools import QUiLoader

    source = resource("ui", f"{name}.ui").read_text(encoding="utf-8")
    if current_language() == "ja":
        source = _TRANSLATED.sub(r"<string>\1</string>", source)
    data = QBuffer()
    data.setData(QByteArray(source.encode()))
    form = QUiLoader().load(data)
    for each in form.findChildren(QLabel):
        each.setTextFormat(Qt.TextFormat.PlainText)
    return form


def part(form: QWidget, kind: type[W], name: str) -> W:
    found = form.findChild(kind, name)
    assert found is not None, name
    return found
