"""Reports as single HTML files that need no network and print on A4 or Letter."""

from base64 import b64encode
from dataclasses import asdict
from html import escape
from typing import TYPE_CHECKING

from flowlab.lab._presentation import Block, analysis_blocks, as_html, comparison_blocks
from flowlab.lab._rig import Instruments, kind_of
from flowlab.lab._saving import picture

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from flowlab.lab._analysis import Analysis
    from flowlab.lab._comparison import Comparison

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: white;
       max-width: 54em; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word }
h1 { font-size: 1.5em; margin-bottom: 0 }
h2 { font-size: 1.1em; margin: 1.3em 0 .3em; break-after: avoid }
img { width: 100%; margin-top: 1em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin-top: .4em }
th, td { padding: .15em .6em; text-align: right; border-bottom: 1px solid #ddd }
td { white-space: pre-wrap }
th { border-bottom-color: #1a1a1a; vertical-align: bottom }
ul { margin: 0; padding-left: 1.6em }
tr, img, li, section { break-inside: avoid }
@page { margin: 16mm }
@media print { body { font-size: 9.5pt; max-width: none; margin: 0; padding: 0 } }
"""


def analysis_report(analysis: "Analysis") -> str:
    blocks = analysis_blocks(analysis)
    left_out = [(str(line), why) for line, why in analysis.left_out.items()]
    rest = [
        *blocks[2:],
        Block("Rows left out", table=[("Line", "Reason"), *left_out] if left_out else ()),
        _method(analysis),
    ]
    alt = "Discharge against head on plain and logarithmic axes, Cd against head, and residuals"
    body = as_html(blocks[:2], "h2") + _image(analysis.figure(), alt) + as_html(rest, "h2")
    return _page(f"{kind_of(analysis.rig).title}: discharge coefficient", body)


def comparison_report(comparison: "Comparison") -> str:
    table, *rest = comparison_blocks(comparison)
    alt = "Each group's mean Cd with its confidence interval, and Cd against head for all groups"
    image = _image(comparison.figure(), alt) if comparison.analyses else ""
    body = as_html([table], "h2") + image + as_html(rest, "h2")
    return _page(f"{kind_of(comparison.rig).title}: discharge coefficients", body)


def _method(analysis: "Analysis") -> Block:
    results, defaults = analysis._results, asdict(Instruments())
    used = ["level", "angle" if analysis.rig.angle else "size", *results.flow_errors]
    errors = []
    for name in used:
        stated = getattr(analysis.instruments, name)
        unit = "" if isinstance(stated, str) else "°" if name == "angle" else " (SI)"
        errors.append(f"{name} ±{stated}{unit}{' (the default)' * (stated == defaults[name])}")
    return Block(
        "Method",
        [
            f"Cd comes from {kind_of(analysis.rig).equation}, with no allowance for approach "
            "velocity, viscosity or surface tension. The formulas are converted to the same Cd.",
            "Each ± is the root sum of squares of these errors, each weighted by its exponent in "
            f"the equation: {'; '.join(errors)}.",
            "The fitted Cd is the least-squares slope of measured against ideal discharge, through "
            "the origin, and residuals are measured from it. The exponent is the slope of log Q "
            "against log head. Intervals are Student's t on the scatter, so they do not cover an "
            "error that every reading shares, such as a wrong gauge zero.",
        ],
    )


def _image(figure: "Figure", alt: str) -> str:
    data = b64encode(picture(figure, "png")).decode("ascii")
    return f'<img alt="{escape(alt)}" src="data:image/png;base64,{data}">'


def _page(title: str, body: str) -> str:
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head>\n"
        f"<body><h1>{escape(title)}</h1>\n{body}\n</body></html>\n"
    )
