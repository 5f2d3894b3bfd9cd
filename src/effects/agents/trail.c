#include "effects/agents/trail.h"

#include <math.h>

#include "eddy_shaders.h"

enum {
    VIEW_FLAT,
    VIEW_ORTHO
};
const char *const view_modes[] = {"flat", "ortho", NULL};

// In the order of COLOR_BY_ in glsl/agents/agents.h.
const char *const agent_color_sources[] = {"birth", "place", "heading", "speed", "random", NULL};

static const float FITTING_SCALE = 0.8F;

static mat4s to_pixels(const Effect *effect, const Agents *agents, const TrailParams *trail,
                       vec2s size) {
    bool is_ortho =
        trail->view_mode == PARAM_UNSET ? agents->fills_cube : trail->view_mode == VIEW_ORTHO;
    if (!is_ortho) {
        return glms_scale_make((vec3s){{size.x, size.y, 0}});
    }
    const Pointer *pointer = &effect->world->pointer;
    float shorter = fminf(size.x, size.y);
    vec3s box =
        agents->fills_cube ? glms_vec3_broadcast(shorter) : (vec3s){{size.x, size.y, shorter}};
    float scale = trail->view_scale / FITTING_SCALE * exp2f(pointer->zoom);

    // Read from the bottom up: centre the box, turn it, and place it in the picture.
    mat4s m = glms_translate_make(
        (vec3s){{(0.5F + trail->pos_x) * size.x, (0.5F + trail->pos_y) * size.y, 0}});
    m = glms_rotate_y(glms_rotate_x(m, -pointer->pitch), -pointer->yaw);
    m = glms_mat4_mul(m,
                      glms_euler_zyx((vec3s){{trail->rotate_x, trail->rotate_y, trail->rotate_z}}));
    m = glms_scale(m, glms_vec3_scale(box, scale));
    return glms_translate(m, glms_vec3_broadcast(-0.5F));
}

float trail_magnification(const Effect *effect, const TrailParams *trail) {
    VkExtent2D size = effect->world->size;
    return trail->fit_size ? sqrtf((float)size.width * (float)size.height / (1280 * 720))
                           : effect->world->scale;
}

uint32_t trail_bind_view(Effect *effect, Flow *flow, const TrailParams *trail, float deposit,
                         Binding *bindings) {
    const Agents *agents = flow->agents;
    vec2s size = {{(float)effect->world->size.width, (float)effect->world->size.height}};
    uint32_t drawn = (uint32_t)lround((double)agents->count * trail->density / 100);
    AgentView view = {
        .to_pixels = to_pixels(effect, agents, trail, size),
        .size = size,
        .drawn_count = drawn,
        .stride = (float)agents->count / (float)MAX(drawn, 1),
        .deposit = deposit * (trail->fit_count > 0 ? trail->fit_count / (float)MAX(drawn, 1) : 1),
        .start_color = glms_vec3(premultiplied(trail->start_color)),
        .middle_color = glms_vec3(premultiplied(trail->mid_color)),
        .end_color = glms_vec3(premultiplied(trail->end_color)),
        .top_speed = trail->top_speed,
        .velocity_to_units = agents->fills_cube ? glms_vec3_broadcast(UNITS_ACROSS)
                                                : (vec3s){{agents->extent.x, agents->extent.y, 0}},
    };
    agents_bind(effect, flow, AGENTS_READ, bindings);
    bindings[OWN_BINDING] = graph_uniforms(effect->graph, BYTES(view));
    return drawn;
}

Deposits trail_draw_deposits(Effect *effect, Draw draw) {
    Resource *deposits = picture_image(effect->graph, "blended", effect->world->size);
    draw.raster.blend = BLEND_ADD;
    graph_render(effect->graph,
                 &(RenderPass){.name = "deposit", .color = deposits, .load = LOAD_CLEAR});
    graph_draw(effect->graph, &draw);
    return (Deposits){&trail_blended_frag, {sampled(deposits, SAMPLER_NEAREST)}};
}

// NULL if there is nothing to see of the input.
static Resource *draw_backdrop(Effect *effect, Flow *flow, float gain) {
    if (!flow->picture.image || gain == 0) {
        return NULL;
    }
    Resource *input = agents_input(effect, flow);
    // Ten bits hold a dim one to an eighth of a code value, for any light up to 130.
    bool is_dim = gain <= 0.125F && !effect->animated;
    ImageDesc desc = {input->image_desc.size,
                      is_dim ? VK_FORMAT_A2B10G10R10_UNORM_PACK32 : SURFACE_FORMAT,
                      VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    Resource *backdrop = graph_image(effect->graph, "backdrop", LIFETIME_FRAME, desc);
    picture_fill(effect->graph, "backdrop", backdrop,
                 (Draw){
                     .fragment = &trail_backdrop_frag,
                     .bindings = {sampled(input, SAMPLER_NEAREST)},
                     .constants = BYTES(gain),
                     .dense = true,
                 });
    return backdrop;
}

void trail_show(Effect *effect, Flow *flow, const TrailParams *trail, Deposits deposits) {
    Graph *graph = effect->graph;
    const Agents *agents = flow->agents;
    VkExtent2D size = effect->world->size;
    FieldPair trails = agents_field_pair(effect, "trail", size, SURFACE_FORMAT, agents->restarted);
    if (deposits.reader) {
        float keep = trail->intensity / 100;
        Draw draw = {
            .fragment = deposits.reader,
            .bindings = {[1] = deposits.images[0], deposits.images[1], deposits.images[2]},
            .constants = BYTES(keep),
            .dense = true,
        };
        picture_bind_texels(&draw, trails.last);
        picture_fill(graph, "trail", trails.next, draw);
    }

    // The matte multiplies light, and this gain a display value.
    float gain = trail->input_intensity / 100 * powf(trail->matte_opacity, 1 / 2.2F);
    Resource *backdrop = draw_backdrop(effect, flow, gain);
    flow->picture = (Picture){
        .image = trails.next,
        .opaque = trail->matte_opacity == 1,
        .owed = OWES_DECODING,
        .layers = {backdrop ? backdrop : agents->overlay, backdrop ? agents->overlay : NULL},
        .matte = trail->matte_opacity,
    };
}
