"""`python -m tests.training mapper` or `layer MODELS`."""

import argparse
import os
from pathlib import Path

os.environ["ORT_DISABLE_TELEMETRY"] = "1"

import cv2
import torch

from tests.training import layer, mapper

parser = argparse.ArgumentParser(prog="python -m tests.training")
parser.add_argument("--out", type=Path, default=Path(__file__).parents[2] / "data" / "recognition")
parser.add_argument("--seed", type=int, default=1)
networks = parser.add_subparsers(dest="network", required=True)
networks.add_parser("mapper").add_argument("--steps", type=int, default=7000)
own = networks.add_parser("layer")
own.add_argument("models", type=Path, help="the folder of the stock models")
own.add_argument("--frames", type=int, default=3_000_000, help="each takes 2.5 kB of memory")
own.add_argument("--epochs", type=int, default=8)
args = parser.parse_args()

cv2.setNumThreads(1)
torch.set_num_threads(1)
torch.manual_seed(args.seed)
if args.network == "mapper":
    mapper.export(mapper.train(args.steps, args.seed), args.out / "mapper.onnx")
else:
    made = layer.examples(args.models, args.frames, args.seed)
    layer.export(layer.train(made, args.epochs, args.seed), args.out / "layer.onnx")
