// Turns sRGB codes into Y'CbCr, with the matrix and limited range of ITU-R BT.709. The shader that
// includes this declares `picture`, `planes`, their depth in BITS, and fetch().
#include "lib/dispatch.glsl"
#include "video/ycbcr.h"

layout(constant_id = YCBCR_HALVES_CHROMA) const bool HALVES_CHROMA = false;
layout(constant_id = YCBCR_HAS_ALPHA) const bool HAS_ALPHA = false;

const vec3 SHARES = vec3(0.2126, 0.7152, 0.0722);
const float STEP = float(1 << (BITS - 8)), FULL = float((1 << BITS) - 1);

// Four pixels in a row. The differences from luma are not yet scaled.
struct Run {
    vec4 luma, blue, red, alpha;
};

// Past the edge, the last column or row repeats, so that an odd size keeps its colours there.
Run run_at(ivec2 first) {
    ivec2 last = textureSize(picture, 0) - 1;
    mat4 channels = transpose(mat4(fetch(min(first, last)),
                                   fetch(min(first + ivec2(1, 0), last)),
                                   fetch(min(first + ivec2(2, 0), last)),
                                   fetch(min(first + ivec2(3, 0), last))));
    vec4 luma = mat3x4(channels) * SHARES;
    return Run(luma, channels[2] - luma, channels[0] - luma, channels[3]);
}

void store(ivec2 texel, vec4 codes) {
    imageStore(planes, texel, uvec4(codes + 0.5));
}

void store_chroma(ivec2 texel, vec4 difference, float share) {
    store(texel, 128 * STEP + 112 * STEP / (1 - share) * difference);
}

// Stores all that has the full resolution.
Run convert(ivec2 texel, int plane_width) {
    Run run = run_at(texel * ivec2(4, 1));
    store(texel, 16 * STEP + 219 * STEP * run.luma);
    if (!HALVES_CHROMA) {
        store_chroma(texel + ivec2(plane_width, 0), run.blue, SHARES.b);
        store_chroma(texel + ivec2(2 * plane_width, 0), run.red, SHARES.r);
    }
    if (HAS_ALPHA) {
        store(texel + ivec2(imageSize(planes).x - plane_width, 0), FULL * run.alpha);
    }
    return run;
}

// From the sums of two rows: the mean of every 2 x 2 pixels.
vec4 halved(vec4 left, vec4 right) {
    return (vec4(left.xz, right.xz) + vec4(left.yw, right.yw)) / 4;
}

void main() {
    ivec2 block = ivec2(gl_GlobalInvocationID.xy);
    ivec2 block_size = ivec2(YCBCR_BLOCK_WIDTH, YCBCR_BLOCK_HEIGHT);
    ivec2 blocks = (textureSize(picture, 0) + block_size - 1) / block_size;
    if (any(greaterThanEqual(block, blocks))) {
        return;
    }
    int plane_width = 2 * blocks.x;
    Run top_left = convert(2 * block, plane_width);
    Run top_right = convert(2 * block + ivec2(1, 0), plane_width);
    Run low_left = convert(2 * block + ivec2(0, 1), plane_width);
    Run low_right = convert(2 * block + ivec2(1, 1), plane_width);
    if (HALVES_CHROMA) {
        ivec2 texel = ivec2(plane_width + block.x, 2 * block.y);
        store_chroma(texel, halved(top_left.blue + low_left.blue, top_right.blue + low_right.blue),
                     SHARES.b);
        store_chroma(texel + ivec2(0, 1),
                     halved(top_left.red + low_left.red, top_right.red + low_right.red), SHARES.r);
    }
}
