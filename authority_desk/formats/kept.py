"""An extra that belongs to one value, such as a subfield of an SF, has that value's checksum in its tag:
`400@1a2b3c4d`. It is written back only while the record still has the value."""

import zlib


def checksum(value: str) -> str:
    return f"{zlib.crc32(value.encode('utf-8', 'surrogatepass')):08x}"
