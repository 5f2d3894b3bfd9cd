// Reads one level of the sums, with all coarser ones added in.
#include "lib/tap.glsl"
#include "stage/smoke_sums.glsl"

layout(constant_id = SMOKE_HAS_SUMS) const bool HAS_SUMS = true;
layout(constant_id = SMOKE_HAS_COARSE) const bool HAS_COARSE = true;

layout(binding = 1) uniform sampler2D coarse;
layout(binding = 5) restrict readonly buffer Sums { Bounds bounds; uint words[]; };
layout(push_constant) uniform Constants {
    SmokeLevel level;
    vec2 to_coarse; // from texels of this level to that image's unit square
};

// Light, and optical depth. Where that is too much for half floats, the colour stays.
vec4 level_sums(ivec2 texel) {
    vec4 sums = HAS_COARSE ? TAP(coarse, (texel + 0.5) * to_coarse) : vec4(0);
    if (HAS_SUMS) {
        uint at = first_word(level, texel);
        vec4 low = vec4(words[at], words[at + 1], words[at + 2], words[at + 3]);
        vec4 high = vec4(uvec4(words[at + 4]) >> uvec4(0, 8, 16, 24) & 255u);
        sums += (low + high * SUM_WORD) / SUM_UNIT;
    }
    const float most = 16384;
    return sums * (most / max(max(max(sums.r, sums.g), max(sums.b, sums.a)), most));
}
