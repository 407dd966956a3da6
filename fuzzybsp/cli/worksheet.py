"""Write a different worksheet, and its key, for each student."""

import argparse
from pathlib import Path

from ..output.text import count


def add_arguments(parser: argparse.ArgumentParser) -> None:
    who = parser.add_mutually_exclusive_group(required=True)
    who.add_argument("--students", type=int, metavar="N", help="how many numbered sheets")
    who.add_argument(
        "--roster", type=Path, metavar="FILE", help="a name a line, or a table of ids and names"
    )
    add = parser.add_argument
    add(
        "--kind",
        choices=("ranking", "pruning", "dynamic", "choosing"),
        default="ranking",
        help="ranking (the default) and pruning: lesson 3; dynamic: lesson 5; choosing: lesson 8",
    )
    add("--id-column", metavar="HEADING", help="the roster's column of ids, if it is not found")
    add("--name-column", metavar="HEADING", help="the roster's column of names, if it is not found")
    add("--encoding", help="of the roster, such as cp1251, if it is not Unicode or Windows-1252")
    add("--seed", type=int, default=1, help="the same seed gives the same sheets (default: 1)")
    add("--out", type=Path, required=True, metavar="DIR")


def run(args: argparse.Namespace) -> int:
    from ..worksheets import roster, sheets  # these load matplotlib

    gradebook = None
    if args.roster:
        options = args.encoding, args.id_column, args.name_column
        students, gradebook = roster.read_class(args.roster, *options)
    else:
        students = roster.numbered(args.students)
    out = args.out
    sheets.write_worksheets(students, args.seed, out, args.kind, gradebook)
    print(f"Wrote {count(len(students), 'worksheet')}. Post {out / 'handout.zip'}: it has no key.")
    if args.roster:
        print("They are for:", "; ".join(f"{student.name} ({student.id})" for student in students))
    if gradebook:
        print(
            f"The roster is {gradebook.platform}'s, so `mark` will write a file for its gradebook."
        )
    to_print, table = out / "all_sheets.html", out / "answers.xlsx"
    print(f"For paper, print {to_print}, and type the answers into {table}.")
    print(f"Keep the rest of {out} to yourself.")
    return 0
