"""One student's sheet, or its key: the parts that its notebook and its printed page share."""

from html import escape
from typing import NamedTuple

from ..drawing import words
from ..network import Network
from ..output.text import NO_MATH, count
from .kind import Kind, Question
from .roster import Student

SPACE = '<div class="space"></div>'  # to write an answer in


class Worksheet(NamedTuple):
    kind: Kind
    student: Student
    network: Network
    result: object  # what the kind's solver gives
    png: str  # the network's picture, in base 64
    is_key: bool = False

    @property
    def title(self) -> str:
        return f"{'Key' if self.is_key else 'Worksheet'}{self.kind.topic}: {self.student.name}"

    @property
    def alt(self) -> str:
        """All that the picture shows."""
        return f"The network's arcs. {words.arcs(self.network)}"

    def head(self) -> str:
        return f'<h1 class="{NO_MATH}">{escape(self.title)}</h1>\n{self.kind.rules(self.result)}'

    def why(self) -> str:
        question, model_answer = self.kind.why
        answer = f"<p><b>{model_answer}</b></p>" if self.is_key else 2 * SPACE
        return f"<section><h2>Why? (outside the ten points)</h2><p>{question}</p>{answer}</section>"


def heading(number: int, question: Question) -> str:
    return f"<h2>Question {number} ({count(question.points, 'point')})</h2>\n<p>{question.text}</p>"


def arc_rows(network: Network) -> list[tuple[object, ...]]:
    return [(arc.tail, arc.head, *map(tuple, arc.values)) for arc in network.arcs]
