"""A bad scene, option or path gets a clear message and exit 2, and harms nothing."""
from harness import EddyTest

OLDER = {"old.png": b"a picture", "old.json": b"a report", "good.eddy": b"solid()",
         "bad.eddy": b"noise()\n  .blom()\n", "huge.eddy": b" " * 2**20 + b"solid()"}
PLAYERS = (["run"], ["render", "-o", "old.png"], ["bench", "--json", "old.json"], ["graph"])


class BadInput(EddyTest):
    def setUp(self):
        super().setUp()
        for name, contents in OLDER.items():
            (self.folder / name).write_bytes(contents)
        (self.folder / "folder.png").mkdir()

    def refused(self, arguments, *patterns):
        # With no driver and no display, since input is checked before either is needed.
        no_driver = {"VK_ICD_FILENAMES": str(self.folder / "none.json")}
        with self.subTest(arguments):
            self.fails(2, arguments, *patterns, env=no_driver)
            files = [path for path in self.folder.rglob("*") if path.is_file()]
            self.assert_same_files({path.name: path.read_bytes() for path in files}, OLDER)

    def test_scenes(self):
        for command in PLAYERS:
            self.refused([*command, "bad.eddy"], r"\Abad.eddy:2:4: .*`bloom`",
                         r"\n( *)\.blom\(\)\n\1 \^")
            self.refused([*command, "-e", "noise(octaves: 99)"], r"\Ainline:1:16: .*1\.\.8")
            self.refused([*command, "-e", "particles()"], "`stage")
            self.refused([*command, "-e", ""], "empty")
            self.refused([*command, "showcas"], "did you mean `showcase`")
            self.refused([*command, "noise().bloom()"], "with -e")
            self.refused([*command, "gone.eddy"], "gone.eddy: No such file")
            self.refused([*command, "folder.png"], "folder.png: it is a folder")
            self.refused([*command, "huge.eddy"], "huge.eddy", "1 MiB")

    def test_options(self):
        for command in PLAYERS:
            self.refused([*command, "--sede=1"], "did you mean --seed")
            self.refused([*command, "--size=16385x1"], "16384")
            self.refused([*command, "--dump", "--validate"], "--dump needs a value")
            self.refused([*command, "good.eddy", "--set=solid.colr=#fff"], "`color`")
            self.refused([*command, "good.eddy", "--set=bloom.intensity=1"], "not use `bloom`")
            self.refused([*command, "good.eddy", "--set=solid"], "EFFECT.PARAM=VALUE")

    def test_commands(self):
        self.refused(["rendr"], "did you mean `render`")
        self.refused(["device"], "did you mean `devices`")
        self.refused(["help"], "eddy --help")
        self.refused(["devices", "0"], "too many")

    def test_output_paths(self):
        self.refused(["render"], "-o picture.png")
        self.refused(["render", "-o", "good.eddy"], r"good.eddy.*\.png")
        self.refused(["render", "-o", "folder.png"], "folder.png: it is a folder")
        self.refused(["render", "-o", "old.png/a.png"], "old.png/a.png: Not a directory")
        self.refused(["render", "-o", "a" * 300 + ".png"], "too long")
        self.refused(["bench", "--json", "folder.png"], "it is a folder")
        self.refused(["bench", "--json", "good.eddy"], "--json needs a file to write")
        for command in PLAYERS:
            self.refused([*command, "good.eddy", "--dump=old.png"], "old.png/NAME.npy: Not a dir")
            self.refused([*command, "good.eddy", "--dump=-"], "--dump .* needs a folder")

    def test_a_file_cannot_send_the_terminal_commands(self):
        self.refused(["graph", "-e", r"pointsEmit().behavior('\u001b[2J')"], r"read \?\[2J: ")

    def test_a_guessed_code_page_is_noted_where_it_matters(self):
        for text, is_noted in (("rain(glyphs: 'é')", True), ("rain(glyphs: '0') // é", False)):
            (self.folder / "a.eddy").write_bytes(text.encode("cp1252"))
            log = self.eddy("graph", "a.eddy", "--size=8x8").stderr
            self.assertEqual("`glyphs` is read as Windows-1252" in log, is_noted, log)

    def test_a_bad_font_is_blamed_on_its_effect(self):
        for font in ("gone.ttf", "old.json"):
            self.fails(2, ["render", "-e", f"rain(font: '{font}')", "-o", "old.png"],
                       f"inline:1:.*{font}")
        self.assertEqual((self.folder / "old.png").read_bytes(), OLDER["old.png"])
