// Depth of field, 2 of 4. Each texel spreads its light evenly over a disc, so a gather asks each
// neighbour whether its disc reaches here: "scatter as you gather", in two layers, from Jimenez,
// "Next Generation Post Processing in Call of Duty: Advanced Warfare" (2014).
#include "stage/optics_blur.glsl"

const float PI = 3.141592653589793;

// The share of its light that a disc, with an edge one texel wide, leaves on a texel.
float spread(float radius, float away) {
    radius = max(radius, 0.5);
    return clamp(radius - away + 0.5, 0, 1) / (PI * (radius * radius + 1.0 / 12));
}

float nearness(vec4 texel) {
    return blurred_share(-texel.a * blur.shrink);
}

float weigh(vec4 texel, float away, float radius); // the layer's own rule

// The weighted sum of light within the radius, and the sum of the weights. A wide disc takes every
// other row and column: unlike random taps, that leaves a pattern which a 2 x 2 box removes.
vec4 gather(float radius) {
    ivec2 here = ivec2(gl_FragCoord.xy), last = source_size() - 1;
    int stride = radius > 4 ? 2 : 1;
    float reach = (radius + 0.5) / stride;
    vec4 sum = vec4(0);
    for (int y = -int(reach); y <= int(reach); y++) {
        int half_row = int(sqrt(max(reach * reach - y * y, 0)));
        for (int x = -half_row; x <= half_row; x++) {
            ivec2 offset = stride * ivec2(x, y);
            vec4 texel = source_texel(clamp(here + offset, ivec2(0), last));
            sum += weigh(texel, length(vec2(offset)), radius) * vec4(texel.rgb, 1);
        }
    }
    return sum * (stride * stride);
}
