// An invocation looks at one span of a strand: what it covers, and which of its rings would show.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/dispatch.glsl"
#include "stage/bounds.glsl"
#include "stage/fill.glsl"
#include "stage/streamlines_point.glsl"
#include "stage/streamlines_sight.glsl"
#include "stage/streamlines_tally.glsl"

// Not a uniform, which lavapipe 22 would inline by compiling again for every dispatch.
layout(constant_id = 0) const bool CASTS_SHADOW = false;

layout(binding = 1) uniform LightBlock { Lens light; };
layout(binding = 6) restrict buffer Totals {
    StrandTotals totals;
    uint tally[];
};
layout(binding = 7) restrict buffer Marks { uint marks[]; }; // after each strand's shape

// How far a strand and its paint may move where a ring is left out.
const float PIXEL_TOLERANCE = 0.25, RADIUS_TOLERANCE = 1.0 / 24, PAINT_TOLERANCE = 1.0 / 256;

// About the pixels that a segment covers: its width, times its length along the outside of a bend.
float fill_in(Lens view, Point from, Point to, float caps) {
    vec4 clip = view.to_clip * vec4(from.centre, 1);
    float reach = distance(from.centre, to.centre);
    float outside = reach + strands.radius * (distance(from.tangent, to.tangent) + caps);
    float scale = pixels_per_unit(view, abs(clip.w));
    float fill = 2 * strands.radius * scale * min(outside * scale, length(view.size));
    return is_in_view(view, clip, reach) ? fill : 0;
}

float fill_of(Point from, Point to, float caps) {
    return fill_in(lens, from, to, caps) + (CASTS_SHADOW ? fill_in(light, from, to, caps) : 0);
}

// A ring's low corner and its high one negated, where the picture is -1..1, for min() to join.
vec4 box_of(Point point) {
    vec4 clip = to_clip(point.centre);
    vec2 centre = clip.xy / clip.w;
    vec2 radius = thickness() * (2 * lens.focal / lens.size + abs(centre)) / (clip.w - thickness());
    // A point beside or behind the camera could stretch its segment over the whole picture.
    bool is_ahead = clip.w > 2 * thickness() + lens.near_plane;
    return is_ahead ? vec4(centre - radius, -centre - radius) : vec4(-1);
}

void widen_bands(vec4 box) {
    vec4 corners = clamp(0.5 + 0.5 * vec4(box.xy, -box.zw), 0, 1);
    // Steps of 8 pixels make changes rare.
    uvec2 ends = uvec2(vec2(1 - corners.x, corners.z) * lens.size.x + 1) | 7;
    uvec2 bands = min(uvec2(corners.yw * STRAND_BANDS), STRAND_BANDS - 1);
    for (uint band = bands.x; band <= bands.y; band++) {
        RAISE(totals.band_ends[2 * band], ends.x);
        RAISE(totals.band_ends[2 * band + 1], ends.y);
    }
}

vec3 edge_of(Point point) {
    return point.radius * across_view(point.centre, point.tangent);
}

// What changes if the strand goes straight from a to c and leaves out b. Up to 1 does not show.
float error_without(Point a, Point b, Point c) {
    vec3 chord = c.centre - a.centre;
    float t = clamp(dot(b.centre - a.centre, chord) / max(dot(chord, chord), 1e-30), 0, 1);
    float axis = distance(b.centre, a.centre + t * chord);
    float edge = distance(edge_of(b), mix(edge_of(a), edge_of(c), t));
    float scale = pixels_per_unit(lens, to_clip(b.centre).w) / PIXEL_TOLERANCE;
    scale = max(scale, 1 / (RADIUS_TOLERANCE * strands.radius));
    // The shadow map has every ring, and a strand must stay out of its own shadow.
    scale = CASTS_SHADOW ? max(scale, 2 * light.focal) : scale;
    return max(max(axis, edge) * scale,
               distance(b.paint, mix(a.paint, c.paint, t)) / PAINT_TOLERANCE);
}

// Bits 0 to 2, for b, c and d. Leaving out c moves the other two half as far as itself.
uint inner_rings(Point a, Point b, Point c, Point d, Point e) {
    float first = error_without(a, b, c), second = error_without(c, d, e);
    float middle = error_without(a, c, e);
    bool needs_middle = max(middle, 0.5 * middle + max(first, second)) > 1;
    return (first > 1 ? 1 : 0) | (needs_middle ? 2 : 0) | (second > 1 ? 4 : 0);
}

void add_rings(uint slot, uint count) {
    for (uint end = slot_of(0, SHAPE_UNSEEN); slot < end; slot |= slot + 1) {
        atomicAdd(tally[slot], count);
    }
}

void main() {
    // No early return, after which lavapipe 22 would load each uniform once for every lane.
    uint span = min(invocation_index(), span_count() - 1), spans = STRAND_SPANS(strands.segments);
    uint strand = span / spans, first = span % spans * SPAN_SEGMENTS;
    uvec4 rest = min(first + uvec4(1, 2, 3, 4), strands.segments); // a short span repeats its end
    Point a = point_of(strand, first), b = point_of(strand, rest.x), c = point_of(strand, rest.y),
          d = point_of(strand, rest.z), e = point_of(strand, rest.w);

    float fill = fill_of(a, b, first == 0 ? 1 : 0) + fill_of(b, c, 0) + fill_of(c, d, 0) +
                 fill_of(d, e, 0);
    vec4 box = min(min(min(box_of(a), box_of(b)), min(box_of(c), box_of(d))), box_of(e));
    float reach = max(max(distance(a.centre, c.centre), distance(b.centre, c.centre)),
                      max(distance(d.centre, c.centre), distance(e.centre, c.centre)));
    bool is_seen = is_in_view(lens, to_clip(c.centre), reach);

    uint rings = first == 0 ? 3 : 2; // its first point, after any cap
    rings |= inner_rings(a, b, c, d, e) * uint(is_seen) << 2;
    if (rest.w == strands.segments) {
        uint last = 2u << (rest.w - first);
        rings = (rings & (last - 1)) | 3 * last; // the strand's last point, and its cap
    }

    if (span == invocation_index()) {
        uint shape = marks[strand];
        marks[strands.count + span] = shape << MARK_SHAPE_SHIFT | rings;
        add_rings(slot_of(span, shape), bitCount(rings)); // the unseen have no slot
        ADD_FILL(totals.fill, min(fill, FILL_CARRY * FILL_CARRY / 2 / span_count()));
        if (is_seen) {
            widen_bands(box);
        }
    }
}
