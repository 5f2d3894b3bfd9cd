// Blur from the camera's movement. A pixel's depth gives where it was a tick ago (Rosado, "Motion
// Blur as a Post-Processing Effect", GPU Gems 3). It then looks along the longest streak nearby for
// those that pass over it (McGuire et al., 2012).
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/hash.glsl"
#include "stage/optics_blur.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

const float MAX_PAIRS = 8;

// Half of the way that a point at this place and depth moves while the shutter is open, in pixels.
vec2 streak(float depth) {
    vec2 now = uv * 2 - 1;
    vec4 earlier = blur.to_earlier * vec4(now, depth, 1);
    vec2 way = (now - earlier.xy / max(earlier.w, 1e-3)) * blur.frame * blur.optics.shutter / 4;
    return way * min(blur.optics.max_blur / max(length(way), 1e-6), 1);
}

// Lengths count whole rows or columns, so that taps a step apart are different pixels.
float steps(vec2 way) {
    return max(abs(way.x), abs(way.y));
}

void main() {
    ivec2 here = ivec2(gl_FragCoord.xy), last = ivec2(blur.frame) - 1;
    vec2 range = depth_range_at(gl_FragCoord.xy);
    vec2 nearest = streak(range.x), farthest = streak(range.y);
    vec2 longest = steps(nearest) > steps(farthest) ? nearest : farthest;
    float reach = steps(longest), spacing = max(reach / (MAX_PAIRS + 0.5), 1);
    vec2 direction = longest / max(reach, 1e-6);
    // Fine grain takes the place of the copies that taps far apart would make.
    float jitter = (unit_float(hash_pair(here.x, here.y)) - 0.5) * (spacing - 1);

    float own_depth = depth_at(here), own_length = steps(streak(own_depth));
    vec4 front = vec4(0), rest = source_texel(here);
    float front_cover = 0, rest_weight = 1;
    int pairs = int(min(reach + 0.5, MAX_PAIRS));
    for (int i = -pairs; i < pairs; i++) {
        float along = (i < 0 ? i : i + 1) * spacing + jitter;
        ivec2 pixel = clamp(here + ivec2(round(along * direction)), ivec2(0), last);
        float depth = depth_at(pixel);
        vec4 light = source_texel(pixel);
        // A thing well in front covers this pixel for a part of the time. Any other shows only
        // where this pixel's own surface moves off.
        bool is_in_front = depth > 1.02 * own_depth;
        float half_length = is_in_front ? steps(streak(depth)) : own_length;
        float weight = clamp((half_length - abs(along)) / spacing + 0.5, 0, 1) *
                       clamp(2 * half_length - 1, 0, 1);
        float cover = is_in_front ? weight * spacing / max(2 * half_length, spacing) : 0;
        front += cover * light;
        front_cover += cover;
        rest += is_in_front ? vec4(0) : weight * light;
        rest_weight += is_in_front ? 0 : weight;
    }
    color = front / max(front_cover, 1) + max(1 - front_cover, 0) * rest / rest_weight;
}
