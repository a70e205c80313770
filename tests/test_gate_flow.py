import numpy as np
import pytest
from scipy.integrate import solve_ivp

from flowlab import channel, sluice
from flowlab._checks import quiet_ranges

RANDOM = np.random.default_rng(4)
Y1 = RANDOM.uniform(0.3, 3, 600)
Y3, B = Y1 * RANDOM.uniform(0, 1, 600), Y1 * RANDOM.uniform(0.01, 0.79, 600)
Y3[:20] = 0.9999 * sluice.tailwater_limit(Y1[:20], B[:20])  # so that some jumps stand at the gate
Q = RANDOM.uniform(0.005, 0.05, 600)
FLUMES = Q, RANDOM.uniform(0, 0.15, 600), RANDOM.uniform(0.005, 0.12, 600)


def surface(y, q, n, distance, width=np.inf):
    """Integrate the gradually varied flow equation."""

    def slope(_, y):
        radius = y / (1 + 2 * y / width)
        return -((n * q / y) ** 2) / radius ** (4 / 3) / (1 - q**2 / (9.81 * y**3))

    return solve_ivp(slope, (0, distance), [y], rtol=1e-10, atol=1e-12).y[0, -1]


@pytest.mark.parametrize(
    ("y3", "n", "cc"), [(1.17, 0.013, 0.611), (0.75, 0.013, 0.611), (1, 0.02, 0.7)]
)
def test_the_toe_is_where_the_integrated_jet_has_the_tailwaters_momentum(y3, n, cc):
    q, toe = sluice.discharge(2, y3, 0.4, cc=cc), sluice.jump_position(2, y3, 0.4, n, cc)
    depth = surface(cc * 0.4, q, n, toe)
    assert channel.momentum(depth, q) == pytest.approx(channel.momentum(y3, q))
    assert channel.jet_depth(toe, cc * 0.4, q, n) == pytest.approx(depth)


def test_no_jump_stands_in_a_drowned_shut_or_shallow_channel():
    toes = sluice.jump_position(2, [1.21, 2, 1, 0.58, 0], [0.4, 0.4, 0, 0.4, 0.4])
    assert toes.tolist() == [0, 0, 0, np.inf, np.inf]


def test_the_force_is_the_momentum_lost():
    q, free = sluice.discharge(Y1, Y3, B), sluice.is_free(Y1, Y3, B)
    lost = channel.momentum(Y1, q) - channel.momentum(np.where(free, 0.611 * B, Y3), q)
    assert sluice.force(Y1, Y3, B) == pytest.approx(9810 * lost)
    assert sluice.force(2, [1, 2], [0, 0.4]) == pytest.approx([9810 * 1.5, 0])


def test_one_sweep_runs_through_every_regime():
    y3 = [0.58, 0.7, 0.78, 0.9, 1.19, 1.2, 1.21, 2]
    assert sluice.flow(2, y3, 0.4, 80).regime.tolist() == [
        *["swept out"] * 2,
        "undular jump",
        *["rolling jump"] * 2,
        "jump at the gate",
        "drowned",
        "no flow",
    ]
    clear = sluice.flow(1, 0.3, 1.2, 80)
    assert (clear.regime, clear.y, clear.y3, clear.force) == ("gate clear", 1, 1, 0)
    assert np.isnan(clear.q)
    assert sluice.flow(1, [0, 0.3], 0, 80).regime.tolist() == ["no flow"] * 2


def test_a_swept_out_jet_has_its_depth_at_the_brink():
    state = sluice.flow(2, 0.3, 0.4, 60)
    assert state.toe_depth == pytest.approx(surface(state.y2, state.q, 0.013, 60))


@pytest.mark.parametrize("b", [0.005, 0.1])
def test_a_long_channel_holds_a_jump_that_drains_to_critical_depth_at_the_brink(b):
    state = sluice.flow(2, 0, b, 100)
    critical = channel.critical_depth(state.q)
    upstream = surface(critical * 1.0001, state.q, 0.013, state.toe - 100)
    assert state.y3 == pytest.approx(upstream, rel=1e-5)
    assert state.toe == pytest.approx(sluice.jump_position(2, state.y3, b))


@pytest.mark.parametrize("pumped", [False, True])
@quiet_ranges()
def test_every_flow_accounts_for_its_energy_and_momentum(pumped):
    state = sluice.pumped_flow(*FLUMES, 4) if pumped else sluice.flow(Y1, Y3, B, 60)
    q, swept, drowned = state.q, state.regime == "swept out", state.regime == "drowned"
    assert len(set(state.regime)) >= 5
    pool, last = channel.specific_energy(state.y1, q), np.where(swept, state.toe_depth, state.y3)
    assert state.y + (q / state.y2) ** 2 / 19.62 == pytest.approx(pool)
    losses = state.friction_loss + state.jump_loss
    assert pool - losses == pytest.approx(channel.specific_energy(last, q))
    assert state.friction_loss[drowned] == pytest.approx(0)
    assert state.jump_loss[swept] == pytest.approx(0)
    before = np.where(drowned, state.y, state.toe_depth) ** 2 / 2 + q**2 / (9.81 * state.toe_depth)
    assert before == pytest.approx(channel.momentum(last, q))


@quiet_ranges()
def test_a_pumped_flume_agrees_with_the_rating_outside_its_step():
    state = sluice.pumped_flow(*FLUMES, 4)
    held = state.regime != "gate clear"
    gates = state.y1[held], state.y3[held], FLUMES[2][held]
    agrees = np.isclose(sluice.discharge(*gates), Q[held])
    in_the_step = (state.regime[held] == "drowned") & sluice.is_free(*gates)
    assert (agrees == ~in_the_step).all()
    assert in_the_step.any()


@quiet_ranges()
def test_drowning_or_closing_the_gate_raises_the_pool_without_a_step():
    rise = np.diff(sluice.pumped_flow(0.02, np.linspace(0.04, 0.15, 1101), 0.025, 2).y1)
    assert 0 <= rise.min() < rise.max() < 0.001
    opened = sluice.pumped_flow(0.02, 0.08, np.linspace(0.01, 0.2, 100), 2)
    assert (np.diff(opened.y1) <= 0).all()
    assert (opened.regime[-1], opened.y1[-1], opened.force[-1]) == ("gate clear", 0.08, 0)


def test_side_walls_slow_the_jet_as_the_integrated_profile_does():
    state = sluice.pumped_flow(0.018, 0.06, 0.02, 2.5, 0.009, width=0.076)
    assert state.toe == pytest.approx(0.46, abs=0.01)
    assert state.toe_depth == pytest.approx(surface(state.y2, 0.018, 0.009, state.toe, 0.076))
    swept = sluice.flow(2, 0.3, 0.4, 30, width=1.5)
    assert swept.toe_depth == pytest.approx(surface(swept.y2, swept.q, 0.013, 30, 1.5))
    reach = channel.friction_distance(1.5, 1.0, width=0.8)
    assert surface(1.5, 1.0, 0.013, reach / 2, 0.8) == pytest.approx(
        surface(channel.critical_depth(1.0) * 1.0001, 1.0, 0.013, -reach / 2, 0.8), rel=1e-5
    )


def test_a_canal_that_cannot_carry_the_free_flow_drowns_the_gate():
    state = sluice.flow(0.53, 0.05, 0.39, 80)
    assert (state.regime, state.q) == ("drowned", pytest.approx(0.552, abs=5e-4))
    brink = channel.critical_depth(state.q) * 1.0001
    assert state.y3 == pytest.approx(surface(brink, state.q, 0.013, -80), rel=1e-5)


@pytest.mark.parametrize("width", [None, 0.9])
@quiet_ranges()
def test_a_pump_that_gives_a_pools_flow_builds_that_pool(width):
    random = np.random.default_rng(7)
    y1, length = random.uniform(0.3, 3, 4000), 10 ** random.uniform(1, 3, 4000)
    y3, b = y1 * random.uniform(0, 1, 4000), y1 * random.uniform(0.01, 0.99, 4000)
    held = sluice.flow(y1, y3, b, length, width=width)
    pumped = sluice.pumped_flow(held.q, y3, b, length, width=width)
    assert (pumped.regime == held.regime).all()
    for name in ("y1", "y", "y3", "toe", "force"):
        assert getattr(pumped, name) == pytest.approx(getattr(held, name), rel=1e-6), name
    in_the_step = (held.regime == "drowned") & sluice.is_free(y1, held.y3, b)
    assert in_the_step.sum() > 100


@pytest.mark.parametrize("width", [None, 0.076])
@quiet_ranges()
def test_a_pumps_pool_passes_the_pumps_flow_unless_it_also_allows_a_second_one(width):
    pumped = sluice.pumped_flow(*FLUMES, 4, width=width)
    gated = pumped.regime != "gate clear"
    y1, y3, b = pumped.y1[gated], FLUMES[1][gated], FLUMES[2][gated]
    agrees = np.isclose(sluice.flow(y1, y3, b, 4, width=width).q, Q[gated])
    in_the_step = (pumped.regime[gated] == "drowned") & sluice.is_free(y1, pumped.y3[gated], b)
    assert (agrees | in_the_step).all()
    assert (agrees & in_the_step).any()


def test_a_flow_knows_the_length_of_its_jump():
    flow = sluice.flow(y1=2.0, y3=[0.58, 0.75, 1.1, 1.6, 2.0], b=0.4, length=80)
    assert flow.has_toe.tolist() == [False, True, True, False, False]
    assert flow.is_undular.tolist() == [False, True, False, False, False]
    toe = flow.toe_depth[2]
    hager = 220 * toe * np.tanh((3.11 - 1) / 22)  # Fr = 3.11 at this toe
    assert flow.jump_length == pytest.approx([0, 13 * 0.75, hager, 6 * 1.6, 0], rel=0.003)
