// Where an agent appears and in what colour. Every way of drawing agents uses this.
#define STATE_ACCESS readonly
#include "agents/state.glsl"

layout(constant_id = 0) const int COLOR_BY = COLOR_BY_BIRTH;

layout(binding = 5) uniform ViewBlock { AgentView view; };

// Only the drawn agents get an invocation. They are evenly spaced, and always the same.
uint drawn_agent(uint number) {
    return min(uint(number * view.stride), world.count - 1);
}

vec2 pixel_of(vec3 position) {
    return (view.to_pixels * vec4(position, 1)).xy;
}

vec3 display_color(uint index, vec3 position) {
    if (COLOR_BY == COLOR_BY_BIRTH || COLOR_BY == COLOR_BY_PLACE) {
        vec4 color =
            COLOR_BY == COLOR_BY_BIRTH ? unpackUnorm4x8(colors[index]) : input_color(position.xy);
        return color.rgb * color.a;
    }
    vec3 velocity = velocities[index].xyz * view.velocity_to_units;
    float speed = length(velocity);
    if (COLOR_BY != COLOR_BY_HEADING) {
        float t = COLOR_BY == COLOR_BY_SPEED ? min(speed / view.top_speed, 1) : velocities[index].w;
        return three_stops(view.start_color, view.middle_color, view.end_color, t);
    }
    // Each colour belongs to one of three directions, a third of a turn apart.
    const mat3x2 directions = mat3x2(1, 0, -0.5, 0.866, -0.5, -0.866);
    vec3 share = max(0.5 + velocity.xy * directions / max(speed, 1e-9), 0);
    return mat3(view.start_color, view.middle_color, view.end_color) * share / dot(share, vec3(1));
}

// What an agent adds to its pixel, in whole steps. Faint deposits are rounded up or down at
// random, so that many of them still add up to the right amount.
uvec3 deposit_steps(uint index, vec3 position) {
    vec3 amount = display_color(index, position) * view.deposit;
    float rounding = mix(0.01, 0.99, unit_float(hash_pair(index, world.tick)));
    return uvec3(min(amount, TRAIL_CEILING) * DEPOSIT_STEPS + rounding);
}

bool is_in_picture(vec2 pixel) {
    return all(bvec4(greaterThanEqual(pixel, vec2(0)), lessThan(pixel, view.size)));
}
