"""Tunes and chords of synthetic notes, so that the network learns that music holds no words."""

import random

import numpy as np

from chance import chance, generator, log_uniform
from features import SAMPLE_RATE, Floats, log_mel

SECONDS = 4
SCALE = (0, 2, 4, 5, 7, 9, 11, 12, 14, 16)


def note(hertz: float, length: int, partials: Floats, decay: float) -> Floats:
    times = np.arange(length, dtype=np.float32) / SAMPLE_RATE
    orders = np.arange(1, min(len(partials), int(SAMPLE_RATE / 2 / hertz)) + 1, dtype=np.float32)
    tone = partials[: len(orders)] @ np.sin(np.outer(orders, times * np.float32(2 * np.pi * hertz)))
    shaped: Floats = (
        tone * np.exp(-decay * times) * np.minimum(1, np.minimum(times, times[::-1]) * 100)
    )
    return shaped


def tune() -> Floats:
    """Log-mel frames of one to four instruments, sometimes over a drum."""
    samples = np.zeros(SECONDS * SAMPLE_RATE, np.float32)
    beat, key = int(log_uniform(0.12, 0.5) * SAMPLE_RATE), log_uniform(65, 130)
    for _ in range(random.randint(1, 4)):
        count = random.choice([1, 3, 6, 12, 24])
        partials = (generator.random(count) + 0.2) / np.arange(1, count + 1) ** random.uniform(
            0.5, 2
        )
        step, root, decay = (
            beat * random.choice([1, 1, 2, 4, 8]),
            key * random.choice([1, 2, 4, 8]),
            log_uniform(0.2, 8),
        )
        for start in range(0, len(samples), step):
            stretch = samples[start : start + step]
            stretch += note(
                root * 2 ** (random.choice(SCALE) / 12),
                len(stretch),
                partials.astype(np.float32),
                decay,
            )
    if chance(0.5):
        for start in range(0, len(samples) - 2000, 2 * beat):
            samples[start : start + 2000] += (
                generator.standard_normal(2000) * np.exp(-np.arange(2000) / 400) * 0.5
            )
    return log_mel(samples * np.float32(0.1))
