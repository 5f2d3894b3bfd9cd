// What the light sees above the floor: how much of each texel is covered, and that times how high.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/floor.glsl"

layout(binding = 4) uniform sampler2D depths; // the shadow map; `lens` is the light's

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 casters;

void main() {
    vec2 across = (uv - 0.5) * lens.size / lens.focal;
    float middle = across.x * lens.right.y - across.y * lens.up.y - ground.height;
    vec2 sum = vec2(0);
    [[unroll]] for (int i = 0; i < 16; i++) {
        vec2 place = uv + (vec2(i % 4, i / 4) - 1.5) / (4 * FLOOR_CASTERS_SIZE);
        float depth = texelFetch(depths, ivec2(place * lens.size), 0).r;
        float height = middle + lens.eye.y * (depth - 0.5) / lighting.depth_per_unit;
        sum += depth > 0 && height > 0 ? vec2(1, min(height / ground.soft_height, 1)) : vec2(0);
    }
    casters = vec4(sum / 16, 0, 1);
}
