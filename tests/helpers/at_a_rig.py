"""A student at a virtual rig, who knows only what its picture shows."""

import re

import numpy as np

from flowlab import explorers
from flowlab.explorers.bench import hosting as bench
from flowlab.explorers.engine import render
from flowlab.explorers.engine.frame import frame
from flowlab.explorers.engine.style import BLUE, GREEN, GREY, RED
from flowlab.explorers.hosting import for_learner

# Valves that keep a nappe clear and a gate free, and the litres to collect at each.
PLANS = {
    "virtual_weir": {30: 8, 44: 12, 58: 17, 72: 22, 86: 28, 100: 34},
    "virtual_v_notch": {40: 11, 52: 18, 64: 26, 76: 37, 88: 50, 100: 60},
    "virtual_orifice": {20: 0.8, 36: 1.0, 52: 1.2, 68: 1.3, 84: 1.4, 100: 1.5},
    "virtual_gate": {70: 35, 76: 38, 82: 41, 88: 44, 94: 47, 100: 50},
}


class Student:
    def __init__(self, name, learner):
        self.name, self.learner = name, learner
        self.scene = for_learner(name, learner)
        self.values = dict(self.scene.defaults)
        shared = explorers.scene(name)  # whose backdrop is the same, and is drawn only once
        self.panels = render.backdrop(shared, shared.fixed(self.values)).panels

    def look(self, **changes):
        self.values |= changes
        self.frame = frame(self.scene, self.panels, self.values)
        return self.frame.pens[1]

    def scale(self):
        """Between the two printed numbers on either side of the red pointer."""
        pen = self.look()
        (pointer,) = (s for s in pen.shapes if (s.kind, s.color) == ("area", RED))
        numbers = [label for label in pen.labels if re.fullmatch(r"−?\d+", label.text)]
        middles = [label.y - 6.5 * label.size / 19 for label in reversed(numbers)]
        values = [float(label.text.replace("−", "-")) for label in reversed(numbers)]
        return round(float(np.interp(pointer.points[0, 1], middles, values)), 1)

    def gap(self):
        """In pixels, from the tip down to the surface at the window's sides; or None."""
        pen = self.look()
        (tip,) = (s for s in pen.shapes if (s.kind, s.color) == ("area", GREEN))
        surface = next(s for s in pen.shapes if s.kind == "line")
        if surface.color not in (BLUE, GREY) or len(surface.points) < 10:
            return None
        return float(np.nanmean(surface.points[:, 1]) - tip.points[0, 1])

    def level(self):
        """Bring the tip to the surface, as the picture and its headline direct, and read."""
        if "lower" not in self.values:
            return self.scale()
        for key in ("lower", "fine"):
            slider = self.scene.control(key)
            low, high = slider.low, slider.high
            self.values["fine"] = 0
            while low <= high:
                self.look(**{key: (low + high) // 2})
                if "touches" in self.frame.caption.headline:
                    return self.scale()
                if "raise" in self.frame.caption.headline:
                    high = self.values[key] - 1
                else:
                    low = self.values[key] + 1
        raise AssertionError(f"the tip never touches at {self.values}")

    def stopwatch(self, **changes):
        (shown,) = (each.text for each in self.look(**changes).labels if each.text.endswith(" s"))
        return float(shown.split()[0])

    def table(self, finds_the_zero=True):
        table = bench.opened(self.name, "") | {"learner": self.learner, "rows": []}
        if finds_the_zero:
            table["gauge_zero"] = str(self.level())
        level = "head"
        if self.name == "virtual_gate":
            level = "upstream"
            self.look(tailgate=0)  # so that no reading is drowned
        for valve, litres in PLANS[self.name].items():
            seconds = self.stopwatch(valve=valve, litres=litres)
            row = {level: self.level(), "volume": litres, "time": seconds}
            table["rows"].append({key: str(value) for key, value in row.items()})
        return table
