// A thin tube is a ribbon that faces the lens: two vertices a ring instead of eighteen. The
// fragment shader gives it a cylinder's normal and surface.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/streamlines_ring.glsl"

void main() {
    Ring ring = ring_in_strip(gl_VertexIndex / 2);
    vec3 across = across_view(ring.centre, ring.tangent);
    outward = (gl_VertexIndex & 1) == 0 ? across : -across;
    position = ring.centre + ring.radius * outward;
    bulge = vec4(cross(across, ring.tangent), ring.radius / strands.radius);
    paint = ring.paint;
    gl_Position = to_clip(position);
}
