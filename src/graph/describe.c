#include "graph/describe.h"

#include "base/text.h"
#include "graph/frame.h"

typedef struct {
    uint64_t bit;
    const char *name;
} Flag;

// clang-format off
#define STAGE(name) {VK_PIPELINE_STAGE_2_##name##_BIT, #name}
#define ACCESS(name) {VK_ACCESS_2_##name##_BIT, #name}
// clang-format on
#define LAYOUT(name)                                                                               \
    case VK_IMAGE_LAYOUT_##name:                                                                   \
        return #name

// Moves the text into the arena.
static const char *keep(Arena *arena, Text *text) {
    const char *copy =
        text->failed ? NULL : arena_copy(arena, text->data ? text->data : "", text->length);
    text_destroy(text);
    return copy;
}

static const char *flag_words(Arena *arena, uint64_t bits, const Flag *flags, size_t count) {
    Text text = {0};
    for (size_t i = 0; i < count; i++) {
        if (bits & flags[i].bit) {
            text_append(&text, "%s%s", text.length ? "|" : "", flags[i].name);
        }
    }
    return bits ? keep(arena, &text) : "NONE";
}

static const char *stage_words(Arena *arena, VkPipelineStageFlags2 stages) {
    const Flag flags[] = {
        STAGE(DRAW_INDIRECT),
        STAGE(VERTEX_SHADER),
        STAGE(FRAGMENT_SHADER),
        STAGE(EARLY_FRAGMENT_TESTS),
        STAGE(LATE_FRAGMENT_TESTS),
        STAGE(COLOR_ATTACHMENT_OUTPUT),
        STAGE(COMPUTE_SHADER),
        STAGE(COPY),
        STAGE(CLEAR),
        STAGE(HOST),
    };
    return flag_words(arena, stages, flags, COUNT_OF(flags));
}

static const char *access_words(Arena *arena, VkAccessFlags2 access) {
    const Flag flags[] = {
        ACCESS(INDIRECT_COMMAND_READ),
        ACCESS(SHADER_SAMPLED_READ),
        ACCESS(SHADER_STORAGE_READ),
        ACCESS(SHADER_STORAGE_WRITE),
        ACCESS(COLOR_ATTACHMENT_READ),
        ACCESS(COLOR_ATTACHMENT_WRITE),
        ACCESS(DEPTH_STENCIL_ATTACHMENT_READ),
        ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE),
        ACCESS(TRANSFER_READ),
        ACCESS(TRANSFER_WRITE),
        ACCESS(HOST_READ),
    };
    return flag_words(arena, access, flags, COUNT_OF(flags));
}

static const char *layout_word(VkImageLayout layout) {
    switch (layout) {
        LAYOUT(GENERAL);
        LAYOUT(COLOR_ATTACHMENT_OPTIMAL);
        LAYOUT(DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
        LAYOUT(SHADER_READ_ONLY_OPTIMAL);
        LAYOUT(TRANSFER_SRC_OPTIMAL);
        LAYOUT(TRANSFER_DST_OPTIMAL);
        LAYOUT(PRESENT_SRC_KHR);
    default:
        return "UNDEFINED";
    }
}

static const BarrierWords *barrier_words(Arena *arena, const Access *access) {
    const Barrier *barrier = &access->barrier;
    bool is_image = access->resource->is_image;
    BarrierWords *words = arena_allocate(arena, 1, sizeof *words);
    if (!words) {
        return NULL;
    }
    *words = (BarrierWords){
        .src_stages = stage_words(arena, barrier->src_stages),
        .src_access = access_words(arena, barrier->src_access),
        .old_layout = is_image ? layout_word(barrier->old_layout) : NULL,
        .dst_stages = stage_words(arena, barrier->dst_stages),
        .dst_access = access_words(arena, barrier->dst_access),
        .new_layout = is_image ? layout_word(barrier->new_layout) : NULL,
    };
    bool whole = words->src_stages && words->src_access && words->dst_stages && words->dst_access;
    return whole ? words : NULL;
}

static Name sides(const uint32_t size[3]) {
    return name_of("%ux%u%s", size[0], size[1], size[2] > 1 ? name_of("x%u", size[2]).text : "");
}

static const char *work_words(const Graph *graph, Arena *arena, const Pass *pass) {
    Text text = {0};
    for (size_t i = 0; i < pass->calls.count; i++) {
        const Call *call = &graph->calls.items[pass->calls.first + i];
        const Pipeline *pipeline = &graph->pipelines.items[call->pipeline];
        const uint32_t *group = pipeline->desc.group_size;
        text_append(&text, "%s%s, ", i ? "; " : "", pipeline_name(pipeline));
        if (pass->kind == PASS_COMPUTE) {
            text_append(&text, "%s groups of %s",
                        call->indirect ? "indirect" : sides(call->counts).text, sides(group).text);
        } else if (call->indirect) {
            text_append(&text, "an indirect draw");
        } else {
            text_append(&text, "%u x %u vertices", call->counts[1], call->counts[0]);
        }
    }
    return keep(arena, &text);
}

static void list_resource(FrameWords *frame, const Resource *resource) {
    const Resource *owner = resource->room.owner;
    bool is_counted = false;
    for (size_t i = 0; i < frame->resource_count; i++) {
        if (frame->resources[i] == resource) {
            return;
        }
        is_counted |= owner && frame->resources[i]->room.owner == owner;
    }
    frame->resources[frame->resource_count++] = resource;
    frame->memory_bytes += is_counted ? 0 : resource_bytes(owner ? owner : resource);
    frame->unshared_bytes += resource_bytes(resource);
}

static void list_shader(PassWords *words, const Shader *shader) {
    for (size_t i = 0; shader && i < words->shader_count; i++) {
        shader = words->shaders[i] == shader ? NULL : shader;
    }
    if (shader) {
        words->shaders[words->shader_count++] = shader;
    }
}

static bool list_shaders(const Graph *graph, Arena *arena, const Pass *pass, PassWords *words) {
    words->shaders = arena_allocate(arena, 2 * pass->calls.count, sizeof(const Shader *));
    for (size_t i = 0; words->shaders && i < pass->calls.count; i++) {
        const Call *call = &graph->calls.items[pass->calls.first + i];
        const PipelineDesc *desc = &graph->pipelines.items[call->pipeline].desc;
        list_shader(words, desc->compute ? desc->compute : desc->vertex);
        list_shader(words, desc->fragment);
    }
    return words->shaders != NULL;
}

static bool describe_pass(const Graph *graph, Arena *arena, const Pass *pass, FrameWords *frame) {
    static const char *const kinds[] = {
        [PASS_COMPUTE] = "compute",     [PASS_RENDER] = "render", [PASS_CLEAR] = "clear",
        [PASS_COPY] = "copy",           [PASS_UPLOAD] = "upload", [PASS_DOWNLOAD] = "download",
        [PASS_HAND_OVER] = "hand-over",
    };
    PassWords *words = &frame->passes[frame->pass_count++];
    BatchWords *batch = &frame->batches[frame->batch_count - 1];
    *words = (PassWords){
        .batch = frame->batch_count - 1,
        .name = pass->name.text,
        .kind = kinds[pass->kind],
        .work = work_words(graph, arena, pass),
        .accesses = arena_allocate(arena, pass->accesses.count, sizeof *words->accesses),
        .access_count = pass->accesses.count,
    };
    bool ok = words->work && words->accesses && list_shaders(graph, arena, pass, words);
    for (size_t i = 0; ok && i < pass->accesses.count; i++) {
        const Access *access = &graph->accesses.items[pass->accesses.first + i];
        words->accesses[i] = (AccessWords){
            .resource = access->resource,
            .reads = !access->use.discards,
            .writes = use_writes(&access->use),
            .is_dropped = use_writes(&access->use) && !is_stored(access),
            .barrier = access->has_barrier ? barrier_words(arena, access) : NULL,
        };
        list_resource(frame, access->resource);
        frame->traffic_bytes += pass->kind == PASS_HAND_OVER ? 0 : access_bytes(access);
        batch->barrier_count += access->has_barrier;
        ok = !access->has_barrier || words->accesses[i].barrier;
    }
    return ok;
}

bool graph_describe(const Graph *graph, Arena *arena, FrameWords *frame) {
    *frame = (FrameWords){
        .passes = arena_allocate(arena, graph->passes.count, sizeof *frame->passes),
        .batches = arena_allocate(arena, graph->passes.count, sizeof *frame->batches),
        .resources = arena_allocate(arena, graph->accesses.count, sizeof(const Resource *)),
    };
    bool ok = frame->passes && frame->batches && frame->resources;
    for (size_t i = 0; ok && i < graph->order.count; i++) {
        Span batch = batch_starting_at(graph, i);
        if (batch.count) {
            frame->batches[frame->batch_count++] = (BatchWords){&frame->passes[i], batch.count, 0};
        }
        ok = describe_pass(graph, arena, pass_at(graph, i), frame);
    }
    return ok;
}
