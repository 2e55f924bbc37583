"""The layer that reads Cyrillic and notation from the frozen stock recogniser's features."""

import io
import random

import numpy as np
import onnx
import onnxruntime
import torch
from onnx import TensorProto, helper, numpy_helper
from rapidfuzz.distance import Levenshtein
from torch import nn
from torch.nn import functional

from bot.recognition import stock
from bot.recognition.alphabet import SIGNS
from bot.recognition.strips import DIGIT, Band, Layer, Manner, cut, for_stock
from tests.training import camera, pages

# The stock model's names for its last picture-like features, 384 in 3 rows, and for the 120 before its own output.
_ROWS, _SEQUENCE = "p2o.pd_op.add.64.0", "p2o.pd_op.add.78.0"
_FEATURES, _WIDTH, _FRAMES_A_BATCH, _GAP, _HELD_OUT = 384 * 3 + 120, 224, 2560, 4, 2000


class Features(nn.Module):
    def forward(self, rows, sequence):
        return torch.cat([functional.avg_pool2d(rows, (1, 2)).flatten(1, 2), sequence.flatten(1, 2)], 1)


class Head(nn.Module):
    """For each frame, the logits of the signs, and then of print, handwriting and text upside down."""

    def __init__(self):
        super().__init__()
        self.first = nn.Sequential(nn.Conv1d(_FEATURES, _WIDTH, 1), nn.BatchNorm1d(_WIDTH), nn.ReLU())
        self.context = nn.ModuleList(
            nn.Sequential(nn.Conv1d(_WIDTH, _WIDTH, 3, padding=gap, dilation=gap), nn.BatchNorm1d(_WIDTH), nn.ReLU())
            for gap in (1, 1, 2, 4)
        )
        self.last = nn.Conv1d(_WIDTH, len(SIGNS) + 4, 1)

    def forward(self, features, mask=None):
        """In training, strips lie end to end, and `mask` empties the gaps between them."""
        found = self.first(features)
        for step in self.context:
            found = found + step(found if mask is None else found * mask)
        return self.last(found).transpose(1, 2).split([len(SIGNS) + 1, 3], 2)


class Whole(nn.Module):
    def __init__(self, head):
        super().__init__()
        self.features, self.head = Features(), head

    def forward(self, rows, sequence):
        return tuple(one.softmax(2) for one in self.head(self.features(rows, sequence)))


def _strips(rng):
    """Without end: each with its text and manner, and cut about as badly as the mapper may."""
    while True:
        page = pages.page(rng, rng.randint(500, 950), 900, drawings=0)
        picture, scale = camera.taken(page, rng, DIGIT), DIGIT / page.digit
        for text in page.texts:
            is_seen = text.right < page.width - 5 and text.baseline < page.height - 25
            if not is_seen or (text.layer is Layer.LINE and rng.random() < 0.45):
                continue
            manner = Manner.UPSIDE_DOWN if rng.random() < 0.03 else Manner.HAND if page.is_handwritten else Manner.PRINT
            height = text.height * scale * 1.2 ** rng.triangular(-1, 1)
            shift, off = (
                rng.gauss(0, 0.15 if manner == Manner.UPSIDE_DOWN else 0.05),
                [rng.gauss(0, 0.04) for _ in range(2)],
            )
            baselines = text.baseline * scale + (height - text.height * scale) / 2 + (np.array(off) + shift) * height
            band = Band(np.array([text.left, text.right]) * scale, baselines, np.full(2, height))
            most = 0.65 if text.layer is Layer.LINE else 0.4
            strip, _ = cut(
                picture, band, (rng.uniform(0, most), rng.uniform(0.05, most)), 1.25 ** rng.triangular(-1, 1)
            )
            yield (strip[::-1, ::-1] if manner == Manner.UPSIDE_DOWN else strip), text.label, manner


def examples(models, frames, seed):
    """Features, text and manner for each of as many strips as have so many frames."""
    wanted = onnx.ModelProto(graph={"output": [{"name": _ROWS}, {"name": _SEQUENCE}]}).SerializeToString()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = torch.get_num_threads()
    session = onnxruntime.InferenceSession((models / stock.RECOGNISER.name).read_bytes() + wanted, options)
    made = []
    for strip, text, manner in _strips(random.Random(seed)):
        found = session.run([_ROWS, _SEQUENCE], {"x": for_stock(strip)})
        made.append((Features()(*map(torch.from_numpy, found))[0].T.bfloat16().contiguous(), text, manner))
        frames -= len(made[-1][0])
        if frames <= 0:
            break
    return made


def _batches(made):
    batch, size = [], 0
    for one in made:
        if size + len(one[0]) + _GAP > _FRAMES_A_BATCH:
            yield batch
            batch, size = [], 0
        batch.append(one)
        size += len(one[0]) + _GAP
    yield batch


def _read(head, batch):
    """Each strip's logits of signs, and of manners."""
    features, mask = (torch.zeros(_FRAMES_A_BATCH, width, dtype=torch.bfloat16) for width in (_FEATURES, 1))
    sizes, start = [], 0
    for own, _, _ in batch:
        features[start : start + len(own)], mask[start : start + len(own)] = own, 1
        start += len(own) + _GAP
        sizes += len(own), _GAP
    if head.training:  # Features that drop out keep it from leaning on the few fonts that it sees.
        features *= (torch.rand(_FRAMES_A_BATCH // 64, 1, _FEATURES) > 0.1).expand(-1, 64, -1).flatten(0, 1) / 0.9
    with torch.autocast("cpu", torch.bfloat16):
        found = head(features.T[None], mask.T[None])
    return (one[0].float().split([*sizes, _FRAMES_A_BATCH - start])[:-1:2] for one in found)


def _loss(head, batch):
    signs, manners = _read(head, batch)
    printed = [(own, text) for own, (_, text, manner) in zip(signs, batch, strict=True) if manner == Manner.PRINT]
    # Short strips are padded apart from long ones, as padding costs as much as text.
    groups = [one for one in printed if len(one[0]) < 30], [one for one in printed if len(one[0]) >= 30]
    loss = sum(
        functional.ctc_loss(
            nn.utils.rnn.pad_sequence([own for own, _ in group]).log_softmax(2),
            torch.tensor([SIGNS.index(sign) + 1 for _, text in group for sign in text]),
            [len(own) for own, _ in group],
            [len(text) for _, text in group],
            reduction="sum",
            zero_infinity=True,
        )
        for group in filter(None, groups)
    )
    true = torch.cat([torch.full((len(own),), manner) for own, _, manner in batch])
    return loss / _FRAMES_A_BATCH + 0.3 * functional.cross_entropy(torch.cat(manners), true)


def _error_rate(head, made):
    wrong = total = 0
    for batch in _batches([one for one in made if one[2] == Manner.PRINT]):
        signs, _ = _read(head, batch)
        for own, (_, text, _) in zip(signs, batch, strict=True):
            read = "".join(SIGNS[one - 1] for one in own.argmax(1).unique_consecutive().tolist() if one)
            wrong, total = wrong + Levenshtein.distance(read, text), total + len(text)
    return wrong / total


def train(made, epochs, seed):
    rng, head, (held_out, made) = random.Random(seed), Head(), (made[:_HELD_OUT], made[_HELD_OUT:])
    rounds = [list(_batches(rng.sample(made, len(made)))) for _ in range(epochs)]
    optimiser = torch.optim.AdamW(head.parameters(), weight_decay=0.08, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 3e-3, total_steps=sum(map(len, rounds)), pct_start=0.08)
    for epoch, batches in enumerate(rounds, 1):
        head.train()
        for batch in batches:
            optimiser.zero_grad()
            _loss(head, batch).backward()
            nn.utils.clip_grad_norm_(head.parameters(), 1)
            optimiser.step()
            schedule.step()
        with torch.no_grad():
            print(f"epoch {epoch}: {_error_rate(head.eval(), held_out):.2%} of held-out signs wrong", flush=True)
    return head


def export(head, path):
    """The file is a piece of a model. Put after the stock file's bytes, it adds its nodes and outputs to that one."""
    whole, shapes = io.BytesIO(), (torch.zeros(1, 384, 3, 20), torch.zeros(1, 120, 1, 10))
    names = {"input_names": [_ROWS, _SEQUENCE], "output_names": ["signs", "manners"]}
    axes = {_ROWS: {3: "halves"}, _SEQUENCE: {3: "frames"}}
    torch.onnx.export(Whole(head).eval(), shapes, whole, dynamic_axes=axes, opset_version=11, dynamo=False, **names)
    graph = onnx.load_from_string(whole.getvalue()).graph
    # Weights are kept at half their precision, and half their size.
    halves = [
        numpy_helper.from_array(numpy_helper.to_array(one).astype("f2"), one.name + ".half")
        for one in graph.initializer
    ]
    casts = [
        helper.make_node("Cast", [one.name + ".half"], [one.name], to=TensorProto.FLOAT) for one in graph.initializer
    ]
    outputs = [{"name": name} for name in names["output_names"]]
    piece = onnx.ModelProto(graph={"node": [*casts, *graph.node], "initializer": halves, "output": outputs})
    path.write_bytes(piece.SerializeToString())
