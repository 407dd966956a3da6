"""From one download to its rows: whose each file is, which is taken, and what is in doubt.

A mark has no note only when the file's path and the sheet inside it name the same student.
"""

import operator
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from ..inputs.names import natural_order
from ..output.text import shortened
from .course import Course
from .download import File, unzipped
from .marks import answers_in, marks, total
from .notebook import Work, read_work
from .rows import StudentRow
from .senders import NUMBERED, Register, Sender, parts_of, sender_of

MOST_SENDERS_NAMED = 5  # in one note
MOST_FILES_NAMED = 3
RECEIPT = re.compile(r"_attempt_[-\d]{19}\.txt$")  # Blackboard adds one to each attempt


class Upload(NamedTuple):
    path: str
    modified: float
    sender: Sender | None
    work: Work | None = None
    sheet: str | None = None  # the id of the sheet that it was made from
    problem: str = ""  # why there is no work
    doubt: str = ""  # about whose it is
    remark: str = ""

    @property
    def name(self) -> str:
        return shortened(self.path, 120)

    @property
    def has_answers(self) -> bool:
        work = self.work
        return bool(work and (any(work.attempts.values()) or work.last_cell.approved))

    @property
    def may_be_work(self) -> bool:
        named_like_work = re.search(r"\.ipynb|\.zip$", self.path, re.IGNORECASE)
        return bool(self.sender or self.work or named_like_work)


class Download(NamedTuple):
    rows: list[StudentRow]  # the roster's, and then those of senders who are not on it
    passed_over: list[str]  # files that are nobody's work
    names_nobody: bool  # so the sheets decided
    platforms: set[str]


def read_download(course: Course, files: Iterable[File]) -> Download:
    uploads = list(_read(course, files))
    named = _named(Register(course.students.values()), uploads)
    own: dict[str, list[Upload]] = {key: [] for key in course.students}
    unknown: list[Upload] = []
    passed_over = []
    for upload, students in zip(uploads, named):
        if len(students) == 1:
            own[min(students)].append(upload)
        elif upload.sheet and upload.sheet in students:
            doubt = f"its path fits {len(students)} students, so the sheet inside decided"
            own[upload.sheet].append(upload._replace(doubt=doubt))
        elif upload.may_be_work:
            unknown.append(upload)
        else:
            passed_over.append(upload.name)
    # A platform's own roster should have matched its senders, so those are strangers or groups.
    should_match = any(x.number for x in course.students.values()) and any(
        x.sender for x in uploads
    )
    names_nobody = not (any(named) or should_match)
    strangers, doubts = _sort_by_sheet(unknown, own, names_nobody)

    rows = [
        _row(course, StudentRow(key, x.name, doubts=doubts[key]), own[key])
        for key, x in course.students.items()
    ]
    for theirs in strangers:
        row = StudentRow("", _who(theirs[0]), doubts=["not found on the roster"])
        rows.append(_row(course, row, theirs))
    platforms = {upload.sender.platform for upload in uploads if upload.sender}
    return Download(rows, passed_over, names_nobody and any(own.values()), platforms)


def _read(course: Course, files: Iterable[File]) -> Iterator[Upload]:
    for outer in files:
        for file in unzipped(outer):
            upload = Upload(file.path, file.modified, sender_of(file.path))
            try:
                work = read_work(file.read(), course.forms)
            except ValueError as error:
                yield upload._replace(problem=str(error))
            else:
                yield upload._replace(work=work, sheet=_sheet_of(course, work))


# The two witnesses


def _named(register: Register, uploads: Sequence[Upload]) -> list[set[str]]:
    """Whom each path names. A folder that holds the files of several students names none."""
    paths = [parts_of(upload.path) for upload in uploads]
    levels = zip(*(parts[:-1] for parts in paths))
    shared = len(list(takewhile(lambda folders: len(set(folders)) == 1, levels)))
    within = [register.named(parts[shared:]) for parts in paths]
    is_one_senders = bool(paths and sender_of("/".join([*paths[0][:shared], ""])))
    if not shared or (len(set().union(*within)) > 1 and not is_one_senders):
        return within
    return [register.named(parts) for parts in paths]


def _has_arcs_of(course: Course, student: str, work: Work) -> bool:
    given = work.variables.get("arcs")
    arcs = course.networks[student].arcs
    if not isinstance(given, list) or len(given) != len(arcs):
        return False
    printed = ([arc.tail, arc.head, *map(list, arc.values)] for arc in arcs)
    return all(map(operator.eq, given, printed))


def _sheet_of(course: Course, work: Work) -> str | None:
    """Know a sheet by its arcs, which are harder to change than the id above them."""
    stated = work.variables.get("SHEET")
    named = stated if isinstance(stated, str) and stated in course.students else None
    if named and _has_arcs_of(course, named, work):
        return named
    for student in course.students:
        if _has_arcs_of(course, student, work):
            return student
    return named


# Files whose paths name nobody


def _who(upload: Upload) -> str:
    return str(upload.sender or upload.name)


def _sort_by_sheet(
    unknown: list[Upload], own: dict[str, list[Upload]], names_nobody: bool
) -> tuple[list[list[Upload]], dict[str, list[str]]]:
    """Add them to the `own` files of their sheets' owners, where that is safe.

    Returns the files of each stranger, and the doubts that they raise for those owners.
    """
    strangers = []
    claims: dict[str, list[list[Upload]]] = defaultdict(list)
    for theirs in _by_sender(unknown):
        if sheet := theirs[0].sheet:
            claims[sheet].append(theirs)
        else:
            strangers.append(theirs)
    doubts: dict[str, list[str]] = defaultdict(list)
    for sheet, claimants in claims.items():
        senders = [theirs[0].sender for theirs in claimants if theirs[0].sender]
        # Moodle's sender may be a group. Canvas's is a person, and so somebody else.
        is_a_stranger = not names_nobody and any(x.platform == "Canvas" for x in senders)
        if own[sheet] or is_a_stranger or (senders and len(claimants) > 1):
            names = ", ".join(_who(theirs[0]) for theirs in claimants[:MOST_SENDERS_NAMED])
            doubts[sheet].append(f"this sheet was handed in by {names}: see the last rows")
            strangers += claimants
        else:
            own[sheet] = [_by_its_sheet(x, names_nobody) for theirs in claimants for x in theirs]
    return strangers, doubts


def _by_sender(uploads: list[Upload]) -> list[list[Upload]]:
    """Each sender's files, with one that holds a sheet first. Two sheets are never put together."""
    groups: dict[tuple[str, str | None], list[Upload]] = {}
    first_sheet: dict[str, str] = {}
    for upload in sorted(uploads, key=lambda upload: not upload.sheet):
        who = str(upload.sender or upload.path)
        if upload.sheet:
            first_sheet.setdefault(who, upload.sheet)
        groups.setdefault((who, upload.sheet or first_sheet.get(who)), []).append(upload)
    return list(groups.values())


def _by_its_sheet(upload: Upload, names_nobody: bool) -> Upload:
    if not names_nobody:
        doubt = f"{_who(upload)} is not found on the roster, so the sheet inside decided"
        return upload._replace(doubt=doubt)
    is_numbered = NUMBERED.fullmatch(upload.sheet or "")  # so nothing else says who this is
    return upload._replace(
        remark=f"handed in by {upload.sender}" if upload.sender and is_numbered else ""
    )


# One student's files


def _best(uploads: list[Upload], student: str) -> Upload:
    """The latest notebook that has answers, and is the student's own sheet if any is."""

    def merit(upload: Upload) -> tuple[object, ...]:
        stem = upload.path.removesuffix(".ipynb")  # so that "worksheet (2)" follows "worksheet"
        return (
            upload.work is not None,
            upload.has_answers,
            upload.sheet == student,
            upload.sender.when if upload.sender else 0,
            upload.modified // 2,  # a zip keeps no finer time
            natural_order(stem),
        )

    return max(reversed(uploads), key=merit)


def _row(course: Course, row: StudentRow, uploads: list[Upload]) -> StudentRow:
    if not uploads:
        return row
    upload = _best(uploads, row.id)
    work = upload.work
    row.file = upload.name
    row.doubts += filter(None, [upload.doubt])
    row.remarks += filter(
        None, [upload.remark, "late" if upload.sender and upload.sender.late else ""]
    )
    if work is None:
        row.doubts += [f"{x.name} {x.problem}" for x in uploads[:MOST_FILES_NAMED]]
        row.about_the_file = f"Your file {upload.name} {upload.problem}."
        return row
    student = row.id or upload.sheet
    is_another_kind = "arcs" in work.variables and not work.names_a_question
    if student is None or (is_another_kind and not _has_arcs_of(course, student, work)):
        row.doubts.append(f"{upload.name} is none of these sheets")
        row.about_the_file = f"Your file {upload.name} is none of this class's sheets."
        return row
    row.sheet = student
    row.answers = answers_in(course, student, work)
    others = [x for x in uploads if x is not upload and not RECEIPT.search(x.path)]
    _note_other_files(course, row, others)
    _note_the_sheet(course, row, upload.sheet, work)
    return row


def _would_earn(course: Course, student: str, work: Work) -> float:
    return total(marks(course, student, answers_in(course, student, work)))


def _note_other_files(course: Course, row: StudentRow, others: list[Upload]) -> None:
    """Another file matters if it might hold other answers. A printed copy does not."""
    if not others:
        return
    said = [f"several files ({len(others) + 1}): took {row.file}"]
    for other in sorted(others, key=lambda upload: not upload.work)[:MOST_FILES_NAMED]:
        fate = other.problem
        if other.work:
            fate = f"would earn {_would_earn(course, row.sheet, other.work):g}"
        if other.sheet not in (None, row.sheet):
            fate += f", being the sheet of {other.sheet}"
        said.append(f"{other.name} {fate}")
    matters = any(other.work or ".ipynb" in other.path.lower() for other in others)
    (row.doubts if matters else row.remarks).append(", and ".join(said))


def _note_the_sheet(course: Course, row: StudentRow, sheet: str | None, work: Work) -> None:
    if work.is_key:
        row.doubts.append("this is a teacher's key")
    if sheet and sheet != row.id:
        owner = course.students[sheet]
        whose = f"another student's sheet, that of {owner.name} ({owner.id})"
        if row.id:
            there = _would_earn(course, owner.id, work)
            row.doubts.append(
                f"{whose}: marked against their own network; on that sheet it earns {there:g}"
            )
            row.about_the_file = (
                "This file is another student's sheet. It was marked against your own network."
            )
        else:
            row.doubts.append(f"it may be {whose}, and was marked against that")
    elif "arcs" in work.variables and not _has_arcs_of(course, row.id, work):
        row.doubts.append(
            "its arcs are not this sheet's: they were edited, or it is another worksheet"
        )
    elif not sheet:
        row.doubts.append("it has lost the cell that says whose sheet it is")
