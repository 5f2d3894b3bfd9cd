// One cross-section of a strand, in world space. Every way of drawing a strand starts here.
#include "stage/fill.glsl"
#include "stage/streamlines_point.glsl"

// The draw goes through the rings that streamlines_list.comp lists, and not through all.
layout(constant_id = 5) const bool LISTED = false;

layout(binding = 6) restrict readonly buffer Totals { StrandTotals totals; };
layout(binding = 7) restrict readonly buffer List { uint list[]; };

layout(location = 0) out vec3 position;
layout(location = 1) out vec3 outward; // from the axis, in radii
layout(location = 2) out vec4 bulge;   // a ribbon's normal, and its share of the full radius
layout(location = 3) out vec2 paint;

struct Ring {
    vec3 centre, tangent, normal;
    float radius;
    float cap; // -1 and 1 for the rings that close the ends, 0 for the rest
    vec2 paint;
};

Ring ring_of(uint strand, uint ring) {
    uint along = clamp(ring, 1, strands.segments + 1) - 1;
    Point point = point_of(strand, along);
    // Beyond the fill limit, all tubes get thinner.
    float radius = point.radius * fill_share(totals.fill, strands.target_pixels,
                                             strands.count * strands.segments);
    float cap = float(ring) - float(along + 1);
    return Ring(point.centre + 0.5 * cap * radius * point.tangent, point.tangent, point.normal,
                cap == 0 ? radius : 0, cap, point.paint);
}

// One strip runs through all strands. Between two caps, its triangles have no area.
Ring ring_in_strip(uint place) {
    uint ring = LISTED ? list[place] : place, rings = STRAND_RINGS(strands.segments);
    return ring_of(ring / rings, ring % rings);
}
