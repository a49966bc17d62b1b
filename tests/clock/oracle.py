"""A voyage with windows and a tide, integrated in small steps of time. It shares no code with the planner."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

STEP = 20.0  # seconds


@dataclass(frozen=True)
class Site:
    id: str
    x: float
    y: float
    reward: float
    service: float = 0
    open: float = 0
    close: float = math.inf
    required: bool = False


@dataclass(frozen=True)
class Tide:
    speed: float = 0
    direction: float = 0
    peak: float = 0
    period: float = 44712

    def at(self, time: float) -> complex:
        bearing = math.radians(self.direction)
        flood = self.speed * complex(math.sin(bearing), math.cos(bearing))
        return flood * math.cos(2 * math.pi * (time - self.peak) / self.period)


@dataclass(frozen=True)
class State:
    at: complex = 0j
    time: float = 0
    cost: float = 0


@dataclass(frozen=True)
class Survey:
    """Starts at 0,0. The end is None if it is open."""

    sites: list[Site]
    budget: float
    unit: str
    speed: float = 1.5
    propulsion: float = 0
    hotel: float = 0
    over_ground: bool = False
    tide: Tide = Tide()
    return_by: float = math.inf
    end: complex | None = 0j

    def arguments(self, path: Path) -> list[str]:
        """Writes the sites, and gives the arguments of `orienteer plan`."""
        rows = [
            f"{s.id},{s.x},{s.y},{s.reward},{s.service},{s.open},{'' if math.isinf(s.close) else s.close},{s.required}"
            for s in self.sites
        ]
        path.write_text("\n".join(["id,x (m),y (m),reward,service,open (s),close (s),required", *rows]) + "\n")
        flags = {
            "budget": f"{self.budget}{self.unit}",
            "speed": self.speed,
            "speed-control": "ground" if self.over_ground else "water",
            "propulsion-power": self.propulsion,
            "hotel-power": self.hotel,
            "end": "open" if self.end is None else f"{self.end.real},{self.end.imag}",
            "return-by": "" if math.isinf(self.return_by) else self.return_by,
            "tide-speed": self.tide.speed,
            "tide-direction": self.tide.direction,
            "tide-time": self.tide.peak,
            "tide-period": self.tide.period,
        }
        return [str(path), *(f"--{name}={value}" for name, value in flags.items())]

    def progress(self, heading: complex, time: float) -> tuple[float, float]:
        """The speed made good along a heading, and the propulsion's watts."""
        current = self.tide.at(time) / heading
        if self.over_ground:
            return self.speed, self.propulsion * (abs(self.speed - current) / self.speed) ** 3
        return current.real + math.sqrt(self.speed**2 - current.imag**2), self.propulsion

    def spent(self, state: State, to: complex, seconds: float, joules: float) -> State:
        cost = {"m": abs(to - state.at), "s": seconds, "Wh": (joules + self.hotel * seconds) / 3600}[self.unit]
        return State(to, state.time + seconds, state.cost + cost)

    def sail(self, state: State, to: complex) -> State:
        left, seconds, joules = abs(to - state.at), 0.0, 0.0
        heading = (to - state.at) / left if left else 1
        while left > 1e-9:
            step = STEP if self.tide.speed else math.inf
            step = min(step, left / self.progress(heading, state.time + seconds)[0])
            speed, watts = self.progress(heading, state.time + seconds + step / 2)
            step = min(step, left / speed)
            left, seconds, joules = left - speed * step, seconds + step, joules + watts * step
        return self.spent(state, to, seconds, joules)

    def hold(self, state: State, seconds: float) -> State:
        steps = math.ceil(seconds / STEP) if self.unit == "Wh" else 0
        shares = (abs(self.tide.at(state.time + seconds * (i + 0.5) / steps)) / self.speed for i in range(steps))
        return self.spent(state, state.at, seconds, sum(shares) * self.propulsion * seconds / max(steps, 1))

    def call(self, state: State, site: Site) -> tuple[float, State]:
        """When the service starts, and the state on leaving."""
        there = self.sail(state, complex(site.x, site.y))
        start = max(there.time, site.open)
        return start, self.hold(there, start - there.time + site.service)

    def finish(self, state: State) -> State:
        return state if self.end is None else self.sail(state, self.end)

    def follow(self, route: Sequence[str]) -> tuple[list[float], State]:
        by_id, state, starts = {s.id: s for s in self.sites}, State(), []
        for name in route:
            start, state = self.call(state, by_id[name])
            starts.append(start)
        return starts, self.finish(state)

    def fault(self, route: Sequence[str], tolerance: float = 1e-5) -> str:
        """The first rule that a route breaks by more than a share, or empty."""
        closes, (starts, end) = {s.id: s.close for s in self.sites}, self.follow(route)
        late = [name for name, start in zip(route, starts, strict=True) if start > closes[name] * (1 + tolerance)]
        if late or len(set(route)) < len(route):
            return f"late at {late}, or a site twice"
        if end.cost > self.budget * (1 + tolerance) or end.time > self.return_by * (1 + tolerance):
            return f"it costs {end.cost} of {self.budget}, and ends at {end.time} of {self.return_by}"
        return ""

    def optimum(self) -> tuple[int, float] | None:
        """The most required sites, and then reward, of all orders of all subsets. It is None if no route fits."""
        best: tuple[int, float] | None = None

        def extend(state: State, score: tuple[int, float], left: list[Site]) -> None:
            nonlocal best
            most = (score[0] + sum(s.required for s in left), score[1] + sum(s.reward for s in left))
            if best is not None and most <= best:
                return
            if best is None or score > best:
                end = self.finish(state)
                if end.cost <= self.budget and end.time <= self.return_by:
                    best = score
            for site in left:
                start, after = self.call(state, site)
                if start <= site.close and after.cost <= self.budget and after.time <= self.return_by:
                    rest = [s for s in left if s is not site and s.close >= after.time]
                    extend(after, (score[0] + site.required, score[1] + site.reward), rest)

        extend(State(), (0, 0), self.sites)
        return best
