// The depth of the strands alone, at half the picture's resolution, for their occlusion.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/lens.glsl"
#include "stage/light.glsl"
#include "stage/streamlines.h"
#include "stage/streamlines_occlusion.glsl"

layout(binding = 3) uniform usampler2D surfaces;
layout(binding = 4) uniform sampler2D depths;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 relief;

void main() {
    vec2 quarter = vec2(dFdx(uv.x), dFdy(uv.y)) / 4;
    relief = vec4(0);
    [[unroll]] for (int i = 0; i < 4; i++) {
        vec2 place = (uv + quarter * (2 * vec2(i & 1, i >> 1) - 1)) * lens.size;
        ivec2 texel = ivec2(min(place + 0.01, lens.size - 1)); // off the line between two texels
        float depth = lens.near_plane / max(texelFetch(depths, texel, 0).r, 1e-9);
        bool is_strand = texelFetch(surfaces, texel, 0).x != 0;
        relief.rgb += is_strand ? pack_relief(relief_of(depth)) / 4 : vec3(0);
    }
}
