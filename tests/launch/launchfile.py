"""Reads the part of launch XML that our files use, since `ros2 launch` has no wheel.

Anything else in a file is an error here, so that it cannot go untested.
"""

import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import yaml
from harness import parameter_arguments

# The package's share folder has the layout of the repository.
SHARE = Path(__file__).resolve().parents[2]
LAUNCH_FILES = sorted(path.name for path in (SHARE / "launch").iterdir())

ATTRIBUTES = {
    "launch": set(),
    "arg": {"name", "default", "description", "value"},
    "let": {"name", "value"},
    "set_env": {"name", "value"},
    "include": {"file"},
    "node": {"if", "pkg", "exec", "name", "namespace", "output", "args"},
    "param": {"from", "name", "value", "type"},
    "remap": {"from", "to"},
}


@dataclass
class Node:
    package: str
    executable: str
    name: str
    namespace: str
    arguments: list
    parameters: list  # files and dicts, of which the later wins
    remaps: dict

    @property
    def full_name(self):
        return self.resolve(self.name)

    def resolve(self, name):
        return name if name.startswith("/") else "/" + f"{self.namespace}/{name}".strip("/")

    def values(self):
        """Every parameter that the node is given."""
        values = {}
        for source in self.parameters:
            if isinstance(source, Path):
                for pattern, section in yaml.safe_load(source.read_text()).items():
                    if pattern in ("/**", f"/**/{self.name}", self.name):
                        values |= section["ros__parameters"]
            else:
                values |= source
        return values

    def ros_arguments(self):
        words = ["-r", f"__node:={self.name}", "-r", f"__ns:=/{self.namespace.strip('/')}"]
        for source in self.parameters:
            words += ["--params-file", source] if isinstance(source, Path) else parameter_arguments(source)
        return words + [word for old, new in self.remaps.items() for word in ("-r", f"{old}:={new}")]


class Launch:
    def __init__(self, name, **arguments):
        root = ElementTree.parse(SHARE / "launch" / name).getroot()
        for element in root.iter():
            assert set(element.attrib) <= ATTRIBUTES[element.tag], f"{name}: {element.tag} {element.attrib}"
        self.variables = {}
        for element in root:
            key = element.get("name")
            if element.tag == "arg":
                self.variables[key] = str(arguments.pop(key, self.expand(element.get("default"))))
            elif element.tag == "let":
                self.variables[key] = self.expand(element.get("value"))
        assert not arguments, f"{name} has no arguments {list(arguments)}"
        self.nodes = [self.node(e) for e in root.findall("node") if self.expand(e.get("if", "true")) == "true"]
        self.environment = {e.get("name"): self.expand(e.get("value")) for e in root.findall("set_env")}
        self.includes = {
            self.expand(e.get("file")): {a.get("name"): self.expand(a.get("value")) for a in e}
            for e in root.findall("include")
        }

    @property
    def our_nodes(self):
        return [node for node in self.nodes if node.package == "orienteer"]

    def expand(self, text):
        def substitute(match):
            kind, word = match.groups()
            if kind == "find-pkg-share":
                return str(SHARE) if word == "orienteer" else f"<{word}>"
            assert kind == "var", f"unknown substitution {kind}"
            return self.variables[word]

        return re.sub(r"\$\((\S+) ([^)]*)\)", substitute, text)

    def words(self, text):
        assert not re.search("['\"]", text), "launch cannot read quotes round a substitution"
        return [self.expand(word) for word in re.findall(r"(?:\$\([^)]*\)|\S)+", text)]

    def node(self, element):
        return Node(
            package=element.get("pkg"),
            executable=element.get("exec"),
            name=element.get("name", element.get("exec")),
            namespace=self.expand(element.get("namespace", "/")),
            arguments=self.words(element.get("args", "")),
            parameters=[self.parameter(e) for e in element.findall("param")],
            remaps={e.get("from"): self.expand(e.get("to")) for e in element.findall("remap")},
        )

    def parameter(self, element):
        if element.get("from"):
            return Path(self.expand(element.get("from")))
        value = self.expand(element.get("value"))
        return {element.get("name"): value if element.get("type") == "str" else yaml.safe_load(value)}

    def start(self, ros, **parameters):
        """Runs our own nodes, each with these parameters on top, and gives their processes by name."""
        return {node.name: ros.start(node.executable, *node.ros_arguments(), **parameters) for node in self.our_nodes}
