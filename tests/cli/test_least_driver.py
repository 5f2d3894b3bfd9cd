"""eddy needs no more than Vulkan 1.3 promises: see tests/drivers/least.h."""
import json
import os
from pathlib import Path

import numpy as np

from desktop import DesktopTest
from harness import EDDY, SOURCE, difference, driver, lightened, scenes

MONTH = 30 * 86400


def least():
    manifest = Path(driver("lavapipe")["VK_ICD_FILENAMES"].split(os.pathsep)[0])
    return {"VK_ICD_FILENAMES": str(EDDY.parent / "tests/drivers/least.json"),
            "EDDY_LEAST_WRAPS": json.loads(manifest.read_text())["ICD"]["library_path"],
            "LVP_POISON_MEMORY": "1"}


class LeastDriver(DesktopTest):
    def expect_the_same(self, *arguments):
        found = self.outcome(*arguments, "--validate", env=least() | {"EDDY_LEAST_PACKS": "1"})
        self.assert_same_files(found, self.outcome(*arguments))

    def test_it_is_the_driver_in_use(self):
        self.fails(2, ["render", "-e", "solid()", "--size=4097x8", "-o", "a.png"],
                   "the limit of least is 4096 a side", env=least())

    def test_every_scene_gives_the_same_bytes_as_on_lavapipe(self):
        for scene in scenes():
            with self.subTest(scene):
                self.expect_the_same(*lightened(scene), "--size=67x35", f"--clock={MONTH}")

    def test_so_does_what_no_built_in_scene_uses(self):
        rest = (f"image('{SOURCE}/assets/glyphs.png').write(o0).pointsEmit(16).life(useTypeColor: "
                f"true).behavior('{SOURCE}/scenes/custom/swirl.comp').pointsRender()"
                ".pointsBillboardRender(texture, tex: read(o0)).blend(read(o1)).write(o1)"
                ".stage(shadowSize: 64).particles(99).streamlines(9, radius: 0.3).stageRender()")
        for technique in ([], ["--baseline"]):
            with self.subTest(technique):
                self.expect_the_same("-e", rest, "--render-scale=3", *technique)

    def test_sixteen_bits_of_depth_will_do(self):
        scene = lightened("showcase")
        shallow = self.render(*scene, "--validate", env=least() | {"EDDY_LEAST_DEPTH": "16"})
        self.assertTrue(0 < difference(shallow, self.render(*scene)) < 2)

    def test_half_floats_stand_in_for_packed_ones(self):
        scene = ("-e", "stage(supersample: 2, shadowSize: 64).particles(300, size: 20, emission: 1,"
                 " lightColor: #8cf).stageRender()", "--warmup=40")
        for env, is_packed in ((least(), False), (None, True)):
            listing = self.eddy("graph", scene[0], scene[1], "--size=8x8", env=env).stdout
            self.assertEqual("B10G11R11" in listing, is_packed)
        halves = self.render(*scene, "--validate", env=least())
        packed = self.render(*scene, "--validate")
        self.assertEqual(np.abs(halves - packed).max(), 1)
        self.assertLess(abs((halves - packed).mean()), 0.02)

    def test_the_window_and_its_panel(self):
        self.eddy("run", *lightened("showcase"), "--size=400x300", "--frames=4", "--validate",
                  "--set=stage.supersample=1", env=least() | self.desktop)

    def test_a_stream_of_frames(self):
        def film(env):
            self.eddy("render", "rain", "--size=32x18", "--frames=5", "-o", "a.y4m", env=env)
            return (self.folder / "a.y4m").read_bytes()
        self.assertEqual(film(least()), film(None))

    def test_a_benchmark_has_the_wall_clock_alone(self):
        report = self.json("bench", "-e", "noise()", "--size=32x18", "--frames=4", "--json=-",
                           "--validate", env=least())
        self.assertFalse(report["context"]["timestamps"])
        frames = [row for row in report["benchmarks"] if row["name"] == "inline/frame"]
        self.assertGreater(min(row["wall_time"] for row in frames), 0)

    def test_the_most_agents_and_particles_that_it_can_hold(self):
        # Both need more than 65535 workgroups, and the particles exactly the 128 MiB allowed.
        self.render("-e", "pointsEmit(2048).physical().pointsRender()", "--frames=1", "--validate",
                    "--dump=.", env=least())
        self.assertTrue(np.load(self.folder / "agents.vel.npy")[:, :2].any(axis=1).all())
        self.render("-e", "stage(shadows: false).particles(8388608).stageRender()",
                    "--frames=1", "--validate", "--dump=.", env=least())
        self.assertTrue(np.load(self.folder / "particles.velocity.npy")[:, :3].any(axis=1).all())
