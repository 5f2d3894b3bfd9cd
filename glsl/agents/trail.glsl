// One tick of the trail: fade it, and add the deposits. The includer says how those are kept.
#include "agents/agents.h"
#include "lib/texels.glsl"

layout(push_constant) uniform Constants { float keep; };

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 trail;

vec3 deposited_steps(ivec2 pixel);

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 steps = deposited_steps(pixel);
    vec3 sum = source_texel(pixel).rgb * keep + steps / DEPOSIT_STEPS;
    // Rounding to half floats would hold the last of a trail for ever, as slow denormals.
    trail = vec4(min(sum, TRAIL_CEILING) * step(1.0 / 4096, max(sum, sign(steps))), 1);
}
