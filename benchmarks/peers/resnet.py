"""rocbf's ResNet18 in PyTorch, with the weights that the Java side wrote."""

import torch
from torch import nn

from peers.harness import Array, read

ROWS, COLUMNS = 32, 96
UNITS = torch.tensor([1, 1, 0.25, 0.05])

torch.set_num_threads(1)


def convolution(inputs: int, outputs: int, kernel: int, stride: int) -> nn.Module:
    return nn.Conv2d(inputs, outputs, kernel, stride, kernel // 2, bias=False)


class Block(nn.Module):
    def __init__(self, inputs: int, outputs: int) -> None:
        super().__init__()
        stride = outputs // inputs
        self.conv1, self.bn1 = convolution(inputs, outputs, 3, stride), nn.BatchNorm2d(outputs)
        self.conv2, self.bn2 = convolution(outputs, outputs, 3, 1), nn.BatchNorm2d(outputs)
        shortcut = [convolution(inputs, outputs, 1, stride), nn.BatchNorm2d(outputs)]
        self.downsample = nn.Sequential(*shortcut) if stride > 1 else nn.Identity()

    def forward(self, x: Array) -> Array:
        residual = self.bn2(self.conv2(self.bn1(self.conv1(x)).relu()))
        return (residual + self.downsample(x)).relu()


class ResNet18(nn.Module):
    def __init__(self, width: int) -> None:
        super().__init__()
        self.conv1, self.bn1 = convolution(3, width, 7, 2), nn.BatchNorm2d(width)
        self.maxpool = nn.MaxPool2d(3, 2, 1)
        for stage in range(4):
            inputs, outputs = width << max(0, stage - 1), width << stage
            blocks = nn.Sequential(Block(inputs, outputs), Block(outputs, outputs))
            self.add_module(f"layer{stage + 1}", blocks)
        self.head = nn.Linear(8 * width * (ROWS // 32) * (COLUMNS // 32), len(UNITS))
        for name, array in self.state_dict().items():
            if array.is_floating_point():
                array.copy_(torch.from_numpy(read(f"weights/{name}")).reshape(array.shape))

    def forward(self, images: Array) -> Array:
        x = self.maxpool(self.bn1(self.conv1(images)).relu())
        return self.head(self.layer4(self.layer3(self.layer2(self.layer1(x)))).flatten(1)) * UNITS
