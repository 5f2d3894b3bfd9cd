// One agent, as a behaviour sees it.
#ifndef AGENTS_AGENT
#define AGENTS_AGENT

#include "agents/state.glsl"
#include "lib/dispatch.glsl"

struct Agent {
    uint index;
    vec3 position; // 0..1, with y = 0 at the top
    vec3 velocity; // in the same measure, a tick
    float life;    // ALIVE, RESPAWN or RESPAWN_HERE
    float random;  // in [0, 1); the same all its life, and for every behaviour
};

// The rule. It is called once a tick for each living agent.
void behave(inout Agent agent);

void run_behavior(uint index) {
    vec4 position = positions[index];
    if (position.w != ALIVE) {
        return;
    }
    vec4 velocity = velocities[index];
    Agent agent = Agent(index, position.xyz, velocity.xyz, ALIVE, velocity.w);
    behave(agent);
    // No grid could place an agent that a rule has sent to infinity or NaN.
    if (!all(is_within(agent.position + agent.velocity, 1e30))) {
        agent = Agent(index, position.xyz, vec3(0), RESPAWN, velocity.w);
    }
    positions[index] = vec4(agent.position, agent.life);
    velocities[index].xyz = agent.velocity;
}

// A user's rule can change the index, and a GPU does not check the bounds of a buffer.
uint safe_index(Agent agent) {
    return min(agent.index, world.count - 1);
}

vec4 color_of(Agent agent) {
    return unpackUnorm4x8(colors[safe_index(agent)]);
}

void set_color(Agent agent, vec4 color) {
    colors[safe_index(agent)] = packUnorm4x8(color);
}

// Sets the velocity to so many units a tick, and takes that step. The picture's edges wrap.
void move(inout Agent agent, vec2 units) {
    agent.velocity.xy = from_units(units);
    agent.position.xy = wrapped(agent.position.xy + agent.velocity.xy);
}

// Angle 0 points right, and a quarter turn points down.
vec2 direction(float angle) {
    return vec2(cos(angle), sin(angle));
}

// Zero stays zero.
vec2 with_length(vec2 vector, float size) {
    return vector * (size * inversesqrt(max(dot(vector, vector), 1e-30)));
}

vec2 limited(vec2 vector, float size) {
    return dot(vector, vector) > size * size ? with_length(vector, size) : vector;
}

// The nearest of the eight compass directions.
float snapped(float angle) {
    return round(angle * 8 / TAU) * TAU / 8;
}

#endif
