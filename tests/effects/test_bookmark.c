// A benchmark replays ticks, so all of an effect's state must be in its struct or in the graph.
#include "effects/bookmark.h"
#include "effects/fixture.h"

static void replays(const char *scene, double bookmark_age) {
    print_message("%s\n", scene);
    Player *player = play((PlayerDesc){0}, "%s", scene);
    Bookmark bookmark;
    show_at(player, bookmark_age);
    assert_succeeds(bookmark_create(&bookmark, player));
    Pixels first = light_at(player, bookmark_age + 3);
    assert_true(difference(first, light_at(player, bookmark_age + 8)).largest > 0);
    assert_succeeds(bookmark_return(&bookmark, player));
    assert_near(difference(first, light_at(player, bookmark_age + 3)).largest, 0, 0);
    bookmark_destroy(&bookmark);
    stop_playing();
}

static void agents_and_their_fields_go_back(void **state) {
    const char *scene = "pointsEmit(stateSize: 24).physarum().dla().pointsRender()";
    replays(scene, 4);
    replays(scene, 0);
}

static void feedback_goes_back(void **state) {
    replays("rain(fontSize: 8, stepRate: 60).blend(read(o0)).write(o0)", 3);
}

static void state_that_changes_size_goes_back(void **state) {
    replays("rain(fontSize: osc(min: 0, max: 0.2, speed: 10), stepRate: 60)", 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(agents_and_their_fields_go_back),
        scene_test(feedback_goes_back),
        scene_test(state_that_changes_size_goes_back),
    };
    return run_device_tests(tests);
}
