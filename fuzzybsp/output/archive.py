"""Zips that are the same, byte for byte, each time. So a command can be run twice."""

import io
import zipfile
from collections.abc import Mapping

LONG_AGO = (2000, 1, 1, 0, 0, 0)


def zipped(files: Mapping[str, str | bytes]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name, LONG_AGO)
            entry.create_system = 3  # Unix, wherever it is made
            entry.external_attr = 0o100644 << 16  # an ordinary file, which anyone may read
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()
