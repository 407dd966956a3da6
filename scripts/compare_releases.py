"""Read generated headers and graphs with each release and with today's reader; list what differs.

Usage: python -m scripts.compare_releases

It needs the repository's history. It passes no judgement, so read what it prints.
"""

import io
import json
import random
import subprocess
import sys
import tempfile
import warnings
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

Columns = dict[str, Sequence[object]]  # the cells of two rows, by the column's name
Case = tuple[str, Sequence[str], Columns]  # the ends' names or "graph", the two arcs, the rest

ROOT = Path(__file__).resolve().parent.parent
RELEASES = {"1.0": "f9a7cc8", "1.1": "1d7ec9c", "1.2": "0383fe1", "1.3": "b0f1ab1"}
ENDS = [
    "source,target",
    "from,to",
    "origin,destination",
    "u,v",
    "from_node_id,to_node_id",
    "init_node,term_node",
    "graph",
]
NUMBERS = """
time cost_a,cost_b,cost_c t_a,t_b t_min,t_max t_min,t_likely,t_max min,mode,max t_min,t,t_max
tmin,tmax c1,c2,c3 k1,k2 k0,k1,k2 obj1,obj2,obj3 t_8,t_12,t_17 p10,p50,p90 t_l,t_m,t_u t_l,t_u
t_l,t_r a_t,b_t turns_left,turns_right t_fast,t_slow t_fast,t_normal,t_slow t_min,t_sd,t_max
t_dry,t_wet,t_icy t_best,t_wet,t_icy t_car,t_bus,t_foot co2,no2,so2 lat lat,lon ref key id link_id
name notes power grade flow capacity b lanes speed type direction year x1,y1,x2,y2
t_low,t_mid1,t_mid2,t_high m,alpha,beta date s.no edge road,rail n stop_number reverse_length
"""
TEXTS: Columns = {
    "notes": ["one-way", ""],
    "remark": ["two-way", "one-way"],
    "type": ["Undirected", "Directed"],
    "kind": ["one-way", "motorway"],
    "direction": ["forward", "backward"],
    "oneway": ["no", "yes"],
    "two_way": ["yes", "no"],
    "directed": ["false", "true"],
    "dir_flag": [1, -1],
    "lanes": [2, ""],
    "grade": [2, -1],
    "street": ["High St", "5th Ave"],
}
IN_A_ROW = ["AB", "BC"]
THERE_AND_BACK = ["AB", "BA"]
UNCHANGED = "as every release that read it"


def cases() -> Iterator[Case]:
    """Each block of columns beside a length, under every kind of ends."""
    rng = random.Random(1)
    length: Columns = {"length": [3, 4]}
    for ends in ENDS:
        for block in NUMBERS.split():
            names = block.split(",")
            rows = [rng.sample(range(1, 90), len(names)) for _ in IN_A_ROW]
            for row in rows:
                row.sort(reverse="alpha" in names)  # an LR number's core exceeds its spreads
            yield ends, IN_A_ROW, length | dict(zip(names, zip(*rows)))
        for name, cells in TEXTS.items():
            yield ends, IN_A_ROW, length | {name: cells}
            yield ends, THERE_AND_BACK, length | {name: cells}


def outcome(ends: str, arcs: Sequence[str], columns: Columns) -> str:
    """The objectives and arcs that the importable fuzzybsp finds in one case."""
    import networkx as nx

    import fuzzybsp as fb

    rows = list(zip(*columns.values()))
    try:
        if ends == "graph":
            graph = nx.DiGraph()
            for (tail, head), row in zip(map(tuple, arcs), rows):
                filled = {name: cell for name, cell in zip(columns, row) if cell != ""}
                graph.add_edge(tail, head, **filled)
            network = fb.Network.from_networkx(graph)
        else:
            lines = [",".join([ends, *columns])]
            lines += [",".join([*arc, *map(str, row)]) for arc, row in zip(arcs, rows)]
            network = fb.read_network(io.StringIO("\n".join(lines)))
    except ValueError:
        return "refused"
    found = " ".join(f"{arc.tail}{arc.head}" for arc in network.arcs)
    return f"{','.join(network.objectives)} on {found}"


def print_outcomes(folder: str) -> None:
    """Read every case with the package in this folder. Each needs a process of its own."""
    sys.path.insert(0, folder)
    warnings.simplefilter("ignore")
    print(json.dumps([outcome(ends, arcs, columns) for ends, arcs, columns in cases()]))


def outcomes(folder: str | Path) -> list[str]:
    command = [sys.executable, "-m", "scripts.compare_releases", str(folder)]
    return json.loads(subprocess.check_output(command, cwd=ROOT))


def outcomes_of_release(commit: str) -> list[str]:
    archive = subprocess.check_output(["git", "archive", commit, "fuzzybsp"], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
        return outcomes(folder)


def verdict(released: Sequence[str], today: str) -> str:
    """Which releases today's reading agrees with."""
    if all(earlier in (today, "refused") for earlier in released):
        return UNCHANGED
    agreeing = [name for name, earlier in zip(RELEASES, released) if earlier == today]
    return f"as {' and '.join(agreeing)} only" if agreeing else "as no release"


def main() -> None:
    by_release = [outcomes_of_release(commit) for commit in RELEASES.values()]
    totals: Counter[str] = Counter()
    differences = defaultdict(list)  # the ends under which each line holds
    for (ends, arcs, columns), released, today in zip(cases(), zip(*by_release), outcomes(ROOT)):
        kind = verdict(released, today)
        totals[kind] += 1
        if kind != UNCHANGED:
            readings = " | ".join([*released, today])
            line = f"{kind}: {','.join(columns)} on {' '.join(arcs)}: {readings}"
            differences[line.replace("length,", "")].append(ends.split(",")[0])
    print(f"The readings are those of {', '.join(RELEASES)} and today.")
    for line, under in sorted(differences.items()):
        print(f"{line} ({' '.join(under)})")
    for kind, total in totals.most_common():
        print(f"{total:4} {kind}")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print_outcomes(sys.argv[1])
    else:
        main()
