// Plays a scene: runs its steps through the graph, tick by tick. The window, `render` and `bench`
// all record their frames here.
#pragma once

#include "effects/effect.h"
#include "player/replace/replacer.h"
#include "scene/scene.h"

typedef struct {
    const Device *device;
    const Scene *scene; // both must outlive the player
    VkExtent2D size;
    uint32_t seed;
    double clock;
    bool baseline;
    bool serial;         // see graph_make_serial
    float render_scale;  // 0 means 1
    const char *shaders; // a folder of replacements for the built-in GLSL, or NULL
} PlayerDesc;

// A zeroed Player is safe to destroy. It must not move once created.
typedef struct {
    const Scene *scene;
    Graph *graph;
    Replacer *replacer; // NULL without a folder of shaders
    World world;        // the caller may change the size, which is the output's, and the pointer
    World scaled;       // what the effects see: the same, at the render scale
    uint32_t seed;
    Effect *effects; // one for each step; unused for reads and writes
    Picture surfaces[SCENE_SURFACE_COUNT];
    bool feeds_back[SCENE_SURFACE_COUNT]; // read before it is written
    Resource *output;                     // the last frame, unless it went to a window
    bool output_is_blank;                 // so that another blank picture need not be drawn
    bool output_is_opaque;                // as far as is known without looking at its pixels
} Player;

// Where a frame is shown. A zeroed Target is `output`, in 8-bit sRGB with straight alpha.
typedef struct {
    bool over_black;           // or with the colour laid over black
    bool deep;                 // or in 16 bits
    bool linear;               // or in linear half floats
    const Image *window_image; // or a swapchain image of the world's size
    VkFormat window_format;
    PresentSync sync;
    void (*overlay)(void *context, Graph *graph, Resource *window); // optional: draws over it
    void *overlay_context;
} Target;

bool player_create(Player *player, const PlayerDesc *desc);
void player_destroy(Player *player);

// Runs every tick up to `age`, in ticks since the start. With a target, also draws that moment.
bool player_advance(Player *player, double age, const Target *target);

typedef enum {
    KEEP_PLAYING, // time runs on, and an effect keeps its state if its label and files are the same
    START_AGAIN,
} Continuity;

// Plays another scene, or the same one. If that fails, the old one plays on.
bool player_switch(Player *player, const Scene *scene, Continuity continuity);

// Writes the simulations' state as .npy files.
bool player_dump(Player *player, const char *folder);
