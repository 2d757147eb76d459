import sys

from authority_desk.cli import main

if __name__ == "__main__":
    sys.exit(main())
