"""UploadLab."""

import fuzzybsp as fb
from fuzzybsp import labs
from tests.support.networks import SIX
from tests.support.reading import click, picture, styled, type_in, upload


def test_upload_lab():
    lab = labs.UploadLab(SIX, 1, 6)
    assert repr(lab).startswith("Upload lab. Upload a CSV")
    assert "row 2, column cost" in upload(lab, "bad.csv", "from,to,cost\na,b,-1")
    assert lab.network == SIX
    assert "agree on b-a" in upload(lab, "good.csv", "from,to,cost,notes\nb,a,1,icy")
    assert "notes" in repr(lab)
    assert "huge.csv is over 10 MB" in upload(lab, "huge.csv", None)
    assert "good.csv" not in repr(lab)
    assert "source=" in upload(lab, "odd.csv", "p,q,dry,wet,icy\nb,a,1,2,4")
    type_in(lab, source="p", target="q", objective1_0="dry", objective1_1="wet", objective1_2="icy")
    click(lab, "undirected", "close", "reset")
    two_way = fb.Network.from_arcs([("a", "b", (1, 2, 4))], ["objective 1"], undirected=True)
    assert lab.network == two_way


def test_the_menus_for_direction_and_a_second_objective():
    lab = labs.UploadLab(SIX, 1, 6)
    upload(lab, "mine.csv", "from,to,km,w,x,y,z,kind\na,b,7,1,2,3,4,both\n")
    type_in(lab, objective1_0="km")
    type_in(lab, objective2_0="w", objective2_1="x", objective2_2="y", objective2_3="z")
    arcs, names = [("a", "b", 7, (1, 2, 3, 4))], ["km", "objective 2"]
    type_in(lab, direction="kind")
    assert lab.network == fb.Network.from_arcs(arcs, names, undirected=True)
    type_in(lab, direction="(none)", objective2_3="(none)")
    assert lab.network == fb.Network.from_arcs([("a", "b", 7, (1, 2, 3))], names)


def test_an_uploaded_drawing_has_the_editors_trip_and_the_guess_is_said():
    lab = labs.UploadLab(SIX, 1, 6)
    rows = "".join(f"{j},{k},1\n" for j, k in ["12", "13", "24", "34", "45", "35", "15"])
    assert "guessed a trip, 1 to 5: click two nodes" in upload(
        lab, "d.csv", f"from,to,cost\n{rows}"
    )
    assert "The trip is from 1 to 5." in repr(lab)


def test_what_is_wrong_with_a_file_is_said_right_under_the_button():
    lab = labs.UploadLab(SIX, 1, 6)
    for content, words in [("", "there is no header"), ("%PDF-1.7", "this is a PDF")]:
        upload(lab, "file.csv", content)
        assert words in styled(picture(lab), "fb-panel")[0].text
