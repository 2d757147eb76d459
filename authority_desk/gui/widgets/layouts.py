"""Short ways to lay widgets out."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLayout,
    QScrollArea,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from authority_desk.gui.widgets.controls import label
from authority_desk.gui.widgets.theme import scaled

STRETCH = None
_FRAME_HEIGHT = 45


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


def captioned(field: QWidget) -> QFrame:
    """The field under its accessible name."""
    return panel(column(label(field.accessibleName(), "caption"), field, spacing=0))


def labelled(text: str, field: QWidget) -> QHBoxLayout:
    """The field after a label, whose access key leads to it."""
    name = label(text)
    name.setBuddy(field)
    return row(name, field)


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


def scrolling(content: QWidget | None = None) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    if content:
        area.setWidget(content)
    return area


def fit_screen(window: QWidget, width: int, height: int) -> None:
    """This size at the usual text size, or as much of it as the screen has."""
    room = window.screen().availableGeometry()
    window.resize(min(scaled(width), room.width() - 20), min(scaled(height), room.height() - _FRAME_HEIGHT))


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


def come_forward(window: QWidget) -> None:
    window.setWindowState(window.windowState() & ~Qt.WindowState.WindowMinimized)
    window.show()
    window.raise_()
    window.activateWindow()


def centre(window: QWidget) -> None:
    """Left to itself, Qt may put the title bar of a tall dialog above the top of the screen."""
    room = window.screen().availableGeometry()
    spare_width, spare_height = room.width() - window.width(), room.height() - _FRAME_HEIGHT - window.height()
    window.move(room.x() + spare_width // 2, room.y() + spare_height // 2)
