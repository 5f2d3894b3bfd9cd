// The picture below the horizon, or above it. The camera never rolls, so that is a rectangle; and
// a plane's reversed depth is linear on the screen, so four vertices reach infinity exactly.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/floor.h"
#include "stage/lens.glsl"

layout(constant_id = 2) const bool SKY = false;

layout(binding = 3) uniform FloorBlock { Floor ground; };

layout(location = 0) noperspective out vec3 ray; // from the eye, to a depth of 1

void main() {
    vec3 forward = cross(lens.up, lens.right);
    vec2 slope = 0.5 * lens.size / lens.focal;
    float altitude = lens.eye.y - ground.height;
    // From below there is no floor.
    float horizon = altitude > 0 ? clamp(forward.y / max(lens.up.y * slope.y, 1e-9), -1, 1) : 1;

    vec2 corner = vec2(gl_VertexIndex % 2 * 2 - 1, gl_VertexIndex < 2 ? horizon : SKY ? -1 : 1);
    ray = forward + corner.x * slope.x * lens.right - corner.y * slope.y * lens.up;
    float unclipped = max(altitude, lens.near_plane * (1 + slope.y));
    gl_Position = vec4(corner, SKY ? 0 : max(-ray.y, 0) * lens.near_plane / unclipped, 1);
}
