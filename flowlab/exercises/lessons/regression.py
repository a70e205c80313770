"""Regression."""

import numpy as np

import flowlab  # its tables load pandas, so they are reached only when used
from flowlab import sluice
from flowlab.exercises._model import (
    FREE_FORMULA,
    Exercise,
    Explanation,
    Option,
    Prediction,
)

PREDICTIONS = {
    "fit": Prediction(
        "Which fits the drowned rows better: a linear formula with all four predictors, or a "
        "power law with only A and T?",
        [
            Option(
                "The linear one. Four predictors know more than two.",
                "More predictors cannot make up for a formula of the wrong shape.",
            ),
            Option(
                "The power law.",
                "Drowning depends on the ratio of two depths. A power law can make a ratio, such "
                "as A/T, but a sum cannot.",
                right=True,
            ),
            Option(
                "They tie: with thousands of rows, any form fits.",
                "More rows fix the coefficients more exactly. They do not change the shape of the "
                "formula.",
            ),
        ],
        preset="Linear fit",
    ),
    "least_squares": Prediction(
        "You may set the three coefficients of a power law by hand. Can you get a better score "
        "than least squares does, on the same rows?",
        [
            Option(
                "Yes, on any score, with patience.",
                "Least squares finds the smallest possible sum of squares. So on that score, "
                "nothing can beat it.",
            ),
            Option(
                "No, on no score at all.",
                "Least squares is best only on its own score, the squared error. Another score, "
                "such as the MAPE, has its own best coefficients.",
            ),
            Option(
                "Not on squared error, but perhaps on percentage error.",
                "A row with a small Cd has a small residual, so least squares hardly notices it. "
                "As a percentage, the same residual can be large. The sliders have just moved to "
                "a law with a lower MAPE.",
                right=True,
            ),
        ],
        preset="Steeper",
    ),
    "fitted_curves": Prediction(
        "Close a free gate until it is almost shut. In both Henderson's and Swamee's formulas, Cd "
        "levels off just under the contraction coefficient, 0.611. What does the free fit do?",
        [
            Option(
                "It climbs straight past 0.611.",
                "As the gate closes, A = y₁/b grows without limit. Any positive power of A then "
                "grows without limit too, even a small power.",
                right=True,
            ),
            Option(
                "It levels off too, since it was fitted to Swamee's values.",
                "A fit copies its target only where there were many rows, and most rows had wide "
                "openings. Nothing in a power law makes it level off.",
            ),
            Option(
                "It falls to zero, since the flow does.",
                "The flow falls to zero because the opening does. Cd is the flow divided by the "
                "opening and the ideal speed, so it need not fall.",
            ),
        ],
        preset="Small opening",
    ),
}


EXPLANATIONS = {
    "leak": Explanation(
        "The Froude fit scores well even on held-out rows. Why did holding rows out not warn us "
        "that it would fail in a controller?",
        "A held-out row still comes with its discharge. So its F is worked out from the answer, "
        "just as in the fitted rows. Holding rows out tests whether a fit works on new rows of "
        "the same kind. It cannot test whether you will know the inputs when you use the formula. "
        "You have to ask that yourself, for each predictor.",
    ),
}


def _constant(seed: int, form: str = "power", second: str = "F", all_rows: bool = False) -> float:
    table = flowlab.generation.dimensionless(flowlab.generation.generate(seed=seed))
    rows = table if all_rows else table[table["regime"] == "submerged"]
    return flowlab.regression.fit(rows, "Cd", ["A", second], form).coefficients["constant"]


def _discharge_by_equation_28(y1: float, y3: float, b: float) -> float:
    return sluice.equation_28(y1, y3, b) * sluice.ideal_discharge(y1, b)


def _opening(q: float, y1: float, y3: float) -> float:
    return sluice.opening(q, y1, y3, "oskuyi")


def _three_rounds(q: float, y1: float, y3: float) -> float:
    cd = 0.6
    for _ in range(3):
        b = q / (cd * sluice.ideal_discharge(y1, 1))
        cd = sluice.discharge_coefficient(y1, y3, b, "oskuyi")
    return sluice.discharge(y1, y3, b, "swamee")


EXERCISES = [
    Exercise(
        title="Use the free fit",
        identity="Use Eq. 24",
        question="A gate is open {b} mm under a pool {y1} m deep, and flows free. What Cd does "
        "the paper's free fit give?",
        given={"b": (200, 400, 10), "y1": (1.5, 2.4, 0.05)},
        answer=lambda b, y1: sluice.discharge_coefficient(y1, 0, b / 1000, "oskuyi"),
        mistakes={
            "It looks as if A is upside down. It is y₁/b.": (
                lambda b, y1: 0.44457 * (b / 1000 / y1) ** 0.1219
            ),
            "It looks as if you divided by the depth of the jet. A uses the opening, b.": (
                lambda b, y1: sluice.discharge_coefficient(y1, 0, sluice.CC * b / 1000, "oskuyi")
            ),
        },
        hint="The free fit is Cd = 0.44457 · A^0.1219, and A has no units.",
        reasoning="Put both lengths in the same unit before you divide.",
        symbol="Cd",
        solution="""
            A = y1 / (b / 1000)
            answer = 0.44457 * A**0.1219  # the free fit
        """,
        sense="Cd is a little below Cc = 0.611, as it should be for a free gate.",
        steps={"A": "the ratio A = y₁/b"},
    ),
    Exercise(
        title="A power law through two points",
        identity="A power law through two points",
        question="A gate has Cd = {low} at A = 2 and Cd = {high} at A = {A}. What is the exponent "
        "of the power law through both points?",
        given={"low": (0.48, 0.52, 0.005), "high": (0.57, 0.6, 0.005), "A": (10, 20, 1)},
        mistakes={
            "That is the slope of a straight line. Take logarithms first.": (
                lambda low, high, A: (high - low) / (A - 2)
            ),
            "It looks as if you divided the two ratios. Take the logarithm of each one first.": (
                lambda low, high, A: (high / low) / (A / 2)
            ),
        },
        hint="Write Cd = c · A^a for each point, and divide one by the other so that c cancels. "
        "Then take the logarithm of both sides.",
        reasoning="The exponent is the change in ln Cd divided by the change in ln A. Here, low "
        "and high are the two values of Cd.",
        symbol="a",
        solution="""
            rise = np.log(high / low)
            run = np.log(A / 2)
            answer = rise / run  # the exponent
            second = low * (A / 2) ** answer  # to check, the Cd of the second point by this law
        """,
        sense="The law gives back the second point. The exponent is small, because Cd changes "
        "very little while A changes a lot.",
        steps={"rise": "the change in ln Cd", "run": "the change in ln A"},
    ),
    Exercise(
        title="Write R²",
        identity="Write R²",
        question="Write a function of two numpy arrays, observed and predicted, that returns R².",
        cases=[
            {"observed": [1.0, 2.0, 4.0], "predicted": [1.5, 2.6, 4.4]},
            {"observed": [0.5, 0.2, 0.4], "predicted": [0.45, 0.25, 0.3]},
            {"observed": [10.0, 8.0, 3.0, 1.0], "predicted": [7.0, 6.0, 2.0, 1.0]},
        ],
        answer=lambda seen, guess: flowlab.regression.r_squared(seen, guess),
        mistakes={
            "That is the share left unexplained. Subtract it from 1.": (
                lambda seen, guess: 1 - flowlab.regression.r_squared(seen, guess)
            ),
            "That is the squared correlation, which forgives a prediction that is always high.": (
                lambda seen, guess: np.corrcoef(seen, guess)[0, 1] ** 2
            ),
        },
        hint="Compare the squared errors with those that you would make by guessing the mean.",
        reasoning="R² compares the squared residuals with those that you would get by always "
        "guessing the mean. Here is one example.",
        symbol="R²",
        solution="""
            def answer(observed, predicted):
                residuals = observed - predicted  # the residuals
                missed = np.sum(residuals**2)
                mean = np.mean(observed)  # the mean of the observed values
                scatter = np.sum((observed - mean) ** 2)
                return 1 - missed / scatter  # the score
        """,
        sense="R² is below 1, because the fit is not perfect. It is above 0, because the fit is "
        "better than guessing the mean.",
        steps={
            "missed": "the sum of the squared residuals",
            "scatter": "the sum of squares about the mean",
        },
    ),
    Exercise(
        title="A fit of your own",
        identity="A fit of your own",
        question="Generate 10,000 draws with seed {seed}, and fit Cd as a power law in A and F on "
        "the submerged rows, by least squares on Cd itself. What is the constant, c?",
        given={"seed": (1, 40, 1)},
        answer=_constant,
        mistakes={
            "That is the fit to ln Cd, which weighs the rows differently.": (
                lambda seed: _constant(seed, "log")
            ),
            'That is the linear fit. Ask for the form "power".': (
                lambda seed: _constant(seed, "linear")
            ),
            "That is the lesson's fit, in A and T. Put F in place of T.": (
                lambda seed: _constant(seed, second="T")
            ),
            "It looks as if you fitted all the rows. Select the submerged ones first.": (
                lambda seed: _constant(seed, all_rows=True)
            ),
        },
        tolerance=0.005,
        needs_python=True,
        hint="Copy the Python of the worked example. Give it your seed, and put F in place of T.",
        reasoning="Keep only the submerged rows, because the free rows follow a different law.",
        symbol="c",
        solution="""
            from scipy.optimize import curve_fit
            from flowlab import generation
            table = generation.dimensionless(generation.generate(seed=seed))
            rows = table[table.regime == "submerged"]
            count = len(rows)
            def law(x, c, a, f):
                return c * x[0] ** a * x[1] ** f
            best, _ = curve_fit(law, (rows["A"], rows["F"]), rows["Cd"], p0=(1, -1, 0))
            a = best[1]
            f = best[2]
            answer = best[0]  # the constant
        """,
        sense="The definition of Cd can be rearranged as Cd = 1/√(2AF), in which both exponents "
        "are −0.5. This fit has two negative exponents too. It scores well because it is close to "
        "that definition, and that is the leak.",
        steps={
            "count": "the number of submerged rows",
            "a": "the exponent of A",
            "f": "the exponent of F",
        },
        example={"seed": 0},
        slow=True,
    ),
    Exercise(
        title="The Froude fit without the leak",
        identity="Eq. 28 without the leak",
        question="A drowned gate has y₁ = {y1} m, y₃ = {y3} m and b = {b} m. What discharge per "
        "metre of width does the paper's Froude fit give?",
        given={"y1": (2.4, 2.8, 0.05), "y3": (1.8, 2.0, 0.05), "b": (0.15, 0.25, 0.01)},
        unit="m²/s",
        answer=_discharge_by_equation_28,
        holds=lambda y1, y3, b: not sluice.is_free(y1, y3, b, "oskuyi"),
        mistakes={
            "That is by the depth fit.": lambda y1, y3, b: sluice.discharge(y1, y3, b, "oskuyi"),
            "That is Swamee's answer.": lambda y1, y3, b: sluice.discharge(y1, y3, b, "swamee"),
            FREE_FORMULA: lambda y1, y3, b: sluice.discharge(y1, 0, b, "oskuyi"),
        },
        hint="Use the form of the Froude fit that has no F in it. Then turn Cd into q.",
        reasoning="Use the two steps that have no F in them: first B, and then Cd.",
        symbol="q",
        solution="""
            A = y1 / b
            T = y3 / b
            B = 0.7482 * T**-0.6825 * (2 * A) ** 0.3929
            power = 0.2142
            cd = B ** (1 / power)
            answer = cd * b * np.sqrt(2 * 9.81 * y1)  # the discharge per metre of width
        """,
        sense="Cd = {cd:.2f} is far below the 0.6 of a free gate. We expect a low Cd from a "
        "drowned gate, but this fit can be far from the true one.",
        steps={
            "A": "the ratio A = y₁/b",
            "T": "the ratio T = y₃/b",
            "B": "the number B",
            "power": "one over the power 4.669",
            "cd": "the coefficient Cd",
        },
        example={"y1": 2.0, "b": 0.4},
    ),
    Exercise(
        title="Trust the fit with a gate",
        identity="Trust the fit with a gate",
        question="An operator needs q = {q} m²/s from a deeply drowned gate, with y₁ = {y1} m and "
        "y₃ = {y3} m. The operator sets the opening by the depth fit. What discharge arrives "
        "according to Swamee's formula, which the fit was meant to copy?",
        given={"q": (0.3, 0.5, 0.02), "y1": (2.06, 2.14, 0.02), "y3": (1.98, 2.02, 0.01)},
        unit="m²/s",
        answer=lambda q, y1, y3: sluice.discharge(y1, y3, _opening(q, y1, y3), "swamee"),
        holds=lambda q, y1, y3: not sluice.is_free(y1, y3, _opening(q, y1, y3), "swamee"),
        mistakes={
            FREE_FORMULA: lambda q, y1, y3: sluice.discharge(y1, 0, _opening(q, y1, y3), "swamee"),
            'It looks as if the discharge is by the default method. Pass method="swamee".': (
                lambda q, y1, y3: sluice.discharge(y1, y3, _opening(q, y1, y3))
            ),
            'It looks as if the opening is by the default method. Pass method="oskuyi".': (
                lambda q, y1, y3: sluice.discharge(y1, y3, sluice.opening(q, y1, y3), "swamee")
            ),
            "It looks as if the two methods changed places. The fit sets the gate.": (
                lambda q, y1, y3: sluice.discharge(
                    y1, y3, sluice.opening(q, y1, y3, "swamee"), "oskuyi"
                )
            ),
            "It looks as if a loop for the opening stopped before it had settled.": _three_rounds,
            "That is what the operator hopes for. Use a different method for each step.": (
                lambda q, y1, y3: q
            ),
        },
        needs_python=True,
        hint="Find G and then b, as in the worked example. Then use sluice.discharge(y1, y3, b, "
        'method="swamee").',
        reasoning="First find the opening that the depth fit asks for. Then ask Swamee's formula "
        "what that opening passes.",
        symbol="q delivered",
        solution="""
            speed = np.sqrt(2 * 9.81 * y1)  # the ideal speed (m/s)
            G = 0.3865 * y1**1.0676 * y3**-1.4486 * speed
            b = (q / G) ** (1 / 1.381)
            L = 0.81 * y3 * (y3 / b) ** 0.72  # Swamee's limit, which is above the pool (m)
            free = 0.611 * ((y1 - b) / (y1 + 15 * b)) ** 0.072  # his Cd for free flow
            cd = free / (1 + 0.32 * ((L - y1) / (y1 - y3)) ** 0.7)
            answer = cd * b * speed  # the discharge that arrives
        """,
        sense="This is less than the {q} m²/s that was wanted. When the two levels are close, "
        "the depth fit gives too high a Cd, so the gate is opened too little.",
        steps={
            "G": "the factor G, in q = G · b^1.381",
            "b": "the opening that the operator sets (m)",
            "cd": "Swamee's Cd at that opening",
        },
        example={"y1": 2.0, "y3": 1.8, "b": 0.4},
    ),
    Exercise(
        title="Least squares by hand",
        identity="Least squares by hand",
        question="Here are two made-up gaugings of another gate. The first has x = {x1} m²/s and "
        "Q = {Q1} m³/s. The second has x = {x2} m²/s and Q = {Q2} m³/s. Which K does least "
        "squares give for the law Q = K x?",
        given={
            "x1": (1, 1.2, 0.05),
            "Q1": (4.2, 4.8, 0.1),
            "x2": (3, 3.4, 0.1),
            "Q2": (9, 10, 0.1),
        },
        unit="m",
        answer=lambda x1, Q1, x2, Q2: np.linalg.lstsq([[x1], [x2]], [Q1, Q2], rcond=None)[0][0],
        mistakes={
            "That is the mean of the two ratios Q/x. In least squares, a large x counts more.": (
                lambda x1, Q1, x2, Q2: (Q1 / x1 + Q2 / x2) / 2
            ),
            "That is the sum of Q over the sum of x. Multiply each one by its x before you add.": (
                lambda x1, Q1, x2, Q2: (Q1 + Q2) / (x1 + x2)
            ),
            "That is the slope between the two points. The line Q = K x must pass through zero.": (
                lambda x1, Q1, x2, Q2: (Q2 - Q1) / (x2 - x1)
            ),
        },
        hint="K is the sum of x × Q, divided by the sum of x².",
        reasoning="This K makes the sum of the squared residuals as small as it can be.",
        symbol="K",
        solution="""
            top = x1 * Q1 + x2 * Q2
            bottom = x1**2 + x2**2
            answer = top / bottom  # the coefficient
            r1 = Q1 - answer * x1  # to check, the first residual (m³/s)
            r2 = Q2 - answer * x2  # the second residual (m³/s)
        """,
        sense="One residual is positive and the other is negative. So the line passes between the "
        "two points.",
        steps={"top": "the sum of x × Q (m⁵/s²)", "bottom": "the sum of x² (m⁴/s²)"},
    ),
]
