// How a particle looks. Both techniques draw with these functions.
#include "lib/color.glsl"
#include "stage/lens.glsl"
#include "stage/light.glsl"
#include "stage/particles.h"
#include "stage/tint.glsl"

layout(binding = 3) restrict readonly buffer Positions { vec4 positions[]; };
layout(binding = 4) restrict readonly buffer Velocities { vec4 velocities[]; };
layout(push_constant) uniform Constants { ParticleLook look; };

struct Disc {
    vec3 centre;
    float radius;
    float tint; // 0 for the dark colour, 1 for the light one
};

Disc disc_of(uint index) {
    vec4 position = positions[index];
    vec4 velocity = velocities[index];
    float youth = position.w / velocity.w;
    float tint = look.age_scale > 0 ? 1 - (velocity.w - position.w) * look.age_scale
                                    : length(velocity.xyz);
    return Disc(position.xyz,
                look.size * smoothstep(0, 0.25, 1 - youth) * smoothstep(0, 0.25, youth),
                clamp(tint, 0, 1));
}

// A disc's own shadow faces the light, so it is up to one radius nearer than any point of it.
// The four taps reach to different depths, which lets light fade into a cloud by degrees.
float disc_visibility(vec3 point, float radius) {
    const vec4 depths = vec4(0.13, 0.98, 2.08, 0.47);
    return shadow_visibility(point, 1.05 * radius + look.translucency * depths);
}

vec4 disc_light(float tint, float visibility, float depth) {
    bool is_cube = look.has_color_cube != 0;
    vec3 display =
        is_cube ? cube_color(tint) : three_stops(look.dark, look.middle, look.light, tint);
    float shade = 1 - look.shadow_intensity * (1 - visibility);
    float heat = is_cube ? luminance(display) : tint * tint;
    return object_color(srgb_decode(display * (shade + look.emission * heat * heat)), depth);
}
