"""Made-up tables in the styles of handouts: read from their numbers, or settled in one round."""

import shlex
from dataclasses import replace

import pytest
from spreadsheets import xlsx

from flowlab.lab import Answers, Rig, SheetError, analyse

WEIR = Rig("rectangular-weir", width="30mm")
TANK = replace(WEIR, collecting_area="0.1m2")
GATE = Rig("sluice-gate", width="100mm")
DRAINING = Rig("falling-head", diameter="6mm", tank_diameter="150mm")
TITLE = "Made-up readings: orifice 6 mm in diameter; tank 150 mm in diameter"


def assert_right(source, rig=WEIR, answers=None):
    """Every sheet here has h = 40 and 60 mm with Q = 0.4 and 0.8 L/s."""
    answers = answers or Answers()
    table = analyse(source, replace(rig, **answers.rig), **answers.keywords).table
    assert table["head_m"].tolist() == pytest.approx([0.04, 0.06])
    assert table["q_m3_s"].tolist() == pytest.approx([4e-4, 8e-4])


def refusal(source, rig=WEIR):
    with pytest.raises(SheetError) as caught:
        analyse(source, rig)
    return caught.value


def answer(questions, replies):
    """Each reply is the start of a choice's label, or is typed."""
    answers = Answers()
    for question in questions:
        reply = replies.pop(0)
        picked = [c for c in question.choices if c.label.strip('"').startswith(reply)]
        answers |= picked[0].answers if picked else question.typed(reply)
        answers |= answer(picked[0].then if picked else (), replies)
    return answers


@pytest.mark.parametrize(
    "sheet",
    [
        "A (mm);C (mm);F (mm);Q (L/s)\n80;120;40;0.4\n80;140;60;0.8",
        "h1 (cm);h2 (cm);h3 (cm);Q (L/s)\n10.2;14.2;4;0.4\n9.1;15.1;6;0.8",
        "Depth (mm);H (mm);P (mm);Q (L/s)\n140;40;100;0.4\n160;60;100;0.8",
        "H1 (mm);H2 (mm);H3 (mm);Keski (mm);Q (L/s)\n39;38;43;40;0.4\n61;62;57;60;0.8",
        "h (mm);Q1 (L/s);Q2 (L/s);Q3 (L/s)\n40;0.38;0.42;0.4\n60;0.83;0.77;0.8",
        "Datum (mm);Lukema;Level (mm);Q (L/s)\n8;48;40;0.4\n8;68;60;0.8",
        "h (mm);Gravity (g);V (L);t (s)\n40;9.81;10;25\n60;9.81;10;12.5",
        "h (mm);Contraction (Cc);Time to collect 10 litres (s)\n40;0.64;25\n60;0.63;12.5",
        "h (mm);Length (L);V (L);t (s)\n40;3;10;25\n60;3;10;12.5",
        "Tank head (mm);Pitot head (mm);Q (cm³/dtk)\n40;39;400\n60;58;800",
        "h (mm);V (L);Start;Stop\n40;10;10:35:00;10:35:25\n60;20;10:40:50;10:41:15",
        "h (mm);V (L);t start (s);t end (s)\n40;10;0;25\n60;20;200;225",
        "h (mm);V (L);Minutes;Seconds\n40;24;1;0\n60;20;0;25",
        "h (mm);V (L);Time;\n;;min;sec\n40;54;2;15\n60;104;2;10",
        "h (mm);V (L);min;s;Total time (s)\n40;54;2;15;135\n60;104;2;10;130",
        "h (mm);Bucket (kg);Bucket and water (kg);t (s)\n40;1;10.982;25\n60;1;10.982;12.5",
        "h (mm);Bucket (kg);Mass of water (kg);t (s)\n40;1;9.982;25\n60;1;9.982;12.5",
        "Empty bucket = 1 kg\nh (mm);Gross mass (kg);t (s)\n40;10.982;25\n60;10.982;12.5",
        "Initial reading (mm);Final reading (mm);Q (L/s)\n200;160;0.4\n200;140;0.8",
        "h(mm)   Q(L/s)\n40\t0.4\n60\t0.8",
        "Trial;1;2;Mean\nh (mm);40;60;50\nV (L);10\nt (s);24;12;18\nt (s);26;13;19.5",
        "Name;Symbol;Unit;Run 1;Run 2;Mean\nHead;H;mm;40;60;50\nFlow;Q;L/s;0.4;0.8;0.6",
        "mm,4.0e1,Head\nL/s,4.0e-1,Flow\nmm,6.0e1,Head\nL/s,8.0e-1,Flow",
        "h (mm),n/a,40,60\nQ (L/s),0.2,0.4,0.8",
        "Head = 40 mm\nFlow = 0,4 L/s\nHead = 60 mm\nFlow = 0,8 L/s",
    ],
)
def test_what_the_numbers_and_words_decide_is_not_asked(sheet):
    assert_right(sheet)


@pytest.mark.parametrize(
    "sheet",
    [
        "H (cm);Rise (cm);t (s)\n4;10;25\n6;20;25",
        "H (cm);Time for 10 cm rise (s)\n4;25\n6;12.5",
        "H (cm);Initial reading (cm);Final reading (cm);t (s)\n4;2;12;25\n6;12;32;25",
        "H (cm);Tank start (cm);Tank end (cm);Difference (cm);t (s)\n4;2;12;10;25\n6;5;25;20;25",
    ],
)
def test_a_rise_needs_the_area_of_its_tank(sheet):
    assert_right(sheet, TANK)
    [question] = refusal(sheet).questions
    assert question.typed("1000 cm²").flags == ["--collecting-area", "1000 cm²"]
    assert_right(sheet, answers=question.typed("1000 cm²"))


@pytest.mark.parametrize(
    ("sheet", "replies"),
    [
        ("40\t0.4\n60\t0.8", ["column 2", "L/s", "column 1", "mm"]),
        ("h1;h2;Q (L/h)\n9;40;1,440\n9;60;2,880", ["h2", "mm", "1440"]),
        ("H (cm);h (cm);t (s)\n4;7;25\n6;9;12.5", ["H", "10 L"]),
        ("H (cm);Level (cm);t (s)\n4;10;25\n6;20;25", ["Level", "0.1m2"]),
        ("H (cm);R (cm);t (s);Area (m2)\n4;10;25;0.1\n6;20;25;0.1", ["Area"]),
        ("H1 (mm);H2 (mm);Q (L/s)\n39;41;0.4\n62;58;0.8", ["the mean"]),
        ("h (mm);V (L);t1 (s);t2\n40;10;24;26\n60;10;12;13", ["s"]),
        ("h (mm);V (L);t1 (s);t2 (s)\n40;10;100;125\n60;20;200;225", ['t2 (s)" less']),
        ("h (mm);V (L);Start;Stop\n40;48;10:35;10:37\n60;96;10:40;10:42", ["hours", "hours"]),
        ("h (mm);V (L);Tank (L);t (s)\n40;3;10;25\n60;3;10;12.5", ["Tank"]),
        ("h (mm);V (L);Mass (kg);t (s)\n40;10;3;25\n60;10;3;12.5", ["V"]),
        ("h (mm);Tare (kg);Mass (kg);t (s)\n40;1;10.982;25\n60;1;10.982;12.5", ["the diff"]),
        ("h (mm);Tare (kg);Mass (kg);t (s)\n40;1;9.982;25\n60;1;9.982;12.5", ["Mass"]),
        ("h (mm);Bucket + water (kg);t (s)\n40;10.982;25\n60;10.982;12.5", ["1000 g"]),
        ("h (mm);Gross mass (kg);t (s)\n40;9.982;25\n60;9.982;12.5", ["nothing"]),
        ("Datum (mm);H (mm);Q (L/s)\n8;48;0.4\n8;68;0.8", ["the diff"]),
        ("Datum: 8 mm\nLevel (mm);Q (L/s)\n48;0.4\n68;0.8", ["the diff"]),
        ("Depth (mm);Weir height (mm);Q (L/s)\n140;100;0.4\n160;100;0.8", ["the diff"]),
        ("y1 (mm);y2 (mm);Δh (mm);Q (L/s)\n40;10;30;0.4\n60;15;45;0.8", ["y1"]),
        ("h1 (mm);Level;Q (L/s)\n9;49;0.4\n7;67;0.8", ['Level" less', "mm"]),
        ("H (mm);Netto-osa (mm);Q (L/s)\n48;40;0.4\n68;60;0.8", ["Netto"]),
    ],
)
def test_one_round_of_questions_settles_it(sheet, replies):
    answers = answer(refusal(sheet).questions, replies)
    assert replies == []
    assert_right(sheet, answers=answers)


def test_a_worksheet_that_lacks_only_a_unit_is_offered_with_its_own_question():
    name = "-Jo's run; $2"
    good, bare = [["h (mm)", "Q (L/s)"], [1, 1]], [["h", "Q (L/s)"], [40, 0.4], [60, 0.8]]
    book = xlsx(First=good, Notes=[["Read me"]], **{name: bare})
    [question] = refusal(book).questions
    assert [choice.values for choice in question.choices] == [tuple(good[0]), tuple(bare[0])]
    answers = answer([question], ["-Jo", "mm"])
    assert_right(book, answers=answers)
    assert answers.flags == [f"--sheet={name}", "--column", "1=mm"]
    assert shlex.split(str(answers))[1:] == answers.flags[1:]


def test_the_table_is_shown_as_it_was_found_with_or_without_questions():
    error = refusal("Weir\n\nh1 (mm);h2 (mm);Q (L/s)\n9;40;0,4\n\n8;60;0,8")
    assert error.preview.headings == ("h1 (mm)", "h2 (mm)", "Q (L/s)")
    assert error.preview.rows == (("9", "40", "0,4"), ("8", "60", "0,8"))
    assert error.preview.lines == (4, 6)
    assert [c.values for c in error.questions[0].choices[:2]] == [("9", "8"), ("40", "60")]
    assert "--column 1=head " in str(error) and "--column 2=head " in str(error)
    turned = analyse("h (mm),40,60\nQ (L/s),0.4,0.8", WEIR).preview
    assert turned.rows == (("40", "0.4"), ("60", "0.8"))


@pytest.mark.parametrize("reply", ["", "10", "10 kg", "-1 L", "0 L", "1,250 L"])
def test_a_typed_size_is_checked(reply):
    [question] = refusal("h (mm),t (s)\n40,25").questions
    with pytest.raises(ValueError, match="a number with its unit"):
        question.typed(reply)


@pytest.mark.parametrize(
    ("headings", "roles"),
    [
        ("Yg;Yo;Y1;Y2", "opening upstream jet tailwater"),
        ("a;y3;y1;y2", None),
        ("w;h2;h0;h1", "opening upstream jet tailwater"),
        ("Opening;Upstream;Before jump;After jump", "opening upstream jet tailwater"),
        ("Bukaan;h hulu;h hilir 1;h hilir 2", "opening upstream jet tailwater"),
        ("a;H;y1;y0", None),
        ("a;Downstream;y2;Upstream", None),
        ("a;Manometer head;d2;d1", None),
    ],
)
def test_a_gates_levels_are_told_apart_by_depth_unless_a_name_is_against_it(headings, roles):
    sheet = f"{headings};Q\nmm;mm;mm;mm;L/s\n20;200;12;90;2.3\n20;150;13;75;2"
    if roles:
        assert [c.role for c in analyse(sheet, GATE).columns[:4]] == roles.split()
    else:
        assert [q.about for q in refusal(sheet, GATE).questions] == ["upstream"]


@pytest.mark.parametrize("heading", ["Downstream", "Tailwater", "y3", "Depth after gate"])
def test_a_named_tailwater_under_the_opening_stays_one_and_also_gives_cc(heading):
    sheet = f"Opening;Upstream;{heading};Q\nmm;mm;mm;L/s\n20;200;12;2.3\n20;150;13;2"
    result = analyse(sheet, GATE)
    assert result.columns[2].role == "tailwater" and result.warnings == []
    assert result.table["tailwater_m"].tolist() == pytest.approx([0.012, 0.013])
    assert result.table["cc"].tolist() == pytest.approx([0.6, 0.65])
    assert "froude_tailwater" not in result.table


@pytest.mark.parametrize("heading", ["Head over V-notch"])
def test_a_head_of_another_kind_is_not_a_gates_tailwater(heading):
    sheet = f"yg;y0;y1;{heading};Q\nmm;mm;mm;mm;L/s\n20;200;12;150;2.3\n20;150;13;120;2"
    result = analyse(sheet, GATE, columns={"y0": "upstream"})
    assert [c.role for c in result.columns[2:4]] == ["jet", "ignore"]


@pytest.mark.parametrize(
    ("heading", "value"),
    [("Channel height", 300), ("Flume depth", 100), ("Jump height", 70), ("Jump position", 500)],
)
def test_a_length_that_is_no_depth_at_a_gate_is_passed_over(heading, value):
    sheet = f"a;y1;{heading};Q\nmm;mm;mm;L/s\n20;200;{value};2.3\n20;150;{value};2"
    assert [c.role for c in analyse(sheet, GATE).columns[1:3]] == ["upstream", "ignore"]


def test_a_weirs_critical_depth_is_not_its_head():
    assert_right("Water level (mm);yc (mm);Q (L/s)\n40;27;0.4\n60;41;0.8")


def test_a_steady_level_at_a_gate_may_be_its_bed():
    sheet = "Bed reading;Upstream level;a;Q\nmm;mm;mm;L/s\n32.4;232.4;20;2.3\n32.6;182.6;20;2"
    answers = answer(refusal(sheet, GATE).questions, ["the difference"])
    table = analyse(sheet, GATE, **answers.keywords).table
    assert table["upstream_m"].tolist() == pytest.approx([0.2, 0.15])


def test_a_tanks_two_levels_give_its_rise():
    rows = "\n40;5;15;25\n60;7;17;12.5"
    assert_right(f"h (mm);Tank I.R. (cm);F.R. (cm);t (s){rows}", TANK)
    sheet = f"h (mm);R1 (cm);R2 (cm);t (s){rows}"
    assert_right(sheet, TANK, answer(refusal(sheet, TANK).questions, ['R2 (cm)" less']))


def test_a_jets_origin_can_be_subtracted():
    sheet, jet = "H;X0;Y0;X1;Y1\ncm;cm;cm;cm;cm\n40;2;5;32;11\n30;2;5;32;13", Rig("jet-trajectory")
    answers = answer(refusal(sheet, jet).questions, ['X1 (cm)" less', 'Y1 (cm)" less'])
    table = analyse(sheet, jet, **answers.keywords).table
    assert table["cv"].tolist() == pytest.approx([30 / (2 * 240**0.5)] * 2)


def test_a_stated_bucket_is_not_taken_off_a_net_mass():
    sheet = "h (mm);Net mass (kg);t (s)\n40;9.982;25\n60;9.982;12.5"
    assert_right(sheet, replace(WEIR, bucket="1kg"))


def test_b_is_the_opening_unless_it_is_the_width():
    result = analyse("b (mm);a (mm);y1 (mm);Q (L/s)\n100;20;200;2.3", GATE)
    assert [c.role for c in result.columns[:2]] == ["ignore", "opening"]


@pytest.mark.parametrize(
    ("sheet", "rig", "cause"),
    [
        ("a (m);Head difference (m);Q (L/s)\n0.02;0.2;2", GATE, "a difference in levels"),
        ("a (m);y1 - y3 (m);Q (L/s)\n0.02;0.2;2", GATE, "a difference in levels"),
        ("Run;H (cm)\n1;4\n2;6", WEIR, "To get Q from a head"),
        ("h (mm);4;6\nQ (L/s);1;2\nh (mm);5;7\nQ (L/s);1;2", WEIR, "two tables"),
        (f"{TITLE}\nt (s),h (mm)\n0,\n10,\n20,", DRAINING, "gives the head"),
        (f"{TITLE}\nt (s)\n0\n10\n20", DRAINING, "Give the head and the time"),
        ("Falling head, group 4\nt (s)\n0\n10\n20", DRAINING, "Give the head and the time"),
    ],
)
def test_what_no_answer_would_mend_is_refused_without_naming_a_column_to_use(sheet, rig, cause):
    error = refusal(sheet, rig)
    assert cause in str(error) and not error.questions
    assert "--column" not in str(error).replace("--column NUMBER", "")
