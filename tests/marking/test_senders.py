"""Whom the name of a file points to."""

import pytest

from fuzzybsp.marking.senders import Register, Sender, parts_of, sender_of
from fuzzybsp.worksheets.roster import Student

ROSTER = [
    Student("alee", "Ann Lee", number="501"),
    Student("1001", "Bo van der Berg"),
    Student("Will", "Will"),
    Student("123", "Zoë Straße"),
    Student("Participant-77", "Cy Dunn"),
    Student("twin1", "Di Fox"),
    Student("twin2", "Di Fox"),
    Student("long", "A B C D E F"),
    Student("longer", "G H I J K L M"),
    Student("--", "?"),
    Student("n1", "Noël"),
    Student("2026", "王伟"),
    Student("h1", "राम"),
    Student("h2", "रमा"),
    Student("Teilnehmer-in6011", "Teilnehmer/in6011"),
]


@pytest.mark.parametrize(
    ("path", "sender"),
    [
        ("a/Ann Lee_5_assignsubmission_file/w.ipynb", Sender("Moodle", "Ann Lee", "5")),
        ("Zoe\u0308_5_assignsubmission_file/w.ipynb", Sender("Moodle", "Zoë", "5")),
        ("leeann_LATE_5_60_w.ipynb", Sender("Canvas", "leeann", "5", True, 60)),
        ("leeann_5_text.html", Sender("Canvas", "leeann", "5")),
        ("anon_a1B_link.html", Sender("Canvas", "anon", "a1B")),
        ("2026_10_15_homework/w.ipynb", None),
        ("hw_3_2026_final/w.ipynb", None),  # Canvas makes no folders
        (
            "HW_3_77_attempt_2026-10-08-21-15-03_w.ipynb",
            Sender("Blackboard", "HW_3_77", when=20261008211503),
        ),
        (
            "1-2 - A B - Sep 29, 2026 926 PM/w.ipynb",
            Sender("Brightspace", "A B", when=202609292126),
        ),
        (
            "1-2 - A B - Oct 2, 2026 1105 AM/w.ipynb",
            Sender("Brightspace", "A B", when=202610021105),
        ),
        ("a/" * 20 + "leeann_5_60_w.ipynb", None),
        ("a" * 250 + "_5_60_w.ipynb", None),  # cut at 255 characters
        ("worksheet.ipynb", None),
    ],
    ids=lambda value: str(value)[:30],
)
def test_the_sender(path, sender):
    assert sender_of(path) == sender


@pytest.mark.parametrize(
    ("path", "owner"),
    [
        ("other_501_9_w.ipynb", "alee"),
        ("other_1001_9_w.ipynb", "1001"),
        ("Other_1001_assignsubmission_file/w.ipynb", None),  # Moodle's number is no id
        ("Dunn_77_assignsubmission_file/w.ipynb", "Participant-77"),
        ("other_8_9_alee.ipynb", None),
        ("alee/other_8_9_w.ipynb", "alee"),
        ("foxdi_8_9_w.ipynb", "twin1 twin2"),
        ("Di Fox.ipynb", "twin1 twin2"),
        ("Di Fox twin2.ipynb", "twin2"),
        ("Ann Lee and Cy Dunn.ipynb", "alee Participant-77"),
        ("Team Red_501_assignsubmission_file/w.ipynb", None),
        (". Lee_501_assignsubmission_file/w.ipynb", "alee"),
        ("Di Fox_501_assignsubmission_file/w.ipynb", "twin1 twin2"),  # another assignment's number
        ("HW_1001_alee_attempt_2026-10-08-21-15-03_Cy Dunn.ipynb", "alee"),
        ("1001-5 - Ann Lee - Oct 2, 2026 926 PM/w.ipynb", "alee"),
        ("2026_10_15_homework/alee/w.ipynb", "alee"),
        ("20 26.ipynb", None),
        ("Max Muster_6011_assignsubmission_file/w.ipynb", "Teilnehmer-in6011"),
        ("रमा.ipynb", "h2"),
        ("रम.ipynb", "h1 h2"),
        ("王伟 hw.ipynb", "2026"),
        ("--/w.ipynb", "--"),
        ("Will.ipynb", "Will"),
        ("Will.PDF", "Will"),
        ("will resubmit.ipynb", None),
        ("from alee today.ipynb", "alee"),
        ("sheet 1001.ipynb", "1001"),
        ("sheet 123.ipynb", None),
        ("123.ipynb", "123"),
        ("by STRASSE, ZOE.ipynb", "123"),
        ("by van der Berg, Bo.ipynb", "1001"),
        ("by a b c d e f.ipynb", "long"),
        ("g h i j k l m.ipynb", "longer"),
        ("noel.ipynb", "n1"),
        ("noël homework.ipynb", None),
        ("by g h i j k l m.ipynb", None),
    ],
)
def test_the_owner(path, owner):
    assert Register(ROSTER).named(parts_of(path)) == set((owner or "").split())
