"""The window, on the display that tools/with-wine provides."""
import os
import subprocess

from desktop import Window, stop
from harness import difference
from wine import EXE, WineTest, wine_environment


class WineWindow(Window):
    """Without validation, since there is no layer for Windows here."""

    def __init__(self, test, arguments):
        self.test = test
        self.log = test.folder / "window.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(["wine", EXE, *arguments], cwd=test.folder,
                                            env=wine_environment(), stdout=log, stderr=log)
        test.addCleanup(stop, self.process)
        self.find()


class Windowed(WineTest):
    desktop = {"DISPLAY": os.environ["DISPLAY"]}

    def test_it_shows_the_panel_and_the_picture_and_closes(self):
        scene = ["-e", "solid(#3080c0)", "--size=600x400"]
        expected = self.render(*scene)
        window = WineWindow(self, scene)

        def panel_shows():
            shown = window.screenshot()
            same = (abs(shown - expected).max(axis=2) <= 1).mean()
            return 0.2 < same < 0.9
        window.wait_until("the panel shows", panel_shows)
        window.press("Tab")
        window.wait_until("the picture shows alone",
                          lambda: difference(window.screenshot(), expected) < 1)
        window.close()

    def test_it_closes_after_its_frames(self):
        self.exe("rain", "--size=160x120", "--frames=5", "--dump", "state")
        self.assertTrue((self.folder / "state/rain.columns.npy").exists())
