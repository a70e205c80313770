"""Your own lab."""

from math import hypot, sqrt

from flowlab.exercises._model import FRACTION, Exercise, Explanation, Option, Prediction

PREDICTIONS = {
    "lab_repeat": Prediction(
        "Suppose that the group has time to repeat just one reading. Which should it be?",
        [
            Option(
                "Line 3, at the lowest head.",
                "Line 3 is far from the mean, but it continues the curve of its neighbours. A "
                "repeat would give much the same value.",
            ),
            Option(
                "Line 7, in the middle.",
                "It is many error bars away from both of its neighbours. That suggests a mistake "
                "in that one reading.",
                right=True,
            ),
            Option(
                "Line 10, with the shortest timing.",
                "Its stopwatch error is the largest, but that is only 1.3 %. It also agrees with "
                "its neighbours.",
            ),
        ],
    ),
    "own_lab": Prediction(
        "Suppose that a gauge's zero is wrong. The group reports its mean with an interval, or ±. "
        "Would taking a hundred more readings get rid of the error?",
        [
            Option(
                "Yes. Errors average out.",
                "An error averages out only if it is too high in some readings and too low in "
                "others. A wrong zero is the same in every reading.",
            ),
            Option(
                "No. The interval would shrink around the wrong value.",
                "Every new reading would have the same wrong zero, so the mean would still be "
                "wrong. More readings only make you more sure of that wrong mean. Part 3 shows "
                "this with numbers.",
                right=True,
            ),
            Option(
                "No, but it cannot matter: it is only a millimetre or two.",
                "A millimetre matters a lot here. The lowest head is 16 mm, so 2 mm is an eighth "
                "of it, and Cd depends on the head to the power 1.5.",
            ),
        ],
        sweep="Move the gauge zero",
    ),
}

EXPLANATIONS = {
    "agreement": Explanation(
        "Water flows through a 3 mm hole. Its Cd is the discharge divided by an ideal flow, which "
        "is proportional to the diameter squared. Six readings agree to 0.2 %. The diameter was "
        "measured once, to ±0.1 mm. Explain why the group cannot claim Cd to ±0.2 %, and what "
        "they should do next.",
        "Every reading was divided by the same area. So an error in the diameter moves them all "
        "in the same way, and never shows as scatter. The diameter is uncertain by 3.3 %, and it "
        "is squared. So Cd is uncertain by about 6.7 %, however many readings agree. They should "
        "measure the hole more closely, or use a larger hole.",
    ),
}


def _lowest_head(gauge: float, tank: float, seconds: float) -> float:
    return 1.5 * gauge / sqrt(0.03**2 - (tank / 100) ** 2 - (0.2 / seconds) ** 2)


EXERCISES = [
    Exercise(
        title="An error budget for a V-notch",
        identity="An error budget for a V-notch",
        question="A V-notch runs at a head of {h} mm, read to ±0.5 mm. The discharge is known to "
        "±{flow} %, and the angle is exact. By what percentage is Cd uncertain?",
        given={"h": (30, 50, 1), "flow": (2, 3, 0.1)},
        unit="%",
        answer=lambda h, flow: hypot(125 / h, flow),
        mistakes={
            "It looks as if you added the two errors. Add their squares, then take the root.": (
                lambda h, flow: 125 / h + flow
            ),
            "That is the result for a rectangular notch. A V-notch has the exponent 2.5.": (
                lambda h, flow: hypot(75 / h, flow)
            ),
            "That is the discharge's error alone. Is the head's there, and in per cent too?": (
                lambda h, flow: hypot(1.25 / h, flow)
            ),
            FRACTION: lambda h, flow: hypot(125 / h, flow) / 100,
        },
        tolerance=0.02,
        hint="Multiply the head's percentage error by its power, 2.5, before you combine the two.",
        reasoning="For a V-notch, Cd is proportional to Q divided by h to the power 2.5. "
        "Independent errors add in squares.",
        symbol="total",
        solution="""
            share = 100 * 0.5 / h
            gauge = 2.5 * share
            answer = np.sqrt(gauge**2 + flow**2)  # the root sum of squares
        """,
        sense="The total is larger than either part, {gauge:.1f} % and {flow} %, but smaller than "
        "their sum.",
        steps={
            "share": "the uncertainty of the head (%)",
            "gauge": "the uncertainty that the head gives Cd (%)",
        },
    ),
    Exercise(
        title="Plan the next reading",
        identity="Plan the next reading",
        question="You can start and stop a watch to ±{error} s in all. How many litres must you "
        "collect at {Q} L/s for the timing error to be at most 0.5 %?",
        given={"error": (0.2, 0.4, 0.05), "Q": (1.5, 3, 0.1)},
        unit="L",
        answer=lambda error, Q: Q * error / 0.005,
        mistakes={
            "It looks as if 0.5 % went in as 0.5. As a fraction it is 0.005.": (
                lambda error, Q: Q * error / 0.5
            ),
        },
        hint="First find the time: divide the timing error by 0.5 %, written as a fraction.",
        reasoning="The timing error is a fixed number of seconds. Only a longer run makes it a "
        "smaller percentage.",
        symbol="volume",
        solution="""
            seconds = error / 0.005
            answer = Q * seconds  # the volume that flows in that time
        """,
        sense="A run of {seconds:.0f} s is practical. But {answer:.0f} litres needs a tank, not a "
        "bucket.",
        steps={"seconds": "the shortest time (s)"},
        example={"error": 0.2},
    ),
    Exercise(
        title="Plan the readings for ±3 %",
        identity="Plan the readings for ±3 %",
        question="You are planning a test of a rectangular weir, and every reading must give Cd "
        "to ±3 %. The gauge reads to ±{gauge} mm and the tank to ±{tank} %. You will time each run "
        "for {seconds} s, to ±0.2 s, and the width and the gauge's zero are exact. What is the "
        "lowest head that your plan may include?",
        given={"gauge": (0.6, 0.9, 0.1), "tank": (1.4, 1.8, 0.1), "seconds": (12, 16, 1)},
        unit="mm",
        answer=_lowest_head,
        mistakes={
            "It looks as if the gauge got the whole 3 %. The tank and the watch use some of it.": (
                lambda gauge, tank, seconds: 1.5 * gauge / 0.03
            ),
            "It looks as if you took the errors themselves from 3 %. Subtract their squares.": (
                lambda gauge, tank, seconds: 1.5 * gauge / (0.03 - tank / 100 - 0.2 / seconds)
            ),
            "It looks as if the head's exponent of 1.5 is missing.": (
                lambda gauge, tank, seconds: _lowest_head(gauge, tank, seconds) / 1.5
            ),
            "That is the result for a V-notch. A rectangular weir has the exponent 1.5.": (
                lambda gauge, tank, seconds: _lowest_head(gauge, tank, seconds) * 2.5 / 1.5
            ),
        },
        hint="Run the root sum of squares backwards: how much of the 3 % is left for the gauge?",
        reasoning="The tank and the watch use a fixed part of the 3 %. What is left for the gauge "
        "sets the lowest head.",
        symbol="h",
        solution="""
            watch = 100 * 0.2 / seconds
            left = np.sqrt(3**2 - tank**2 - watch**2)
            share = left / 1.5
            answer = 100 * gauge / share  # the lowest head
        """,
        sense="A teaching weir can reach {answer:.0f} mm. At any lower head, the ±{gauge} mm of "
        "the gauge would be too large a part of the head.",
        steps={
            "watch": "the timing's error (%)",
            "left": "what is left for the gauge to give Cd (%)",
            "share": "the error allowed in the head (%)",
        },
        example={"gauge": 0.5, "tank": 1.0},
    ),
]
