// An effect is a parameter table and a few functions. In every frame, its `record` declares its
// resources and passes to the graph and hands the result on.
#pragma once

#include <cglm/struct.h>

#include "base/srgb.h"
#include "effects/picture.h"
#include "scene/effect_spec.h"

enum {
    TICKS_PER_SECOND = 60
};

typedef struct {
    bool present;     // over the window
    vec2s position;   // 0..1 from the top left
    float yaw, pitch; // how far dragging has orbited, in radians
    float zoom;       // how far the wheel has moved in, in doublings
} Pointer;

// What all effects see of the frame that is being recorded.
typedef struct {
    VkExtent2D size;       // to draw at
    VkExtent2D shown_size; // of the output, whose pixels parameters count in
    float scale;           // the first over the second
    bool baseline;
    Pointer pointer;
    double clock;  // seconds on the clock at the start
    double age;    // ticks since the start, with a fraction between ticks
    uint64_t tick; // whole ticks, this one included
    bool ticking;  // false when a frame falls between two ticks: nothing may advance
} World;

// One use of an effect in a scene.
typedef struct {
    const char *label; // "bloom#2"; the graph's scope while it records
    const World *world;
    Graph *graph;
    const Picture *surfaces;              // o0..o7
    uint32_t seed;                        // differs between uses, and follows --seed
    bool animated;                        // an oscillator drives one of its parameters
    void *params;                         // its Params, at this moment
    void *state;                          // its own; starts zeroed
    const struct DumpReader *dump_reader; // if set, it gets what `dump` would write
    Arena memory;                         // the player's: holds the label, the Params and the state
} Effect;

// What travels down a chain.
typedef struct {
    Picture picture;
    struct Stage *stage;
    struct Agents *agents;
} Flow;

typedef struct EffectCode {
    size_t state_size;
    void (*record)(Effect *effect, Flow *flow);

    // Optional.
    bool (*create)(Effect *effect); // loads files; `destroy` follows even if it fails
    void (*destroy)(Effect *effect);
    bool (*dump)(Effect *effect, const char *folder);
    bool (*same_presets)(const void *a, const void *b); // `create` would load the same for both
} EffectCode;

// Something that turns or slides at a rate which may change without a jump. Starts zeroed.
typedef struct {
    bool started;
    double rate, origin_age, origin_value;
} Phase;

// `rate` times the seconds since the start. A phase that should follow --clock adds it with
// phase_on_clock.
double phase_since_start(Phase *phase, const World *world, double rate);
double phase_on_clock(Phase *phase, const World *world, double rate);

// A place on a noise lattice, split so that the device loses no precision however late it is.
typedef struct {
    uint32_t cell;
    float within;
} LatticePlace;

LatticePlace lattice_place(double place);

typedef enum {
    TECHNIQUE_TUNED,
    TECHNIQUE_BASELINE
} Technique;

extern const char *const technique_names[];

#define PARAM_TECHNIQUE                                                                            \
    PARAM_CHOICE("technique", technique, "tuned", technique_names,                                 \
                 "How to draw: the fast way, or the textbook way")

static inline bool is_baseline(const Effect *effect, int32_t technique) {
    return effect->world->baseline || technique == TECHNIQUE_BASELINE;
}

// How many times larger than 1280x720 a picture is, along the side of a square of its area.
float times_720p(VkExtent2D size);

// Decodes a scene's sRGB colour, and premultiplies its alpha.
vec4s linear_color(vec4s display);
vec4s premultiplied(vec4s color);
