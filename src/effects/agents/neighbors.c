#include "effects/agents/neighbors.h"

#include <math.h>

#include "eddy_shaders.h"
#include "effects/tally.h"

enum {
    MAX_CELLS_A_SIDE = 512,
    MAX_MESH_VALUES = 1 << 21, // nodes times layers
    MIN_NODES_A_SIDE = 8,
    MIN_NODES_A_RADIUS = 4,
    MAX_NODES_A_RADIUS = 12,
};

// The bindings of the shaders that glsl/agents/grid.glsl lists.
enum {
    CELLS = OWN_BINDING,
    SORTED,
    INDICES,
    AMOUNTS,
    FIELD,
    FELT,
    SUMS
};

// One sense's passes. They share their bindings, and each shader uses those that it needs.
typedef struct {
    Effect *effect;
    const char *name;
    ComputePass pass;
} Passes;

static Resource *bind_buffer(Passes *passes, size_t binding, const char *name, size_t size) {
    Resource *buffer = graph_buffer(passes->effect->graph, name_of("%s%s", passes->name, name).text,
                                    LIFETIME_FRAME, size);
    passes->pass.bindings[binding] = write_only(buffer);
    return buffer;
}

// Of an image with room for an array of `length` texels.
static VkExtent2D table_size(uint32_t length) {
    return (VkExtent2D){MIN(length, TABLE_WIDTH), divide_up(length, TABLE_WIDTH)};
}

static Resource *bind_table(Passes *passes, size_t binding, const char *name, VkFormat format,
                            uint32_t length) {
    Resource *image =
        graph_image(passes->effect->graph, name_of("%s%s", passes->name, name).text, LIFETIME_FRAME,
                    (ImageDesc){table_size(length), format, VK_IMAGE_USAGE_STORAGE_BIT});
    passes->pass.bindings[binding] = write_only(image);
    return image;
}

static void clear(Passes *passes, size_t binding, const char *name) {
    Binding *bound = &passes->pass.bindings[binding];
    graph_clear(passes->effect->graph, name_of("clear.%s%s", passes->name, name).text,
                bound->resource);
    bound->kind = BIND_READ_WRITE;
}

// A resource that followed an oscillating radius would be made anew over and over.
static uint32_t room_for(const Passes *passes, uint32_t needed, uint32_t most) {
    return passes->effect->animated ? most : needed;
}

static void dispatch(Passes *passes, const char *name, const Shader *shader, Items items) {
    Name full_name = name_of("%s%s", passes->name, name);
    ComputePass pass = passes->pass;
    pass.name = full_name.text;
    pass.shader = shader;
    pass.invocations[0] = items.count;
    pass.items = items;
    graph_compute(passes->effect->graph, &pass);
}

static int cells_along(float extent, float radius) {
    return (int)CLAMP(extent / radius, 1, MAX_CELLS_A_SIDE);
}

// A node sums about as many others as an agent may examine.
static float nodes_a_radius(Neighborhood neighborhood) {
    float fineness = sqrtf((float)neighborhood.candidates / GLM_PIf);
    return CLAMP(fineness, MIN_NODES_A_RADIUS, MAX_NODES_A_RADIUS);
}

// It is coarser where it would take too much memory.
static NeighborMesh plan_mesh(const Agents *agents, Neighborhood neighborhood, float radius,
                              uint32_t layer_count) {
    float spacing = radius / nodes_a_radius(neighborhood);
    // So that one agent counts for as much as it can, and all on one node still fit.
    NeighborMesh mesh = {.whole = fminf(0x1p30F / (float)agents->count, 0x1p22F),
                         .layer_count = layer_count};
    do {
        mesh.radius = fmaxf(radius, 2 * spacing);
        for (int axis = 0; axis < 2; axis++) {
            float length = agents->extent.raw[axis];
            if (!neighborhood.wraps) {
                length = fmaxf(length, mesh.radius) + mesh.radius + 4 * spacing;
            }
            mesh.nodes.raw[axis] = (int)fmaxf(ceilf(length / spacing), MIN_NODES_A_SIDE);
            mesh.spacing.raw[axis] = length / (float)mesh.nodes.raw[axis];
        }
        spacing *= 1.1F;
    } while ((double)mesh.nodes.x * mesh.nodes.y * (layer_count + 1) > MAX_MESH_VALUES);
    return mesh;
}

// In nodes. A push or a liking ends at the radius, and a flock's soft rim half a node later.
static uint32_t reach_of(const NeighborMesh *mesh, uint32_t kind) {
    float rim = kind == SENSE_FLOCK ? 0.5F * fmaxf(mesh->spacing.x, mesh->spacing.y) : 0;
    int reach = 0;
    for (int axis = 0; axis < 2; axis++) {
        int within = (int)((mesh->radius + rim) / mesh->spacing.raw[axis]);
        reach = MAX(reach, MIN(within, (mesh->nodes.raw[axis] - 1) / 2)); // each node only once
    }
    return (uint32_t)reach;
}

// Returns what the agents in a crowd read.
static Resource *sum_mesh(Passes *passes, const NeighborMesh *mesh, uint32_t kind) {
    uint32_t columns = (uint32_t)mesh->nodes.x, rows = (uint32_t)mesh->nodes.y;
    Binding *bindings = passes->pass.bindings;
    bindings[AMOUNTS].kind = BIND_READ;
    Resource *field =
        bind_table(passes, FIELD, "Nodes", VK_FORMAT_R32G32_SFLOAT,
                   room_for(passes, columns * rows * mesh->layer_count, MAX_MESH_VALUES));
    dispatch(passes, "Field", &mesh_field_comp,
             (Items){NULL, divide_up(columns, MESH_RUN) * rows * mesh->layer_count});
    if (kind == SENSE_CROWDING) {
        return field;
    }
    bindings[FIELD].kind = BIND_READ;
    uint32_t type_count = kind == SENSE_LIKING ? mesh->layer_count : 1;
    uint32_t most = MAX_MESH_VALUES / (mesh->layer_count + 1) * type_count;
    Resource *felt = bind_table(passes, FELT, "Felt", VK_FORMAT_R32G32B32A32_SFLOAT,
                                room_for(passes, columns * rows * type_count, most));
    dispatch(passes, "Mix", &mesh_mix_comp, (Items){NULL, columns * rows * type_count});
    return felt;
}

static void count_agents(Passes *passes, const Agents *agents, const NeighborSearch *search) {
    const NeighborMesh *mesh = &search->mesh;
    uint32_t cell_count = (uint32_t)(search->grid.cells.x * search->grid.cells.y);
    uint32_t cell_room = room_for(passes, cell_count, MAX_CELLS_A_SIDE * MAX_CELLS_A_SIDE);
    bind_buffer(passes, CELLS, "Cells", 2 * sizeof(uint32_t) + cell_room * sizeof(GridCell));
    clear(passes, CELLS, "Cells");
    uint32_t value_count = (uint32_t)(mesh->nodes.x * mesh->nodes.y) * (mesh->layer_count + 1);
    uint32_t value_room = value_count ? room_for(passes, value_count, MAX_MESH_VALUES) : 0;
    Tally amounts = tally_begin(passes->effect->graph, name_of("%sAmounts", passes->name).text,
                                name_of("clear.%sAmounts", passes->name).text,
                                table_size(value_room + 2 * cell_room), VK_FORMAT_R32_SINT);
    passes->pass.bindings[AMOUNTS] = read_write(amounts.image);
    passes->pass.specialization[TALLY_IS_SPLIT] = amounts.is_split;
    dispatch(passes, "Count", &neighbors_count_comp, (Items){"agents", agents->count});
    dispatch(passes, "Plan", &neighbors_plan_comp, (Items){NULL, cell_count});
}

static Resource *sum_agents(Passes *passes, const Agents *agents, Resource *felt) {
    Binding *bindings = passes->pass.bindings;
    bindings[FELT] = sampled(felt, SAMPLER_NEAREST);
    bindings[CELLS].kind = BIND_READ;
    bindings[AMOUNTS].kind = BIND_READ_WRITE;
    bind_table(passes, SORTED, "Sorted", VK_FORMAT_R32G32B32A32_SFLOAT, agents->count);
    bind_table(passes, INDICES, "Indices", VK_FORMAT_R32_UINT, agents->count);
    Resource *sums = bind_buffer(passes, SUMS, "Sums", agents->count * sizeof(vec4s));
    dispatch(passes, "Place", &neighbors_place_comp, (Items){"agents", agents->count});
    bindings[SORTED].kind = bindings[INDICES].kind = BIND_READ;
    bindings[SUMS].kind = BIND_READ_WRITE;
    dispatch(passes, "Sum", &neighbors_examine_comp, (Items){"agents", agents->count});
    return sums;
}

Binding neighbors_sense(Effect *effect, Flow *flow, Neighborhood neighborhood, uint32_t kind,
                        Sense sense) {
    static const char *const names[] = {
        [SENSE_CROWDING] = "crowding", [SENSE_FLOCK] = "flockmates", [SENSE_LIKING] = "liking"};
    const uint32_t layer_counts[] = {
        [SENSE_CROWDING] = 1, [SENSE_FLOCK] = 3, [SENSE_LIKING] = sense.type_count};
    const Agents *agents = flow->agents;
    uint32_t examined = neighborhood.candidates ? (uint32_t)neighborhood.candidates : agents->count;
    NeighborSearch search = {
        .grid.cells = {{cells_along(agents->extent.x, sense.radius),
                        cells_along(agents->extent.y, sense.radius)}},
        .grid.most_examined = examined,
        .sense = sense,
    };
    bool has_mesh = examined < agents->count;
    uint32_t reach = 0;
    if (has_mesh) {
        search.mesh = plan_mesh(agents, neighborhood, sense.radius, layer_counts[kind]);
        // One pipeline serves an oscillating radius. A whole number of nodes to a side brings
        // them closer by up to an eighth.
        float most = (nodes_a_radius(neighborhood) + 0.5F) * (1 + 1.0F / MIN_NODES_A_SIDE);
        reach = effect->animated ? (uint32_t)most : reach_of(&search.mesh, kind);
    }
    Passes passes = {
        effect,
        names[kind],
        {.specialization = {kind, neighborhood.wraps, has_mesh, reach, MAX(sense.type_count, 1)},
         .constants = BYTES(search)},
    };
    agents_bind(effect, flow, AGENTS_READ, passes.pass.bindings);
    count_agents(&passes, agents, &search);
    Resource *felt = has_mesh ? sum_mesh(&passes, &search.mesh, kind) : NULL;
    return read_only(sum_agents(&passes, agents, felt));
}
