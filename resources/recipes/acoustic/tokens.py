"""The phone model's output classes, and text spelled in them."""

import re
from pathlib import Path

PHONES = (
    "AA AE AH AO AW AY B CH D DH EH ER EY F G HH IH IY JH K L M N NG OW OY P R S SH T TH UH UW V W"
    " Y Z ZH"
).split()
TOKENS = [*PHONES, *(f"{phone}#" for phone in PHONES), "<uh>", "<um>", "<blk>"]
TOKEN_ID = {token: index for index, token in enumerate(TOKENS)}
UH, UM, BLANK = TOKEN_ID["<uh>"], TOKEN_ID["<um>"], TOKEN_ID["<blk>"]
FILLERS = {"uh": UH, "um": UM}

Dictionary = dict[str, list[list[int]]]


def read_dictionary(path: Path) -> Dictionary:
    """Every pronunciation of every word in a Sphinx dictionary, as token ids."""
    dictionary: Dictionary = {}
    for line in path.read_text().splitlines():
        word, *phones = line.split()
        phones[-1] += "#"
        dictionary.setdefault(re.sub(r"\(\d+\)$", "", word), []).append(
            [TOKEN_ID[phone] for phone in phones]
        )
    return dictionary


def words_of(text: str) -> list[str]:
    words = (word.strip("'") for word in re.findall(r"[a-z0-9']+", text.lower().replace("’", "'")))
    return [word for word in words if word]


def phone_of(token: int) -> str:
    return TOKENS[token].rstrip("#")
