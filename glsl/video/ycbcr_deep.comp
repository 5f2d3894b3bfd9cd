// The planes of a 10-bit video, from the 16-bit codes that filters/finish_deep.frag packs.
#version 460
#extension GL_GOOGLE_include_directive : require

layout(binding = 0) uniform usampler2D picture;
layout(binding = 1, rgba16ui) restrict writeonly uniform uimage2D planes;

const int BITS = 10;

vec4 fetch(ivec2 pixel) {
    uvec2 codes = texelFetch(picture, pixel, 0).xy;
    return vec4(unpackUnorm2x16(codes.x), unpackUnorm2x16(codes.y));
}

#include "video/ycbcr.glsl"
