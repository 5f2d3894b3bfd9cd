// Rain with depth: each column stands at a place of its own in a box before the camera, and is a
// rectangle in perspective. The box wraps round as the camera moves, so it never runs out.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/color.glsl"
#include "lib/quad.glsl"
#include "rain/fall.glsl"

layout(push_constant) uniform Constants { RainGlyphs rain; };

layout(location = 0) out vec2 place; // across the cell, and down the rows
layout(location = 1) flat out int column;
layout(location = 2) flat out float band;
layout(location = 3) flat out vec4 gain;

void main() {
    column = gl_VertexIndex / 6;
    RainBox box = rain.box;
    // Martin Roberts's R2 sequence spreads them evenly, so that few hide each other.
    uvec2 steps = (uint(column) + box.seed) * uvec2(3242174889u, 2447445414u);
    vec2 spot = fract(vec2(steps >> 8) / (1 << 24) - box.travelled);
    float distance = mix(RAIN_NEAREST, box.farthest, spot.y);

    float head = head_row(columns[column], rain.fall);
    float tail = floor(tail_length(columns[column], rain.fall) + 1.0 / 32);
    vec2 side = 0.5 * quad_corner(gl_VertexIndex % 6) + 0.5;
    float seen = 0.5 * rain.size.y * rain.cells_per_pixel.y * distance; // rows from the middle
    float row = clamp(mix(head - tail, head + 1, side.y), 0.5 * box.size.y - seen,
                      0.5 * box.size.y + seen);
    place = vec2(side.x, row);
    vec2 from_axis = vec2(spot.x * box.size.x + side.x - 0.5, row) - 0.5 * box.size;
    gl_Position = vec4(2 * from_axis / (distance * rain.cells_per_pixel.y * rain.size), 0, 1);

    // A thin lens, in focus at a distance of 1.
    band = length(vec2(rain.band * distance, box.defocus * (distance - 1)));
    float appearance = smoothstep(0, 0.3, distance - RAIN_NEAREST) * smoothstep(0, 0.3, 1 - spot.y);
    vec3 haze = srgb_decode(unpackUnorm4x8(box.haze).rgb);
    vec3 tint = mix(vec3(1), haze, smoothstep(1, 3, distance));
    gain = vec4(tint, 1) * appearance * min(distance * distance, 1 / distance);
}
