"""Groups with different rigs, from Python and from the command."""

import json
import re

import pytest

from flowlab import cli
from flowlab.lab import Rig, analyse, compare

SHEET = "h (mm),Q (L/s)\n40,0.431\n66,0.917\n"
NARROW, WIDE = (Rig("rectangular-weir", width=width) for width in ("30mm", "60mm"))


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name in ("a.csv", "b1.csv", "b2.csv"):
        (tmp_path / name).write_text(SHEET)

    def run(flags):
        code = cli.main(["analyse", "*.csv", "--json", *flags.split()])
        out, err = capsys.readouterr()
        return err if code else [group["rig"] for group in json.loads(out)["groups"]]

    return run


@pytest.mark.parametrize("rigs", [[NARROW, WIDE], {"b": WIDE, "a": NARROW}])
def test_each_sheet_is_analysed_with_its_own_rig(rigs):
    groups = compare({"a": SHEET, "b": SHEET}, rigs)
    narrow, wide = groups.table["cd_mean"]
    assert narrow == pytest.approx(2 * wide)
    assert "b: Rectangular weir, width 60 mm" in str(groups)


@pytest.mark.parametrize(
    ("rigs", "cause"),
    [
        ([NARROW], "one for each"),
        ({"a": NARROW}, "no rig for b"),
        ([NARROW, Rig("jet-trajectory")], "cannot be compared"),
    ],
)
def test_rigs_that_do_not_match_the_sheets_are_refused(rigs, cause):
    with pytest.raises(ValueError, match=cause):
        compare({"a": SHEET, "b": SHEET}, rigs)


def test_a_flag_can_name_a_file_or_a_pattern(run):
    rigs = run("--structure rectangular-weir --width b*=60mm --width 30mm --gauge-zero b2.csv=-2mm")
    found = [(rig["width"], rig["gauge_zero"]) for rig in rigs]
    assert found == [(0.03, 0), (0.06, 0), (0.06, -0.002)]


def test_a_size_for_all_goes_to_the_structures_that_take_it(run):
    rigs = run("--structure rectangular-weir --structure a.csv=v-notch --width 30mm --angle 90")
    assert [(rig["width"], rig["angle"]) for rig in rigs] == [(None, 90), *[(0.03, None)] * 2]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--width 30mm --width c.csv=1m", "c.csv.* none of"),
        ("--width b*=30mm", "a.csv: .*width.* needed"),
        ("--width 30mm --angle 90", "angle does not apply"),
    ],
)
def test_a_flag_that_misses_is_refused(run, flags, cause):
    assert re.search(cause, run(f"--structure rectangular-weir {flags}"))


@pytest.mark.parametrize("size", [{"channel_width": "950 mm"}, {"crest_height": "460 mm"}])
def test_a_v_notch_that_is_not_fully_contracted_is_outside_shens_range(size):
    sheet = "h (mm),Q (L/s)\n70,1.8\n200,24.7"
    table = analyse(sheet, Rig("v-notch", angle=90, **size)).table
    assert table["in_range_shen"].tolist() == [True, False]


@pytest.mark.parametrize("names", [("a  b", "a b"), (1, "1")])
def test_sheets_whose_names_print_alike_are_both_kept(names):
    sheets = dict(zip(names, (SHEET, SHEET.replace("0.431", "0.5")), strict=True))
    assert compare(sheets, NARROW).table["cd_mean"].nunique() == 2


def test_a_file_that_is_listed_twice_counts_once(tmp_path):
    file = tmp_path / "two  spaces.csv"
    file.write_text(SHEET)
    assert len(compare([file, file], NARROW).table) == 1
