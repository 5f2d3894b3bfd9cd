"""Each limit is refused by name, within little memory and processor time."""
import io
import resource
import struct
import subprocess
import zlib

from PIL import Image

from harness import EDDY, PATIENCE, EddyTest, environment

MIB = 2**20
CPU_SECONDS = 10
NO_DEVICE, WITH_DEVICE = 96 * MIB, 400 * MIB  # the largest picture would take 768 MiB or more


def claiming(kind, width, height):
    """A picture of one pixel, whose header says otherwise."""
    file = io.BytesIO()
    Image.new("RGB", (1, 1)).save(file, kind)
    data = bytearray(file.getvalue())
    if kind == "PNG":
        struct.pack_into(">II", data, 16, width, height)
        struct.pack_into(">I", data, 29, zlib.crc32(data[12:29]))
    else:
        struct.pack_into(">HH", data, data.index(b"\xff\xc0") + 5, height, width)
    return data


class Limits(EddyTest):
    def capped(self, arguments, memory, stdin=subprocess.DEVNULL, env=None):
        def cap():
            resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
            resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))

        # lavapipe's memory grows with its threads, so the machine's cores must not decide.
        return subprocess.run([EDDY, "render", "--size=8x8", "--frames=1", "-o", "out.png",
                               *arguments], cwd=self.folder, preexec_fn=cap, stdin=stdin,
                              env=environment({"LP_NUM_THREADS": "2"} | (env or {})),
                              capture_output=True, encoding="utf-8", timeout=PATIENCE)

    def refuses(self, arguments, pattern, memory=NO_DEVICE, **keywords):
        result = self.capped(arguments, memory, **keywords)
        self.assertEqual(result.returncode, 2, result.stderr)
        self.assertRegex(result.stderr, pattern)
        self.assertFalse((self.folder / "out.png").exists())

    def passes(self, arguments):
        """For what is too costly to draw: with no driver, it gets as far as looking for one."""
        result = self.capped(arguments, NO_DEVICE, env={"VK_ICD_FILENAMES": "none.json"})
        self.assertIn("no Vulkan driver", result.stderr)

    def draws(self, arguments):
        result = self.capped(arguments, WITH_DEVICE)
        self.assertEqual(result.returncode, 0, result.stderr)
        (self.folder / "out.png").unlink()

    def write(self, name, data):
        (self.folder / name).write_bytes(data if isinstance(data, bytearray) else data.encode())
        return [name]

    def write_sparse(self, name):
        with open(self.folder / name, "wb") as file:
            file.truncate(2**36)

    def test_scene_text(self):
        self.passes(self.write("a.eddy", "solid()".ljust(MIB)))
        self.refuses(self.write("a.eddy", "solid()".ljust(MIB + 1)), "limit of 1 MiB")
        self.write_sparse("a.eddy")
        self.refuses(["a.eddy"], "limit of 1 MiB")
        with subprocess.Popen(["yes", "solid()"], stdout=subprocess.PIPE) as endless:
            self.refuses(["/dev/stdin"], "limit of 1 MiB", stdin=endless.stdout)

    def test_effects(self):
        self.passes(["-e", "solid()" + ".crt()" * 255])
        self.refuses(["-e", "solid()" + ".crt()" * 256], "limit of 256 effects")
        self.refuses(self.write("a.eddy", "solid()" * (MIB // 7)), "limit of 256 effects")

    def test_nesting(self):
        forms = {"(": ")", "-(": ")", "[": ", 0, 0]", "vec3(": ", 0, 0)", "read(": ")",
                 "osc(min: ": ")"}
        for opening, closing in forms.items():
            for depth in (33, 50000):
                with self.subTest(opening, depth=depth):
                    text = f"let a = {opening * depth}0{closing * depth} solid()"
                    self.refuses(self.write("a.eddy", text), "limit of 32")
        self.refuses(self.write("a.eddy", "solid()" + ".subchain() {" * 50000), "limit of 32")
        self.refuses(["-e", "noise()", "--set=noise.octaves=" + "(" * 50000], "limit of 32")
        self.write("a.comp", '#include "eddy/behavior.glsl"\nPARAM_BOOL(a, %s);'
                   % ("(" * 50000 + "true" + ")" * 50000))
        self.refuses(["-e", "pointsEmit().behavior('a.comp').pointsRender()"], "limit of 32")

    def test_the_forms_of_nesting_count_together(self):
        def scene(brackets):
            value = "osc(min: " + "(" * brackets + "0" + ")" * brackets + ")"
            return ["-e", "solid()" + ".subchain() {" * 16 + f".bloom({value})" + "}" * 16]

        self.passes(scene(15))
        self.refuses(scene(16), "limit of 32")

    def test_output_size(self):
        for size in ("16384x1", "1x16384"):
            self.draws(["-e", "solid()", f"--size={size}"])
        for size in ("16385x1", "1x16385", "99999999999x99999999999"):
            self.refuses([f"--size={size}"], "limits are 1 and 16384")
        self.refuses(["-e", "noise()", "--size=8193x8", "--render-scale=2"], "16384", WITH_DEVICE)

    def test_input_pictures(self):
        scene = ["-e", "image('picture')"]
        for kind, largest in (("PNG", 2**31 - 1), ("JPEG", 2**16 - 1)):
            with self.subTest(kind):
                Image.new("RGB", (16384, 1)).save(self.folder / "picture", kind)
                self.draws(scene)
                for *size, pattern in [(1, 16385, "limit is 16384"),
                                       (largest, largest, "limit is 16384"),
                                       (16384, 16384, "too little data")]:
                    self.write("picture", claiming(kind, *size))
                    self.refuses(scene, pattern, WITH_DEVICE)

    def test_a_huge_file_is_not_read(self):
        self.write_sparse("huge")
        self.refuses(["-e", "image('huge')"], "limit of 1024 MiB", WITH_DEVICE)
        self.refuses(["-e", "rain(font: 'huge')"], "limit of 256 MiB", WITH_DEVICE)

    def test_populations(self):
        for scene, most, pattern in [
                ("pointsEmit(stateSize: %d).pointsRender()", 2048, r"8\.\.2048"),
                ("stage().particles(count: %d).stageRender()", 2**24, r"1\.\.16777216"),
                ("stage().streamlines(strands: 4096, segments: %d).stageRender()", 4095,
                 "limit is 16777216")]:
            with self.subTest(scene):
                self.passes(["-e", scene % most])
                self.refuses(["-e", scene % (most + 1)], pattern)
        self.refuses(["-e", "stage().streamlines(8388608, 16384).stageRender()"], "is 16777216")

    def test_glyphs(self):
        self.draws(["-e", "rain()", "--set=rain.glyphs=" + "ア" * 1024])
        self.refuses(["-e", "rain()", "--set=rain.glyphs=" + "ア" * 1025], "limit of 1024",
                     WITH_DEVICE)
