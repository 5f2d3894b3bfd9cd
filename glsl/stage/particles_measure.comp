// Adds up the fill for the textbook technique. The tuned one does that as it splats.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/dispatch.glsl"
#include "stage/splat.glsl"

layout(binding = 5) restrict buffer Splats { SplatHeader header; };

void main() {
    if (invocation_index() < look.count) {
        Footprint footprint = footprint_of(solid_disc(invocation_index()));
        if (is_large(footprint) && fill_of(footprint) > 0) {
            ADD_FILL(header.fill, fill_of(footprint));
        }
    }
}
