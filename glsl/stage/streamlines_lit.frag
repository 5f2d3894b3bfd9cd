// The textbook technique lights every fragment of every tube as it is drawn.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/streamlines_light.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 outward;
layout(location = 3) in vec2 paint;
layout(location = 0) out vec4 color;

void main() {
    vec3 view = normalize(toward_eye(position));
    vec3 normal = normalize_or(outward, view);
    float lit = surface_visibility(off_surface(position, normal), lighting.shadow_texel);
    color = lit_tube(position, normal, view, paint, lit, 1 / gl_FragCoord.w);
}
