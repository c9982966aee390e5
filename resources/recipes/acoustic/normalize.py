"""Normalizing that leaves empty bands and digital silence alone. graph.py builds the same steps
into the model.

Only loud frames set each band's mean, so the share of silence does not matter; nothing is divided
by a band's spread, so an empty band is not blown up.
"""

import numpy as np

from features import Floats

LOUD_RANGE = 5.0
"""Frames within this many nats of the speech level count as speech."""
FLOOR_DEPTH = 14.0
"""Anything this many nats under the speech level is the same silence."""
EMPTY_DEPTH = 4.0
"""A band's mean is taken to be at most this far under the mean of all bands."""
SPREAD = 3.0
OFFSET = 0.5


def speech_level(loudness: Floats) -> float:
    """A soft maximum of the frames' loudness that one click cannot move far."""
    weights = np.exp((loudness - loudness.max()) / 2)
    return float(weights @ loudness / weights.sum())


def normalize(frames: Floats) -> Floats:
    loudness = frames.max(1)
    level = speech_level(loudness)
    floored = np.maximum(frames, np.float32(level - FLOOR_DEPTH))
    speech = 1 / (1 + np.exp(2 * (level - LOUD_RANGE - loudness)))
    means = speech @ floored / speech.sum()
    means = np.maximum(means, means.mean() - EMPTY_DEPTH)
    normalized: Floats = ((floored - means) / SPREAD + OFFSET).astype(np.float32, copy=False)
    return normalized
