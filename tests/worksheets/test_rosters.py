import pytest

from fuzzybsp.cli import main
from fuzzybsp.worksheets.platforms import for_moodle
from fuzzybsp.worksheets.roster import MOST_STUDENTS, numbered, read_class, read_roster

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Worksheet 1 (5501),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"One, Student",12301,A001,sone,OR 101,,
"Student, Test",12399,,9f8e7d6c5b4a,OR 101,,
"""


def names(path, **options):
    return {student.id: student.name for student in read_roster(path, **options)}


def saved(text, folder):
    path = folder / "roster.csv"
    path.write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Doe, J\n\n../up\nCON\n", {"Doe-J": "Doe, J", "up": "../up", "_CON": "CON"}),
        ("\ufeffID;First name;Last name\n007;Å;<b>\n", {"007": "Å <b>"}),
        ("name\nA B\n", {"A-B": "A B"}),
        ("Student Name,Student Number\nA B,1001\n", {"1001": "A B"}),
        ("First name,Surname,ID number,Email address\nA,B,7,a@b\n", {"7": "A B"}),
        ("राहुल शर्मा\n", {"राहुल-शर्मा": "राहुल शर्मा"}),
        ("Routing class\nid,name\n1001,A B\n", {"1001": "A B"}),
        ("# spring\nid,name\n1001,A B\n", {"1001": "A B"}),
        (
            'Student,ID,Login,Quiz\n,,,Manual\n  Points Possible,,,10\n"B, A",101,ab,9\n',
            {"101": "B, A"},
        ),
        (
            "identifier,github_username,github_id,name\ns1,ab,11,A B\ns2,cd,12,\n",
            {"s1": "A B", "s2": "s2"},
        ),
        ("No,Student ID,Name\n1,S1001,A B\n2,S1002,C D\n", {"S1001": "A B", "S1002": "C D"}),
        ("No.,Name,Username\n3,A B,ab\n1,C D,cd\n", {"ab": "A B", "cd": "C D"}),
        ("No,Name\n1,A B\n", {"1": "A B"}),
        ("Number,Name,Username\n20417,A B,ab\n", {"20417": "A B"}),
        ("Name of Student\nA B\n", {"A-B": "A B"}),
        ("Identifier,Full name\nParticipant 5,A B\n", {"A-B": "A B"}),
        (
            "Identifier,Full name\nParticipant 5,A B\nParticipant 6,A B\nParticipant 7,\n",
            {"Participant-5": "A B", "Participant-6": "A B", "Participant-7": "Participant 7"},
        ),
        ("sep=;\nid;name\n7;A B\n# gone;C D\n", {"7": "A B"}),
        ("id,name\na.b_c@d,A B\n", {"a.b_c@d": "A B"}),
        ("id,name\n,Points Possible\n7,A B\n", {"7": "A B"}),
        ("No,Name,Username\n1,A B,ab\n20417,C D,cd\n", {"1": "A B", "20417": "C D"}),
        ("Student,ID\nA B,101\nC D,\n", {"101": "A B", "C-D": "C D"}),
        ("Reg,Candidate\n21A01,A B\n21A02,C D\n", "seems to have columns.*--id-column"),
        ("Mail,Candidate\na@b,A B\n", "seems to have columns"),
        ("id,name\n1,B, A\n", "row 2 has too many"),
        ("A B,1001\n", "seems to have columns"),
        ("a\nA\n", "rows 1 and 2"),
        ("???\n", "row 1"),
        ("", "lists 0"),
    ],
)
@pytest.mark.filterwarnings("ignore:the ids")
def test_rosters(text, expected, tmp_path):
    path = saved(text, tmp_path)
    if isinstance(expected, str):
        with pytest.raises(ValueError, match=expected):
            read_roster(path)
    else:
        assert names(path) == expected


def test_a_roster_in_another_code_page(tmp_path, capsys):
    path = tmp_path / "roster.csv"
    path.write_text("id,name\n7,Студент Один\n", encoding="cp1251")
    command = ["worksheet", "--roster", str(path), "--out", str(tmp_path / "out")]
    assert main(command) != 0
    assert "--encoding cp1251 for Студент" in capsys.readouterr().err
    assert main([*command, "--encoding", "cp1251"]) == 0
    assert "Студент Один" in capsys.readouterr().out


def test_moodles_participant_number_is_kept_but_is_not_the_id(tmp_path):
    path = saved("Identifier,Full name,ID number\nParticipant 123,Student One,A001\n", tmp_path)
    assert read_roster(path) == [("A001", "Student One", "123")]
    assert read_roster(path, id_column="identifier") == [("Participant-123", "Student One", "123")]


def test_canvas_keeps_its_own_number_and_loses_its_test_student(tmp_path):
    path = saved(CANVAS, tmp_path)
    with pytest.warns(UserWarning, match="row 5 is Canvas's test student"):
        assert read_roster(path) == [("12301", "One, Student", "12301")]
        assert read_roster(path, id_column="SIS User ID") == [("A001", "One, Student", "12301")]
    enrolled = saved(CANVAS.replace("12399,", "12399,A002"), tmp_path)
    assert list(names(enrolled)) == ["12301", "12399"]


def test_a_guess_at_the_ids_is_said_and_can_be_overruled(tmp_path):
    path = saved("Roll No,Name of Student\n21A01,Student One\n21A02,Student Two\n", tmp_path)
    with pytest.warns(UserWarning, match="taken from the names: --id-column"):
        assert list(names(path).values()) == ["Student One", "Student Two"]
    assert names(path, id_column="Roll No") == {"21A01": "Student One", "21A02": "Student Two"}
    with pytest.raises(ValueError, match="no column headed 'Roll'"):
        read_roster(path, id_column="Roll")


def test_the_advice_for_unknown_headings_works(tmp_path, capsys):
    path = saved("Klasse 3\nMatrikel;Person;Fach\n21A01;A B;OR\n", tmp_path)
    command = [
        "worksheet",
        "--kind=choosing",
        "--roster",
        str(path),
        "--out",
        str(tmp_path / "out"),
    ]
    assert main(command) == 2
    assert main([*command, "--id-column", "Matrikel", "--name-column", "Person"]) == 0
    assert "A B (21A01)" in capsys.readouterr().out
    assert names(saved("Reg,Candidate\n21A01,A B\n", tmp_path), id_column="Reg") == {"21A01": "A B"}


def test_ids_that_only_count_the_rows_are_a_guess_and_a_plain_id_is_none(tmp_path, recwarn):
    names(saved("id,name,group\n20417,A B,x\n", tmp_path))
    names(saved("No,Name\n1,A B\n", tmp_path))  # there is no other column to pick
    assert not recwarn.list
    with pytest.warns(UserWarning, match="in roster.csv were taken from the column 'No'"):
        names(saved("No,Name,Group\n1,A B,x\n", tmp_path))


def test_the_size_of_a_class():
    assert len(numbered(MOST_STUDENTS)) == MOST_STUDENTS
    for students in (0, MOST_STUDENTS + 1):
        with pytest.raises(ValueError, match=f"from 1 to {MOST_STUDENTS}, not {students}"):
            numbered(students)


DATE = "Monday, 5 October 2026, 9:15 AM"
ENGLISH = ["Identifier", "Full name", "Last modified (grade)", "Grade"]


def test_moodles_date_is_the_grades_although_empty_comments_look_like_dates():
    headings = [*ENGLISH[:2], "Grade", "Maximum Grade", ENGLISH[2], "Feedback comments"]
    book = for_moodle(headings, [["Participant 5", "A B", "", "20.00", DATE, "-"]], ["5"], ["A B"])
    assert book == ("Moodle", ENGLISH, {"5": ["Participant 5", "A B", DATE]}, "20.00")


def test_moodles_largest_grade_is_kept_when_the_dates_are_deleted():
    book = for_moodle(["identifier", "Maximum Grade"], [["Participant 5", "20"]], ["5"], ["A B"])
    assert (book.rows, book.largest) == ({"5": ["Participant 5", "A B", "-"]}, "20")


@pytest.mark.filterwarnings("ignore:the ids")
@pytest.mark.parametrize("word", ["Teilnehmer/in", "参加者"])
def test_moodle_in_another_language_needs_its_columns_for_grades(word, tmp_path):
    path = saved(f"Kennung,Person,Kurs\n{word}5,A B,x\n{word}6,C D,x\n", tmp_path)
    with pytest.warns(UserWarning, match="lacks its columns for grades"):
        students, book = read_class(path, None, None, None)
    assert ([x.number for x in students], book) == (["5", "6"], None)
