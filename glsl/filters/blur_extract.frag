// The first level of a blur: the mean of a block of texels, each less the threshold. Subtracting
// before averaging gives a small point the same energy wherever it is, so it does not flicker.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/color.glsl"
#include "lib/texels.glsl"
#include "filters/blur.h"

layout(constant_id = 0) const int BLOCK = 4;

layout(push_constant) uniform Constants { BlurStep blur; };

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    ivec2 size = source_size();
    // The blocks never overlap. What they have to spare hangs over both edges.
    ivec2 first = ivec2(gl_FragCoord.xy) * BLOCK - (BLOCK - 1 - (size - 1) % BLOCK) / 2;
    vec3 sum = vec3(0);
    for (int y = 0; y < BLOCK; y++) {
        for (int x = 0; x < BLOCK; x++) {
            vec3 light = source_texel(clamp(first + ivec2(x, y), ivec2(0), size - 1)).rgb;
            // One NaN or infinity would spread over the whole blur.
            sum += mix(vec3(0), max(light - blur.threshold, 0), is_within(light, HALF_MAX));
        }
    }
    color = vec4(sum / (BLOCK * BLOCK), 1);
}
