// The optical depth between a lens and any point of a cloud, from a coarse grid in that lens's view
// (after Kim and Neumann, "Opacity Shadow Maps", 2001). Like the shadow map, the grid does not
// follow the cloud, so it does not shimmer.
#include "stage/smoke.glsl"

const int MAP_SIDE = OPACITY_SIDE(FOR_LIGHT), MAP_SLICES = OPACITY_TILES * OPACITY_TILES;
const float MAP_UNIT = 65536;

// In cells. The light's slices fill a cube; the camera's span 2.5 octaves around its target.
vec3 map_place(vec3 position) {
    vec4 clip = to_clip(position);
    float w = max(clip.w, 1e-9);
    float depth = FOR_LIGHT ? -dot(position, lens.eye.xyz) * lens.focal / lens.size.x
                            : 0.4 * log2(w / max(lighting.fog_start, 1e-9));
    return (vec3(clip.xy / w / 2, depth) + 0.5) * vec3(MAP_SIDE, MAP_SIDE, MAP_SLICES);
}

ivec2 slice_corner(int slice) {
    return ivec2(slice % OPACITY_TILES, slice / OPACITY_TILES) * MAP_SIDE;
}

// A texel has the depths before and after its cell, so one tap filters along all three axes.
float optical_depth(sampler2D map, vec3 place) {
    float slice = clamp(floor(place.z), 0, MAP_SLICES - 1);
    vec2 within = clamp(place.xy, 0.5, MAP_SIDE - 0.5);
    vec2 ends = TAP(map, (slice_corner(int(slice)) + within) / (OPACITY_TILES * MAP_SIDE)).xy;
    float inside = clamp(1 - distance(within, place.xy), 0, 1);
    return inside * mix(ends.x, ends.y, clamp(place.z - slice, 0, 1));
}

// Beer's law at first. Its longer tail stands in for light that is scattered many times.
float light_through(float depth) {
    depth *= smoke.volume;
    return 1 / (1 + depth + depth * depth / 2);
}
