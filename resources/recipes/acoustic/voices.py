"""Aligned clips grouped by speaker, cut into phrases that can be trained on."""

import random
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from corpus import Clip, Word
from features import Floats
from normalize import speech_level
from tokens import phone_of

PAUSE = 20
"""Frames between two words' peaks that make a safe place to cut."""
EDGE = 30
"""Frames kept before the first peak of a phrase and after its last."""
WORST_SCORE = -4.5
OPEN_VOWELS = ("AH", "AA", "EH", "AE", "AY")


@dataclass
class Source:
    """A clip, with its speech level brought to zero."""

    clip: Clip

    @cached_property
    def loudness(self) -> Floats:
        loudest: Floats = self.clip.frames.astype(np.float32).max(1)
        return loudest

    @cached_property
    def level(self) -> float:
        return speech_level(self.loudness)

    @cached_property
    def cuts(self) -> list[int]:
        """The quietest frame before each word, and the clip's end."""
        words = self.clip.words
        between = [(a.peaks[-1] + 2, b.peaks[0] + 1) for a, b in zip(words, words[1:])]
        return [
            0,
            *(low + int(self.loudness[low:high].argmin()) for low, high in between),
            len(self.loudness),
        ]

    def frames(self, start: int, end: int) -> Floats:
        return self.clip.frames[max(start, 0) : end].astype(np.float32) - np.float32(self.level)

    def span(self, first: int, last: int) -> tuple[int, int]:
        """The frames of words first to last - 1."""
        words = self.clip.words
        start = max(self.cuts[first], words[first].peaks[0] - EDGE)
        return start, min(self.cuts[last], words[last - 1].peaks[-1] + EDGE)

    def silence(self, length: int) -> Floats:
        quietest = np.argsort(self.loudness)[: max(4, len(self.loudness) // 12)]
        return self.clip.frames[np.random.choice(quietest, length)].astype(np.float32) - np.float32(
            self.level
        )


@dataclass
class Voice:
    phrases: list["Phrase"] = field(default_factory=list)
    sounds: dict[str, list[tuple[Source, int]]] = field(default_factory=lambda: defaultdict(list))
    """The stuff of filled pauses: vowels, M, a vowel's `onset` and its `closing` into M."""


@dataclass
class Phrase:
    voice: Voice
    source: Source
    stops: list[int]
    """Word indices that bound the phrases of one unbroken run of good words."""
    index: int

    @property
    def length(self) -> int:
        return self.frames_between(self.index, self.index + 1)

    def frames_between(self, low: int, high: int) -> int:
        words = self.source.clip.words
        return words[self.stops[high] - 1].peaks[-1] - words[self.stops[low]].peaks[0] + EDGE

    def grow(self, length: float) -> tuple[int, int]:
        """The word range of this phrase and of neighbours, until it has about `length` frames."""
        low, high = self.index, self.index + 1
        while self.frames_between(low, high) < length and (low > 0 or high < len(self.stops) - 1):
            if low > 0 and (high == len(self.stops) - 1 or random.random() < 0.5):
                low -= 1
            else:
                high += 1
        return self.stops[low], self.stops[high]


def is_good(word: Word) -> bool:
    return bool(word.tokens) and word.score > WORST_SCORE


def runs_of(words: list[Word]) -> list[list[int]]:
    """For each run of good words, the word indices at which it may be cut."""
    runs: list[list[int]] = []
    stops: list[int] = []
    for index, word in enumerate(words):
        if not is_good(word):
            runs += [[*stops, index]] if stops and index - stops[0] > 2 else []
            stops = []
        elif not stops or word.peaks[0] - words[index - 1].peaks[-1] >= PAUSE:
            stops.append(index)
    return [*runs, [*stops, len(words)]] if stops else runs


def collect_sounds(voice: Voice, source: Source) -> None:
    heard = [
        (phone_of(token), peak)
        for word in source.clip.words
        if is_good(word)
        for token, peak in zip(word.tokens, word.peaks)
    ]
    edged = [("", -100), *heard, ("", 10**6)]
    for (before, earlier), (phone, peak), (after, later) in zip(edged, edged[1:], edged[2:]):
        if phone == "M" and before in OPEN_VOWELS and peak - earlier <= 16:
            voice.sounds["closing"].append((source, peak))
        if phone == "M" and later - peak >= 8:
            voice.sounds["M"].append((source, peak))
        if phone not in OPEN_VOWELS or after in ("R", "L", "ER", "W", "Y"):
            continue
        if peak - earlier >= 1.6 * PAUSE:
            voice.sounds["onset"].append((source, peak))
        if later - peak >= 8 and phone != "AY":
            voice.sounds[phone].append((source, peak))


def voices_of(clips: list[Clip]) -> list[Voice]:
    voices: dict[str, Voice] = defaultdict(Voice)
    for clip in clips:
        voice, source = voices[clip.speaker], Source(clip)
        if clip.words and not clip.words[0].is_timed:
            voice.phrases.append(Phrase(voice, source, [0, len(clip.words)], 0))
            continue
        for stops in runs_of(clip.words):
            voice.phrases += [
                Phrase(voice, source, stops, index) for index in range(len(stops) - 1)
            ]
        collect_sounds(voice, source)
    return [voice for voice in voices.values() if voice.phrases]
