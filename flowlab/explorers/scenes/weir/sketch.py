"""The definition sketch of a thin-plate weir, for a rig of any size."""

from flowlab import weir
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, Scene, State
from flowlab.explorers.engine.style import BLUE, Axes, Figure, columns
from flowlab.explorers.scenes.weir import view
from flowlab.explorers.scenes.weir.shapes import Site


def weir_sketch(name: str, h: float, b: float, P: float, B: float, headline: str) -> Scene:
    """The notch b, in a channel B wide, with its crest P high and a head h, all in m."""
    wall = 1.25 * (P + h)
    gauge = -weir.GAUGE_HEADS * h

    def backdrop(figure: Figure, _: State) -> list[Axes]:
        left, right = columns(figure, 1.4, 1)
        side = left.to_scale((1.2 * gauge, 3 * h), (-0.02 * wall, wall), "From the side")
        across = (-0.52 * B, 0.52 * B)
        up = (-0.3 * wall, 1.25 * wall)
        return [side, right.to_scale(across, up, "From downstream")]

    def draw(_: State, side: Pen, front: Pen) -> Caption:
        site = Site(h, b, P, B, tailwater=-0.7 * P, Q=weir.discharge(h, b, P, B))
        view.draw_front(front, site, wall)
        under_bed = -0.1 * wall
        front.arrow(-B / 2, under_bed, B / 2, under_bed, both=True)
        front.text(0, under_bed, "B", dy=-16)
        view.draw_plate(side, site, "springing clear", ())
        view.draw_levels(side, h, P, site.tailwater)
        view.draw_gauge(side, gauge, P + h)
        side.text(0, P, "crest", anchor="end", dx=-8, dy=-14)
        side.text(0, 0.65 * P, "air", anchor="start", dx=14)
        side.text(1.2 * h, P + 0.3 * h, "nappe", BLUE, "start", dx=6)
        note = "The head h is measured up from the crest, upstream of where the surface dips."
        return Caption(headline, "", note)

    alt = "A thin-plate weir from the side and the front, with its gauge."
    return Scene(name=name, alt=alt, controls=(), backdrop=backdrop, draw=draw)
