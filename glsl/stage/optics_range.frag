// The nearest and the farthest depth in a tile. Both blurs are widest at one of the two, so these
// tell a gather how far to look: the tiles of McGuire et al., "A Reconstruction Filter for
// Plausible Motion Blur" (2012).
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/optics_blur.h"

layout(constant_id = 0) const bool FROM_RANGES = false; // or else from the depth buffer

layout(push_constant) uniform Constants { DepthRange tile; };

layout(binding = 0) uniform sampler2D source;

layout(location = 0) out vec4 range;

void main() {
    ivec2 corner = ivec2(gl_FragCoord.xy) * tile.step;
    ivec2 first = max(corner - tile.margin, 0);
    ivec2 end = min(corner + tile.step + tile.margin, textureSize(source, 0));
    range = vec4(0, 1, 0, 0);
    for (int y = first.y; y < end.y; y++) {
        for (int x = first.x; x < end.x; x++) {
            vec2 found = texelFetch(source, ivec2(x, y), 0).rg;
            range.xy = vec2(max(range.x, found.x), min(range.y, FROM_RANGES ? found.y : found.x));
        }
    }
}
