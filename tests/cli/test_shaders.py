"""--shaders: a folder of the user's GLSL in place of the built-in files."""
import shutil

import numpy as np

from harness import SOURCE, EddyTest

NOISE, STEP, VERTEX = "sources/noise.frag", "rain/rain_step.comp", "lib/fullscreen.vert"
CLEAR = "agents/dla_clear.comp"
SCENE = ["-e", "noise()", "--shaders=mine", "--validate"]
RAIN = ["-e", "rain(fontSize: 8)"]
FLAT = "#version 460\n%s\nlayout(location = 0) out vec4 color;\nvoid main() { color = %s; }\n"


def builtin(name):
    return (SOURCE / "glsl" / name).read_text("utf-8")


class Shaders(EddyTest):
    def write(self, name, text):
        path = self.folder / "mine" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")

    def edit(self, name, old, new):
        self.assertIn(old, builtin(name))
        self.write(name, builtin(name).replace(old, new))

    def refuses(self, *patterns, scene=SCENE):
        self.fails(2, ["graph", "--size=32x32", *scene], *patterns)
        shutil.rmtree(self.folder / "mine", ignore_errors=True)

    def graph(self, *arguments, env=None):
        return self.eddy("graph", "--size=32x32", *arguments, env=env)

    def test_a_shader_with_includes_of_its_own_is_drawn(self):
        self.write(NOISE, FLAT % ('#include "near.glsl"', "TINT"))
        self.write("sources/near.glsl", '#include "lib/hash.glsl"\n#include "my/far.glsl"')
        self.write("my/far.glsl", "#define TINT vec4(0, 1, 0, 1)")
        self.assertTrue((self.render(*SCENE) == (0, 255, 0)).all())
        result = self.graph(*SCENE)
        self.assertIn(f"mine replaces {NOISE} (1 shader)", result.stderr)
        self.assertNotIn("nothing", result.stderr)
        self.assertIn(f"shader     {VERTEX}\n  shader     mine/{NOISE}\n", result.stdout)

    def test_a_whole_copy_needs_no_compiler(self):
        shutil.copytree(SOURCE / "glsl", self.folder / "mine")
        self.write(STEP, builtin(STEP).replace("\n", "\r\n"))
        result = self.graph(*RAIN, "--shaders=mine/", env={"PATH": "", "VULKAN_SDK": ""})
        self.assertIn("mine replaces no shader", result.stderr)
        self.assertEqual(result.stdout, self.graph(*RAIN).stdout)

    def test_an_include_recompiles_only_its_users_and_to_the_same_result(self):
        self.write("rain/cell.glsl", builtin("rain/cell.glsl") + "// mine\n")
        result = self.graph(*RAIN, "--shaders=mine")
        self.assertNotIn("unfair", result.stderr)
        self.assertIn("rain/rain_glyphs.frag with the includes of mine", result.stdout)
        self.assertIn(f"shader     {STEP}\n", result.stdout)
        self.assert_same_files(self.outcome(*RAIN), self.outcome(*RAIN, "--shaders=mine"))

    def test_a_changed_include_changes_the_picture(self):
        self.edit("lib/hash.glsl", "747796405", "747796409")
        self.assertFalse(np.array_equal(self.render(*SCENE), self.render("-e", "noise()")))

    def test_it_says_when_the_tools_are_not_the_builds(self):
        self.write(STEP, builtin(STEP) + "// mine\n")
        tools = self.folder / "bin"
        tools.mkdir()
        (tools / "glslang").symlink_to(shutil.which("glslangValidator"))
        env = {"PATH": str(tools), "VULKAN_SDK": "", "XDG_CACHE_HOME": str(self.folder / "cache")}
        self.assertRegex(self.graph(*SCENE, env=env).stderr, "spirv-opt is not installed.*unfair")
        (tools / "spirv-opt").write_text("#!/bin/sh\n")
        (tools / "spirv-opt").chmod(0o755)
        self.assertRegex(self.graph(*SCENE, env=env).stderr, "make other SPIR-V.*unfair")

    def test_what_replaces_nothing_is_reported(self):
        (self.folder / "mine").mkdir()
        self.fails(2, ["graph", "--shaders=mien"], "no folder.*did you mean `mine`")
        self.refuses("mine has no file at a built-in shader's path")
        for wrong in ("noise.frag", "rain/noise.frag", "sources/nosie.frag", "glsl/" + NOISE):
            self.write(wrong, builtin(NOISE))
            self.refuses(f"mine/{wrong} replaces nothing; did you mean mine/{NOISE}")
        self.write(NOISE, builtin(NOISE))
        self.write("helpers.glsl", "")
        self.assertIn("mine/helpers.glsl replaces nothing", self.graph(*SCENE).stderr)

    def test_errors_have_the_users_file_and_line_whatever_the_scene(self):
        self.write("rain/cell.glsl", "\n\nnonsense here;\n")
        self.refuses("mine/rain/cell.glsl:3: ")
        self.write(NOISE, FLAT % ('#include "gone.glsl"', "vec4(1)"))
        self.refuses(f"mine/{NOISE}:2: .*gone.glsl")

    def test_a_fragment_shader_that_does_not_fit_is_refused(self):
        for declaration, value, pattern in [
            ("layout(binding = 7) uniform sampler2D s;", "texture(s, vec2(0))", "`s` as binding 7"),
            ("layout(set = 1, binding = 0) uniform U { vec4 u; };", "u", "only set 0"),
            ("layout(push_constant) uniform C { vec4 v[20]; };", "v[19]", "`v` in the push"),
            ("layout(location = 5) in vec4 extra;", "extra", "reads `extra` at location 5"),
            ("layout(location = 1) out vec4 more;", "more = vec4(1)", "`more` at location 1"),
            ("", "vec4(gl_SampleID)", "eddy does not enable"),
        ]:
            with self.subTest(pattern):
                self.write(NOISE, FLAT % (declaration, value))
                self.refuses(f"mine/{NOISE}", pattern)

    def test_other_misfits_are_refused(self):
        for name, old, new, pattern in [
            (STEP, "RainStep rain; }", "float more; RainStep rain; }", "`more` in the push"),
            (STEP, "restrict buffer Columns { RainColumn columns[]; };",
             "buffer Columns { float pad; RainColumn columns[]; };", "`pad` in binding 0"),
            (STEP, '#include "lib/dispatch.glsl"', "uint invocation_index() { return 0; }",
             "workgroup size"),
            (STEP, "void main() {", "shared uint big[1 << 20];\n"
             "void main() { atomicAdd(big[rain.step_count], 1);", "4194304 bytes of shared"),
            ("rain/rain.h", "STRUCT(RainColumn) {", "STRUCT(RainColumn) { float age;", "`age`"),
            (VERTEX, "void main() {", "layout(location = 0) in float a;\n"
             "void main() { gl_PointSize = a;", "no vertex buffers"),
            ("agents/deposit_point.vert", "gl_PointSize", "float size", "gl_PointSize"),
        ]:
            with self.subTest(pattern):
                self.edit(name, old, new)
                self.refuses("does not fit its pass", pattern)

    def test_an_access_that_no_barrier_covers_is_refused(self):
        for name, qualifier, statement, pattern in [
            ("agents/physarum_diffuse.frag", "readonly", "imageStore(visits, ivec2(0), uvec4(0));",
             "writes `visits`"),
            (CLEAR, "writeonly", "imageAtomicAdd(lattice, ivec2(0), 1u);", "reads `lattice`"),
            (CLEAR, "writeonly", "imageStore(far_blocks, ivec2(0), imageLoad(lattice, ivec2(0)));",
             "reads `lattice`"),
        ]:
            with self.subTest(statement):
                self.write(name, builtin(name).replace(qualifier, "")
                           .replace("void main() {", "void main() {" + statement))
                self.refuses("no barrier covers", pattern)

    def test_reports_name_the_folder(self):
        self.write(NOISE, FLAT % ("", "vec4(1)"))
        quick = ["bench", "-e", "noise()", "--size=8x8", "--warmup=0", "--frames=2"]
        self.eddy(*quick, "--json=old.json")
        self.eddy(*quick, "--json=new.json", "--shaders=mine")
        self.assertIn("With the shaders in mine", self.eddy("report", "new.json").stdout)
        result = self.eddy("compare", "old.json", "new.json")
        self.assertRegex(result.stdout + result.stderr, "shaders differs.*mine")

    def test_list_gives_the_text_to_start_from(self):
        names = self.eddy("list", "shaders").stdout.split()
        files = [path for path in (SOURCE / "glsl").rglob("*") if path.is_file()]
        self.assertCountEqual(names, [str(path.relative_to(SOURCE / "glsl")) for path in files])
        self.assertEqual(self.eddy("list", STEP).stdout, builtin(STEP))
        self.assertEqual(self.json("list", NOISE, "--format=json"),
                         {"shaders": [{"name": NOISE, "text": builtin(NOISE)}]})
        self.fails(2, ["list", "rain_step.comp"], f"did you mean the built-in `{STEP}`")
