// What holds for every effect: its defaults play, and only the ticks and the seed decide its state.
#include "effects/fixture.h"

#include "effects/registry.h"

static void append_call(Text *text, const EffectSpec *spec) {
    text_append(text, "%s(", spec->name);
    for (size_t i = 0; i < spec->param_count; i++) {
        if (spec->params[i].required && spec->params[i].type == PARAM_TYPE_PATH) {
            text_append(text, "%s: '%s/%s',", spec->params[i].name, EDDY_SOURCE_DIR,
                        !spec->extend ? "assets/glyphs.png"
                        : spec->group ? "scenes/custom/swirl.comp"
                                      : "scenes/kernels/saxpy.comp");
        } else if (spec->params[i].required) {
            assert_int_equal(spec->params[i].type, PARAM_TYPE_SURFACE);
            text_append(text, "%s: read(o0),", spec->params[i].name);
        }
    }
    text_append(text, ")");
}

static Player *play_defaults(const EffectSpec *spec) {
    Text text = {0};
    text_append(&text, "solid().write(o0)\n%s", spec->role == ROLE_SOURCE ? "" : "solid().");
    if (spec->takes_in) {
        text_append(&text, "%s().", spec->takes_in->opener);
    }
    if (spec->role == ROLE_MEMBER || spec->role == ROLE_CLOSER) {
        text_append(&text, "%s().", spec->group->opener);
    }
    append_call(&text, spec);
    if (spec->role == ROLE_OPENER || spec->role == ROLE_MEMBER) {
        text_append(&text, ".%s()", spec->group->closer);
    }
    Player *player = play((PlayerDesc){0}, "%s", text.data);
    text_destroy(&text);
    return player;
}

static void every_effect_parses_and_records_with_its_defaults(void **state) {
    skip_shader_work();
    EffectTable effects = all_effects();
    for (size_t i = 0; i < effects.count; i++) {
        const EffectSpec *spec = effects.specs[i];
        assert_true(spec->help && spec->help[0]);
        for (size_t p = 0; p < spec->param_count; p++) {
            assert_true(spec->params[p].help && spec->params[p].help[0]);
            for (size_t earlier = 0; earlier < p; earlier++) {
                assert_string_not_equal(spec->params[p].name, spec->params[earlier].name);
                assert_int_not_equal(spec->params[p].offset, spec->params[earlier].offset);
            }
        }
#ifdef _WIN32
        if (spec->extend) {
            continue; // the user's GLSL, and Wine has no glslang.exe
        }
#endif
        show_at(play_defaults(spec), 1);
        stop_playing();
    }
}

// Rates that change, and feedback, are what could let the frame rate in.
static Player *play_everything(PlayerDesc desc) {
    return play(desc, "noise(speed: osc(speed: 7)).write(o0)\n"
                      "rain(6, density: 0.5, stepRate: osc(max: 0.4, speed: 9))\n"
                      "  .blend(read(o0)).stage(orbit, shadowSize: 64)\n"
                      "  .particles(count: 500, size: 6, maxLife: 10, follow: path)\n"
                      "  .streamlines(16, 8, radius: 0.1).stageRender()\n"
                      "  .blend(read(o1), amount: 0.5).write(o1)");
}

static const char *const state_names[] = {"rain.columns", "rain.seeds", "particles.position",
                                          "particles.velocity", "streamlines.position"};

static bool same_state(Player *a, Player *b, const char *name) {
    Dump first = dump_of(a, name), second = dump_of(b, name);
    return first.count == second.count && memcmp(first.data, second.data, 4 * first.count) == 0;
}

enum {
    TICKS = 20 // a whole number of frames at each rate
};

static Player *played_at(int fps, uint32_t seed) {
    Player *player = play_everything((PlayerDesc){.seed = seed});
    for (int frame = 1; frame <= fps * TICKS / 60; frame++) {
        show_at(player, frame * 60.0 / fps);
    }
    return player;
}

static void every_frame_rate_ends_in_the_same_state(void **state) {
    Player *at_60 = played_at(60, 0);
    Pixels expected = pixels_of(at_60->graph, at_60->output);
    const int rates[] = {30, 144};
    for (size_t r = 0; r < COUNT_OF(rates); r++) {
        Player *other = played_at(rates[r], 0);
        assert_near(difference(pixels_of(other->graph, other->output), expected).largest, 0, 0);
        for (size_t i = 0; i < COUNT_OF(state_names); i++) {
            assert_true(same_state(at_60, other, state_names[i]));
        }
    }
}

static void the_seed_reaches_every_simulation(void **state) {
    Player *first = played_at(3, 1), *second = played_at(3, 2);
    for (size_t i = 0; i < COUNT_OF(state_names); i++) {
        assert_false(same_state(first, second, state_names[i]));
    }
}

static struct {
    PFN_vkQueueSubmit2 real_submit;
    size_t submits, dispatches, most_dispatches;
} queue;

static VKAPI_ATTR void VKAPI_CALL count_dispatch(VkCommandBuffer commands, uint32_t x, uint32_t y,
                                                 uint32_t z) {
    queue.dispatches++;
}

static VKAPI_ATTR VkResult VKAPI_CALL count_submit(VkQueue handle, uint32_t count,
                                                   const VkSubmitInfo2 *info, VkFence fence) {
    queue.submits++;
    queue.most_dispatches = MAX(queue.most_dispatches, queue.dispatches);
    queue.dispatches = 0;
    return queue.real_submit(handle, count, info, fence);
}

// A driver's watchdog resets a device that one submission keeps busy for seconds.
static void a_leap_in_time_makes_more_submissions_and_no_longer_ones(void **state) {
    skip_shader_work();
    queue.real_submit = vkQueueSubmit2;
    vkQueueSubmit2 = count_submit;
    vkCmdDispatch = count_dispatch;
    Player *player = play_everything((PlayerDesc){.clock = 1e6});
    show_at(player, 1);
    size_t in_the_first = queue.most_dispatches;
    show_at(player, 200);
    assert_int_equal(queue.submits, 200);
    assert_true(in_the_first > 0 && queue.most_dispatches == in_the_first);
}

static struct {
    PFN_vkWaitForFences real;
    size_t count;
} waits;

static VKAPI_ATTR VkResult VKAPI_CALL count_wait(VkDevice device, uint32_t count,
                                                 const VkFence *fences, VkBool32 all,
                                                 uint64_t timeout) {
    waits.count += count;
    return waits.real(device, count, fences, all, timeout);
}

static void two_frames_are_in_flight_however_many_ticks_they_have(void **state) {
    skip_shader_work();
    waits.real = vkWaitForFences;
    vkWaitForFences = count_wait;
    Player *player = play((PlayerDesc){0}, "rain()");
    show_at(player, 4.5); // four ticks and a picture
    show_at(player, 8.25);
    assert_int_equal(waits.count, 0);
    show_at(player, 9);
    assert_int_equal(waits.count, 5); // for all of the first frame, and none of the second
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(every_effect_parses_and_records_with_its_defaults),
        scene_test(every_frame_rate_ends_in_the_same_state),
        scene_test(the_seed_reaches_every_simulation),
        scene_test(a_leap_in_time_makes_more_submissions_and_no_longer_ones),
        scene_test(two_frames_are_in_flight_however_many_ticks_they_have),
    };
    return run_device_tests(tests);
}
