"""`fuzzybsp mark`, from the download to the files that it writes."""

import json
import random
import shutil
import zipfile

import pytest

from fuzzybsp import load, plots
from fuzzybsp.cli import main
from fuzzybsp.marking import download
from tests.support import STORED
from tests.support.handing_in import Notebook, in_folder, mark, write_sheets, zip_of, zipped
from tests.support.oracles import some

LETTERS = "ABCDEFGHIJKLMNOPQRS"


def split(work):
    whole = f"options = {work.key['options']!r}"
    at = whole.index(",") + 1
    return work.duplicate("options", whole[:at], whole[at:])


def in_the_comment(work):
    return work.type(allow=work.blank["allow"].replace("1.23", str(work.key["allow"])))


def without_quotes(work):
    texts = {name: f"{name} = {value}".replace("'", "") for name, value in work.key.items()}
    return work.type(**texts)


def decimal_commas(work):
    texts = {x: f"{x} = {work.key[x]}".replace(".", ",") for x in ("necessity", "price_total")}
    return work.type(**texts)


def in_a_cell_below(work):
    return work.type(on_time=work.blank["on_time"]).add("on_time", repr(work.key["on_time"]))


# Each leaves a notebook that holds the right answers.
HARMLESS = {
    "A": lambda work: work,
    "B": lambda work: work.duplicate("allow", f"allow = {work.key['allow']}", work.blank["allow"]),
    "C": split,
    "D": lambda work: work.delete("find-network", "test-allow"),
    "E": lambda work: work.add("allow", f"allow = {work.key['allow']}").delete("answer-allow"),
    "F": in_a_cell_below,
    "G": in_the_comment,
    "H": without_quotes,
    "I": decimal_commas,
    "J": lambda work: work.without_metadata(),
    "K": lambda work: work.type(allow=f"half = {work.key['allow']} / 2\nallow = half * (3 - 1)"),
}


class Canvas:
    header = "Student,ID,SIS User ID,Section\n    Points Possible,,,\n"

    def row(self, letter):
        return f'"Family{letter}, Given",{self.id(letter)},S{letter},OR 101\n'

    def id(self, letter):
        return str(12300 + LETTERS.index(letter))

    def path(self, letter, file="worksheet (1).ipynb", upload=500):
        late = "_LATE" if letter == "B" else ""
        return f"family{letter.lower()}given{late}_{self.id(letter)}_{upload}_{file}"


class Moodle:
    header = "Identifier,Full name,ID number\n"

    def row(self, letter):
        return f"Participant {100 + LETTERS.index(letter)},Given Family{letter},{self.id(letter)}\n"

    def id(self, letter):
        return f"S{letter}"

    def path(self, letter, file="worksheet.ipynb", upload=0):
        return f"Given Family{letter}_{100 + LETTERS.index(letter)}_assignsubmission_file/{file}"


@pytest.mark.parametrize("service", some([Canvas(), Moodle()], 2), ids=lambda x: type(x).__name__)
def test_a_class_with_every_mishap(service, tmp_path, capsys, monkeypatch):
    picture = plots.network(load("six_nodes"))
    png = picture.png()
    monkeypatch.setattr(picture, "png", lambda: png)
    monkeypatch.setattr(plots, "network", lambda network: picture)  # drawing 19 takes seconds
    sheets = write_sheets(tmp_path, "choosing", service.header + "".join(map(service.row, LETTERS)))

    def work(letter, **options):
        return Notebook(sheets, service.id(letter), **options)

    files = {service.path(letter): mishap(work(letter)) for letter, mishap in HARMLESS.items()}
    files[service.path("L", "worksheet-1.ipynb", upload=600)] = work("L")  # handed in again
    files[service.path("L", "worksheet.ipynb")] = work("L").answer(allow=0)
    files[service.path("M", f"{service.id('A')}.ipynb")] = work("A")  # a friend's
    files[service.path("O", "scan.pdf")] = b"%PDF-1.7 \xff"  # N hands in nothing
    files[service.path("P")] = str(work("P"))[:5000]
    files[service.path("Q")] = work("Q").type(allow="allow = open('ran', 'w').write('x')")
    files[service.path("R", "all.zip")] = zip_of({"w/mine.ipynb": work("R")})
    files[service.path("S")] = work("S", filled=False)
    files["__MACOSX/._worksheet.ipynb"] = b"\0"
    by_id = mark(sheets, zipped(tmp_path / "download.zip", files), tmp_path / "out")
    rows = {letter: by_id.pop(service.id(letter)) for letter in LETTERS}

    assert by_id == {}
    assert list(rows["A"]) == ["id", "name", *work("A").key, "total", "note"]
    assert all(f"Family{letter}" in row["name"] for letter, row in rows.items())
    for letter in [*HARMLESS, "R"]:
        assert rows[letter]["total"] == "10", letter
        assert rows[letter]["note"] in ("", "late"), letter
    assert (rows["B"]["note"] == "late") == isinstance(service, Canvas)
    assert float(rows["M"]["total"]) <= 5
    totals_and_notes = {
        "L": ("10", f"worksheet-1.ipynb, and {service.path('L', 'worksheet.ipynb')} would earn 8"),
        "M": (rows["M"]["total"], f"another student's sheet, that of {rows['A']['name']}"),
        "N": ("", "nothing handed in"),
        "O": ("", "scan.pdf is not a notebook"),
        "P": ("", "is a damaged notebook"),
        "Q": ("8", "question 6 (allow) could not be read: open("),
        "S": ("0", "no answer was found"),
    }
    for letter, (total, note) in totals_and_notes.items():
        assert rows[letter]["total"] == total
        assert note in rows[letter]["note"]

    last = capsys.readouterr().out.splitlines()[-18:]
    assert last[:2] == ["Marked 16 of 19 students.", "Look at 7:"]
    assert all(f"Family{letter}" in line for letter, line in zip(totals_and_notes, last[2:]))
    pages = {
        x: (tmp_path / f"out/feedback/{service.id(x)}.html").read_text("utf-8") for x in LETTERS
    }
    assert f"Understood as</th><td>{work('I').key['necessity']:g}<" in pages["I"]
    assert f"Right answer</th><td>{work('Q').key['allow']:g}<" in pages["Q"]
    assert "Question 6: 0 of 2" in pages["Q"]
    assert "FamilyA" not in pages["M"]
    assert "Right answer" not in pages["N"]


@pytest.fixture(scope="module")
def sheets(tmp_path_factory):
    roster = "id,name\n007,José Núñez\nb2,=SUM(1) <b>\nc3,Ann Lee\nc4,Ann Lee\n"
    return write_sheets(tmp_path_factory.mktemp("named"), "choosing", roster)


@pytest.fixture(scope="module")
def numbered(tmp_path_factory):
    return write_sheets(tmp_path_factory.mktemp("numbered"), "choosing")


@pytest.mark.parametrize(
    ("path", "owner"),
    [
        ("007/worksheet/worksheet.ipynb", "007"),
        ("week 3/B2.ipynb", "b2"),
        ("worksheet Jose\u0301 Nunez (1).ipynb", "007"),
        ("nunezjose_55_66_b2.ipynb", "007"),
        ("José Núñez_9_assignsubmission_file_/b2/w.ipynb", "007"),
        ("José Núñez_9_assignsubmission_file_worksheet.ipynb.txt", "007"),
        ("Ann Lee_9_assignsubmission_file/w.ipynb", "c4"),  # the namesake whose sheet it is
        ("worksheet (7).ipynb", "c4"),
    ],
)
def test_the_path_says_whose_file_it_is_and_failing_that_the_sheet(sheets, path, owner, tmp_path):
    handed_in = in_folder(tmp_path / "in", {path: Notebook(sheets, "c4")})
    rows = mark(sheets, handed_in, tmp_path / "out")
    assert [key for key, row in rows.items() if row["total"]] == [owner]
    assert ("another student's sheet" in rows[owner]["note"]) == (owner != "c4")


def test_a_friends_file_is_known_by_its_arcs_and_other_arcs_are_noticed(sheets, numbered, tmp_path):
    files = {
        "c3.ipynb": str(Notebook(sheets, "c4")).replace("SHEET = 'c4'", "SHEET = 'c3'"),
        "b2.ipynb": Notebook(numbered, "student-01"),
        "c4.ipynb": (sheets / "keys/c4.ipynb").read_text("utf-8"),
    }
    rows = mark(sheets, in_folder(tmp_path / "in", files), tmp_path / "out")
    assert (
        "Ann Lee (c4): marked against their own network; on that sheet it earns 10"
        in rows["c3"]["note"]
    )
    assert "its arcs are not this sheet's" in rows["b2"]["note"]
    assert rows["c4"]["note"] == "this is a teacher's key"


def test_numbered_sheets_from_canvas_and_two_senders_of_one_sheet(numbered, tmp_path, capsys):
    files = {
        "ab_1_10_w.ipynb": Notebook(numbered, "student-01"),
        "cd_2_11_w.ipynb": Notebook(numbered, "student-02"),
        "ef_3_12_w.ipynb": Notebook(numbered, "student-02").answer(allow=0),
        "gh_4_text.html": "<p>Sorry</p>",
        "notes.txt": "mine",
    }
    rows = mark(numbered, zipped(tmp_path / "in.zip", files), tmp_path / "out")
    assert {key: row["total"] for key, row in rows.items()} == {
        "student-01": "10",
        "student-02": "",
        "student-03": "",
        "cd (2)": "10",
        "ef (3)": "8",
        "gh (4)": "",
    }
    assert rows["student-01"]["note"] == "handed in by ab (1)"
    assert "handed in by cd (2), ef (3)" in rows["student-02"]["note"]
    assert "another student's sheet" in rows["ef (3)"]["note"]
    assert "Passed over 1 file" in capsys.readouterr().out


def test_a_stranger_who_hands_in_a_students_sheet_earns_that_student_nothing(sheets, tmp_path):
    files = {
        "nunezjose_5_6_w.ipynb": Notebook(sheets, "007"),
        "newcomer_7_8_w.ipynb": Notebook(sheets, "b2"),
        "c3/w_v9.ipynb": Notebook(sheets, "c3").answer(allow=0),
        "c3/w_v10.ipynb": Notebook(sheets, "c3"),
        "c4.ipynb": Notebook(STORED / "worksheets-1", "student-01"),
    }
    rows = mark(sheets, zipped(tmp_path / "in.zip", files), tmp_path / "out")
    totals = {key: row["total"] for key, row in rows.items()}
    assert totals == {"007": "10", "b2": "", "c3": "10", "c4": "", "newcomer (7)": "10"}
    assert rows["c4"]["note"] == "c4.ipynb is none of these sheets"


def test_names_and_answers_stay_text(sheets, tmp_path, capsys):
    work = Notebook(sheets, "b2").type(allow="allow = <script>\ud800\x1b[2J</script> x")
    rows = mark(sheets, zipped(tmp_path / "in.zip", {"b2.ipynb": work}), tmp_path / "out")
    assert (rows["b2"]["name"], rows["007"]["name"]) == ("'=SUM(1) <b>", "José Núñez")
    assert (tmp_path / "out/grades.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    page = (tmp_path / "out/feedback/b2.html").read_text("utf-8")
    assert "&lt;script&gt;" in page
    assert "=SUM(1) &lt;b&gt;" in page
    said = capsys.readouterr().out
    assert "\x1b" not in said
    assert "import that column as text" in said


def test_nothing_is_replaced_or_written_elsewhere(sheets, tmp_path):
    work = Notebook(sheets, "c3")
    archive = zipped(tmp_path / "in.zip", {"../../c3.ipynb": work, "/b2.ipynb": work})
    assert mark(sheets, archive, tmp_path / "out")["c3"]["total"] == "10"
    assert {path.name for path in tmp_path.iterdir()} == {"in.zip", "out"}
    (tmp_path / "out/grades.csv").write_text("my corrections")
    (tmp_path / "out/feedback/c3.html").unlink()
    assert main(["mark", str(sheets), str(archive), "--out", str(tmp_path / "out")]) == 2
    assert (tmp_path / "out/grades.csv").read_text() == "my corrections"
    assert not (tmp_path / "out/feedback/c3.html").exists()


def test_the_keys_are_not_taken_for_work(sheets, tmp_path):
    inside = shutil.copytree(sheets, tmp_path / "sheets")
    rows = mark(inside, in_folder(tmp_path, {"c3.ipynb": Notebook(sheets, "c3")}), tmp_path / "out")
    assert [row["total"] for row in rows.values()] == ["", "", "10", ""]


def refusal(sheets, handed_in, capsys):
    out = handed_in.parent / "refused"
    assert main(["mark", str(sheets), str(handed_in), "--out", str(out)]) == 2
    assert not out.exists()
    return capsys.readouterr().err


def test_limits(sheets, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(download, "MOST_FILES", 5)
    monkeypatch.setattr(download, "MOST_BYTES", 3_000_000)
    monkeypatch.setattr(download, "MOST_FILE_BYTES", 1_000_000)
    for many in (6, 100):  # the second is refused by the size of its index
        files = dict.fromkeys(map(str, range(many)), "")
        assert "over 5 files" in refusal(sheets, zipped(tmp_path / "in.zip", files), capsys)
    assert "over 5 files" in refusal(sheets, in_folder(tmp_path / "in", files), capsys)
    too_large = zipped(tmp_path / "in.zip", {"a": bytes(3_000_001)})
    assert "over 3 MB" in refusal(sheets, too_large, capsys)

    large = bytes(1_000_001)
    files = {
        "c3.ipynb": large,
        "c4.zip": zip_of({"a": large}),
        "007.zip": zip_of({"w.ipynb": "{}"}, zipfile.ZIP_BZIP2),
        "b2.ipynb": Notebook(sheets, "b2").add("allow", "1\n" * 100_001),
    }
    rows = mark(sheets, zipped(tmp_path / "in.zip", files), tmp_path / "out")
    notes = ["unusual way", "too many for a worksheet", "is over 1 MB", "holds over 1 MB"]
    assert all(note in row["note"] for note, row in zip(notes, rows.values(), strict=True))


def test_wrong_arguments_are_named(sheets, tmp_path, capsys):
    handed_in = in_folder(tmp_path / "in", {"c3.ipynb": "{}"})
    assert "give first the folder" in refusal(handed_in, handed_in, capsys)
    assert "no zip or folder" in refusal(sheets, tmp_path / "missing.zip", capsys)
    assert "holds no files" in refusal(sheets, zipped(tmp_path / "empty.zip", {}), capsys)
    edited = shutil.copytree(sheets, tmp_path / "sheets")
    stored = edited / "marking/source/worksheet/networks.json"
    text = stored.read_text()
    stored.write_text(text.replace('"format": 3', '"format": 4'))
    assert "newer fuzzybsp" in refusal(edited, handed_in, capsys)
    stored.write_text(text.replace('"c3"', '"../c3"'))
    assert "are damaged" in refusal(edited, handed_in, capsys)


def test_a_large_class_shows_its_progress(sheets, tmp_path, capsys):
    files = {f"x{i}_{i}_1_w.pdf": "" for i in range(100)}
    mark(sheets, zipped(tmp_path / "in.zip", files), tmp_path / "out")
    assert "100/100" in capsys.readouterr().err


@pytest.mark.parametrize("stored", sorted(STORED.glob("worksheets-*")), ids=lambda path: path.name)
def test_the_sheets_of_every_release_are_marked(stored, tmp_path):
    handed_in = in_folder(tmp_path / "in", {"w.ipynb": Notebook(stored, "student-01")})
    row = mark(stored, handed_in, tmp_path / "out")["student-01"]
    assert (row["name"], row["total"], row["note"]) == ("Student 1", "10", "")


def test_an_old_sheet_keeps_its_own_points(tmp_path):
    stored = STORED / "worksheets-1"
    work = Notebook(stored, "student-01")
    work.answer(chosen=work.key["chosen"][1:])  # without the given label
    handed_in = in_folder(tmp_path / "in", {"w.ipynb": work})
    row = mark(stored, handed_in, tmp_path / "out")["student-01"]
    assert [row[name] for name in work.key] == ["1", "3", "1", "2", "2", "1"]


JUNK = [
    None,
    7,
    -1e999,
    [],
    {},
    [[]],
    "",
    "\0",
    "(" * 300,
    "9" * 5000,
    "-" * 3000 + "1",
    "\ud800",
    ["a", 1],
    "allow = 9**9**9",
    "allow = 1/0",
    "arcs = 3",
    "SHEET = [1]",
    "options = [1][5]",
    "Question 99",
    "a = [1]\n" + "a = [a, a]\n" * 99 + "options = a",
    "allow = round(1, 1e12)",
    "allow = min('a', 1)",
]


def damaged_bytes(content, dice):
    content = bytearray(content)
    for _ in range(dice.randint(1, 4)):
        anywhere = dice.randrange(len(content) + 1)
        near_the_end = max(0, len(content) - dice.randrange(300))
        start = dice.choice([anywhere, near_the_end])
        noise = dice.randbytes(dice.choice([0, 1, 1, 3]))
        lost = dice.choice([0, 1, 1, 1, 40, 10**6])
        content[start : start + lost] = noise
    return bytes(content)


def damaged_notebook(work, dice):
    work.cells[0]["attachments"] = {}
    for cell in dice.sample(work.cells, 6):
        if dice.random() < 0.5:
            cell["source"] = damaged_bytes(cell["source"].encode(), dice).decode("latin-1")
        else:
            cell[dice.choice(["source", "source", "metadata", "cell_type"])] = dice.choice(JUNK)
    work.cells.insert(dice.randrange(9), dice.choice(JUNK))
    stored = dice.choice([work.notebook] * 9 + [{"cells": dice.choice(JUNK)}, JUNK])
    content = json.dumps(stored).encode()
    return damaged_bytes(content, dice) if dice.random() < 0.2 else content


@pytest.mark.parametrize(
    "stored", some(sorted(STORED.glob("worksheets-3*")), 4), ids=lambda path: path.name
)
def test_a_damaged_notebook_gives_a_row(stored, tmp_path):
    dice = random.Random(stored.name)
    files = {
        f"s_{i}_1_w.ipynb": damaged_notebook(Notebook(stored, "student-01"), dice)
        for i in range(90)
    }
    rows = mark(stored, zipped(tmp_path / "in.zip", files), tmp_path / "out")
    assert len(rows) == 91
    assert all(row["note"] and 0 <= float(row["total"] or 0) <= 10 for row in rows.values())
    assert len({row["total"] for row in rows.values()}) > 3


def test_a_damaged_archive_gives_rows_or_a_clear_error(sheets, tmp_path, capsys):
    work = Notebook(sheets, "c3")
    work.cells[0]["attachments"] = {}
    inner = zip_of({"w.ipynb": work})
    dice = random.Random(1)
    statuses = set()
    for trial in range(120):
        whole = zip_of({"c3.ipynb": work, "c4.zip": damaged_bytes(inner, dice)})
        (tmp_path / "in.zip").write_bytes(damaged_bytes(whole, dice))
        out = tmp_path / str(trial)
        status = main(["mark", str(sheets), str(tmp_path / "in.zip"), "--out", str(out)])
        statuses.add(status)
        assert (out / "grades.csv").exists() == (status == 0)
        assert ("in.zip " in capsys.readouterr().err) == (status == 2)
    assert statuses == {0, 2}
