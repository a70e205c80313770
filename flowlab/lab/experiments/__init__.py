"""One file for each kind of experiment. To add a kind, write its file and list it here."""

from flowlab.lab.experiments.broad_crested_weir import BroadCrestedWeir
from flowlab.lab.experiments.experiment import Experiment
from flowlab.lab.experiments.falling_head import FallingHead
from flowlab.lab.experiments.hydraulic_jump import HydraulicJump
from flowlab.lab.experiments.jet_trajectory import JetTrajectory
from flowlab.lab.experiments.orifice import Orifice
from flowlab.lab.experiments.rectangular_weir import RectangularWeir
from flowlab.lab.experiments.sluice_gate import SluiceGate
from flowlab.lab.experiments.v_notch import VNotch

_KINDS = (
    RectangularWeir,
    VNotch,
    Orifice,
    SluiceGate,
    BroadCrestedWeir,
    FallingHead,
    JetTrajectory,
    HydraulicJump,
)
EXPERIMENTS: dict[str, type[Experiment]] = {kind.name: kind for kind in _KINDS}
