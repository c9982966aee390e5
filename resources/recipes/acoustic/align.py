"""Step 2: time every word and pick its pronunciation."""

import argparse
import json
from dataclasses import astuple, dataclass, field
from pathlib import Path

import numpy as np

from corpus import Clip, Word, read_corpus
from features import Floats
from inference import emissions
from loading import load_model
from network import SUBSAMPLING
from tokens import BLANK, TOKENS, Dictionary, read_dictionary, words_of

ANYTHING = len(TOKENS)
"""A class that matches every frame a little worse than the best one; it stands for a word the
dictionary lacks.
"""
ANYTHING_COST = 0.7


@dataclass
class Trellis:
    """The CTC states of a sentence, with every pronunciation of each word side by side."""

    tokens: list[int] = field(default_factory=list)
    words: list[int] = field(default_factory=list)
    sources: list[list[int]] = field(default_factory=list)
    finals: list[int] = field(default_factory=list)

    def add(self, token: int, word: int, sources: list[int]) -> int:
        state = len(self.tokens)
        self.sources.append(
            [state, *(source for source in sources if self.tokens[source] != token)]
        )
        self.tokens.append(token)
        self.words.append(word)
        return state


def build_trellis(words: list[str], dictionary: Dictionary) -> Trellis:
    trellis = Trellis()
    entries = [trellis.add(BLANK, -1, [])]
    for index, word in enumerate(words):
        ends = []
        for pronunciation in dictionary.get(word, [[ANYTHING]]):
            sources = entries
            for token in pronunciation[:-1]:
                state = trellis.add(token, index, sources)
                sources = [state, trellis.add(BLANK, index, [state])]
            ends.append(trellis.add(pronunciation[-1], index, sources))
        entries = [*ends, trellis.add(BLANK, -1, ends)]
    trellis.finals = entries
    return trellis


def best_path(trellis: Trellis, scores: Floats) -> list[int]:
    """The state at each frame, given scores [frames, states]; empty if the words do not fit."""
    width = max(map(len, trellis.sources))
    sources = np.array([row + row[:1] * (width - len(row)) for row in trellis.sources]).T.copy()
    totals = np.full((len(scores) + 1, len(trellis.tokens)), -np.inf, np.float32)
    totals[0, 0] = 0
    for frame, row in enumerate(scores):
        np.add(totals[frame].take(sources).max(0), row, out=totals[frame + 1])
    path = [max(trellis.finals, key=totals[-1].item)]
    if totals[-1, path[0]] == -np.inf:
        return []
    for row in totals[-2:0:-1]:
        path.append(max(trellis.sources[path[-1]], key=row.item))
    return path[::-1]


def align(words: list[str], logprobs: Floats, dictionary: Dictionary) -> list[Word]:
    trellis = build_trellis(words, dictionary)
    shortfall = np.pad(
        logprobs - logprobs.max(1, keepdims=True), ((0, 0), (0, 1)), constant_values=-ANYTHING_COST
    )
    scores = shortfall[:, trellis.tokens]
    path = best_path(trellis, scores)
    if not path:
        return []
    tokens: list[list[int]] = [[] for _ in words]
    peaks: list[list[int]] = [[] for _ in words]
    totals = [0.0] * len(words)
    for frame, state in enumerate(path):
        word, token = trellis.words[state], trellis.tokens[state]
        if word < 0:
            continue
        totals[word] += scores.item(frame, state)
        if token == ANYTHING or (token != BLANK and (frame == 0 or path[frame - 1] != state)):
            peaks[word].append(frame * SUBSAMPLING + SUBSAMPLING // 2)
            tokens[word] += [] if token == ANYTHING else [token]
    return [
        Word(text, tokens[i], peaks[i], round(totals[i] / len(peaks[i]), 2))
        for i, text in enumerate(words)
    ]


def spread(clip: Clip, dictionary: Dictionary) -> list[Word]:
    """Even times, for a first run without a model. A clip with an unlisted word is left out."""
    words = words_of(clip.text)
    if not all(word in dictionary for word in words):
        return []
    spellings = [dictionary[word][0] for word in words]
    peaks = iter(
        np.linspace(0, len(clip.frames) - 1, sum(map(len, spellings))).astype(int).tolist()
    )
    return [
        Word(word, tokens, [next(peaks) for _ in tokens], 0, is_timed=False)
        for word, tokens in zip(words, spellings)
    ]


def time_words(clips: list[Clip], dictionary: Dictionary, model: Path | None) -> list[list[Word]]:
    if model is None:
        return [spread(clip, dictionary) for clip in clips]
    network, prepare = load_model(model)
    outputs = emissions(network, (prepare(clip.frames.astype(np.float32)) for clip in clips))
    return [align(words_of(clip.text), heard, dictionary) for clip, heard in zip(clips, outputs)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("corpora", nargs="+")
    parser.add_argument("--dictionary", type=Path, required=True)
    parser.add_argument("--model", type=Path, help="a model.onnx, or a checkpoint")
    arguments = parser.parse_args()
    dictionary = read_dictionary(arguments.dictionary)
    for name in arguments.corpora:
        target = arguments.work / f"{name}.words.json"
        if target.exists():
            continue
        clips = read_corpus(arguments.work, name)
        timed = time_words(clips, dictionary, arguments.model)
        aligned = {clip.id: [astuple(word) for word in words] for clip, words in zip(clips, timed)}
        target.write_text(json.dumps(aligned))
        print(
            f"{name}: {sum(map(bool, aligned.values()))} of {len(clips)} clips aligned", flush=True
        )


if __name__ == "__main__":
    main()
