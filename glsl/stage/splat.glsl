// The tuned technique rasterises discs in compute (after Schuetz, Kerbl and Wimmer, "Rendering
// Point Clouds with Compute Shaders and Vertex Order Optimization", 2021).
//
// Each pixel keeps the greatest key that reached it. A key starts with the reversed depth, so the
// nearest disc wins whatever the order of the atomics. For the camera, it goes on with all that
// shading needs:  depth (18 bits) | tint (7) | visibility (7).  Zero is an empty pixel.
#include "stage/fill.glsl"
#include "stage/particles_look.glsl"

const uint SHADING_BITS = 14;
const uint FARTHEST = 111u << 23; // the bits of 2^-16; a key spans the 16 octaves from there to 1

uint depth_key(float depth) {
    uint bits = floatBitsToUint(depth);
    uint beyond_farthest = clamp(bits, FARTHEST + 512, 0x3f7fffffu) - FARTHEST;
    return FOR_LIGHT ? bits : beyond_farthest >> 9 << SHADING_BITS;
}

float key_depth(uint key) {
    return uintBitsToFloat(FOR_LIGHT ? key : (key >> SHADING_BITS << 9) + FARTHEST + 256);
}

uint shading_key(float tint, float visibility) {
    return uint(tint * 127 + 0.5) << 7 | uint(visibility * 127 + 0.5);
}

vec2 key_shading(uint key) {
    return vec2(uvec2(key >> 7, key) & 127u) / 127;
}

// An opaque disc fades by shrinking.
Disc solid_disc(uint index) {
    Disc disc = disc_of(index);
    disc.radius *= sqrt(disc.presence);
    return disc;
}

// A disc as the lens sees it. A stretched one is swept from centre - reach to centre + reach.
struct Footprint {
    vec2 centre, reach;
    float radius;
    uint depth_key;
    ivec2 first, last; // the pixels whose centres it may cover; none if first > last
};

Footprint footprint_of(Disc disc) {
    vec4 clip = to_clip(disc.centre);
    bool visible = clip.z > 0 && clip.z <= clip.w;
    float shrink = visible ? 1 / clip.w : 0;
    vec2 centre = (clip.xy * shrink * 0.5 + 0.5) * lens.size;
    float radius = visible ? disc.radius * lens.focal * shrink : -1;
    vec2 reach = IS_STYLED && radius > 0 ? reach_on_lens(disc, clip, look.stretch) : vec2(0);
    vec2 extent = radius + abs(reach);
    return Footprint(centre, reach, radius, depth_key(clip.z * shrink),
                     ivec2(clamp(ceil(centre - extent - 0.5), vec2(0), lens.size)),
                     ivec2(clamp(floor(centre + extent - 0.5), vec2(-1), lens.size - 1)));
}

// The small ones cannot add up to much.
bool is_large(Footprint footprint) {
    vec2 extent = footprint.radius + abs(footprint.reach);
    return IS_STYLED ? footprint.radius > 0 && extent.x * extent.y > 16 : footprint.radius > 4;
}

float fill_of(Footprint footprint) {
    vec2 size = max(footprint.last - footprint.first + 1, 0);
    return size.x * size.y;
}

// Beyond the fill limit, only the first of the large discs are drawn. They are a fair sample, and
// still lie many layers deep.
bool is_within_share(uint index, Fill fill) {
    return index < fill_share(fill, lens.size.x * lens.size.y, look.count) * look.count;
}

bool covers(Footprint footprint, ivec2 pixel) {
    vec2 offset = pixel + 0.5 - footprint.centre;
    offset = IS_STYLED ? off_segment(offset, footprint.reach) : offset;
    return dot(offset, offset) <= footprint.radius * footprint.radius;
}
