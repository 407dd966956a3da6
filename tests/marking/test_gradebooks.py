"""From a platform's roster to the hand-out, and back to its gradebook. No live one is used."""

import csv
import io
import re
import shutil
import zipfile

import pytest

from fuzzybsp.marking import gradebook, statements
from fuzzybsp.marking.course import read_course
from fuzzybsp.marking.rows import StudentRow
from fuzzybsp.worksheets.platforms import Gradebook
from fuzzybsp.worksheets.roster import Student, read_roster
from tests.support import STORED
from tests.support.handing_in import Notebook, edited, in_folder, mark, write_sheets, zip_of, zipped

CANVAS = """\
LastName,FirstName,ID,SIS User ID,SIS Login ID,Section,Worksheet on choosing (55),Current Score
\u00a0\u00a0Points\u00a0Possible,,,,,,10.00,(read only)
एक,छात्र,101,A1,s1,OR 1,7,
दो,छात्र,102,A2,s2,OR 2,8,
Three,x;=1+1;y,103,A3,s3,OR 1,9,
"""
MOODLE = """\
ID,Vollständiger Name,E-Mail-Adresse,Status,Bewertung,Bestwertung,Bewertung kann geändert werden,\
Zuletzt geändert (Abgabe),Zuletzt geändert (Bewertung),Feedback als Kommentar
Teilnehmer/in6011,Student_Eins,a@b.example,Keine Abgabe,,"100,00",Ja,-,-,
Teilnehmer/in6012,. Zwei,c@b.example,Keine Abgabe,,"100,00",Ja,-,"Mo, 5. Okt 2026, 09:15",Gut
Teilnehmer/in13,Student Drei,d@b.example,Keine Abgabe,,"100,00",Ja,-,-,
"""


def table_in(path):
    content = path.read_bytes()
    assert not content.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(content.decode())))


def test_canvas(tmp_path):
    sheets = write_sheets(tmp_path, "choosing", CANVAS)
    files = {
        "एकछात्र_101_9101_worksheet.ipynb": Notebook(sheets, "101").answer(allow=0),
        "दोछात्र_LATE_102_9102_worksheet.ipynb": Notebook(sheets, "101"),
    }
    rows = mark(sheets, zipped(tmp_path / "in.zip", files), tmp_path / "out")
    assert list(rows) == ["101", "102", "103"]
    assert (rows["101"]["total"], rows["101"]["note"]) == ("8", "")
    assert rows["102"]["note"].startswith("another student's sheet")
    assert rows["102"]["note"].endswith("late")
    head, possible, *students = table_in(tmp_path / "out/gradebook.csv")
    assert head[:3] == ["Student", "ID", "Section"]
    assert len(head) == 4
    assert head[3] not in CANVAS
    assert not head[3].endswith(")")  # Canvas would take "(55)" for an assignment's id
    assert possible == ["Points Possible", "", "", "10"]
    assert students == [
        ["छात्र एक", "101", "OR 1", "8"],
        ["छात्र दो", "102", "OR 2", rows["102"]["total"]],
    ]
    text = (tmp_path / "out/grades.csv").read_text("utf-8-sig")
    assert not [
        x for row in csv.reader(io.StringIO(text), delimiter=";") for x in row if x[:1] == "="
    ]


def test_moodle_in_german(tmp_path):
    with pytest.warns(UserWarning, match="taken from the names"):
        students = read_roster(in_folder(tmp_path, {"r.csv": MOODLE}) / "r.csv")
    assert students[1] == ("Zwei", ". Zwei", "6012")
    sheets = write_sheets(tmp_path, "choosing", MOODLE)
    files = {
        "Team Red_13_assignsubmission_file/w.ipynb": Notebook(sheets, "Student_Eins").answer(
            allow=0
        ),
        ". Zwei_6012_assignsubmission_file/w.ipynb": Notebook(sheets, "Zwei"),
    }
    rows = mark(sheets, zipped(tmp_path / "in.zip", files), tmp_path / "out")
    assert [(row["total"], row["note"]) for row in rows.values()] == [
        ("8", "Team Red (13) is not found on the roster, so the sheet inside decided"),
        ("10", ""),
        ("", "nothing handed in"),
    ]
    changes = {"Student_Eins": {"adjust": "0.25"}, "Zwei": {"adjust": "1"}}
    mark(
        sheets, edited(tmp_path / "out/answers.xlsx", changes, tmp_path / "a.xlsx"), tmp_path / "b"
    )
    assert table_in(tmp_path / "b/gradebook.csv") == [
        ["ID", "Vollständiger Name", "Zuletzt geändert (Bewertung)", "Bewertung"],
        ["Teilnehmer/in6011", "Student_Eins", "-", "82,5"],
        ["Teilnehmer/in6012", ". Zwei", "Mo, 5. Okt 2026, 09:15", "100"],
    ]
    for archive, files in [
        (tmp_path / "b/feedback.zip", ["feedback.html"]),
        (sheets / "handout.zip", ["/worksheet.ipynb", "/worksheet.html"]),
    ]:
        names = zipfile.ZipFile(archive).namelist()
        assert [name.split("_", 4)[1:] for name in names] == [
            [number, "assignsubmission", "file", file]
            for number in ("6011", "6012", "13")
            for file in files
        ]
        assert not any(name.startswith(".") for name in names)
    page = zipfile.ZipFile(tmp_path / "b/feedback.zip").read(
        "Zwei_6012_assignsubmission_file_feedback.html"
    )
    assert b"11 of 10 points" in page


def test_blackboard_and_brightspace(tmp_path):
    sheets = write_sheets(
        tmp_path, "choosing", "Username,Name\n20260301,Student One\n3,Student Two\n"
    )
    attempt = "HW_3_20260301_attempt_2026-10-08-21-15-03"
    folder = "39701-25573 - Student Two - {} 926 PM/w.ipynb".format
    files = {
        f"{attempt}_worksheet.ipynb": Notebook(sheets, "20260301"),
        f"{attempt}.txt": "Name: Student One",
        folder("Sep 29, 2026"): Notebook(sheets, "3").answer(allow=0),
        folder("Oct 2, 2026"): Notebook(sheets, "3"),
    }
    one, two = mark(sheets, zipped(tmp_path / "in.zip", files), tmp_path / "out").values()
    assert (one["total"], one["note"], two["total"]) == ("10", "", "10")
    assert "took 39701-25573 - Student Two - Oct 2" in two["note"]
    assert not (tmp_path / "out/gradebook.csv").exists()


def test_the_hand_out_has_each_students_sheet_and_nothing_else(tmp_path):
    sheets = write_sheets(tmp_path, "choosing", "id,name\na1,A B\na2,a b\nc3,C/../D\n")
    archive = zipfile.ZipFile(sheets / "handout.zip")
    folders = {"A-B (a1)": "a1", "a-b (a2)": "a2", "C-..-D": "c3"}
    assert {name: archive.read(name) for name in archive.namelist()} == {
        f"{folder}/{file.name}": file.read_bytes()
        for folder, key in folders.items()
        for file in (sheets / f"students/{key}/worksheet").iterdir()
    }
    key = (sheets / "short_key.html").read_text("utf-8")
    head, *lines = key.split("<tr>")[1:]
    questions = enumerate(Notebook(sheets, "c3").key, 1)
    assert re.findall("<th>(.*?)</th>", head) == ["Student", *(f"{n}. {x}" for n, x in questions)]
    assert len(lines) == 3
    assert f"<td>{Notebook(sheets, 'c3').key['at_price']}</td>" in lines[2]


@pytest.mark.parametrize(
    ("number", "path", "line"),
    [
        ("7", "one_7_1_w.ipynb", ["Student 1", "7", "", "10"]),
        (
            "7",
            "Student 1_7_assignsubmission_file/w.ipynb",
            ["Participant 7", "Student 1", "-", "10"],
        ),
    ],
)
def test_release_1_3s_sheets_get_a_gradebook_too(number, path, line, tmp_path):
    sheets = shutil.copytree(STORED / "worksheets-2-choosing", tmp_path / "sheets")
    stored = sheets / "marking/source/worksheet/networks.json"
    stored.write_text(stored.read_text().replace('"number": ""', f'"number": "{number}"'))
    mark(
        sheets,
        zipped(tmp_path / "in.zip", {path: Notebook(sheets, "student-01")}),
        tmp_path / "out",
    )
    assert table_in(tmp_path / "out/gradebook.csv")[-1] == line


SHEETS = STORED / "worksheets-3-choosing"


def test_a_download_that_names_nobody_says_so_once(tmp_path, capsys):
    files = {"worksheet (1).ipynb": Notebook(SHEETS, "student-01")}
    row = mark(SHEETS, in_folder(tmp_path / "in", files), tmp_path / "out")["student-01"]
    assert (row["total"], row["note"]) == ("10", "")
    assert capsys.readouterr().out.count("so the sheet in each file says whose it is") == 1


def test_a_name_that_is_not_the_utf_8_that_it_claims(tmp_path):
    content = zip_of({"student-01/é.ipynb": Notebook(SHEETS, "student-01")})
    (tmp_path / "in.zip").write_bytes(content.replace("/é.".encode(), b"/\xff\xfe."))
    assert mark(SHEETS, tmp_path / "in.zip", tmp_path / "out")["student-01"]["total"] == "10"


def test_a_picture_in_a_cells_text_does_not_count_towards_the_limit(tmp_path):
    picture = "![image.png](data:image/png;base64," + "AB+/" * 99_000 + "==)"
    work = Notebook(SHEETS, "student-01").add("allow", picture, "markdown")
    row = mark(SHEETS, in_folder(tmp_path / "in", {"w.ipynb": work}), tmp_path / "out")[
        "student-01"
    ]
    assert (row["total"], row["note"]) == ("10", "")


def test_a_notebook_that_takes_too_long_gets_a_note(tmp_path, monkeypatch):
    monkeypatch.setattr(statements, "MOST_SECONDS", -1)
    files = {"student-01.ipynb": Notebook(SHEETS, "student-01")}
    row = mark(SHEETS, in_folder(tmp_path / "in", files), tmp_path / "out")["student-01"]
    assert row["total"] == ""
    assert "takes too long to read" in row["note"]


def test_the_averages_leave_out_a_blank_sheet_and_a_strangers(tmp_path, capsys):
    sheets = write_sheets(tmp_path, "choosing", CANVAS)
    files = {
        "a_101_9101_worksheet.ipynb": Notebook(sheets, "101").answer(allow=0),
        "b_102_9102_worksheet.ipynb": Notebook(sheets, "102", filled=False),
        "c_103_9103_worksheet.ipynb": Notebook(sheets, "103"),
        "stranger_104_9104_worksheet.ipynb": Notebook(sheets, "103"),
    }
    mark(sheets, zipped(tmp_path / "in.zip", files), tmp_path / "out")
    _, _, *students = table_in(tmp_path / "out/gradebook.csv")
    assert [row[-1] for row in students] == ["8", "0", "10"]
    said = capsys.readouterr().out
    assert "Marked 3 of 3 students." in said
    assert "The average of 2 students who gave answers" in said
    assert "question 1 (options): 1.00 of 1" in said
    assert "question 6 (allow): 1.00 of 2" in said


@pytest.mark.parametrize(
    ("largest", "written"), [("", "7.25"), ("20.00", "14.5"), ("3,00", "2,17"), ("100", "72.5")]
)
def test_a_grade_is_scaled_and_keeps_two_decimals(largest, written):
    course = read_course(STORED / "worksheets-3-choosing")
    course = course._replace(students={"a": Student("a", "A", "5")})
    book = Gradebook("Moodle", ["Identifier", "Grade"], {"5": ["Participant 5"]}, largest)
    rows = [StudentRow("a", "A", adjust=7.25), StudentRow("", "a stranger", adjust=1)]
    assert gradebook.lines(course, book, rows) == [book.headings, ["Participant 5", written]]
