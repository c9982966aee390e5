"""New sentences in a reader's voice, joined from runs of their phones.

Books seldom say "okay", "yeah" or "how's it going", and a network that has heard only books expects
bookish sounds.
"""

import random
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from features import Floats
from tokens import phone_of
from voices import PAUSE, Source, Voice, is_good

SILENCE = "_"
BREAK = "|"
CANDIDATES = 25
BLEND = np.array([0.1, 0.25, 0.42], np.float32)[:, None]


class Sound(NamedTuple):
    phone: str
    is_final: bool
    source: Source
    middle: int


def sounds_of(source: Source) -> list[Sound]:
    sounds: list[Sound] = []
    words = source.clip.words
    for index, word in enumerate(words):
        if not is_good(word) or word.score < -1.5:
            sounds.append(Sound(BREAK, False, source, 0))
            continue
        if index == 0 or word.peaks[0] - words[index - 1].peaks[-1] >= 1.6 * PAUSE:
            sounds.append(
                Sound(SILENCE, False, source, max(source.cuts[index], word.peaks[0] - 12, 0))
            )
        sounds += [
            Sound(phone_of(token), peak == word.peaks[-1], source, peak + 1)
            for token, peak in zip(word.tokens, word.peaks)
        ]
        if index == len(words) - 1 or words[index + 1].peaks[0] - word.peaks[-1] >= 1.6 * PAUSE:
            sounds += [
                Sound(SILENCE, False, source, word.peaks[-1] + 22),
                Sound(BREAK, False, source, 0),
            ]
    return sounds


def blend(pieces: list[Floats]) -> Floats:
    """Pieces end to end, with the jump at each seam spread over its neighbours."""
    frames = np.concatenate(pieces)
    for seam in np.cumsum([len(piece) for piece in pieces[:-1]]):
        if len(BLEND) <= seam <= len(frames) - len(BLEND):
            jump = frames[seam] - frames[seam - 1]
            frames[seam - len(BLEND) : seam] += BLEND * jump
            frames[seam : seam + len(BLEND)] -= BLEND[::-1] * jump
    return frames


class Splicer:
    def __init__(self, voice: Voice) -> None:
        self.voice = voice
        sources = {id(phrase.source): phrase.source for phrase in voice.phrases}
        self.sounds = [sound for source in sources.values() for sound in sounds_of(source)]
        self.pairs: dict[tuple[str, str], list[int]] = defaultdict(list)
        self.singles: dict[str, list[int]] = defaultdict(list)
        for index, (sound, following) in enumerate(zip(self.sounds, self.sounds[1:])):
            if BREAK not in (sound.phone, following.phone):
                self.pairs[sound.phone, following.phone].append(index)
                self.singles[sound.phone].append(index)

    def say(self, words: list[list[str]]) -> Floats | None:
        """Log-mel frames of the words' phones, or None if this speaker never said too many of the
        pairs.
        """
        wanted = [
            (phone, index == len(word) - 1) for word in words for index, phone in enumerate(word)
        ]
        wanted = [(SILENCE, False), *wanted, (SILENCE, False)]
        pieces, place, gaps = [], 0, 0
        while place < len(wanted) - 1:
            pair = wanted[place][0], wanted[place + 1][0]
            if starts := self.pairs.get(pair):
                some = random.sample(starts, min(len(starts), CANDIDATES))
                _, length, start = max(
                    (*self.match(start, wanted[place:]), start) for start in some
                )
                first, last = self.sounds[start], self.sounds[start + length]
                pieces.append(first.source.frames(first.middle, last.middle))
                place += length
                continue
            gaps += 1
            if gaps > 1 + len(wanted) // 12 or not all(self.singles.get(phone) for phone in pair):
                return None
            before, after = (self.sounds[random.choice(self.singles[phone])] for phone in pair)
            pieces += [
                before.source.frames(before.middle, before.middle + 3),
                after.source.frames(after.middle - 4, after.middle),
            ]
            place += 1
        return blend(pieces)

    def match(self, start: int, wanted: list[tuple[str, bool]]) -> tuple[float, int]:
        """How well the sounds from `start` on suit, and how many steps they cover."""
        merit, length = random.random(), -1
        for (phone, is_final), sound in zip(wanted, self.sounds[start : start + len(wanted)]):
            if sound.phone != phone:
                break
            merit += 1 if sound.is_final == is_final else 0.3
            length += 1
        return merit, length
