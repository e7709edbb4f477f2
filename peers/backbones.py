"""Embeds pictures with Transformers or timm, as their users do.

    python peers/backbones.py BACKBONE FOLDER SIZE

prints the pictures a second, from the files to the embeddings, for `latentlens benchmark`.
"""

import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import timm
import torch
import transformers
from PIL import Image

BATCH = 16

Encoder = Callable[[list[Image.Image]], torch.Tensor]


def of_timm(name: str, size: int) -> Encoder:
    model = timm.create_model(f"hf-hub:{name}", pretrained=True, num_classes=0).eval()
    config = timm.data.resolve_data_config({"input_size": (3, size, size)}, model=model)
    prepare = timm.data.create_transform(**config)
    return lambda pictures: model(torch.stack([prepare(picture) for picture in pictures]))


def of_transformers(name: str, size: int) -> Encoder:
    model = transformers.AutoModel.from_pretrained(name, dtype=torch.float32).eval()
    processor = transformers.AutoImageProcessor.from_pretrained(name)
    square = {"height": size, "width": size}
    kind = model.config.model_type
    sizes = {
        "dinov2": {"size": {"shortest_edge": size * 256 // 224}, "crop_size": square},
        "vit": {"size": square},
        "resnet": {"size": {"shortest_edge": size}},
    }[kind]

    def encode(pictures: list[Image.Image]) -> torch.Tensor:
        inputs = processor(images=pictures, return_tensors="pt", **sizes)
        if kind == "resnet":
            return torch.flatten(model(**inputs).pooler_output, 1)
        extra = {"interpolate_pos_encoding": True} if kind == "vit" else {}
        return torch.select(model(**inputs, **extra).last_hidden_state, 1, 0)

    return encode


def encoder(name: str, size: int) -> Encoder:
    return of_timm(name, size) if name.startswith("timm/") else of_transformers(name, size)


def embed(encode: Encoder, files: list[Path]) -> np.ndarray:
    with torch.inference_mode():
        batches = [
            encode([Image.open(file).convert("RGB") for file in files[first : first + BATCH]])
            for first in range(0, len(files), BATCH)
        ]
    return torch.cat(batches).numpy()


def main() -> None:
    name, folder, size = sys.argv[1:]
    files = sorted(path for path in Path(folder).rglob("*") if path.is_file())
    encode = encoder(name, int(size))
    embed(encode, files[:BATCH])
    start = time.perf_counter()
    embed(encode, files)
    print(len(files) / (time.perf_counter() - start))


if __name__ == "__main__":
    main()
