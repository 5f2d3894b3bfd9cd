// A quad over the part of the picture that an object touched.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/lens.glsl"

layout(binding = 5) restrict readonly buffer BoundsBlock { Bounds bounds; };

void main() {
    vec2 last = vec2(bounds.right, bounds.bottom);
    vec2 first = min(BOUNDS_ORIGIN - vec2(bounds.left, bounds.top), last);
    vec2 pixel = mix(first, last, vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1));
    gl_Position = vec4(min(pixel / lens.size, 1) * 2 - 1, 0, 1);
}
