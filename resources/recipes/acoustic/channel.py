"""What lies between a mouth and a file: vocal tract, room, noise, microphone, gate and codec, on
mel frames.
"""

import random

import numpy as np
import scipy.fft
import scipy.ndimage

from chance import chance, drift, log_uniform, normals
from corpus import Clip
from features import BAND_CENTRES, BANDS, ENERGY_FLOOR, Floats
from normalize import speech_level

ECHO_FRAMES = 70


def warp_matrix(factor: float) -> Floats:
    """Moves every frequency up by `factor`, as a shorter vocal tract does."""
    places = np.interp(BAND_CENTRES / factor, BAND_CENTRES, np.arange(BANDS))
    matrix: Floats = np.maximum(0, 1 - abs(np.arange(BANDS)[:, None] - places)).astype(np.float32)
    return matrix


def echo_tail(room: Clip) -> Floats:
    """The energy of a room's echo in each band after the direct sound, summing to about one."""
    energies = np.exp(room.frames.astype(np.float32))
    tail = energies[energies.sum(1).argmax() + 1 :][:ECHO_FRAMES]
    shares: Floats = tail / (tail.sum(0) + 1e-12)
    return shares


class Channel:
    def __init__(self, noises: list[Clip], rooms: list[Clip]) -> None:
        self.noises = [clip for clip in noises if len(clip.frames) >= 50]
        self.noise_weights = list(np.cumsum([min(len(clip.frames), 3000) for clip in self.noises]))
        self.tails = [tail for tail in map(echo_tail, rooms) if len(tail) > 5]
        self.warps = [warp_matrix(factor) for factor in np.exp(np.linspace(-0.13, 0.13, 27))]

    def warp(self, frames: Floats) -> Floats:
        return frames @ random.choice(self.warps) if chance(0.7) else frames

    def record(self, frames: Floats) -> Floats:
        """One speaker's log-mel frames, at speech level zero, to the energies that their microphone
        sends.
        """
        frames = self.warp(frames)
        frames = (
            frames * np.float32(random.uniform(0.85, 1.15)) + 0.5 * drift(len(frames), 60)[:, None]
        )
        if chance(0.4):
            frames += np.outer(drift(len(frames), 30), drift(BANDS, 14)) * np.float32(0.6)
        energies = np.exp(frames)
        if chance(0.3):
            energies = self.echo(energies)
        if chance(0.5):
            energies += self.noise(len(energies)) * np.float32(np.exp(-random.uniform(3, 9)))
        if chance(0.3):
            energies = suppress(energies)
        if chance(0.3):
            energies = gate(energies)
        return energies * microphone()

    def echo(self, energies: Floats) -> Floats:
        tail = random.choice(self.tails)
        tail = (
            tail * np.exp(-np.arange(len(tail), dtype=np.float32) * random.uniform(0, 0.2))[:, None]
        )
        size = scipy.fft.next_fast_len(len(energies) + len(tail), real=True)
        spectrum = scipy.fft.rfft(energies.astype(np.float64), size, axis=0) * scipy.fft.rfft(
            tail, size, axis=0
        )
        wet = (
            scipy.fft.irfft(spectrum, size, axis=0)[: len(energies) - 1].clip(0).astype(np.float32)
        )
        energies[1:] += wet * np.exp(0.6 * normals(*wet.shape)) * np.float32(log_uniform(0.05, 1.5))
        return energies

    def noise(self, length: int) -> Floats:
        """Energies of real noise, or of a coloured hiss, at level zero."""
        if chance(0.3):
            frames = normals(length, BANDS) * np.linspace(1, 0.4, BANDS, dtype=np.float32) + drift(
                BANDS, 25
            )
        else:
            clip = random.choices(self.noises, cum_weights=self.noise_weights)[0].frames
            frames = clip[(random.randrange(len(clip)) + np.arange(length)) % len(clip)].astype(
                np.float32
            )
            frames += drift(BANDS, 25)
        energies: Floats = np.exp(frames - np.float32(speech_level(frames.max(1))))
        return energies


def suppress(energies: Floats) -> Floats:
    """A call's noise suppressor, which also eats the weak parts of speech."""
    threshold = energies.mean(0) * np.float32(np.exp(-random.uniform(2.5, 6.5)))
    nearby = scipy.ndimage.uniform_filter(energies, (3, 5)).clip(0)
    gain = np.maximum(nearby / (nearby + threshold + 1e-20), np.float32(log_uniform(0.02, 0.3)))
    quieter: Floats = energies * gain**2
    return quieter


def gate(energies: Floats) -> Floats:
    """Digital silence whenever the speaker has been quiet for a while."""
    loud = (energies.max(1) > np.exp(-random.uniform(4.5, 7))).astype(np.float32)
    hold = random.randint(5, 40)
    is_open = np.convolve(loud, np.ones(hold))[1 : len(loud) + 1] > 0
    gated: Floats = (
        energies * np.where(is_open, 1, np.exp(-random.uniform(4, 16))).astype(np.float32)[:, None]
    )
    return gated


def microphone() -> Floats:
    response = np.exp(
        drift(BANDS, 12) * random.uniform(0, 1.2)
        + np.linspace(-1, 1, BANDS) * random.uniform(-1, 1)
    )
    if chance(0.45):
        response /= 1 + (log_uniform(90, 350) / BAND_CENTRES) ** random.choice([4, 8])
    gains: Floats = response.astype(np.float32)
    return gains


def encode(energies: Floats) -> Floats:
    """Energies at level zero to the log-mel frames of a stored file: band limit, codec and
    recording level.
    """
    if chance(0.35):
        blurred = scipy.ndimage.uniform_filter(
            energies, (random.randint(1, 3), random.randint(2, 4))
        ).clip(0)
        energies = energies + (blurred - energies) * np.float32(random.uniform(0.3, 1))
        energies *= np.exp(normals(*energies.shape) * np.float32(random.uniform(0.1, 0.5)))
    if chance(0.15):
        masked = energies < energies.max(1, keepdims=True) * np.exp(-random.uniform(4, 7))
        energies = np.where(
            masked & (normals(*energies.shape) > 0.3), energies * np.float32(0.05), energies
        )
    if chance(0.5):
        limit = random.choices(
            [random.uniform(3400, 4000), random.uniform(5300, 6200), random.uniform(4000, 7800)],
            [1, 4, 2],
        )[0]
        energies = energies / (1 + (BAND_CENTRES / np.float32(limit)) ** random.choice([30, 90]))
    frames: Floats = np.log(
        energies * np.float32(np.exp(random.uniform(-6, 2))) + np.float32(ENERGY_FLOOR)
    )
    return frames


def mask(features: Floats) -> None:
    """SpecAugment, on normalized features."""
    for start in range(0, len(features), 400):
        for _ in range(2):
            low = random.randrange(BANDS)
            features[start : start + 400, low : low + random.randint(0, 10)] = 0
    for _ in range(len(features) // 130):
        start = random.randrange(len(features))
        features[start : start + random.randint(1, 7)] = 0
