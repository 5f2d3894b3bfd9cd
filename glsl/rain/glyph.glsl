// Reads a cell and its glyph.
#include "rain/cell.glsl"
#include "rain/rain.h"

layout(binding = 1, rg32ui) restrict readonly uniform uimage2D cells;
layout(binding = 2) uniform sampler2D atlas;
layout(push_constant) uniform Constants { RainGlyphs rain; };

// How much of a pixel the glyph covers. `square` is 0..1 over the cell, and may lie beside it.
float glyph_cover(Cell cell, vec2 square, float band) {
    // Half a texel in from the border, so that the filter never reaches the next glyph.
    vec2 within = clamp(square, 0.5 / 64, 63.5 / 64);
    float distance = texture(atlas, (vec2(cell.glyph) + within) * rain.glyph_size).r;
    // The field goes on falling in the gap, or a blurred edge would streak across it.
    distance -= max(abs(square.x - 0.5) - 0.5, 0) * rain.cell_distance;
    float half_band = min(0.5 * band, 0.5);
    return smoothstep(0.5 - half_band, 0.5 + half_band, distance);
}
