"""`eddy compare` on made-up times, so that no test depends on the machine's speed."""
import json
import random

from harness import EddyTest

USUAL = {"a/big": 6, "a/medium": 3, "a/tiny": 0.05, "a/frame": 10}


class Compare(EddyTest):
    def setUp(self):
        super().setUp()
        self.random = random.Random(1)

    def write(self, name, times, context=None, repetitions=10, noise=0.03, unit="ms",
              fastest=None):
        rows = [{"name": row, "run_type": "iteration", "time_unit": unit,
                 "real_time": time * self.random.lognormvariate(0, noise)}
                for row, time in times.items() for _ in range(repetitions)]
        rows += [{"name": f"{row}_median", "run_name": row, "run_type": "aggregate",
                  "time_unit": unit, "fastest": 0.9 * (fastest or times)[row]} for row in times]
        (self.folder / name).write_text(json.dumps({"context": context, "benchmarks": rows}))

    def verdicts(self, changes, *arguments, status=0, usual=USUAL, **keywords):
        self.write("old", usual, **keywords)
        self.write("new", usual | changes, **keywords)
        table = self.eddy("compare", "old", "new", *arguments, status=status).stdout
        rows = [line.split() for line in table.split("\n\n")[0].splitlines()[1:]]
        return {row[5]: row[4] for row in rows if row[4] not in ("same", "small")}

    def test_drift_raises_no_alarm_unless_the_threshold_is_tight(self):
        drifted = {row: time * 1.2 for row, time in USUAL.items()}
        self.assertEqual(self.verdicts(drifted), {})
        self.assertEqual(set(self.verdicts(drifted, "--threshold=5", status=1)),
                         {"a/big", "a/medium", "a/frame"})

    def test_twice_as_slow_fails_and_twice_as_fast_passes(self):
        self.assertEqual(self.verdicts({"a/medium": 6}, status=1), {"a/medium": "SLOWER"})
        self.assertEqual(self.verdicts({"a/big": 3}), {"a/big": "faster"})

    def test_a_tiny_pass_counts_once_it_has_grown(self):
        self.assertEqual(self.verdicts({"a/tiny": 0.15}), {})
        self.assertEqual(self.verdicts({"a/tiny": 0.15}, "--min-share=0", status=1),
                         {"a/tiny": "SLOWER"})
        self.assertEqual(self.verdicts({"a/tiny": 1}, status=1), {"a/tiny": "SLOWER"})

    def test_many_rows_raise_no_alarm_by_chance_and_hide_no_regression(self):
        many = {f"row{i}": 1 for i in range(300)}
        noisy = self.verdicts({}, "--threshold=0", usual=many, noise=0.3)
        self.assertEqual(set(noisy.values()), {"unsure"})
        self.assertEqual(self.verdicts({"row7": 2}, usual=many, status=1), {"row7": "SLOWER"})

    def test_six_repetitions_are_enough_among_many_scenes(self):
        many = {f"scene{scene}/pass{i}": 1 for scene in range(13) for i in range(20)}
        self.assertEqual(self.verdicts({"scene1/pass3": 2}, usual=many, repetitions=6, status=1),
                         {"scene1/pass3": "SLOWER"})

    def test_a_busy_machine_that_spared_one_frame_raises_no_alarm(self):
        self.assertEqual(self.verdicts({"a/big": 12}, fastest=USUAL), {"a/big": "unsure"})

    def test_one_repetition_proves_nothing(self):
        self.assertEqual(self.verdicts({"a/big": 12}, repetitions=1), {"a/big": "unsure"})

    def test_rows_that_come_and_go_and_other_units(self):
        self.write("old", {"gone": 1, "kept": 2})
        self.write("new", {"kept": 2000, "fresh": 1}, unit="us")
        self.assertRegex(self.eddy("compare", "old", "new").stdout,
                         r"same +kept\n.*added +fresh\n.*removed +gone\n")
        self.write("new", {"other": 1})
        self.fails(2, ["compare", "old", "new"], "no scene in common")

    def test_differences_in_what_was_measured_are_named(self):
        for name, word, tick in (("old", "one", 61), ("new", "two", 31)):
            self.write(name, USUAL, {"device": word, "size": "8x8", "scenes": {"a": word},
                                     "sampling": {"a": {"first_tick": tick}}})
        self.assertEqual(self.eddy("compare", "old", "new").stderr.splitlines(), [
            'warning: device differs: "one", then "two"',
            "warning: the scene's text differs in a",
            "warning: first_tick differs in a: 61, then 31"])

    def test_deep_nesting_is_compared_without_a_hang(self):
        for name, depth in (("old", 200), ("new", 201)):
            self.write(name, USUAL, json.loads('{"device":' * depth + "1" + "}" * depth))
        self.assertEqual(self.eddy("compare", "old", "old").stderr, "")
        self.assertIn("device differs", self.eddy("compare", "old", "new").stderr)

    def test_files_as_windows_saves_them(self):
        self.write("old", USUAL)
        text = (self.folder / "old").read_text().replace("a/big", "a/bíg").replace(", ", ",\r\n")
        (self.folder / "old").write_bytes(text.encode())
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            (self.folder / "new").write_bytes(text.encode(encoding))
            self.assertRegex(self.eddy("compare", "old", "new").stdout, "same +a/bíg")

    def test_damaged_files(self):
        self.write("old", USUAL)
        good = (self.folder / "old").read_text()
        row = '{"benchmarks": [{"name": "a", "time_unit": "ms", "real_time": %s}]}'
        for text, message in {
            "": "not JSON", good[:-9]: "cut short", good + "\n}": "line 2",
            good + "\n\n\0": "line 3",
            "[" * 99999: "not JSON", "[]": "no timed", '{"benchmarks": {"a": 1}}': "no timed",
            '{"benchmarks": [7]}': "benchmark 1 has no name",
            good.replace('"ms"', '"days"'): "time_unit",
            **{row % time: "real_time" for time in ("null", '"1"', "-1", "1e999")},
        }.items():
            with self.subTest(text[:70]):
                (self.folder / "bad.json").write_text(text)
                self.fails(2, ["compare", "old", "bad.json"], "bad.json", message)
        self.fails(2, ["compare", "missing.json", "old"], "missing.json")
        self.fails(2, ["compare", "old"], "needs two files")
