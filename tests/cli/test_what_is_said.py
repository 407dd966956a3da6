"""The lines that each command prints, against what it has done."""

import os
import re
from pathlib import Path

import pytest

from fuzzybsp import cli
from fuzzybsp.cli import lab
from tests.support.handing_in import Notebook, in_folder

ROSTERS = {
    "Canvas": "Student,ID,Section\nA B,007,x\nC D,12,x\n",
    "Moodle": "Identifier,Full name,Maximum Grade\nParticipant 5,A B,20\n",
    "plain": "id,name\n70,A B\n",
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def lines_of(command):
        assert cli.main(command.split()) == 0
        return capsys.readouterr().out.replace(os.sep, "/").splitlines()

    return lines_of


def test_lab_counts_the_files_that_it_copied_and_kept(run):
    run("lab course --copy-only")
    files = list(Path("course").rglob("*.*"))
    files[0].unlink()
    said = f"The course is in course: 1 file copied, {len(files) - 1} left as they were."
    assert run("lab course --copy-only") == [said]


def test_lab_leaves_out_checkpoints(tmp_path):
    in_folder(tmp_path, {"a.ipynb": "", ".ipynb_checkpoints/a.ipynb": "", "b.csv": "", "c.txt": ""})
    assert lab.course_files(tmp_path) == [Path("a.ipynb"), Path("b.csv")]


def test_lab_serves_its_folder_to_this_computer_alone(tmp_path, monkeypatch):
    launched = []
    monkeypatch.setattr("jupyterlab.labapp.LabApp.launch_instance", launched.append)
    monkeypatch.setattr(os, "environ", dict(os.environ))
    monkeypatch.setattr(os, "geteuid", lambda: 0, raising=False)
    lab.open_lab(tmp_path, 8123, browser=False)
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    lab.open_lab(tmp_path, None, browser=True)
    with_flags, plain = map(set, launched)
    assert with_flags - plain == {"--ServerApp.port=8123", "--no-browser", "--allow-root"}
    assert plain >= {
        "--ServerApp.ip=127.0.0.1",
        f"--ServerApp.root_dir={tmp_path.resolve()}",
        "--LabApp.default_url=/lab/tree/00_start_here.ipynb",
    }


def test_reproduce_gives_the_printed_number_first(run):
    said = run("reproduce")
    assert [
        x for x in said if re.fullmatch(r"  erratum: Table 1, .*printed 28.4, computed 49.9.*", x)
    ]
    assert not [x for x in said if x.startswith("  match")]


@pytest.mark.parametrize(
    ("platform", "how_many", "for_the_gradebook"),
    [
        (
            "Canvas",
            "2 worksheets",
            [
                "For Canvas, import m/gradebook.csv, and choose the assignment when it asks.",
                "A spreadsheet would change some of these ids, such as 007 to 7: "
                "import that column as text.",
            ],
        ),
        (
            "Moodle",
            "1 worksheet",
            [
                "For Moodle, upload m/gradebook.csv, whose grades are out of 20, "
                "and then m/feedback.zip."
            ],
        ),
        ("plain", "1 worksheet", []),
    ],
)
@pytest.mark.filterwarnings("ignore:the ids")
def test_worksheet_and_mark_name_the_next_step(platform, how_many, for_the_gradebook, run):
    Path("roster.csv").write_text(ROSTERS[platform])
    said = run("worksheet --kind pruning --roster roster.csv --out s")
    assert said[0] == f"Wrote {how_many}. Post s/handout.zip: it has no key."
    assert (f"The roster is {platform}'s" in said[2]) == bool(for_the_gradebook)
    assert said[-2:] == [
        "For paper, print s/all_sheets.html, and type the answers into s/answers.xlsx.",
        "Keep the rest of s to yourself.",
    ]
    student = min(os.listdir("s/students"))
    in_folder(Path("in"), {f"{student}.ipynb": Notebook(Path("s"), student), "notes.txt": "hello"})
    said = run("mark s in --out m")
    assert said[: 3 + len(for_the_gradebook)] == [
        "Wrote m/grades.csv, and a page for each student in m/feedback.",
        "To correct a mark, edit m/answers.xlsx, and mark that into a new folder.",
        *for_the_gradebook,
        "Passed over 1 file with no notebook and no student's name: notes.txt",
    ]


def test_an_interruption_is_no_part_of_the_output(monkeypatch, capsys):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(cli.reproduce, "run", interrupt)
    assert cli.main(["reproduce"]) == 130
    assert capsys.readouterr() == ("", "fuzzybsp: interrupted\n")
