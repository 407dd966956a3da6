"""Which file is taken, and what the teacher and the student are told."""

import json
import shutil

import pytest

from fuzzybsp.marking import report
from fuzzybsp.marking.course import read_course
from fuzzybsp.marking.download import File
from fuzzybsp.marking.rows import merged
from fuzzybsp.marking.uploads import read_download
from fuzzybsp.network import Network
from fuzzybsp.worksheets.roster import Student
from tests.support import STORED
from tests.support.handing_in import assignments

SHEETS = STORED / "worksheets-2-choosing"
ARCS = assignments(SHEETS / "keys/student-01.ipynb")["arcs"]
# On Bo's sheet the arc 4-5 costs 6 and not 7, so only the last answer differs: 23 for 24.
BOS_ARCS = [*ARCS[:-1], (4, 5, (6, 6, 6, 6), ARCS[-1][3])]
COURSE = read_course(SHEETS)._replace(
    students={"ann1": Student("ann1", "Ann"), "bo22": Student("bo22", "Bo")},
    networks={"ann1": Network.from_arcs(ARCS), "bo22": Network.from_arcs(BOS_ARCS)},
)


def notebook(*lines):
    source = "\\n".join(lines)
    return f'{{"cells": [{{"cell_type": "code", "source": "{source}"}}]}}'


ANNS, BOS = f"arcs = {ARCS}", f"arcs = {BOS_ARCS}"
RIGHT = notebook(
    ANNS,
    "options = 135, 145, 125",
    "at_price = 135",
    "price_total = 78",
    "necessity = 0.69",
    "allow = 52",
    "on_time = 145",
    "on_time_cost = 24",
)
SLIP = RIGHT.replace("allow = 52", "allow = 0")
BLANK = notebook(ANNS, "allow = ...")


def rows_for(files, times=None, course=COURSE):
    times = times or {}
    files = [File(path, times.get(path, 0), text.encode) for path, text in files.items()]
    return merged(course, [("in.zip", read_download(course, files).rows)])


@pytest.mark.parametrize(
    ("files", "taken"),
    [
        ({"ann1/a": BLANK, "ann1/b": "words"}, "ann1/a"),
        ({"ann1/a": notebook("allow = 1"), "ann1/b": BLANK}, "ann1/a"),
        ({"ann1/a": SLIP, "ann1/b": RIGHT.replace(ANNS, BOS)}, "ann1/a"),
        ({"ann_1_20_a": SLIP, "ann_1_10_b": RIGHT}, "ann_1_20_a"),
        ({"ann1/a_1_1_a": SLIP, "ann1/b": RIGHT}, "ann1/a_1_1_a"),
        ({"ann1/2 seconds on": SLIP, "ann1/b": RIGHT}, "ann1/2 seconds on"),
        ({"ann1/1 second on": SLIP, "ann1/b": RIGHT}, "ann1/b"),
        ({"ann1/w (2).ipynb": SLIP, "ann1/w.ipynb": RIGHT}, "ann1/w (2).ipynb"),
    ],
    ids=lambda value: ", ".join(value) if isinstance(value, dict) else "",
)
def test_of_several_files_the_latest_with_answers_is_taken(files, taken):
    times = {"ann1/2 seconds on": 2, "ann1/1 second on": 1}
    assert rows_for(files, times)[0].file == taken


NOTHING = "nothing handed in"
NOT_LISTED = "not found on the roster"


@pytest.mark.parametrize(
    ("files", "notes"),
    [
        ({"a": RIGHT, "b.txt": "words"}, ["", NOTHING]),
        ({"ann1": BLANK}, ["no answer was found in ann1", NOTHING]),
        ({"ann1": notebook(ANNS)}, ["no answer was found in ann1", NOTHING]),
        (
            {"ann1": RIGHT.replace(ANNS, "")},
            ["it has lost the cell that says whose sheet it is", NOTHING],
        ),
        ({"ann1": notebook("arcs = []")}, ["ann1 is none of these sheets", NOTHING]),
        ({"a": RIGHT.replace(ANNS, "SHEET = 'ann1'")}, ["", NOTHING]),
        ({"a": RIGHT.replace(ANNS, f"SHEET = 'bo22'; {ANNS}")}, ["", NOTHING]),
        (
            {"a": RIGHT.replace(ANNS, "SHEET = 'cy'")},
            [NOTHING, NOTHING, f"{NOT_LISTED}; a is none of these sheets"],
        ),
        (
            {"ann1": RIGHT.replace(ANNS, f"arcs = {ARCS[:-1]}")},
            [
                "its arcs are not this sheet's: they were edited, or it is another worksheet",
                NOTHING,
            ],
        ),
        (
            {"bo22": RIGHT},
            [
                NOTHING,
                "another student's sheet, that of Ann (ann1): marked against their own network; "
                "on that sheet it earns 10",
            ],
        ),
        (
            {"ann1": RIGHT, "a": SLIP, "b": SLIP},
            [
                "this sheet was handed in by a, b: see the last rows",
                NOTHING,
                *2
                * [
                    f"{NOT_LISTED}; it may be another student's sheet, that of Ann (ann1), "
                    "and was marked against that"
                ],
            ],
        ),
        (
            {"a": RIGHT, "bo22": BLANK.replace(ANNS, BOS)},
            [
                "a is not found on the roster, so the sheet inside decided",
                "no answer was found in bo22",
            ],
        ),
        ({"a.IPYNB": ""}, [NOTHING, NOTHING, f"{NOT_LISTED}; a.IPYNB is not a notebook"]),
        ({"ann_LATE_1_2_w": RIGHT}, ["late", NOTHING]),
        (
            {"ann1/a": "", "ann1/b": "", "ann1/c": "", "ann1/d": ""},
            ["; ".join(f"ann1/{x} is not a notebook" for x in "abc"), NOTHING],
        ),
        (
            {"ann1/a": RIGHT.replace(ANNS, BOS), "ann1/b": SLIP, "ann1/c": RIGHT},
            [
                "several files (3): took ann1/c, and ann1/a would earn 10, being the sheet of "
                "bo22, and ann1/b would earn 8",
                NOTHING,
            ],
        ),
    ],
    ids=lambda value: ", ".join(value) if isinstance(value, dict) else "",
)
def test_the_teachers_notes(files, notes):
    assert [row.note for row in rows_for(files)] == notes


def test_two_senders_of_one_sheet_leave_its_owner_without_a_mark():
    ann, _, *senders = rows_for({"cy_1_2_w": RIGHT, "di_3_4_w": RIGHT})
    assert ann.note.startswith("nothing handed in under this name; this sheet was handed in by cy")
    assert [row.name for row in senders] == ["cy (1)", "di (3)"]


def test_of_two_sheets_with_the_same_arcs_the_id_decides():
    twins = COURSE._replace(networks=dict.fromkeys(COURSE.students, COURSE.networks["ann1"]))
    rows = rows_for({"a": RIGHT.replace(ANNS, f"SHEET = 'bo22'; {ANNS}")}, course=twins)
    assert [row.note for row in rows] == [NOTHING, ""]


@pytest.mark.parametrize(("other", "to_look_at"), [("w.pdf", False), ("w.IPYNB.pdf", True)])
def test_a_printed_copy_is_no_reason_to_look(other, to_look_at):
    ann = rows_for({"ann1/w": RIGHT, f"ann1/{other}": "%PDF"})[0]
    assert ann.note == f"several files (2): took ann1/w, and ann1/{other} is not a notebook"
    assert bool(ann.doubts) == to_look_at


def test_the_summary():
    assert report.summary(COURSE, rows_for({"ann1": RIGHT, "a\x1b.ipynb": ""}))[:4] == [
        "Marked 1 of 2 students.",
        "Look at 2:",
        "  Bo (bo22): nothing handed in",
        "  a .ipynb: not found on the roster; a .ipynb is not a notebook",
    ]
    assert report.summary(COURSE, rows_for({"ann1": RIGHT})[:1])[1] == "There is nobody to look at."
    assert report.printable("a\u200cb\n") == "a\u200cb "


def written(files):
    texts = report.files(COURSE, rows_for(files), book=None)
    return {f"out/{name}": text for name, text in texts.items() if name != "answers.xlsx"}


def test_the_table_of_marks_and_the_files_beside_it():
    files = written({"ann1": SLIP, "=a.ipynb": ""})
    assert files.pop("out/grades.csv") == (
        "id,name,options,at_price,price_total,necessity,allow,on_time,on_time_cost,total,note\n"
        "ann1,Ann,1,1,2,2,0,1,1,8,\n"
        "bo22,Bo,,,,,,,,,nothing handed in\n"
        ",'=a.ipynb,,,,,,,,,\"not found on the roster;' =a.ipynb is not a notebook\"\n"
    )
    assert list(files) == [
        f"out/feedback/{x}.html" for x in ("ann1", "bo22", "not on the roster 1")
    ]
    assert "Your file =a.ipynb is not a notebook." in files["out/feedback/not on the roster 1.html"]


def test_a_students_page():
    work = notebook("Q1", "1-3-5", "1-4-5", "at_price = 135")
    page = written({"ann1": work})["out/feedback/ann1.html"]
    assert page.startswith(
        '<!doctype html>\n<html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        "<title>Worksheet on choosing: Ann (ann1)</title>"
    )
    top, first, second, third, *_ = page.split("<section>")
    assert "<p><b>1.67 of 10 points</b>, for ann1.</p><p>In a list, each right item" in top
    assert first == (
        "<h2>Question 1: 0.67 of 1</h2><p>Which routes are efficient?</p><table>"
        '<tr><th scope="row">You wrote</th><td><code>1-3-5\n1-4-5</code></td></tr>'
        '<tr><th scope="row">Understood as</th><td>1-3-5, 1-4-5</td></tr>'
        '<tr><th scope="row">Right answer</th><td>1-3-5, 1-4-5, 1-2-5</td></tr></table>'
        "<p><i>Found: 2 of 3. Listed wrongly: 0. If that is not the answer that you meant, "
        "ask your teacher to look at it.</i></p></section>\n"
    )
    assert second.endswith("</table><p></p></section>\n")
    assert '<table><tr><th scope="row">Right answer</th><td>78</td></tr></table>' in third
    assert "No answer was found." in third


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({}, "<p>Nothing was handed in under your name, so there is no mark yet.</p>"),
        ({"bo22": notebook("arcs = []")}, "Your file bo22 is none of this class&#x27;s sheets."),
        ({"bo22": RIGHT}, "9 of 10 points</b>, for bo22.</p><p>This file is another student"),
        ({"bo22": RIGHT.replace(ANNS, BOS)}, "9 of 10 points</b>, for bo22.</p><p>In a list"),
    ],
    ids=["nothing", "another kind", "a friend's", "their own"],
)
def test_what_a_page_says_of_the_file(files, said):
    assert said in written(files)["out/feedback/bo22.html"]


def test_a_teacher_may_reword_a_question_and_add_a_cell(tmp_path):
    source = shutil.copytree(SHEETS / "marking", tmp_path / "marking") / "source/worksheet"
    stored = json.loads((source / "worksheet.ipynb").read_bytes())
    stored["cells"][1]["source"] = ["<p>Think.</p><p>Which <b>routes</b>\n", "&amp; why?</p>"]
    stored["cells"].append({"cell_type": "code", "metadata": {}, "source": ""})
    (source / "worksheet.ipynb").write_text(json.dumps(stored))
    assert read_course(tmp_path).questions[0] == ("options", "Which routes\n& why?", 1)


def test_a_sender_is_known_by_the_number_on_the_roster_under_any_name(tmp_path):
    source = shutil.copytree(SHEETS / "marking", tmp_path / "marking") / "source/worksheet"
    stored = json.loads((source / "networks.json").read_bytes())
    stored["students"]["student-01"]["number"] = "501"
    (source / "networks.json").write_text(json.dumps(stored))
    [row] = rows_for({"newname_501_9_w": RIGHT}, course=read_course(tmp_path))
    assert (row.id, row.note) == ("student-01", "")


def test_of_two_namesakes_a_file_goes_to_the_one_whose_sheet_it_is():
    namesakes = COURSE._replace(students={key: Student(key, "Ann") for key in COURSE.students})
    rows = rows_for({"ann_1_2_w": RIGHT}, course=namesakes)
    guess = "its path fits 2 students, so the sheet inside decided"
    assert [row.note for row in rows] == [guess, NOTHING]


def test_the_first_format_has_names_only_in_its_titles(tmp_path):
    def name():
        return read_course(sheets).students["student-01"].name

    sheets = shutil.copytree(STORED / "worksheets-1", tmp_path / "sheets")
    key = sheets / "keys/student-01.ipynb"
    key.write_text('{"cells": [{"source": ["<h1>Key: ", "Dr: A &amp; B</h1> and <h1>C</h1>"]}]}')
    assert name() == "Dr: A & B"
    for damaged in ("{", "{}"):
        key.write_text(damaged)
        assert name() == "Student 1"
    shutil.rmtree(sheets / "students")
    assert name() == "student-01"


def test_a_note_has_at_most_120_characters_of_a_path_and_five_senders():
    assert rows_for({"ann1/".ljust(200, "x"): RIGHT})[0].file.count("x") == 120 - 6
    ann = rows_for(dict.fromkeys(["ann1", *"abcdef"], RIGHT))[0]
    assert "handed in by a, b, c, d, e: see" in ann.note
