import numpy as np
import pytest
from scipy.integrate import quad

from flowlab import RangeWarning, datasets, weir
from flowlab._checks import quiet_ranges

every_method = pytest.mark.parametrize("method", weir.METHODS)


def test_ideal_discharges_are_the_sum_of_their_strips():
    def speed(z):
        return (2 * 9.81 * z) ** 0.5

    assert weir.ideal_discharge(0.1, 0.3) == pytest.approx(0.3 * quad(speed, 0, 0.1)[0])
    v_notch = quad(lambda z: 2 * (0.1 - z) * np.tan(np.pi / 6) * speed(z), 0, 0.1)[0]
    assert weir.ideal_v_notch_discharge(0.1, 60) == pytest.approx(v_notch)


@pytest.mark.parametrize(
    ("method", "flow"), [("rehbock", 0.648686), ("kindsvater_carter", 0.64156)]
)
def test_full_width_agrees_with_the_fluids_library(method, flow):
    assert weir.discharge(0.3, 2, 0.4, method=method) == pytest.approx(flow, rel=5e-4)


def test_rehbock_against_bazins_measurements():
    ours = weir.discharge_coefficient([0.1, 0.6], 2, 1.134, method="rehbock")
    assert 100 * (1 - ours / [0.650, 0.651]) == pytest.approx([4.6, 0.5], abs=0.05)


@pytest.mark.parametrize(
    ("method", "B", "cd"),
    [
        ("rehbock_simple", None, 0.611 + 0.08 * 0.25),
        ("francis", None, 0.622),
        ("francis", 2, 0.622 * (0.5 - 0.02) / 0.5),
        ("swamee", None, 0.611 + 0.075 * 0.25),
        ("swamee", 1, 2.841 / 4.8 + 0.25 * 0.064 / 5.8),
        ("tekade", 2, 0.558 / 0.2**0.0935),
        ("kindsvater_carter", 1, (0.592 + 0.011 * 0.25) * 0.503 / 0.5 * 1.01**1.5),
    ],
)
def test_coefficients_worked_by_hand(method, B, cd):
    assert weir.discharge_coefficient(0.1, 0.5, 0.4, B, method) == pytest.approx(cd, rel=6e-4)


def test_shens_v_notch():
    assert weir.v_notch_discharge(0.1) == pytest.approx(0.00441, abs=5e-6)


def test_villemonte():
    drowned = weir.discharge(0.1, 0.5, 0.3, tailwater=[-0.1, 0, 0.05, 0.1])
    assert drowned / drowned[0] == pytest.approx([1, 1, (1 - 0.5**1.5) ** 0.385, 0])
    v_notch = weir.v_notch_discharge(0.1, tailwater=[0, 0.05])
    assert v_notch[1] / v_notch[0] == pytest.approx((1 - 0.5**2.5) ** 0.385)


@every_method
def test_flow_starts_at_zero_rises_with_head_and_is_never_negative(method):
    assert weir.discharge(0, 0.4, 0.2, 1.2, method) == 0
    random = np.random.default_rng(0)
    h, b, P = 10 ** random.uniform(-4, 1, (3, 2000))
    with quiet_ranges():
        assert (np.diff(weir.discharge(np.linspace(0, 0.4, 200), 0.4, 0.2, 1.2, method)) > 0).all()
        assert (weir.discharge(h, b, P, 3 * b, method) >= 0).all()


def test_the_papers_readings_against_the_formulas():
    rows = datasets.weir().query("table == 'appendix_1'")
    plates = rows.h_m, rows.b_m, rows.P_m, rows.B_m
    with pytest.warns(RangeWarning, match=r"h > 0.03 m.*24 of 86") as caught:
        standard = weir.discharge(*plates) / rows.Q_m3s - 1
    assert len(caught) == 1
    assert standard.mean() == pytest.approx(-0.12, abs=0.005)
    with quiet_ranges():
        own = weir.discharge(*plates, "tekade") / rows.Q_m3s - 1
    assert own.abs().mean() == pytest.approx(0.044, abs=5e-4)
    assert (own.abs() > 0.1).sum() == 8
    assert own.min() == pytest.approx(-0.26, abs=0.005)


def test_a_full_width_formula_warns_on_a_notch_and_a_v_on_a_low_head():
    with pytest.warns(RangeWarning, match="full width"):
        weir.discharge(0.1, 0.5, 0.4, 1.0, "rehbock")
    with pytest.warns(RangeWarning, match="0.06"):
        weir.v_notch_discharge(0.03)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: weir.discharge(-0.1, 1, 1), "h = -0.1"),
        (lambda: weir.discharge(0.1, 2, 1, 1), "b = 2, B = 1"),
        (lambda: weir.discharge(0.1, 1, 0), "P = 0"),
        (lambda: weir.discharge(0.1, 1, 1, tailwater=0.2), "tailwater = 0.2"),
        (lambda: weir.discharge(0.1, 1, 1, tailwater=-2), "below the bed"),
        (lambda: weir.discharge(0.1, 1, 1, method="bazin"), "bazin"),
        (lambda: weir.v_notch_discharge(0.1, 180), "angle = 180"),
    ],
)
def test_impossible_input(call, words):
    with pytest.raises(ValueError, match=words):
        call()


# b/B, α, β and Kb (mm), from Kindsvater & Carter (1959).
KINDSVATER_CARTER = """1e-9 .587 -.0023 2.4; .1 .588 -.0021 2.4; .2 .589 -.0018 2.4;
    .3 .590 .0020 2.5; .4 .591 .0058 2.7; .5 .592 .011 3.0; .6 .593 .018 3.6; .7 .595 .030 4.1;
    .8 .597 .045 4.3; .9 .599 .064 3.6; 1 .602 .075 -0.9; .75 .596 .0375 4.2"""


@pytest.mark.parametrize("row", KINDSVATER_CARTER.split(";"))
def test_every_entry_of_kindsvater_and_carters_table(row):
    ratio, alpha, beta, kb = map(float, row.split())
    flow = 2 / 3 * (alpha + beta * 1.5) * 19.62**0.5 * (0.2 + kb / 1000) * 0.181**1.5
    assert weir.discharge(0.18, 0.2, 0.12, 0.2 / ratio) == pytest.approx(flow, rel=1e-8)


@pytest.mark.parametrize(
    ("method", "B", "cd"),
    [
        ("rehbock", None, (0.602 + 0.083 * 0.3) * 1.01**1.5),
        ("rehbock_simple", None, 0.635),
        ("francis", None, 0.622),
        ("francis", 2, 0.622 * 0.952),
        (
            "swamee",
            2,
            (0.611 + 2.23 * 3**0.7) / (1 + 3.8 * 3**0.7)
            + 0.3 * (0.075 - 0.011 * 3**1.46) / (1 + 4.8 * 3**1.46),
        ),
        ("tekade", 2, 0.5258 * 1.5 / 2**0.5 * 0.24**-0.0935),
    ],
)
def test_coefficients_where_every_term_counts(method, B, cd):
    assert weir.discharge_coefficient(0.12, 0.5, 0.4, B, method) == pytest.approx(cd, rel=1e-9)


@pytest.mark.parametrize("angle", [28, 60, 97])
def test_the_v_notch_where_every_term_counts(angle):
    ce = 0.607165052 - 8.74466963e-4 * angle + 6.10393334e-6 * angle**2
    feet = 0.0144902648 - 3.3955535e-4 * angle + 3.29819003e-6 * angle**2 - 1.06215442e-8 * angle**3
    flow = 8 / 15 * ce * 19.62**0.5 * np.tan(angle * np.pi / 360) * (0.07 + feet * 0.3048) ** 2.5
    assert weir.v_notch_discharge(0.07, angle) == pytest.approx(flow, rel=1e-10)


@pytest.mark.parametrize(
    ("h", "tailwater", "expected"),
    [
        (0, -0.1, "no flow"),
        (0.1, 0.1, "no flow"),
        (0.009, -0.2, "clinging"),
        (0.011, -0.2, "may cling"),
        (0.029, -0.2, "may cling"),
        (0.031, -0.051, "springing clear"),
        (0.031, -0.049, "starved of air"),
        (0.2, 0, "starved of air"),
        (0.2, 0.001, "drowned, plunging"),
        (0.2, 0.099, "drowned, plunging"),
        (0.2, 0.101, "drowned, riding the surface"),
        (0.06, 0.019, "drowned, plunging"),
        (0.06, 0.021, "drowned, riding the surface"),
    ],
)
def test_regimes_either_side_of_each_boundary(h, tailwater, expected):
    assert weir.regime(h, 0.4, tailwater) == expected
    assert expected in weir.REGIMES


def test_an_unvented_nappe_is_starved():
    assert weir.regime(0.1, 0.4, -0.3, vented=False) == "starved of air"


def test_the_nappe_is_unbroken_and_falls_freely_with_the_weirs_discharge():
    x = np.linspace(-0.8, 0.4, 1201)
    under, surface = weir.nappe(x, 0.2)
    assert np.abs(np.diff([under, surface])).max() < 0.002
    assert (np.diff(surface) < 0).all()
    assert (surface[0], under[800]) == pytest.approx((0.2, 0), abs=0.001)
    assert under.max() == pytest.approx(0.11 * 0.2, rel=0.06)  # the rise that Bazin measured
    parabola = np.polyfit(x[900:], under[900:], 2)
    assert parabola == pytest.approx([-0.425 / 0.2, 0.055, 0.03])
    assert (surface - under)[900:] == pytest.approx(0.56 * 0.2)
    speed = np.sqrt(-9.81 / (2 * parabola[0]))
    assert speed * (surface - under)[-1] == pytest.approx(weir.discharge(0.2, 1, 1), rel=0.05)


def test_approach_velocity_is_continuity():
    assert weir.approach_velocity(0.06, 0.1, 0.3, 1.5) == pytest.approx(0.1)


def test_an_ideal_broad_crest_runs_at_critical_depth():
    q = weir.ideal_broad_crested_discharge(0.3, 2) / 2
    assert q**2 / 9.81 == pytest.approx(0.2**3)


def test_crest_kinds_either_side_of_each_boundary():
    kinds = weir.crest_kind([0.09, 0.11, 0.39, 0.41, 1.49, 1.51], 1)
    assert kinds.tolist() == ["long", "broad", "broad", "short", "short", "thin"]


def test_swamees_crest_formula_and_its_limits():
    assert weir.crest_coefficient(0.1, 0.4, 0) == pytest.approx(0.611 + 0.075 / 4, abs=5e-4)
    broad = weir.crest_coefficient(0.1, 0.4, 0.5) * 3**0.5
    assert broad / 0.85 == pytest.approx(1.07, abs=0.005)
    for r in (0.1, 0.9):
        crest = 1 + 0.2 * ((r**5 + 1500 * r**13) / (1 + 1000 * r**3)) ** 0.1
        cd = 1.06 * ((14.14 / 9.65) ** 10 + 0.6**15 + 1834 / crest**10) ** -0.1
        assert weir.crest_coefficient(0.3, 0.2, 0.3 / r) == pytest.approx(cd, rel=1e-12)


def test_bos_is_0_848_on_the_total_head_and_swamee_runs_about_7_percent_above():
    h, P = 0.1, 0.25
    q = weir.broad_crest_coefficient(h, P) * weir.ideal_broad_crested_discharge(h, 1)
    total = h + (q / (h + P)) ** 2 / (2 * 9.81)
    assert q == pytest.approx(0.848 * (2 / 3) ** 1.5 * 9.81**0.5 * total**1.5, rel=1e-9)
    swamee = weir.crest_coefficient(h, 0.4, 0.5) * 3**0.5
    assert 1.06 < swamee / weir.broad_crest_coefficient(h, 0.4) < 1.08
    inside = weir.broad_crest_in_range(
        [0.05, 0.1, 0.1, 0.1, 0.1], [1, 1, 0.18, 1, 1], [0.5, 0.5, 0.5, 0.24, 1.5]
    )
    assert inside.tolist() == [False, True, False, False, False]


def test_water_runs_off_a_weir_at_the_tailwater_or_with_less_energy_than_it_came_with():
    def energy(depth):
        return depth + (0.03 / 0.5 / depth) ** 2 / (2 * 9.81)

    shallowest, held = weir.downstream_depth(0.03, 0.1, 0.3, 0.5, tailwater=[-0.3, -0.12])
    assert held == pytest.approx(0.18)
    assert energy(shallowest) < energy(0.4)
    assert energy(shallowest / 1.15) == pytest.approx(energy(0.4))


@pytest.mark.parametrize(
    ("h", "L", "kind"),
    [(0.01, 0.1, "broad"), (0.3, 3, "broad"), (0.28, 0.7, "broad"), (0.45, 0.3, "short")],
)
def test_a_crest_on_a_boundary_has_one_kind_at_any_size(h, L, kind):
    assert weir.crest_kind(h, L) == kind
