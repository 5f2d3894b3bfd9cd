// A steady frame allocates nothing, and never waits for the device to go idle.
#include "player/builtin.h"

#include "base/file.h"
#include "graph/timing.h"
#include "player/creations.h"
#include "player/exporter.h"

typedef struct {
    size_t host_allocations, objects, idle_waits;
    uint64_t device_allocations, device_bytes;
} Costs;

static Costs costs;

// The linker sends eddy's own calls here (--wrap); a driver's calls are its own business.
// NOLINTBEGIN(bugprone-reserved-identifier): the linker chose the names
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);

void *__wrap_malloc(size_t size) {
    costs.host_allocations++;
    return __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    costs.host_allocations++;
    return __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size) {
    costs.host_allocations++;
    return __real_realloc(memory, size);
}
// NOLINTEND(bugprone-reserved-identifier)

static PFN_vkDeviceWaitIdle real_device_wait;
static PFN_vkQueueWaitIdle real_queue_wait;

static VKAPI_ATTR VkResult VKAPI_CALL count_device_wait(VkDevice device) {
    costs.idle_waits++;
    return real_device_wait(device);
}

static VKAPI_ATTR VkResult VKAPI_CALL count_queue_wait(VkQueue queue) {
    costs.idle_waits++;
    return real_queue_wait(queue);
}

static void watch_costs(void) {
    skip_shader_work();
    creations_watch();
    real_device_wait = vkDeviceWaitIdle;
    real_queue_wait = vkQueueWaitIdle;
    vkDeviceWaitIdle = count_device_wait;
    vkQueueWaitIdle = count_queue_wait;
}

static Costs costs_so_far(void) {
    VmaTotalStatistics memory;
    vmaCalculateStatistics(fixture_device()->allocator, &memory);
    costs.device_allocations = memory.total.statistics.allocationCount;
    costs.device_bytes = memory.total.statistics.blockBytes;
    costs.objects = creations_so_far().count;
    return costs;
}

static void ignore_timing(void *context, const FrameTiming *timing) {
}

// A few frames on ticks must be warm-up enough for any pace that follows.
static void expect_steady(Player *player) {
    for (int tick = 1; tick <= 5; tick++) {
        show_at(player, tick);
    }
    Costs before = costs_so_far();
    const double paces[] = {1, 1, 1, 1, 2, 2, 0.25, 0.25, 0.25, 0.25, 0.25, 1.5, 0.5, 0.5, 0.5, 3};
    for (size_t i = 0; i < COUNT_OF(paces); i++) {
        graph_listen(player->graph, i % 3 ? NULL : ignore_timing, NULL); // as the panel does
        player->world.pointer = (Pointer){.present = i % 2, .yaw = (float)i};
        show_at(player, player->world.age + paces[i]);
    }
    Costs after = costs_so_far();
    if (after.objects != before.objects) {
        fail_msg("a steady frame called %s", creations_so_far().latest);
    }
    assert_int_equal(after.host_allocations, before.host_allocations);
    assert_int_equal(after.device_allocations, before.device_allocations);
    assert_int_equal(after.device_bytes, before.device_bytes);
    assert_int_equal(after.idle_waits, before.idle_waits);
}

static void expect_builtin_steady(Builtin scene) {
    expect_steady(play_builtin(scene));
}

static void every_built_in_scene_is_steady(void **state) {
    watch_costs();
    for_each_builtin(expect_builtin_steady);
}

static void feedback_and_oscillators_are_steady(void **state) {
    watch_costs();
    expect_steady(
        play((PlayerDesc){0}, "rain().blend(read(o0), amount: osc(speed: 9)).write(o0).bloom()"));
}

static void noise_with_an_oscillating_scale_is_steady(void **state) {
    watch_costs();
    expect_steady(
        play((PlayerDesc){.size = {640, 360}}, "noise(scaleX: osc(min: 0.5, speed: 20))"));
}

static void an_oscillating_radius_never_stalls_the_device(void **state) {
    watch_costs();
    expect_steady(play((PlayerDesc){0},
                       "pointsEmit(8).flock(perceptionRadius: osc(speed: 20))"
                       ".life(maxRadius: osc(min: 0.1, speed: 20)).pointsRender()"));
    // Lenia makes new images until it has had each of a few sizes.
    Player *lenia = play((PlayerDesc){0}, "pointsEmit(8).lenia(osc(speed: 7)).pointsRender()");
    Costs before = costs_so_far();
    run_to(lenia, 300);
    Costs after = costs_so_far();
    assert_int_equal(after.idle_waits, before.idle_waits);
    assert_in_range(after.device_allocations - before.device_allocations, 10, 50);
}

static void exporting_a_video_is_steady(void **state) {
    watch_costs();
    Player *player = play((PlayerDesc){0}, "rain().bloom()");
    Exporter exporter = {0};
    Arena arena = {0};
    OutputDesc desc = {.path = path_join(&arena, fixture_folder(), "steady.y4m"),
                       .video = {64, 36, {60, 1}}};
    assert_succeeds(desc.path && output_prepare(&exporter.output, &desc));
    Target target = exporter_target(&exporter);
    Costs before = {0};
    for (int frame = 1; frame <= 12; frame++) {
        before = frame == 5 ? costs_so_far() : before;
        assert_succeeds(player_advance(player, frame, &target) && exporter_take(&exporter, player));
    }
    Costs after = costs_so_far();
    assert_memory_equal(&after, &before, sizeof after);
    assert_false(output_close(&exporter.output, false));
    arena_destroy(&arena);
}

static void a_resize_shows_in_every_count(void **state) {
    watch_costs();
    Costs before = costs_so_far();
    Player *player = play((PlayerDesc){0}, "rain()");
    show_at(player, 1);
    player->world.size.width += 40;
    show_at(player, 2);
    Costs after = costs_so_far();
    assert_true(after.objects > before.objects);
    assert_true(after.host_allocations > before.host_allocations);
    assert_true(after.device_allocations > before.device_allocations);
    assert_true(after.idle_waits > before.idle_waits);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(every_built_in_scene_is_steady),
        scene_test(feedback_and_oscillators_are_steady),
        scene_test(noise_with_an_oscillating_scale_is_steady),
        scene_test(an_oscillating_radius_never_stalls_the_device),
        scene_test(exporting_a_video_is_steady),
        scene_test(a_resize_shows_in_every_count),
    };
    return run_device_tests(tests);
}
