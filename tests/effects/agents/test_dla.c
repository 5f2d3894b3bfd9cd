// The crystal of diffusion-limited aggregation.
#include "effects/agents/pieces.h"
#include "effects/agents/population.h"
#include "graph/describe.h"

static Lattice lattice_at(Player *player, double age) {
    run_to(player, age);
    VkExtent2D size = player->world.size;
    Dump dump = dump_of(player, "dla.grid");
    assert_int_equal(4 * dump.count, size.width * size.height);
    return (Lattice){(int)size.width, (int)size.height, dump.data};
}

static double mass_within(Lattice lattice, double radius) {
    int mass = 0;
    for (int i = 0; i < lattice.width * lattice.height; i++) {
        int x = i % lattice.width - lattice.width / 2, y = i / lattice.width - lattice.height / 2;
        mass += lattice.solid[i] && hypot(x, y) <= radius;
    }
    return mass;
}

static double mass_of(Lattice lattice) {
    return mass_within(lattice, INFINITY);
}

static Lattice grown_to(Player *player, double radius) {
    Lattice lattice;
    do {
        assert_true(player->world.tick < 1000);
        lattice = lattice_at(player, (double)player->world.tick + 10);
    } while (mass_within(lattice, radius) == mass_of(lattice));
    return lattice;
}

// Witten and Sander's mass grows as radius^1.7. The rim is still growing, so it is left out.
static void the_crystal_is_one_piece_of_dimension_near_1_7(void **state) {
    double inner = 0, outer = 0;
    for (uint32_t seed = 0; seed < 3; seed++) {
        Player *player = play((PlayerDesc){.size = {256, 256}, .seed = seed},
                              "pointsEmit(64).dla(center).pointsRender(density: 0)");
        Lattice lattice = grown_to(player, 100);
        assert_int_equal(pieces_of(lattice, 1), 1);
        inner += mass_within(lattice, 8);
        outer += mass_within(lattice, 56);
        print_message("%g cells by tick %d\n", mass_of(lattice), (int)player->world.tick);
    }
    double dimension = log(outer / inner) / log(56.0 / 8);
    print_message("mass-radius dimension: %.3f\n", dimension);
    assert_near(dimension, 1.7, 0.1);
}

static void scattered_anchors_follow_their_density(void **state) {
    const VkExtent2D size = {256, 128};
    assert_int_equal(pieces_of(lattice_at(play_agents(size, "pointsEmit(32).dla()"), 5), 1), 8);
    Player *denser = play_agents(size, "pointsEmit(32).dla(anchorDensity: 2, growth: 0)");
    assert_near(mass_of(lattice_at(denser, 5)), 32, 0);
}

static void a_full_picture_starts_over(void **state) {
    const char *const anchors[] = {"center", "scattered"};
    for (size_t i = 0; i < COUNT_OF(anchors); i++) {
        Player *player = play_agents((VkExtent2D){48, 32}, "pointsEmit(24).dla(%s)", anchors[i]);
        double fullest = 0, mass = 0;
        while (mass >= fullest) {
            assert_true(player->world.tick < 1000);
            fullest = mass;
            mass = mass_of(lattice_at(player, (double)player->world.tick + 4));
        }
        print_message("%s: from %g cells to %g at tick %d\n", anchors[i], fullest, mass,
                      (int)player->world.tick);
        assert_between(fullest / (48 * 32), 0.1, 0.6);
        assert_true(mass < fullest / 3);
        assert_true(mass_of(lattice_at(player, (double)player->world.tick + 30)) > 2 * mass);
    }
}

static void the_crystal_is_drawn_and_older_growth_is_dimmer(void **state) {
    Player *player = play_agents(SQUARE, "pointsEmit(32).dla(center, deposit: 8, decay: 2)");
    Lattice lattice = grown_to(player, 20);
    Pixels picture = codes_at(player, player->world.age);
    Tally brightness = {0};
    for (size_t i = 0; i < picture.count; i++) {
        assert_int_equal(picture.pixels[i].g > 1, lattice.solid[i] != 0);
        tally(&brightness, picture.pixels[i].g);
    }
    assert_true(pixel(picture, 32, 32)->g < 0.6 * brightness.most);
}

static void a_dark_input_slows_the_growth(void **state) {
    const char *chain = "solid(%s).pointsEmit(32).dla(center, inputWeight: 100)";
    assert_near(mass_of(lattice_at(play_agents(SQUARE, chain, "#000"), 30)), 1, 0);
    assert_true(mass_of(lattice_at(play_agents(SQUARE, chain, "#fff"), 30)) > 30);
}

static void a_changing_stride_does_not_hide_the_crystal(void **state) {
    const VkExtent2D size = {256, 256};
    const char *chain = "pointsEmit(64).dla(center, stride: %s)";
    Lattice steady = lattice_at(play_agents(size, chain, "30"), 40);
    Lattice changing = lattice_at(play_agents(size, chain, "osc(min: 0.3, max: 1, speed: 20)"), 40);
    print_message("%g cells, and %g with a steady stride\n", mass_of(changing), mass_of(steady));
    assert_int_equal(pieces_of(changing, 1), 1);
    assert_between(mass_of(changing) / mass_of(steady), 0.5, 2);
}

static void the_distance_maps_never_change_layout(void **state) {
    Player *player = play_agents(SQUARE, "pointsEmit(32).dla()");
    run_to(player, 3);
    Arena arena = {0};
    FrameWords frame;
    assert_succeeds(graph_describe(player->graph, &arena, &frame));
    size_t image_barriers = 0, changes = 0;
    for (const PassWords *pass = frame.passes; pass < frame.passes + frame.pass_count; pass++) {
        for (size_t i = 0; strcmp(pass->name, "dla.step") == 0 && i < pass->access_count; i++) {
            const BarrierWords *barrier = pass->accesses[i].barrier;
            bool is_kept = strcmp(pass->accesses[i].resource->name.text, "dla.queues") != 0;
            if (is_kept && barrier && barrier->old_layout) {
                image_barriers++;
                changes += strcmp(barrier->old_layout, barrier->new_layout) != 0;
            }
        }
    }
    arena_destroy(&arena);
    assert_true(image_barriers > 0);
    assert_int_equal(changes, 0);
}

// A GPU's subgroups are wider, so its tiles share their walkers among more invocations.
static void the_width_of_a_subgroup_changes_no_cell(void **state) {
    Adapter *adapter = (Adapter *)&fixture_device()->adapter;
    const uint32_t own = adapter->subgroup_size, widths[] = {8, 64};
    const char *chain = "pointsEmit(64).dla(stride: 50, growth: 4)";
    Lattice grown[2];
    for (size_t i = 0; i < 2; i++) {
        adapter->subgroup_size = widths[i];
        grown[i] = lattice_at(play_agents((VkExtent2D){160, 136}, "%s", chain), 12);
    }
    adapter->subgroup_size = own;
    assert_true(mass_of(grown[0]) > 100);
    assert_memory_equal(grown[0].solid, grown[1].solid, (size_t)160 * 136);
}

static int solid_on_the_border(Lattice lattice) {
    int count = 0;
    for (int i = 0; i < lattice.width * lattice.height; i++) {
        int x = i % lattice.width, y = i / lattice.width;
        count += lattice.solid[i] &&
                 (x == 0 || y == 0 || x == lattice.width - 1 || y == lattice.height - 1);
    }
    return count;
}

// With an empty border, a crystal that is one piece has not crossed an edge.
static void without_wrap_no_branch_crosses_an_edge(void **state) {
    const VkExtent2D size = {96, 20};
    const char *chain = "pointsEmit(32).dla(center, growth: 3, wrap: %s)";
    assert_true(solid_on_the_border(grown_to(play_agents(size, chain, "true"), 36)) > 0);
    Lattice lattice = grown_to(play_agents(size, chain, "false"), 36);
    assert_int_equal(solid_on_the_border(lattice), 0);
    assert_int_equal(pieces_of(lattice, 1), 1);
}

static Player *play_branches(uint32_t side) {
    return play((PlayerDesc){.size = {side, side}},
                "pointsEmit(32).dla(center, cells: 48, style: branches, deposit: 10, decay: 0)"
                ".pointsRender(density: 0)");
}

static double mean_code(Pixels picture) {
    double sum = 0;
    for (size_t i = 0; i < picture.count; i++) {
        sum += picture.pixels[i].g;
    }
    return sum / (double)picture.count;
}

static void branches_are_one_smooth_piece_at_any_size(void **state) {
    Player *small = play_branches(96), *large = play_branches(384);
    Pixels coarse = codes_at(small, 50), fine = codes_at(large, 50);
    assert_memory_equal(dump_of(small, "dla.grid").data, dump_of(large, "dla.grid").data,
                        (size_t)48 * 48);
    print_message("mean codes: %.2f and %.2f\n", mean_code(coarse), mean_code(fine));
    assert_near(mean_code(coarse) / mean_code(fine), 1, 0.15);

    static uint8_t lit[384 * 384];
    size_t partly = 0;
    for (size_t i = 0; i < fine.count; i++) {
        lit[i] = fine.pixels[i].g > 1;
        partly += lit[i] && fine.pixels[i].g < 200;
    }
    // The last ticks' cells are not yet joined, and each is a dot of under 40 pixels.
    assert_int_equal(pieces_of((Lattice){384, 384, lit}, 100), 1);
    assert_true(partly > 500);
}

// The radius of the largest white disc near the root, in pixels.
static double girth_of_the_trunk(Pixels picture) {
    double most = 0;
    for (int centre = 0; centre < 24 * 24; centre++) {
        int x = 184 + centre % 24, y = 184 + centre / 24;
        double least = 20;
        for (int i = 0; i < 41 * 41; i++) {
            int dx = i % 41 - 20, dy = i / 41 - 20;
            bool is_dark = pixel(picture, (uint32_t)(x + dx), (uint32_t)(y + dy))->g < 128;
            least = is_dark ? fmin(least, hypot(dx, dy)) : least;
        }
        most = fmax(most, least);
    }
    return most;
}

static void the_trunk_thickens_with_age(void **state) {
    Player *player = play_branches(384);
    double young = girth_of_the_trunk(codes_at(player, 8));
    double old = girth_of_the_trunk(codes_at(player, 90));
    double cells = 0;
    const uint8_t *solid = dump_of(player, "dla.grid").data;
    for (int i = 0; i < 48 * 48; i++) {
        cells += solid[i];
    }
    print_message("radius %.1f, then %.1f pixels under %g cells\n", young, old, cells);
    assert_true(old > 1.5 * young);
    assert_near(old, 8 * 0.2 * pow(cells, 0.25), 1.5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(the_crystal_is_one_piece_of_dimension_near_1_7),
        scene_test(scattered_anchors_follow_their_density),
        scene_test(a_full_picture_starts_over),
        scene_test(the_crystal_is_drawn_and_older_growth_is_dimmer),
        scene_test(a_dark_input_slows_the_growth),
        scene_test(a_changing_stride_does_not_hide_the_crystal),
        scene_test(the_distance_maps_never_change_layout),
        scene_test(the_width_of_a_subgroup_changes_no_cell),
        scene_test(without_wrap_no_branch_crosses_an_edge),
        scene_test(branches_are_one_smooth_piece_at_any_size),
        scene_test(the_trunk_thickens_with_age),
    };
    return run_device_tests(tests);
}
