"""Filled pauses, which read speech lacks, made from the speaker's own sounds.

Most are joined from real stretches, slowed down as held words are. A network that hears only smooth
synthetic ones learns their smoothness, and takes a real "um" for "I'm".
"""

import random

import numpy as np

from chance import chance, drift, log_uniform
from delivery import add_creak, retime
from features import Floats
from held_fillers import VowelHolder, envelope_of
from splicing import blend
from tokens import UH, UM
from voices import Voice

FIRST_FORMANT = slice(13, 40)


def openness(frames: Floats) -> Floats:
    strength: Floats = np.log(np.exp(frames[:, FIRST_FORMANT]).sum(1))
    return strength


def around(voice: Voice, sound: str, before: int, after: int) -> Floats | None:
    """The frames around one of the places where the speaker made this sound."""
    if not voice.sounds[sound]:
        return None
    source, peak = random.choice(voice.sounds[sound])
    frames = source.frames(peak - before, peak + after)
    return frames if len(frames) >= 8 else None


def vowel_core(voice: Voice, phone: str) -> Floats | None:
    """The middle of the most open of a few: a filled pause is a full "uh", not a passing schwa."""
    best, core = -2.5, None
    for _ in range(3):
        frames = around(voice, phone, 3, 10)
        if frames is not None:
            sums = np.convolve(openness(frames), np.ones(5) / 5, "valid")
            if sums.max() > best:
                best, core = sums.max(), frames[int(sums.argmax()) :][:5]
    return core


def nasal_core(voice: Voice) -> Floats | None:
    frames = around(voice, "M", 4, 7)
    if frames is None:
        return None
    murmur = frames[:, 2:9].max(1) - frames[:, 14:].max(1) * 0.7
    return frames[int(np.convolve(murmur, np.ones(4), "valid").argmax()) :][:4]


def stretched(frames: Floats, length: float) -> Floats:
    speed = np.exp(0.2 * drift(len(frames), 6)) * len(frames) / max(length, len(frames))
    return retime(frames, speed.astype(np.float32))


def at_level(frames: Floats, level: float) -> Floats:
    return frames + np.float32(level - frames.max(1).max())


def steadied(frames: Floats) -> Floats:
    """Takes out most of the colour that neighbouring consonants left in the pieces."""
    outline = envelope_of(frames)
    calmer: Floats = frames - random.uniform(0.4, 0.95) * (outline - np.median(outline, axis=0))
    return calmer


def joined_filler(voice: Voice, vowels: list[Floats], nasals: list[Floats]) -> Floats:
    level = random.uniform(-1.5, 1)
    body = blend([at_level(vowel, level + random.gauss(0, 0.2)) for vowel in vowels])
    pieces = [stretched(steadied(body), log_uniform(12, 36) if nasals else log_uniform(15, 50))]
    onset = around(voice, "onset", 10, 5) if chance(0.7) else None
    if onset is None:
        pieces[0][:2] -= np.array([[4], [1.5]], np.float32)
    else:
        risen = int((openness(onset) > openness(onset).max() - 1).argmax())
        pieces.insert(0, at_level(onset[max(risen - 6, 0) : risen + 2], level))
    if nasals:
        closing = around(voice, "closing", 7, 2) if chance(0.7) else None
        pieces += [] if closing is None else [at_level(closing, level - 0.3)]
        hum = blend([at_level(nasal, level - random.uniform(0.5, 3)) for nasal in nasals])
        pieces.append(stretched(steadied(hum), log_uniform(8, 36)))
    frames = blend(pieces)
    left = np.arange(len(frames), dtype=np.float32)[::-1, None]
    frames -= random.uniform(1, 6) * np.clip(1 - left / random.uniform(2, 12), 0, 1)
    if chance(0.4):
        add_creak(frames)
    return frames


class FillerMaker:
    def __init__(self) -> None:
        self.holder = VowelHolder()

    def make(self, voice: Voice) -> tuple[Floats, int] | None:
        """Log-mel frames and their token, or None if this speaker gave no fit vowel."""
        phones = random.choices(["AH", "AA", "EH", "AE"], [10, 4, 1, 3], k=2)
        cores = (vowel_core(voice, phone) for phone in [phones[0], *phones][: random.randint(1, 3)])
        vowels = [core for core in cores if core is not None]
        if not vowels:
            return None
        hums = (nasal_core(voice) for _ in range(random.randint(1, 2) if chance(0.55) else 0))
        nasals = [core for core in hums if core is not None]
        token = UM if nasals else UH
        if chance(0.25):
            return self.holder.make(vowels[0], nasals[0] if nasals else None), token
        return joined_filler(voice, vowels, nasals), token
