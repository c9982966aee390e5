"""Changes to how something was said: its pace and its voice."""

import random

import numpy as np

from chance import chance, normals
from features import Floats
from held_fillers import envelope_of


def retime(frames: Floats, speed: Floats) -> Floats:
    clock = np.cumsum(1 / speed)
    places = np.interp(np.arange(clock[0], clock[-1] + 1e-3), clock, np.arange(len(frames)))
    if chance(0.5):
        nearest: Floats = frames[places.round().astype(int)]
        return nearest
    before = places.astype(int)
    share = (places - before).astype(np.float32)[:, None]
    blended: Floats = (
        frames[before] * (1 - share) + frames[np.minimum(before + 1, len(frames) - 1)] * share
    )
    return blended


def add_creak(frames: Floats) -> None:
    """Vocal fry over a stretch: no harmonics, and a loudness that flickers."""
    start = random.randrange(len(frames))
    stretch = frames[start : start + random.randint(30, 200)]
    depth = random.uniform(0.5, 1)
    stretch += depth * (
        envelope_of(stretch)
        - stretch
        + 0.45 * normals(len(stretch), 1)
        + 0.3 * normals(*stretch.shape)
    )
