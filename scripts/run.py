"""Set up `.venv` if need be and start Authority Desk. Arguments go to `authority-desk`."""

import sys

from environment import hand_over, prepare

if __name__ == "__main__":
    prepare(with_tests=False)
    hand_over("authority-desk", sys.argv[1:])
