"""From a sheet's columns to exact numbers and fuzzy values."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain

from ..fuzzy import OrderError, Trapezoid
from ..inputs.exact import Exact, plain
from ..network import arc_value
from . import numbers
from .plain_numbers import CORNERS, plain_numbers, plain_values
from .reading import Notes, Objective, written
from .sheet import Number, Sheet, check_filled


class Values:
    """Reads a sheet's columns, with one decimal mark for all. None stands for a closed road."""

    def __init__(self, sheet: Sheet, decimal: str | None, notes: Notes) -> None:
        self.sheet = sheet
        self.notes = notes
        self.mark = (
            numbers.DecimalMark(decimal, sure=True, told=True)
            if decimal
            else numbers.DecimalMark(".")
        )
        self._plain: dict[tuple[str | None, tuple[int, ...]], list[Trapezoid] | None] = {}

    def use(self, columns: Iterable[int]) -> None:
        """Let these columns, and no others but the positions, show the file's decimal mark."""
        if not self.mark.told:
            cells = self._typed_cells(chain(columns, self.sheet.places))
            self.mark = numbers.decimal_mark(cells, self.sheet.delimiter)

    def _typed_cells(self, columns: Iterable[int]) -> Iterator[str]:
        """The cells stored as text, in those of the columns that have a point or a comma."""
        for i in columns:
            cells = self.sheet.filled(i)
            if re.search("[.,]", "".join(cells)):
                yield from (cell for cell in cells if type(cell) is str)

    def _if_plain(self, columns: Sequence[int]) -> list[Trapezoid] | None:
        """The columns' values, read at once, if their numbers are plain and in order."""
        key = self.mark.sign, tuple(columns)
        if key not in self._plain:
            cells = [self.sheet.column(i) for i in columns]
            self._plain[key] = plain_values(cells, self.mark.sign)
            self.notes.bar.update(len(columns) * len(self.sheet.rows))
        return self._plain[key]

    def _texts(self, i: int) -> Sequence[str]:
        """A column's cells, with the file's decimal mark, and without a unit that all share."""
        cells = self.sheet.column(i)
        if self.mark.sign == ",":
            cells = list(map(_with_decimal_comma, cells))
        units = set()
        without_unit = {}
        for cell in set(cells) - {"", "0"}:
            if not numbers.is_closed(cell):
                unit, without_unit[cell] = numbers.unit_and_rest(cell)
                if not unit:
                    return cells
                units.add(unit)
        if len(units) != 1:
            return cells
        self.notes(f"the unit {units.pop()} was taken off {self.sheet.header[i]}")
        return [without_unit.get(cell, cell) for cell in cells]

    def _in_cell(self, i: int, cell: str, several: bool) -> tuple[list[Exact], str]:
        """The numbers in a cell of column i, and their form. A closed road has none."""
        if numbers.is_closed(check_filled(cell)):
            return [], ""
        if isinstance(cell, Number) and "/" in cell:
            return [Fraction(cell)], ""
        texts, form = numbers.split(cell, several, self.mark)
        if any(map(numbers.DURATION.fullmatch, texts)):
            self.notes(f"the durations in {self.sheet.header[i]} are in minutes: 1:05 is 65")
        if any(numbers.in_thousands(text, self.mark) for text in texts):
            self.notes(f"{self.sheet.header[i]} has thousands separators")
        return [numbers.parse(text, self.mark) for text in texts], form

    def numbers(self, i: int) -> list[Exact | None]:
        """One number for each row."""
        cells = self._texts(i)
        distinct = dict.fromkeys(cells)
        known: dict[str, Exact | None] = dict(plain_numbers(distinct, self.mark.sign))
        for cell in distinct:
            if cell not in known:
                with self.sheet.blaming(cells, cell, [i]):
                    points, _ = self._in_cell(i, cell, several=False)
                known[cell] = points[0] if points else None
        return [known[cell] for cell in cells]

    def disorder(self, columns: Sequence[int]) -> list[int]:
        """The indices of the rows in which these columns do not ascend."""
        try:
            if self._if_plain(columns):
                return []
            rows = zip(*map(self.numbers, columns))
        except ValueError:  # a bad cell is reported later
            return []
        return [at for at, row in enumerate(rows) if None not in row and list(row) != sorted(row)]

    def trapezoids(self, objective: Objective) -> Sequence[Trapezoid | None]:
        """One value for each row."""
        columns = objective.columns
        values = None if objective.lr else self._if_plain(columns)
        if values:
            return values
        rows: Sequence[str | tuple[Exact | None, ...]]
        if len(columns) == 1:
            rows = self._texts(columns[0])
        else:
            rows = list(zip(*map(self.numbers, columns)))
        known = {}
        for row in dict.fromkeys(rows):
            self.notes.bar.update()
            with self.sheet.blaming(rows, row, columns):
                known[row] = self._value(objective, row)
        return [known[row] for row in rows]

    def _value(self, objective: Objective, row: str | tuple[Exact | None, ...]) -> Trapezoid | None:
        """From one cell, or from the numbers in several."""
        if isinstance(row, str):
            points, form = self._in_cell(objective.columns[0], row, several=True)
        else:
            points = [point for point in row if point is not None]
            form = ""
            if len(points) < len(row):
                return None
        if not points:
            return None
        if form or objective.lr:
            return _from_spreads(points)
        names = ", ".join(self.sheet.header[i] for i in objective.columns)
        if len(points) == 2:
            if isinstance(row, str):
                self.notes(f"two numbers in a cell of {names} are an interval")
            return arc_value([points[k] for k in CORNERS[2]])
        if _may_be_spreads(points):
            shown = tuple(map(plain, points))
            option = written(objectives={"cost": f"LR({names})"})
            raise OrderError(
                f"{shown} is out of order as breakpoints, "
                "but may be an LR value: a core, then two spreads. "
                f"If so, write it LR{shown}, or set {option}. If not, put it in order"
            )
        return arc_value(points)


def _with_decimal_comma(cell: str) -> str:
    return Number(cell.replace(".", ",")) if isinstance(cell, Number) else cell


def _from_spreads(points: list[Exact]) -> Trapezoid:
    """An LR number with straight sides."""
    if len(points) not in (2, 3, 4):
        raise ValueError("an LR value is (m1, m2, alpha, beta), (m, alpha, beta) or (m, spread)")
    if len(points) == 2:  # one spread for both sides
        points = [*points, points[1]]
    *core, left, right = points
    return arc_value([core[0] - left, core[0], core[-1], core[-1] + right])


def _may_be_spreads(points: list[Exact]) -> bool:
    """Whether numbers that are out of order as breakpoints would make an LR number."""
    if len(points) not in (3, 4) or points == sorted(points):
        return False
    *core, left, _ = points
    return 0 <= left <= core[0] <= core[-1]
