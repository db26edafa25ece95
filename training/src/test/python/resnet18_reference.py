"""Writes ImageNet ResNet18's weights and PyTorch's features for them, for PyTorchTest.

    pip install timm
    python resnet18_reference.py DIR
    mvn verify -pl training -am -Drocbf.resnet18=DIR
"""

import shutil
import sys
from pathlib import Path

import timm
import torch
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file, save_file


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    weights = folder / "model.safetensors"
    shutil.copyfile(hf_hub_download("timm/resnet18.a1_in1k", weights.name), weights)
    network = timm.create_model("resnet18").eval()
    network.load_state_dict(load_file(weights))
    torch.manual_seed(1)
    # Sizes that halve unevenly show any difference in padding.
    images = torch.randn(2, 3, 70, 100)
    with torch.no_grad():
        features = network.forward_features(images)
    save_file({"images": images, "features": features}, folder / "reference.safetensors")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
