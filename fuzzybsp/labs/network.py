"""The network lab."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import partial

from ..drawing.layout import Route
from ..drawing.svg_network import Styles
from ..fuzzy import ideal
from ..network import Network, Node, Path
from ..output.text import count, shortened
from .parts import results
from .parts.page import WIDEST, Page
from .parts.roads import ARC_PANEL, CROWDED, ArcName, RoadLab, Roads, by_route
from .parts.solvers import ALGORITHMS, name_of, ranked

MAP = 580
# By algorithm: its paths, best first, or None if the run is too large for a lab.
Answers = dict[str, dict[Route, Path] | None]


@dataclass(frozen=True)
class Comparison(Roads):
    chart: int = 0


class NetworkLab(RoadLab[Comparison]):
    """Click an arc to change or close it, and watch three algorithms' answers.

    They are distance labeling (Algorithm 5.5), exact labeling (5.7) and the dynamic program (6.3,
    or 6.1 when one objective is preferred). `network` is the network as edited.

    Parameters
    ----------
    network : Network
        The network to start from. The lab does not change it.
    source, target : Node
        The ends of the first trip. A click on two nodes makes another.
    arc : Arc or tuple, optional
        The arc in hand at first, as (tail, head), or as (tail, head, number) among parallel arcs.
        By default, one that leaves the source.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> from fuzzybsp import labs
    >>> town = fb.load("six_nodes").without_arc(1, 2)
    >>> labs.NetworkLab(town, 1, 6, arc=(3, 5))
    Network lab. The algorithms agree on 1-3-5-6. The trip is from 1 to 6.
    """

    _title = "Network lab"
    _kind_of_state = Comparison

    def __init__(
        self, network: Network, source: Node, target: Node, arc: ArcName | None = None
    ) -> None:
        self._styles: Styles = {}  # the routes' colours, as last drawn
        super().__init__(self._title, self._kind_of_state.at_first(network, source, target, arc))

    def _answers(self, state: Roads) -> Answers:
        def solve() -> Answers:
            network = state.open_roads(state.arcs)
            source, target = state.ends
            answers: Answers = {}
            for name in ALGORITHMS:
                paths = ranked(name, network, source, target, state.prefer)
                answers[name] = None if paths is None else by_route(paths, state.arcs)
            return answers

        return self._remembered(state.question, solve)

    def _draw(self, page: Page) -> None:
        state = self._state
        answers = self._answers(state)
        winners = list(_winners(answers).values())
        everything: dict[Route, Path] = {}
        for found in answers.values():
            everything |= found or {}
        paths = {route: everything[route] for route in winners} | everything  # the winners first
        is_untouched = state.before is None
        styles = results.colours(paths, earlier={} if is_untouched else self._styles)
        self._styles = styles
        self._draw_options(page, "Look at")
        is_crowded = len(state.network.nodes) > CROWDED
        drawn = {route: styles[route] for route in winners} if is_crowded else styles
        self._draw_network(page, MAP, state.arcs, drawn, winners)
        page.panel(ARC_PANEL, *self._arc_in_hand(page))

        def place(name: str, route: Route) -> str:
            order = list(answers[name] or ())
            if route not in order:
                return "–"
            return "winner" if route == order[0] else f"#{order.index(route) + 1}"

        shown = results.shown_objectives(state.network.objectives, state.objective)
        places = {name_of(name, state.prefer): partial(place, name) for name in ALGORITHMS}
        table = results.route_table(page, paths, styles, winners, shown, places)
        page.panel(MAP if page.more else WIDEST, table)
        if page.more:
            results.chart_panel(page, paths, styles, shown, state.chart, self._setter("chart"))
        page.say(self._effect(answers, paths), self._agreement(answers, paths))
        if _ranks_from_zero(answers["5.7"]) and state.prefer == "both":
            page.say("One route is the ideal in an objective, so exact labeling ranks from zero.")
        if len(paths) > len(styles):
            page.say(f"The table leaves out {count(len(paths) - len(styles), 'route')}.")
        page.hint = "Click an arc to change it, or two nodes to travel between them."

    def _picks(self, winners: dict[str, Route], paths: dict[Route, Path]) -> str:
        voters = defaultdict(list)
        for name, route in winners.items():
            voters[route].append(name_of(name, self._state.prefer))
        return "; ".join(
            f"{shortened(paths[route], 60)} for {' and '.join(names)}"
            for route, names in voters.items()
        )

    def _effect(self, answers: Answers, paths: dict[Route, Path]) -> str:
        state = self._state
        if not (state.news and state.before):
            return ""
        before, after = _winners(self._answers(state.before)), _winners(answers)
        moved = {name: route for name, route in after.items() if before.get(name) != route}
        outcome = f" New winner: {self._picks(moved, paths)}." if moved else " No winner changed."
        return state.news + outcome if after else state.news

    def _agreement(self, answers: Answers, paths: dict[Route, Path]) -> str:
        skipped = [
            name_of(name, self._state.prefer) for name, found in answers.items() if found is None
        ]
        rest = f" Too large for a live lab: {', '.join(skipped)}." if skipped else ""
        winners = _winners(answers)
        if not winners:
            return rest.strip() if len(skipped) == len(answers) else self._state.no_path
        distinct = set(winners.values())
        if len(distinct) == 1:
            return f"The algorithms agree on {shortened(paths[distinct.pop()], 100)}.{rest}"
        return f"The algorithms disagree: {self._picks(winners, paths)}.{rest}"


def _ranks_from_zero(front: dict[Route, Path] | None) -> bool:
    vectors = [path.values for path in (front or {}).values()]
    if len(vectors) < 2:
        return False
    columns = zip(*vectors)
    return any(best in column for best, column in zip(ideal(vectors), columns))


def _winners(answers: Answers) -> dict[str, Route]:
    return {name: next(iter(found)) for name, found in answers.items() if found}
