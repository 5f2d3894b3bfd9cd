// Plays scene text, and hands back its pictures and its state. All of it lasts until the test ends.
#pragma once

#include "gpu/fixture.h"
#include "player/player.h"

#define scene_test(test) cmocka_unit_test_teardown(test, scenes_reset)

int scenes_reset(void **state);

// The fixture fills in the scene. Unless given, the device is its own and the size is 64 x 36.
Player *play(PlayerDesc desc, const char *scene_format, ...) PRINTF_LIKE(2);

// The same passes with less work, where that does not fall with the picture's size.
Player *play_lightened(PlayerDesc desc, const char *text);

// Destroys every player so far.
void stop_playing(void);

// Runs up to that tick, and shows nothing.
void run_to(Player *player, double age);

// Also records that moment's frame, without waiting for it.
void show_at(Player *player, double age);

const Effect *effect_called(const Player *player, const char *label);

// The numbers in one .npy file of --dump, such as "rain.columns".
typedef struct {
    const void *data;
    size_t count;
} Dump;

Dump dump_of(Player *player, const char *name);

typedef struct {
    VkExtent2D size;
    size_t count;
    vec4s *pixels; // from the top left
} Pixels;

Pixels light_at(Player *player, double age); // linear, with premultiplied alpha
Pixels codes_at(Player *player, double age); // 0..255, as in a PNG

// An image of RGBA16F as its values, or of 8 bits a channel as its codes.
Pixels pixels_of(Graph *graph, Resource *image);

float from_half(uint16_t bits);

Pixels pixels_filled(VkExtent2D size, vec4s color);

// Sets the linear light that the source `given()` draws, in every player.
void give(Pixels picture);

// The light of `given()` followed by these filters.
Pixels filtered(Pixels picture, const char *filters);

static inline vec4s *pixel(Pixels picture, uint32_t x, uint32_t y) {
    assert_true(x < picture.size.width && y < picture.size.height);
    return &picture.pixels[(size_t)y * picture.size.width + x];
}

static inline vec4s gray(float value) {
    return (vec4s){{value, value, value, 1}};
}

// Over the colour channels. A NaN makes both figures NaN.
typedef struct {
    double mean, largest;
} Difference;

Difference difference(Pixels a, Pixels b);

// The sRGB curve of IEC 61966-2-1, continued above 1.
double to_light(double display);
double to_display(double light);
