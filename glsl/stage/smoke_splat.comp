// One invocation spreads one particle's light and optical depth over a few texels. The larger it
// looks, the coarser the level that it takes, so the work for each is bounded.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/dispatch.glsl"
#include "stage/bounds.glsl"
#include "stage/opacity_map.glsl"
#include "stage/smoke_sums.glsl"

layout(constant_id = SMOKE_IS_ADDED) const bool IS_ADDED = false;

layout(binding = 5) restrict buffer Sums { Bounds bounds; uint words[]; };
layout(binding = 7) uniform sampler2D stage_depth;
layout(binding = 8) uniform sampler2D view_map;
layout(binding = 9) restrict readonly buffer Visibilities { float visibilities[]; };

const float LEAST_RADIUS = 1.15; // in texels: wherever it is, it reaches a few of their centres
const float LONGEST = 8;         // half a streak, in units of the detail

// A capsule with a soft rim, in texels. It is walked in columns along x; a steep one is transposed.
struct Mark {
    vec2 centre, reach; // its ends are centre - reach and centre + reach
    float radius, rim;
    bool is_steep;
};

float mark_weight(Mark mark, vec2 texel) {
    vec2 offset = off_segment(texel + 0.5 - mark.centre, mark.reach);
    return smoothstep(0, mark.rim, mark.radius - length(offset));
}

// The first texel of a column that the mark may cover, and the row that it ends before.
vec3 column_of(Mark mark, float x) {
    float slope = mark.reach.y / max(mark.reach.x, 1e-9);
    float middle = mark.centre.y + slope * (x + 0.5 - mark.centre.x);
    float half_height = mark.radius * sqrt(1 + slope * slope);
    float extent = abs(mark.reach.y) + mark.radius;
    return vec3(x, ceil(max(middle - half_height, mark.centre.y - extent) - 0.5),
                min(middle + half_height, mark.centre.y + extent) - 0.5);
}

// One flat loop, so that a subgroup turns only as often as its largest mark needs.
#define FOR_EACH_TEXEL(mark, at)                                                                   \
    for (vec3 at = column_of(mark, ceil(mark.centre.x - mark.reach.x - mark.radius - 0.5));        \
         at.x + 0.5 < mark.centre.x + mark.reach.x + mark.radius;                                  \
         at = at.y + 1 < at.z ? at + vec3(0, 1, 0) : column_of(mark, at.x + 1))

// What is in front counts for more in a texel's colour. Along a ray, the weights average about 1.
float front_weight(vec3 position) {
    vec3 place = map_place(position);
    float ahead = 1 + optical_depth(view_map, place - vec3(0, 0, 0.5));
    float whole = 1 + optical_depth(view_map, vec3(place.xy, MAP_SLICES));
    return 0.2 + 0.8 * min(whole / (ahead * ahead), 4);
}

vec3 hue_of(vec3 light) {
    return (light + 1e-6) / (max(light.r, max(light.g, light.b)) + 1e-6);
}

// Premultiplied, for an optical depth of 1.
vec4 particle_color(uint index, Disc disc, float depth) {
    float visibility = SHADOWS ? visibilities[index] : 1;
    vec3 tint = mix(hue_of(lighting.ambient), hue_of(lighting.light), sqrt(visibility));
    vec4 color = fogged(tint * disc_radiance(disc.tint, visibility), depth);
    return IS_ADDED ? vec4(max(color.rgb - fogged(vec3(0), depth).rgb, 0), 0)
                    : color * front_weight(disc.centre);
}

void add_to_texel(uint at, uvec4 amount) {
    uvec4 before = uvec4(atomicAdd(words[at], amount.r), atomicAdd(words[at + 1], amount.g),
                         atomicAdd(words[at + 2], amount.b),
                         IS_ADDED ? 0 : atomicAdd(words[at + 3], amount.a));
    uvec4 carries = uvec4(greaterThan(before, ~amount)) << uvec4(0, 8, 16, 24);
    if (carries != uvec4(0)) {
        atomicAdd(words[at + 4], carries.r | carries.g | carries.b | carries.a);
    }
}

void main() {
    uint index = min(invocation_index(), look.count - 1);
    Disc disc = disc_of(index);
    vec4 clip = to_clip(disc.centre);
    float depth = max(clip.w, lens.near_plane), to_picture = smoke.size.y / lens.size.y;
    vec2 centre = (clip.xy / depth * 0.5 + 0.5) * smoke.size;
    vec2 reach = reach_on_lens(disc, clip, look.stretch + smoke.optics.shutter) * to_picture;

    // A puff that the lens spreads over a disc. Their widths add as variances do.
    float puff = 1.5 * disc.radius * lens.focal / depth * to_picture;
    float radius = length(vec2(puff, blur_radius(smoke.optics, depth)));
    float detail = smoke.detail * clamp(disc.scale, 1, 4);
    float excess = max(radius, length(reach) / LONGEST) * smoke.levels[0].scale / detail;
    float wanted_level = ceil(log2(max(excess, 1)));
    SmokeLevel level = smoke.levels[min(uint(wanted_level), smoke.level_count - 1)];

    vec4 color = particle_color(index, disc, depth) * cross_section(disc, depth);
    color *= pow(to_picture * level.scale, 2) * smoothstep(1, 8, depth / lens.near_plane);
    vec2 extent = abs(reach) + radius + (LEAST_RADIUS + 2) / level.scale;
    vec2 first = max(centre - extent, 0), last = min(centre + extent, smoke.size - 1);
    if (index != invocation_index() || wanted_level >= smoke.level_count || color == vec4(0) ||
        !all(lessThanEqual(first, last))) {
        return;
    }
    WIDEN_BOUNDS(bounds, (first / to_picture), ((last + 1) / to_picture));

    Mark mark = Mark(centre * level.scale, reach * level.scale,
                     length(vec2(radius * level.scale, LEAST_RADIUS)),
                     length(vec2(puff * level.scale, LEAST_RADIUS)), abs(reach.y) > abs(reach.x));
    mark.centre = mark.is_steep ? mark.centre.yx : mark.centre;
    mark.reach = mark.is_steep ? mark.reach.yx : mark.reach;
    mark.reach *= mark.reach.x < 0 ? -1 : 1;

    // The weights are made to sum to 1, so that its light does not depend on where it falls.
    float total = 0;
    FOR_EACH_TEXEL(mark, at) {
        total += mark_weight(mark, at.xy);
    }
    color *= SUM_UNIT / total;
    // However many share a texel, their sum fits.
    float most = min(SUM_LIMIT / look.count, SUM_WORD / 2);
    color *= most / max(max(max(color.r, color.g), max(color.b, color.a)), most);

    vec2 to_depth_texel = textureSize(stage_depth, 0) / (smoke.size * level.scale);
    float softness = max(3 * disc.radius, depth / 200);
    float rounding = unit_float(pcg(index));
    FOR_EACH_TEXEL(mark, at) {
        ivec2 texel = ivec2(mark.is_steep ? at.yx : at.xy);
        ivec2 under = clamp(ivec2((texel + 0.5) * to_depth_texel), ivec2(0),
                            textureSize(stage_depth, 0) - 1);
        float behind = lens.near_plane / max(texelFetch(stage_depth, under, 0).x, 1e-20) - depth;
        float weight = mark_weight(mark, at.xy) * clamp(0.5 + behind / softness, 0, 1);
        rounding = fract(rounding + 0.618034); // at random, so that the faintest still add up
        if (weight > 0 && all(lessThan(uvec2(texel), uvec2(level.size)))) {
            add_to_texel(first_word(level, texel), uvec4(color * weight + rounding));
        }
    }
}
