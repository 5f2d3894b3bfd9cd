// Glyph rain: a dispatch steps the columns, one small pass works out each cell, and a
// rectangle for each column draws its glyphs from a distance-field atlas.
#include "rain/rain.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "eddy_shaders.h"
#include "effects/dump.h"
#include "io/font/atlas.h"

typedef struct {
    vec4s head, trail, fade, background;
    float font_size, density, step_rate, speed_min, speed_max, tail_min, tail_max;
    float depth_dim, emission, jitter, blur, depth, pan, dolly, aperture;
    bool paused, fit_size;
    const char *glyphs, *font;
} Params;

static const Param params[] = {
    PARAM_FLOAT("fontSize", font_size, "20", 4, 1024, "Side of a glyph's square cell, in pixels"),
    PARAM_FLOAT("density", density, "0.95", 0, 1,
                "Chance that a finished column waits another step: higher is sparser"),
    PARAM_FLOAT("stepRate", step_rate, "10", 0, 240, "Steps a second"),
    PARAM_FLOAT("speedMin", speed_min, "0.4", 0.01, 16, "Cells a step, for the farthest columns"),
    PARAM_FLOAT("speedMax", speed_max, "1.5", 0.01, 16, "Cells a step, for the nearest columns"),
    PARAM_FLOAT("tailMin", tail_min, "8", 1, 1024, "Shortest tail, in cells"),
    PARAM_FLOAT("tailMax", tail_max, "35", 1, 1024, "Longest tail, in cells"),
    PARAM_FLOAT("depthDim", depth_dim, "0.3", 0, 1, "How much dimmer the farthest columns are"),
    PARAM_FLOAT("emission", emission, "2", 0, 32, "Brightness at the head; above 1 it can bloom"),
    PARAM_FLOAT("jitter", jitter, "0.2", 0, 1, "How much glyphs differ in brightness"),
    PARAM_COLOR("head", head, "#b4ffb4", "Colour of the leading glyph"),
    PARAM_COLOR("trail", trail, "#00ff41", "Colour just behind the head"),
    PARAM_COLOR("fade", fade, "#003d10", "Colour at the end of the tail"),
    PARAM_RGBA("background", background, "#000500", "Colour between glyphs"),
    PARAM_BOOL("paused", paused, "false", "Hold the picture still"),
    PARAM_TEXT("glyphs", glyphs,
               "Characters to draw from; by default katakana, digits and signs, or the font's "
               "letters and digits"),
    PARAM_PATH("font", font, "A .ttf, .otf or .ttc file; by default M PLUS 1"),
    PARAM_FLOAT("blur", blur, "1", 0.25, 64, "Width of a glyph's edge, in pixels"),
    PARAM_BOOL("fitSize", fit_size, "false",
               "Count pixels as in a picture of 1280x720, so that any size looks the same"),
    PARAM_FLOAT(
        "depth", depth, "0", 0, 8,
        "Above 0, columns stand in perspective, out to where glyphs are 1 + depth times smaller"),
    PARAM_FLOAT("pan", pan, "0", -100, 100,
                "With depth: the camera's speed to the right, in cells a second"),
    PARAM_FLOAT("dolly", dolly, "0", -4, 4,
                "With depth: the camera's speed forwards, in units of depth a second"),
    PARAM_FLOAT("aperture", aperture, "0", 0, 1,
                "With depth: blur of what is not at full size, in cells"),
};

typedef struct {
    Atlas atlas;
    Resource *columns;
    uint32_t column_count, row_count;
    Phase phase;                  // in steps
    Phase pan_phase, dolly_phase; // in boxes
    uint64_t steps_taken;         // since settling
    uint32_t settle_steps;
} Rain;

// lavapipe ends a loop after about 65535 turns, so long settling takes several dispatches.
enum {
    MAX_STEPS_AT_ONCE = 16384
};

static bool check(const void *values) {
    const Params *p = values;
    return (p->speed_min <= p->speed_max || reject("speedMin is above speedMax")) &&
           (p->tail_min <= p->tail_max || reject("tailMin is above tailMax"));
}

static bool create(Effect *effect) {
    const Params *p = effect->params;
    return atlas_create(&((Rain *)effect->state)->atlas, p->glyphs, p->font);
}

static void destroy(Effect *effect) {
    atlas_destroy(&((Rain *)effect->state)->atlas);
}

static void step_columns(Effect *effect, const char *name, uint32_t first, uint32_t count) {
    const Params *p = effect->params;
    const Rain *rain = effect->state;
    RainStep step = {
        .speeds = {{p->speed_min, p->speed_max}},
        .rows = (float)rain->row_count,
        .density = p->density,
        .column_count = rain->column_count,
        .first_step = first,
        .step_count = count,
    };
    graph_compute(effect->graph, &(ComputePass){
                                     .name = name,
                                     .shader = &rain_step_comp,
                                     .bindings = {read_write(rain->columns)},
                                     .constants = BYTES(step),
                                     .invocations = {rain->column_count},
                                     .items.unit = "columns",
                                 });
}

// Makes the columns, and runs them until the picture is full.
static void start_columns(Effect *effect) {
    const Params *p = effect->params;
    Rain *rain = effect->state;
    RainColumn *columns = graph_upload(effect->graph, "start", rain->columns);
    for (uint32_t i = 0; columns && i < rain->column_count; i++) {
        uint32_t seed = hash_pair(effect->seed, i);
        columns[i] = (RainColumn){
            .head = (2 * unit_float(hash_pair(seed, 0)) - 1) * (float)rain->row_count,
            .speed_rank = unit_float(hash_pair(seed, 1)),
            .tail_rank = unit_float(hash_pair(seed, 2)),
            .seed = hash_pair(seed, 3),
        };
    }
    float mean_speed = (p->speed_min + p->speed_max) / 2;
    rain->settle_steps = (uint32_t)ceilf((float)rain->row_count / mean_speed);
    for (uint32_t done = 0; done < rain->settle_steps; done += MAX_STEPS_AT_ONCE) {
        step_columns(effect, "settle", done, MIN(rain->settle_steps - done, MAX_STEPS_AT_ONCE));
    }
}

// Returns the progress towards the next step.
static float simulate(Effect *effect) {
    const Params *p = effect->params;
    Rain *rain = effect->state;
    Kept columns =
        graph_kept_buffer(effect->graph, "columns", rain->column_count * sizeof(RainColumn));
    rain->columns = columns.now;
    if (columns.now->fresh) {
        start_columns(effect);
    }
    // Glyphs keep their size, so a wider picture has the same columns and then new ones.
    if (columns.before) {
        graph_copy(effect->graph, "keep", columns.before, columns.now);
    }
    double steps = phase_since_start(&rain->phase, effect->world, p->paused ? 0 : p->step_rate);
    // Dispatched even on ticks with no step due, so that all frames have the same passes to
    // capture and compare. It is a handful of workgroups.
    if (effect->world->ticking) {
        uint32_t due = (uint32_t)((uint64_t)steps - rain->steps_taken);
        step_columns(effect, "step", rain->settle_steps + (uint32_t)rain->steps_taken, due);
        rain->steps_taken += due;
    }
    return (float)(steps - (double)rain->steps_taken);
}

static Resource *draw_cells(Effect *effect, RainFall fall) {
    const Params *p = effect->params;
    const Rain *rain = effect->state;
    RainCells constants = {
        .fall = fall,
        .head = glms_vec3(p->head),
        .trail = glms_vec3(p->trail),
        .fade = glms_vec3(p->fade),
        .emission = p->emission,
        .depth_dim = p->depth_dim,
        .jitter = p->jitter,
        .glyph_count = rain->atlas.glyph_count,
        .atlas_columns = rain->atlas.columns,
    };
    ImageDesc desc = {{rain->column_count, rain->row_count},
                      VK_FORMAT_R32G32_UINT,
                      VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_STORAGE_BIT};
    Resource *cells = graph_image(effect->graph, "cells", LIFETIME_FRAME, desc);
    picture_fill(effect->graph, "cells", cells,
                 (Draw){
                     .fragment = &rain_cells_frag,
                     .bindings = {read_only(rain->columns)},
                     .constants = BYTES(constants),
                 });
    return cells;
}

static Resource *atlas_image(Effect *effect) {
    const Bitmap *field = &((Rain *)effect->state)->atlas.field;
    ImageDesc desc = {.size = {field->width, field->height}, .format = VK_FORMAT_R8_UNORM};
    Resource *image = graph_image(effect->graph, "atlas", LIFETIME_STATE, desc);
    void *texels = image->fresh ? graph_upload(effect->graph, "atlas", image) : NULL;
    if (texels) {
        memcpy(texels, field->pixels, (size_t)resource_bytes(image));
    }
    return image;
}

// The columns share out the pixels that are left over, as gaps between their square cells. A gap
// under a quarter of both a pixel and a texel cannot be seen, and the cell takes it in.
static float column_width_in_cells(float column_width, float cell) {
    float gap = column_width - cell;
    return gap >= 0 && gap < fminf(1, cell / ATLAS_CELL) / 4 ? 1 : column_width / cell;
}

// The colour at its brightest, with red in the lowest byte. Black gives white.
static uint32_t hue_codes(vec4s color) {
    float most = glms_vec3_max(glms_vec3(color));
    uint32_t codes = 0;
    for (int i = 0; i < 3; i++) {
        codes |= (uint32_t)(most > 0 ? 255 * color.raw[i] / most : 255) << (8 * i);
    }
    return codes;
}

// Lays out the columns for cells of this size in the shown picture.
static RainBox count_cells(Effect *effect, float cell) {
    const Params *p = effect->params;
    Rain *rain = effect->state;
    const World *world = effect->world;
    vec2s cells = {{(float)world->shown_size.width / cell, (float)world->shown_size.height / cell}};
    if (p->depth == 0) {
        rain->column_count = MAX((uint32_t)cells.x, 1);
        rain->row_count = (uint32_t)ceilf(cells.y);
        return (RainBox){0};
    }
    const float most = 4096; // that every device has room for in an image
    float farthest = fminf(1 + p->depth, fmaxf(most / cells.y, 1));
    float width = cells.x * farthest + 1; // a column leaves the view before it wraps
    rain->row_count = (uint32_t)ceilf(cells.y * farthest);
    // A column has one drop however high it is, so a tall picture needs as many as a wide one.
    rain->column_count = (uint32_t)fminf(5.5F * sqrtf(width * (float)rain->row_count), most);
    float moves = p->paused ? 0 : 1;
    double sideways = phase_on_clock(&rain->pan_phase, world, moves * p->pan / width);
    double forwards =
        phase_on_clock(&rain->dolly_phase, world, moves * p->dolly / (farthest - RAIN_NEAREST));
    return (RainBox){
        .size = {{width, (float)rain->row_count}},
        .travelled = {{(float)fmod(sideways, 1), (float)fmod(forwards, 1)}},
        .farthest = farthest,
        .defocus = p->aperture * ATLAS_CELL / (2 * ATLAS_SPREAD),
        .seed = effect->seed,
        .haze = hue_codes(p->fade),
    };
}

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Rain *rain = effect->state;
    VkExtent2D size = effect->world->size;
    VkExtent2D shown = effect->world->shown_size;
    float scale = (float)size.height / (float)shown.height;
    float pixel = p->fit_size ? times_720p(shown) : 1;
    float cell = p->font_size * pixel;
    // A sharp edge stays one drawn pixel wide; a blurred one is as wide at any scale.
    float edge = p->blur > 1 ? fmaxf(p->blur * pixel, 1) : p->blur / scale;
    RainBox box = count_cells(effect, cell);

    RainFall fall = {
        .speeds = {{p->speed_min, p->speed_max}},
        .tails = {{p->tail_min, p->tail_max}},
        .progress = simulate(effect),
    };
    Resource *cells = draw_cells(effect, fall);
    Resource *atlas = atlas_image(effect);
    RainGlyphs constants = {
        .fall = fall,
        .box = box,
        .background = linear_color(p->background),
        .size = {{(float)size.width, (float)size.height}},
        .cells_per_pixel = {{(float)rain->column_count / (float)size.width, 1 / (cell * scale)}},
        .glyph_size = {{ATLAS_CELL / (float)rain->atlas.field.width,
                        ATLAS_CELL / (float)rain->atlas.field.height}},
        .band = edge * ATLAS_CELL / cell / (2 * ATLAS_SPREAD),
        .column_width = column_width_in_cells((float)shown.width / (float)rain->column_count, cell),
        .cell_distance = (float)ATLAS_CELL / (2 * ATLAS_SPREAD),
    };
    flow->picture = (Picture){.image = picture_image(effect->graph, "color", size),
                              .opaque = p->background.a == 1};
    RenderPass pass = {.name = "glyphs", .color = flow->picture.image, .load = LOAD_CLEAR};
    memcpy(pass.clear_color.float32, constants.background.raw, sizeof(vec4));
    graph_render(effect->graph, &pass);
    bool is_deep = p->depth > 0;
    graph_draw(effect->graph, &(Draw){
                                  .vertex = is_deep ? &rain_deep_vert : &rain_column_vert,
                                  .fragment = is_deep ? &rain_deep_frag : &rain_glyphs_frag,
                                  .raster = {.blend = is_deep ? BLEND_OVER : BLEND_OFF},
                                  .bindings = {read_only(rain->columns), read_only(cells),
                                               sampled(atlas, SAMPLER_LINEAR)},
                                  .constants = BYTES(constants),
                                  .vertex_count = 6 * rain->column_count,
                                  .items = {"columns", rain->column_count},
                              });
}

static bool dump(Effect *effect, const char *folder) {
    const Params *p = effect->params;
    const Rain *rain = effect->state;
    uint32_t count = rain->column_count;
    RainColumn *columns = graph_download(effect->graph, rain->columns);
    vec4s *rows = allocate(count, sizeof *rows);
    uint32_t *seeds = allocate(count, sizeof *seeds);
    bool ok = columns && rows && seeds;
    for (uint32_t i = 0; ok && i < count; i++) {
        rows[i] = (vec4s){{
            columns[i].head,
            glm_lerp(p->speed_min, p->speed_max, columns[i].speed_rank),
            p->speed_min == p->speed_max ? 1 : columns[i].speed_rank,
            glm_lerp(p->tail_min, p->tail_max, columns[i].tail_rank),
        }};
        seeds[i] = columns[i].seed;
    }
    ok = ok && dump_array(effect, folder, "columns", (NpyArray){NPY_FLOAT32, {count, 4}, rows}) &&
         dump_array(effect, folder, "seeds", (NpyArray){NPY_UINT32, {count}, seeds});
    free(columns);
    free(rows);
    free(seeds);
    return ok;
}

const EffectSpec rain_effect = {
    .name = "rain",
    .help = "Columns of falling, glowing glyphs",
    .role = ROLE_SOURCE,
    EFFECT_PARAMS(params),
    .check = check,
    .code = &(const EffectCode){.state_size = sizeof(Rain),
                                .record = record,
                                .create = create,
                                .destroy = destroy,
                                .dump = dump},
};
