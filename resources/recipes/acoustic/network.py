"""The network: two small convolutions, then residual blocks that each see three frames.

Everything is written as matrix products, which run three times faster in bfloat16 than anything
else here.
"""

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

from tokens import TOKENS

WIDTH = 256
HIDDEN = 384
CHANNELS = 32
REACHES = (1, 1, 1, 2, 1, 2, 1, 3, 1, 4, 1, 2)
"""How many frames to each side every block looks."""
SUBSAMPLING = 4
MARGIN = 8
"""Output frames of zero input that surround an utterance."""
PIECE_COUNT = 160
PIECE_DEPTH = 10
"""The word-piece head reads this many blocks, so it is also an intermediate loss."""


def project(inputs: Tensor, layer: nn.Linear) -> Tensor:
    outputs = inputs.bfloat16() @ layer.weight.bfloat16().t()
    return outputs if layer.bias is None else outputs + layer.bias.bfloat16()


class Neighbours(torch.autograd.Function):
    """Joins frames t-k, t and t+k, with fewer copies than padding and slicing would make."""

    @staticmethod
    def forward(ctx: Any, *inputs: Any, **_: Any) -> Tensor:
        frames, reach = inputs
        ctx.reach = reach
        joined = torch.empty(len(frames), 3, WIDTH, dtype=torch.bfloat16)
        joined[:, 1] = frames
        joined[:reach, 0] = 0
        joined[reach:, 0] = joined[:-reach, 1]
        joined[-reach:, 2] = 0
        joined[:-reach, 2] = joined[reach:, 1]
        return joined.view(len(frames), -1)

    @staticmethod
    def backward(ctx: Any, *gradients: Any) -> tuple[Tensor, None]:
        joined = gradients[0].view(-1, 3, WIDTH)
        frames = joined[:, 1].clone()
        frames[: -ctx.reach] += joined[ctx.reach :, 0]
        frames[ctx.reach :] += joined[: -ctx.reach, 2]
        return frames.float(), None


class Block(nn.Module):
    def __init__(self, reach: int) -> None:
        super().__init__()
        self.reach = reach
        self.norm = nn.LayerNorm(WIDTH)
        self.expand = nn.Linear(3 * WIDTH, HIDDEN, bias=False)
        self.contract = nn.Linear(HIDDEN, WIDTH, bias=False)

    def forward(self, frames: Tensor) -> Tensor:
        joined = Neighbours.apply(self.norm(frames), self.reach)
        return frames + project(project(joined, self.expand).relu_(), self.contract).float()


class Head(nn.Module):
    def __init__(self, classes: int) -> None:
        super().__init__()
        self.norm = nn.LayerNorm(WIDTH)
        self.output = nn.Linear(WIDTH, classes)

    def forward(self, frames: Tensor) -> Tensor:
        return project(self.norm(frames), self.output).float().log_softmax(-1)


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.patch = nn.Linear(6 * 8, CHANNELS)
        self.merge = nn.Linear(3 * CHANNELS, CHANNELS)
        self.embed = nn.Linear(18 * CHANNELS, WIDTH)
        self.blocks = nn.ModuleList(Block(reach) for reach in REACHES)
        self.phones = Head(len(TOKENS))
        self.pieces = Head(PIECE_COUNT + 1)

    def subsample(self, features: Tensor) -> Tensor:
        """Patches of 6 frames by 8 bands at strides 4 and 2, then threes of those at stride 2."""
        patches = (
            functional.pad(features.bfloat16(), (0, 0, 1, 4))
            .unfold(0, 6, SUBSAMPLING)
            .unfold(1, 8, 2)
        )
        count = len(patches)
        local = project(patches.reshape(-1, 6 * 8), self.patch).relu_().view(count, -1, CHANNELS)
        threes = torch.cat([local[:, :-1].reshape(count, -1, 2 * CHANNELS), local[:, 2::2]], 2)
        merged = project(threes.view(-1, 3 * CHANNELS), self.merge).relu_()
        return project(merged.view(count, -1), self.embed).float()

    def forward(self, features: Tensor) -> tuple[Tensor, Tensor]:
        """Normalized features [T, 80] to log-probabilities of phones and of word pieces,
        [ceil(T/4), classes].
        """
        frames = self.subsample(features)
        for block in self.blocks[:PIECE_DEPTH]:
            frames = block(frames)
        pieces = self.pieces(frames)
        for block in self.blocks[PIECE_DEPTH:]:
            frames = block(frames)
        return self.phones(frames), pieces
