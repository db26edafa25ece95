"""The primal-dual steps of barrier learning, from the same start and on the same batches."""

import time
from collections.abc import Iterator
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np

from peers.barrier import ALONG_C, Barrier
from peers.harness import Array, agreement, jmh, median_s, read, write
from peers.table import Row, row

POINTS, STEPS, BATCH = 6000, 2000, 128
RATE, DUAL_STEP, WEIGHT_PENALTY, GRADIENT_PENALTY = 0.005, 0.05, 1e-6, 1e-3
FAMILY_WEIGHTS = np.array([1.0, 10.0, 5.0])


def draw_families() -> Array:
    """Safe, unsafe and demonstrated points: v, d, c, theta, curvature and the expert's input."""
    random = np.random.default_rng(1)
    points = random.uniform([3, -22, 0, 0, -0.08, 0], [7, 0, 0, 0, 0.08, 0], (3, POINTS, 6))
    radius = np.sqrt(random.uniform([[0], [1], [0]], [[0.6], [2], [0.6]], (3, POINTS)))
    angle = random.uniform(0, 2 * np.pi, (3, POINTS))
    points[..., 2], points[..., 3] = 0.8 * radius * np.cos(angle), 0.4 * radius * np.sin(angle)
    points[..., 5] = 2.65 * points[..., 4] - 0.5 * points[..., 2] - 2 * points[..., 3]
    return points


def earlier_visits(batches: Array) -> Array:
    """rocbf raises a dual as it goes, which a point drawn twice in a batch then sees."""
    return np.array([np.tril(step[:, :, None] == step[:, None], -1).sum(2) for step in batches])


def trainer(barrier: Barrier, points: Array) -> Any:
    families = np.arange(3)[:, None]

    def demonstrated(point: Array, layers: Any) -> tuple[Array, Array]:
        ends = point[:4] + barrier.nodes_m[[0, -1], None] * ALONG_C
        a, b, k, slope = jax.vmap(lambda x: barrier.terms(x, point[4], layers))(ends)
        miss = jax.nn.relu(0.01 - (a + b * point[5] - k * jnp.abs(point[5])))
        return miss.sum(), (slope**2).sum()

    def lagrangian(layers: Any, batch: Array, duals: Array, repeats: Array) -> tuple[Array, Array]:
        h = jax.vmap(jax.vmap(lambda x: barrier.h(x[:4], layers)))(batch[:2])
        missed, steepness = jax.vmap(lambda point: demonstrated(point, layers))(batch[2])
        miss = jnp.stack([jax.nn.relu(0.05 - h[0]), jax.nn.relu(0.05 + h[1]), missed])
        duals = duals + repeats * DUAL_STEP * jax.lax.stop_gradient(miss)
        loss = FAMILY_WEIGHTS @ (duals * miss).mean(1)
        loss += FAMILY_WEIGHTS[2] * GRADIENT_PENALTY * steepness.mean()
        return loss + WEIGHT_PENALTY * sum((w**2).sum() for w in jax.tree.leaves(layers)), miss

    def step(carried: Any, given: Any) -> tuple[Any, None]:
        layers, mean, square, duals = carried
        done, drawn, repeats = given
        batch, batch_duals = jnp.asarray(points)[families, drawn], duals[families, drawn]
        slope, miss = jax.grad(lagrangian, has_aux=True)(layers, batch, batch_duals, repeats)
        mean = jax.tree.map(lambda m, g: m + 0.1 * (g - m), mean, slope)
        square = jax.tree.map(lambda s, g: s + 0.001 * (g * g - s), square, slope)
        rate = RATE * jnp.maximum(0.02, (1 + jnp.cos(jnp.pi * done / STEPS)) / 2)
        rate, share = rate / (1 - 0.9 ** (done + 1)), 1 - 0.999 ** (done + 1)
        layers = jax.tree.map(
            lambda w, m, s: w - rate * m / (jnp.sqrt(s / share) + 1e-8), layers, mean, square
        )
        return (layers, mean, square, duals.at[families, drawn].add(DUAL_STEP * miss)), None

    def train(layers: Any, batches: Array, repeats: Array) -> Any:
        zeros = jax.tree.map(jnp.zeros_like, layers)
        start = (layers, zeros, zeros, jnp.ones((3, POINTS)))
        return jax.lax.scan(step, start, (jnp.arange(STEPS), batches, repeats))[0][0]

    return jax.jit(train)


def compare() -> Iterator[Row]:
    barrier, points, random = Barrier(), draw_families(), np.random.default_rng(2)
    start = [
        (
            random.normal(0, weights.shape[1] ** -0.5, weights.shape),
            random.normal(0, 0.3, len(bias)),
        )
        for weights, bias in barrier.layers
    ]
    barrier.file["function"]["layers"] = [
        {"weights": weights.tolist(), "bias": bias.tolist()} for weights, bias in start
    ]
    write("families", points)
    ours = jmh("BarrierBenchmark.train", barrier.save())
    batches = read("batches").astype(int).reshape(STEPS, 3, BATCH)
    repeats, train = earlier_visits(batches), trainer(barrier, points)

    began = time.perf_counter()
    layers = jax.block_until_ready(train(start, batches, repeats))
    first_s = time.perf_counter() - began
    values = jax.vmap(lambda x: barrier.h(x[:4], layers))(points[0])
    difference = agreement(read("trained-values"), values, 1e-6)
    theirs_s = median_s(lambda: jax.block_until_ready(train(start, batches, repeats)), 5)
    yield row("Barrier training", ours.median_s, "JAX, compiled", theirs_s, difference)
    yield row("Barrier training", ours.median_s, "JAX, with its compiling", first_s, None)
