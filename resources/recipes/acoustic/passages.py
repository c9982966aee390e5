"""One stretch of read speech made to sound more like talk: faster, uneven, with held words and
filled pauses.
"""

import random
from dataclasses import dataclass

import numpy as np

from chance import chance, drift, log_uniform
from corpus import Word
from delivery import add_creak, retime
from features import Floats
from fillers import FillerMaker
from tokens import UH, phone_of
from voices import Phrase, Source

FASTEST = 0.175
"""Phones for each 10 ms frame; the network has one output for every four frames."""
OFTEN_HELD = frozenset("and so the to but that or it is was no like then well you in for".split())
NEVER_HELD = frozenset(["a", "i", "i'm", "am", "of", "oh", "ah", "up"])
"""Drawn out, these could not be told from a filled pause."""


@dataclass
class Passage:
    frames: Floats
    """Log-mel, with the speech level near zero."""
    tokens: list[int]
    words: list[str]


def pace(words: list[Word], start: int, end: int, tempo: float) -> Floats:
    """How fast each frame goes by: short words are rushed, and now and then one is drawn out."""
    speed = tempo * np.exp(0.15 * drift(end - start, 25))
    for word in words:
        vowels = [
            peak for token, peak in zip(word.tokens, word.peaks) if phone_of(token)[0] in "AEIOU"
        ]
        if (
            vowels
            and chance(0.05 if word.text in OFTEN_HELD else 0.02)
            and word.text not in NEVER_HELD
        ):
            speed[max(vowels[-1] - start - 1, 0) : word.peaks[-1] - start + 7] /= random.uniform(
                1.6, 3.5
            )
        elif len(word.tokens) <= 3 and chance(0.15):
            speed[max(word.peaks[0] - start, 0) : word.peaks[-1] - start + 4] *= random.uniform(
                1.1, 1.5
            )
    return speed.astype(np.float32)


def spoken(
    source: Source, first: int, last: int, tempo: float, tight: tuple[bool, bool]
) -> Passage:
    """Words first to last - 1; `tight` drops the silence at the start and at the end."""
    words = source.clip.words[first:last]
    start, end = source.span(first, last)
    start = max(start, words[0].peaks[0] - 5) if tight[0] else start
    end = max(min(end, words[-1].peaks[-1] + 9) if tight[1] else end, start + 2)
    tokens = [token for word in words for token in word.tokens]
    tempo = min(
        tempo, max(0.9, FASTEST * (words[-1].peaks[-1] - words[0].peaks[0] + 10) / len(tokens))
    )
    frames = retime(source.frames(start, end), pace(words, start, end, tempo))
    if chance(0.25):
        add_creak(frames)
    return Passage(frames, tokens, [word.text for word in words])


def join(parts: list[Passage]) -> Passage:
    """Parts end to end, each seam smoothed as the analysis window would smooth it."""
    frames = np.concatenate([part.frames for part in parts])
    for seam in np.cumsum([len(part.frames) for part in parts[:-1]]):
        if 2 <= seam <= len(frames) - 2:
            before, after = frames[seam - 2], frames[seam + 1]
            frames[seam - 1], frames[seam] = (
                0.67 * before + 0.33 * after,
                0.33 * before + 0.67 * after,
            )
    return Passage(
        frames,
        [t for part in parts for t in part.tokens],
        [w for part in parts for w in part.words],
    )


def hesitation(phrase: Phrase, maker: FillerMaker, pauses: tuple[bool, bool]) -> Passage | None:
    made = maker.make(phrase.voice)
    if made is None:
        return None
    before, after = (
        phrase.source.silence(round(log_uniform(4, 80)) if pause else 0) for pause in pauses
    )
    frames = np.logaddexp(made[0], phrase.source.silence(len(made[0])))
    return Passage(
        np.concatenate([before, frames, after]), [made[1]], ["uh" if made[1] == UH else "um"]
    )


def make_passage(phrase: Phrase, maker: FillerMaker, tempo: float) -> Passage:
    source = phrase.source
    first, last = phrase.grow(random.uniform(50, 500))
    pauses = chance(0.6), chance(0.6)
    filler = hesitation(phrase, maker, pauses) if chance(0.3) else None
    if filler is None:
        return spoken(source, first, last, tempo, (chance(0.15), chance(0.1)))
    words = source.clip.words
    gaps = [i for i in range(first + 1, last) if words[i].peaks[0] - words[i - 1].peaks[-1] >= 12]
    place = random.choice([first, first, last, *random.sample(gaps, min(len(gaps), 4))])
    before = [spoken(source, first, place, tempo, (False, not pauses[0]))] if place > first else []
    after = [spoken(source, place, last, tempo, (not pauses[1], False))] if place < last else []
    return join([*before, filler, *after])
