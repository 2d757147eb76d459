"""Set up whatever is missing and start Authority Desk. Arguments go to `authority-desk`."""

import sys

from environment import ROOT, hand_over, is_installed, lacks_venv, prepare, require_python

if __name__ == "__main__":
    require_python()
    from system_packages import install_missing, names_a_display

    arguments = sys.argv[1:]
    # Someone who only runs commands on a server is offered the window's libraries once, not every time.
    is_routine_command = arguments and is_installed(with_tests=False) and not names_a_display()
    if not is_routine_command:
        install_missing(venv=lacks_venv(), window=True)
    prepare(with_tests=False)
    if arguments:
        hand_over("authority-desk", arguments)
    else:
        hand_over("python", [str(ROOT / "scripts" / "window_or_demo.py")])
