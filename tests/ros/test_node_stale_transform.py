"""A pose is no fresher than the transform that places it."""

import pytest
from diagnostic_msgs.msg import DiagnosticStatus
from geometry_msgs.msg import TransformStamped
from survey import Planner, Vehicle, base_sites, header, pose
from tf2_msgs.msg import TFMessage


@pytest.mark.parametrize("fault", ["stops", "repeats its last stamp"])
def test_the_pose_is_stale_while_its_transform_is(ros, fault):
    planner = Planner(ros, budget=350, use_sim_time=True)
    vehicle = Vehicle(planner)
    vehicle.has_position = False
    planner.keep_sending("pose", lambda: pose(0, 0, "odom", vehicle.seconds))
    stuck_at = None

    def transforms():
        link = TransformStamped(header=header("map", stuck_at or vehicle.seconds), child_frame_id="odom")
        return TFMessage(transforms=[] if stuck_at and fault == "stops" else [link])

    planner.keep_sending("/tf", transforms)
    planner.send_sites(base_sites())
    planner.expect_base_answer()
    planner.diagnostic("pose", DiagnosticStatus.OK)

    stuck_at = vehicle.seconds
    vehicle.move(0, 0, 600)
    planner.diagnostic("pose", DiagnosticStatus.ERROR, "stale", '"odom"', '"map"')
    planner.log("WARN", "/pose", "stale", '"odom"', '"map"')
    stuck_at = None
    planner.diagnostic("pose", DiagnosticStatus.OK)
