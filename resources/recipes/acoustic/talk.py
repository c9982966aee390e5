"""Sentences from real conversations, and the casual way in which they are said."""

import gzip
import random
import re
from pathlib import Path

from chance import chance
from tokens import FILLERS, Dictionary, phone_of, words_of

SPELLINGS = {"ok": "okay", "er": "uh", "erm": "um"}
MOST_WORDS = 14


def read_sentences(path: Path, dictionary: Dictionary) -> list[list[str]]:
    """The clauses of a gzipped text, one utterance a line, whose words the dictionary has."""
    sentences = []
    with gzip.open(path, "rt") as file:
        for clause in re.split(r"[.?!\n]", file.read()):
            words = [SPELLINGS.get(word, word) for word in words_of(clause)][:MOST_WORDS]
            spoken = [word for word in words if word not in FILLERS]
            if (
                spoken
                and all(word in dictionary for word in spoken)
                and (len(spoken) > 1 or chance(0.3))
            ):
                sentences.append(words)
    return sentences


def is_vowel(phone: str) -> bool:
    return phone[0] in "AEIOU"


def casual(tokens: list[int], following: str) -> list[str]:
    """A word's phones as they may come out in haste. The label stays whole, so the network learns
    to restore it.
    """
    phones = [phone_of(token) for token in tokens]
    if (
        len(phones) > 2
        and phones[-1] in ("T", "D")
        and not is_vowel(phones[-2])
        and chance(0.25 if is_vowel(following) else 0.6)
    ):
        phones.pop()
    elif (
        phones[-1] == "T"
        and len(phones) > 1
        and is_vowel(phones[-2])
        and is_vowel(following)
        and chance(0.5)
    ):
        phones[-1] = "D"
    elif len(phones) > 3 and phones[-2:] == ["IH", "NG"] and chance(0.25):
        phones[-1] = "N"
    weak = [index for index in range(2, len(phones) - 1) if phones[index] in ("AH", "IH")]
    if len(phones) > 5 and weak and chance(0.2):
        del phones[random.choice(weak)]
    return phones
