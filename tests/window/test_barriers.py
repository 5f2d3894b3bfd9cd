"""Presented frames under the barrier audit, and proof that it would see a mistake in them."""
import re

from desktop import WITH_PANEL, DesktopTest
from harness import DRIVERS, PATIENCE, SIMULATIONS

# What window_audit.c can get wrong, and the first hazard that must follow.
MISTAKES = {
    "waits_for_no_frame": "host .* in flight",
    "waits_in_another_stage":
        r"write after read on 'window \d': 'acquire' .* 'output.encode' \(layout transition\)",
    "first_transition_waits_for_nothing":
        r"write after read on 'window \d': 'acquire' .* 'output.encode' \(layout transition\)",
    "no_barrier_before_panel": r"read after write on 'window \d': 'output.encode' .* 'panel.draw'",
    "panel_cannot_read": r"read after write on 'window \d': 'output.encode' .* 'panel.draw'",
    "font_transition_waits_for_nothing": r"write after write on 'panel.font'",
    "no_last_transition": r"wrong layout of 'window \d'.* 'present'",
    "last_transition_waits_for_nothing": r"write after write on 'window \d'.* 'output.present'",
    "last_transition_discards": r"undefined contents of 'window \d'.* 'present'",
    "signals_before_last_transition":
        r"read after write on 'window \d': 'output.present' .*\(presentation engine\)",
}


class WindowBarriers(DesktopTest):
    def open_audited(self, scene, mistake=""):
        window = self.open_window("-e", scene, *WITH_PANEL, program=DRIVERS / "eddy_with_audit",
                                  env={"EDDY_MISTAKE": mistake})
        window.expect_panel()
        return window

    def test_frames_with_and_without_the_panel_have_no_hazard(self):
        window = self.open_audited(SIMULATIONS + ".bloom()")
        window.press("F1", "s", "space", "period", "r", "space")
        window.xdotool("windowsize", "--sync", window.id, 530, 390)
        window.expect_panel()
        window.press("F1", "Tab")
        window.expect_panel(False)
        window.close()
        log = window.log.read_text()
        presents, with_panel, split, hazards = map(int, re.search(
            r"audit: (\d+) presents, (\d+) with the panel, (\d+) split, (\d+) hazards",
            log).groups())
        self.assertEqual(hazards, 0, log)
        self.assertGreaterEqual(presents, 3)
        self.assertEqual(split, presents)
        self.assertGreaterEqual(with_panel, 2)

    def test_each_mistake_is_caught(self):
        for mistake, hazard in MISTAKES.items():
            with self.subTest(mistake):
                window = self.open_audited("solid()", mistake)
                window.ask_to_close()
                window.process.wait(PATIENCE)  # the validation layer may object too
                self.assertRegex(window.log.read_text(), r"audit: .* hazards\. " + hazard)
