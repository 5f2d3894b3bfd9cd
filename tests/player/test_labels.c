// What a debugger or a profiler sees: names, labels and timestamps.
#include "player/builtin.h"

#include "graph/timing.h"
#include "player/creations.h"

static void expect_names(Builtin scene) {
    size_t before = creations_so_far().count;
    codes_at(play_builtin(scene), 1);
    Creations made = creations_so_far();
    assert_true(made.count > before);
    if (made.unnamed) {
        fail_msg("an object from %s has no name", made.unnamed);
    }
}

static void every_object_has_a_name(void **state) {
    skip_shader_work();
    creations_watch();
    for_each_builtin(expect_names);
}

enum {
    MAX_PASSES = 512,
    PASS_DEPTH = 2 // a pass's label lies within its effect's
};

// Of one frame.
static struct {
    int depth;
    Name labels[MAX_PASSES];
    size_t label_count, stamp_count, unlabelled_calls, reports;
    uint64_t first_stamp, last_stamp;
} seen;

static PFN_vkCmdBindPipeline real_bind;
static PFN_vkGetQueryPoolResults real_results;

static VKAPI_ATTR void VKAPI_CALL begin_label(VkCommandBuffer commands,
                                              const VkDebugUtilsLabelEXT *label) {
    if (++seen.depth == PASS_DEPTH && seen.label_count < MAX_PASSES) {
        seen.labels[seen.label_count++] = name_of("%s", label->pLabelName);
    }
}

static VKAPI_ATTR void VKAPI_CALL end_label(VkCommandBuffer commands) {
    seen.depth--;
}

static VKAPI_ATTR void VKAPI_CALL bind(VkCommandBuffer commands, VkPipelineBindPoint point,
                                       VkPipeline pipeline) {
    seen.unlabelled_calls += seen.depth != PASS_DEPTH;
    real_bind(commands, point, pipeline);
}

static VKAPI_ATTR VkResult VKAPI_CALL read_stamps(VkDevice device, VkQueryPool pool, uint32_t first,
                                                  uint32_t count, size_t size, void *data,
                                                  VkDeviceSize stride, VkQueryResultFlags flags) {
    VkResult result = real_results(device, pool, first, count, size, data, stride, flags);
    const uint64_t *stamps = data;
    seen.stamp_count = count;
    seen.first_stamp = stamps[0];
    seen.last_stamp = stamps[count - 1];
    return result;
}

static void check_frame(void *context, const FrameTiming *frame) {
    assert_int_equal(frame->pass_count, seen.label_count);
    assert_int_equal(frame->pass_count + 1, seen.stamp_count);
    double sum = 0;
    for (size_t i = 0; i < frame->pass_count; i++) {
        assert_string_equal(frame->passes[i].name.text, seen.labels[i].text);
        for (size_t earlier = 0; earlier < i; earlier++) {
            assert_string_not_equal(seen.labels[i].text, seen.labels[earlier].text);
        }
        sum += frame->passes[i].device_ms;
    }
    double whole =
        stamps_to_milliseconds(&fixture_device()->adapter, seen.first_stamp, seen.last_stamp);
    assert_true(whole > 0);
    assert_near(sum / whole, 1, 0.01);
    assert_near(frame->device_ms / whole, 1, 0.01);
    seen.reports++;
}

static void expect_labels_and_times(Builtin scene) {
    Player *player = play_builtin(scene);
    graph_listen(player->graph, check_frame, NULL);
    for (int tick = 1; tick <= 3; tick++) {
        memset(&seen, 0, sizeof seen);
        show_at(player, tick);
        assert_succeeds(graph_finish(player->graph));
        assert_int_equal(seen.depth, 0);
        assert_int_equal(seen.unlabelled_calls, 0);
        assert_int_equal(seen.reports, 1);
    }
}

static void every_pass_has_its_own_label_and_the_times_sum_to_the_frame(void **state) {
    skip_shader_work();
    real_bind = vkCmdBindPipeline;
    real_results = vkGetQueryPoolResults;
    vkCmdBindPipeline = bind;
    vkGetQueryPoolResults = read_stamps;
    vkCmdBeginDebugUtilsLabelEXT = begin_label;
    vkCmdEndDebugUtilsLabelEXT = end_label;
    for_each_builtin(expect_labels_and_times);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(every_object_has_a_name),
        scene_test(every_pass_has_its_own_label_and_the_times_sum_to_the_frame),
    };
    return run_device_tests(tests);
}
