// Draws the glyphs of a column: a pixel finds its cell, then its place in the atlas.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "rain/glyph.glsl"

layout(location = 0) out vec4 color;

void main() {
    vec2 place = gl_FragCoord.xy * rain.cells_per_pixel;
    uvec2 bits = imageLoad(cells, ivec2(place)).xy;
    Cell cell = unpack_cell(bits);
    // The cell is square, in the middle of its column.
    vec2 square = fract(place);
    square.x = square.x * rain.column_width + 0.5 * (1 - rain.column_width);
    // The cells are a uniform grid, so the host knows the derivative and no border disturbs it.
    float cover = glyph_cover(cell, square, rain.band * mix(2.5, 1, cell.depth));
    vec4 glyph = vec4(cell.light, rain.background.a + (1 - rain.background.a) * cell.opacity);
    color = mix(rain.background, glyph, bits == uvec2(0) ? 0 : cover);
}
