// As room_shadow.frag, but only where the light passes through one object's bounds.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/light.glsl"

layout(binding = 3) restrict readonly buffer BoundsBlock { Bounds bounds; }; // in the shadow map

layout(location = 0) in vec3 position;
layout(location = 1) flat in vec3 normal;
layout(location = 0) out float shadow;

void main() {
    float reach = ROUND_FILTER ? 3 : 2; // of the filter
    vec2 texel = (lighting.to_shadow * vec4(position, 1)).xy;
    if (any(lessThan(texel + reach, BOUNDS_ORIGIN - vec2(bounds.left, bounds.top))) ||
        any(greaterThan(texel - reach, vec2(bounds.right, bounds.bottom)))) {
        discard;
    }
    shadow = 1 - surface_visibility(position, 0);
}
