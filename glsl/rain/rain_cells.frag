// One fragment for each cell: whether it is lit, its glyph and its colour.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/color.glsl"
#include "lib/hash.glsl"
#include "rain/cell.glsl"
#include "rain/fall.glsl"

layout(push_constant) uniform Constants { RainCells rain; };

layout(location = 0) in vec2 uv;
layout(location = 0) out uvec2 packed_cell;

void main() {
    RainColumn column = columns[uint(gl_FragCoord.x)];
    uint row = uint(gl_FragCoord.y);
    float tail = tail_length(column, rain.fall);
    float behind = head_row(column, rain.fall) - float(row);
    if (behind < 0 || behind > tail) {
        packed_cell = uvec2(0);
        return;
    }

    uvec3 random = pcg3d(uvec3(column.seed, row, 0));
    float depth = rain.fall.speeds.x == rain.fall.speeds.y ? 1 : column.speed_rank;
    float t = min(behind / tail, 1);
    float falloff = (1 - t) * sqrt(1 - t);
    float jitter = behind == 0 ? 0 : rain.jitter * (2 * unit_float(random.y) - 1);
    float brightness = clamp(falloff * mix(1 - rain.depth_dim, 1, depth) * (1 + jitter), 0, 1);
    vec3 display = (behind == 0 ? rain.head : mix(rain.trail, rain.fade, t)) * brightness *
                   mix(1, rain.emission, falloff);

    uint glyph = (random.x >> 8) % rain.glyph_count;
    uvec2 place = uvec2(glyph % rain.atlas_columns, glyph / rain.atlas_columns);
    packed_cell = pack_cell(Cell(srgb_decode(display), place, depth, brightness));
}
