// A band, a little over a pixel wide, along each of the twelve edges of the room.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/quad.glsl"
#include "stage/lens.glsl"

layout(push_constant) uniform Constants { Room room; };

vec4 clip_of(vec3 on_cube) {
    return to_clip(vec3(on_cube.xy, 0.5 * on_cube.z - 0.5) * room.size);
}

void main() {
    int edge = gl_VertexIndex / 6;
    vec3 along = vec3(equal(ivec3(edge / 4), ivec3(0, 1, 2)));
    vec2 side = vec2(edge & 1, edge >> 1 & 1) * 2 - 1;
    vec3 middle = side.x * along.yzx + side.y * along.zxy;
    vec4 start = clip_of(middle - along), end = clip_of(middle + along);

    // The line through two homogeneous points, which holds even if one is behind the camera.
    vec2 across = cross(start.xyw, end.xyw).xy * room.pixel;
    across = normalize_or(vec3(across, 0), vec3(0)).xy;
    vec2 corner = quad_corner(gl_VertexIndex % 6);
    gl_Position = corner.x < 0 ? start : end;
    gl_Position.xy += corner.y * 0.6 * across * 2 * room.pixel * gl_Position.w;
}
