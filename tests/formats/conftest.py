import io

import pytest

from authority_desk.formats.export import write_records
from authority_desk.formats.source import ReadOptions, Source


class Files:
    """Bytes or text in, through a real file."""

    def __init__(self, folder):
        self.folder = folder

    def source(self, content, name="名簿.dat", **options):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Source(path, ReadOptions(**options))

    def items(self, content, **options):
        return list(self.source(content, **options).items())

    def records(self, content, **options):
        return [item.record for item in self.items(content, **options)]

    def outcomes(self, content, **options):
        return [type(item).__name__ for item in self.items(content, **options)]

    def export(self, records, form, encoding=None):
        self.losses = write_records(records, stream := io.BytesIO(), form, encoding)
        return stream.getvalue()


@pytest.fixture(scope="session")
def files(tmp_path_factory):
    return Files(tmp_path_factory.mktemp("formats"))
