// Where a GPU and a software device get different techniques, they still give the same picture.
#include "effects/fixture.h"

static Player *play_as(Device *device, VkPhysicalDeviceType type, const char *scene) {
    *device = *fixture_device();
    device->adapter.properties.deviceType = type;
    return play((PlayerDesc){.device = device, .size = {67, 41}}, "%s", scene);
}

typedef struct {
    Player *gpu, *software;
} Pair;

static Pair expect_the_same(const char *scene) {
    static Device gpu, software;
    stop_playing();
    Pair pair = {play_as(&gpu, VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, scene),
                 play_as(&software, VK_PHYSICAL_DEVICE_TYPE_CPU, scene)};
    Pixels a = codes_at(pair.gpu, 8), b = codes_at(pair.software, 8);
    assert_near(difference(a, b).largest, 0, 0);
    assert_true(difference(a, pixels_filled(a.size, a.pixels[0])).largest > 16);
    return pair;
}

static bool is_storage(const Player *player) {
    return player->surfaces[0].image->image_desc.usage & VK_IMAGE_USAGE_STORAGE_BIT;
}

static void pictures_are_read_as_textures_or_as_storage(void **state) {
    Pair pair = expect_the_same("rain(fontSize: 8).write(o0) read(o0).bloom(threshold: 0.2).crt()");
    assert_false(is_storage(pair.gpu));
    assert_true(is_storage(pair.software));
}

// Dozens to a pixel, so that they race; some channels saturate and some do not.
static void a_lost_deposit_is_listed_or_tried_again(void **state) {
    expect_the_same("noise().pointsEmit(256, center).flow().pointsRender(100, 50, deposit: 0.004)");
    expect_the_same("solid(#f00).pointsEmit(512, center).pointsRender(100, 100, 0)");
}

static void a_tally_is_whole_or_split(void **state) {
    expect_the_same("pointsEmit(48).physarum().pointsRender(deposit: 0.2)");
    expect_the_same("pointsEmit(48, clusters).flock(neighbors: 64).pointsRender(deposit: 0.2)");
    expect_the_same("stage(shadowSize: 64).particles(2000, size: 30).stageRender()");
    expect_the_same("stage(shadowSize: 64).particles(2000, size: 90).stageRender()");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(pictures_are_read_as_textures_or_as_storage),
        scene_test(a_lost_deposit_is_listed_or_tried_again),
        scene_test(a_tally_is_whole_or_split),
    };
    return run_device_tests(tests);
}
