"""The mapper: a small U-Net that marks lines, the parts of stacks, a table's rules and drawings."""

import random

import cv2
import numpy as np
import torch
from torch import nn
from torch.nn import functional

from bot.recognition.strips import MAPPED_DIGIT, Layer
from tests.training import camera, pages

_SIDE, _BATCH, _POOL = 256, 12, 600
# Stacks cover little of a page, and a missed one is a wrong answer.
_WEIGHTS = torch.tensor([1.5, 3, 3, 5, 5, 1.5, 1.5, 0.3]).view(1, -1, 1, 1)


def _block(before, after, stride=1, size=3, dilation=1):
    convolution = nn.Conv2d(before, after, size, stride, dilation * (size // 2), dilation, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(after), nn.ReLU(inplace=True))


class Mapper(nn.Module):
    """Takes ink from 0 to 1, with sides that are multiples of 16, and gives logits at half the size."""

    def __init__(self):
        super().__init__()
        widest = _block(48, 64, 2), _block(64, 64), _block(64, 64, dilation=2), _block(64, 64, dilation=3)
        self.down = nn.ModuleList(
            [
                _block(1, 16, 2, 5),
                nn.Sequential(_block(16, 32, 2), _block(32, 32)),
                nn.Sequential(_block(32, 48, 2), _block(48, 48), _block(48, 48)),
                nn.Sequential(*widest),
            ]
        )
        self.narrow = nn.ModuleList(nn.Conv2d(*pair, 1) for pair in ((64, 48), (48, 32), (32, 16)))
        self.up = nn.ModuleList(_block(width, width) for width in (48, 32, 16))
        self.out = nn.Conv2d(16, len(Layer), 1)
        nn.init.constant_(self.out.bias, -3.5)

    def forward(self, ink):
        levels = [ink]
        for step in self.down:
            levels.append(step(levels[-1]))
        found = levels.pop()
        for narrow, step in zip(self.narrow, self.up, strict=True):
            found = step(functional.interpolate(narrow(found), scale_factor=2.0) + levels.pop())
        return self.out(found)


def example(rng):
    """A picture, and its layers at the same size."""
    page = pages.page(rng, rng.randint(700, 1100), 800, drawings=0.1)
    # Beyond the page's edge lies a desk, on which nothing is to be marked.
    edge = rng.randint(300, 700) if rng.random() < 0.1 else page.height
    page.ink[edge:] = camera.clutter(rng, page.ink.shape)[edge:]
    picture = camera.taken(page, rng, MAPPED_DIGIT * 1.45 ** rng.triangular(-1, 1))
    layers = [page.marks.get(layer, np.zeros_like(page.ink)) for layer in Layer]
    for text in page.texts:
        rows = slice(max(0, round(text.baseline - text.height)), max(0, round(text.baseline)))
        layers[text.layer][rows, max(0, round(text.left)) : max(0, round(text.right))] = 255
    for layer in layers:
        layer[edge:] = 0
    return picture, np.dstack([cv2.resize(one, picture.shape[::-1], interpolation=cv2.INTER_AREA) for one in layers])


def _crop(rng, picture, layers):
    """Askew and bent, as a line is that the turning of the whole picture has left."""
    ys, xs = np.indices((_SIDE, _SIDE), np.float32) - _SIDE / 2
    slope, stretch = rng.gauss(0, 0.035), 1.2 ** rng.uniform(-1, 1)
    x, y = (side / 2 + rng.uniform(-1, 1) * max(20, side / 2 - 100) for side in picture.shape[::-1])
    maps = x + xs * stretch + ys * (rng.gauss(0, 0.05) - slope), y + ys + xs * slope + xs**2 * rng.gauss(0, 1e-4)
    ink = 255 - cv2.remap(picture, *maps, cv2.INTER_LINEAR, borderValue=255)
    halves = [cv2.resize(one, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA) for one in maps]
    return ink[..., None], np.dstack(
        [cv2.remap(np.ascontiguousarray(one), *halves, cv2.INTER_LINEAR) for one in np.dsplit(layers, 2)]
    )


def train(steps, seed):
    rng, net = random.Random(seed), Mapper().to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(net.parameters(), weight_decay=0.02)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 6e-3, total_steps=steps, pct_start=0.1)
    pool, mean = [example(rng) for _ in range(_BATCH * 4)], 0
    for step in range(steps):
        pool = [*pool[-_POOL:], example(rng), example(rng)]
        crops = [_crop(rng, *one) for one in rng.sample(pool, _BATCH)]
        ink, layers = (torch.from_numpy(np.stack(side)).permute(0, 3, 1, 2) / 255 for side in zip(*crops, strict=True))
        with torch.autocast("cpu", torch.bfloat16):
            logits = net(ink)
        loss = (functional.binary_cross_entropy_with_logits(logits.float(), layers, reduction="none") * _WEIGHTS).mean()
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
        schedule.step()
        mean += (loss.item() - mean) / min(step + 1, 100)
        if step % 200 == 0 or step == steps - 1:
            print(f"step {step}: loss {mean:.4f}", flush=True)
    return net.eval()


def export(net, path):
    sides = {2: "height", 3: "width"}
    torch.onnx.export(
        nn.Sequential(net, nn.Sigmoid()).to(memory_format=torch.contiguous_format).eval(),
        torch.zeros(1, 1, 64, 64),
        path,
        input_names=["ink"],
        output_names=["layers"],
        dynamic_axes={"ink": sides},
        opset_version=13,
        dynamo=False,
    )
