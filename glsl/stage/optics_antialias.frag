// Smooths each edge along its own length, so that its steps go and it stays sharp across. This is
// the idea of Lottes's FXAA (2009). The direction comes from the structure tensor, in which the two
// sides of a strand one pixel wide add up, where a plain gradient's would cancel.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/color.glsl"
#include "lib/texels.glsl"

layout(location = 0) out vec4 color;

// Shares of a pixel. On a clean edge: of the places one and two pixels along it, each way. Where
// there is no one direction: of the four neighbours. They are near the least-squares fit to
// strands drawn with 16 samples a pixel.
const float NEXT = 0.5, BEYOND = 0.15, AROUND = 0.5;
const float FAINT = 0.04; // a step in tone that is half smoothed

// Edges are found as the eye sees them, so a highlight does not outvote all around it. The mixing
// is in linear light, as a supersampled picture's is.
float tone(vec4 light) {
    float level = max(luminance(light.rgb), 0);
    return sqrt(level / (1 + level)) + light.a / 2;
}

// The tensor of the gradient where four pixels meet: xx - yy, 2xy and the trace.
vec3 corner(float top_left, float top_right, float bottom_left, float bottom_right) {
    float falling = bottom_right - top_left, rising = top_right - bottom_left;
    vec2 g = vec2(falling + rising, falling - rising) / 2;
    return vec3(g.x * g.x - g.y * g.y, 2 * g.x * g.y, dot(g, g));
}

vec4 at(int x, int y) {
    return source_texel(clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), source_size() - 1));
}

void main() {
    vec4 nw = at(-1, -1), n = at(0, -1), ne = at(1, -1);
    vec4 w = at(-1, 0), middle = at(0, 0), e = at(1, 0);
    vec4 sw = at(-1, 1), s = at(0, 1), se = at(1, 1);
    vec3 tensor = corner(tone(nw), tone(n), tone(w), tone(middle)) +
                  corner(tone(n), tone(ne), tone(middle), tone(e)) +
                  corner(tone(w), tone(middle), tone(sw), tone(s)) +
                  corner(tone(middle), tone(e), tone(s), tone(se));

    // The tensor holds twice the gradient's angle, so this is the tangent of the half angle.
    float strength = length(tensor.xy);
    float slope = -tensor.y / max(strength + abs(tensor.x), 1e-12);
    bool is_upright = tensor.x > 0;
    vec4 next = mix(is_upright ? n + s : w + e, slope > 0 ? nw + se : ne + sw, abs(slope));
    ivec2 far = ivec2(2, round(2 * slope));
    far = is_upright ? far.yx : far;
    vec4 beyond = at(far.x, far.y) + at(-far.x, -far.y);

    vec4 along = NEXT * (next / 2 - middle) + BEYOND * (beyond / 2 - middle);
    vec4 around = AROUND * ((n + s + w + e) / 4 - middle);
    color = middle + (strength * along + max(tensor.z - strength, 0) * around) /
                         (tensor.z + 2 * FAINT * FAINT);
}
