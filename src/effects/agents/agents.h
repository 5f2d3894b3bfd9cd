// A population, from `pointsEmit` through its behaviours to whatever renders it.
#pragma once

#include "agents/agents.h"
#include "effects/effect.h"

typedef enum {
    AGENTS_READ,
    AGENTS_STEER, // writes positions and velocities, and kills nobody
    AGENTS_MOVE,  // may also kill
    AGENTS_PAINT, // writes colours too
} AgentAccess;

typedef struct Agents {
    uint32_t count;
    vec2s extent; // the picture's size in units
    Resource *positions, *velocities, *colors;
    Resource *white; // the input, when no picture flows
    bool unborn;     // the buffers are new, and no tick has filled them yet
    bool restarted;  // all were born on this tick, so behaviours forget what they built
    float attrition; // 0..1
    uint32_t seed;   // that picks those lost to it

    AgentAccess deepest; // of the behaviours on the latest tick

    // Set by behaviours, for rendering.
    bool fills_cube;   // positions are 3D, and not stretched over the picture
    float high_speed;  // in units a tick, which few exceed; 0 if it is not known
    Resource *overlay; // display colours to add to the trail
} Agents;

extern const EffectGroup agents_group;

// The picture that flows past, or white.
Resource *agents_input(Effect *effect, Flow *flow);

// Fills bindings 0 to 4, those of glsl/agents/state.glsl.
void agents_bind(Effect *effect, Flow *flow, AgentAccess access, Binding *bindings);

// A behaviour's own bindings start here.
enum {
    OWN_BINDING = 5
};

// On a tick, dispatches the pass with the state bound and, unless it says otherwise, one
// invocation for each agent. Between ticks it does nothing.
void agents_compute(Effect *effect, Flow *flow, AgentAccess access, ComputePass pass);

// An image that each tick makes from the last one's. Both are a `picture_state`.
typedef struct {
    Resource *last, *next;
} FieldPair;

FieldPair agents_field_pair(Effect *effect, const char *name, VkExtent2D size, VkFormat format,
                            bool restart);

// An image of zeroed counters, for this tick's atomics.
// `pass` names the clear.
Resource *agents_counters(Effect *effect, const char *name, const char *pass, VkExtent2D size);

// The size of a grid over the picture whose cells are about so many units wide.
VkExtent2D agents_grid_size(const Agents *agents, float cell_units);

// The EffectSpec of a behaviour, from a table called `params`; the rest fills its EffectCode.
#define BEHAVIOR_SPEC(name_, help_, ...)                                                           \
    .name = (name_), .help = (help_), .role = ROLE_MEMBER, .group = &agents_group,                 \
    EFFECT_PARAMS(params), .code = &(const EffectCode) {                                           \
        __VA_ARGS__                                                                                \
    }
