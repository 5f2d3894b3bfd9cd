// One rectangle for each column, around its lit cells. The rest of the picture is only cleared.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/quad.glsl"
#include "rain/fall.glsl"

layout(push_constant) uniform Constants { RainGlyphs rain; };

const float SLACK = 1.0 / 32; // in pixels, for a centre that lies on a cell's border

void main() {
    uint index = gl_VertexIndex / 6;
    vec2 side = 0.5 * quad_corner(gl_VertexIndex % 6) + 0.5;
    float head = head_row(columns[index], rain.fall);
    float tail = floor(tail_length(columns[index], rain.fall) + SLACK);
    vec2 cell = mix(vec2(index, head - tail), vec2(index, head) + 1, side);
    vec2 pixel = ceil(cell / rain.cells_per_pixel - 0.5 + SLACK * (2 * side - 1));
    gl_Position = vec4(2 * clamp(pixel / rain.size, 0, 1) - 1, 0, 1);
}
