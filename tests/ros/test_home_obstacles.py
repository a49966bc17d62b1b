"""What cannot be reached is given up aloud, and the survey goes on."""

import json

from boat import Boat
from diagnostic_msgs.msg import DiagnosticStatus
from harness import LATCHED
from nav_msgs.msg import OccupancyGrid
from orienteer_msgs.msg import Event, Plan
from survey import header, site
from voyage import Voyage, place, sites_around


def four_sites():
    return [site("A", 150, 0), site("B", 150, 150), site("C", 0, 200), site("D", -100, 100)]


def skipped(voyage):
    return {s.id: s.reason for s in voyage.plan.skipped}


def test_a_site_behind_a_boom_is_given_up_and_the_others_are_visited(ros):
    # Whichever end of the arc comes first, the way on from it leads away from the boom.
    arc = [site("A", 200, 0), site("B", 150, 100), site("C", 100, 150), site("D", 0, 200)]
    voyage = Voyage(ros, sites=arc).launch()
    first = next(s for s in voyage.sites if s.id == voyage.plan.route[0])
    voyage.boat.barred = lambda at: abs(at - place(first)) < 12
    voyage.come_home(at_most=16)
    assert skipped(voyage) == {first.id: "blocked"}
    assert len(voyage.plan.visited) == 3
    told = [(e.kind, e.warning) for e in voyage.events if e.site_id == first.id]
    assert told == [(Event.BLOCKED, True), (Event.SKIPPED, False)]


def test_a_fence_that_cuts_off_most_sites_does_not_strand_the_boat(ros):
    voyage = Voyage(ros, Boat(barred=lambda at: abs(at) > 300), sites_around(reach=700)).launch().come_home()
    blocked = [s for s in voyage.sites if skipped(voyage).get(s.id) == "blocked"]
    assert blocked
    assert all(abs(place(s)) > 300 for s in blocked)
    assert len(voyage.plan.visited) >= 4


def test_a_stay_that_the_controller_swings_out_of_is_finished_or_given_up(ros):
    sites = [site("A", 100, 0, service_time=120.0), site("B", 100, 100)]
    voyage = Voyage(ros, Boat(swing=4.5, jitter=0, wander=0), sites, position_noise=0.0).launch()
    voyage.finish(limit=900).come_home()
    assert "B" in voyage.plan.visited
    assert "A" in voyage.plan.visited or voyage.told(Event.BLOCKED, "A")[0].warning


def test_a_blocked_way_home_is_an_error_until_it_opens(ros):
    voyage = Voyage(ros, sites=four_sites()).launch()
    voyage.sail(lambda: voyage.plan.state == Plan.RETURNING)
    voyage.boat.barred = lambda at: abs(at) < 50
    voyage.sail(lambda: voyage.told(Event.HOME_BLOCKED), limit=240)
    assert voyage.told(Event.HOME_BLOCKED)[0].warning
    assert voyage.planner.process.lines("ERROR", "the way home is blocked")
    assert voyage.sail_for(120).diagnostic("progress").level == DiagnosticStatus.ERROR

    voyage.boat.barred = lambda _: False
    assert voyage.come_home().diagnostic("progress").level == DiagnosticStatus.OK


def test_a_gap_too_narrow_for_the_clearance_is_taken_with_a_warning(ros):
    def is_wall(at):
        return 100 <= at.real < 110 and not 40 <= at.imag < 65

    voyage = Voyage(ros, sites=[site("A", 200, 0)]).launch()
    voyage.sail(lambda: voyage.plan.visited)
    grid = OccupancyGrid(header=header())
    grid.info.resolution, grid.info.width, grid.info.height = 2.5, 160, 120
    grid.info.origin.position.x, grid.info.origin.position.y = -100.0, -150.0
    grid.data = [100 * is_wall(complex(x * 2.5 - 99, y * 2.5 - 149)) for y in range(120) for x in range(160)]
    voyage.send("map", grid, LATCHED)
    voyage.planner.log("WARN", "at a clearance of")
    since = len(voyage.boat.track)
    voyage.come_home()
    assert not [at for _, at in voyage.boat.track[since:] if is_wall(at)]


def test_a_boat_that_was_started_inland_finishes_at_the_nearest_water(ros, tmp_path):
    land = tmp_path / "land.geojson"
    shore = [[-300, -300], [6, -300], [6, 300], [-300, 300], [-300, -300]]
    land.write_text(json.dumps({"type": "Polygon", "coordinates": [shore]}))
    boat = Boat(armed=False)
    voyage = Voyage(ros, boat, [site("A", 200, 0), site("B", 150, 100)], land=[land]).launch()
    while boat.at.real < 12:
        boat.at += 1
        voyage.step()
    boat.armed, boat.barred = True, lambda at: at.real < 6
    # The nearest place that keeps the clearance.
    voyage.home = 6 + 15
    assert len(voyage.come_home(at_most=9).plan.visited) == 2


def test_a_boat_that_is_armed_late_gives_up_nothing(ros):
    voyage = Voyage(ros, Boat(armed=False), four_sites()).launch().sail_for(600)
    assert voyage.told("not_moving")[0].warning
    assert voyage.diagnostic("progress").level == DiagnosticStatus.WARN
    voyage.boat.armed = True
    assert len(voyage.come_home().plan.visited) == 4
    assert {kind for kind, _ in voyage.warnings()} == {"not_moving"}
