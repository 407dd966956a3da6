"""The paper's tables for an A4 page at 11 pt. They need no package, so any document can use one."""

import re
from collections.abc import Iterable, Mapping

import pandas as pd

from ..output.export import latex_rows
from ..output.page import wrapped

PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[margin=2.5cm]{geometry}
\begin{document}
"""


def fitted(table: pd.DataFrame, about: str) -> str:
    """The table, with `about` under it. The widest columns wrap, until it fits the page."""
    tabular = wrapped(latex_rows(table, "\n"))
    tabular = re.sub(r"\{\]\}\\_(\d+)", r"]$_{\1}$", tabular)  # a label's number is a subscript
    lines = [
        r"\noindent\begin{minipage}{\linewidth}\raggedright",
        tabular + r"\par\smallskip",
        rf"{{\small {about}\par}}",
        r"\end{minipage}",
    ]
    return "\n".join(lines) + "\n"


def document(sets: Mapping[str, Iterable[str]]) -> str:
    """A whole document. `sets` has the names of the tables' files, under each heading."""
    body = ""
    for heading, names in sets.items():
        body += f"\\section*{{{heading}}}\n"
        for name in names:
            body += f"\\input{{{name}}}\\par\\bigskip\n"
        body += "\\clearpage\n"
    return PREAMBLE + body + "\\end{document}\n"
