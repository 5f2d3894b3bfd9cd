// One device for a test program, and memory and a folder for its tests. Whatever goes wrong in
// here fails the test. EDDY_TEST_DEVICE picks the device, as --device does.
#pragma once

#include <stdlib.h>

#include "graph/graph.h"
#include "testing.h"

#define assert_succeeds(call)                                                                      \
    do {                                                                                           \
        if (!(call)) {                                                                             \
            fail_msg("%s: %s", #call, error_message());                                            \
            abort(); /* never reached, but the analyser cannot know */                             \
        }                                                                                          \
    } while (0)

#define run_device_tests(tests) cmocka_run_group_tests(tests, fixture_open, fixture_close)
#define device_test(test) cmocka_unit_test_teardown(test, fixture_reset)

int fixture_open(void **state);
int fixture_open_validated(void **state); // then ask validation_is_clean
int fixture_close(void **state);

// Frees what the test was given, and puts back the Vulkan entry points that it swapped.
int fixture_reset(void **state);

const Device *fixture_device(void);
const char *fixture_folder(void); // this program's own, inside the build folder

// These last until the test ends.
void *fixture_allocate(size_t count, size_t item_size); // zeroed
Bytes fixture_read(const char *path);
void *fixture_download(Graph *graph, Resource *resource);
Graph *fixture_graph(void); // the same one on each call, with a new frame begun

// A compute shader that changes items of 16 bytes in place, at binding 0.
typedef struct {
    const Shader *shader;
    uint32_t option; // specialisation constant 0
    Bytes values;    // its push constants, or if too large for that, its uniforms at binding 1
} Probe;

void *run_probe(Probe probe, const void *items, uint32_t count);

// Keeps draws and dispatches from the driver, for tests that only watch what is recorded.
void skip_shader_work(void);
