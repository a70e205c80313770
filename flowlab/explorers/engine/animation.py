"""A sweep as a looping GIF, the one moving format that every slide program plays."""

import io

import numpy as np
from PIL import Image

from flowlab.explorers.engine import render
from flowlab.explorers.engine.pen import Label
from flowlab.explorers.engine.scene import FRAME_MILLISECONDS, Scene, Sweep
from flowlab.explorers.engine.style import BLUE, HEIGHT, PALE, WIDTH

_END_PAUSE_MILLISECONDS = 1200


def animation(scene: Scene, sweep: Sweep) -> bytes:
    """One of a scene's sweeps as a GIF file."""
    states = scene.frames(sweep)
    slider = scene.control(sweep.key)
    frames = []
    for number, values in enumerate(states):
        drawn = render.frame_of(scene, values)
        # A slide has no slider to read, so the frame says where it is.
        words = drawn.pens[-1]
        setting = slider.worded(values[sweep.key])
        words.box(0, HEIGHT - 5, WIDTH, HEIGHT, PALE)
        words.box(0, HEIGHT - 5, WIDTH * number / (len(states) - 1), HEIGHT, BLUE)
        words.labels.append(Label(WIDTH - 14, HEIGHT - 12, setting, anchor="end"))
        frames.append(render.bitmap(scene, values, drawn, number * FRAME_MILLISECONDS / 1000))

    # One palette for all frames stops flicker, and lets each store only what changed.
    sheet = Image.fromarray(np.vstack([np.asarray(frame)[::4, ::3].copy() for frame in frames]))
    palette = sheet.quantize(127, Image.Quantize.MAXCOVERAGE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    pause = [_END_PAUSE_MILLISECONDS]
    durations = pause + [FRAME_MILLISECONDS] * (len(frames) - 2) + pause
    buffer = io.BytesIO()
    first.save(buffer, "gif", save_all=True, append_images=rest, duration=durations, loop=0)
    return buffer.getvalue()
