"""Made-up records for the command line: a person, her duplicate in the old form, and another person."""

import os
import subprocess
import sys

from tests.desk.cabinet import KIRISHIMA, NOHARA, SOURCE

KEEP, DOUBLE, OTHER = "DA0304459X", "DA00089161", "DA02864758"
PHONE = "03-5555-0142"
RECORDS = f"""<{DOUBLE}>
HDNG:霧島, 朝子(1950-)||キリシマ, アサコ
TYPE:p
PLACE:松江
NOTE:{SOURCE}

<{OTHER}>
HDNG:{NOHARA}
TYPE:p
NOTE:{SOURCE}
NOTE:電話: {PHONE}

<{KEEP}>
HDNG:{KIRISHIMA}
TYPE:p
NOTE:{SOURCE}
"""


def in_new_process(*arguments, **options):
    """With buffered output, as in a user's shell, whatever the environment of the tests says."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"} | options
    options["env"] = os.environ | {"PYTHONUNBUFFERED": ""} | options.get("env", {})
    return subprocess.run([sys.executable, *arguments], check=False, **options)
