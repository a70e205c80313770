import numpy as np
import pytest
from scipy.integrate import solve_ivp

from flowlab import channel

RANDOM = np.random.default_rng(1)
Y, Q = RANDOM.uniform(0.02, 4, 500), RANDOM.uniform(0.05, 5, 500)


def test_a_jump_keeps_momentum_and_crosses_critical_depth():
    other = channel.conjugate_depth(Y, Q)
    np.testing.assert_allclose(channel.momentum(other, Q), channel.momentum(Y, Q))
    assert ((channel.froude(Y, Q) > 1) == (channel.froude(other, Q) < 1)).all()


def test_jump_loss_is_the_fall_in_specific_energy():
    fall = channel.specific_energy(Y, Q) - channel.specific_energy(channel.conjugate_depth(Y, Q), Q)
    np.testing.assert_allclose(channel.jump_loss(Y, Q), np.abs(fall), rtol=1e-6, atol=1e-12)


def test_alternate_depths_share_their_energy():
    other = channel.alternate_depth(Y, Q)
    np.testing.assert_allclose(channel.specific_energy(other, Q), channel.specific_energy(Y, Q))
    assert ((channel.critical_depth(Q) < Y) == (other < channel.critical_depth(Q))).all()


def test_critical_flow_has_unit_froude_number_and_least_energy():
    critical = channel.critical_depth(Q)
    np.testing.assert_allclose(channel.froude(critical, Q), 1)
    np.testing.assert_allclose(channel.specific_energy(critical, Q), 1.5 * critical)


def test_a_dry_channel_is_refused():
    with pytest.raises(ValueError, match="y = 0"):
        channel.froude(0, 1)


def test_definitions_worked_by_hand():
    assert channel.froude(0.4, 3) == pytest.approx(7.5 / 3.924**0.5)
    assert channel.specific_energy(0.4, 3) == pytest.approx(0.4 + 56.25 / 19.62)
    assert channel.momentum(0.4, 3) == pytest.approx(0.08 + 22.5 / 9.81)


def test_jump_types_change_at_chows_froude_numbers():
    froude = np.outer([1, 1.7, 2.5, 4.5, 9], [0.99, 1.01]).ravel()
    kinds = ["none", "undular", "weak", "oscillating", "steady", "strong"]
    assert channel.jump_type(1, froude * 9.81**0.5).tolist() == np.repeat(kinds, 2)[1:-1].tolist()


def test_a_jump_is_about_six_tailwater_depths_long():
    q = np.linspace(4, 20, 17) * (9.81 * 0.1**3) ** 0.5
    assert channel.jump_length(0.1, q) == pytest.approx(
        6 * channel.conjugate_depth(0.1, q), rel=0.1
    )
    assert channel.jump_length(0.1, q[8]) == pytest.approx(22 * np.tanh(0.5))


def test_a_fall_gives_the_speed_whose_velocity_head_it_is():
    assert channel.fall_speed(1.7) == pytest.approx(5.7753, abs=1e-4)  # √33.354
    assert channel.velocity_head(y=0.3, q=0.3 * 5.7753) == pytest.approx(1.7, abs=1e-4)


def test_the_brink_is_at_rouses_share_of_critical_depth():
    assert channel.brink_depth(0.8) == pytest.approx(0.715 * (0.64 / 9.81) ** (1 / 3))


def test_a_choking_step_leaves_just_enough_energy_for_the_flow():
    depths = np.linspace(0.05, 1.3, 5000)
    least = np.min(depths + 0.7**2 / (2 * 9.81 * depths**2))
    before = 1.3 + 0.7**2 / (2 * 9.81 * 1.3**2)
    assert channel.choking_height(y=1.3, q=0.7) == pytest.approx(before - least, abs=1e-6)


@pytest.mark.parametrize("y", [0.2, 0.9], ids=["fast", "slow"])
@pytest.mark.parametrize("width", [None, 1.5])
def test_a_surface_follows_the_equation_of_gradually_varied_flow(y, width):
    def slope(_, depth):
        radius = depth if width is None else depth / (1 + 2 * depth / width)
        friction = (0.015 * 1.2 / depth) ** 2 / radius ** (4 / 3)
        return -friction / (1 - 1.2**2 / (9.81 * depth**3))

    x = [0, 7, 15, 26]
    [expected] = solve_ivp(slope, (0, 26), [y], t_eval=x, rtol=1e-10, atol=1e-12).y
    assert channel.surface_profile(x, y, 1.2, 0.015, width) == pytest.approx(expected, abs=5e-5)
    critical = channel.critical_depth(1.2)
    assert channel.surface_profile(1e4, y, 1.2, 0.015, width) == pytest.approx(critical)
    assert channel.surface_profile(x, critical, 1.2, 0.015, width) == pytest.approx(critical)


def test_a_nearly_still_flow_keeps_its_conjugate_depth():
    assert channel.conjugate_depth(y=2, q=1e-9) == pytest.approx(
        2e-18 / (9.81 * 4), rel=1e-6, abs=0
    )
