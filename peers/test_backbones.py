"""Compares `latentlens encode` with Transformers and timm, on the same PNG files."""

from pathlib import Path

import numpy as np
import pytest
from huggingface_hub import hf_hub_download
from PIL import Image
from sklearn.datasets import load_sample_images

import tiny_backbones
from backbones import embed, encoder
from latentlens_command import latentlens

SHAPES = [(640, 427), (301, 400), (224, 224), (97, 64), (33, 48), (900, 250)]


@pytest.fixture(scope="module")
def pictures(tmp_path_factory):
    """Parts of scikit-learn's two photographs, large and small, one of each in grey."""
    folder = tmp_path_factory.mktemp("pictures")
    for number, photograph in enumerate(load_sample_images().images):
        for place, shape in enumerate(SHAPES):
            part = Image.fromarray(photograph[20 * place :, 30 * place :]).resize(shape)
            (part.convert("L") if place == 2 else part).save(folder / f"{number}-{place}.png")
    return folder


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch):
    monkeypatch.setenv("LATENTLENS_HOME", str(tmp_path / "home"))


def compare(pictures: Path, out: Path, backbone: str, size: int, precision: str):
    """Returns the lowest cosine, and the largest relative difference in length."""
    latentlens(
        *("train", "--data", pictures, "--method=pretrained", "--steps=0", f"--size={size}"),
        *(f"--set=backbone={backbone}", f"--set=precision={precision}", "--out", out / "run"),
    )
    latentlens("encode", out / "run", "--out", out / "codes.npz")
    written = np.load(out / "codes.npz")
    ours = written["codes"]
    theirs = embed(encoder(backbone, size), [pictures / name for name in written["path"]])
    assert ours.shape == theirs.shape
    lengths = [np.linalg.norm(codes, axis=1) for codes in (ours, theirs)]
    cosines = (ours * theirs).sum(1) / lengths[0] / lengths[1]
    return cosines.min(), np.abs(lengths[0] / lengths[1] - 1).max()


@pytest.mark.parametrize(
    ("backbone", "size", "precision"),
    [
        ("facebook/dinov2-small", 224, "auto"),
        ("facebook/dinov2-small", 224, "float32"),
        ("facebook/dinov2-small", 112, "auto"),
        ("timm/resnet18.a1_in1k", 224, "auto"),
        ("timm/resnet18.a1_in1k", 224, "float32"),
    ],
)
def test_published_backbones_give_their_own_embeddings(
    pictures, tmp_path, backbone, size, precision
):
    cosine, length = compare(pictures, tmp_path, backbone, size, precision)
    assert cosine >= 0.999
    assert length < 0.02


@pytest.mark.parametrize("kind", tiny_backbones.KINDS)
def test_any_checkpoint_that_transformers_saves_is_read(pictures, tmp_path, kind):
    tiny_backbones.save(kind, tmp_path / kind)
    cosine, length = compare(pictures, tmp_path, str(tmp_path / kind), 224, "float32")
    assert cosine >= 0.99999
    assert length < 0.002


def test_python_finds_what_we_downloaded_with_no_connection(tmp_path, monkeypatch):
    monkeypatch.setenv("HF_HUB_CACHE", str(tmp_path / "hub"))
    name = "timm/resnet18.a1_in1k"
    folder = Path(latentlens("download", name).strip())
    for file in ("config.json", "model.safetensors"):
        found = hf_hub_download(name, file, cache_dir=tmp_path / "hub", local_files_only=True)
        assert Path(found) == folder / file
