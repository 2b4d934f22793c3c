"""Tables as people write them. Each that is read must give the directions of CLEAN."""

import io

import openpyxl
import pytest

from reportgen.errors import BadValue
from reportgen.study.faults import StudyError
from reportgen.study.reading.table import read_pasted
from tests.support import study_of

HEAD = "project: {title: T}\nsite: {altitude: 8}\nwind: {vb_map: 23}\nheights: [10]\nbuilding: {height: 10}\n"
CLEAN = "From,To sea (km),To country (km)\n0,12,\n90,25,1.5\n180,> 100,4\n"
WRITTEN = {
    "usual": "Direction (°),Dist. to sea (km),Distance in town (km),Remarks\n0,12,N/A,\n90,25,1.5,\n180,> 100,4,\n",
    "across": "Wind direction,0,90,180\nDistance to the sea (km),12,25,> 100\nDistance into town (km),-,1.5,4\n",
    "across with units": "Sectors\nFrom,deg,N,E,S\nSea,km,12,25,>100\nTown,m,—,1500,4000\nScaled from the map\n",
    "units": "Sector,To sea,To country,Obstruction height,Obstruction distance\n(deg),(km),(km),m,m\n"
    "0,12,0,0,0\n90,25,1.5,0,30\n180,> 100,4,n/a,0\n\nScaled from the 1:25 000 map, and checked\n",
    "footnotes": "Direction (° from N);To sea, km*;In town / km\n0;12*;none\n90;25;1,5\n180;> 100;4\n* Estuary\n",
    "numbered": "Wind direction\nSector,Bearing,Sea km,Town km\n1,0,12,\n2,90,25,1.5\n3,180,> 100,4\n",
    "the form's": "From (°),To sea,To country,Obstruction height (m),or h_dis (m),Cdir,Note\n"
    "0,12 km,,,,,\n90,25 km,1.5 km,,,-,\n180,> 100 km,4 km,,,,\n",
}


def directions(content):
    study = study_of(HEAD + "directions: d.csv", {"d.csv": content.encode() if isinstance(content, str) else content})
    return [(each.from_, each.to_sea, each.to_country or 0, each.obstructions, each.c_dir) for each in study.directions]


def as_workbook(text, merge=None):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for line in text.splitlines():
        book.active.append([None, *line.split(";" if ";" in text else ",")])
    if merge:
        book.active.merge_cells(merge)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize("name", WRITTEN)
def test_a_file_a_workbook_and_a_paste_are_read_alike(name):
    text = WRITTEN[name]
    expected = [(0, 12_000, 0, None, None), (90, 25_000, 1500, None, None), (180, 100_000, 4000, None, None)]
    assert directions(CLEAN) == directions(text) == directions(as_workbook(text)) == expected
    pasted = read_pasted(text.replace(";" if ";" in text else ",", "\t"))
    typed = study_of(HEAD + f"directions: {pasted.directions}")
    assert [(each.from_, each.to_sea, each.to_country or 0) for each in typed.directions] == [e[:3] for e in expected]


def test_a_merged_footnote_is_no_merged_value():
    assert directions(as_workbook(CLEAN + "Scaled from the map", "B5:D5")) == directions(CLEAN)
    with pytest.raises(StudyError, match="C3:C4 are merged"):
        directions(as_workbook(CLEAN, "C3:C4"))


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (CLEAN.replace("12", "-"), 2, "0°: '-' for the sea may mean"),
        (CLEAN.replace("12", "N/A"), 2, "may mean at the shore"),
        (CLEAN.replace("12", ""), 2, "needs 'to_sea'"),
        (CLEAN.replace("To country", "Distance to town"), 1, "ambiguous"),
        (CLEAN.replace("To sea", "Distance"), 1, "ambiguous"),
        ("Sector,To sea (km)\n1,5\n2,6\n3,7\n", 1, "counts the sectors"),
        ("From,To sea (km)\n,m\n0,5\n", 2, "has the unit 'm'"),
        (CLEAN + "2x0,5,\n", 5, "'2x0'"),
        (CLEAN + "Worst case,12,\n", 5, "'Worst case'"),
        (WRITTEN["across"].replace("1.5", "far"), 3, "90°: 'far'"),
    ],
)
def test_what_is_ambiguous_is_refused_at_its_line(text, line, cause):
    with pytest.raises(StudyError) as refusal:
        directions(text)
    assert any((fault.file, fault.line) == ("d.csv", line) and cause in str(fault) for fault in refusal.value.faults)


@pytest.mark.parametrize(
    "text", ["12 km\n25 km\n", "0\t12\n30\t25", "N\t> 100\tOpen fields", "-\n4", "1,5\n2,5", "Open"]
)
def test_pasted_values_alone_have_no_heading(text):
    assert read_pasted(text) is None


def test_a_pasted_column_keeps_its_unit_and_says_how_it_was_read():
    pasted = read_pasted("Dist. to sea (km)\n12\n2,5\n")
    assert (pasted.directions, pasted.keys) == ([{"to_sea": "12 km"}, {"to_sea": "2,5 km"}], [("to_sea",)])
    assert pasted.understood == ["Read 2 directions, with 'Dist. to sea (km)' as to_sea in km."]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Exposure\n12\n25", "not a known column"),
        ("Azimuth\tTo sea (km)\n0\t12", "not a known column"),
        ("Reach\t12\t25", "not a known column"),
        ("From\tTo sea", "headings alone"),
        ("To country (km)\n1\n\n3", "blank row"),
    ],
)
def test_a_pasted_heading_is_never_taken_as_data(text, cause):
    with pytest.raises(BadValue, match=cause):
        read_pasted(text)
