"""The node keeps to windows and to return_by, and rides a tide that it is told of."""

import math

from boat import Boat
from orienteer_msgs.msg import Event, Window, WindowArray
from survey import site
from voyage import EPOCH, NEAR, Voyage, sites_around


def send_windows(voyage, **windows):
    message = WindowArray(windows=[Window(id=name, open=o, close=c) for name, (o, c) in windows.items()])
    voyage.send("windows", message)


def seconds(event):
    return event.header.stamp.sec - EPOCH


def test_an_early_boat_waits_and_a_site_that_has_closed_is_skipped(ros):
    sites = [site("A", 100, 0, service_time=20.0), site("B", 0, 300)]
    voyage = Voyage(ros, Boat(current=lambda _: 0.2), sites, depart="2026-06-01T08:00+02:00")
    send_windows(voyage, A=("08:06", "2026-06-01T06:10Z"), B=("", "1min"))
    voyage.launch().come_home()
    assert voyage.plan.visited == ["A"]
    assert [(s.id, s.reason) for s in voyage.plan.skipped] == [("B", "missed_window")]
    assert seconds(voyage.told("early", "A")[0]) < 100
    assert 359 <= seconds(voyage.told(Event.ARRIVED, "A")[0]) <= 365
    assert voyage.boat.longest_stay(100, NEAR) >= 280


def test_a_bad_window_is_refused_and_the_last_good_ones_stay(ros):
    voyage = Voyage(ros, Boat(), [site("A", 100, 0), site("B", 0, 100)])
    send_windows(voyage, B=("", "10"))
    voyage.launch()
    voyage.sail(lambda: voyage.plan.route == ["A"], limit=10)
    send_windows(voyage, A=("03/04/2026 08:00", ""))
    voyage.sail(lambda: voyage.told(Event.REFUSED), limit=10)
    assert "more than one date" in voyage.told(Event.REFUSED)[0].message
    assert voyage.sail_for(5).plan.route == ["A"]
    send_windows(voyage)
    voyage.sail(lambda: len(voyage.plan.route) == 2, limit=10)


def test_a_boat_with_a_battery_and_a_sunset_is_home_by_both(ros):
    voyage = Voyage(ros, Boat(), sites_around(reach=500), return_by=900, step=2.0).launch().come_home()
    assert 700 < voyage.boat.seconds <= 900


def test_a_boat_gets_home_in_a_tide_that_is_later_than_it_was_told(ros):
    def tide(boat):
        return 0.6 * math.cos(math.tau * (boat.seconds - 600) / 7200)

    told = {"tide_speed": 0.6, "tide_direction": 90.0, "tide_time": 0, "tide_period": 7200.0, "tide_margin": 600.0}
    voyage = Voyage(ros, Boat(current=tide), step=2.0, **told).launch().come_home(at_least=30)
    assert len(voyage.plan.visited) >= 5
