// How a particle looks. Both techniques draw with these functions.
#include "lib/color.glsl"
#include "lib/hash.glsl"
#include "stage/lens.glsl"
#include "stage/light.glsl"
#include "stage/particles.h"
#include "stage/segment.glsl"
#include "stage/tint.glsl"

layout(constant_id = 1) const bool FOR_LIGHT = false;
layout(constant_id = 2) const bool IS_STYLED = false; // they may stretch, vary in size or fade

layout(binding = 3) restrict readonly buffer Positions { vec4 positions[]; };
layout(binding = 4) restrict readonly buffer Velocities { vec4 velocities[]; };
layout(push_constant) uniform Constants { ParticleLook look; };

struct Disc {
    vec3 centre;
    float radius;
    float tint; // 0 for the dark colour, 1 for the light one
    vec3 motion;    // in a tick
    float scale;    // its size among the others
    float presence; // falls from 1 to 0 as it fades
};

// A Pareto distribution: many small and a few large, with the same area in all.
float size_scale(uint index) {
    float rank = mix(1.0 / 2048, 1, unit_float(hash_pair(index, 2)));
    return sqrt(1 - 0.8 * look.size_variation) * pow(rank, -0.4 * look.size_variation);
}

Disc disc_of(uint index) {
    vec4 position = positions[index];
    vec4 velocity = velocities[index];
    float youth = position.w / velocity.w;
    float tint = look.age_scale > 0 ? 1 - (velocity.w - position.w) * look.age_scale
                                    : length(velocity.xyz);
    float scale = IS_STYLED ? size_scale(index) : 1;
    float radius = look.size * smoothstep(0, 0.25, 1 - youth) * smoothstep(0, 0.25, youth);
    return Disc(position.xyz, radius * scale, clamp(tint, 0, 1), velocity.xyz + look.drift, scale,
                IS_STYLED ? smoothstep(0, max(look.fade, 1e-6), youth) : 1);
}

// Half of its way in so many ticks, in the lens's pixels. `clip` is its centre's.
vec2 reach_on_lens(Disc disc, vec4 clip, float ticks) {
    vec4 change = lens.to_clip * vec4(disc.motion * ticks / 2, 0);
    float w = max(clip.w, 1e-6);
    vec2 reach = (change.xy - clip.xy / w * change.w) / w * lens.size / 2;
    float longest = lens.size.y / 8;
    return reach * (longest / max(length(reach), longest));
}

// A disc's own shadow faces the light, so it is up to one radius nearer than any point of it.
// The four taps reach to different depths, which lets light fade into a cloud by degrees.
float disc_visibility(vec3 point, float radius) {
    const vec4 depths = vec4(0.13, 0.98, 2.08, 0.47);
    return shadow_visibility(point, 1.05 * radius + look.translucency * depths);
}

vec3 disc_radiance(float tint, float visibility) {
    bool is_cube = look.has_color_cube != 0;
    vec3 display =
        is_cube ? cube_color(tint) : three_stops(look.dark, look.middle, look.light, tint);
    float shade = 1 - look.shadow_intensity * (1 - visibility);
    float heat = is_cube ? luminance(display) : tint * tint;
    return srgb_decode(display * (shade + look.emission * heat * heat));
}

vec4 disc_light(float tint, float visibility, float depth) {
    return object_color(disc_radiance(tint, visibility), depth);
}
