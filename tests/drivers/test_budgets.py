"""What the first release's scenes ask of a GPU at 4K: see docs/performance.md."""
import json

from chips import ChipTest
from harness import EDDY, SOURCE

SCENES = SOURCE / "tests/releases/1/scenes"


class Budgets(ChipTest):
    def frame(self, *scene):
        return json.loads(self.tool("navi21", EDDY, "graph", *scene, "--size=3840x2160",
                                    "--format=json").stdout)

    def test_the_showcase(self):
        frame = self.frame(SCENES / "showcase.eddy")
        self.assertLessEqual(frame["barrier_calls"], 28)
        self.assertLessEqual(frame["memory_bytes"], 650 * 2**20)
        sizes = {resource["name"]: resource["bytes"] for resource in frame["resources"]}
        traffic = sum(sizes[name] for item in frame["passes"]
                      for name in item["reads"] + item["writes"])
        self.assertLessEqual(frame["traffic_bytes"], traffic)
        self.assertLessEqual(traffic, 3.2e9)

    def test_the_rain(self):
        self.assertLessEqual(self.frame(SCENES / "rain.eddy")["barrier_calls"], 14)

    def test_a_depth_that_nothing_reads_is_not_stored(self):
        frame = self.frame("-e", "stage(shadows: false).stageRender()")
        self.assertEqual([name for item in frame["passes"] for name in item["not_stored"]],
                         ["stageRender.depth"])
        # Half floats are stored and read, and bytes are stored. The stand-in texels are the rest.
        self.assertAlmostEqual(frame["traffic_bytes"], 3840 * 2160 * (8 + 8 + 4), delta=100)
