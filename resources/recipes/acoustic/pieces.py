"""Word pieces by byte-pair merging, for the second output."""

from collections import Counter
from functools import cache

from network import PIECE_COUNT

WORD_START = "▁"
LETTERS = [WORD_START, *"abcdefghijklmnopqrstuvwxyz'"]


def learn_pieces(counts: Counter[str]) -> list[str]:
    pieces = list(LETTERS)
    words = [([WORD_START, *word], count) for word, count in counts.most_common(3000)]
    while len(pieces) < PIECE_COUNT:
        pairs: Counter[str] = Counter()
        for parts, count in words:
            for left, right in zip(parts, parts[1:]):
                pairs[left + right] += count
        piece = next(pair for pair, _ in pairs.most_common() if pair not in pieces)
        pieces.append(piece)
        for parts, _ in words:
            for index in range(len(parts) - 2, -1, -1):
                if "".join(parts[index : index + 2]) == piece:
                    parts[index : index + 2] = [piece]
    return pieces


class Speller:
    """Spells a word by always taking the longest piece that fits."""

    def __init__(self, pieces: list[str]) -> None:
        self.ids = {piece: index for index, piece in enumerate(pieces)}
        self.spell = cache(self._spell)

    def _spell(self, word: str) -> list[int]:
        rest, ids = WORD_START + "".join(letter for letter in word if letter in LETTERS), []
        while rest:
            size = next(size for size in range(len(rest), 0, -1) if rest[:size] in self.ids)
            ids.append(self.ids[rest[:size]])
            rest = rest[size:]
        return ids
