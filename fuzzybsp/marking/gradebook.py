"""The marks and the pages as Canvas and Moodle take them back."""

from collections.abc import Collection, Mapping

from ..output.archive import zipped
from ..worksheets import platforms
from ..worksheets.answer_table import fingerprint
from ..worksheets.platforms import Gradebook
from ..worksheets.roster import folder_name
from .course import Course
from .rows import StudentRow


def of(course: Course, seen: Collection[str]) -> Gradebook | None:
    """Release 1.3 kept the platform's numbers, but not its name. `seen` are the downloads'."""
    if course.format != 2:
        return course.gradebook
    students = [student for student in course.students.values() if student.number]
    if students and ("Canvas" in seen or all(x.number == x.id for x in students)):
        return platforms.for_canvas({x.number: (x.name, "") for x in students})
    if students and "Moodle" in seen:
        rows = {x.number: [f"Participant {x.number}", x.name, "-"] for x in students}
        return Gradebook("Moodle", list(platforms.IN_ENGLISH), rows)
    return None


def canvas_title(course: Course) -> str:
    """No other assignment has it, so Canvas asks which one is meant, and changes none unasked."""
    return f"Worksheet{course.kind.topic}, set {fingerprint(course.networks.values())}"


def lines(course: Course, book: Gradebook, rows: list[StudentRow]) -> list[list[str]]:
    """A student with no mark is left out, since in Canvas an empty cell would erase a grade."""
    table = [book.headings]
    if book.platform == "Canvas":
        table = [
            [*book.headings, canvas_title(course)],
            ["Points Possible", "", "", f"{course.points:g}"],
        ]
    largest = float(book.largest.replace(",", ".")) if book.largest else course.points
    for row in rows:
        cells = book.rows.get(course.students[row.id].number) if row.id else None
        if cells and row.total is not None:
            grade = row.total * largest / course.points
            if book.platform == "Moodle":
                grade = min(grade, largest)  # it would skip a larger one
            written = f"{round(grade, 2):g}"
            table.append([*cells, written.replace(".", ",") if "," in book.largest else written])
    return table


def feedback_zip(course: Course, pages: Mapping[str, str]) -> bytes:
    """For Moodle. `pages` are by id."""
    files = {}
    for key, page in pages.items():
        student = course.students[key]
        folder = platforms.moodle_folder(folder_name(student.name), student.number)
        files[f"{folder}feedback.html"] = page
    return zipped(files)
