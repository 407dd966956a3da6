"""The command line: fuzzybsp lab | reproduce | solve | worksheet."""

import argparse
import io
import sys
import warnings
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import pandas as pd

from . import course, datasets
from .display import count, to_csv, to_latex, write_new
from .dynamic import dynamic_program
from .files.reader import read_network
from .labeling import label_by_distance, label_by_dominance
from .pareto import pareto_paths
from .ranking import objective_index
from .reproduction import STATUSES, reproduce
from .result import Result

SOLVERS: dict[str, Callable[..., Result]] = {
    "exact": pareto_paths,
    "5.5": label_by_distance,
    "5.7": label_by_dominance,
    "6.3": dynamic_program,
}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fuzzybsp", description="Biobjective shortest paths in fuzzy networks."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Callable[[argparse.Namespace], int]) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=run.__doc__, description=run.__doc__, allow_abbrev=False)
        sub.set_defaults(run=run)
        return sub

    add = command("lab", _lab).add_argument
    add("folder", nargs="?", type=Path, default=Path("fuzzybsp-course"), help="default: %(default)s")
    add("--copy-only", action="store_true", help="lay out the notebooks and stop")
    add("--no-browser", action="store_true", help="print the address instead of opening it")
    add("--port", type=int, help="default: the first free one from 8888")

    add = command("reproduce", _reproduce).add_argument
    add("--out", type=Path, metavar="DIR", help="also write every table there, as CSV and LaTeX")

    add = command("solve", _solve).add_argument
    add("file", metavar="FILE", help=f"a CSV, TSV or xlsx file, or one of {', '.join(datasets.NAMES)}")
    add("--from", dest="source", required=True, metavar="NODE")
    add("--to", dest="target", required=True, metavar="NODE")
    add("--algorithm", choices=SOLVERS, help="default: exact, or 5.7 with --trace")
    add("--by", default="both", metavar="OBJECTIVE", help="the preference to rank by (default: both)")
    add("--trace", action="store_true", help="narrate every iteration")
    add("--csv", nargs="?", const="-", metavar="OUT", help="write CSV, to a new file or to standard output")
    add("--undirected", action="store_true", help="let every arc run both ways")
    add("--objectives", nargs="+", metavar="NAME", help="use only these columns")
    add("--decimal", choices=".,", metavar="MARK", help=". or , where the file leaves it open")
    add("--encoding", help="such as cp1250, for a file that is not Unicode or Windows-1252")
    add("--sheet", help="the sheet of a workbook")
    for limit in ("labels", "front", "nodes", "bytes"):
        add(f"--max-{limit}", type=int, metavar="N", help=f"change the limit max_{limit}")

    worksheet = command("worksheet", _worksheet)
    who = worksheet.add_mutually_exclusive_group(required=True)
    who.add_argument("--students", type=int, metavar="N", help="how many numbered sheets")
    who.add_argument("--roster", type=Path, metavar="FILE", help="one name a line, or a CSV with id and name")
    worksheet.add_argument(
        "--seed", type=int, default=1, help="the same seed gives the same sheets (default: 1)"
    )
    worksheet.add_argument("--out", type=Path, required=True, metavar="DIR")
    return parser


def _lab(args: argparse.Namespace) -> int:
    """Lay out the course's notebooks and open them in JupyterLab."""
    copied, kept = course.lay_out(args.folder)
    print(
        f"The course is in {args.folder}: {count(copied, 'file')} copied, {kept} left as they were.",
        flush=True,
    )
    if not args.copy_only:
        course.open_lab(args.folder, args.port, not args.no_browser)
    return 0


def _reproduce(args: argparse.Namespace) -> int:
    """Compare every number that the paper prints with a computed one."""
    cells = reproduce()
    if args.out:
        items = {
            name.lower().replace(" ", "_"): rows.drop(columns="item") for name, rows in cells.groupby("item")
        }
        formats = {"csv": to_csv, "tex": lambda rows: to_latex(rows.drop(columns="note"))}
        write_new(
            {
                args.out / f"{name}.{x}": write(rows)
                for name, rows in items.items()
                for x, write in formats.items()
            }
        )
        print(f"Wrote {len(items)} tables to {args.out}, each as CSV and LaTeX.\n")
    counts = pd.crosstab(cells.item, cells.status).reindex(
        index=cells.item.unique(), columns=STATUSES, fill_value=0
    )
    counts.loc["All"] = counts.sum()
    print(counts.rename_axis(index=None, columns=None).to_string())
    for note, group in cells[cells.status != "match"].groupby("note", sort=False):
        print(f"\n{note}")
        for row in group.itertuples():
            print(f"  {row.status}: {row.item}, {row.cell}: printed {row.printed}, computed {row.computed}")
    return int((cells.status == "mismatch").any())


def _solve(args: argparse.Namespace) -> int:
    """Print the ranked paths between two nodes of a network file."""

    def given(*names: str) -> dict[str, Any]:
        return {name: getattr(args, name) for name in names if getattr(args, name) is not None}

    algorithm = args.algorithm or ("5.7" if args.trace else "exact")
    if args.trace and algorithm == "exact":
        raise ValueError("the fast exact solver keeps no trace: --algorithm 5.7 finds the same paths")
    if unused := given("max_labels", "max_front") if algorithm == "6.3" else given("max_nodes"):
        raise ValueError(
            f"--{next(iter(unused)).replace('_', '-')} does not apply to the algorithm {algorithm}"
        )
    file = args.file
    if file in datasets.NAMES and not Path(file).exists():
        file = datasets.bundled("data") / f"{file}.csv"
    network = read_network(
        file, **given("objectives", "undirected", "decimal", "encoding", "sheet", "max_bytes")
    )
    if args.by != "both":
        objective_index(network.objectives, args.by)  # before a long run, not after
    options = given("max_labels", "max_front", "max_nodes") | ({"verbose": True} if args.trace else {})
    options |= {"objective": args.by} if algorithm == "6.3" else {}
    remarks = sys.stderr if args.csv == "-" else sys.stdout  # standard output then holds the CSV alone
    with redirect_stdout(remarks):
        result = SOLVERS[algorithm](network, args.source, args.target, **options)
    table = result.to_frame(args.by)
    if args.csv == "-":
        sys.stdout.write(to_csv(table))
    elif args.csv:
        write_new({Path(args.csv): to_csv(table)})
    if args.csv != "-" and result.paths:
        print(repr(table))
    if result.note and not args.trace:
        print(result.note, file=remarks)
    return 0


def _worksheet(args: argparse.Namespace) -> int:
    """Write a different worksheet, and its key, for each student."""
    from .worksheets import roster, sheets  # these load matplotlib

    students = roster.read_roster(args.roster) if args.roster else roster.numbered(args.students)
    sheets.write_worksheets(students, args.seed, args.out)
    print(f"Wrote {count(len(students), 'worksheet')}. Hand out the folders in {args.out / 'students'}.")
    print("The first is {}, for {}.".format(*next(iter(students.items()))))
    print(f"Keep {args.out / 'keys'} and {args.out / 'marking'} to yourself.")
    return 0


def main(argv: Sequence[str] | None = None) -> int:
    """Returns 0, or 1 when the reproduction finds a mismatch, or 2 for bad input."""
    args = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a letter of a node's name
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: print(f"note: {message}", file=sys.stderr)
            return args.run(args)
    except BrokenPipeError:  # the reader of the output, such as head, has seen enough
        return 141
    except (ValueError, OSError) as error:
        print(f"fuzzybsp: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("fuzzybsp: interrupted", file=sys.stderr)
        return 130
