"""Letter case in names and file endings does not matter."""
import shutil

import numpy as np
from PIL import Image

from harness import SOURCE, EddyTest

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
SMALL = ["--size=16x16", "--frames=1"]


class LetterCase(EddyTest):
    def test_every_kind_of_word_in_a_scene(self):
        text = ("search synth\nlet k = Math.PI / 4\nsolid(#0f4).write(o0)\n"
                "noise().subchain(id: 'a') { .blend(tex: read(o0), mode: mode.screen) }"
                ".bloom(intensity: osc(type: sawInv, max: k)).write(o1)\nrender(o1)")
        setting = "bloom#1.threshold=k"
        (self.folder / "A.EDDY").write_text(text.upper())
        np.testing.assert_array_equal(self.render("A.EDDY", "--set", setting.upper()),
                                      self.render("-e", text, "--set", setting))

    def test_commands_options_and_their_values(self):
        shutil.copy(SOURCE / "scenes/custom/swirl.comp", self.folder / "A.COMP")
        shutil.copy(SOURCE / "scenes/custom/swirl.comp", self.folder / "a.comp")
        for line in ("list pointsEmit", "list showcase --format json", "list a.comp",
                     "devices --device llvmpipe", "graph rain --size 8x8 --format dot"):
            with self.subTest(line):
                self.assertEqual(self.eddy(*line.upper().split()).stdout,
                                 self.eddy(*line.split()).stdout)

    def test_benchmark_settings(self):
        (self.folder / "a.EDDY").write_text("rain().bloom()")
        report = self.json("bench", "a.EDDY", "-e", "solid()", *SMALL, "--json=-",
                           "--sweep=BLOOM.INTENSITY=2", "--set=RAIN.STEP.GROUPSIZE=7")["context"]
        self.assertIn("intensity: 2,", report["scenes"]["a/INTENSITY:2"].replace(")", ","))
        self.assertEqual(list(report["sampling"]["a/INTENSITY:2"]["group_sizes"]), ["rain.step"])

    def test_input_files(self):
        shutil.copy(FONT, self.folder / "A.TTF")
        Image.new("RGB", (2, 2)).save(self.folder / "A.JPG")
        self.render("-e", "rain(font: 'A.TTF', glyphs: 'a').write(o0) image('A.JPG').blend(o0)")

    def test_output_files(self):
        marks = {"PNG": b"PNG", "JPG": b"JFIF", "Jpeg": b"JFIF", "EXR": b"v/1", "Y4M": b"YUV4",
                 "MP4": b"ftyp", "WebM": b"webm", "GIF": b"GIF8"}
        for ending, mark in marks.items():
            with self.subTest(ending):
                self.eddy("render", "-e", "solid()", *SMALL, "-o", f"a.{ending}")
                self.assertIn(mark, (self.folder / f"a.{ending}").read_bytes()[:40])
