// Puts a soft shadow into a map that knows only depths (after Enderton and others, "Stochastic
// Transparency", 2010). Each texel is blocked where the light falls below its own
// threshold. Any 3 x 3 texels, which is what the map's filter covers, have one from each ninth.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/opacity_map.glsl"

layout(binding = 7) uniform sampler2D map;

void main() {
    uvec2 texel = uvec2(gl_FragCoord.xy);
    uint ninth = (texel.x + texel.y) % 3 * 3 + (texel.x + 2 * texel.y) % 3;
    float threshold = (ninth + unit_float(hash_pair(texel.x, texel.y))) / 9;
    vec3 place = vec3(gl_FragCoord.xy / lens.size * MAP_SIDE, MAP_SLICES);
    if (light_through(optical_depth(map, place)) >= threshold) {
        discard;
    }
    for (float step = MAP_SLICES / 2; step >= 1; step /= 2) {
        bool is_dark = light_through(optical_depth(map, place - vec3(0, 0, step))) < threshold;
        place.z -= is_dark ? step : 0;
    }
    float toward_light = (0.5 - (place.z - 0.5) / MAP_SLICES) * lens.size.x / lens.focal;
    gl_FragDepth = to_clip(lens.eye.xyz * toward_light).z;
}
