"""The regression explorers, against scipy's own fits and the printed equations."""

import re
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from drawn import anywhere, drawn
from gate_paper import G, assert_cloud, is_free, mape, numbers, swamee
from on_screen import control
from scipy.optimize import brentq, curve_fit

from flowlab import explorers, generation
from flowlab.explorers.engine.style import BLUE, GREEN, INK, RED


@cache
def groups(regime="submerged"):
    rows = generation.generate().query("regime == @regime")
    y1, y3, y, q, b = rows[["y1_m", "y3_m", "y_m", "q_m2s", "b_m"]].to_numpy().T
    found = {"A": y1 / b, "T": y3 / b, "Y": y / b, "F": G * b**3 / q**2, "D": (y1 - y3) / y1}
    return found, swamee(y1, y3, b)


def power(x, c, *exponents):
    return c * np.prod(x ** np.array(exponents)[:, None], axis=0)


def linear(x, c, *slopes):
    return c + np.array(slopes) @ x


@pytest.mark.parametrize(
    ("regime", "predictors", "law", "share"),
    [
        ("submerged", "AT", power, 50),
        ("submerged", "TD", power, 20),
        ("submerged", "YF", power, 70),
        ("submerged", "ATY", linear, 35),
        ("free", "A", power, 60),
    ],
)
@pytest.mark.slow
def test_fit_is_made_on_some_rows_and_shown_on_the_rest(regime, predictors, law, share):
    values = {"regime": regime, "predictors": predictors, "form": law.__name__, "share": share}
    caption, agreement, residuals = drawn("fit", **values)
    columns, cd = groups(regime)
    x, split = np.array([columns[name] for name in predictors]), len(cd) * share // 100
    best, _ = curve_fit(law, x[:, :split], cd[:split], p0=[0.4] + [0.01] * len(x))
    assert np.abs(numbers(caption.headline)) == pytest.approx(np.abs(best), abs=1e-3)
    seen, unseen = np.split(law(x, *best), [split])
    r2 = 1 - np.mean((seen - cd[:split]) ** 2) / np.var(cd[:split])
    printed_r2, *scores = numbers(caption.readout)
    assert printed_r2 == pytest.approx(r2, abs=6e-4)
    assert scores == pytest.approx([mape(cd[:split], seen), mape(cd[split:], unseen)], abs=0.06)
    assert numbers(caption.note)[0] == split
    color = BLUE if regime == "free" else RED
    assert_cloud(agreement, color, cd[split:], unseen)
    assert_cloud(residuals, color, columns["A"][split:], cd[split:] - unseen)


@pytest.mark.parametrize(
    ("predictors", "met"), [("AT", False), ("AD", False), ("TF", False), ("TD", True)]
)
def test_the_fit_can_be_beaten_but_not_with_a_leak(predictors, met):
    explorer = explorers.fit().goal("Beat the fit")
    explorer.set(predictors=predictors)
    assert bool(explorer.goal_met) == met
    assert ("cannot measure" in explorer.caption) == ("F" in predictors)


def test_the_shading_is_where_swamee_is_out_of_range():
    [shading] = drawn("fit")[2].axes.collections
    for ratio, shaded in ((1.1, True), (1.3, False), (15, False), (17, True), (90, True)):
        assert any(path.contains_point((ratio, 0)) for path in shading.get_paths()) == shaded


@pytest.mark.slow
def test_the_menu_offers_six_sets_of_predictors_and_a_program_may_set_all_19():
    every = ["".join(names) for size in (1, 2, 3, 4) for names in combinations("ATYF", size)]
    every += ["D", "AD", "TD", "ATD"]
    explorer = explorers.fit()
    menu = control(explorer, "predictors")
    assert {value for _, value in menu.options} == {"A", "AT", "TF", "ATYF", "AD", "TD"}
    for predictors in every:
        explorer.set(predictors=predictors)
        equation = explorer.caption.splitlines()[0].partition("=")[2]
        assert re.findall("[ATYFD]", equation) == list(predictors)
        assert menu.value == explorer.values["predictors"] == predictors
    explorer.close()


@pytest.mark.slow
@pytest.mark.parametrize("guess", [(0.45, 0.9, -1.3), (0.385, 1.07, -1.45), (0.345, 1.36, -1.76)])
def test_least_squares_scores_the_hand_set_law(guess):
    values = dict(zip("cat", guess, strict=True))
    caption, agreement, score = drawn("least_squares", **values)
    columns, cd = groups()
    x = np.array([columns["A"], columns["T"]])
    yours, best = power(x, *guess), power(x, *curve_fit(power, x, cd, p0=guess)[0])
    error, least = (np.sqrt(np.mean((fitted - cd) ** 2)) for fitted in (yours, best))
    assert score.find("area", BLUE)[0].x.max() == pytest.approx(error)
    assert score.axes.patches[0].get_width() == pytest.approx(least)
    assert numbers(caption.headline) == pytest.approx([error / least], abs=6e-4)
    assert numbers(caption.readout) == pytest.approx([mape(cd, yours), mape(cd, best)], abs=0.06)
    assert numbers(caption.note) == pytest.approx(guess)
    assert_cloud(agreement, RED, cd, np.minimum(yours, 0.795))
    explorer = explorers.least_squares().goal("Close in")
    explorer.set(**values)
    assert bool(explorer.goal_met) == (error < 1.05 * least)


def papers_fits(y1, y3, b):
    drowned = 0.3865 * (y1 / b) ** 1.0676 * (np.maximum(y3, 1e-9) / b) ** -1.4486
    return np.where(is_free(y1, y3, b), 0.44457 * (y1 / b) ** 0.1219, drowned)


def froude_fit(y1, y3, b):
    def miss(cd):
        q = cd * b * np.sqrt(2 * G * y1)
        return 0.7482 * (y3 / b) ** -0.6825 * (G * b**3 / q**2) ** -0.3929 - cd

    return brentq(miss, 1e-9, 5)


def henderson(y1, y3, b):
    """Energy as far as the jet, and momentum from there to the tailwater."""
    jet = 0.611 * b
    free = jet * y1 * np.sqrt(2 * G / (y1 + jet))

    def surplus(q):
        y = y1 + q**2 / (2 * G) * (1 / y1**2 - 1 / jet**2)
        return (y**2 - y3**2) / 2 + q**2 / G * (1 / jet - 1 / y3)

    is_drowned = y3 > jet and surplus(free) < 0
    return (brentq(surplus, 0, free) if is_drowned else free) / (b * np.sqrt(2 * G * y1))


GATES = [
    (v["y1"], v["y3"], v["b"])
    for v in anywhere(explorers.scene("fitted_curves"), 60)
    if max(v["b"], v["y3"]) < v["y1"]
]


@pytest.mark.parametrize(("y1", "y3", "b"), [*GATES, (3, 0.35, 0.05), (1.3, 1.25, 1.2)])
@pytest.mark.slow
def test_fitted_curves_points_lines_and_ranges(y1, y3, b):
    caption, across, free = drawn("fitted_curves", y1=y1, y3=y3, b=b)
    target, fitted = swamee(y1, y3, b), float(papers_fits(y1, y3, b))
    drowned = not is_free(y1, y3, b)
    expected = [target, fitted, *([froude_fit(y1, y3, b)] if drowned else [])]
    assert numbers(caption.readout) == pytest.approx(expected, abs=6e-4)
    points = np.array(
        [(y3 / y1, cd) for cd in (target, fitted, henderson(y1, y3, b), *expected[2:])]
    )
    assert across.points == pytest.approx(points, abs=1e-5)
    in_free_flow = swamee(y1, 0, b), papers_fits(y1, 0, b), henderson(y1, 0, b)
    assert free.points == pytest.approx(np.array([(y1 / b, cd) for cd in in_free_flow]))
    assert ("Swamee" in caption.warning) == across.is_hollow[0] == (not 1.25 <= y1 / b <= 16)
    assert ("fit" in caption.warning) == across.is_hollow[1]
    assert ("depth fit" in caption.headline) == drowned
    assert ("above" in caption.headline) == (fitted > target)
    assert numbers(caption.headline)[-1] == round(100 * abs(fitted / target - 1))

    for color, formula in (
        (INK, swamee),
        (RED, papers_fits),
        (GREEN, np.vectorize(froude_fit, [float])),
    ):
        [line] = across.find("line", color, dashed=True)
        clear = (line.x < 0.9999) & (abs(line.x - line.x[1]) > 1e-4)  # of the step and the end
        x = line.x[clear].clip(1e-9)
        assert line.y[clear] == pytest.approx(formula(y1, x * y1, b), abs=1e-5)
    assert bool(across.in_range(INK)) == (1.25 <= y1 / b <= 16)
    assert bool(across.in_range(BLUE)) == (y1 / b >= 1.25)


@pytest.mark.slow
def test_with_only_the_free_chart_the_words_are_about_the_free_gate():
    caption, across, free = drawn("fitted_curves", layers=["free"], y1=2.3, y3=1.9, b=0.45)
    expected = [swamee(2.3, 0, 0.45), float(papers_fits(2.3, 0, 0.45))]
    assert across is None
    assert "free fit" in caption.headline
    assert numbers(caption.readout) == pytest.approx(expected, abs=6e-4)
    assert [cd for _, cd in free.points] == pytest.approx(expected)
