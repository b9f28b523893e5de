"""Lemma 6.2 as a Hypothesis property, to set BenchmarkSecondEnergy against.

    /usr/bin/python3 ci/speed/second_energy.py [--cases N] [--closed-form]

It draws d <= 6, k <= 16 and the benchmark's kinds of map, and prints cases per
second of CPU time. It does less than the Go side: its sets are boxes and balls
only, its fixed point is 0, it makes no allowance for rounding, and it keeps no
statistics.
"""

import argparse
import math
import os
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

ENTRY = st.floats(-1, 1, allow_subnormal=False)
FRACTION = st.floats(0, 1, allow_subnormal=False)
# Spaced logarithmically, like the Go side's sizes.
DIMENSION = FRACTION.map(lambda u: min(6, int(7**u)))
BLOCK_START = FRACTION.map(lambda u: min(16, int(2 * 8.5**u)))


def numbers(*shape):
    return arrays(np.float64, shape, elements=ENTRY)


# Each kind returns a map that fixes the origin and acts on a scale of 1.


def isometry(draw, d, _points):
    weight, q = draw(FRACTION) / 2, -np.eye(d)
    for i, angle in enumerate(math.pi * draw(numbers(d // 2))):
        cos, sin = math.cos(angle), math.sin(angle)
        q[2 * i : 2 * i + 2, 2 * i : 2 * i + 2] = [[cos, -sin], [sin, cos]]
    return ((1 - weight) * np.eye(d) + weight * q).dot


def threshold(draw, d, _points):
    levels, damping = np.abs(draw(numbers(d))), 1 + draw(FRACTION)
    return lambda u: np.sign(u) * np.maximum(np.abs(u) - levels, 0) / damping


def affine_resolvent(draw, d, _points):
    a, b = draw(numbers(2, d, d))
    return np.linalg.inv(np.eye(d) + a - a.T + b.T @ b).dot


def projection(draw, d, _points):
    a, b = draw(numbers(2, d))
    if draw(st.booleans()):
        lower, upper = -np.abs(a), np.abs(b)
        return lambda u: np.minimum(np.maximum(u, lower), upper)
    radius = math.sqrt(a @ a) + abs(b[0])
    return lambda u: towards(a, u, radius)


def approach(draw, d, points):
    project, stride = projection(draw, d, points), draw(FRACTION)
    return lambda u: towards(u, project(u), stride)


def towards(start, goal, most):
    way = goal - start
    length = math.sqrt(way @ way)
    return goal if length <= most else start + way * (most / length)


def free_form(draw, d, points):
    wishes = 2 * draw(numbers(points, d))
    inputs, values = np.zeros((2, points + 1, d))
    decided = 1

    def apply(u):
        nonlocal decided
        radii = np.linalg.norm(inputs[:decided] - u, axis=1)
        near = radii.argmin()
        wish = values[near] + radii[near] * wishes[decided - 1]
        inputs[decided], values[decided] = u, nearest_in_balls(wish, values[:decided], radii)
        decided += 1
        return (u + values[decided - 1]) / 2

    return apply


def nearest_in_balls(wish, centers, radii):
    """The active-set method of internal/balls, to a looser tolerance."""
    point, active, weights = wish, [], np.zeros(0)
    for _ in range(16 + 4 * len(radii)):
        excess = np.linalg.norm(centers - point, axis=1) - radii
        worst = excess.argmax()
        if excess[worst] <= 1e-9 or worst in active:
            break
        active, weights = active + [worst], np.append(weights, 0)
        while active:
            point, goal = nearest_on_spheres(wish, centers[active], radii[active])
            if goal.min() >= 0:
                weights = goal
                break
            reached = np.where(goal < 0, weights / np.maximum(weights - goal, 1e-300), np.inf)
            first = reached.argmin()
            weights = np.delete(weights + reached[first] * (goal - weights), first)
            del active[first]
    return point


def nearest_on_spheres(wish, centers, radii):
    edges, w = centers[1:] - centers[0], wish - centers[0]
    middle = along = np.zeros(0)
    if len(edges):
        gram = edges @ edges.T
        levels = (gram.diagonal() + radii[0] ** 2 - radii[1:] ** 2) / 2
        gram += (1e-14 * gram.trace() + 1e-100) * np.eye(len(edges))
        middle, along = np.linalg.solve(gram, np.column_stack([levels, edges @ w])).T
    center, across = middle @ edges, w - along @ edges
    share = math.sqrt(max(radii[0] ** 2 - center @ center, 0) / max(across @ across, 1e-100))
    weights = middle - share * along
    return centers[0] + center + share * across, np.append(1 - share - weights.sum(), weights)


CLOSED_FORM = 5 * [isometry] + 5 * [threshold] + 4 * [affine_resolvent] + 2 * [approach] + [projection]


def energy_ratio(apply, start, k):
    x, images = start, []
    for t in range(2 * k):
        images.append(apply(x))
        x = (start + (t + 1) * images[-1]) / (t + 2)
    energy = np.sum(np.diff(images[k - 2 :], n=2, axis=0) ** 2)
    h = 1 + sum(1 / i for i in range(1, 2 * k + 1))
    return energy * k**2 / (64 * (start @ start) * h**2)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--cases", type=int, default=2000)
    parser.add_argument("--closed-form", action="store_true", help="leave out the free-form map")
    options = parser.parse_args()
    kinds = st.sampled_from(CLOSED_FORM + (0 if options.closed_form else 8) * [free_form])
    ratios = []

    @st.composite
    def cases(draw):
        d, k = draw(DIMENSION), draw(BLOCK_START)
        start = draw(numbers(d))
        if np.abs(start).max() < 1e-4:
            start[0] = 1
        return draw(kinds)(draw, d, 2 * k), start, k

    @seed(1)
    @settings(max_examples=options.cases, deadline=None, database=None,
              phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(cases())
    def lemma_holds(case):
        ratios.append(energy_ratio(*case))
        assert ratios[-1] <= 1

    began = time.process_time()
    lemma_holds()
    rate = len(ratios) / (time.process_time() - began)
    print(f"{len(ratios)} cases, worst ratio {max(ratios):.3g}, {rate:.0f} cases/s of CPU time")


if __name__ == "__main__":
    main()
