"""From a table to a network, by its reading."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..fuzzy import OrderError, Trapezoid, Vector
from ..inputs.limits import LimitError
from ..inputs.names import natural_order, objective_names
from ..network import Arc, Network, Node, without_repeats
from ..output.text import count, shortened
from .advice import check_guessed_ends
from .directions import name_for_links, undirected_cells, ways_of
from .guessing import reading_of, way_back_remark
from .header import ends_of
from .kinds import is_for_the_way_back
from .nodes import NodeColumn, nodes_by_name, positions_of
from .numbers import DecimalMarkError
from .reading import Ends, Notes, Objectives, Options, Reading, objectives_option, written
from .sheet import Sheet, cell_at
from .values import Values
from .words import BACKWARD, BOTH, FORWARD, HEADS, TAILS


def build(
    table: Sheet, options: Options, notes: Notes, originals: dict[str, Node] | None = None
) -> Network:
    """The network in a table. `originals` are the nodes that a DataFrame's names stand for."""
    ends = tail, head = ends_of(table, options)
    if not table.rows:
        raise ValueError("there are no arcs under the header: add one row for each arc")
    if not (options.source or options.target):
        check_guessed_ends(table, ends)
    sheet, lone = _apart_from_lone_nodes(table, ends)
    values = Values(sheet, options.decimal, notes)
    own = sheet.names[tail] in TAILS and sheet.names[head] in HEADS
    reading = reading_of(values, ends, options, own=own, graph=False)

    columns = [NodeColumn(sheet, tail, sheet.places[:2]), NodeColumn(sheet, head, sheet.places[2:])]
    if lone:
        columns.append(lone)
    node_of = nodes_by_name(columns, originals, notes)
    arcs = arcs_of(reading, options, values, node_of)
    try:
        positions = positions_of(columns, node_of, values)
    except ValueError as error:
        if options.objectives is None:
            raise
        positions = {}  # no other column may block what the user asked for
        notes(f"the positions were left out ({error})")
    objectives = objective_names(reading.objectives, len(reading.objectives))
    nodes = sorted(set(node_of.values()), key=natural_order)
    return Network(arcs, objectives, nodes, positions)


def _apart_from_lone_nodes(table: Sheet, ends: Ends) -> tuple[Sheet, NodeColumn | None]:
    """The rows of arcs, and the column lone_node if there is one."""
    column = table.lone
    if column is None:
        return table, None
    arc_rows, lone_rows = [], []
    for number, row in table.rows:
        if cell_at(row, column):
            lone_rows.append((number, row))
        if not cell_at(row, column) or any(cell_at(row, end) for end in ends):
            arc_rows.append((number, row))
    sheet = replace(table, rows=arc_rows)
    return sheet, NodeColumn(replace(table, rows=lone_rows), column, sheet.places[:2])


def arcs_of(
    reading: Reading, options: Options, values: Values, node_of: Mapping[str, Node]
) -> list[Arc]:
    """The rows' arcs, each running the ways that it should, without closed roads and repeats."""
    sheet, notes = values.sheet, values.notes
    tails = [node_of[name] for name in sheet.column(reading.ends[0])]
    heads = [node_of[name] for name in sheet.column(reading.ends[1])]
    vectors = zip(*_objective_columns(reading, options, values))
    rows = list(map(Arc, tails, heads, vectors))

    ways = [BOTH if options.undirected else FORWARD] * len(rows)
    if reading.direction is not None:
        ways = ways_of(sheet, reading.direction)
        notes(f"{ways.count(BOTH):,} of {count(len(rows), 'row')} run both ways")
    has_two_way_rows = BOTH in ways
    if reading.direction is not None and has_two_way_rows:
        ways = _yielding_to_listed_arcs(rows, ways, reading.direction, values)

    arcs, closed = [], []
    for (number, _), arc, way in zip(sheet.rows, rows, ways):
        if not all(arc.values):
            closed.append(str(number))
            continue
        if way != BACKWARD:
            arcs.append(arc)
        if way != FORWARD:
            arcs.append(_reverse(arc))
    if closed:
        numbers = shortened(", ".join(closed), 60)
        notes(f"inf marks a closed road, so the arc of row {numbers} was left out")
    distinct = without_repeats(arcs)
    if len(distinct) < len(arcs) and not has_two_way_rows:
        notes(f"{count(len(arcs) - len(distinct), 'exact repeat')} of a row left out")
    return distinct


def _reverse(arc: Arc) -> Arc:
    return Arc(arc.head, arc.tail, arc.values)


def _yielding_to_listed_arcs(
    rows: list[Arc], ways: list[int], column: int, values: Values
) -> list[int]:
    """The ways, but a two-way road whose way back has a row of its own runs only forward."""
    sheet = values.sheet
    listed: defaultdict[tuple[Node, Node], list[Vector]] = defaultdict(list)
    for arc, way in zip(rows, ways):
        ends = (arc.head, arc.tail) if way == BACKWARD else (arc.tail, arc.head)
        listed[ends].append(arc.values)

    undirected = undirected_cells(sheet, column)
    ways = list(ways)
    lost = []  # the reverses that differ from what is listed
    for at, (arc, cell) in enumerate(zip(rows, sheet.column(column))):
        ways_back = listed.get((arc.head, arc.tail))
        if ways[at] == BOTH and ways_back and cell not in undirected:
            ways[at] = FORWARD
            if all(arc.values) and arc.values not in ways_back:
                number, _ = sheet.rows[at]
                lost.append(f"row {number} ({arc.head} to {arc.tail})")
    if lost:
        name = sheet.names[column]
        values.notes(
            f"but the reverse of {shortened(', '.join(lost), 200)} was left out, since that way "
            f"has its own row (to keep both, rename {name} to {name_for_links(name)})"
        )
    return ways


def _objective_columns(
    reading: Reading, options: Options, values: Values
) -> list[Sequence[Trapezoid | None]]:
    """Each objective's value in every row. A refusal offers the objectives that can be read."""
    values.use(i for objective in reading.objectives.values() for i in objective.columns)
    columns = []
    errors: dict[str, ValueError] = {}
    readable: Objectives = {}
    for name, objective in reading.objectives.items():
        try:
            columns.append(values.trapezoids(objective))
            readable[name] = objective
        except ValueError as error:
            errors[name] = error
    if not errors:
        return columns
    name, first_error = next(iter(errors.items()))
    problem = str(first_error)
    is_surely_a_value = isinstance(first_error, OrderError | DecimalMarkError)
    if readable and options.objectives is None and not is_surely_a_value:
        option = written(objectives=objectives_option(values.sheet, readable))
        problem += f"; or leave it out, with {option}"
        if is_for_the_way_back(name, reading.objectives):  # pgRouting has -1 for no way back
            problem += f"; {way_back_remark(name)}"
    raise (LimitError if isinstance(first_error, LimitError) else ValueError)(problem)
