// The glyphs of one column in perspective. They are light, so they add up in any order.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "rain/glyph.glsl"

layout(location = 0) in vec2 place;
layout(location = 1) flat in int column;
layout(location = 2) flat in float band;
layout(location = 3) flat in vec4 gain;
layout(location = 0) out vec4 color;

void main() {
    int row = clamp(int(place.y), 0, int(rain.box.size.y) - 1);
    uvec2 bits = imageLoad(cells, ivec2(column, row)).xy;
    Cell cell = unpack_cell(bits);
    vec2 square = vec2(place.x, fract(place.y));
    // A blurred glyph reaches its cell's border, which must not show.
    vec2 margin = smoothstep(0, max(0.15 * min(band, 1), 1e-3), 0.5 - abs(square - 0.5));
    float cover = margin.x * margin.y * glyph_cover(cell, square, band);
    vec4 glyph = vec4(cell.light, (1 - rain.background.a) * cell.opacity);
    color = bits == uvec2(0) ? vec4(0) : cover * gain * glyph;
}
