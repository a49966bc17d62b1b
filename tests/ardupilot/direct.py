"""A trial of `orienteer run`."""

import os
import random
import shutil
import signal
import subprocess
import time

from trial import CONFIG, Trial


class Direct(Trial):
    radius = 3

    def __init__(self, folder, rover, wire):
        super().__init__(folder, rover)
        self.wire, self.process, self.runs = wire, None, 0
        self.program = [shutil.which("orienteer")]
        self.loss, self.random = 0.0, random.Random(1)
        self.bystanders = []  # more to step, which share the link

    def spawn(self, *arguments):
        self.runs += 1
        with (self.folder / f"{self.runs}.log").open("wb") as log:
            argv = [*self.program, *map(str, arguments), "--link", self.wire.url]
            env = dict(os.environ, HOME=str(self.folder))
            self.process = subprocess.Popen(argv, env=env, stdin=subprocess.DEVNULL, stdout=log, stderr=log)

    def start(self, *flags):
        config = CONFIG / "blueboat.yaml"
        self.spawn("run", self.sites_file, "--config", config, "--land", self.land_file, "--deadline", "50ms", *flags)

    def kill(self, signum=signal.SIGKILL):
        self.process.send_signal(signum)
        try:
            return self.process.wait(30)
        finally:
            self.process.kill()

    def exit_status(self):
        self.wait(lambda: self.process.poll() is not None, "exit")
        return self.process.returncode

    @property
    def log(self):
        return (self.folder / f"{self.runs}.log").read_text()

    def finished(self):
        assert self.process.poll() is None, self.log
        return "the mission is finished" in self.log

    def turn(self):
        time.sleep(self.rover.STEP / self.speedup)
        while data := self.wire.read():
            for system in [self.rover, *self.bystanders]:
                if self.random.random() >= self.loss:
                    system.receive(data)
        for system in [*self.bystanders, self.rover]:
            for packet in system.step():
                if self.random.random() >= self.loss:
                    self.wire.write(packet)

    def close(self):
        if self.process:
            self.kill()
        self.wire.close()
