"""A row for each student, and how the rows of several downloads and tables become one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from .course import Course
from .marks import Answers, Mark, marks, total

NOTHING = "nothing handed in"


@dataclass
class StudentRow:
    id: str  # empty for someone who could not be found on the roster
    name: str
    answers: Answers = field(default_factory=dict)  # empty if there is nothing to mark
    sheet: str = ""  # the student whose network they are marked against
    file: str = ""  # that was taken
    about_the_file: str = ""  # for the student
    doubts: list[str] = field(default_factory=list)  # about the files: reasons to look
    remarks: list[str] = field(default_factory=list)  # about the files: good to know
    adjust: float | None = None
    comment: str = ""
    is_from_a_table: bool = False
    marks: list[Mark] = field(default_factory=list)

    @property
    def who(self) -> str:
        return f"{self.name} ({self.id})" if self.id else self.name

    @property
    def has_work(self) -> bool:
        return any(x.typed or x.items is not None for x in self.answers.values())

    @property
    def total(self) -> float | None:
        """No mark is not a mark of 0."""
        if not self.marks and self.adjust is None:
            return None
        return max(round(total(self.marks) + (self.adjust or 0), 2), 0)

    def _reasons(self) -> list[str]:
        if not (self.answers or self.file or self.adjust is not None):
            return [f"{NOTHING} under this name" if self.doubts else NOTHING, *self.doubts]
        if self.marks and not self.has_work:
            return [*self.doubts, f"no answer was found in {self.file}"]
        about_answers = [
            f"question {number} ({mark.question.name}) {mark.doubt}"
            for number, mark in enumerate(self.marks, 1)
            if mark.doubt
        ]
        return self.doubts + about_answers

    @property
    def reasons_to_look(self) -> list[str]:
        """A comment shows that the teacher has looked. The note still has them all."""
        return [] if self.comment and self.is_from_a_table else self._reasons()

    @property
    def note(self) -> str:
        about_answers = [
            f"question {number} ({name}) {answer.remark}"
            for number, (name, answer) in enumerate(self.answers.items(), 1)
            if answer.remark
        ]
        adjusted = [f"adjusted by {self.adjust:+g}"] if self.adjust else []
        return "; ".join([*self._reasons(), *self.remarks, *about_answers, *adjusted])


def merged(course: Course, sources: Sequence[tuple[str, list[StudentRow]]]) -> list[StudentRow]:
    """The roster's rows, and then the others, marked. Each source has a name, and its own rows."""
    listed = [(name, {row.id: row for row in rows if row.id}) for name, rows in sources]
    rows = [
        _latest(
            course,
            [(name, by_id[key]) for name, by_id in listed if key in by_id],
            StudentRow(key, x.name),
        )
        for key, x in course.students.items()
    ]
    strangers = {(row.name, row.file): row for _, found in sources for row in found if not row.id}
    rows += strangers.values()
    for row in rows:
        if row.answers and row.sheet:
            row.marks = marks(course, row.sheet, row.answers)
    return rows


def _latest(
    course: Course, versions: list[tuple[str, StudentRow]], empty: StudentRow
) -> StudentRow:
    """The last that has work counts. The teacher's last adjustment and comment stay with it."""
    if not versions:
        return empty

    def merit(place: int) -> tuple[int, int]:
        """Work, then a file with none in it, then a note, then nothing."""
        row = versions[place][1]
        holds = [row.has_work, bool(row.answers or row.file), bool(row.doubts), True]
        return -holds.index(True), place

    taken = max(range(len(versions)), key=merit)
    source, row = versions[taken]
    row = replace(row, doubts=list(row.doubts), remarks=list(row.remarks))
    for place, (name, other) in enumerate(versions):
        if other.is_from_a_table:
            row.adjust = row.adjust if other.adjust is None else other.adjust
            row.comment = other.comment or row.comment
        if place > taken and other.is_from_a_table:
            row.doubts += [doubt for doubt in other.doubts if doubt not in row.doubts]
        elif place > taken and (other.file or other.doubts):
            row.doubts.append(f"{name} came later, but has no work: {other.note}")
        elif (
            other.has_work
            and not row.is_from_a_table
            and _shown(course, other) != _shown(course, row)
        ):
            notes = row.doubts if other.is_from_a_table else row.remarks  # it may hold corrections
            notes.append(f"the work in {source} replaces that in {name}")
    return row


def _shown(course: Course, row: StudentRow) -> Mapping[str, str]:
    """To the digits that a table keeps."""
    given = {name: x.items for name, x in row.answers.items() if x.items is not None}
    return {name: course.forms[name].show(items) for name, items in given.items()}
