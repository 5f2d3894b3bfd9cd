// The blur against a pyramid worked out in C, as a software device does it and as a GPU does.
#include "effects/filters/blur.h"
#include "effects/fixture.h"
#include "filters/finish.h"
#include "graph/describe.h"

typedef struct {
    VkExtent2D size;
    float radius, octaves;
} Case;

static const float THRESHOLD = 0.25F;

static vec4s texel_at(Pixels image, int x, int y) {
    return *pixel(image, (uint32_t)CLAMP(x, 0, (int)image.size.width - 1),
                  (uint32_t)CLAMP(y, 0, (int)image.size.height - 1));
}

// A separable filter of four texels a side, from (left, top).
static vec4s weighed(Pixels image, int left, int top, const float *across, const float *down) {
    vec4s sum = {0};
    for (int i = 0; i < 16; i++) {
        sum = glms_vec4_muladds(texel_at(image, left + i % 4, top + i / 4),
                                across[i % 4] * down[i / 4], sum);
    }
    return sum;
}

static Pixels shrunk(Pixels image, int factor, int left, int top, const float *kernel) {
    Pixels result = pixels_filled((VkExtent2D){divide_up(image.size.width, (uint32_t)factor),
                                               divide_up(image.size.height, (uint32_t)factor)},
                                  gray(0));
    for (size_t i = 0; i < result.count; i++) {
        int x = (int)(i % result.size.width), y = (int)(i / result.size.width);
        result.pixels[i] = weighed(image, factor * x + left, factor * y + top, kernel, kernel);
    }
    return result;
}

static Pixels extracted(Pixels picture, int block) {
    Pixels light = pixels_filled(picture.size, gray(0));
    for (size_t i = 0; i < 4 * picture.count; i++) {
        float value = picture.pixels[i / 4].raw[i % 4];
        light.pixels[i / 4].raw[i % 4] = isfinite(value) ? fmaxf(value - THRESHOLD, 0) : 0;
    }
    int spare_x = (block - (int)picture.size.width % block) % block;
    int spare_y = (block - (int)picture.size.height % block) % block;
    const float two[4] = {0.5F, 0.5F}, four[] = {0.25F, 0.25F, 0.25F, 0.25F};
    return shrunk(light, block, -spare_x / 2, -spare_y / 2, block == 2 ? two : four);
}

static Pixels added_up(Pixels level, float weight, Pixels coarser, float coarser_weight) {
    const float tent[4] = {0.25F, 0.5F, 0.25F};
    const float by_parity[2][4] = {{0.425F, 0.4F, 0.175F}, {0.175F, 0.4F, 0.425F}};
    Pixels sum = pixels_filled(level.size, gray(0));
    for (size_t i = 0; i < sum.count; i++) {
        int x = (int)(i % sum.size.width), y = (int)(i / sum.size.width);
        vec4s wide = weighed(coarser, x / 2 - 1, y / 2 - 1, by_parity[x % 2], by_parity[y % 2]);
        sum.pixels[i] = glms_vec4_muladds(weighed(level, x - 1, y - 1, tent, tent), weight,
                                          glms_vec4_scale(wide, coarser_weight));
    }
    return sum;
}

static Pixels reference(Pixels picture, Case c) {
    int block = c.size.height < 300 ? 2 : 4;
    float top = log2f(fmaxf(c.radius * (float)c.size.height / (float)block, 1)) + 0.5F;
    int last = MAX((int)ceilf(top) - 1, 1);
    Pixels levels[16] = {extracted(picture, block)};
    float shares[16] = {1}; // of a level and all coarser ones
    for (int i = 1; i <= last; i++) {
        levels[i] = shrunk(levels[i - 1], 2, -1, -1, (float[]){0.125F, 0.375F, 0.375F, 0.125F});
        shares[i] = CLAMP((top - (float)i) / c.octaves, 0, 1);
    }
    Pixels sum = levels[last];
    for (int i = last - 1; i >= 0; i--) {
        sum = added_up(levels[i], shares[i] - shares[i + 1], sum, i + 1 == last ? shares[last] : 1);
    }
    return sum;
}

// Sparse bright points, so that every level has detail, and some that are not numbers.
static Pixels stars(VkExtent2D size) {
    Pixels picture = pixels_filled(size, gray(0.5F));
    uint32_t random = 1;
    for (size_t i = 0; i < 24; i++) {
        random = random * 747796405U + 2891336453U;
        float value = i == 0 ? NAN : i == 1 ? INFINITY : 40 * (float)i;
        picture.pixels[(random >> 8) % picture.count].raw[i % 3] = value;
    }
    pixel(picture, 0, 0)->r = pixel(picture, size.width - 1, size.height - 1)->g = 500;
    return picture;
}

static Device device;
static Graph *graph;

// The real device under another type, and perhaps with the least workgroup that Vulkan allows.
static void pose_as(VkPhysicalDeviceType type, bool smallest) {
    device = *fixture_device();
    device.adapter.properties.deviceType = type;
    if (smallest) {
        device.adapter.properties.limits.maxComputeWorkGroupInvocations = 128;
        device.adapter.properties.limits.maxComputeSharedMemorySize = 16384;
    }
    graph = graph_create(&device);
    assert_succeeds(graph);
}

static int reset(void **state) {
    graph_destroy(graph);
    graph = NULL;
    return scenes_reset(state);
}

static Resource *submit_blur(Case c, const Pixels *picture) {
    assert_succeeds(graph_begin(graph));
    graph_scope(graph, "blur");
    Resource *source = graph_image(graph, "source", LIFETIME_FRAME,
                                   (ImageDesc){c.size, VK_FORMAT_R32G32B32A32_SFLOAT, 0});
    if (picture) {
        void *texels = graph_upload(graph, "upload", source);
        assert_succeeds(texels);
        memcpy(texels, picture->pixels, picture->count * sizeof *picture->pixels);
    } else {
        graph_clear(graph, "clear", source);
    }
    Resource *blurred = blur_image(graph, &(Blur){"", source, THRESHOLD, c.radius, c.octaves});
    // Without a reader that outlasts the frame, all of it would be culled.
    Resource *kept = picture_state(graph, name_of("kept%ux%u", c.size.width, c.size.height).text,
                                   blurred->image_desc.size, SURFACE_FORMAT, false);
    picture_finish(graph, "keep", &(Picture){.image = blurred}, kept, ENCODE_NONE);
    assert_succeeds(graph_submit(graph, (PresentSync){0}));
    return kept;
}

static void expect_the_reference(void) {
    const Case cases[] = {
        {{1, 1}, 1, 4},        {{3, 13}, 1, 4},        {{1, 200}, 1, 4},   {{301, 14}, 1, 2},
        {{64, 36}, 0.1F, 4},   {{101, 57}, 0.5F, 4},   {{255, 127}, 1, 8}, {{256, 128}, 0.2F, 2},
        {{321, 363}, 0.3F, 4}, {{483, 271}, 0.22F, 4},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Pixels picture = stars(cases[i].size);
        Pixels got = pixels_of(graph, submit_blur(cases[i], &picture));
        Pixels wanted = reference(picture, cases[i]);
        assert_int_equal(got.count, wanted.count);
        double worst = 0;
        for (size_t j = 0; j < 3 * got.count; j++) {
            double ratio = got.pixels[j / 3].raw[j % 3] / wanted.pixels[j / 3].raw[j % 3];
            // Each of up to 15 levels rounds to a half, perhaps always down: 0.1% at most.
            assert_near(ratio, 1, 0.015);
            worst = fmax(worst, fabs(ratio - 1));
        }
        print_message("%ux%u: within %.2f%%\n", cases[i].size.width, cases[i].size.height,
                      100 * worst);
    }
}

static size_t count_passes(Case c) {
    submit_blur(c, NULL);
    Arena arena = {0};
    FrameWords frame;
    assert_succeeds(graph_describe(graph, &arena, &frame));
    size_t count = 0;
    for (size_t i = 0; i < frame.pass_count; i++) {
        count += strstr(frame.passes[i].work, "blur_") != NULL;
    }
    arena_destroy(&arena);
    return count;
}

// Seven levels, the first of 120 x 68. Each on its own would make 13 passes.
static const Case WIDE = {{240, 135}, 1, 4};

static void a_software_device_joins_only_the_smallest_levels(void **state) {
    pose_as(VK_PHYSICAL_DEVICE_TYPE_CPU, false);
    expect_the_reference();
    assert_int_equal(count_passes(WIDE), 6);
}

static void a_gpu_joins_more_levels(void **state) {
    pose_as(VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, false);
    expect_the_reference();
    assert_int_equal(count_passes(WIDE), 2);
}

static void the_smallest_workgroup_limit_is_enough(void **state) {
    pose_as(VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU, true);
    expect_the_reference();
    assert_int_equal(count_passes(WIDE), 4);
}

static size_t count_extracts(const Player *player) {
    Arena arena = {0};
    FrameWords frame;
    assert_succeeds(graph_describe(player->graph, &arena, &frame));
    size_t count = 0;
    for (size_t i = 0; i < frame.pass_count; i++) {
        count += strstr(frame.passes[i].work, "blur_extract") != NULL;
    }
    arena_destroy(&arena);
    return count;
}

static void two_blurs_of_one_picture_share_a_pyramid(void **state) {
    Pixels pictures[2];
    for (int apart = 0; apart < 2; apart++) {
        Player *player = play((PlayerDesc){.size = {160, 90}},
                              "noise().write(o0).bloom(0.1, radius: 0.5).write(o1) "
                              "read(o0).bloom(%s, radius: 0.1).blend(read(o1))",
                              apart ? "0.100001" : "0.1");
        show_at(player, 1);
        assert_int_equal(count_extracts(player), 1 + apart);
        pictures[apart] = light_at(player, 2);
    }
    assert_near(difference(pictures[0], pictures[1]).largest, 0, 0.01);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_software_device_joins_only_the_smallest_levels, reset),
        cmocka_unit_test_teardown(a_gpu_joins_more_levels, reset),
        cmocka_unit_test_teardown(the_smallest_workgroup_limit_is_enough, reset),
        scene_test(two_blurs_of_one_picture_share_a_pyramid),
    };
    return run_device_tests(tests);
}
