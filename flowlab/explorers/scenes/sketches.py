"""Still definition sketches for the derivations, drawn by the explorers' own apparatus code."""

from flowlab._checks import one_of
from flowlab.explorers.engine.scene import Scene
from flowlab.explorers.engine.widget import Bundle, bundle
from flowlab.explorers.scenes.channel import sketch as jump
from flowlab.explorers.scenes.gate import sketch as gate
from flowlab.explorers.scenes.orifice import sketch as orifice
from flowlab.explorers.scenes.weir.sketch import weir_sketch

_SKETCHES = {
    name: Scene(name=name, alt=alt, controls=(), backdrop=backdrop, draw=draw)
    for name, alt, backdrop, draw in (
        ("jump", "A hydraulic jump with its depths and energy line.", jump.backdrop, jump.draw),
        ("gate", "A sluice gate in free and in drowned flow.", gate.backdrop, gate.draw),
        (
            "orifice",
            "A tank with an orifice, and a section through the plate.",
            orifice.backdrop,
            orifice.draw,
        ),
    )
}
_SKETCHES["weir"] = weir_sketch("weir", h=0.11, b=0.4, P=0.28, B=1.2, headline="A thin-plate weir")
_SKETCHES["lab_weir"] = weir_sketch(
    "lab_weir", h=0.07, b=0.16, P=0.15, B=0.5, headline="The teaching weir: b = 160 mm"
)


class Sketch:
    """A still picture. As the last line of a cell, it displays itself."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene

    def _repr_mimebundle_(self, **_: object) -> Bundle:
        return bundle(self.scene, {}, self.scene.alt)


def sketch(name: str) -> object:
    """A sketch for a cell to display: "jump", "gate", "weir", "orifice" or "lab_weir"."""
    one_of("sketch", name, _SKETCHES)
    return Sketch(_SKETCHES[name])
