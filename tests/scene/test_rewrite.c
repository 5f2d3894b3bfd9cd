// Rewriting changes the arguments that were set, and no other byte.
#include "fixture.h"

#include "scene/rewrite.h"
#include "scene/value.h"

static Scene parsed(const char *text, const char *override) {
    SceneSource source = source_of(text);
    source.origin = "folder/s.eddy";
    source.is_file = true;
    source.overrides = &override;
    source.override_count = override != NULL;
    Scene scene;
    if (!scene_parse(&scene, &source)) {
        fail_msg("%s", error_message());
    }
    return scene;
}

// Destroys both.
static void assert_result(Scene *scene, Text *text, const char *expected) {
    assert_string_equal(text->data, expected);
    Scene again = parsed(text->data, NULL);
    scene_destroy(&again);
    scene_destroy(scene);
    text_destroy(text);
}

static void values_are_replaced_or_added(void **state) {
    const char *const cases[][3] = {
        {"// a\r\nrain( /* b */ speedMin : 1 /* c */ ) // d\r\n", "rain.speedMin=0.5",
         "// a\r\nrain( /* b */ speedMin : 0.5 /* c */ ) // d\r\n"},
        {"rain((1 + 1) / 2, (2))", "rain.speedMax=3", "rain((1 + 1) / 2, 3)"},
        {"let a = 2\nrain(a, a)", "rain.speedMax=3", "let a = 2\nrain(a, 3)"},
        {"rain(0.5,2)", "rain.speedMin=1", "rain(1, 2)"},
        {"rain(1,1.5)", "rain.speedMax=2", "rain(1, 2)"},
        {"rain()", "rain.speedMax=3", "rain(speedMax: 3)"},
        {"rain(1 // slow,\n)", "rain.speedMax=3", "rain(1, speedMax: 3 // slow,\n)"},
        {"rain(\n  1,\n)", "rain.speedMax=3", "rain(\n  1, speedMax: 3\n)"},
        {"noise().bloom().bloom(osc(min: 0, max: 1))", "bloom#2.threshold=2",
         "noise().bloom().bloom(2)"},
        {"probe(at: [1, 2, 3], glyphs: ',)')", "probe.glyphs=a\"b",
         "probe(at: [1, 2, 3], glyphs: \"a\\\"b\")"},
        {"image('a.png')", "image.file=folder/b.png", "image(\"b.png\")"},
        {"image('a.png')", "image.file=/b.png", "image(\"/b.png\")"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Scene scene = parsed(cases[i][0], cases[i][1]);
        Text text = {0};
        assert_true(scene_rewrite(&scene, true, &text));
        assert_result(&scene, &text, cases[i][2]);
    }
}

static void a_value_of_none_loses_its_argument(void **state) {
    const Case cases[] = {
        {"rain(speedMin: 1)", "rain()"},
        {"rain(speedMin: 1, speedMax: 3)", "rain(speedMax: 3)"},
        {"rain(speedMax: 3, speedMin: 1)", "rain(speedMax: 3)"},
        {"rain(1, /* fast */ 3)", "rain(/* fast */ speedMax: 3)"},
        {"rain()", "rain()"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Scene scene = parsed(cases[i].text, NULL);
        scene.steps[0].values[0].kind = VALUE_NONE;
        scene.steps[0].values[0].set_by = "test";
        Text text = {0};
        assert_true(scene_rewrite(&scene, true, &text));
        assert_result(&scene, &text, cases[i].expected);
    }
}

static void a_picture_becomes_the_input(void **state) {
    const Case cases[] = {
        {"image('a.png').write(o0) noise()", "image(\"/b.png\").write(o0) noise()"},
        {"rain(1, (2)) // a\n.bloom()", "image(file: \"/b.png\") // a\n.bloom()"},
        {"noise().write(o0) read(o0)", "image(file: \"/b.png\").write(o0) read(o0)"},
        {"stage().stageRender()", "image(file: \"/b.png\").stage().stageRender()"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Scene scene = parsed(cases[i].text, NULL);
        Text text = {0};
        assert_true(scene_rewrite_input(&scene, true, "/b.png", &text));
        assert_result(&scene, &text, cases[i].expected);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_are_replaced_or_added),
        cmocka_unit_test(a_value_of_none_loses_its_argument),
        cmocka_unit_test(a_picture_becomes_the_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
