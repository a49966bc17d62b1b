import pytest
from direct import Direct
from rover import Rover
from wire import Udp


@pytest.fixture
def direct(tmp_path):
    trial = Direct(tmp_path, Rover(), Udp())
    yield trial
    trial.close()


@pytest.fixture
def mavros(tmp_path, ros):
    # Imported here, so that tests of the direct link run without ROS.
    from relay import Relayed

    # The boat is as config/mavros.yaml says.
    trial = Relayed(tmp_path, Rover(WP_SPEED=1.5, propulsion=70), ros)
    yield trial
    trial.close()


@pytest.fixture(params=["direct", "mavros"])
def trial(request):
    return request.getfixturevalue(request.param)
