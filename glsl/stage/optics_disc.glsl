// Depth of field, 2 of 4. Each texel spreads its light evenly over a disc, so a gather asks each
// neighbour whether its disc reaches here: "scatter as you gather", in two layers, from Jimenez,
// "Next Generation Post Processing in Call of Duty: Advanced Warfare" (2014).
#include "stage/optics_blur.glsl"

const float PI = 3.141592653589793;
const float EDGE = 1.5; // the width of a disc's edge, which hides the grid of the taps

// The share of its light that a disc leaves on a texel.
float spread(float radius, float away) {
    radius = max(radius, 0.5);
    float edge = min(EDGE, radius + 0.5);
    return clamp((radius - away) / edge + 0.5, 0, 1) / (PI * (radius * radius + edge * edge / 12));
}

float nearness(vec4 texel) {
    return blurred_share(-texel.a * blur.shrink);
}

float weigh(vec4 texel, float away); // the layer's own rule

// The weighted sum of light within the radius, and the sum of the weights. A wide disc takes only
// the black squares of a chessboard: unlike random taps, that leaves a pattern which a 2 x 2 box
// removes.
vec4 gather(float radius) {
    ivec2 here = ivec2(gl_FragCoord.xy), last = source_size() - 1;
    int stride = radius > 2 ? 2 : 1;
    float reach = radius + 0.6;
    vec4 sum = vec4(0);
    for (int y = -int(reach); y <= int(reach); y++) {
        int half_row = int(sqrt(max(reach * reach - y * y, 0)));
        for (int x = ((half_row + y) & (stride - 1)) - half_row; x <= half_row; x += stride) {
            vec4 texel = source_texel(clamp(here + ivec2(x, y), ivec2(0), last));
            sum += weigh(texel, length(vec2(x, y))) * vec4(texel.rgb, 1);
        }
    }
    return sum * stride;
}
