// Climbs the field of lenia_field.comp.
#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

#include "agents/behavior.glsl"
#include "agents/rules.h"

layout(binding = 5) uniform sampler2D fitness;
layout(push_constant) uniform Constants { Lenia rule; };

// The rise of the interpolated field across one cell, centred on the position. Not every device
// can filter 32-bit floats, so this weighs the 3 x 3 cells that four bilinear taps would.
vec2 rise_at(vec2 position) {
    ivec2 size = textureSize(fitness, 0);
    vec2 place = wrapped(position) * size;
    ivec2 middle = min(ivec2(place), size - 1);
    vec2 t = place - middle;
    ivec2 cells[] = {mix(middle, size, equal(middle, ivec2(0))) - 1, middle,
                     mix(middle + 1, ivec2(0), equal(middle, size - 1))};
    vec2 rises[] = {t - 1, 1 - 2 * t, t};
    vec2 shares[] = {max(0.5 - t, 0), 1 - abs(t - 0.5), max(t - 0.5, 0)};
    vec2 rise = vec2(0);
    [[unroll]] for (int y = 0; y < 3; y++) {
        [[unroll]] for (int x = 0; x < 3; x++) {
            rise += texelFetch(fitness, ivec2(cells[x].x, cells[y].y), 0).r *
                    vec2(rises[x].x * shares[y].y, shares[x].x * rises[y].y);
        }
    }
    return rise;
}

void behave(inout Agent agent) {
    vec2 slope = rise_at(agent.position.xy) * from_units(textureSize(fitness, 0));
    // Momentum lets whole cells gather ten times sooner, at a step that small ripples can bear.
    move(agent, limited(0.9 * to_units(agent.velocity.xy) + rule.mobility * slope, rule.max_speed));

    // The grid cannot push apart agents that share one of its squares, so a little jostling does.
    vec2 jostle = rule.jostle * (random_now(agent.index, 0).xy - 0.5);
    agent.position.xy = wrapped(agent.position.xy + from_units(jostle));
}
