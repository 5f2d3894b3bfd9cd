// How the graph arranges a frame changes none of its bytes.
#include "player/builtin.h"

#include "agents/rules.h"
#include "graph/frame.h"

// Atomics append to the crystal's lists of cells, in the order that threads arrive.
static size_t settled_bytes(const Resource *resource) {
    if (strcmp(resource->name.text, "dla.solidCells") == 0) {
        return 0;
    }
    return strcmp(resource->name.text, "dla.crystal") == 0 ? sizeof(Crystal)
                                                           : (size_t)resource_bytes(resource);
}

static void expect_same_state(Graph *graph, Graph *serial) {
    Resource *twin = serial->resources;
    for (Resource *resource = graph->resources; resource; resource = resource->next) {
        assert_string_equal(resource->name.text, twin->name.text);
        if (resource->lifetime == LIFETIME_STATE && !resource->fresh &&
            resource->buffer_desc.memory == MEMORY_DEVICE &&
            memcmp(fixture_download(graph, resource), fixture_download(serial, twin),
                   settled_bytes(resource)) != 0) {
            fail_msg("%s differs", resource->name.text);
        }
        twin = twin->next;
    }
}

// Unshown ticks, frames on and between ticks, and a resize. The output is state too.
static void expect_same_bytes(Builtin scene) {
    const char *text = (const char *)scene.file->data;
    Player *usual = play_lightened((PlayerDesc){.baseline = scene.baseline}, text);
    Player *serial = play_lightened((PlayerDesc){.baseline = scene.baseline, .serial = true}, text);
    const double ages[] = {3, 3.5, 6};
    for (size_t i = 0; i < COUNT_OF(ages); i++) {
        if (i == 2) {
            usual->world.size = serial->world.size = (VkExtent2D){81, 45};
        }
        show_at(usual, ages[i]);
        show_at(serial, ages[i]);
        expect_same_state(usual->graph, serial->graph);
    }
}

static void every_scene_has_the_same_picture_and_state_when_serial(void **state) {
    for_each_builtin(expect_same_bytes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(every_scene_has_the_same_picture_and_state_when_serial),
    };
    return run_device_tests(tests);
}
