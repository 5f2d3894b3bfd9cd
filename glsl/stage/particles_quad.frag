// Cuts the quad to a disc, and filters the shadow at every fragment.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/particles_look.glsl"

layout(location = 0) in vec2 corner;
layout(location = 1) in vec3 point;
layout(location = 2) flat in vec2 radius_and_tint;
layout(location = 3) flat in vec2 reach;
layout(location = 0) out vec4 color;

void main() {
    vec2 offset = IS_STYLED ? off_segment(corner, reach) : corner;
    if (dot(offset, offset) > 1) {
        discard;
    }
    float visibility = disc_visibility(point, radius_and_tint.x);
    color = disc_light(radius_and_tint.y, visibility, 1 / gl_FragCoord.w);
}
