"""Reads OPLib files and checks routes, sharing no code with any solver that it judges."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Instance:
    """Nodes count from 0, which is the depot. A route lists the other nodes that it visits."""

    name: str
    points: NDArray[np.float64]
    scores: list[int]
    weights: NDArray[np.int64]
    budget: int

    def reward(self, route: list[int]) -> int:
        """Raises ValueError if the route breaks a rule. The depot's score counts."""
        if len(set(route)) != len(route) or not all(0 < node < len(self.scores) for node in route):
            raise ValueError(f"{self.name}: the route repeats a node or names an unknown one")
        cost = int(self.weights[[0, *route], [*route, 0]].sum())
        if cost > self.budget:
            raise ValueError(f"{self.name}: the route costs {cost} of {self.budget}")
        return sum(self.scores[node] for node in [0, *route])


def read(path: Path) -> Instance:
    text = path.read_text(encoding="utf-8")

    def find(pattern: str, what: str) -> str:
        if not (found := re.search(pattern, text)):
            raise ValueError(f"{path}: there is no {what}")
        return found[1]

    def value(key: str) -> str:
        return find(rf"{key}\s*:\s*(\S+)", key)

    def section(key: str) -> NDArray[np.float64]:
        return np.array(find(rf"{key}\s+([-+.\deE\s]*\d)", key).split(), dtype=np.float64)

    kind, size = value("EDGE_WEIGHT_TYPE"), int(value("DIMENSION"))
    if kind not in ("EUC_2D", "CEIL_2D", "ATT"):
        raise ValueError(f"{path}: the weights are {kind}, not EUC_2D, CEIL_2D or ATT")
    nodes, scores = section("NODE_COORD_SECTION").reshape(size, 3), section("NODE_SCORE_SECTION").reshape(size, 2)
    numbers = np.arange(1, size + 1)
    if section("DEPOT_SECTION")[0] != 1 or (nodes[:, 0] != numbers).any() or (scores[:, 0] != numbers).any():
        raise ValueError(f"{path}: the nodes must be in order, with the depot first")
    points = nodes[:, 1:]
    return Instance(path.stem, points, [int(s) for s in scores[:, 1]], weigh(points, kind), int(value("COST_LIMIT")))


def weigh(points: NDArray[np.float64], kind: str) -> NDArray[np.int64]:
    """Rounds distances as section 2 of Reinelt's "TSPLIB 95" says."""
    weights = np.empty((len(points), len(points)), dtype=np.int64)
    for i, point in enumerate(points):
        distances = np.sqrt(((points - point) ** 2).sum(axis=1) / (10 if kind == "ATT" else 1))
        weights[i] = np.floor(distances + 0.5) if kind == "EUC_2D" else np.ceil(distances)
    return weights
