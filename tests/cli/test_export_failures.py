"""An export that is interrupted or cannot go on."""
import itertools
import os
import pty
import re
import resource
import signal
import subprocess
import time
from pathlib import Path

from harness import EDDY, PATIENCE, EddyTest, environment
from test_export import VIDEOS, probe

REQUESTS = (signal.SIGTERM, signal.SIGINT, signal.SIGHUP)
OLDER = b"an older film"
SMALL = ["render", "-e", "noise(speed: 5)", "--size=64x36", "--fps=50"]
ENDLESS = "--frames=1000000"


class ExportFailures(EddyTest):
    def start(self, *arguments, env=None, **keywords):
        keywords = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE} | keywords
        process = subprocess.Popen([EDDY, *SMALL, *arguments], cwd=self.folder,
                                   env=environment(env), stdin=subprocess.DEVNULL,
                                   start_new_session=True, **keywords)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def ends(self, process, status, pattern):
        message = process.communicate(timeout=PATIENCE)[1].decode()
        self.assertEqual(process.returncode, status, message)
        self.assertRegex(message, pattern)
        self.assertEqual(list(self.folder.glob(".eddy*")), [])
        return message

    def older(self, name):
        (self.folder / name).write_bytes(OLDER)
        return self.folder / name

    def wait_for_a_draft(self, process):
        # By this line, the draft that only tests the folder has come and gone.
        self.assertIn(b"using", process.stderr.readline())
        deadline = time.monotonic() + PATIENCE
        while not any(self.folder.glob(".eddy*")):
            self.assertTrue(process.poll() is None and time.monotonic() < deadline)
            time.sleep(0.01)
        time.sleep(0.1)  # for ffmpeg to start, so that a signal to the group could reach it

    def interrupt(self, name, send):
        process = self.start("-o", name, ENDLESS)
        self.wait_for_a_draft(process)
        send(process.pid)
        message = self.ends(process, 1, f"interrupted; {name} has the first")
        self.assertEqual(probe(self.folder / name)["nb_read_frames"],
                         re.search(r"first (\d+) of", message)[1])

    def test_an_interrupt_leaves_the_frames_so_far(self):
        for ending, number in zip(VIDEOS, itertools.cycle(REQUESTS)):
            with self.subTest(ending):  # as a terminal does it
                self.interrupt(f"a.{ending}", lambda eddy: os.killpg(eddy, number))

    def test_a_shutdown_signals_ffmpeg_too(self):
        def shut_down(eddy):
            children = Path(f"/proc/{eddy}/task/{eddy}/children")
            while not children.read_text():
                time.sleep(0.01)
            time.sleep(0.3)  # for ffmpeg to set its handlers
            for process in (int(children.read_text()), eddy):
                for number in REQUESTS:
                    os.kill(process, number)

        for ending in ("mp4", "webm", "mov", "gif"):
            with self.subTest(ending):
                self.interrupt(f"a.{ending}", shut_down)

    def test_a_missing_ffmpeg(self):
        older = self.older("a.mp4")
        self.fails(1, [*SMALL, "-o", "a.mp4"], r"\Aeddy: .*ffmpeg is not on PATH.*\.y4m",
                   env={"PATH": str(self.folder)})
        self.assertEqual(older.read_bytes(), OLDER)

    def test_a_failing_ffmpeg_is_quoted(self):
        older, program = self.older("a.mp4"), self.folder / "ffmpeg"
        for script, pattern in (("echo no %s encoder >&2; exit 3", "status 3:\nno %s encoder\n"),
                                ("/bin/cat >/dev/null; echo late; exit 1", "status 1:\nlate\n"),
                                ("exit 0", "stopped before the last frame")):
            with self.subTest(script):
                program.write_text(f"#!/bin/sh\n{script}\n")
                program.chmod(0o755)
                process = self.start("-o", "a.mp4", "--frames=150", env={"PATH": str(self.folder)})
                self.ends(process, 1, f"cannot write a.mp4: ffmpeg.*{pattern}")
                self.assertEqual(older.read_bytes(), OLDER)

    def test_no_room_harms_no_older_file(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

        for name in ("a.y4m", "a.mp4", "a.exr", "a.jpg"):
            with self.subTest(name):
                older = self.older(name)
                process = self.start("-o", name, "--frames=3", preexec_fn=limit)
                if process.wait(PATIENCE) == -signal.SIGXFSZ and not os.environ.get("CI"):
                    self.skipTest("this lavapipe keeps its memory in a file, so it cannot start")
                self.ends(process, 1, f"cannot write {name}: .*File (too large|size limit)")
                self.assertEqual(older.read_bytes(), OLDER)

    def test_a_sequence_ends_at_the_picture_that_fails(self):
        for ending, failing in itertools.product(("png", "exr"), (5, 11)):
            with self.subTest(ending, failing=failing):
                folder = self.folder / f"{ending}{failing}"
                (folder / f"{failing}.{ending}").mkdir(parents=True)
                self.fails(2, [*SMALL, "--frames=12", "-o", f"{folder.name}/%d.{ending}"],
                           f"{failing}.{ending}: it is a folder")
                self.assertEqual({path.name for path in folder.iterdir()},
                                 {f"{i}.{ending}" for i in range(failing + 1)})

    def test_an_interrupt_leaves_every_queued_picture(self):
        process = self.start("-o", "%d.png", "--size=640x360", ENDLESS)
        while not (self.folder / "3.png").exists():
            self.assertIsNone(process.poll())
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        count = int(re.search(r"first (\d+) of", self.ends(process, 1, "interrupted"))[1])
        self.assertEqual({path.name for path in self.folder.glob("*.png")},
                         {f"{i}.png" for i in range(count)})

    def test_a_full_device_and_a_closed_pipe(self):
        with open("/dev/full", "wb") as full:
            self.ends(self.start("-o", "-", ENDLESS, stdout=full), 1, "output: No space left")
        process = self.start("-o", "-", ENDLESS, stdout=subprocess.PIPE)
        self.assertEqual(process.stdout.read(9), b"YUV4MPEG2")
        process.stdout.close()
        self.ends(process, 1, "standard output: Broken pipe")

    def test_a_terminal_gets_progress_and_no_video(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with open(terminal, "wb") as stream:
            self.ends(self.start("-o", "-", stdout=stream), 2, "is a terminal")
            self.start("-o", "-", ENDLESS, stderr=stream)
        shown = b""
        while b"left" not in shown:
            shown += os.read(screen, 4096)
        self.assertRegex(shown, rb"rendering \[.*\] [\d.]+ frames/s, \d+:\d\d left")

    def test_a_rate_that_the_format_cannot_hold(self):
        self.fails(2, [*SMALL, "-o", "a.webm", "--fps=1200"], "at most 1000 frames a second")
