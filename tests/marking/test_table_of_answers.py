"""answers.xlsx: how a teacher corrects, adjusts, adds late work and types in paper."""

import datetime
import json
import shutil

import openpyxl
import pytest

from fuzzybsp.cli import main
from tests.support import STORED
from tests.support.handing_in import Notebook, edited, in_folder, mark, write_sheets, zipped
from tests.support.oracles import some

ROSTER = "id,name\n007,Student One\nb2,=Two <b>\nc3,Student Three\nd4,Student Four\n"


@pytest.fixture(scope="module")
def sheets(tmp_path_factory):
    return write_sheets(tmp_path_factory.mktemp("class"), "choosing", ROSTER)


@pytest.fixture(scope="module")
def download(sheets):
    """007 is right. b2 has an answer that cannot be read. c3 and d4 hand in nothing."""
    files = {
        "007/w.ipynb": Notebook(sheets, "007"),
        "b2/w.ipynb": Notebook(sheets, "b2").type(allow="allow = f(2)"),
    }
    return zipped(sheets.parent / "download.zip", files)


@pytest.fixture(scope="module")
def table(sheets, download):
    mark(sheets, download, sheets.parent / "first")
    return sheets.parent / "first/answers.xlsx"


def as_typed(work):
    return {name: str(value).strip("[]").replace("'", "") for name, value in work.key.items()}


def totals(rows):
    return [row["total"] for row in rows.values()]


def test_its_columns_are_the_same_from_both_commands_and_every_cell_is_text(sheets, table):
    for path in (table, sheets / "answers.xlsx"):
        page = openpyxl.load_workbook(path).active
        head, one, two, *_ = page.iter_rows()
        assert [x.value for x in head] == [
            "id",
            "name",
            *Notebook(sheets, "b2").key,
            "adjust",
            "comment",
        ]
        assert (one[0].value, two[1].value, two[1].data_type) == ("007", "=Two <b>", "s")
        assert {cell.number_format for row in page.iter_rows() for cell in row} == {"@"}
        assert any(cell.value for cell in one[2:]) == (path == table)
    unread = openpyxl.load_workbook(table).active["H3"]
    assert (unread.value, unread.fill.fill_type) == ("? f(2)", "solid")


@pytest.mark.parametrize("kind", some(["dynamic", "ranking", "pruning", "choosing"], 4))
def test_an_unchanged_table_gives_the_same_files(kind, tmp_path):
    sheets = write_sheets(tmp_path, kind, students=4)
    first, *_, last = Notebook(sheets, "student-01").key
    files = {
        "student-01.ipynb": Notebook(sheets, "student-01").type(**{first: "", last: "1 or\n=2"}),
        "student-02.ipynb": Notebook(sheets, "student-01"),
        "student-03.ipynb": Notebook(sheets, "student-03", filled=False),
        "stranger_9_9_w.ipynb": Notebook(sheets, "student-04"),
    }
    mark(sheets, zipped(tmp_path / "in.zip", files), tmp_path / "a")
    mark(sheets, tmp_path / "a/answers.xlsx", tmp_path / "b")
    for path in (tmp_path / "a").rglob("*.*"):
        assert path.read_bytes() == (tmp_path / "b" / path.relative_to(tmp_path / "a")).read_bytes()


def test_a_correction_an_adjustment_late_work_and_paper(sheets, table, tmp_path, capsys):
    changes = {
        "007": {"adjust": "−1,5", "comment": "Two days <late>"},
        "b2": {"allow": str(Notebook(sheets, "b2").key["allow"])},
        "c3": {"adjust": -1},
        "d4": as_typed(Notebook(sheets, "d4")) | {"on_time": "-"},
    }
    corrected = edited(table, changes, tmp_path / "answers.xlsx")
    late = in_folder(tmp_path / "late", {"c3.ipynb": Notebook(sheets, "c3")})
    rows = mark(sheets, [corrected, late], tmp_path / "out")
    assert totals(rows) == ["8.5", "10", "9", "9"]
    assert [row["note"] for row in rows.values()] == ["adjusted by -1.5", "", "adjusted by -1", ""]
    page = (tmp_path / "out/feedback/007.html").read_text("utf-8")
    for words in ("8.5 of 10 points", "adjusted the total by -1.5", "Two days &lt;late&gt;"):
        assert words in page
    said = capsys.readouterr().out.splitlines()
    assert "There is nobody to look at." in said
    assert said[-2:] == [
        "  question 7 (on_time): 0.75 of 1",
        "  question 8 (on_time_cost): 1.00 of 1",
    ]
    assert mark(sheets, tmp_path / "out/answers.xlsx", tmp_path / "again") == rows


def test_for_each_student_the_last_that_has_work_counts(sheets, download, table, tmp_path):
    corrected = edited(table, {"b2": as_typed(Notebook(sheets, "b2"))}, tmp_path / "answers.xlsx")
    assert totals(mark(sheets, [download, corrected], tmp_path / "a")) == ["10", "10", "", ""]
    rows = mark(sheets, [corrected, download], tmp_path / "b")
    assert totals(rows) == ["10", "8", "", ""]
    assert "the work in download.zip replaces that in answers.xlsx" in rows["b2"]["note"]
    blank = in_folder(tmp_path / "in", {"007.ipynb": Notebook(sheets, "007", filled=False)})
    rows = mark(sheets, [download, blank, sheets / "answers.xlsx"], tmp_path / "c")
    assert totals(rows) == ["10", "8", "", ""]
    assert "in came later, but has no work" in rows["007"]["note"]


@pytest.mark.parametrize(
    ("question", "cell"),
    [
        ("at_price", datetime.datetime(2005, 1, 3)),
        ("at_price", 135),
        ("route_time", 1.234),
        ("necessity", datetime.time(0, 31)),
        ("allow", 46025),
        ("allow", "=50+2"),
        ("on_time_cost", True),
    ],
)
def test_a_cell_that_a_spreadsheet_has_converted_is_flagged(
    sheets, table, question, cell, tmp_path
):
    changed = edited(table, {"007": {question: cell}}, tmp_path / "answers.xlsx")
    note = mark(sheets, changed, tmp_path / "out")["007"]["note"]
    assert f"({question}) is not text, so a spreadsheet may have converted it" in note


def test_a_right_number_and_an_id_may_have_become_numbers(sheets, table, tmp_path):
    numbers = {"id": 7, "allow": Notebook(sheets, "007").key["allow"]}
    row = mark(sheets, edited(table, {"007": numbers}, tmp_path / "a.xlsx"), tmp_path / "out")[
        "007"
    ]
    assert (row["total"], row["note"]) == ("10", "")


def test_a_strangers_row_can_be_given_to_a_student(sheets, tmp_path):
    files = {"007/w.ipynb": Notebook(sheets, "007"), "new_8_9_w.ipynb": Notebook(sheets, "c3")}
    assert mark(sheets, zipped(tmp_path / "in.zip", files), tmp_path / "a")["c3"]["total"] == ""
    given = edited(tmp_path / "a/answers.xlsx", {"new (8)": {"id": "c3"}}, tmp_path / "b.xlsx")
    rows = mark(sheets, given, tmp_path / "b")
    assert (len(rows), rows["c3"]["total"], rows["c3"]["note"]) == (4, "10", "")


def test_a_table_works_without_its_hidden_sheet(sheets, table, tmp_path):
    book = openpyxl.load_workbook(table)
    del book["fuzzybsp"]
    book.save(tmp_path / "bare.xlsx")
    rows = mark(sheets, tmp_path / "bare.xlsx", tmp_path / "out")
    assert totals(rows) == ["10", "8", "", ""]
    assert rows["b2"]["note"] == "question 6 (allow) could not be read: f(2)"


def test_a_table_that_cannot_be_meant_is_refused(sheets, table, tmp_path, capsys):
    def refusal(path, folder=sheets):
        assert main(["mark", str(folder), str(path), "--out", str(tmp_path / "out")]) == 2
        assert not (tmp_path / "out").exists()
        return capsys.readouterr().err

    other = ["worksheet", "--roster", str(sheets.parent / "roster.csv"), "--kind", "choosing"]
    main([*other, "--seed", "2", "--out", str(tmp_path / "other")])
    assert "written for other sheets" in refusal(table, tmp_path / "other")
    assert "needs one column headed cost" in refusal(table, STORED / "worksheets-3-ranking")
    path = tmp_path / "answers.xlsx"
    assert "answers.xlsx, row 3: b2 has two rows" in refusal(
        edited(table, {"007": {"id": "b2"}}, path)
    )
    assert "adjust for Student One (007) is half" in refusal(
        edited(table, {"007": {"adjust": "half"}}, path)
    )
    book = openpyxl.load_workbook(table)
    book["fuzzybsp"]["A1"] = json.dumps({"format": 2})
    book.save(path)
    assert "newer fuzzybsp" in refusal(path)
    path.write_bytes(table.read_bytes()[:999])
    assert "answers.xlsx is damaged, or is over 50 MB" in refusal(path)
    assert "saved as .xlsx" in refusal(table.with_name("grades.csv"))


def test_the_same_command_can_be_run_again_even_into_the_folder_that_it_reads(sheets, tmp_path):
    in_folder(tmp_path, {"c3.ipynb": Notebook(sheets, "c3")})
    inside = shutil.copytree(sheets, tmp_path / "sheets")
    assert mark(inside, tmp_path, tmp_path / "out") == mark(inside, tmp_path, tmp_path / "out")


def test_a_stored_table_still_opens(tmp_path):
    row = mark(STORED / "worksheets-3-choosing", STORED / "answers-1.xlsx", tmp_path)["student-01"]
    assert row["total"] == "7.5"  # 2 are lost on an answer that could not be read
    assert row["note"] == "question 6 (allow) could not be read: f(2); adjusted by -0.5"


def test_ones_own_sheet_later_replaces_a_friends(sheets, tmp_path):
    first = in_folder(tmp_path / "first", {"c3.ipynb": Notebook(sheets, "007")})
    second = in_folder(tmp_path / "second", {"c3.ipynb": Notebook(sheets, "c3")})
    assert mark(sheets, [first, second], tmp_path / "out")["c3"]["total"] == "10"


def test_a_wrong_answer_in_the_tables_own_form_needs_no_note(tmp_path):
    sheets = write_sheets(tmp_path, "dynamic", students=1)
    typed = as_typed(Notebook(sheets, "student-01")) | {"minimum": "(1, 2, 3, 4) and (5, 6, 7, 8)"}
    table = edited(sheets / "answers.xlsx", {"student-01": typed}, tmp_path / "paper.xlsx")
    row = mark(sheets, table, tmp_path / "out")["student-01"]
    assert (row["total"], row["note"]) == ("9", "")


def test_an_id_may_have_lost_its_case_but_an_unknown_one_is_nobodys(sheets, table, tmp_path):
    changes = {"b2": {"id": "B2"}, "007": {"id": "008"}}
    rows = mark(sheets, edited(table, changes, tmp_path / "a.xlsx"), tmp_path / "out")
    assert (rows["b2"]["total"], rows["007"]["total"]) == ("8", "")
    assert "not found on the roster" in rows["Student One"]["note"]


def test_an_impossible_answer_and_one_among_words_get_notes(sheets, table, tmp_path):
    changes = {"007": {"allow": "-3", "on_time_cost": "about 999"}}
    note = mark(sheets, edited(table, changes, tmp_path / "a.xlsx"), tmp_path / "out")["007"][
        "note"
    ]
    assert "question 6 (allow) is impossible: -3 is negative" in note
    assert "question 8 (on_time_cost) was read as 999" in note


def test_an_id_beside_another_students_name_gets_a_note(sheets, table, tmp_path):
    changed = edited(table, {"007": {"name": "Student Four"}}, tmp_path / "a.xlsx")
    note = mark(sheets, changed, tmp_path / "out")["007"]["note"]
    assert note == "the table has this id beside the name Student Four"
