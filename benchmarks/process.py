"""An exact Gaussian process, which judges paths. It shares no code with Orienteer's."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def along(path: Array, budget: float, step: float = 25.0) -> Array:
    """Gives the places of the samples: at the start, and every step until the path or the budget ends."""
    sailed = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))])
    marks = np.arange(0, min(sailed[-1], budget) + 1e-6, step)
    return np.column_stack([np.interp(marks, sailed, axis) for axis in path.T])


@dataclass(frozen=True)
class Kernel:
    length: float
    noise: float  # as a share of the field's variance

    def between(self, a: Array, b: Array) -> Array:
        squares = (a[:, None, 0] - b[None, :, 0]) ** 2 + (a[:, None, 1] - b[None, :, 1]) ** 2
        return np.asarray(np.exp(-squares / (2 * self.length**2)))

    def among(self, samples: Array) -> Array:
        return self.between(samples, samples) + self.noise * np.eye(len(samples))

    def variance(self, samples: Array, sites: Array) -> Array:
        explained = np.linalg.inv(np.linalg.cholesky(self.among(samples))) @ self.between(samples, sites)
        return np.asarray(1 - (explained**2).sum(axis=0))

    def mean(self, samples: Array, values: Array, sites: Array) -> Array:
        level = values.mean()
        return np.asarray(level + self.between(sites, samples) @ np.linalg.solve(self.among(samples), values - level))

    def deviance(self, samples: Array, values: Array) -> float:
        """Gives minus twice the log likelihood, at the best variance."""
        factor = np.linalg.cholesky(self.among(samples))
        white = np.linalg.solve(factor, values - values.mean())
        return float(len(values) * np.log(white @ white) + 2 * np.log(np.diag(factor)).sum())


def fit(samples: Array, values: Array) -> Kernel:
    grid = [Kernel(length, noise) for length in np.geomspace(40, 400, 21) for noise in np.geomspace(0.003, 1, 11)]
    return min(grid, key=lambda kernel: kernel.deviance(samples, values))
