"""The orienteering problem as PyVRP and OR-Tools model it: optional visits, and a limit on distance.

Each function searches on one core. It returns a route, and the seconds taken once the model was built.
"""

import time
import warnings

import numpy as np
import pyvrp
from oplib import Instance
from ortools.constraint_solver import pywrapcp, routing_enums_pb2
from pyvrp.exceptions import PenaltyBoundWarning
from pyvrp.stop import MaxRuntime

Answer = tuple[list[int], float]

# PyVRP's penalty for a unit of excess distance starts at 50,000. Its search works best at a price just
# under that, but far above it finds no feasible route. So odd seeds take a safer price.
PYVRP_PRICES = [40_000, 15_000]
PYVRP_PENALTY_PERIOD = 25  # iterations; with its default of 500 the penalty hardly moves in a second
ORTOOLS_PRICE = 1000
ORTOOLS_STARTS = ["PATH_CHEAPEST_ARC", "SAVINGS", "PARALLEL_CHEAPEST_INSERTION", "LOCAL_CHEAPEST_INSERTION"]


def prizes(instance: Instance, price: float) -> list[int]:
    """Scales the scores so that all together are worth `price` times the budget.

    Both solvers minimise distance plus missed prizes. At a high price, distance only breaks ties.
    """
    scale = max(1, round(price * instance.budget / max(1, sum(instance.scores))))
    return [scale * score for score in instance.scores]


def solve_pyvrp(instance: Instance, seconds: float, seed: int) -> Answer:
    """Iterated local search. It treats excess distance as a penalty, but its best is a feasible route."""
    worth = prizes(instance, PYVRP_PRICES[seed % len(PYVRP_PRICES)])
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for x, y in instance.points],
        clients=[pyvrp.Client(node, prize=worth[node], required=False) for node in range(1, len(worth))],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[pyvrp.VehicleType(max_distance=instance.budget)],
        distance_matrices=[instance.weights],
        duration_matrices=[np.zeros_like(instance.weights)],
    )
    routes, taken = search_pyvrp(data, seconds, seed)
    return [node for route in routes for node in route], taken


def solve_pyvrp_team(
    rows: list[list[float]], legs: list[list[int]], vehicles: int, budget: int, seconds: float, seed: int
) -> list[list[int]]:
    """The same for like vehicles that go from the first row to the last. A row is x, y and a score."""
    scale = PYVRP_PRICES[seed % len(PYVRP_PRICES)] * vehicles * budget / sum(row[2] for row in rows)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for x, y, _ in rows],
        clients=[pyvrp.Client(i, prize=round(scale * rows[i][2]), required=False) for i in range(1, len(rows) - 1)],
        depots=[pyvrp.Depot(0), pyvrp.Depot(len(rows) - 1)],
        vehicle_types=[pyvrp.VehicleType(vehicles, end_depot=1, max_distance=budget)],
        distance_matrices=[np.array(legs)],
        duration_matrices=[np.zeros_like(legs)],
    )
    return search_pyvrp(data, seconds, seed)[0]


def search_pyvrp(data: pyvrp.ProblemData, seconds: float, seed: int) -> tuple[list[list[int]], float]:
    params = pyvrp.SolveParams(penalty=pyvrp.PenaltyParams(solutions_between_updates=PYVRP_PENALTY_PERIOD))
    warnings.simplefilter("ignore", PenaltyBoundWarning)
    begun = time.perf_counter()
    best = pyvrp.solve(data, MaxRuntime(seconds), seed, collect_stats=False, params=params).best
    taken = time.perf_counter() - begun
    routes = best.routes() if best.is_feasible() else []
    return [[visit.idx + 1 for visit in route if visit.is_client()] for route in routes], taken


def solve_ortools(instance: Instance, seconds: float, seed: int) -> Answer:
    """Guided local search in the routing library. It takes no seed, so that picks its first solution."""
    manager = pywrapcp.RoutingIndexManager(len(instance.scores), 1, 0)
    model = pywrapcp.RoutingModel(manager)
    distance = model.RegisterTransitMatrix(instance.weights.tolist())  # a Python callback would slow it
    model.SetArcCostEvaluatorOfAllVehicles(distance)
    model.AddDimension(distance, 0, instance.budget, True, "distance")
    for node, prize in enumerate(prizes(instance, ORTOOLS_PRICE)[1:], start=1):
        model.AddDisjunction([manager.NodeToIndex(node)], prize)
    search = pywrapcp.DefaultRoutingSearchParameters()
    start = ORTOOLS_STARTS[seed % len(ORTOOLS_STARTS)]
    search.first_solution_strategy = getattr(routing_enums_pb2.FirstSolutionStrategy, start)
    search.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    search.time_limit.FromMilliseconds(round(1000 * seconds))
    model.CloseModelWithParameters(search)
    begun = time.perf_counter()
    solution = model.SolveWithParameters(search)
    taken = time.perf_counter() - begun
    route, index = [], model.Start(0)
    while solution and not model.IsEnd(index := solution.Value(model.NextVar(index))):
        route.append(manager.IndexToNode(index))
    return route, taken
