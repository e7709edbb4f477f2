"""Trains Fader Networks on a folder of two classes, and judges them on pictures set aside first.

    python peers/fader_judge.py DATA WORK_FOLDER [--seeds 1 2 3] [--set NAME=VALUE ...]

The judges are a small CNN and a linear classifier of 16x16 pixels, both in PyTorch. They take no
part in training or in choosing the checkpoint.
"""

import argparse
import shutil
import time
from pathlib import Path

import numpy as np
import torch
from PIL import Image
from torch import nn

from latentlens_command import latentlens

HELD_OUT = 0.15
JUDGE_STEPS = 1200


def split(data: Path, work: Path) -> list[str]:
    """Copies the pictures into work/train and work/test, and returns the two classes."""
    if not (work / "test").exists():
        if data.is_file():
            shutil.unpack_archive(data, work / "all")
            data = work / "all"
        random = np.random.default_rng(0)
        for file in sorted(data.glob("*/*.*")):
            part = "test" if random.random() < HELD_OUT else "train"
            (work / part / file.parent.name).mkdir(parents=True, exist_ok=True)
            shutil.copy(file, work / part / file.parent.name)
    return sorted(folder.name for folder in (work / "test").iterdir())


def as_batch(images: np.ndarray) -> torch.Tensor:
    return torch.from_numpy(images).permute(0, 3, 1, 2) * 2 - 1


def untrained_judges() -> dict[str, nn.Module]:
    torch.manual_seed(0)
    layers: list[nn.Module] = []
    for before, after in [(1, 16), (16, 32), (32, 48), (48, 64)]:
        layers += [nn.Conv2d(before, after, 3, 2, 1), nn.BatchNorm2d(after), nn.ReLU()]
    return {
        "cnn": nn.Sequential(*layers, nn.Flatten(), nn.Dropout(0.3), nn.Linear(1024, 2)),
        "linear": nn.Sequential(
            nn.AvgPool2d(4), nn.InstanceNorm2d(1), nn.Flatten(), nn.Linear(256, 2)
        ),
    }


def trained(judge: nn.Module, saved: Path, work: Path, classes: list[str]) -> nn.Module:
    if saved.exists():
        judge.load_state_dict(torch.load(saved))
        return judge.eval()
    groups = []
    for name in classes:
        files = sorted((work / "train" / name).iterdir())
        grey = [np.asarray(Image.open(file).convert("L").resize((64, 64))) for file in files]
        groups.append(as_batch(np.stack(grey)[..., None].astype(np.float32) / 255))
    optimiser = torch.optim.Adam(judge.parameters())
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.003, total_steps=JUDGE_STEPS)
    for step in range(JUDGE_STEPS):
        images = torch.cat([group[torch.randint(len(group), (32,))] for group in groups])
        scores = judge(images.flip(3) if step % 2 else images)
        optimiser.zero_grad()
        torch.autograd.backward(nn.functional.cross_entropy(scores, torch.arange(64) // 32))
        optimiser.step()
        schedule.step()
    torch.save(judge.state_dict(), saved)
    return judge.eval()


def measure(run: Path, work: Path, classes: list[str], judges: dict[str, nn.Module]) -> str:
    def reconstruct(*flags: str) -> dict[str, np.ndarray]:
        latentlens("reconstruct", run, "--data", work / "test", *flags, "--out", work / "x.npz")
        return dict(np.load(work / "x.npz"))

    def seen(judge: nn.Module, images: np.ndarray) -> np.ndarray:
        with torch.no_grad():
            return np.array([classes[i] for i in judge(as_batch(images).mean(1, True)).argmax(1)])

    plain = reconstruct()
    labels = plain["label"]
    psnr = -10 * np.log10(np.mean((plain["images"] - plain["sources"]) ** 2))
    figures = [f"{psnr:.2f} dB"]
    for name in classes:
        faded = reconstruct("--attribute", f"label={name}")["images"][labels != name]
        for kind, judge in judges.items():
            real = np.mean(seen(judge, plain["sources"][labels == name]) == name)
            swapped = np.mean(seen(judge, faded) == name)
            figures.append(f"to {name} by {kind} {swapped:.1%} (real ones {real:.1%})")
    return ", ".join(figures)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--seeds", nargs="+", default=["1", "2", "3"])
    parser.add_argument("--set", nargs="+", default=[])
    options = parser.parse_args()
    classes = split(options.data, options.work)
    judges = {
        kind: trained(judge, options.work / f"{kind}.pt", options.work, classes)
        for kind, judge in untrained_judges().items()
    }
    for seed in options.seeds:
        run = options.work / "-".join(["fader", seed, *options.set])
        flags = [f"--set={setting}" for setting in [f"seed={seed}", *options.set]]
        start = time.monotonic()
        latentlens(
            "train", "--data", options.work / "train", "--method=fader", *flags, "--out", run
        )
        seconds = time.monotonic() - start
        print(
            f"{run.name}: {seconds:.0f} s, {measure(run, options.work, classes, judges)}",
            flush=True,
        )


if __name__ == "__main__":
    main()
