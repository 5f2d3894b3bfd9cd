"""Includes point one way, and only src/base knows the operating system."""
import re
import unittest

from harness import SOURCE

MAY_INCLUDE = {
    "base": "",
    "gpu": "base",
    "scene": "base",
    "io": "base",
    "graph": "base gpu",
    "effects": "base gpu graph scene io",
    "bench": "base gpu graph io",
    "app": "base gpu graph scene io effects bench",
}


def sources(folder):
    found = [path for path in (SOURCE / folder).rglob("*") if path.suffix in (".c", ".h", ".cpp")]
    assert found, folder
    return [(path, path.read_text("utf-8")) for path in found]


class Includes(unittest.TestCase):
    def test_a_layer_includes_only_those_below_it(self):
        self.assertEqual({path.name for path in (SOURCE / "src").iterdir()}, set(MAY_INCLUDE))
        for layer, below in MAY_INCLUDE.items():
            above = set(MAY_INCLUDE) - {layer, *below.split()}
            for path, text in sources(f"src/{layer}"):
                self.assertFalse(above & set(re.findall(r'#include "(\w+)/', text)), path)

    def test_the_player_knows_no_effect(self):
        for path, text in sources("src/effects"):
            if path.parent.name == "effects":
                self.assertNotRegex(text, r'#include "effects/\w+/', path)

    def test_only_base_knows_the_operating_system(self):
        for path, text in sources("src"):
            if path.parent.name != "base":
                self.assertNotRegex(text, r"_WIN32|__linux|<(unistd|windows|sys/\w+)\.h>", path)
