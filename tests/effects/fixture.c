#include "effects/fixture.h"

#include <stdio.h>

#include "base/file.h"
#include "effects/registry.h"
#include "scene/load.h"

enum {
    MAX_SCENE_TEXT = 16384,
    MAX_PATH = 4096
};

typedef struct Playing {
    Scene scene;
    Player player;
    struct Playing *earlier;
} Playing;

static Playing *newest;
static Pixels given;

void give(Pixels picture) {
    given = picture;
}

static void record_given(Effect *effect, Flow *flow) {
    ImageDesc desc = {.size = given.size, .format = VK_FORMAT_R32G32B32A32_SFLOAT};
    flow->picture = (Picture){.image = graph_image(effect->graph, "color", LIFETIME_FRAME, desc)};
    void *texels = graph_upload(effect->graph, "upload", flow->picture.image);
    assert_succeeds(texels);
    memcpy(texels, given.pixels, given.count * sizeof *given.pixels);
}

static const EffectSpec given_effect = {
    .name = "given",
    .role = ROLE_SOURCE,
    .code = &(const EffectCode){.record = record_given},
};

static EffectTable effects_with_given(void) {
    EffectTable real = all_effects();
    const EffectSpec **specs = fixture_allocate(real.count + 1, sizeof(const EffectSpec *));
    memcpy(specs, real.specs, real.count * sizeof(const EffectSpec *));
    specs[real.count] = &given_effect;
    return (EffectTable){specs, real.count + 1};
}

static Player *play_source(PlayerDesc desc, SceneSource source) {
    Playing *playing = fixture_allocate(1, sizeof *playing);
    playing->earlier = newest;
    newest = playing;
    source.origin = "test";
    source.effects = effects_with_given();
    assert_succeeds(scene_parse(&playing->scene, &source));

    desc.device = desc.device ? desc.device : fixture_device();
    desc.scene = &playing->scene;
    desc.size = desc.size.width ? desc.size : (VkExtent2D){64, 36};
    assert_succeeds(player_create(&playing->player, &desc));
    return &playing->player;
}

Player *play(PlayerDesc desc, const char *scene_format, ...) {
    char text[MAX_SCENE_TEXT];
    va_list arguments;
    va_start(arguments, scene_format);
    int length = vsnprintf(text, sizeof text, scene_format, arguments);
    va_end(arguments);
    assert_in_range(length, 0, sizeof text - 1);
    return play_source(desc, (SceneSource){.text = {text, (size_t)length}});
}

Player *play_lightened(PlayerDesc desc, const char *text) {
    const char *const lighter[][2] = {{"particles(", "particles.count=3000"},
                                      {"streamlines(", "streamlines.strands=36"},
                                      {"stage(", "stage.shadowSize=128"},
                                      {"pointsEmit(", "pointsEmit.stateSize=32"}};
    const char *overrides[COUNT_OF(lighter)];
    SceneSource source = {.text = {text, strlen(text)}, .overrides = overrides};
    for (size_t i = 0; i < COUNT_OF(lighter); i++) {
        if (strstr(text, lighter[i][0])) {
            overrides[source.override_count++] = lighter[i][1];
        }
    }
    return play_source(desc, source);
}

void stop_playing(void) {
    for (; newest; newest = newest->earlier) {
        player_destroy(&newest->player);
        scene_destroy(&newest->scene);
    }
}

int scenes_reset(void **state) {
    stop_playing();
    given = (Pixels){0};
    return fixture_reset(state);
}

void run_to(Player *player, double age) {
    assert_succeeds(player_advance(player, age, NULL));
}

void show_at(Player *player, double age) {
    assert_succeeds(player_advance(player, age, &(Target){0}));
}

const Effect *effect_called(const Player *player, const char *label) {
    const Effect *found = NULL;
    for (size_t i = 0; i < player->scene->step_count; i++) {
        const Effect *effect = &player->effects[i];
        found = effect->label && strcmp(effect->label, label) == 0 ? effect : found;
    }
    assert_succeeds(found || failure("the scene has no %s", label));
    return found;
}

Dump dump_of(Player *player, const char *name) {
    char path[MAX_PATH];
    snprintf(path, sizeof path, "%s/%s.npy", fixture_folder(), name);
    assert_succeeds(player_dump(player, fixture_folder()));
    Bytes file = fixture_read(path);
    assert_int_equal(remove(path), 0); // or it could pass for a later dump

    const uint8_t *bytes = file.data;
    size_t start = 10 + (bytes[8] | (size_t)bytes[9] << 8);
    return (Dump){bytes + start, (file.size - start) / 4};
}

float from_half(uint16_t bits) {
    int exponent = bits >> 10 & 31;
    float fraction = (float)(bits & 1023);
    float size = exponent == 0   ? ldexpf(fraction, -24)
                 : exponent < 31 ? ldexpf(1024 + fraction, exponent - 25)
                 : fraction == 0 ? INFINITY
                                 : NAN;
    return bits >> 15 ? -size : size;
}

Pixels pixels_filled(VkExtent2D size, vec4s color) {
    size_t count = (size_t)size.width * size.height;
    Pixels picture = {size, count, fixture_allocate(count, sizeof(vec4s))};
    for (size_t i = 0; i < count; i++) {
        picture.pixels[i] = color;
    }
    return picture;
}

Pixels pixels_of(Graph *graph, Resource *image) {
    Pixels picture = pixels_filled(image->image_desc.size, gray(0));
    const void *data = fixture_download(graph, image);
    bool is_half = image->image_desc.format == VK_FORMAT_R16G16B16A16_SFLOAT;
    for (size_t i = 0; i < 4 * picture.count; i++) {
        picture.pixels[i / 4].raw[i % 4] =
            is_half ? from_half(((const uint16_t *)data)[i]) : (float)((const uint8_t *)data)[i];
    }
    return picture;
}

Pixels light_at(Player *player, double age) {
    assert_succeeds(player_advance(player, age, &(Target){.linear = true}));
    return pixels_of(player->graph, player->output);
}

Pixels codes_at(Player *player, double age) {
    show_at(player, age);
    return pixels_of(player->graph, player->output);
}

Pixels filtered(Pixels picture, const char *filters) {
    give(picture);
    return light_at(play((PlayerDesc){.size = picture.size}, "given().%s", filters), 1);
}

Difference difference(Pixels a, Pixels b) {
    assert_int_equal(a.count, b.count);
    Difference result = {0};
    for (size_t i = 0; i < 3 * a.count; i++) {
        double gap = fabsf(a.pixels[i / 3].raw[i % 3] - b.pixels[i / 3].raw[i % 3]);
        result.mean += gap / (3.0 * (double)a.count);
        result.largest = fmax(result.largest, gap);
    }
    return isnan(result.mean) ? (Difference){NAN, NAN} : result;
}

double to_light(double display) {
    return display <= 0.04045 ? display / 12.92 : pow((display + 0.055) / 1.055, 2.4);
}

double to_display(double light) {
    return light <= 0.0031308 ? light * 12.92 : 1.055 * pow(light, 1 / 2.4) - 0.055;
}
