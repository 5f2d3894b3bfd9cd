// Cuts the quad to a disc in the shadow map.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/particles_look.glsl"

layout(location = 0) in vec2 corner;
layout(location = 3) flat in vec2 reach;

void main() {
    vec2 offset = IS_STYLED ? off_segment(corner, reach) : corner;
    if (dot(offset, offset) > 1) {
        discard;
    }
}
