"""Prepared corpora as the later steps read them."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from features import BANDS


@dataclass(frozen=True)
class Word:
    text: str
    tokens: list[int]
    """Empty for a word that the dictionary lacks."""
    peaks: list[int]
    """For each token, the 10 ms frame at which the network heard it."""
    score: float
    """How far the word's path falls below the best free path, in nats for each token."""
    is_timed: bool = True
    """False when the peaks are only a guess, so that the clip must not be cut."""


@dataclass(frozen=True)
class Clip:
    id: str
    speaker: str
    text: str
    frames: NDArray[np.float16]
    words: list[Word]
    """Empty until align.py has run."""


def read_corpus(work: Path, name: str) -> list[Clip]:
    frames = np.asarray(np.memmap(work / f"{name}.f16", np.float16, "r")).reshape(-1, BANDS)
    alignment = work / f"{name}.words.json"
    words = json.loads(alignment.read_text()) if alignment.exists() else {}
    return [
        Clip(
            row["id"],
            row["speaker"],
            row["text"],
            frames[row["start"] : row["end"]],
            [Word(*word) for word in words.get(row["id"], [])],
        )
        for row in json.loads((work / f"{name}.json").read_text())
    ]
