// The read-back of an export: it has no hazard, and leaves the device working.
#include "player/builtin.h"

#include "audit/audit.h"
#include "base/file.h"
#include "graph/frame.h"
#include "player/exporter.h"

static void export_frames(const char *name, double ticks_a_frame) {
    Player *player = play((PlayerDesc){0}, "rain().bloom()");
    Exporter exporter = {0};
    Arena arena = {0};
    OutputDesc desc = {.path = path_join(&arena, fixture_folder(), name),
                       .video = {64, 36, {60, 1}}};
    assert_succeeds(desc.path && output_prepare(&exporter.output, &desc));
    Target target = exporter_target(&exporter);
    for (int frame = 1; frame <= 5; frame++) {
        assert_succeeds(player_advance(player, frame * ticks_a_frame, &target) &&
                        exporter_take(&exporter, player));
        // The frame before has been written, and nothing has waited for this one or its copy.
        assert_int_equal(exporter.output.frame_count, frame - 1);
        for (size_t i = 0; i < FLIGHT_COUNT; i++) {
            const Flight *flight = &player->graph->flights[i];
            assert_int_equal(flight->submission.in_flight, flight->frame == player->graph->frame);
        }
    }
    assert_succeeds(exporter_flush(&exporter, player) && output_close(&exporter.output, true));
    assert_int_equal(exporter.output.frame_count, 5);
    arena_destroy(&arena);
}

static void read_back_overlaps_drawing_with_no_hazard(void **state) {
    const char *const names[] = {"%d.png", "%d.exr", "a.y4m"};
    const double paces[] = {0.4, 2, 1};
    skip_shader_work();
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        audit_begin();
        export_frames(names[i], paces[i]);
        stop_playing();
        AuditReport report = audit_end();
        if (report.hazards) {
            fail_msg("%zu hazards; the first: %s", report.hazards, report.first_hazard);
        }
        assert_true(report.submits >= 10 && report.barriers > 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(read_back_overlaps_drawing_with_no_hazard),
    };
    return run_device_tests(tests);
}
