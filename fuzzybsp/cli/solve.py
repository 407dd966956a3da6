"""Print the ranked paths between two nodes of a network file."""

import argparse
import io
import sys
from pathlib import Path
from typing import Any

import fuzzybsp

from .. import datasets
from ..files.reading import Options
from ..inputs.names import ALGORITHMS, objective_index
from ..output.export import csv_name, to_csv, write_new
from ..ranking import weight_of_each
from ..trace import labeling_text

DYNAMIC = "6.3"
SOLVERS = {  # by name, so that only the one that runs is imported
    "exact": "pareto_paths",
    "5.7": "label_by_dominance",
    "5.5": "label_by_distance",
    DYNAMIC: "dynamic_program",
}
NUMBERS = {
    name.replace(" ", "-"): number for number, name in ALGORITHMS.items() if number in SOLVERS
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    _add_the_question(parser)
    _add_the_output(parser)
    _add_the_reading(parser)
    for limit in ("labels", "front", "nodes", "bytes"):
        about = f"change the limit max_{limit}"
        parser.add_argument(f"--max-{limit}", type=int, metavar="N", help=about)


def _add_the_question(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    bundled = ", ".join(datasets.NAMES)
    add("file", metavar="FILE", help=f"a CSV, TSV, TNTP or xlsx file, or one of {bundled}")
    add("--from", dest="start", required=True, metavar="NODE")
    add("--to", dest="end", required=True, metavar="NODE")
    named = ", ".join(f"{name} ({number})" for name, number in NUMBERS.items())
    add(
        "--algorithm",
        choices=[*NUMBERS, *SOLVERS],
        metavar="NAME",
        help=f"{named}, by name or number; or exact, "
        "the fast twin of exact-labeling and the default",
    )
    add(
        "--by",
        default="both",
        metavar="OBJECTIVE",
        help="the preference to rank by (default: both)",
    )
    add(
        "--weights",
        nargs="+",
        action="extend",
        metavar="NAME=NUMBER",
        help="such as time=2; default: 1",
    )


def _add_the_output(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--trace", action="store_true", help="narrate every iteration")
    add(
        "--csv",
        nargs="?",
        const="-",
        metavar="OUT",
        help="write CSV, to a new file or to standard output",
    )
    add("--breakpoints", action="store_true", help="give each value as four columns of numbers")


def _add_the_reading(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--undirected", action="store_true", help="let every arc run both ways")
    add(
        "--source-column",
        "--source",
        dest="source",
        metavar="NAME",
        help="the column where an arc starts",
    )
    add(
        "--target-column",
        "--target",
        dest="target",
        metavar="NAME",
        help="the column in which it ends",
    )
    add(
        "--objectives",
        nargs="+",
        metavar="NAME",
        help="use only these columns, or say what each objective is made of: "
        "time=low,mid,high cost=toll",
    )
    add("--direction", metavar="NAME", help="the column that says which roads run both ways")
    add(
        "--no-direction",
        dest="direction",
        action="store_false",
        default=None,
        help="no column says so",
    )
    add("--decimal", choices=".,", metavar="MARK", help=". or , where the file leaves it open")
    add("--encoding", help="such as cp1250, for a file that is not Unicode or Windows-1252")
    add("--sheet", help="the sheet of a workbook")


def _given(args: argparse.Namespace, *names: str) -> dict[str, Any]:
    """Those of these options that the user gave."""
    return {name: getattr(args, name) for name in names if getattr(args, name) is not None}


def _weights(words: list[str] | None) -> dict[str, float]:
    """From words such as time=2, which commas may separate too."""
    weights = {}
    for word in ",".join(words or []).split(","):
        if not word:
            continue
        name, _, number = word.rpartition("=")
        refusal = ValueError(f"--weights takes NAME=NUMBER, such as time=1.5, not {word!r}")
        if not name:
            raise refusal
        try:
            weights[name.strip()] = float(number)
        except ValueError:
            raise refusal from None
    return weights


def _objectives(words: list[str] | None) -> list[str] | dict[str, str | list[str]] | None:
    """The reader's option: columns' names, or what each objective is made of."""

    def is_definition(word: str) -> bool:
        return "=" in word[1:]  # a column's own name may start with =

    if not words or not any(map(is_definition, words)):
        return words
    objectives: dict[str, str | list[str]] = {}
    for word in words:
        name, columns = word.split("=", 1) if is_definition(word) else (word, word)
        is_lr = columns.upper().startswith("LR(")
        objectives[name] = columns if is_lr else columns.split(",")
    return objectives


def _algorithm(args: argparse.Namespace) -> str:
    """The key in SOLVERS of the algorithm to run, once the other flags are known to suit it."""
    name = args.algorithm or ("5.7" if args.trace else "exact")
    algorithm = NUMBERS.get(name, name)
    if args.trace and algorithm == "exact":
        mend = "--algorithm exact-labeling finds the same paths"
        raise ValueError(f"the fast solver keeps no trace: {mend}")
    unsuited = ("max_labels", "max_front", "weights") if algorithm == DYNAMIC else ("max_nodes",)
    for option in unsuited:
        if getattr(args, option) is not None:
            raise ValueError(f"--{option.replace('_', '-')} does not apply to {name}")
    if args.weights and args.by != "both":
        clash = "--weights trades the objectives off, and --by ranks on one"
        raise ValueError(f"{clash}: give one of the two")
    return algorithm


def _network(args: argparse.Namespace) -> fuzzybsp.Network:
    file = args.file
    if file in datasets.NAMES and not Path(file).exists():
        file = datasets.bundled("data") / f"{file}.csv"
    options = _given(args, *Options._fields, "encoding", "sheet", "max_bytes")
    options["objectives"] = _objectives(args.objectives)
    return fuzzybsp.read_network(file, **options)


def _write(text: str, out: str) -> None:
    if out != "-":
        write_new({Path(out): text})
        return
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")  # data leaves as UTF-8, whatever the code page
    sys.stdout.write(text)


def run(args: argparse.Namespace) -> int:
    algorithm = _algorithm(args)
    weights = _weights(args.weights)
    network = _network(args)

    # These raise on bad input: better before a long run than after it.
    if args.by != "both":
        objective_index(network.objectives, args.by)
    weight_of_each(network.objectives, weights)
    if args.csv:
        csv_name(args.csv)

    options = _given(args, "max_labels", "max_front", "max_nodes")
    if algorithm == DYNAMIC:
        options["objective"] = args.by
    solve = getattr(fuzzybsp, SOLVERS[algorithm])
    result = solve(network, args.start, args.end, **options)

    only_csv = args.csv == "-"  # on standard output
    remarks = sys.stderr if only_csv else sys.stdout
    if args.trace and algorithm == DYNAMIC:
        from ..trace import dynamic_text  # with NumPy, which labeling does without

        print(dynamic_text.whole(result), file=remarks)
    elif args.trace:
        print(labeling_text.whole(result, weights), file=remarks)
    if args.csv:
        frame = result.to_frame(args.by, weights=weights, breakpoints=args.breakpoints)
        _write(to_csv(frame), args.csv)
    if result.paths and not only_csv:
        table = result.listing(args.by, weights, args.breakpoints)
        print(table._replace(note="").text())
    if result.note and not args.trace:
        print(result.note, file=remarks)
    return 0
