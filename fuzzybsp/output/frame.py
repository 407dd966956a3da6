"""The DataFrame that the package returns."""

import pandas as pd

from .export import flat, has_row_labels
from .text import Listing, cell_text, for_the_eye, table_html


class Table(pd.DataFrame):
    """A DataFrame that never hides a row, a column or the end of a cell."""

    @classmethod
    def of(cls, listing: Listing) -> "Table":
        return cls(listing.rows, columns=listing.columns)

    def __reduce__(self) -> tuple[type, tuple[pd.DataFrame]]:
        """Pickle as a plain DataFrame, which loads with any release, or with none."""
        return pd.DataFrame, (pd.DataFrame(self),)

    def _repr_html_(self) -> str:
        shown = flat(self)
        rows = shown.itertuples(index=False, name=None)
        return table_html(shown.columns, rows, named_rows=has_row_labels(self))

    def __repr__(self) -> str:
        if self.empty:
            return "(no rows)"
        rows = for_the_eye(self.itertuples(index=False, name=None))
        texts = [[cell_text(cell).replace("\n", "  ") for cell in row] for row in rows]
        cells = pd.DataFrame(texts, self.index, self.columns, dtype=object)
        return cells.to_string(index=has_row_labels(self))
