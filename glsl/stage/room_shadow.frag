// The shadows on the room, at low resolution. They are soft, and unbroken across the corners, so
// nothing is lost; the room casts none, so it has no acne.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/light.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) flat in vec3 normal;
layout(location = 0) out float shadow;

void main() {
    shadow = 1 - surface_visibility(position, 0);
}
