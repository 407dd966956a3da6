"""Downloads with names in many scripts, odd folders and swapped sheets."""

import json
import random
import unicodedata
from functools import cache

import pytest

from fuzzybsp.marking.course import read_course
from fuzzybsp.marking.download import File
from fuzzybsp.marking.rows import merged
from fuzzybsp.marking.uploads import read_download
from fuzzybsp.worksheets.kinds import KINDS
from fuzzybsp.worksheets.roster import Student
from fuzzybsp.worksheets.sheet import arc_rows
from tests.support import STORED
from tests.support.oracles import sized

NAMES = [
    "Student One",
    "Student One",
    "Student One Two",
    "Étudiante Zoë",
    "छात्र एक",
    "छात्रा एक",
    "นักเรียน หนึ่ง",
    "学生 二",
    "학생 셋",
    "طالب أربعة",
    "Студент Пять",
    "Học Sinh Sáu",
    ". Seven",
    "O'Student-Eight Jr",
]
IDS = {
    "short": lambda i: str(i + 1),
    "like a year": lambda i: str(2020 + i),
    "long": lambda i: str(20260301 + i),
    "user names": lambda i: f"s_{'abcdefghijklmn'[i]}x",
}
OUTER = ["", "", "2026_10_15_homework/", "week 3/", "1/", "HW_3_2026_final/downloads/", "2021/"]


def canvas(student, own, dice):
    name = "".join(x for x in student.name.lower() if unicodedata.category(x)[0] in "LM")
    late = dice.choice(["", "_LATE"])
    return f"{name}{late}_{student.number}_{dice.choice([2021, 3, 90210])}_{own}"


PATHS = {
    "Canvas": canvas,
    "Moodle": lambda x, own, dice: f"{x.name}_{x.number}_assignsubmission_file/{own}",
    "Blackboard": lambda x, own, dice: f"HW_3_{x.id}_attempt_2026-10-08-21-15-03_{own}",
    "Brightspace": lambda x, own, dice: f"2021-2022 - {x.name} - Sep 29, 2026 926 PM/{own}",
    "folders by id": lambda x, own, dice: f"{x.id}/{own}",
    "files by name": lambda x, own, dice: f"{x.name} homework (2).ipynb",
}


@cache
def network(place):
    return KINDS["pruning"].draw(str(place))


def sheet(student, place):
    lines = [f"SHEET = {student.id!r}", f"arcs = {arc_rows(network(place))}", "permanent = []"]
    return json.dumps({"cells": [{"cell_type": "code", "source": "\n".join(lines)}]})


def download(seed, platform):
    """The class, and for each path: who sent it, and whose sheet it holds."""
    dice = random.Random(seed)
    id_of = dice.choice(list(IDS.values()))
    has_numbers = platform in ("Canvas", "Moodle")
    students = [
        Student(id_of(i), name, str(10 + i) if has_numbers else "") for i, name in enumerate(NAMES)
    ]
    outer, form = dice.choice(OUTER), dice.choice(["NFC", "NFD"])
    files = {}
    for sender in dice.sample(students, 10):
        holds = dice.choice(students) if dice.random() < 0.3 else sender
        own = dice.choice(["worksheet.ipynb", f"{holds.id}.ipynb", f"{holds.name} (1).ipynb"])
        path = unicodedata.normalize(form, outer + PATHS[platform](sender, own, dice))
        files.setdefault(path, (sender, holds))
    return students, files


@pytest.mark.parametrize("platform", PATHS)
def test_no_mark_goes_to_the_wrong_student_without_a_note(platform):
    stored = read_course(STORED / "worksheets-3-pruning")
    for seed in range(sized(5, 25)):
        students, sent = download(seed, platform)
        course = stored._replace(
            students={x.id: x for x in students},
            networks={x.id: network(i) for i, x in enumerate(students)},
        )
        texts = {path: sheet(holds, students.index(holds)) for path, (_, holds) in sent.items()}
        files = [File(path, 0, text.encode) for path, text in texts.items()]
        rows = merged(course, [("in.zip", read_download(course, files).rows)])
        for row in rows:
            if row.marks and not row.doubts:
                sender, holds = sent[row.file]
                assert row.id == sender.id == holds.id, row.file
        # Nor may notes stand in for the work: whom a path singles out gets their own file.
        by_id = {row.id: row for row in rows}
        for path, (sender, holds) in sent.items():
            is_unclear = sender.name == "Student One" and platform in (
                "Brightspace",
                "files by name",
            )
            if not is_unclear and sender.name != ". Seven":
                assert by_id[sender.id].file == path
                has_own_doubt = any("handed in by" not in x for x in by_id[sender.id].doubts)
                assert has_own_doubt == (holds != sender), path
