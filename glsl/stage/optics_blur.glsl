// The picture, and the depth of its pixels. Depth is the buffer's: greater is nearer.
#include "lib/texels.glsl"
#include "stage/optics_blur.h"

layout(constant_id = OPTICS_FINE_DEPTH) const bool FINE_DEPTH = false;
layout(constant_id = OPTICS_ALPHA) const bool ALPHA = false;

layout(push_constant) uniform Constants { CameraBlur blur; };

layout(binding = 1) uniform sampler2D depths;
layout(binding = 2) uniform sampler2D depth_ranges;

// A supersampled pixel goes with the nearest thing in it, which so keeps its smooth edge.
float depth_at(ivec2 pixel) {
    if (!FINE_DEPTH) {
        return texelFetch(depths, pixel, 0).r;
    }
    vec4 four = textureGather(depths, (pixel + 0.5) / blur.frame);
    return max(max(four.x, four.y), max(four.z, four.w));
}

// The nearest and the farthest of all that could be blurred as far as this place.
vec2 depth_range_at(vec2 place) {
    ivec2 tile = min(ivec2(place * blur.to_tiles), textureSize(depth_ranges, 0) - 1);
    return texelFetch(depth_ranges, tile, 0).rg;
}

// In pixels, and negative before the focus.
float radius_at(float depth) {
    return blur_radius(blur.optics, blur.near_plane / max(depth, 1e-12));
}

// How much of a pixel with this radius comes from the blurred layers, which cannot be sharp.
float blurred_share(float radius) {
    return smoothstep(0.2, 1.0, radius / blur.shrink);
}
