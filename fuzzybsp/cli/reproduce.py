"""Compare every number that the paper prints with a computed one."""

import argparse
from pathlib import Path
from typing import Any

from ..helpers.export import to_csv, to_latex, write_new


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--as-printed", action="store_true", help="compute by the two rules that give the printed numbers")
    about = "also write each comparison there, as CSV and LaTeX; with --as-printed, the paper's tables too"
    add("--out", type=Path, metavar="DIR", help=about)


def _files(folder: Path, tables: dict[str, Any], ending: str = "") -> dict[Path, str]:
    files = {}
    for item, table in tables.items():
        name = item.lower().replace(" ", "_") + ending
        files[folder / f"{name}.csv"] = to_csv(table)
        files[folder / f"{name}.tex"] = to_latex(table.drop(columns="note", errors="ignore"))
    return files


def run(args: argparse.Namespace) -> int:
    import pandas as pd

    from ..paper import audit, computed, shapes

    runs = computed.both_networks(as_printed=args.as_printed)
    cells = audit.compare(*runs)
    if args.out:
        items = {name: rows.drop(columns="item") for name, rows in cells.groupby("item")}
        shaped = shapes.paper_tables(*runs) if args.as_printed else {}
        write_new(_files(args.out, items) | _files(args.out, shaped, "_as_printed"))
        print(f"Wrote {len(items)} comparisons to {args.out}, each as CSV and LaTeX.")
        print(f"The {len(shaped)} tables in the paper's own shape end in _as_printed.\n" if shaped else "")
    counts = pd.crosstab(cells.item, cells.status)
    counts = counts.reindex(index=cells.item.unique(), columns=audit.STATUSES, fill_value=0)
    counts.loc["All"] = counts.sum()
    print(counts.rename_axis(index=None, columns=None).to_string())
    for note, group in cells[cells.status != "match"].groupby("note", sort=False):
        print(f"\n{note}")
        for row in group.itertuples():
            print(f"  {row.status}: {row.item}, {row.cell}: printed {row.printed}, computed {row.computed}")
    return int((cells.status == "mismatch").any())
