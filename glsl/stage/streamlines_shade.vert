// A quad for each band of the picture, as wide as the strands in it.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/lens.glsl"
#include "stage/streamlines.h"

layout(binding = 5) restrict readonly buffer Totals { StrandTotals totals; };

layout(location = 0) noperspective out vec3 ray; // from the eye, to a depth of 1

void main() {
    uint band = gl_InstanceIndex;
    float right = min(totals.band_ends[2 * band + 1], lens.size.x);
    float left = clamp(lens.size.x - totals.band_ends[2 * band], 0, right);
    vec2 pixel = vec2((gl_VertexIndex & 1) == 0 ? left : right,
                      round((band + gl_VertexIndex / 2) * lens.size.y / STRAND_BANDS));
    vec2 slope = (pixel - 0.5 * lens.size) / lens.focal;
    ray = cross(lens.up, lens.right) + slope.x * lens.right - slope.y * lens.up;
    gl_Position = vec4(2 * pixel / lens.size - 1, 0, 1);
}
