"""The stand-in's mission and fence, and ArduPilot's side of the protocol by which they are sent."""

from pymavlink.dialects.v20 import ardupilotmega as mavlink

MISSION, FENCE = mavlink.MAV_MISSION_TYPE_MISSION, mavlink.MAV_MISSION_TYPE_FENCE


class Storage:
    """An item is a list: frame, command, four parameters, latitude and longitude times 1e7, and altitude."""

    def __init__(self, mav):
        self.mav = mav
        self.items = {MISSION: [], FENCE: []}
        self.room = 700
        self.keep = lambda item: item  # what is stored of an item
        self.expected = None  # how many items an upload has, while there is one

    def hear(self, m):
        to = m.get_srcSystem(), m.get_srcComponent()
        kind, items = m.mission_type, self.items[m.mission_type]
        match m.get_type():
            case "MISSION_REQUEST_LIST":
                self.mav.mission_count_send(*to, len(items), kind)
            case "MISSION_REQUEST_INT" if m.seq < len(items):
                frame, command, *values = items[m.seq]
                self.mav.mission_item_int_send(*to, m.seq, frame, command, 0, 1, *values, kind)
            case "MISSION_COUNT" if m.count > self.room:
                self.mav.mission_ack_send(*to, mavlink.MAV_MISSION_NO_SPACE, kind)
            case "MISSION_COUNT":
                self.expected, self.to = m.count, to
                items.clear()
                self.request()
            case "MISSION_ITEM_INT" if self.expected is None:
                self.mav.mission_ack_send(*to, mavlink.MAV_MISSION_ERROR, kind)
            case "MISSION_ITEM_INT" if m.seq != len(items):
                self.mav.mission_ack_send(*to, mavlink.MAV_MISSION_INVALID_SEQUENCE, kind)
            case "MISSION_ITEM_INT":
                items.append(self.keep([m.frame, m.command, m.param1, m.param2, m.param3, m.param4, m.x, m.y, m.z]))
                if len(items) == self.expected:
                    self.expected = None
                    self.mav.mission_ack_send(*to, mavlink.MAV_MISSION_ACCEPTED, kind)
                self.request()

    def request(self):
        """Asks for the next item of an upload, as ArduPilot also does every second."""
        if self.expected is not None:
            self.mav.mission_request_send(*self.to, len(self.items[MISSION]), MISSION)
