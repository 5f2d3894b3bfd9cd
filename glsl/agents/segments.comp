// Each drawn agent drags a soft brush from its last place to its present one, as a lamp would in
// a long exposure. A pixel gets the brush's integral along that segment, so segments join with no
// seam, and hold the same light however long they are. The brush is the biweight kernel.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/segments.h"
#include "agents/view.glsl"
#include "lib/dispatch.glsl"

layout(binding = 6) restrict buffer Footprints { Footprint footprints[]; };
layout(binding = 7, r32ui) restrict uniform uimage2D red;
layout(binding = 8, r32ui) restrict uniform uimage2D green;
layout(binding = 9, r32ui) restrict uniform uimage2D blue;
layout(push_constant) uniform Constants { Segments segments; };

const uint FULL = TRAIL_CEILING * DEPOSIT_STEPS * FINE_STEPS;

// Whoever fills a sum, or finds it full, sets it back to FULL. The last to do so has the last
// word, so the result is the same in any order, even if the sum overflowed on the way.
void add_to_pixel(ivec2 pixel, vec3 amount) {
    uvec3 steps = uvec3(ivec3(min(amount + 0.5, FULL)));
    uvec3 before = uvec3(imageAtomicAdd(red, pixel, steps.r), imageAtomicAdd(green, pixel, steps.g),
                         imageAtomicAdd(blue, pixel, steps.b));
    bvec3 is_over = greaterThan(before, FULL - steps);
    // A software driver skips a loop that no lane needs, but would run each side of an `if`.
    while (any(is_over)) {
        if (is_over.r) {
            imageAtomicExchange(red, pixel, FULL);
            is_over.r = false;
        } else if (is_over.g) {
            imageAtomicExchange(green, pixel, FULL);
            is_over.g = false;
        } else {
            imageAtomicExchange(blue, pixel, FULL);
            is_over.b = false;
        }
    }
}

// `x` is in radii, and the area under the curve is 1.
float brush(float x) {
    float inside = max(1 - x * x, 0);
    return 15.0 / 16 * inside * inside;
}

// Its integral from 0 to `x`.
float brush_integral(float x) {
    x = clamp(x, -1, 1);
    return x * (15 - x * x * (10 - 3 * x * x)) / 16;
}

// Walks the columns that a shallow segment crosses, or the rows of a steep one, and in each only
// the pixels that the brush reaches.
void draw_segment(vec2 end, vec2 stride, vec3 light) {
    bool is_steep = abs(stride.y) > abs(stride.x);
    vec2 size = is_steep ? view.size.yx : view.size;
    end = is_steep ? end.yx : end;
    stride = is_steep ? stride.yx : stride;

    float radius = segments.radius, travelled = length(stride);
    vec2 ahead = travelled > 1e-6 ? stride / travelled : vec2(1, 0);
    float span = clamp(travelled, 0.01 * radius, segments.longest);
    vec2 middle = end - 0.5 * span * ahead - 0.5; // whole numbers are the middles of pixels
    vec2 reach = 0.5 * span * abs(ahead) + radius * (abs(ahead.x) + abs(ahead.y));
    vec2 first = max(ceil(middle - reach), 0), last = min(middle + reach, size - 1);
    float slope = ahead.y / ahead.x, half_height = radius / abs(ahead.x);
    vec2 per_radius = ahead / radius;
    float half_span = 0.5 * span / radius;
    light /= span * radius;

    for (float x = first.x; x <= last.x; x++) {
        float centre = middle.y + slope * (x - middle.x);
        float bottom = min(centre + half_height, last.y);
        for (float y = max(ceil(centre - half_height), first.y); y <= bottom; y++) {
            vec2 offset = vec2(x, y) - middle;
            float along = dot(offset, per_radius);
            float across = offset.y * per_radius.x - offset.x * per_radius.y;
            float swept = brush_integral(along + half_span) - brush_integral(along - half_span);
            add_to_pixel(ivec2(is_steep ? vec2(y, x) : vec2(x, y)),
                         light * max(brush(across) * swept, 0));
        }
    }
}

void main() {
    uint index = drawn_agent(invocation_index());
    vec4 position = positions[index];
    vec3 velocity = velocities[index].xyz;
    vec2 end = pixel_of(position.xyz), a_step_back = pixel_of(position.xyz - velocity);
    vec3 light = display_color(index, position.xyz) * view.deposit * DEPOSIT_STEPS * FINE_STEPS;
    if (invocation_index() >= view.drawn_count || position.w != ALIVE) {
        return;
    }
    Footprint last = footprints[index];
    footprints[index] = Footprint(end / view.size, packUnorm2x16(position.xy), world.tick + 1);

    // The footprint is right even if several behaviours moved the agent, or the view turned. One
    // that was just born, or came round an edge, has only its velocity to go by.
    bool is_new = last.next_tick != world.tick ||
                  is_lost_to_attrition(index, segments.emitter_seed, segments.attrition);
    vec2 jump = clamp(position.xy, 0, 1) - unpackUnorm2x16(last.position) - velocity.xy;
    bool has_wrapped = !is_new && max(abs(jump.x), abs(jump.y)) > 0.5;
    vec2 start = last.in_picture * view.size;
    vec2 stride = end - (is_new || has_wrapped ? a_step_back : start);

    // One that wrapped also finishes its line at the edge by which it left.
    for (int piece = has_wrapped ? 2 : 1; piece > 0; piece--) {
        vec2 tip = piece == 2 ? start + stride : end;
        if (all(is_within(vec3(abs(tip) + abs(stride), 0), 1e6))) {
            draw_segment(tip, stride, light);
        }
    }
}
