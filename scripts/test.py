"""Set up `.venv` if need be and run the tests. Arguments go to pytest, with paths from the project's root."""

import os
import sys

from environment import ROOT, hand_over, prepare, require_python, stop


def require_qt_libraries() -> None:
    """The tests need no display, but Qt's offscreen plug-in still needs system libraries."""
    sys.path.insert(0, str(ROOT))
    from authority_desk.gui.system_check import library_problem

    problem = library_problem("offscreen")
    if problem:
        stop(problem.en + "\n", problem.ja)


if __name__ == "__main__":
    require_python()
    require_qt_libraries()
    prepare(with_tests=True)
    os.chdir(ROOT)
    hand_over("python", ["-m", "pytest", *(sys.argv[1:] or ["-n", "auto"])])
