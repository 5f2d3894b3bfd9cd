// The shadows on the floor, at half resolution: sharp under what is near it, and soft under what
// is high. That is the idea of Fernando's "Percentage-Closer Soft Shadows" (2005). Since the
// receiver is one plane, a blur of the casters does for both the search and the wide filter.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/floor.glsl"

layout(binding = 4) uniform sampler2D blurred_casters;

layout(location = 0) noperspective in vec3 ray;
layout(location = 0) out float shadow;

void main() {
    vec3 place = shadow_place(lens.eye.xyz + floor_depth(ray) * ray, 0);
    vec2 uv = place.xy / lighting.shadow_size;
    vec2 casters = TAP(blurred_casters, uv).rg;
    // What the map's border cuts off fades out before it.
    vec2 inside = smoothstep(0, 0.06, 0.5 - abs(uv - 0.5));
    shadow = 0;
    if (inside.x * inside.y > 0) {
        float blur = ground.softness > 0 ? min(casters.y / max(casters.x, 1e-4), 1) : 0;
        shadow = inside.x * inside.y * mix(1 - round_visibility(place, 3), casters.x, blur);
    }
}
