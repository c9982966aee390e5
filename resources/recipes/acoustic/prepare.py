"""Step 1: turn each manifest's audio into one file of log-mel frames, with an index beside it."""

import argparse
import csv
import json
import sys
from pathlib import Path

import numpy as np

from features import log_mel, read_audio


def read_manifest(path: Path) -> list[dict[str, str]]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def prepare(manifest: Path, work: Path) -> None:
    """The index is written last, so a corpus that has one is complete."""
    index_path = work / f"{manifest.stem}.json"
    if index_path.exists():
        return
    index = []
    start = 0
    with (work / f"{manifest.stem}.f16").open("wb") as frames_file:
        for row in read_manifest(manifest):
            try:
                frames = log_mel(read_audio(manifest.parent / row["audio"]))
            except (RuntimeError, ValueError) as error:
                print(f"{row['audio']}: left out ({error})", file=sys.stderr)
                continue
            frames_file.write(frames.astype(np.float16).tobytes())
            end = start + len(frames)
            index.append(
                {
                    "id": row["id"],
                    "speaker": row["speaker"],
                    "text": row["text"],
                    "start": start,
                    "end": end,
                }
            )
            start = end
    index_path.write_text(json.dumps(index))
    print(f"{manifest.stem}: {len(index)} clips, {start / 360000:.1f} hours", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("manifests", type=Path, nargs="+")
    arguments = parser.parse_args()
    arguments.work.mkdir(parents=True, exist_ok=True)
    for path in arguments.manifests:
        prepare(path, arguments.work)
