"""The network editor, and the file in which it keeps a drawing."""

from pathlib import Path

import pytest

import fuzzybsp as fb
from fuzzybsp import labs
from tests.support.networks import SIX
from tests.support.reading import (
    click,
    delete,
    drag,
    nudge,
    part,
    picture,
    routes,
    rows,
    shapes,
    spot,
    styled,
    three_ways,
    type_in,
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_drawing_and_saving():
    lab = labs.NetworkEditor()
    click(lab, "add", "add", "add", "node:0", "node:1")
    type_in(lab, value0_a=40, value1_d=0)
    click(lab, "node:1", "node:2")
    type_in(lab, value0_d=0, value1_a=50)
    assert rows(lab) == [["1-2-3", "40", "50", "1"]]
    assert list(routes(lab).values()) == ["1-2-3"]
    click(lab, "both ways", "node:1")
    assert "already a node 3" in type_in(lab, name="3")
    type_in(lab, name="=mid", file="mine")
    arcs = [(1, "=mid", 40, 0), ("=mid", 3, 0, 50), (3, "=mid", 0, 50)]
    assert set(lab.network.arcs) == set(fb.Network.from_arcs(arcs).arcs)
    click(lab, "save")
    saved = lab.network
    assert fb.read_network("mine.csv") == saved
    click(lab, "delete", "save")
    assert fb.read_network("mine.csv") == lab.network
    assert not lab.network.arcs
    Path("mine.csv").write_text("my notes")
    assert "left alone" in click(lab, "undo", "save")
    assert Path("mine.csv").read_text() == "my notes"
    assert lab.network == saved


def test_undo_leaves_the_file_name_and_a_tilde_is_home(folder, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(folder / "home"))
    lab = labs.NetworkEditor(SIX)
    click(lab, "add")
    type_in(lab, file="~/y")
    click(lab, "undo", "save")
    SIX.to_csv("~/z.csv")
    assert fb.read_network(folder / "home/y.csv") == fb.read_network("~/z.csv") == SIX
    assert not (folder / "~").exists()


@pytest.mark.parametrize(
    "arcs, clicks",
    [
        ([(n, n + 1, 1, 1) for n in range(1, 45)], ["add"]),
        ([(j, k, 1, 1) for j in range(1, 26) for k in range(j + 1, 26)], ["node:1", "node:0"]),
    ],
    ids=["45 nodes", "300 arcs"],
)
def test_a_full_drawing_takes_no_more(arcs, clicks):
    full = fb.Network.from_arcs(arcs)
    lab = labs.NetworkEditor(full)
    for key in clicks:
        said = click(lab, key)
    assert "room for 45 nodes and 300 arcs" in said
    assert lab.network == full
    with pytest.raises(fb.LimitError, match="room for"):
        labs.NetworkEditor(fb.Network.from_arcs([*arcs, (1, 99, 1, 1)]))


def test_the_keyboard_and_an_arcs_handles():
    def ranked():
        return [row[0] for row in sorted(rows(lab), key=lambda row: row[-1])]

    lab = labs.NetworkEditor(three_ways())
    assert ranked() == ["1-3-5", "1-2-5", "1-4-5"]
    click(lab, "arc:2")
    nudge(lab, "value0:all", -8)  # 1-4-5 is now (2, 1), which dominates (3, 3)
    assert ranked() == ["1-4-5", "1-2-5"]
    delete(lab, "arc:2")
    assert ranked() == ["1-3-5", "1-2-5"]
    delete(lab, "node:2")
    assert ranked() == ["1-2-5"]
    x, y = spot(lab, "node:1")
    nudge(lab, "node:1", 2)
    assert spot(lab, "node:1") == pytest.approx((x + 16, y), abs=1)


def test_what_is_shown_and_downloaded():
    lab = labs.NetworkEditor(three_ways())
    click(lab, "look at:1", "chart:2")
    assert [sign[1].text for sign in styled(picture(lab), "value")][:3] == ["10", "3", "1"]
    assert [shape[0] for shape in shapes(lab)] == [10, 3, 1]
    type_in(lab, file="folder/ways")
    name = part(lab, "download").get("data-save")
    Path(name).write_text(lab._frame()["file"], encoding="utf-8")
    assert fb.read_network("ways.csv") == three_ways()


def test_from_here_and_to_here():
    lab = labs.NetworkEditor(SIX)
    assert "From 2 to 6" in click(lab, "node:1", "from here")
    assert "From 2 to 5" in click(lab, "node:4", "to here")


def test_geographic_positions_stay_so():
    places = {"A": (24.93, 60.17), "B": (24.95, 60.16), "C": (24.99, 60.19)}
    lab = labs.NetworkEditor(
        fb.Network.from_arcs([("A", "B", 1, 1), ("B", "C", 1, 1)], positions=places)
    )
    click(lab, "node:0")
    type_in(lab, name="AA")
    drag(lab, "node:1", 50)
    click(lab, "add")
    moved = lab.network.positions
    assert (moved["AA"], moved["C"]) == (places["A"], places["C"])
    assert 24.95 < moved["B"][0] < 24.96
    assert 24.92 < moved[1][0] < 25
    assert 60.15 < moved[1][1] < 60.2


def test_each_change_comes_back(folder):
    lab = labs.NetworkEditor(keep="drawings/d.csv")
    click(lab, "more")
    assert list(folder.iterdir()) == []
    for keys in (
        ["add"],
        ["add", "add"],
        ["node:0", "node:1"],
        ["undo"],
        ["reset"],
        ["undo"],
        ["node:1", "node:0"],
    ):
        click(lab, *keys)
        again = labs.NetworkEditor(keep="drawings/d.csv")
        assert again.network == lab.network
        assert "could not" not in repr(again)
    drag(lab, "node:2", 30, 20)
    again = labs.NetworkEditor(SIX, keep="drawings/d.csv")
    assert again.network == lab.network
    assert len(lab.network.nodes) == 3
    click(again, "add")
    assert len(fb.read_network("drawings/d.csv").nodes) == 4
    assert sorted(file.name for file in (folder / "drawings").iterdir()) == [
        "d.csv",
        "d.set-aside.csv",
    ]


def test_a_drawing_reopens_where_it_was_drawn():
    lab = labs.NetworkEditor(keep="d.csv")
    for x, y in ((100, 50), (200, 90)):
        click(lab, "canvas", x=x, y=y)
    assert spot(labs.NetworkEditor(keep="d.csv"), "node:1") == pytest.approx((200, 90), abs=1)


@pytest.mark.parametrize(
    ("content", "nodes", "said"),
    [
        ("my shopping list", 0, "could not be opened"),
        ("source,target,cost,notes\n1,2,3,icy in winter\n", 2, "more than a drawing"),
        ("My roads\nsource,target,cost\n1,2,3\n", 2, "more than a drawing"),
        (
            "source,target,cost\n" + "".join(f"{i},{i + 1},1\n" for i in range(50)),
            0,
            "could not be opened",
        ),
    ],
)
def test_a_file_that_is_not_all_drawing_is_left_alone(content, nodes, said):
    Path("d.csv").write_text(content)
    lab = labs.NetworkEditor(keep="d.csv")
    assert len(lab.network.nodes) == nodes
    assert (said in repr(lab)) == (nodes == 0)
    assert "not saved" in click(lab, "add")
    assert said in repr(lab)
    assert Path("d.csv").read_text() == content


def test_a_file_that_something_else_changed_is_left_alone():
    one, other = labs.NetworkEditor(keep="d.csv"), labs.NetworkEditor(keep="d.csv")
    click(one, "add", "add")
    assert "something else has written it" in click(other, "add")
    assert fb.read_network("d.csv") == one.network


def test_a_failed_save_keeps_the_last_whole_drawing(folder, monkeypatch):
    def full_disk(path, content):
        with path.open("wb") as file:
            file.write(content[:20])
        raise OSError("the disk is full")

    lab = labs.NetworkEditor(keep="d.csv")
    click(lab, "add")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", full_disk)
        assert "not saved: the disk is full" in click(lab, "add")
    assert len(fb.read_network("d.csv").nodes) == 1
    assert len(list(folder.iterdir())) == 1
    assert "not saved" not in click(lab, "more")
    assert len(fb.read_network("d.csv").nodes) == 2


def test_the_last_drawing_comes_back_after_starting_again_and_a_restart(tmp_path):
    def reopened():
        return labs.NetworkEditor(keep=tmp_path / "d.csv")

    assert part(reopened(), "bring back") is None
    lab = reopened()
    click(lab, "add", "add", "node:0", "node:1")
    drawn = lab.network
    click(lab, "reset", "reset")
    assert not reopened().network.nodes
    lab = reopened()
    click(lab, "add", "bring back")
    assert reopened().network == drawn
    assert "1 node and 0 arcs" in click(lab, "bring back")  # what had been drawn meanwhile


def test_starting_again_leaves_a_file_of_the_users_own_alone(tmp_path):
    (tmp_path / "d.set-aside.csv").write_text("my notes")
    lab = labs.NetworkEditor(keep=tmp_path / "d.csv")
    assert "1 node" in click(lab, "add", "reset", "bring back")
    assert (tmp_path / "d.set-aside.csv").read_text() == "my notes"


def test_each_step_of_drawing_is_announced():
    lab = labs.NetworkEditor()
    said = [click(lab, key) for key in ("add", "add", "node:0", "node:1", "delete")]
    news = ["Added node 1", "Added node 2", "Node 1 is picked", "Added 1 → 2", "Deleted 1 → 2"]
    assert all(words in sentence for words, sentence in zip(news, said))


def test_no_number_of_fresh_starts_loses_a_drawing():
    lab = labs.NetworkEditor(keep="d.csv")
    click(lab, "add", "add", "add", "node:0", "node:1")
    real = lab.network
    click(lab, "reset", "add", "reset", "add", "add", "reset")
    lab = labs.NetworkEditor(keep="d.csv")
    seen = []
    for _ in range(4):
        click(lab, "bring back")
        seen.append(lab.network)
    assert [len(network.nodes) for network in seen] == [2, 1, 3, 2]
    assert seen[2] == real
    assert len(list(Path().glob("d.set-aside*"))) == 3


def test_renaming_keeps_the_trip_and_so_does_a_restart():
    lab = labs.NetworkEditor(keep="d.csv")
    click(lab, "add", "add", "add", "node:0", "node:1", "node:1", "node:2", "node:0")
    assert "From Home to 3 the front has 1 route" in type_in(lab, name="Home")
    click(lab, "canvas", "node:1")
    assert "From Home to Campus the front has 1 route" in type_in(lab, name="Campus")
    assert "From Home to Campus" in repr(labs.NetworkEditor(keep="d.csv"))


def test_a_chosen_end_follows_its_new_name_and_a_forced_change_is_said():
    lab = labs.NetworkEditor(SIX)
    assert "The trip is now from 1 to 7" in click(lab, "add")
    click(lab, "node:4", "to here", "node:4")
    assert "From 1 to Mill" in type_in(lab, name="Mill")
    assert "trip is now" not in click(lab, "add")
    assert "Deleted node Mill. The trip is now from 1 to 7" in delete(lab, "node:7")


def test_a_file_that_holds_no_trip_is_left_alone():
    Path("d.trip.json").write_text("my notes")
    lab = labs.NetworkEditor(SIX, keep="d.csv")
    assert "not saved" not in click(lab, "add")
    assert "d.trip.json is left alone" in click(lab, "node:1", "from here")
    assert Path("d.trip.json").read_text() == "my notes"
