// Soft, additive and stretched particles, against the geometry of a pinhole and Beer's law.
#include "effects/fixture.h"

static const VkExtent2D SIZE = {128, 72};
static const double DISTANCE = 375, AGE = 40;
static const char *const VOID = "room: false, background: #000, shadows: false, fov: 90";

// White particles that stand still, half way or less through a long life.
#define STILL                                                                                      \
    "follow: none, speed: 0, maxLife: 100, lightColor: #fff, darkColor: #fff, shadowIntensity: 1"

static Player *play_cloud(VkExtent2D size, const char *stage, const char *cloud,
                          const char *optics) {
    return play((PlayerDesc){.size = size}, "stage(%s).particles(" STILL ", %s).stageRender(%s)",
                stage, cloud, optics);
}

static double sum_within(Pixels picture, uint32_t left, uint32_t right) {
    double sum = 0;
    for (size_t i = 0; i < picture.count; i++) {
        uint32_t x = (uint32_t)(i % picture.size.width);
        sum += x >= left && x < right ? picture.pixels[i].g : 0;
    }
    return sum;
}

static double sum_of(Pixels picture) {
    return sum_within(picture, 0, picture.size.width);
}

static double eased(double x) {
    x = fmin(x, 1);
    return x * x * (3 - 2 * x);
}

// The pixels that the particles' discs cover, overlaps included.
static double area_of(Player *player, VkExtent2D size, double radius, double fade) {
    Dump dump = dump_of(player, "particles.position");
    const vec4s *positions = dump.data, *velocities = dump_of(player, "particles.velocity").data;
    double area = 0;
    for (size_t i = 0; i < dump.count / 4; i++) {
        double left = positions[i].w / velocities[i].w;
        double seen = radius * eased(4 * left) * eased(4 - 4 * left) * size.height / 2 /
                      (DISTANCE - positions[i].z);
        area += TAU / 2 * seen * seen * (fade > 0 ? eased(left / fade) : 1);
    }
    return area;
}

static void added_light_is_the_area_of_the_discs(void **state) {
    const struct {
        VkExtent2D size;
        double radius, fade;
        const char *more, *optics;
    } cases[] = {
        {SIZE, 0.2, 0, "", ""},
        {{333, 187}, 0.2, 0, "", ""},
        {{2600, 1500}, 0.2, 0, "", ""},
        {SIZE, 20, 0, "", ""},
        {SIZE, 1, 0.8, "", ""},
        {SIZE, 1, 0, "", "aperture: 0.1, focus: 3"},
        {SIZE, 1, 0, ", drift: [1, 2, 0], stretch: 30", "shutter: 4"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char cloud[200];
        snprintf(cloud, sizeof cloud, "count: 500, blend: add, opacity: 2, size: %g, fade: %g%s",
                 cases[i].radius, cases[i].fade, cases[i].more);
        Player *player = play_cloud(cases[i].size, VOID, cloud, cases[i].optics);
        double light = sum_of(light_at(player, AGE));
        assert_near(light / area_of(player, cases[i].size, cases[i].radius, cases[i].fade), 2,
                    0.03);
        stop_playing();
    }
}

// Its sums pass 32 bits many times over.
static void a_dense_core_saturates_and_keeps_its_colour(void **state) {
    const char *scene = "stage(%s).particles(count: 60000, radius: 0, size: 20, opacity: 16, "
                        "speed: 0, follow: none, darkColor: #ff8000, blend: soft).stageRender()";
    Pixels picture = light_at(play((PlayerDesc){.size = SIZE}, scene, VOID), AGE);
    for (uint32_t x = 62; x < 66; x++) {
        assert_near(pixel(picture, x, 36)->r, 1, 0.01);
        assert_near(pixel(picture, x, 36)->g, to_light(128 / 255.0), 0.01);
    }
}

static void smoke_follows_beers_law(void **state) {
    const char *cloud = "count: 1, radius: 0, size: 60, opacity: 0.3, blend: %s";
    Pixels depth = light_at(play_cloud(SIZE, VOID, name_of(cloud, "add").text, ""), AGE);
    Pixels smoke = light_at(play_cloud(SIZE, VOID, name_of(cloud, "soft").text, ""), AGE);
    double through_middle = pixel(depth, 64, 36)->g;
    assert_true(through_middle > 0.1);
    assert_near(pixel(smoke, 64, 36)->g, 1 - exp(-through_middle), 0.03);
}

static void walls_and_solid_objects_hide_it(void **state) {
    const char *stages[] = {"", ", supersample: 2"};
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        const char *scene = "stage(roomColor: #000, shadows: false%s)"
                            ".particles(" STILL ", count: 500, blend: add, position: [0, 0, %d])"
                            ".particles(count: 500, size: %d, position: [0, 0, 100], speed: 0,"
                            "           follow: none, darkColor: #000).stageRender()";
        PlayerDesc desc = {.size = SIZE};
        assert_true(sum_of(light_at(play(desc, scene, stages[i], 0, 0), AGE)) > 1);
        assert_near(sum_of(light_at(play(desc, scene, stages[i], -250, 0), AGE)), 0, 1e-3);
        assert_near(sum_of(light_at(play(desc, scene, stages[i], 0, 40), AGE)), 0, 0.02);
    }
}

static void a_volume_is_bright_towards_the_light(void **state) {
    const char *stage = "room: false, background: #000, lightPosition: [1, 0, 0]";
    const char *cloud = "count: 8000, size: 2, blend: soft, volume: %d";
    Pixels flat = light_at(play_cloud(SIZE, stage, name_of(cloud, 0).text, ""), AGE);
    Pixels shaded = light_at(play_cloud(SIZE, stage, name_of(cloud, 1).text, ""), AGE);
    assert_near(sum_within(flat, 64, 128) / sum_within(flat, 0, 64), 1, 0.1);
    assert_true(sum_within(shaded, 64, 128) > 2 * sum_within(shaded, 0, 64));
    Pixels again = light_at(play_cloud(SIZE, stage, name_of(cloud, 1).text, ""), AGE);
    assert_memory_equal(shaded.pixels, again.pixels, shaded.count * sizeof(vec4s));
}

static void a_thin_volume_casts_a_shadow_in_proportion(void **state) {
    const char *stage = "lightPosition: [1, 0, 1], shadowIntensity: 1";
    const char *cloud = "count: 8000, size: 2, blend: soft, volume: %g";
    const double volumes[] = {0, 0.02, 0.04};
    double wall[3];
    for (size_t i = 0; i < COUNT_OF(volumes); i++) {
        Player *player = play_cloud(SIZE, stage, name_of(cloud, volumes[i]).text, "");
        wall[i] = sum_within(light_at(player, AGE), 30, 50);
    }
    assert_true(wall[2] < wall[0]);
    assert_near((wall[0] - wall[1]) / (wall[0] - wall[2]), 0.5, 0.06);
}

static void a_stretched_solid_disc_is_a_capsule(void **state) {
    const char *techniques[] = {"tuned", "baseline"};
    for (size_t i = 0; i < COUNT_OF(techniques); i++) {
        char cloud[200];
        snprintf(cloud, sizeof cloud,
                 "count: 1, radius: 0, size: 20, drift: [1.2, 1.6, 0], stretch: 50, technique: %s",
                 techniques[i]);
        VkExtent2D size = {256, 256};
        Player *player = play_cloud(size, VOID, cloud, "");
        double covered = sum_of(light_at(player, AGE)), disc = area_of(player, size, 20, 0);
        double length = 2 * 50 * 128 / DISTANCE;
        assert_near(covered / (disc + 2 * sqrt(disc / (TAU / 2)) * length), 1, 0.04);
    }
}

static void varied_sizes_cover_about_the_same_area(void **state) {
    const char *cloud = "count: 20000, blend: add, sizeVariation: 0.6";
    Player *player = play_cloud(SIZE, VOID, cloud, "");
    double light = sum_of(light_at(player, AGE));
    assert_near(light / area_of(player, SIZE, 0.7, 0), 0.5, 0.04);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(added_light_is_the_area_of_the_discs),
        scene_test(a_dense_core_saturates_and_keeps_its_colour),
        scene_test(smoke_follows_beers_law),
        scene_test(walls_and_solid_objects_hide_it),
        scene_test(a_volume_is_bright_towards_the_light),
        scene_test(a_thin_volume_casts_a_shadow_in_proportion),
        scene_test(a_stretched_solid_disc_is_a_capsule),
        scene_test(varied_sizes_cover_about_the_same_area),
    };
    return run_device_tests(tests);
}
