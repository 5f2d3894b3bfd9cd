"""--capture and F12: what RenderDoc replays is what `eddy graph` prints."""
import json
import os
import shutil
import subprocess
import sys
import unittest
import time
from pathlib import Path

from desktop import DesktopTest, stop
from harness import EDDY, PATIENCE, SIMULATIONS, SOURCE, EddyTest, environment

LAUNCHER = ["renderdoccmd", "capture", "-w", "-d", "."]
SMALL = ["--size=64x36", "-e", "rain(fontSize: 8).bloom()"]
LARGE = ["--size=64x36", "-e", SIMULATIONS + ".bloom().bloom()"]


def in_order(barriers):
    """Vulkan lists buffers and images apart, and RenderDoc has its own order of flags."""
    return sorted(({key: sorted(str(value).split("|")) for key, value in barrier.items()}
                   for barrier in barriers), key=lambda barrier: barrier["resource"])


def outline(passes):
    """A capture has all the barriers of a batch in its first pass."""
    firsts, lines = {}, []
    for place, item in enumerate(passes):
        lines.append((item["name"], []))
        firsts.setdefault(item.get("batch", place), lines[-1][1]).extend(item["barriers"])
    return [(name, in_order(barriers)) for name, barriers in lines]


class RefusalTest(EddyTest):
    def test_outside_renderdoc_it_says_how_to_launch(self):
        for command in (["run"], ["render", "-o", "a.png"]):
            self.fails(1, [*command, "--capture=2", "--capture-file=a.rdc"], r"RenderDoc",
                       r"renderdoccmd capture|renderdoc_app\.h")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_frame_beyond_the_last(self):
        self.fails(2, ["render", "-o", "a.png", "--capture=121"], "beyond the last.*120")
        self.fails(2, ["run", "--frames=3", "--capture=4"], "beyond the last.*3")

    def test_a_file_that_cannot_work(self):
        self.fails(2, ["render", "-o", "a.png", "--capture-file=a.rdc"], "needs --capture")
        for file, cause in (("-", "plain file"), (".", "folder"), ("a.eddy", "scene's name")):
            self.fails(2, ["--capture=1", "--capture-file", file], cause)


# Debian 13 does not package RenderDoc. In CI, its absence is a failure.
@unittest.skipUnless(shutil.which("renderdoccmd") or os.environ.get("CI"), "needs RenderDoc")
class CaptureTest(DesktopTest):
    maxDiff = None

    def launch(self, *arguments, env=None, eddy=EDDY):
        """Returns the messages: renderdoccmd does not pass on the exit code."""
        return subprocess.run([*LAUNCHER, eddy, *arguments], cwd=self.folder, env=environment(env),
                              capture_output=True, text=True, check=True, timeout=PATIENCE).stderr

    def replay(self, name):
        script = Path(__file__).with_name("replay.py")
        return json.loads(subprocess.check_output([sys.executable, script, self.folder / name],
                                                  env=environment(), timeout=PATIENCE))

    def files(self):
        return sorted(str(path.relative_to(self.folder)) for path in self.folder.rglob("*"))

    def assert_reads_like_the_scene(self, capture):
        for item in capture["passes"]:
            self.assertEqual(item["effect"], item["name"].split(".")[0])
        self.assertEqual([item for item in capture["objects"] if not item["named"]], [])
        self.assertLessEqual({"Texture", "Buffer", "PipelineState", "Shader"},
                             {item["kind"] for item in capture["objects"]})

    def test_without_a_window(self):
        log = self.launch("render", *LARGE, "--warmup=1", "--frames=4", "-o", "a.png",
                          "--capture=2", "--capture-file", "new folder/é 1.capture")
        self.assertEqual(self.files(), ["a.png", "new folder", "new folder/é 1.capture"], log)
        capture = self.replay("new folder/é 1.capture")
        graph = self.json("graph", *LARGE, "--warmup=1", "--frames=2", "--format=json")
        self.assertEqual(outline(capture["passes"]), outline(graph["passes"]))
        self.assertLessEqual({item["name"] for item in graph["resources"]},
                             {item["name"] for item in capture["objects"]})
        self.assert_reads_like_the_scene(capture)

        self.eddy("render", *LARGE, "--warmup=1", "--frames=4", "-o", "plain.png")
        self.assertEqual((self.folder / "a.png").read_bytes(),
                         (self.folder / "plain.png").read_bytes())

    def test_a_kernel(self):
        scene = ["--size=8x8", "-e", f"kernel('{SOURCE}/scenes/kernels/saxpy.comp', 999)",
                 "--frames=2"]
        self.launch("render", *scene, "-o", "a.png", "--capture=2", "--capture-file=a.rdc")
        self.assertEqual(outline(self.replay("a.rdc")["passes"]),
                         outline(self.json("graph", *scene, "--format=json")["passes"]))

    def test_with_a_window_on_x11_whatever_the_desktop_prefers(self):
        log = self.launch(*SMALL, "--frames=3", "--capture=2", "--capture-file=a.rdc",
                          env=self.desktop | {"SDL_VIDEODRIVER": "wayland"})
        self.assertEqual(self.files(), ["a.rdc"], log)
        capture = self.replay("a.rdc")
        graph = self.json("graph", *SMALL, "--frames=2", "--format=json")

        # The output's own passes draw into the window, where the graph's draw into an image.
        def of_effects(passes):
            return outline(item for item in passes if not item["name"].startswith("output."))

        self.assertEqual(of_effects(capture["passes"]), of_effects(graph["passes"]))
        self.assertIn("vkQueuePresentKHR", capture["calls"])
        self.assert_reads_like_the_scene(capture)

    def test_f12_captures_once(self):
        def xdotool(*arguments):
            return subprocess.check_output(["xdotool", *arguments], env=environment(self.desktop),
                                           text=True, timeout=PATIENCE).strip()

        eddy = subprocess.Popen([*LAUNCHER, "-c", self.folder / "key", EDDY, *SMALL],
                                cwd=self.folder, env=environment(self.desktop),
                                stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        self.addCleanup(stop, eddy)
        self.assertTrue(any("eddy: using" in line for line in eddy.stderr))
        window = xdotool("search", "--onlyvisible", "--name", "^eddy: ")
        xdotool("mousemove", "--window", window, "9", "9", "keydown", "F12")
        deadline = time.monotonic() + PATIENCE
        while not self.files() and eddy.poll() is None and time.monotonic() < deadline:
            time.sleep(0.05)
        time.sleep(0.8)  # the key repeats, and RenderDoc, which polls it, has frames to see it in
        xdotool("keyup", "F12", "key", "Escape")
        log = eddy.communicate(timeout=PATIENCE)[1]
        self.assertEqual(len(self.files()), 1, log)
        self.assertIn(self.files()[0], log)

    def test_the_profile_preset_embeds_the_source(self):
        self.launch("render", *LARGE, "--frames=1", "-o", "a.png", "--capture=1",
                    "--capture-file=a.rdc", eddy=EDDY.parent / "tests/cli/eddy_with_source")
        sources = self.replay("a.rdc")["sources"]
        self.assertTrue(sources)
        for shader, files in sources.items():
            self.assertIn(shader, [Path(name).name for name in files])
            for name, text in files.items():
                on_disk = (SOURCE / name).read_text()
                self.assertIn(on_disk, text)
                for line in on_disk.splitlines():
                    if line.startswith('#include "'):
                        self.assertIn(Path(line.split('"')[1]).name,
                                      [Path(other).name for other in files], shader)
