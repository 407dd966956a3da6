"""Several downloads and tables, and the one row that each student gets from them."""

from functools import cache

import pytest

from fuzzybsp.marking.answers import NO_ANSWER, Answer
from fuzzybsp.marking.course import read_course
from fuzzybsp.marking.rows import StudentRow, merged
from tests.support import STORED

ID = "student-01"


@cache
def course():
    return read_course(STORED / "worksheets-3-choosing")


def row(allow=None, **fields):
    """With one answer; or, if it has only a file, with none."""
    answers = dict.fromkeys(course().forms, NO_ANSWER) if allow or fields.get("file") else {}
    if allow:
        answers["allow"] = Answer("", [allow])
    return StudentRow(ID, "One", answers, sheet=ID, **fields)


def table(allow=None, **fields):
    return row(allow, is_from_a_table=True, **fields)


def result(*rows):
    return merged(course(), [(f"source {n}", [x]) for n, x in enumerate(rows, 1)])[0]


def test_the_last_adjustment_and_comment_count_and_an_empty_cell_erases_neither():
    first = table(adjust=-1, comment="late")
    for later, wanted in [
        (table(), (-1, "late")),
        (table(adjust=0), (0, "late")),
        (table(comment="excused"), (-1, "excused")),
    ]:
        found = result(row(50), first, later)
        assert (found.adjust, found.comment) == wanted
        assert found.answers["allow"].items == [50]


def test_replaced_work_is_a_reason_to_look_only_if_it_may_hold_corrections():
    note = ["the work in source 2 replaces that in source 1"]
    for earlier, later, doubts, remarks in [
        (row(50), row(60), [], note),
        (table(50), row(60), note, []),
        (row(50), table(60), [], []),
        (row(50), row(50), [], []),
        (row(file="blank.ipynb"), row(50), [], []),
    ]:
        found = result(earlier, later)
        assert (found.doubts, found.remarks) == (doubts, remarks)
        assert found.answers == later.answers
        assert later.doubts == later.remarks == []


@pytest.mark.parametrize("later", [{"file": "blank.ipynb"}, {"doubts": ["w.pdf is no notebook"]}])
def test_a_later_download_with_no_work_is_told(later):
    (doubt,) = result(row(50), row(**later)).doubts
    assert doubt.startswith("source 2 came later, but has no work: ")
    assert result(row(50), row()).doubts == []


def test_only_a_later_tables_doubts_stay_and_each_once():
    found = result(table(doubts=["old"]), row(50, doubts=["a"]), table(doubts=["a", "b"]))
    assert found.doubts == ["a", "b"]


def test_without_work_a_file_counts_before_a_note_and_a_note_before_nothing():
    damaged = StudentRow(ID, "One", file="w.ipynb")
    assert result(damaged, row(doubts=["a"])).file == "w.ipynb"
    assert result(row(doubts=["a"]), row()).note == "nothing handed in under this name; a"


def test_a_total_is_never_negative_and_no_mark_is_not_0():
    assert [result(x).total for x in (row(), table(adjust=3), table(50, adjust=-20))] == [
        None,
        3,
        0,
    ]


def test_a_comment_in_the_table_takes_a_row_off_the_list_but_keeps_its_note():
    found = result(table(50, doubts=["a doubt"], comment="seen"))
    assert (found.reasons_to_look, found.note[:7]) == ([], "a doubt")
    assert "a doubt" in result(table(comment="seen"), row(50, doubts=["a doubt"])).reasons_to_look


def test_a_remark_has_its_questions_number_and_name():
    work = row(50)
    work.answers["allow"] = Answer("", [50], remark="is odd")
    assert result(work).note.endswith("; question 6 (allow) is odd")
