"""A barrier file in JAX, and the paper's way of filtering with it."""

import json
from typing import Any

import cvxpy
import jax
import jax.numpy as jnp
import numpy as np

from peers.harness import HOME, WORK, Array

AXES = ["speed", "speed_integral", "cross_track", "heading_error"]
ALONG_C = np.array([0.0, 0.0, 1.0, 0.0])


class Barrier:
    """The bundled barrier without its look-ahead, which no peer has."""

    def __init__(self, robust: bool = True) -> None:
        self.file: dict[str, Any] = json.loads((HOME / "models/barrier.json").read_text())
        self.file["preview_s"] = 0
        self.model, self.window = self.file["model"], self.file["estimation"]
        errors = self.model["errors"]
        if not robust:
            zeros = dict.fromkeys(AXES, 0)
            errors.update(drift=zeros, input=zeros)
            self.window.update(value_bend=0, slope_bend=zeros)
        self.drift_error = np.array([errors["drift"][axis] for axis in AXES])
        self.input_error = np.array([errors["input"][axis] for axis in AXES])
        self.nodes_m = np.linspace(-1, 1, self.window["steps"] + 1) * self.window["error_m"]
        self.layers = [
            (np.array(layer["weights"]), np.array(layer["bias"]))
            for layer in self.file["function"]["layers"]
        ]

    def save(self) -> str:
        WORK.mkdir(parents=True, exist_ok=True)
        (WORK / "barrier.json").write_text(json.dumps(self.file))
        return str(WORK / "barrier.json")

    def h(self, x: Array, layers: Any) -> Array:
        function = self.file["function"]
        values = (x - np.array(function["offset"])) * np.array(function["scale"])
        for weights, bias in layers[:-1]:
            values = jnp.tanh(weights @ values + bias)
        return (layers[-1][0] @ values + layers[-1][1])[0]

    def drift(self, x: Array, curvature: Array) -> Array:
        v, speed = x[0], self.model["speed"]
        acceleration = (speed["linear"] + speed["quadratic"] * v) * v + speed["constant"]
        return jnp.array(
            [
                acceleration + speed["integral"] * x[1],
                3.6 * v - speed["target_kmh"],
                v * jnp.sin(x[3]),
                -v * curvature,
            ]
        )

    def error_scale(self, x: Array) -> Array:
        return x[0] / self.model["errors"]["reference_speed_mps"]

    def terms(self, x: Array, curvature: Array, layers: Any) -> tuple[Array, Array, Array, Array]:
        """a, b and k of the condition a + b u - k |u| >= 0, and the gradient of h."""
        value, slope = jax.value_and_grad(self.h)(x, layers)
        scale = self.error_scale(x)
        a = slope @ self.drift(x, curvature) + self.file["alpha"] * value
        a -= scale * jnp.linalg.norm(slope * self.drift_error)
        b = slope[3] * x[0] * self.model["curvature_per_steer"]
        return a, b, scale * jnp.linalg.norm(slope * self.input_error), slope

    def window_terms(self, state: Array) -> Array:
        """The terms at each node, less what the condition may sag between nodes."""
        x, curvature = state[:4], state[4]
        nodes = x + self.nodes_m[:, None] * ALONG_C
        a, b, k, _ = jax.vmap(lambda node: self.terms(node, curvature, self.layers))(nodes)
        bend = np.array([self.window["slope_bend"][axis] for axis in AXES])
        scale, sag = self.error_scale(x), (self.nodes_m[1] - self.nodes_m[0]) ** 2 / 8
        a -= sag * self.file["alpha"] * self.window["value_bend"]
        a -= sag * bend @ (jnp.abs(self.drift(x, curvature)) + scale * self.drift_error)
        k += sag * bend[3] * x[0] * self.model["curvature_per_steer"]
        k += sag * scale * bend @ self.input_error
        return jnp.stack([a, b, k])


class CvxpyFilter:
    """Compiled JAX for the terms, and then a new cvxpy problem on every step, solved by SCS."""

    def __init__(self, barrier: Barrier) -> None:
        self.terms = jax.jit(barrier.window_terms)
        self.limit = barrier.file["max_steer_tan"]

    def __call__(self, state: Array, nominal: float) -> float:
        a, b, k = np.asarray(self.terms(state))
        u = cvxpy.Variable()
        safe = [a + b * u - k * cvxpy.abs(u) >= 0, cvxpy.abs(u) <= self.limit]
        cvxpy.Problem(cvxpy.Minimize(cvxpy.square(u - nominal)), safe).solve(solver=cvxpy.SCS)
        return float(u.value)
