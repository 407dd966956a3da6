"""Each limit that the manual states is the one that the code keeps."""

from inspect import signature

import pytest

import fuzzybsp as fb
from fuzzybsp.files import sheet
from fuzzybsp.labs import dynamic, what_if
from fuzzybsp.labs.parts import desk, solvers
from fuzzybsp.marking import download, statements, table
from fuzzybsp.trace import dynamic_text, labeling_text
from tests.support import ROOT

MB = 10**6


def default(function, name):
    return f"{signature(function).parameters[name].default:,}"


STATED = {
    "files.md": [
        f"two labeling algorithms | {default(fb.label_by_distance, 'max_labels')} |",
        f"two labeling algorithms | {default(fb.label_by_dominance, 'max_labels')} |",
        f"50 bytes each | {default(fb.pareto_paths, 'max_labels')} |",
        f"in those two | {default(fb.label_by_dominance, 'max_front')} |",
        f"in `pareto_paths` | {default(fb.pareto_paths, 'max_front')} |",
        f"without `scales` | {default(fb.dynamic_program, 'max_nodes')} |",
        f"five times this | {default(fb.read_network, 'max_bytes')} |",
        f"`all_paths` | {default(fb.all_paths, 'max_paths')} |",
        f"at most {sheet.MAX_COLUMNS:,} named columns",
        f"past {solvers.MAX_LABELS:,} labels",
        f"past {solvers.MAX_NODES} nodes",
        f"up to {solvers.MAX_FAST_LABELS:,} labels",
        f"`WhatIfLab` takes {what_if.MOST_ARCS} arcs",
        f"`NetworkEditor` {desk.MOST_NAMED} nodes and {desk.MOST_ARCS} arcs",
        f"`DynamicStepper` {dynamic.MOST_NODES} nodes",
        f"past {labeling_text.LONG_RUN} iterations",
        f"Past {dynamic_text.LONG_RUN:,} candidates",
    ],
    "teaching.md": [
        f"| {download.MOST_FILES:,} files; a zip of {download.MOST_BYTES // MB:,} MB",
        f"a table of {table.MOST_BYTES // MB} MB",
        f"| {download.MOST_FILE_BYTES // MB} MB in a file; {download.MOST_OWN_FILES} files",
        f": {statements.MOST_CELLS:,} cells; {statements.MOST_TEXT:,} characters",
    ],
}


@pytest.mark.parametrize("page", STATED)
def test_the_limits(page):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    assert [words for words in STATED[page] if words not in text] == []
