#include "effects/stage/room.h"

#include <math.h>

#include "eddy_shaders.h"
#include "effects/filters/blur.h"
#include "effects/stage/floor.h"

enum {
    QUAD_VERTICES = 6,
    WALLS = 5,
    EDGES = 12
};

// The specialisation constants of room.vert and room_light.glsl.
enum {
    SPECIAL_PICTURE = 1,
    SPECIAL_BOUNCE,
    SPECIAL_UNEVEN,
    SPECIAL_FIRST_WALL
};

static Draw walls(const Stage *stage, const Shader *fragment) {
    return (Draw){
        .vertex = &room_vert,
        .fragment = fragment,
        .raster = {.cull = CULL_BACK},
        .bindings = {STAGE_BINDINGS(stage, false)},
        .constants = BYTES(stage->room),
        .vertex_count = WALLS * QUAD_VERTICES,
    };
}

void room_draw_depth(Graph *graph, const Stage *stage) {
    if (stage->floor) {
        floor_draw_depth(graph, stage);
        return;
    }
    Draw draw = walls(stage, NULL);
    draw.raster.depth = DEPTH_WRITE;
    graph_draw(graph, &draw);
}

static Resource *softened(Graph *graph, const char *prefix, Resource *source, float radius) {
    return blur_image(graph,
                      &(Blur){.prefix = prefix, .source = source, .radius = radius, .octaves = 2});
}

static Resource *draw_shadows(Graph *graph, const Stage *stage, VkExtent2D frame) {
    ImageDesc desc = {{divide_up(frame.width, 2), divide_up(frame.height, 2)},
                      VK_FORMAT_R8_UNORM,
                      VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    Resource *shadow = graph_image(graph, "roomShadow", LIFETIME_FRAME, desc);
    graph_render(graph, &(RenderPass){.name = "roomShadow", .color = shadow, .load = LOAD_CLEAR});

    const StageObject *first = stage->objects;
    Resource *bounds = first && !first->next ? first->shadow_bounds : NULL;
    Draw draw = walls(stage, bounds ? &room_shadow_near_frag : &room_shadow_frag);
    draw.specialization[0] = WITH_SHADOWS | stage->shadow_filter;
    draw.bindings[3] = read_only(bounds);
    graph_draw(graph, &draw);
    if (stage->shadow_softness == 0) {
        return shadow;
    }
    return softened(graph, "penumbra.", shadow, stage->shadow_softness);
}

// True if the pixel in each corner looks in through the opening.
static bool fills_view(const Stage *stage) {
    const Room *room = &stage->room;
    bool fills = stage->camera.eye.z > stage->camera.near_plane;
    for (int i = 0; fills && i < 4; i++) {
        vec2s uv = {{fabsf((float)(i & 1) - room->pixel.x / 4),
                     fabsf((float)(i >> 1) - room->pixel.y / 4)}};
        vec3s point;
        fills = lens_pick(&stage->camera, uv, INFINITY, &point) && fabsf(point.x) < room->size.x &&
                fabsf(point.y) < room->size.y;
    }
    return fills;
}

// The back wall and the others each get a shader with no more than they need.
static void draw_walls(Graph *graph, Draw draw) {
    if (draw.specialization[SPECIAL_PICTURE]) {
        Draw back = draw;
        back.specialization[SPECIAL_BOUNCE] = false;
        back.vertex_count = QUAD_VERTICES;
        graph_draw(graph, &back);
        draw.specialization[SPECIAL_PICTURE] = false;
        draw.specialization[SPECIAL_FIRST_WALL] = 1;
        draw.vertex_count -= QUAD_VERTICES;
    }
    graph_draw(graph, &draw);
}

static void draw_unculled(Graph *graph, Draw draw, const Shader *vertex, const Shader *fragment,
                          uint32_t vertex_count) {
    draw.vertex = vertex;
    draw.fragment = fragment;
    draw.vertex_count = vertex_count;
    draw.raster.cull = CULL_NONE;
    graph_draw(graph, &draw);
}

Resource *room_draw(Graph *graph, Stage *stage, VkExtent2D frame) {
    Resource *picture = stage->picture;
    Room *room = &stage->room;
    bool is_layered = stage->features & WITH_LAYER;
    VkExtent2D size = is_layered ? frame : stage->size;
    room->pixel = (vec2s){{1 / (float)size.width, 1 / (float)size.height}};
    room->background = stage->background;
    if (stage->floor) {
        return floor_draw(graph, stage, frame);
    }

    bool bounces = picture && (room->spill > 0 || room->reflection > 0);
    Resource *shadow = stage->has_shadows ? draw_shadows(graph, stage, frame) : NULL;
    Resource *blurred = bounces ? softened(graph, "reflection.", picture, 0.02F) : NULL;
    Resource *diffused = bounces ? softened(graph, "spill.", blurred, 0.2F) : NULL;

    Draw draw = walls(stage, &room_frag);
    draw.specialization[0] = stage->features;
    draw.specialization[SPECIAL_PICTURE] = picture != NULL;
    draw.specialization[SPECIAL_BOUNCE] = bounces;
    draw.specialization[SPECIAL_UNEVEN] = room->occlusion > 0 || room->spot > 0;
    Resource *images[] = {shadow, picture, blurred, diffused, is_layered ? stage->color : NULL};
    for (size_t i = 0; i < COUNT_OF(images); i++) {
        draw.bindings[3 + i] = sampled(images[i], SAMPLER_LINEAR);
    }
    if (!is_layered) {
        stage_pass(stage, graph, "room", stage->color, stage->depth);
        draw.raster.depth = DEPTH_TEST;
        draw_walls(graph, draw);
        return stage->color;
    }

    Resource *image = picture_image(graph, "room", frame);
    graph_render(graph, &(RenderPass){.name = "room", .color = image});
    // Always declared, so that no pipeline is compiled in the middle of a turn of the camera.
    draw_unculled(graph, draw, &fullscreen_vert, &room_outside_frag, fills_view(stage) ? 0 : 3);
    draw_walls(graph, draw);
    draw_unculled(graph, draw, &room_edge_vert, &room_edge_frag, EDGES * QUAD_VERTICES);
    return image;
}
