// Shades each pixel's winning key once, and gives it to the depth test like any other fragment.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/tally.glsl"
#include "stage/splat.glsl"

layout(binding = 6, r32ui) restrict readonly uniform uimage2D keys;

layout(location = 0) out vec4 color;

void main() {
    uint key = TALLY_MAX(keys, ivec2(gl_FragCoord.xy));
    if (key == 0) {
        discard;
    }
    vec2 shading = key_shading(key);
    gl_FragDepth = key_depth(key);
    color = disc_light(shading.x, shading.y, lens.near_plane / key_depth(key));
}
