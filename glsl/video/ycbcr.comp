// The planes of an 8-bit video.
#version 460
#extension GL_GOOGLE_include_directive : require

layout(binding = 0) uniform sampler2D picture;
layout(binding = 1, rgba8ui) restrict writeonly uniform uimage2D planes;

const int BITS = 8;

vec4 fetch(ivec2 pixel) {
    return texelFetch(picture, pixel, 0);
}

#include "video/ycbcr.glsl"
