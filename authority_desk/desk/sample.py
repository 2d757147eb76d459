"""The sample: a file of its own, so that trying things never touches the library's records."""

from pathlib import Path

from authority_desk.desk.importing import import_file
from authority_desk.formats.source import Source
from authority_desk.home import sample_path
from authority_desk.progress import Progress, unreported
from authority_desk.resources import resource
from authority_desk.store import records
from authority_desk.store.opening import open_store


def sample_file(progress: Progress = unreported) -> Path:
    """Filled when it is empty. What the user has tried in it stays."""
    path = sample_path()
    with open_store(path, progress=progress) as store:
        if not records.count(store):
            import_file(store, Source(resource("data", "sample.txt")), overwrite=True, progress=progress)
    return path
