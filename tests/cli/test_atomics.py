"""No shader reaches a word both with atomics and with plain loads or stores.

That is a data race, which a software driver forgives. This reads the SPIR-V that eddy embeds.
"""
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import EDDY, SOURCE

SHADERS = EDDY.parent / "generated/eddy_shaders"
ANY_INDEX = "*"

# These keep the two kinds of access apart in a way that the search cannot see.
APART = {
    "dla_plan.comp.spv": "it runs as one invocation",
    "neighbors_plan.comp.spv": "it reads the counts and marks the nodes, which are other texels",
    "dla_stick.comp.spv": "barriers part the rounds that read from the marking between them",
}


def instructions(module):
    """Each as its result, its opcode and its operands."""
    listing = subprocess.check_output(["spirv-dis", "--no-header", module], text=True)
    return re.findall(r"^ *(?:(%\w+) = )?(Op\w+)(.*)", listing, re.MULTILINE)


def overlap(first, second):
    return all(a == b or ANY_INDEX in (a, b) for a, b in zip(first, second))


def accesses(module):
    """The places that are reached atomically, and plainly: a variable, then indices into it."""
    constants, places, image_types, atomic, plain = {}, {}, set(), set(), set()
    for result, opcode, rest in instructions(module):
        operands = rest.split()
        if opcode == "OpConstant":
            constants[result] = operands[1]
        elif opcode == "OpVariable":
            places[result] = (result,)
        elif opcode == "OpAccessChain":
            places[result] = places[operands[1]] + tuple(constants.get(index, ANY_INDEX)
                                                         for index in operands[2:])
        elif opcode == "OpImageTexelPointer":
            places[result] = places[operands[1]] + ("texel",)
        elif opcode == "OpTypeImage":
            image_types.add(result)
        elif opcode == "OpLoad" and operands[0] in image_types:
            places[result] = places[operands[1]] + ("texel",)
        elif opcode.startswith("OpAtomic"):
            atomic.add(places[operands[1 if result else 0]])
        elif opcode in ("OpLoad", "OpStore", "OpImageRead", "OpImageWrite"):
            plain.add(places[operands[1 if result else 0]])
    return atomic, plain


def races(module):
    atomic, plain = accesses(module)
    return sorted(place for place in plain if any(overlap(place, other) for other in atomic))


class Atomics(unittest.TestCase):
    def modules(self):
        """The build folder may still hold those of shaders that are gone."""
        return [SHADERS / f"{source.name}.spv" for stage in ("comp", "vert", "frag")
                for source in (SOURCE / "glsl").rglob(f"*.{stage}")]

    def test_no_shader_has_a_race(self):
        self.assertEqual({module.name: found for module in self.modules()
                          if module.name not in APART and (found := races(module))}, {})
        self.assertIn(("%keys", "texel"), accesses(SHADERS / "particles_splat.comp.spv")[0])

    def test_no_shader_needs_the_optional_memory_model(self):
        for module in self.modules():
            needs = [rest for _, opcode, rest in instructions(module) if opcode == "OpCapability"]
            self.assertNotRegex(" ".join(needs), "MemoryModel", module.name)

    def test_the_search_finds_races_and_nothing_else(self):
        for code, expected in (("if (a < 1) atomicMax(a, 1);", 1),
                               ("if (b < 1) atomicMax(a, 1);", 0),
                               ("list[b] = atomicAdd(list[2], 1);", 1),
                               ("imageAtomicMax(keys, at, imageLoad(keys, at).x + 1);", 1),
                               ("imageAtomicMax(keys, at, imageSize(keys).x);", 0)):
            with self.subTest(code), tempfile.TemporaryDirectory() as folder:
                source = Path(folder) / "a.comp"
                source.write_text(f"""#version 460
                    layout(binding = 0) buffer Words {{ uint a, b, list[]; }};
                    layout(binding = 1, r32ui) uniform uimage2D keys;
                    void main() {{ const ivec2 at = ivec2(0); {code} }}""")
                subprocess.run(["glslangValidator", "--quiet", "-V", source], cwd=folder,
                               check=True)
                self.assertEqual(len(races(Path(folder) / "comp.spv")), expected)
