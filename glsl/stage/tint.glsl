// A disc has only seven bits of colour, its tint. They are a place among three stops, or else the
// number of one of 5 x 5 x 5 colours, between which a cloud dithers.
#ifndef STAGE_TINT
#define STAGE_TINT

#include "lib/color.glsl"

vec3 cube_color(float tint) {
    return vec3(uint(tint * 127 + 0.5) / uvec3(1, 5, 25) % 5) / 4;
}

// Rounds each channel up or down by `random`, so that the mean light of many is that of `display`.
float cube_tint(vec3 display, float random) {
    display = clamp(display, 0, 1);
    vec3 level = min(floor(4 * display), 3);
    vec3 limit = mix(srgb_decode(level / 4), srgb_decode((level + 1) / 4), mix(0.01, 0.99, random));
    return dot(level + step(limit, srgb_decode(display)), vec3(1, 5, 25)) / 127;
}

#endif
