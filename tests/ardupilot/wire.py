"""The links on which the stand-in is reached, all on loopback. Each has a `url` for --link."""

import contextlib
import os
import pty
import socket
import tty


def free_port(kind):
    with socket.socket(socket.AF_INET, kind) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Udp:
    """Sends to a planner that listens or, if it listens itself, to the one that has last spoken."""

    def __init__(self, listens=False):
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.socket.bind(("127.0.0.1", 0))
        self.socket.setblocking(False)
        self.peer = None if listens else ("127.0.0.1", free_port(socket.SOCK_DGRAM))
        self.url = f"udpout:127.0.0.1:{self.socket.getsockname()[1]}" if listens else f"udpin:127.0.0.1:{self.peer[1]}"

    def write(self, data):
        if self.peer:
            self.socket.sendto(data, self.peer)

    def read(self):
        with contextlib.suppress(BlockingIOError):
            data, self.peer = self.socket.recvfrom(65536)
            return data

    def close(self):
        self.socket.close()


class Tcp:
    def __init__(self):
        self.server, self.connection = socket.create_server(("127.0.0.1", 0)), None
        self.server.setblocking(False)
        self.url = f"tcp:127.0.0.1:{self.server.getsockname()[1]}"

    def write(self, data):
        if self.connection:
            with contextlib.suppress(OSError):
                self.connection.send(data)

    def read(self):
        with contextlib.suppress(OSError):
            connection, _ = self.server.accept()
            self.unplug()
            self.connection = connection
        with contextlib.suppress(OSError):
            return self.connection and self.connection.recv(65536, socket.MSG_DONTWAIT)

    def unplug(self):
        if self.connection:
            self.connection.close()
        self.connection = None

    def close(self):
        self.unplug()
        self.server.close()


class Serial:
    """A pseudo-terminal behind a name that stays, as under /dev/serial/by-id."""

    def __init__(self, folder):
        self.name, self.ends = folder / "usb-Pixhawk:if00", ()
        self.url = f"serial:{self.name}:115200"
        self.unplug()

    def write(self, data):
        with contextlib.suppress(BlockingIOError):
            os.write(self.ends[0], data)

    def read(self):
        with contextlib.suppress(BlockingIOError):
            return os.read(self.ends[0], 65536)

    def unplug(self):
        """It comes back as another device."""
        ends = pty.openpty()
        self.close()
        self.ends = ends
        tty.setraw(ends[1])
        os.set_blocking(ends[0], False)
        self.name.unlink(missing_ok=True)
        self.name.symlink_to(os.ttyname(ends[1]))

    def close(self):
        for end in self.ends:
            os.close(end)
