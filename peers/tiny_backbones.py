"""Writes the tests' tiny checkpoints, with seeded weights and what Transformers makes of a picture.

python peers/tiny_backbones.py FOLDER
"""

import json
import sys
from pathlib import Path

import numpy as np
import torch
import transformers
from PIL import Image

from backbones import embed, encoder

KINDS = ["dinov2", "vit", "basic", "bottleneck"]


def save(kind: str, folder: Path) -> None:
    """Saves one in half precision, with its image processor."""
    torch.manual_seed(0)
    layers = {"hidden_size": 16, "num_hidden_layers": 2, "num_attention_heads": 2}
    if kind == "dinov2":
        config = transformers.Dinov2Config(**layers, image_size=70, qkv_bias=False)
        model = transformers.Dinov2ForImageClassification(config)
        processor = transformers.BitImageProcessor(size={"shortest_edge": 256})
    elif kind == "vit":
        config = transformers.ViTConfig(**layers, intermediate_size=24, image_size=96)
        model = transformers.ViTModel(config)
        processor = transformers.ViTImageProcessor()
    else:
        config = transformers.ResNetConfig(
            embedding_size=8,
            hidden_sizes=[8, 16, 24],
            depths=[1, 2, 1],
            layer_type=kind,
            downsample_in_first_stage=kind == "bottleneck",
            downsample_in_bottleneck=kind == "bottleneck",
        )
        model = transformers.ResNetForImageClassification(config)
        processor = transformers.ConvNextImageProcessor(size={"shortest_edge": 224})
    # Fresh norms, scales and biases are all ones and zeros, which would hide a mix-up among them.
    for name, tensor in model.state_dict().items():
        if tensor.is_floating_point():
            tensor += 0.4 * (torch.rand_like(tensor) - (0 if "running_var" in name else 0.5))
    model.to(torch.float16).save_pretrained(folder)
    processor.save_pretrained(folder)


def main() -> None:
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    y, x = np.mgrid[:75, :101]
    waves = np.stack([np.sin(x * y / 90), np.cos(x / 3), np.sign(np.sin((x + y) / 7))], -1)
    picture = Image.fromarray((127.5 + 127.5 * waves).astype(np.uint8))
    picture.save(folder / "waves.png")
    picture.resize((40, 30), Image.Resampling.BICUBIC).save(folder / "waves-bicubic.png")
    picture.resize((130, 97), Image.Resampling.BILINEAR).save(folder / "waves-bilinear.png")
    for kind in KINDS:
        save(kind, folder / kind)
        embedding = embed(encoder(str(folder / kind), 224), [folder / "waves.png"])[0]
        (folder / kind / "expected.json").write_text(
            json.dumps({"embedding": embedding.tolist()}) + "\n"
        )


if __name__ == "__main__":
    main()
