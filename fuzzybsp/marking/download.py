"""The files of a zip or a folder, within limits. They are read in memory, never unpacked."""

import io
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ..inputs.limits import LimitError

MOST_FILES = 10_000
MOST_BYTES = 1_000_000_000  # of a zip, packed or unpacked
MOST_FILE_BYTES = 20_000_000  # of one student's file; for their own zip, also unpacked
MOST_OWN_FILES = 100  # in a student's own zip
INDEX_BYTES_PER_FILE = 500  # several times what a zip's index needs
END_RECORD_BYTES = 66_000  # the record that ends a zip is no longer, even with a comment
LOCKED, UTF8_NAME = 0x1, 0x800  # flags of a zip's entry
CLUTTER = re.compile(
    r"__MACOSX|__pycache__|Thumbs\.db|desktop\.ini|\._(?!\d+_assignsubmission_).*"
    r"|\.(DS_Store|ipynb_checkpoints|virtual_documents|git|venv.*)"
)
# In each of a zip's two headers for a file: where its flags are, its name's length, and its name.
HEADERS = {b"PK\x03\x04": (6, 26, 30), b"PK\x01\x02": (8, 28, 46)}
ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    ValueError,
    RuntimeError,
    OverflowError,
)


class File(NamedTuple):
    path: str  # within the download, with / between its parts
    modified: float  # in seconds
    read: Callable[[], bytes]  # its ValueError ends a sentence that starts with the file's name


@contextmanager
def opened(download: Path, leaving_out: list[Path]) -> Iterator[list[File]]:
    """The download's files. `leaving_out` has the teacher's own, which may lie inside it."""
    if download.is_dir():
        yield _in_folder(download, [folder.resolve() for folder in leaving_out])
    elif not download.is_file():
        raise ValueError(f"there is no zip or folder called {download}: check the name")
    elif download.suffix.lower() == ".ipynb":
        yield [_on_disk(download, download.name)]
    else:
        with download.open("rb") as stream:
            try:
                files = _in_zip(stream, MOST_FILES, MOST_BYTES)
            except LimitError as error:
                raise LimitError(
                    f"{download.name} {error}: unzip it, and give a folder of the notebooks"
                ) from None
            except ValueError as error:
                raise ValueError(f"{download.name} {error}: download it again") from None
            yield files


def unzipped(file: File) -> list[File]:
    """What a student's own zip holds; or else the file itself."""
    if not file.path.lower().endswith(".zip"):
        return [file]
    try:
        inside = _in_zip(io.BytesIO(file.read()), MOST_OWN_FILES, MOST_FILE_BYTES)
    except ValueError as error:
        return [file._replace(read=partial(_refuse, str(error)))]
    return [part._replace(path=f"{file.path}/{part.path}") for part in inside] or [file]


def _refuse(why: str) -> bytes:
    raise ValueError(why)


def _is_clutter(path: str) -> bool:
    """What systems and Jupyter leave behind, such as .DS_Store and .ipynb_checkpoints."""
    return any(map(CLUTTER.fullmatch, path.split("/")))


def _check_size(size: int) -> None:
    if size > MOST_FILE_BYTES:
        raise ValueError(f"is over {MOST_FILE_BYTES // 10**6} MB, so it was not opened")


# A folder


def _in_folder(folder: Path, leaving_out: list[Path]) -> list[File]:
    def refuse(error: OSError) -> None:
        raise ValueError(f"cannot look into {error.filename}: {error.strerror}")

    def is_wanted(path: Path) -> bool:
        return not _is_clutter(path.name) and path not in leaving_out

    folder = folder.resolve()
    files = []
    for here, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if is_wanted(Path(here, name))]
        paths = [Path(here, name) for name in names if is_wanted(Path(here, name))]
        files += [_on_disk(path, path.relative_to(folder).as_posix()) for path in paths]
        if len(files) > MOST_FILES:
            raise LimitError(
                f"{folder} has over {MOST_FILES:,} files: give a folder of the notebooks alone"
            )
    return sorted(files, key=lambda file: file.path)


def _on_disk(path: Path, name: str) -> File:
    def read() -> bytes:
        try:
            if not path.is_file():
                raise ValueError("is not an ordinary file")
            _check_size(path.stat().st_size)
            return path.read_bytes()
        except OSError as error:
            raise ValueError(f"cannot be read ({error.strerror})") from None

    return File(name, path.lstat().st_mtime, read)


# A zip


def _in_zip(stream: BinaryIO, most_files: int, most_bytes: int) -> list[File]:
    too_many = LimitError(f"has over {most_files:,} files")
    too_large = LimitError(f"holds over {most_bytes // 10**6:,} MB")
    if stream.seek(0, os.SEEK_END) > most_bytes:
        raise too_large
    # This is known before the index is read, which could take minutes.
    if _index_size(stream) > INDEX_BYTES_PER_FILE * most_files:
        raise too_many
    try:
        archive = _archive(stream)
    except ZIP_ERRORS:
        raise ValueError("is not a zip, or is damaged") from None
    entries = [entry for entry in archive.infolist() if not entry.filename.endswith(("/", "\\"))]
    if len(entries) > most_files:
        raise too_many
    if sum(entry.file_size for entry in entries) > most_bytes:
        raise too_large
    files = [File(_name(x), _modified(x), partial(_unpacked, archive, x)) for x in entries]
    wanted = [file for file in files if not _is_clutter(file.path)]
    return sorted(wanted, key=lambda file: file.path)


def _archive(stream: BinaryIO) -> zipfile.ZipFile:
    """A name that is not the UTF-8 that it claims to be loses that claim, in a copy of the zip."""
    try:
        return zipfile.ZipFile(stream)
    except UnicodeDecodeError:
        stream.seek(0)
        content = bytearray(stream.read())
    for signature, (flags, length, name) in HEADERS.items():
        for start in [match.start() for match in re.finditer(signature, content)][: 2 * MOST_FILES]:
            size = int.from_bytes(content[start + length : start + length + 2], "little")
            try:
                content[start + name : start + name + size].decode("utf-8")
            except UnicodeDecodeError:
                content[start + flags + 1] &= ~(UTF8_NAME >> 8)
    return zipfile.ZipFile(io.BytesIO(content))


def _index_size(stream: BinaryIO) -> int:
    """The bytes in a zip's index, as the record that ends the zip states them."""
    size = stream.seek(0, os.SEEK_END)
    stream.seek(max(0, size - END_RECORD_BYTES))
    _, found, record = stream.read().rpartition(b"PK\x05\x06")
    return int.from_bytes(record[8:12], "little") if found else 0


def _name(entry: zipfile.ZipInfo) -> str:
    name = entry.filename
    if not entry.flag_bits & UTF8_NAME:  # it does not say that it is UTF-8, but it usually is
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return name.replace("\\", "/")


def _modified(entry: zipfile.ZipInfo) -> float:
    try:
        return datetime(*entry.date_time).timestamp()
    except (ValueError, OSError):
        return 0


def _unpacked(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    _check_size(entry.file_size)
    # With other methods, zipfile does not stop at the size that the entry declares.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError("is packed in an unusual way: unzip it yourself")
    if entry.flag_bits & LOCKED:
        raise ValueError("is locked with a password")
    try:
        with archive.open(entry) as stream:
            return stream.read(MOST_FILE_BYTES)
    except ZIP_ERRORS:
        raise ValueError("is damaged in the zip") from None
