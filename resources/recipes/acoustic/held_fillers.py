"""Filled pauses made by holding one moment of a vowel over a level or creaky voice."""

import random

import numpy as np
import scipy.ndimage

from chance import chance, drift, generator, log_uniform, normals
from features import BANDS, HOP, SAMPLE_RATE, Floats, log_mel

LONGEST = 110
HARMONIC_BANDS = 30


def envelope_of(frames: Floats) -> Floats:
    """Log-mel frames with the harmonics smoothed away."""
    widths = np.linspace(2.2, 0.6, BANDS)[None, :]
    kernel = np.exp(-0.5 * ((np.arange(BANDS)[:, None] - np.arange(BANDS)) / widths) ** 2)
    smooth: Floats = np.log(np.exp(frames) @ (kernel / kernel.sum(0)).astype(np.float32))
    return smooth


def glottal_source() -> Floats:
    """The fine structure of a level or slowly falling voice, often turning to creak."""
    length = LONGEST * HOP
    pitch, fall = log_uniform(80, 250), random.uniform(-0.03, 0.2)
    creak_from = random.choice([0, random.uniform(0.1, 0.6) * length, length, length])
    pulses = generator.standard_normal(length) * log_uniform(0.005, 0.05)
    place = 0.0
    while place < length - 1:
        creaky = place >= creak_from
        size = random.gauss(1, 0.25 if creaky else 0.05)
        pulses[int(place) : int(place) + 2] += size * np.array([1 - place % 1, place % 1])
        hertz = (
            random.uniform(40, 85)
            if creaky
            else pitch * (1 - fall * place / length) * random.gauss(1, 0.008)
        )
        place += SAMPLE_RATE / hertz
    frames = log_mel(pulses.astype(np.float32))
    return (frames - envelope_of(np.log(np.exp(frames).mean(0)))).clip(-4, None)


class VowelHolder:
    def __init__(self) -> None:
        self.sources = np.stack([glottal_source() for _ in range(400)])
        harmonics = self.sources[:, 5:25, :HARMONIC_BANDS].mean(1)
        harmonics -= harmonics.mean(1, keepdims=True)
        self.harmonics = harmonics / np.linalg.norm(harmonics, axis=1, keepdims=True)

    def make(self, vowel: Floats, nasal: Floats | None) -> Floats:
        """Log-mel frames of "uh" or, given a nasal, of "um"."""
        held = round(log_uniform(16, 60) if nasal is None else log_uniform(13, 42))
        hummed = 0 if nasal is None else round(log_uniform(9, 40))
        return self.shape(self.hold(vowel, nasal, held, hummed))

    def hold(self, vowel: Floats, nasal: Floats | None, held: int, hummed: int) -> Floats:
        length = held + hummed
        nasal = vowel if nasal is None else nasal
        if chance(0.35):
            open_part, closed_part = wander(vowel, length), wander(nasal, length)
        else:
            source = self.source_like(vowel)[2 : 2 + length]
            open_part = envelope_of(wander(vowel, length, smooth=True)) + source
            closed_part = envelope_of(wander(nasal, length, smooth=True)) + source
        steps = np.arange(length, dtype=np.float32)[:, None]
        closing = np.clip((steps - held) / random.uniform(2, 7) + 0.5, 0, 1) * (hummed > 0)
        nasalized = np.maximum(closing, steps / held * random.uniform(0, 0.35) * (hummed > 0)).clip(
            0, 1
        )
        frames: Floats = open_part * (1 - nasalized) + closed_part * nasalized
        return frames

    def source_like(self, vowel: Floats) -> Floats:
        fine = (vowel - envelope_of(vowel)).mean(0)[:HARMONIC_BANDS]
        likeness = self.harmonics @ fine
        source: Floats = self.sources[
            max(random.sample(range(len(likeness)), 5), key=likeness.item)
        ]
        return source

    def shape(self, frames: Floats) -> Floats:
        """Onset, decay, and the slow changes of colour that a living voice has."""
        length = len(frames)
        steps = np.arange(length, dtype=np.float32)
        gain = (
            random.uniform(-1.5, 0.8)
            - steps / length * random.uniform(0, 2)
            + 0.25 * drift(length, 8)
        )
        gain -= 4 * np.clip(1 - steps / random.uniform(1, 5), 0, 1)
        gain -= random.uniform(0, 5) * np.clip(1 - steps[::-1] / random.uniform(2, 10), 0, 1)
        colour = sum(
            np.outer(drift(length, 20), drift(BANDS, 7)) for _ in range(2)
        ) * random.uniform(0.1, 0.5)
        grain = normals(length, BANDS) * np.linspace(0.1, 0.5, BANDS) * random.random()
        shaped: Floats = (frames + gain[:, None] + colour + grain).astype(np.float32)
        return shaped


def wander(frames: Floats, length: int, smooth: bool = False) -> Floats:
    """`length` frames that stroll back and forth over a few, at an even loudness and a steadied
    colour.
    """
    loudness = np.log(np.exp(frames).sum(1, keepdims=True))
    even = frames - loudness + loudness.mean()
    outline = envelope_of(even)
    even -= random.uniform(0.3, 1) * (outline - outline.mean(0))
    places = (
        (drift(length, 15 if smooth else 3) * 0.4 + 0.5).clip(0, 1) * (len(frames) - 1)
    ).round()
    picked: Floats = even[places.astype(int)]
    return scipy.ndimage.uniform_filter1d(picked, 9, axis=0) if smooth else picked
