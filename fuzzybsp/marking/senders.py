"""Whom a file's path names. That is one witness to whose it is, and the sheet inside is the other.

The roster's ids and names are looked for in the path, whichever platform made it. Of the platforms
we need to know only where their part of a name ends, since the rest is the student's own choice.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from itertools import groupby
from typing import NamedTuple

from ..worksheets.platforms import WORD_AND_NUMBER
from ..worksheets.roster import Student

SHAPES = {
    # Student One_123_assignsubmission_file. The number may be a group's.
    "Moodle": re.compile(r"(?P<name>.*?)_(?P<number>\d{1,20})_assignsubmission_"),
    # Homework 3_sone_attempt_2026-10-08-21-15-03
    "Blackboard": re.compile(r"(?P<name>.*?)_attempt_(?P<when>\d{4}(-\d\d){5})"),
    # 39701-25573 - Student One - Sep 29, 2026 926 PM
    "Brightspace": re.compile(r"\d+-\d+ - (?P<name>.*?) - (?P<when>[^-]*\d{4}[^-]*)"),
    # onestudent_LATE_12301_67890_worksheet.ipynb: the student's number, and then the upload's.
    "Canvas": re.compile(
        r"(?!\d+_)(?P<name>[^_ ]*?)(?P<late>_?LATE)?_(?P<number>\d{1,20}|(?<=anon_)[^\W_]+)"
        r"_(?:(?P<when>\d{1,20})_|(?:text|link)\.html)"
    ),
}
DATE = re.compile(r"(?<!\d)20\d\d([-_.][01]\d[-_.][0-3]\d)(?!\d)")
NUMBERED = re.compile(r"student-\d+")  # the ids of sheets that were made without a roster
MOST_WORDS = 6  # of a name within a file's name
MOST_PARTS = 20  # of a path
LONGEST_PART = 255  # characters


class Sender(NamedTuple):
    """Who a platform says handed a file in."""

    platform: str
    name: str
    number: str = ""
    late: bool = False
    when: int = 0  # later uploads have larger numbers

    def __str__(self) -> str:
        return f"{self.name} ({self.number})" if self.number else self.name


def parts_of(path: str) -> list[str]:
    parts = path.split("/")[:MOST_PARTS]
    return [unicodedata.normalize("NFC", part[:LONGEST_PART]) for part in parts]


def sender_of(path: str) -> Sender | None:
    return next(filter(None, _senders(parts_of(path))), None)


def _senders(parts: list[str]) -> list[Sender | None]:
    """One for each part. Canvas names files, and never folders."""
    is_a_file = [part.lower().endswith(".zip") for part in parts[:-1]] + [True]
    return list(map(_sender, parts, is_a_file))


def _sender(part: str, is_a_file: bool) -> Sender | None:
    for platform, shape in SHAPES.items():
        if (is_a_file or platform != "Canvas") and (match := shape.match(part)):
            found = match.groupdict("")
            when = _in_order(found.get("when", ""))
            return Sender(
                platform, found["name"], found.get("number", ""), bool(found.get("late")), when
            )
    return None


def _in_order(when: str) -> int:
    """A date, or an upload's number, as a number that grows with time."""
    with suppress(ValueError):
        padded = re.sub(r" (\d{3}) ", r" 0\1 ", when.strip().replace(":", ""))
        when = f"{datetime.strptime(padded, '%b %d, %Y %I%M %p'):%Y%m%d%H%M}"
    digits = when.replace("-", "")
    return int(digits) if digits.isdecimal() else 0


def _words(text: str) -> list[str]:
    """The words, without capitals, accents or punctuation, which file names often lose.

    The vowel marks of Hindi or Thai are no accents: they tell one name from another, and stay.
    """
    letters = re.sub(
        "[\u0300-\u036f\u200c\u200d]", "", unicodedata.normalize("NFKD", text.casefold())
    )
    runs = groupby(letters, key=lambda x: unicodedata.category(x)[0] in "LMN")
    return ["".join(run) for is_a_word, run in runs if is_a_word]


def _key(words: list[str]) -> str:
    """Words run together. Numbers do not, or 20 and 26 would be the id 2026."""
    return ("-" if all(map(str.isdecimal, words)) else "").join(words)


def _without_marks(key: str) -> str:
    return "".join(x for x in key if not unicodedata.category(x).startswith("M"))


class Register:
    """The roster, indexed by all that a download might call a student."""

    def __init__(self, students: Iterable[Student]) -> None:
        self.students = {student.id: student for student in students}
        self.numbers: dict[str, str] = {}
        self.ids: dict[str, set[str]] = defaultdict(set)
        self.names: dict[str, set[str]] = defaultdict(set)
        self.bare_names: dict[str, set[str]] = defaultdict(set)  # for a platform that drops marks
        self.plain_words: set[str] = set()  # "will resubmit" is not from Will
        for student in self.students.values():
            name = _words(student.name)
            self.ids[_key(_words(student.id))].add(student.id)
            for turn in range(len(name)):  # the family name may come first
                key = _key(name[turn:] + name[:turn])
                self.names[key].add(student.id)
                self.bare_names[_without_marks(key)].add(student.id)
            if len(name) == 1 and name[0].isascii() and name[0].isalpha():
                self.plain_words.add(name[0])
            if number := student.number or _number_in_the_id(student):
                self.numbers[number] = student.id

    def named(self, parts: list[str]) -> set[str]:
        """Those whom the outermost telling part of a path names: one, none or several."""
        for part, sender in zip(parts, _senders(parts)):
            if sender:
                return self._sent_by(sender)
            if part in self.students:
                return {part}
            if named := self._named_in(re.sub(r"\.[A-Za-z]{1,5}$", "", part)):
                return named
        return set()

    def _sent_by(self, sender: Sender) -> set[str]:
        if sender.platform == "Blackboard":  # the user name follows the assignment's
            pieces = sender.name.split("_")
            endings = (_key(_words("_".join(pieces[i:]))) for i in range(1, len(pieces)))
            return next((self.ids[key] for key in endings if key in self.ids), set())
        by_name = self._called(_key(_words(sender.name)))
        numbered = self.numbers.get(sender.number)
        if sender.platform == "Canvas":
            if not numbered and sender.number in self.students:
                numbered = sender.number if sender.number in by_name or not by_name else None
        elif numbered and not self._may_be_called(self.students[numbered], sender.name, by_name):
            numbered = None  # it is a group's number, or another assignment's
        return {numbered} if numbered else by_name

    def _may_be_called(self, student: Student, name: str, by_name: set[str]) -> bool:
        if by_name:
            return student.id in by_name
        shares_a_word = bool(set(_words(name)) & set(_words(student.name)))
        return shares_a_word or not _words(name) or _has_no_name(student)

    def _called(self, key: str) -> set[str]:
        return self.names.get(key) or self.ids.get(key) or self.bare_names.get(key, set())

    def _named_in(self, part: str) -> set[str]:
        if whole := self._called(_key(_words(part))):
            return whole
        words = _words(DATE.sub(" ", part))
        by_name: set[str] = set()
        by_id: set[str] = set()
        start = 0
        while start < len(words):  # the longest run of words counts: Ann Lee Smith is not Ann Lee
            runs = (words[start : start + length] for length in range(MOST_WORDS, 0, -1))
            run = next(filter(self._tells, runs), words[start : start + 1])
            if self._tells(run):
                by_name |= self.names.get(_key(run), set())
                by_id |= self.ids.get(_key(run), set())
            start += len(run)
        return by_name & by_id or by_name | by_id

    def _tells(self, run: list[str]) -> bool:
        """The 1 of "worksheet (1)" is nobody's id."""
        key = _key(run)
        is_distinct = len(key) >= 4 or (len(key) >= 2 and not key.isascii())
        return (
            is_distinct and key not in self.plain_words and (key in self.names or key in self.ids)
        )


def _has_no_name(student: Student) -> bool:
    """The roster gave only something like "Participant 123"."""
    return _words(student.name) == _words(student.id) and any(map(str.isdecimal, student.id))


def _number_in_the_id(student: Student) -> str:
    """Earlier releases kept Moodle's number only there."""
    match = WORD_AND_NUMBER.fullmatch(student.id)
    if not match or NUMBERED.fullmatch(student.id):
        return ""
    return match["number"] if match["word"] == "Participant" or _has_no_name(student) else ""
