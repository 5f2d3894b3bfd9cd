"""Every rate of every built-in scene, against the scene's text and the device's own counts."""
import csv
import io
import math
import re

from harness import LIGHTER, EddyTest, scenes
from test_bench import medians

WIDTH, HEIGHT = 96, 54
QUICK = [f"--size={WIDTH}x{HEIGHT}", "--warmup=1", "--frames=2"]

# They skip, scatter, gather or cull, or the device decides how much they do.
SPARSE = (r"\.(spawn|deposit|restart|grow|plan|draw|shade|shadow|room|roomShadow|clear)$"
          r"|[sS]plat(Large|ClearKeys)?$|(Count|Plan|Field|Mix|Place|Sum)$|^dla\.|^frame$"
          r"|^pointsRender\.(merge|settle)$")


def setting(text, effect, name):
    return float(re.search(rf"\b{effect}\(.*\b{name}: ([\d.]+)", text)[1])


def scene_count(text, name, unit):
    if unit == "particles":
        return setting(text, "particles", "count")  # which is set for every use
    if unit in ("strands", "segments"):
        each = setting(text, "streamlines", "segments") if unit == "segments" else 1
        return each * setting(text, "streamlines", "strands")
    agents = setting(text, "pointsEmit", "stateSize") ** 2
    if unit == "agents":
        return agents
    return math.floor(agents * setting(text, name.split(".")[0], "density") / 100 + 0.5)


class Rates(EddyTest):
    def check_items(self, text, name, row, baseline):
        unit, items = row["label"], row["items"]
        if unit == "pixels":
            # A driver may count whole blocks of 4 x 4 along the edges and the diagonal.
            self.assertTrue(items <= row["fragment_invocations"] <= 2 * items + 16 * WIDTH, row)
            self.assertEqual(row["primitives"], 1)
        elif name.endswith(".glyphs"):
            self.assertEqual(row["vertex_invocations"], 6 * items)
        elif re.search(r"merge\d", name):  # an area, in whole groups of 8 x 8
            self.assertTrue(items <= row["compute_invocations"] < items + 8 * (WIDTH + HEIGHT), row)
        elif unit in ("invocations", "columns"):
            self.assertTrue(items <= row["compute_invocations"] < items + 64, row)
        else:
            self.assertEqual(items, scene_count(text, name, unit))
        if baseline and row["primitives"] and unit in ("particles", "points", "sprites"):
            walls = row["vertex_invocations"] - items * (1 if unit == "points" else 6)
            self.assertIn(walls, (0, 30) if unit == "particles" else (0,))  # for the room's depth
        self.assertAlmostEqual(row["items_per_second"] * row["real_time"] / 1000 / items, 1)

    def test_every_pass_of_every_scene(self):
        units = set()
        lighter = LIGHTER | {"pointsEmit.stateSize": 33}  # which no group or round divides
        for technique in ([], ["--baseline"]):
            report = self.json("bench", *QUICK, "--json=-", *technique,
                               *(f"--set={name}={value}" for name, value in lighter.items()))
            texts = report["context"]["scenes"]
            self.assertEqual(set(texts), set(scenes()))
            for title, row in medians(report).items():
                scene, name = title.split("/")
                with self.subTest(title, technique=technique):
                    if "label" in row:
                        units.add(row["label"])
                        self.check_items(texts[scene], name, row, bool(technique))
                    if re.search(SPARSE, name) and name != "streamlines.clear":
                        self.assertEqual((row["bytes_per_second"], row["copy_share"]), (0, 0))
                    if row["bytes_per_second"] and row.get("label") == "agents":
                        # Two vec4s, read and written, and at most two of sums.
                        self.assertIn(row["bytes"] / row["items"], (64, 96))
        self.assertLessEqual({"agents", "columns", "invocations", "particles", "pixels", "points",
                              "segments", "sprites", "strands"}, units)

    def test_a_byte_rate_counts_what_is_read_and_written(self):
        scene = "stage().particles(count: 999).stageRender()"
        rows = medians(self.json("bench", "-e", scene, *QUICK, "--json=-"))
        for name, size in (("particles.update", 999 * 2 * 2 * 16),
                           ("output.encode", WIDTH * HEIGHT * (8 + 4))):
            row = rows[f"inline/{name}"]
            self.assertAlmostEqual(row["bytes_per_second"] * row["real_time"] / 1000 / size, 1, 2)

    def test_a_kernel_has_a_byte_rate_unless_it_is_called_sparse(self):
        (self.folder / "twice.comp").write_text("""#version 450
            layout(local_size_x = 64) in;
            layout(binding = 0) buffer Values { float values[]; };
            void main() { values[gl_GlobalInvocationID.x] *= 2; }""")
        report = self.json("bench", "-e", 'kernel("twice.comp", invocations: 640, dense: false)',
                           "-e", 'kernel("twice.comp", invocations: 640)', *QUICK,
                           "--json=-")
        plain, dense = (row for name, row in medians(report).items() if name.endswith(".dispatch"))
        self.assertEqual((plain["items"], plain["bytes_per_second"]), (640, 0))
        self.assertAlmostEqual(dense["bytes_per_second"] * dense["real_time"] / 1000, 640 * 2 * 4)

    def test_the_table_and_the_csv_leave_out_the_same_rates(self):
        scene = ["-e", "pointsEmit(stateSize: 20).attractor().pointsRender()"]
        table = self.eddy("bench", *scene, *QUICK, "--csv=a.csv").stdout
        self.assertRegex(table, r"pointsEmit\.spawn .* - +- .*agents/s")
        self.assertRegex(table, r"attractor\.step .*\d +\d+% .*agents/s")
        self.assertRegex(table, r"bound of \S+: (unknown|\w+, with \w+ confidence)\n +At best")
        lines = csv.DictReader(io.StringIO((self.folder / "a.csv").read_text()))
        rows = {line["pass"]: line for line in lines}
        self.assertEqual(rows["pointsEmit.spawn"]["bytes_per_second"], "")
        self.assertGreater(float(rows["attractor.step"]["bytes_per_second"]), 0)
        self.assertIn("Launching takes", rows["attractor.step"]["bound_reason"])
        self.assertEqual((rows["frame"]["bound"], rows["frame"]["bound_confidence"]),
                         ("", "unknown"))
