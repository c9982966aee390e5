"""Step 3: train for a given number of minutes. Run the same command again to resume."""

import argparse
import json
import time
from collections import Counter
from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

from channel import Channel
from conversation import Conversation
from corpus import read_corpus
from loading import load_model
from muon import Muon
from network import Network
from pieces import Speller, learn_pieces
from scenes import Scenes, Target
from talk import read_sentences
from tokens import Dictionary, read_dictionary
from voices import voices_of

MUON_RATE = 0.008
ADAM_RATE = 0.0015
SHEETS_PER_STEP = 2
PIECE_WEIGHT = 0.25
WARM_UP_STEPS = 60
DECAY_SHARE = 0.8
AVERAGE_STEPS = 150
SAVE_SECONDS = 60


def ctc_loss(logprobs: Tensor, targets: list[Target], labels: list[list[int]]) -> Tensor:
    """Summed over the targets. The blank is the last class."""
    lengths = torch.tensor([target.end - target.start for target in targets])
    starts = torch.tensor([target.start for target in targets])
    rows = (starts + torch.arange(int(lengths.max()))[:, None]).clamp(max=len(logprobs) - 1)
    return functional.ctc_loss(
        logprobs.index_select(0, rows.flatten()).view(*rows.shape, -1),
        torch.tensor([label for row in labels for label in row], dtype=torch.long),
        lengths,
        torch.tensor([len(row) for row in labels]),
        blank=logprobs.shape[1] - 1,
        reduction="sum",
        zero_infinity=True,
    )


class Trainer:
    def __init__(self, network: Network, scenes: Scenes, speller: Speller) -> None:
        self.network, self.scenes, self.speller = network, scenes, speller
        named = dict(network.named_parameters())
        matrices = [name for name in named if name.endswith(("expand.weight", "contract.weight"))]
        self.muon = Muon([named[name] for name in matrices])
        others = [parameter for name, parameter in named.items() if name not in matrices]
        self.adam = torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=0.01)
        self.average = {name: value.clone() for name, value in network.state_dict().items()}
        self.steps = 0
        self.seconds = 0.0

    def step(self, progress: float) -> float:
        """One update, `progress` of the way through the run. Returns the phone loss."""
        self.network.zero_grad(set_to_none=True)
        loss = sum(self.learn_sheet() for _ in range(SHEETS_PER_STEP)) / SHEETS_PER_STEP
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), 2.0)
        self.steps += 1
        scale = min(1, self.steps / WARM_UP_STEPS, (1 - progress) / DECAY_SHARE + 0.01)
        self.adam.param_groups[0]["lr"] = ADAM_RATE * scale
        self.adam.step()
        self.muon.step(MUON_RATE * scale)
        for name, value in self.network.state_dict().items():
            self.average[name].lerp_(value, 1 / min(AVERAGE_STEPS, 1 + self.steps / 8))
        return loss

    def learn_sheet(self) -> float:
        features, targets = self.scenes.sheet()
        phones, pieces = self.network(torch.from_numpy(features))
        spellings = [
            [piece for word in target.words for piece in self.speller.spell(word)]
            for target in targets
        ]
        count = sum(len(target.tokens) for target in targets)
        loss = ctc_loss(phones, targets, [target.tokens for target in targets]) / count
        (loss + PIECE_WEIGHT * ctc_loss(pieces, targets, spellings) / count).backward()
        return loss.item()

    def save(self, path: Path) -> None:
        """`network` holds the running average of the weights, which is what later steps use."""
        state = {
            "network": self.average,
            "live": self.network.state_dict(),
            "adam": self.adam.state_dict(),
        }
        partial = path.with_suffix(".partial")
        torch.save(
            {**state, "momenta": self.muon.momenta, "steps": self.steps, "seconds": self.seconds},
            partial,
        )
        partial.replace(path)

    def resume(self, path: Path) -> None:
        state = torch.load(path)
        self.network.load_state_dict(state["live"])
        self.adam.load_state_dict(state["adam"])
        self.average, self.muon.momenta = state["network"], state["momenta"]
        self.steps, self.seconds = state["steps"], state["seconds"]


def load_scenes(
    work: Path, corpora: list[str], texts: list[Path], dictionary: Dictionary
) -> Scenes:
    weighted = []
    for entry in corpora:
        name, _, weight = entry.partition("=")
        weighted += [(voice, float(weight or 1)) for voice in voices_of(read_corpus(work, name))]
    sentences = [read_sentences(path, dictionary) for path in texts]
    conversation = (
        Conversation([voice for voice, _ in weighted], sentences, dictionary) if texts else None
    )
    return Scenes(
        weighted, Channel(read_corpus(work, "noise"), read_corpus(work, "rooms")), conversation
    )


def load_speller(work: Path, scenes: Scenes) -> Speller:
    path = work / "pieces.json"
    if not path.exists():
        counts = Counter(
            word.text for phrase in scenes.phrases[::5] for word in phrase.source.clip.words
        )
        path.write_text(json.dumps(learn_pieces(counts)))
    return Speller(json.loads(path.read_text()))


def run(trainer: Trainer, seconds: float, checkpoint: Path) -> None:
    started = time.monotonic() - trainer.seconds
    while trainer.seconds < seconds:
        losses = []
        until = min(trainer.seconds + SAVE_SECONDS, seconds)
        while trainer.seconds < until:
            losses.append(trainer.step(trainer.seconds / seconds))
            trainer.seconds = time.monotonic() - started
        trainer.save(checkpoint)
        loss = sum(losses) / len(losses)
        print(f"{trainer.seconds / 60:.1f} min, step {trainer.steps}, loss {loss:.3f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument(
        "corpora", nargs="+", help="NAME, or NAME=WEIGHT to hear it more or less often"
    )
    parser.add_argument(
        "--minutes", type=float, required=True, help="of the whole run, resumed parts included"
    )
    parser.add_argument(
        "--start-from", type=Path, help="a model.onnx or checkpoint; else random weights"
    )
    parser.add_argument("--dictionary", type=Path, required=True)
    parser.add_argument(
        "--talk", type=Path, nargs="*", default=[], help="gzipped conversational text to splice"
    )
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()
    torch.set_num_threads(arguments.threads)
    torch.set_flush_denormal(True)
    scenes = load_scenes(
        arguments.work, arguments.corpora, arguments.talk, read_dictionary(arguments.dictionary)
    )
    network = load_model(arguments.start_from)[0] if arguments.start_from else Network()
    trainer = Trainer(network, scenes, load_speller(arguments.work, scenes))
    checkpoint = arguments.work / "checkpoint.pt"
    if checkpoint.exists():
        trainer.resume(checkpoint)
    run(trainer, arguments.minutes * 60, checkpoint)


if __name__ == "__main__":
    main()
