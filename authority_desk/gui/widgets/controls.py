"""Short ways to make the labels, buttons and boxes that every screen has. Labels never read their text as HTML."""

from collections.abc import Callable, Mapping
from html import escape

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QPainter, QPaintEvent, QShortcut
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QLabel,
    QPushButton,
    QSizePolicy,
    QStyle,
    QStyleOptionButton,
    QWidget,
)

ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
# By a button's role. A small one keeps its verb and its key, and a link the start of its name.
_ELISIONS = {"small": Qt.TextElideMode.ElideMiddle, "link": Qt.TextElideMode.ElideRight}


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

    def shown_text(self) -> str:
        """With … if the button is too narrow."""
        lacking = self.sizeHint().width() - self.width()
        elision = _ELISIONS.get(self.property("role"))
        if lacking <= 0 or elision is None:
            return self.text()
        metrics, flags = self.fontMetrics(), Qt.TextFlag.TextShowMnemonic
        room = metrics.size(flags, self.text()).width() - lacking
        return metrics.elidedText(self.text(), elision, room, flags)

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionButton()
        self.initStyleOption(option)
        option.text = self.shown_text()
        with QPainter(self) as painter:
            self.style().drawControl(QStyle.ControlElement.CE_PushButton, option, painter, self)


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


class _WheelPasser(QObject):
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.Wheel:
            return False
        event.ignore()  # so that it goes on to whatever scrolls around the box
        return True


def ignore_wheel(box: QComboBox) -> None:
    """Scrolling past a box must not change its value."""
    box.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    box.installEventFilter(_WheelPasser(box))


def choice_box(name: str, choices: Mapping[str, object]) -> QComboBox:
    """`choices` gives each value's text; `currentData()` is the chosen value."""
    box = QComboBox()
    box.setAccessibleName(name)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    ignore_wheel(box)
    fill_choices(box, choices)
    return box


def fill_choices(box: QComboBox, choices: Mapping[str, object], chosen: str = "") -> None:
    box.clear()
    for value, text in choices.items():
        box.addItem(str(text), str(value))
    box.setCurrentIndex(max(box.findData(str(chosen)), 0))


def literal(text: str) -> str:
    """For a button or menu item, where `&` would mark a shortcut."""
    return text.replace("&", "&&")


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is HTML, so it is made so, with the text escaped."""
    return f"<qt>{escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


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
    """Change a property that the style dialog selects on."""
    if (widget.property(name) or "") != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
