// A tube with real sides, as triangle strips that run round a segment or along a whole strand.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/hash.glsl"
#include "stage/streamlines_ring.glsl"

// The textbook technique: one strip runs round every segment in turn. Otherwise an instance is
// one side of every strand.
layout(constant_id = 1) const bool BY_SEGMENT = false;

void main() {
    uint rings = STRAND_RINGS(strands.segments);
    uint vertex = gl_VertexIndex, segment = (vertex + 1) / SEGMENT_VERTICES;
    if (BY_SEGMENT) {
        vertex = clamp((vertex + 1) % SEGMENT_VERTICES, 1, SEGMENT_VERTICES - 2) - 1;
    }
    uint pair = vertex / 2, edge = vertex & 1;
    Ring ring = BY_SEGMENT ? ring_of(segment / (rings - 1), segment % (rings - 1) + 1 - edge)
                           : ring_in_strip(pair);
    uint side = BY_SEGMENT ? pair : gl_InstanceIndex + edge;

    // The modulo makes the last side end on exactly the first one's vertices.
    float angle = TAU * float(side % TUBE_SIDES) / TUBE_SIDES;
    vec3 around = cos(angle) * ring.normal + sin(angle) * cross(ring.tangent, ring.normal);
    const float same_mean_width = TAU / (2 * TUBE_SIDES * sin(TAU / (2 * TUBE_SIDES)));

    position = ring.centre + same_mean_width * ring.radius * around;
    outward = ring.cap == 0 ? around : ring.cap * ring.tangent;
    bulge = vec4(0);
    paint = ring.paint;
    gl_Position = to_clip(position);
}
