// A 3D scene between `stage` and `stageRender`. Objects add themselves to it, and `stageRender`
// calls them back, so that all share one shadow map and one depth buffer.
#pragma once

#include "effects/effect.h"
#include "effects/stage/lens.h"
#include "stage/optics.h"

typedef struct Stage Stage;

typedef struct StageObject {
    Effect *effect;
    void (*before_shadow)(Effect *effect, const Stage *stage); // optional passes of its own
    void (*cast_shadow)(Effect *effect, const Stage *stage);   // optional, within `stage.shadow`
    void (*after_shadow)(Effect *effect, const Stage *stage);  // optional: may read and add to it
    void (*draw)(Effect *effect, Stage *stage);                // passes, through stage_pass
    // Optional, for what is not opaque. It draws over the finished picture, of the frame's size,
    // and blurs itself by the stage's optics.
    void (*draw_over)(Effect *effect, Stage *stage, Resource *image);
    Resource *shadow_bounds; // optional: starts with its Bounds in the shadow map
    struct StageObject *next;
} StageObject;

struct Stage {
    // Set by `stage`.
    const char *label;
    float distance;
    VkExtent2D size;
    Lens camera, light;
    Lighting lighting; // an object may set the lamp
    Room room;
    bool has_room, has_shadows;
    const struct Floor *floor; // set by `floor`: it stands in for the room
    uint32_t shadow_filter;    // WITH_ROUND_FILTER or 0
    float shadow_softness;
    vec4s background;
    Binding camera_uniforms, light_uniforms;
    StageObject *objects;
    const struct StrandField *strand_field; // of the latest `streamlines`, or NULL

    // Set by `stageRender`.
    uint32_t features; // WITH_ flags
    Optics optics;
    bool keeps_depth; // it is read after the last object, so all must be in it
    Binding lighting_uniforms, shadow_map;
    Resource *picture; // that comes in, or NULL
    Resource *color, *depth;
    Load color_load, depth_load; // the first pass on each clears it
};

// Bindings 0 to 2 of a shader that includes lens.glsl and light.glsl.
#define STAGE_BINDINGS(stage, for_light)                                                           \
    (for_light) ? (stage)->light_uniforms : (stage)->camera_uniforms, (stage)->lighting_uniforms,  \
        (stage)->shadow_map

extern const EffectGroup stage_group;

// The object must live until the frame is submitted.
void stage_add(Stage *stage, StageObject *object);

// Starts a render pass. `color` is the stage's, or an image of the object's own, which is cleared.
// `depth` is the stage's, or NULL.
void stage_pass(Stage *stage, Graph *graph, const char *name, Resource *color, Resource *depth);
