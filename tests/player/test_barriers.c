// Real frames under the barrier audit, and proof that it would see each kind of fault.
#include "player/builtin.h"

#include "audit/audit.h"
#include "graph/frame.h"
#include "graph/readback.h"

static void look_at(const volatile char *pixels) {
    assert_non_null(pixels);
    (void)*pixels;
}

// As an export does, it looks at each frame while the next is in flight.
static void stream_frames(Player *player, double age) {
    Readback readback = {0};
    for (int frame = 0; frame < 3; frame++) {
        show_at(player, age + frame * 0.25);
        assert_succeeds(graph_begin(player->graph));
        readback_queue(&readback, player->graph, player->output);
        assert_succeeds(graph_submit(player->graph, (PresentSync){0}));
        if (frame > 0) {
            look_at(readback_previous(&readback, player->graph));
        }
    }
    look_at(readback_newest(&readback, player->graph));
}

// A frame before the first tick, unshown ticks, frames on and between ticks, read-backs, a resize.
static void exercise(Player *player) {
    const double ages[] = {0.5, 3, 4, 4.5, 4.75, 6.25, 7};
    for (size_t i = 0; i < COUNT_OF(ages); i++) {
        show_at(player, ages[i]);
    }
    pixels_of(player->graph, player->output);
    assert_succeeds(player_dump(player, fixture_folder()));
    stream_frames(player, 7.5);
    player->world.size = (VkExtent2D){81, 45};
    show_at(player, 8.5);
    light_at(player, 10);
}

static AuditReport finish_audit(void) {
    stop_playing();
    return audit_end();
}

static void expect_no_hazard(void) {
    AuditReport report = finish_audit();
    if (report.hazards) {
        fail_msg("%zu hazards; the first: %s", report.hazards, report.first_hazard);
    }
    assert_true(report.submits >= 10 && report.accesses > 0 && report.barriers > 0);
}

static void expect_hazard(const char *hazard, const char *resource) {
    AuditReport report = finish_audit();
    print_message("%s\n", report.first_hazard);
    assert_contains(report.first_hazard, hazard);
    assert_contains(report.first_hazard, resource);
}

static void audit_builtin(Builtin scene) {
    audit_begin();
    exercise(play_builtin(scene));
    expect_no_hazard();
}

static void no_built_in_scene_has_a_hazard(void **state) {
    skip_shader_work();
    for_each_builtin(audit_builtin);
}

static void nor_have_the_paths_that_they_may_not_take(void **state) {
    const char *const scenes[] = {
        "noise().blend(read(o0), mode: over).bloom().crt(aberration: 4).write(o0).tonemap()",
        "read(o1).bloom().write(o0)\n solid().blend(read(o0)).write(o1)",
        "solid().stage(room: false, shadows: false).particles(9).streamlines(9).stageRender()",
        "rain().stage(spill: 1, shadowSoftness: 0.1, supersample: 2, shadowSize: 64)"
        ".particles(9).particles(9).streamlines(9, radius: 1).stageRender()",
        "rain().pointsEmit(8, resetState: true).flock().flock().dla().dla(center, grain: 2).bloom()"
        ".life().physarum(inputWeight: 9).crt().lenia().physical().flow().hydraulic().attractor()"
        ".pointsRender().pointsBillboardRender().stage(shadowSize: 64).stageRender()",
        "pointsEmit(8).flock().pointsBillboardRender(texture, tex: read(o0))"
        ".pointsEmit(9).physarum().pointsRender().write(o0)",
    };
    skip_shader_work();
    for (size_t i = 0; i < 2 * COUNT_OF(scenes); i++) {
        audit_begin();
        exercise(play((PlayerDesc){.baseline = i % 2}, "%s", scenes[i / 2]));
        expect_no_hazard();
    }
}

#ifndef _WIN32 // Wine has no glslang.exe
static void nor_have_kernels(void **state) {
    const char *const files[] = {"saxpy.comp", "sum_shared.comp"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        audit_begin();
        exercise(play((PlayerDesc){0}, "kernel('%s/scenes/kernels/%s', 999)", EDDY_SOURCE_DIR,
                      files[i]));
        expect_no_hazard();
    }
}
#endif

#define STAGE(name) VK_PIPELINE_STAGE_2_##name##_BIT

static bool compute_to_compute(const AuditBarrier *barrier) {
    return !barrier->first_use_in_submit && barrier->src_stages == STAGE(COMPUTE_SHADER) &&
           barrier->dst_stages == STAGE(COMPUTE_SHADER);
}

static bool compute_to_draw(const AuditBarrier *barrier) {
    return !barrier->is_image && barrier->src_stages == STAGE(COMPUTE_SHADER) &&
           (barrier->dst_stages & STAGE(VERTEX_SHADER));
}

static bool compute_to_indirect(const AuditBarrier *barrier) {
    return barrier->dst_stages == STAGE(DRAW_INDIRECT);
}

static bool attachment_to_sampler(const AuditBarrier *barrier) {
    return strstr(barrier->resource, "rain.color") &&
           barrier->old_layout == VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL &&
           barrier->new_layout == VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
}

static bool depth_to_sampler(const AuditBarrier *barrier) {
    return strstr(barrier->resource, "shadowMap") &&
           barrier->old_layout == VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL &&
           barrier->new_layout == VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
}

static bool frame_to_frame(const AuditBarrier *barrier) {
    return !barrier->is_image && barrier->first_use_in_submit &&
           barrier->dst_stages == STAGE(COMPUTE_SHADER);
}

static bool device_to_host(const AuditBarrier *barrier) {
    return barrier->dst_stages == STAGE(HOST);
}

typedef struct {
    bool (*is_kind)(const AuditBarrier *barrier);
} Withheld;

static bool withhold(AuditBarrier *barrier, void *context) {
    const Withheld *withheld = context;
    if (!withheld->is_kind(barrier)) {
        return true;
    }
    // A transition stays, waiting for nothing: a wrong layout would be too easy to notice.
    barrier->src_stages = barrier->src_access = 0;
    return barrier->old_layout != barrier->new_layout;
}

static void expect_caught(bool (*is_kind)(const AuditBarrier *), const char *hazard,
                          const char *resource) {
    Withheld withheld = {.is_kind = is_kind};
    skip_shader_work();
    audit_begin();
    audit_filter(withhold, &withheld);
    exercise(play((PlayerDesc){0},
                  "rain().stage(shadowSize: 64).particles(9).streamlines(9).stageRender()"));
    expect_hazard(hazard, resource);
}

static void a_missing_barrier_from_compute_to_compute_is_caught(void **state) {
    expect_caught(compute_to_compute, "read after write", "(COMPUTE_SHADER), then 'streamlines.");
}

static void a_missing_barrier_from_compute_to_a_draw_is_caught(void **state) {
    expect_caught(compute_to_draw, "read after write", "(VERTEX_SHADER)");
}

static void a_missing_barrier_before_an_indirect_draw_is_caught(void **state) {
    expect_caught(compute_to_indirect, "read after write", "streamlines.draws");
}

static void a_missing_barrier_from_an_attachment_to_a_sampler_is_caught(void **state) {
    expect_caught(attachment_to_sampler, "layout transition", "rain.color");
}

static void a_missing_barrier_from_depth_to_a_sampler_is_caught(void **state) {
    expect_caught(depth_to_sampler, "layout transition", "stage.shadowMap");
}

static void a_missing_barrier_from_frame_to_frame_is_caught(void **state) {
    expect_caught(frame_to_frame, " after ", "rain.columns");
}

static void a_missing_barrier_before_the_host_reads_is_caught(void **state) {
    expect_caught(device_to_host, "not visible to the host", "download.buffer");
}

static Player *play_audited(const char *scene) {
    skip_shader_work();
    audit_begin();
    return play((PlayerDesc){0}, "%s", scene);
}

// In the first frame, a first use has nothing to wait for but the earlier users of its memory.
static bool withhold_first_waits(AuditBarrier *barrier, void *context) {
    if (barrier->submit == 0 && barrier->first_use_in_submit &&
        barrier->old_layout == VK_IMAGE_LAYOUT_UNDEFINED) {
        barrier->src_stages = barrier->src_access = 0;
    }
    return true;
}

static void a_missing_barrier_between_aliases_is_caught(void **state) {
    Player *player = play_audited("rain().bloom().crt().bloom()");
    audit_filter(withhold_first_waits, NULL);
    show_at(player, 1);
    expect_hazard("aliasing", "may still use");
}

static void uniforms_shared_by_the_frames_in_flight_are_caught(void **state) {
    Player *player = play_audited("pointsEmit(8).flock().pointsRender()");
    Flight *flights = player->graph->flights;
    for (size_t i = 0; i < FLIGHT_COUNT; i++) {
        flights[i].uniform_start = 0;
    }
    exercise(player);
    expect_hazard("host writes", "uniforms");
}

// The driver has finished by then, but the host has not been told so.
static void reading_a_read_back_in_flight_is_caught(void **state) {
    PFN_vkDeviceWaitIdle unseen_wait = vkDeviceWaitIdle;
    Player *player = play_audited("solid()");
    Readback readback = {0};
    show_at(player, 1);
    assert_succeeds(graph_begin(player->graph));
    readback_queue(&readback, player->graph, player->output);
    assert_succeeds(graph_submit(player->graph, (PresentSync){0}));
    VkDevice device = graph_device(player->graph)->handle;
    assert_int_equal(unseen_wait(device), VK_SUCCESS);
    assert_int_equal(vkGetFenceStatus(device, player->graph->flight->submission.finished),
                     VK_NOT_READY);
    look_at(readback.newest->buffer.mapped);
    expect_hazard("host reads", "download.");
}

static VKAPI_ATTR void VKAPI_CALL no_fill(VkCommandBuffer commands, VkBuffer buffer,
                                          VkDeviceSize offset, VkDeviceSize size, uint32_t value) {
}

static void counters_cleared_only_once_are_caught(void **state) {
    const char *const cases[][2] = {
        {"pointsEmit(8).flock().pointsRender()", "flock."},
        {"solid().stage(shadowSize: 64).particles(9).stageRender()", "particles."},
        {"solid().stage(shadowSize: 64).streamlines(9).stageRender()", "streamlines."},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Player *player = play_audited(cases[i][0]);
        graph_make_serial(player->graph); // in shared memory they would be undefined instead
        show_at(player, 1);
        PFN_vkCmdFillBuffer audited_fill = vkCmdFillBuffer;
        vkCmdFillBuffer = no_fill;
        show_at(player, 2);
        vkCmdFillBuffer = audited_fill;
        expect_hazard("not reset", cases[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(no_built_in_scene_has_a_hazard),
        scene_test(nor_have_the_paths_that_they_may_not_take),
#ifndef _WIN32
        scene_test(nor_have_kernels),
#endif
        scene_test(a_missing_barrier_from_compute_to_compute_is_caught),
        scene_test(a_missing_barrier_from_compute_to_a_draw_is_caught),
        scene_test(a_missing_barrier_before_an_indirect_draw_is_caught),
        scene_test(a_missing_barrier_from_an_attachment_to_a_sampler_is_caught),
        scene_test(a_missing_barrier_from_depth_to_a_sampler_is_caught),
        scene_test(a_missing_barrier_from_frame_to_frame_is_caught),
        scene_test(a_missing_barrier_before_the_host_reads_is_caught),
        scene_test(a_missing_barrier_between_aliases_is_caught),
        scene_test(uniforms_shared_by_the_frames_in_flight_are_caught),
        scene_test(reading_a_read_back_in_flight_is_caught),
        scene_test(counters_cleared_only_once_are_caught),
    };
    return run_device_tests(tests);
}
