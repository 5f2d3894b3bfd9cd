"""Every output of `render`, read back by ffmpeg and PIL."""
import json
import subprocess

import numpy as np
from harness import PATIENCE, SIMULATIONS, EddyTest, difference, pixels
from PIL import Image, ImageSequence

VIDEOS = ("y4m", "mp4", "webm", "mov", "gif")
# Saturated, so that the wrong matrix or range would show; it changes in every frame.
MOVING = "solid(#e02060).write(o0) solid(#00ff41).blend(read(o0), over, osc(saw, 0, 0.06, 20))"


def probe(path):
    command = ["ffprobe", "-v", "error", "-count_frames", "-show_streams", "-of", "json", path]
    return json.loads(subprocess.check_output(command, timeout=PATIENCE))["streams"][0]


def decode(path, *arguments, before_input=()):
    command = ["ffmpeg", "-v", "error", "-xerror", *before_input, "-i", path, *arguments,
               "-vsync", "passthrough", "-f", "rawvideo", "-"]
    return subprocess.check_output(command, stdin=subprocess.DEVNULL, timeout=PATIENCE)


def frames_of(path, width, height):
    # Y4M has no field for the matrix; the others must say it themselves.
    matrix = ":in_color_matrix=bt709" if path.suffix == ".y4m" else ""
    raw = decode(path, "-vf", f"scale=flags=accurate_rnd+full_chroma_int{matrix},format=rgb24")
    return np.frombuffer(raw, np.uint8).reshape(-1, height, width, 3).astype(int)


def picture(path):
    with Image.open(path) as image:
        return pixels(image)


class ExportTest(EddyTest):
    def export(self, name, scene, *arguments):
        self.eddy("render", "-e", scene, "--size=32x18", "--frames=4", "-o", name, *arguments)
        return self.folder / name

    def files(self):
        return sorted(path.relative_to(self.folder).as_posix()
                      for path in self.folder.rglob("*") if path.is_file())


class Export(ExportTest):
    def test_videos_keep_frames_colours_and_rate_at_an_odd_size(self):
        arguments = ["--size=33x17", "--fps=12.5"]
        self.export("%d.png", MOVING, *arguments)
        expected = np.stack([picture(self.folder / f"{i}.png") for i in range(4)])
        self.assertGreater(difference(expected[0], expected[1]), 10)
        for ending in VIDEOS:
            with self.subTest(ending):
                path = self.export(f"a.{ending}", MOVING, *arguments, "--validate")
                stream = probe(path)
                size = (34, 18) if ending == "mp4" else (33, 17)
                self.assertEqual((stream["width"], stream["height"]), size)
                self.assertEqual((stream["nb_read_frames"], stream["r_frame_rate"]), ("4", "25/2"))
                # The reference is one colour, so this checks an added row and column too.
                self.assertLessEqual(np.abs(frames_of(path, *size) - expected[:, :1, :1]).max(), 5)
                if ending != "gif":
                    self.assertEqual(stream["color_range"], "tv")
                if ending in ("mp4", "webm"):
                    self.assertEqual(stream["pix_fmt"], "yuv420p")
                if ending in ("mp4", "webm", "mov"):
                    tags = ("color_space", "color_primaries", "color_transfer")
                    self.assertEqual([stream[tag] for tag in tags], 3 * ["bt709"])

    def delays(self, *arguments):
        """Of a GIF, in milliseconds."""
        with Image.open(self.export("a.gif", MOVING, *arguments)) as image:
            return [frame.info["duration"] for frame in ImageSequence.Iterator(image)]

    def test_a_gif_plays_true(self):
        self.assertEqual(self.delays("--frames=30"), 25 * [20])
        self.assertEqual(self.delays("--frames=8"), 7 * [20])
        self.assertEqual(self.delays("--frames=24", "--fps=240"), 5 * [20])
        self.assertEqual(len(self.delays("--frames=1")), 1)
        delays = self.delays("--frames=30", "--fps=30")
        self.assertEqual(set(delays), {30, 40})
        self.assertAlmostEqual(sum(delays), 1000, delta=10)
        arguments = ["render", "-e", MOVING, "--size=8x8", "--frames=3", "-o", "a.gif"]
        self.assertNotIn("browsers", self.eddy(*arguments).stderr)
        self.assertRegex(self.eddy(*arguments, "--fps=60").stderr, "browsers.* 50 frames a second")

    def test_a_gif_shows_the_same_seconds(self):
        scene = "rain(fontSize: 6)"
        usual = self.export("a.gif", scene, "--warmup=60", "--frames=12")
        slower = self.export("b.gif", scene, "--warmup=50", "--frames=10", "--fps=50")
        self.assertEqual(usual.read_bytes(), slower.read_bytes())
        for ending in ("gif", "png"):
            self.export(f"a.{ending}", scene, "--warmup=7", "--frames=9", f"--dump={ending}")
        self.assertEqual((self.folder / "gif/rain.columns.npy").read_bytes(),
                         (self.folder / "png/rain.columns.npy").read_bytes())

    def test_detail_stays_in_place(self):
        scene = "noise().palette()"
        expected = picture(self.export("a.png", scene, "--size=96x54"))
        self.assertLess(difference(picture(self.export("a.jpg", scene, "--size=96x54")), expected),
                        3)
        for ending, tolerance in (("y4m", 1), ("gif", 3)):
            with self.subTest(ending):
                path = self.export(f"a.{ending}", scene, "--size=96x54", "--frames=4")
                frames = frames_of(path, 96, 54)
                self.assertEqual(len(frames), 3 if ending == "gif" else 4)
                self.assertLess(difference(frames[-1], expected), tolerance)

    def test_the_planes_are_those_that_ffmpeg_would_make(self):
        scene, size = "noise().palette()", "--size=97x55"
        convert = "scale=out_color_matrix=bt709:flags=area+accurate_rnd+full_chroma_int,format="
        repeat_edge = "format=gbrp,pad=98:56,fillborders=right=1:bottom=1:mode=smear,"
        self.export("%d.png", scene, size)
        for ending, filters, tolerance in (("y4m", convert + "yuv444p", 0.1),
                                           ("mp4", repeat_edge + convert + "yuv420p", 2)):
            with self.subTest(ending):
                path = self.export(f"a.{ending}", scene, size)
                ours, theirs = (np.frombuffer(raw, np.uint8).astype(int) for raw in
                                (decode(path), decode(self.folder / "%d.png", "-vf", filters)))
                self.assertLess(difference(ours, theirs), tolerance)
        self.assertEqual(probe(path)["chroma_location"], "center")

    def test_alpha_is_kept_or_shown_over_black(self):
        scene = "solid(#ff000080)"
        with Image.open(self.export("a.png", scene)) as image:
            self.assertLess(difference(np.asarray(image), [255, 0, 0, 188]), 0.25)
        half_red = [188, 0, 0]  # half the light, not half the code
        self.assertLess(difference(picture(self.export("a.jpeg", scene)), half_red), 1)
        self.assertLess(difference(frames_of(self.export("a.y4m", scene), 32, 18), half_red), 1)

    def light_of(self, scene):
        raw = decode(self.export("a.exr", scene, "--size=33x17"), "-pix_fmt", "gbrapf32le")
        return np.frombuffer(raw, "<f4").reshape(4, 17, 33)[[2, 0, 1, 3]].transpose(1, 2, 0)

    def test_exr_is_linear_premultiplied_and_unclamped(self):
        np.testing.assert_allclose(self.light_of("solid(#ff800080)")[3, 5],
                                   [0.502, 0.1084, 0, 0.502], atol=1e-3)
        bright = self.light_of("solid(#fff).write(o0).blend(read(o0), amount: 4)")
        np.testing.assert_allclose(bright[..., :3], 5, atol=1e-2)
        light = self.light_of("noise().palette()")[..., :3].clip(0, 1)
        codes = 255 * np.where(light < 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)
        self.assertLess(difference(codes, self.render("-e", "noise().palette()", "--size=33x17",
                                                      "--frames=4")), 0.6)

    def test_ranges_rendered_apart_equal_the_whole_run(self):
        scene = SIMULATIONS + ".blend(read(o0), amount: 0.5).write(o0).bloom()"
        for fps in ("--fps=23.976", "--fps=144"):  # several ticks in a frame, and less than one
            self.export("whole/%03d.exr", scene, fps, "--frames=7")
            self.export("parts/%03d.exr", scene, fps, "--frames=3")
            self.export("parts/%03d.exr", scene, fps, "--warmup=3")
            whole, parts = ({path.name: path.read_bytes() for path in folder.iterdir()}
                            for folder in (self.folder / "whole", self.folder / "parts"))
            self.assertEqual(sorted(whole), [f"{i:03}.exr" for i in range(7)])
            self.assertEqual(len(set(whole.values())), 7)
            self.assert_same_files(whole, parts)
        self.assertEqual(self.export("still.exr", scene, fps, "--frames=7").read_bytes(),
                         whole["006.exr"])

    def test_a_pipe_gets_what_a_file_does(self):
        with open(self.folder / "piped", "wb") as pipe:
            self.eddy("render", "-e", MOVING, "--size=32x18", "--frames=4", "--fps=29.97002997",
                      "-o", "-", stdout=pipe)
        piped = (self.folder / "piped").read_bytes()
        self.assertIn(b" F30000:1001 ", piped[:80])
        self.assertEqual(piped, self.export("a.y4m", MOVING, "--fps=29.97002997").read_bytes())

    def test_a_name_is_only_a_name(self):
        names = ["-a b:c/-%d $x;'.mp4", "pipe:1.gif", "100%.png", "%s%n%5d.jpg", "%d-%d.png",
                 "%d/a.png", "%04d.y4m"]
        for name in [*names, "5% %02d%s.JPG"]:
            self.export(name, "solid()", "--frames=2")
        self.assertEqual(self.files(), sorted([*names, "5% 00%s.JPG", "5% 01%s.JPG"]))
