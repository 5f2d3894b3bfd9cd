"""eddy.exe among other programs: ffmpeg, glslang and the console."""
import ctypes
import os
import pty
import select
import signal
import subprocess

from desktop import stop
from harness import PATIENCE, SOURCE, difference
from wine import EXE, SMALL, WineTest, windows_path, wine_environment


class Programs(WineTest):
    def start(self, *arguments, **streams):
        process = subprocess.Popen(["wine", EXE, *arguments], cwd=self.folder,
                                   env=wine_environment(), **streams)
        self.addCleanup(stop, process)
        return process

    def test_frames_reach_a_stand_in_for_ffmpeg(self):
        video = self.folder / "雨 & 100%.gif"  # whose frames go as RGBA
        video.write_text("old")
        arguments = ["render", "-e", "solid(#0a0d1a)", *SMALL, "-o", video.name]
        self.assertIn(b"ffmpeg is not on PATH", self.exe(*arguments, status=1).stderr)
        self.exe(*arguments, env={"WINEPATH": windows_path(EXE.parent / "tests/windows")})
        self.assertEqual(video.read_bytes(), b"\n\r\x1a\xff" * 96 * 54 * 3)
        self.assertEqual(list(self.folder.iterdir()), [video])

    def test_a_behaviour_that_is_already_compiled(self):
        """There is no glslang.exe here, so the Linux build fills the cache that both use."""
        scene = SOURCE / "scenes/custom/swirl.eddy"
        arguments = [*SMALL, "--set=pointsEmit.stateSize=32"]
        expected = self.render(scene, *arguments)
        self.exe("render", windows_path(scene), *arguments, "-o", "a.png")
        self.assertLess(difference(self.picture("a.png"), expected), 0.05)

    def test_a_console_shows_any_character(self):
        terminal, console = pty.openpty()
        self.addCleanup(os.close, terminal)
        self.addCleanup(os.close, console)
        self.start("list", "дождь", stdin=console, stdout=console, stderr=console)
        shown = b""
        while "дождь".encode() not in shown:
            self.assertTrue(select.select([terminal], [], [], PATIENCE)[0], shown)
            shown += os.read(terminal, 4096)

    def test_ctrl_c_ends_a_render_in_good_order(self):
        process = self.start("render", "-e", "noise()", "--size=96x54", "--frames=1000000",
                             "-o", "-", stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        process.stdout.read(100000)
        # To the main thread, since Wine cannot handle a signal on one of the driver's.
        self.assertEqual(ctypes.CDLL(None).tgkill(process.pid, process.pid, signal.SIGINT), 0)
        self.assertIn(b"interrupted", process.communicate(timeout=PATIENCE)[1])
        self.assertEqual(process.returncode, 1)
