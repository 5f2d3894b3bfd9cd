// What `pointsRender` and `pointsBillboardRender` share: the view, the trail and the final picture.
// They differ only in how agents are deposited.
#pragma once

#include "effects/agents/agents.h"

// Their Params have one of these, called `trail`.
typedef struct {
    vec4s start_color, mid_color, end_color;
    float density, intensity, input_intensity;
    float rotate_x, rotate_y, rotate_z, view_scale, pos_x, pos_y, matte_opacity, top_speed;
    float fit_count;
    int32_t view_mode, color_by;
    bool fit_size;
} TrailParams;

extern const char *const view_modes[], *const agent_color_sources[];

#define TRAIL_PARAMS                                                                               \
    PARAM_FLOAT("density", trail.density, "50", 0, 100, "Per cent of the agents that are drawn"),  \
        PARAM_FLOAT("intensity", trail.intensity, "75", 0, 100,                                    \
                    "Per cent of the trail that outlasts a tick"),                                 \
        PARAM_FLOAT("inputIntensity", trail.input_intensity, "10.15", 0, 100,                      \
                    "Per cent of the input that shows behind"),                                    \
        PARAM_CHOICE("viewMode", trail.view_mode, NULL, view_modes,                                \
                     "Flat, or turned in 3D; ortho by default after `attractor`"),                 \
        PARAM_FLOAT("rotateX", trail.rotate_x, "0.3", -6.2832, 6.2832,                             \
                    "Turns the ortho view, in radians"),                                           \
        PARAM_FLOAT("rotateY", trail.rotate_y, "0", -6.2832, 6.2832,                               \
                    "Turns it next, about the upright axis"),                                      \
        PARAM_FLOAT("rotateZ", trail.rotate_z, "0", -6.2832, 6.2832,                               \
                    "Turns it last, in the picture's plane"),                                      \
        PARAM_FLOAT("viewScale", trail.view_scale, "0.8", 0.01, 100,                               \
                    "Size of the ortho view; 0.8 just fits"),                                      \
        PARAM_FLOAT("posX", trail.pos_x, "0", -50, 50,                                             \
                    "Moves the ortho view right, in picture widths"),                              \
        PARAM_FLOAT("posY", trail.pos_y, "0", -50, 50, "Moves it down, in picture heights"),       \
        PARAM_FLOAT("matteOpacity", trail.matte_opacity, "1", 0, 1, "Opacity of the background")

#define TRAIL_LOOK_PARAMS                                                                          \
    PARAM_CHOICE("colorBy", trail.color_by, "birth", agent_color_sources,                          \
                 "The agent's own colour, the input's where it is, or the three colours below"),   \
        PARAM_RGBA("startColor", trail.start_color, "#1c3fa8",                                     \
                   "Colour when slow, heading right, or low in the random order"),                 \
        PARAM_RGBA("midColor", trail.mid_color, "#e0458f",                                         \
                   "Colour between, or heading down and left"),                                    \
        PARAM_RGBA("endColor", trail.end_color, "#ffd27a",                                         \
                   "Colour when fast, or heading up and left"),                                    \
        PARAM_FLOAT("topSpeed", trail.top_speed, "4", 0.001, 1000,                                 \
                    "Units a tick that count as fast"),                                            \
        PARAM_BOOL("fitSize", trail.fit_size, "false", "Look as at 1280x720, at any size"),        \
        PARAM_FLOAT("fitCount", trail.fit_count, "0", 0, 4194304,                                  \
                    "Be as bright as this many drawn agents, at any count; 0 is off")

// One tick's deposits, with the shader that adds them to the trail.
typedef struct {
    const Shader *reader;
    Binding images[3]; // its bindings from 1 on
} Deposits;

// How many times wider an agent's mark should be, for `fitSize` and the render scale.
float trail_magnification(const Effect *effect, const TrailParams *trail);

// Fills bindings 0 to 5, those of glsl/agents/view.glsl, and returns how many agents are drawn.
// `deposit` scales what each adds.
uint32_t trail_bind_view(Effect *effect, Flow *flow, const TrailParams *trail, float deposit,
                         Binding *bindings);

// Blends the draw into an image of this tick's deposits.
Deposits trail_draw_deposits(Effect *effect, Draw draw);

// Advances the trail by this tick's `deposits`, which are zeroed between ticks, and replaces the
// flow's picture.
void trail_show(Effect *effect, Flow *flow, const TrailParams *trail, Deposits deposits);
