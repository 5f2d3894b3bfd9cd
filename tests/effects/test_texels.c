// A GPU reads pictures as textures, and a software device as storage images.
#include "effects/fixture.h"

static Player *play_as(Device *device, VkPhysicalDeviceType type, const char *scene) {
    *device = *fixture_device();
    device->adapter.properties.deviceType = type;
    return play((PlayerDesc){.device = device, .size = {67, 41}}, "%s", scene);
}

static bool is_storage(const Player *player) {
    return player->surfaces[0].image->image_desc.usage & VK_IMAGE_USAGE_STORAGE_BIT;
}

static void both_ways_give_the_same_picture(void **state) {
    const char *const scenes[] = {
        "rain(fontSize: 8).write(o0) read(o0).bloom(threshold: 0.2).crt()",
        "noise().pointsEmit(stateSize: 32).flow().pointsRender().write(o0) read(o0).bloom()",
    };
    static Device gpu, software;
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        Player *a = play_as(&gpu, VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, scenes[i]);
        Player *b = play_as(&software, VK_PHYSICAL_DEVICE_TYPE_CPU, scenes[i]);
        Pixels by_textures = codes_at(a, 8), by_storage = codes_at(b, 8);
        assert_false(is_storage(a));
        assert_true(is_storage(b));
        assert_true(difference(by_textures, by_storage).largest == 0);
        assert_true(difference(by_textures, pixels_filled(by_textures.size, gray(0))).mean > 4);
        stop_playing();
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {scene_test(both_ways_give_the_same_picture)};
    return run_device_tests(tests);
}
