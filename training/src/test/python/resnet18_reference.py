"""Writes a random picture and PyTorch's features of it under ImageNet weights, for PyTorchTest.

pip install timm
python resnet18_reference.py ../resources/perception/resnet18-features.safetensors
"""

import sys

import timm
import torch
from safetensors.torch import save_file


def main(file: str) -> None:
    network = timm.create_model("resnet18.a1_in1k", pretrained=True).eval()
    torch.manual_seed(1)
    # Sizes that halve unevenly show any difference in padding.
    images = torch.randn(1, 3, 70, 100)
    with torch.no_grad():
        features = network.forward_features(images)
    save_file({"images": images, "features": features}, file)


if __name__ == "__main__":
    main(sys.argv[1])
