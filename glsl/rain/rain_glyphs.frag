// Draws the glyphs of a column: a pixel finds its cell, then its place in the atlas.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "rain/cell.glsl"
#include "rain/rain.h"

layout(binding = 1, rg32ui) restrict readonly uniform uimage2D cells;
layout(binding = 2) uniform sampler2D atlas;
layout(push_constant) uniform Constants { RainGlyphs rain; };

layout(location = 0) out vec4 color;

void main() {
    vec2 place = gl_FragCoord.xy * rain.cells_per_pixel;
    uvec2 bits = imageLoad(cells, ivec2(place)).xy;
    Cell cell = unpack_cell(bits);
    // The cell is square, in the middle of its column.
    vec2 square = fract(place);
    square.x = square.x * rain.column_width + 0.5 * (1 - rain.column_width);
    // Half a texel in from the border, so that the filter never reaches the next glyph.
    vec2 within = clamp(square, 0.5 / 64, 63.5 / 64);
    float distance = texture(atlas, (vec2(cell.glyph) + within) * rain.glyph_size).r;
    // The field goes on falling in the gap, or a blurred edge would streak across it.
    distance -= max(abs(square.x - 0.5) - 0.5, 0) * rain.cell_distance;

    // The cells are a uniform grid, so the host knows the derivative and no border disturbs it.
    float half_band = min(0.5 * rain.band * mix(2.5, 1, cell.depth), 0.5);
    vec4 glyph = vec4(cell.light, rain.background.a + (1 - rain.background.a) * cell.opacity);
    float cover = bits == uvec2(0) ? 0 : smoothstep(0.5 - half_band, 0.5 + half_band, distance);
    color = mix(rain.background, glyph, cover);
}
