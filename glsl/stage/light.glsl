// Light and shadow for all that stands on the stage, at bindings 1 and 2.
#ifndef STAGE_LIGHT
#define STAGE_LIGHT

#extension GL_EXT_control_flow_attributes : require

#include "lib/tap.glsl"
#include "stage/stage.h"

layout(constant_id = 0) const int FEATURES = WITH_SHADOWS;
const bool SHADOWS = (FEATURES & WITH_SHADOWS) != 0;
const bool ROUND_FILTER = (FEATURES & WITH_ROUND_FILTER) != 0;

layout(binding = 1) uniform LightingBlock { Lighting lighting; };
layout(binding = 2) uniform sampler2DShadow shadow_map;

// How much of the light reaches a point. This equals 3 x 3 bilinear comparisons: those weigh four
// texels an axis by 1 - f, 1, 1 and f, and one well-placed tap covers each pair.
// Each tap ignores casters that are less than its `slack` nearer to the light.
float shadow_visibility(vec3 position, vec4 slack) {
    if (!SHADOWS) {
        return 1;
    }
    vec3 place = (lighting.to_shadow * vec4(position, 1)).xyz;
    vec2 texel = floor(place.xy - 0.5);
    vec2 f = place.xy - 0.5 - texel;
    vec2 low_weight = 2 - f, high_weight = 1 + f;
    vec2 low = (texel - 0.5 + 1 / low_weight) / lighting.shadow_size;
    vec2 high = (texel + 1.5 + f / high_weight) / lighting.shadow_size;
    vec4 depth = max(place.z + slack * lighting.depth_per_unit, 0);

    vec4 taps = vec4(TAP(shadow_map, vec3(low.x, low.y, depth.x)),
                     TAP(shadow_map, vec3(high.x, low.y, depth.y)),
                     TAP(shadow_map, vec3(low.x, high.y, depth.z)),
                     TAP(shadow_map, vec3(high.x, high.y, depth.w)));
    vec2 across = vec2(low_weight.x, high_weight.x);
    return dot(taps, vec4(across * low_weight.y, across * high_weight.y)) / 9;
}

// The same under a bell that is 2 * `taps` texels wide, with `taps` bilinear comparisons an axis
// (after Castano, "Shadow Mapping Summary", 2013). The bell has no corner for a texel to show by.
// `place` is in the shadow map.
float round_visibility(vec3 place, const int taps) {
    vec2 first = floor(place.xy - 0.5) + 1.5 - taps;
    vec2 at[3], weight[3], total = vec2(0);
    [[unroll]] for (int i = 0; i < taps; i++) {
        vec4 away = ((first - place.xy).xyxy + 2 * i + vec4(0, 0, 1, 1)) / taps;
        vec4 bell = (1 - away * away) * (1 - away * away);
        weight[i] = bell.xy + bell.zw;
        at[i] = (first + 2 * i + bell.zw / max(weight[i], 1e-6)) / lighting.shadow_size;
        total += weight[i];
    }
    float sum = 0;
    [[unroll]] for (int i = 0; i < taps * taps; i++) {
        int x = i % taps, y = i / taps;
        sum += weight[x].x * weight[y].y * TAP(shadow_map, vec3(at[x].x, at[y].y, max(place.z, 0)));
    }
    return sum / max(total.x * total.y, 1e-6);
}

// In texels and depth, `slack` nearer to the light.
vec3 shadow_place(vec3 position, float slack) {
    vec3 place = (lighting.to_shadow * vec4(position, 1)).xyz;
    return vec3(place.xy, place.z + slack * lighting.depth_per_unit);
}

// By the filter that the scene asks for.
float surface_visibility(vec3 position, float slack) {
    return SHADOWS && ROUND_FILTER ? round_visibility(shadow_place(position, slack), 3)
                                   : shadow_visibility(position, vec4(slack));
}

// The light's share in a beam through the centre. `spot` is the inverse of its radius.
float spot_pool(vec3 position, float spot) {
    vec3 off_axis = cross(position, lighting.toward_light) * spot;
    return exp2(-dot(off_axis, off_axis));
}

vec3 lamp_light(vec3 position, vec3 normal) {
    if ((FEATURES & WITH_LAMP) == 0) {
        return vec3(0);
    }
    vec3 toward = (lighting.lamp_position - position) / lighting.lamp_reach;
    // The lamp is a ball and not a point, so its light is finite and wraps round a little.
    float square = dot(toward, toward) + 1;
    return lighting.lamp * max(dot(normal, toward) + 0.25, 0) * inversesqrt(square) / square;
}

// `depth` is the distance along the view, which is clip w.
vec4 fogged(vec3 light, float depth) {
    if ((FEATURES & WITH_FOG) == 0) {
        return vec4(light, 1);
    }
    float clear = exp2(-lighting.fog_density * max(depth - lighting.fog_start, 0));
    return vec4(mix(lighting.fog_color, light, clear), 1 - (1 - lighting.fog_alpha) * (1 - clear));
}

// What an object writes into the stage's image.
vec4 object_color(vec3 light, float depth) {
    const float PACKED_MAX = 64512, LEAST_NORMAL = 1.0 / 16384;
    vec4 color = min(fogged(light, depth), PACKED_MAX);
    if ((FEATURES & WITH_LAYER) != 0) {
        color.b = max(color.b, LEAST_NORMAL); // too faint to see, and tells black from empty
    }
#ifdef GL_FRAGMENT_SHADER
    if ((FEATURES & WITH_PACKING) != 0) {
        // A pixel's four texels round at four different points, so their mean has two more bits.
        uvec2 odd = uvec2(gl_FragCoord.xy) & 1;
        uint eighths = 4 * (odd.x ^ odd.y) + 2 * odd.y + 1;
        const uvec3 unit = uvec3(1 << 17, 1 << 17, 1 << 18); // of the last bit that is kept
        color.rgb = uintBitsToFloat(floatBitsToUint(color.rgb) + unit / 8 * eighths & -unit);
    }
#endif
    return color;
}

#endif
