#include "base/file.h"
#include "bench/report/driver_statistics.h"
#include "cli/commands.h"
#include "graph/describe.h"
#include "io/json.h"
#include "player/replace/builtin.h"
#include "player/session.h"

// Late enough that start-up passes are over, and barriers between frames show.
enum {
    DEFAULT_FRAME = 3
};

typedef struct {
    FrameWords frame;
    bool wants_statistics;
    const Adapter *adapter;
    PipelineList pipelines;
} Printout;

static const char *use_word(const AccessWords *access) {
    return !access->writes ? "read" : access->reads ? "read-write" : "write";
}

// A built-in one by its path, which `eddy list` and --shaders take.
static const char *file_of(const Shader *shader) {
    const char *path = builtin_shader_path(shader);
    return path ? path : shader->name;
}

static Name shape_of(const Resource *resource) {
    const ImageDesc *image = &resource->image_desc;
    return resource->is_image ? name_of("%ux%u %s", image->size.width, image->size.height,
                                        format_info(image->format)->name)
                              : name_of("%.0f bytes", (double)resource_bytes(resource));
}

static void append_barrier(Text *text, const BarrierWords *barrier, const char *line_start) {
    text_append(text, "barrier: %s (%s)%s-> %s (%s)", barrier->src_stages, barrier->src_access,
                line_start, barrier->dst_stages, barrier->dst_access);
    if (barrier->old_layout && barrier->old_layout != barrier->new_layout) {
        text_append(text, "%s%s -> %s", line_start, barrier->old_layout, barrier->new_layout);
    }
}

static size_t barrier_calls(const FrameWords *frame) {
    size_t calls = 0;
    for (size_t i = 0; i < frame->batch_count; i++) {
        calls += frame->batches[i].barrier_count > 0;
    }
    return calls;
}

static void append_barriers(Text *text, const PassWords *pass) {
    for (size_t i = 0; i < pass->access_count; i++) {
        const AccessWords *access = &pass->accesses[i];
        if (access->barrier) {
            text_append(text, "  %s\n    ", access->resource->name.text);
            append_barrier(text, access->barrier, "\n             ");
            text_append(text, "\n");
        }
    }
}

static void append_pass(Text *text, const PassWords *pass) {
    text_append(text, "\n%s  [%s%s%s]\n", pass->name, pass->kind, *pass->work ? ": " : "",
                pass->work);
    for (size_t i = 0; i < pass->shader_count; i++) {
        text_append(text, "  %-10s %s\n", "shader", file_of(pass->shaders[i]));
    }
    for (size_t i = 0; i < pass->access_count; i++) {
        const AccessWords *access = &pass->accesses[i];
        text_append(text, "  %-10s %s%s\n", use_word(access), access->resource->name.text,
                    access->is_dropped ? ", not stored" : "");
    }
}

static bool print_text(const Printout *printout) {
    const FrameWords *frame = &printout->frame;
    Text text = {0};
    text_append(&text, "Passes: %zu; batches: %zu; barrier commands: %zu\n", frame->pass_count,
                frame->batch_count, barrier_calls(frame));
    for (size_t b = 0; b < frame->batch_count; b++) {
        const BatchWords *batch = &frame->batches[b];
        text_append(&text, "\n---- Batch %zu ----\n", b);
        for (size_t i = 0; i < batch->pass_count; i++) {
            append_barriers(&text, &batch->passes[i]);
        }
        for (size_t i = 0; i < batch->pass_count; i++) {
            append_pass(&text, &batch->passes[i]);
        }
    }
    text_append(&text, "\nTraffic: %.1f MB, with each resource whole for each read and store\n",
                (double)frame->traffic_bytes / 1e6);
    text_append(&text, "Resources: %.1f MiB; %.1f MiB if none shared memory\n",
                (double)frame->memory_bytes / MIB, (double)frame->unshared_bytes / MIB);
    for (size_t i = 0; i < frame->resource_count; i++) {
        const Resource *resource = frame->resources[i];
        text_append(&text, "  %-32s %s%s", resource->name.text, shape_of(resource).text,
                    resource->lifetime == LIFETIME_STATE ? ", kept between frames" : "");
        if (resource->room.owner && resource->room.owner != resource) {
            text_append(&text, ", in the memory of %s", resource->room.owner->name.text);
        }
        text_append(&text, "\n");
    }
    if (printout->pipelines.pipelines.count) {
        text_append(&text, "\nPipelines, as %s compiles them for %s:\n", printout->adapter->driver,
                    printout->adapter->properties.deviceName);
        driver_statistics_append(&text, &printout->pipelines);
    }
    return file_write_text("-", &text);
}

// Every name here is eddy's own, and holds no quote or backslash.
static bool print_dot(const Printout *printout) {
    const FrameWords *frame = &printout->frame;
    Text text = {0};
    text_append(&text, "digraph frame {\n  node [fontname=sans];\n"
                       "  edge [fontname=sans, fontsize=8];\n");
    for (size_t i = 0; i < frame->resource_count; i++) {
        const char *name = frame->resources[i]->name.text;
        text_append(&text, "  \"resource %s\" [label=\"%s\\n%s\"];\n", name, name,
                    shape_of(frame->resources[i]).text);
    }
    for (size_t p = 0; p < frame->pass_count; p++) {
        const PassWords *pass = &frame->passes[p];
        text_append(&text, "  pass%zu [label=\"%s\", shape=box, style=filled, fillcolor=%s];\n", p,
                    pass->name, text_equal(pass->kind, "compute") ? "gold" : "lightblue");
        for (size_t i = 0; i < pass->access_count; i++) {
            const AccessWords *access = &pass->accesses[i];
            const char *name = access->resource->name.text;
            if (access->writes) {
                text_append(&text, "  pass%zu -> \"resource %s\"", p, name);
            } else {
                text_append(&text, "  \"resource %s\" -> pass%zu", name, p);
            }
            text_append(&text, " [%slabel=\"", access->reads && access->writes ? "dir=both, " : "");
            if (access->barrier) {
                append_barrier(&text, access->barrier, "\\n");
            }
            text_append(&text, "\"];\n");
        }
    }
    text_append(&text, "}\n");
    return file_write_text("-", &text);
}

static void add_pass(Json *json, cJSON *passes, const PassWords *pass) {
    cJSON *item = json_object(json, passes, NULL);
    json_text(json, item, "name", pass->name);
    json_text(json, item, "kind", pass->kind);
    json_text(json, item, "work", pass->work);
    json_number(json, item, "batch", (double)pass->batch);
    cJSON *shaders = json_array(json, item, "shaders");
    for (size_t i = 0; i < pass->shader_count; i++) {
        json_text(json, shaders, NULL, file_of(pass->shaders[i]));
    }
    cJSON *reads = json_array(json, item, "reads");
    cJSON *writes = json_array(json, item, "writes");
    cJSON *dropped = json_array(json, item, "not_stored");
    cJSON *barriers = json_array(json, item, "barriers");
    for (size_t i = 0; i < pass->access_count; i++) {
        const AccessWords *access = &pass->accesses[i];
        const char *name = access->resource->name.text;
        if (access->reads) {
            json_text(json, reads, NULL, name);
        }
        if (access->writes) {
            json_text(json, writes, NULL, name);
        }
        if (access->is_dropped) {
            json_text(json, dropped, NULL, name);
        }
        if (access->barrier) {
            cJSON *barrier = json_object(json, barriers, NULL);
            json_text(json, barrier, "resource", name);
            json_text(json, barrier, "src_stages", access->barrier->src_stages);
            json_text(json, barrier, "src_access", access->barrier->src_access);
            json_text(json, barrier, "dst_stages", access->barrier->dst_stages);
            json_text(json, barrier, "dst_access", access->barrier->dst_access);
            json_text(json, barrier, "old_layout", access->barrier->old_layout);
            json_text(json, barrier, "new_layout", access->barrier->new_layout);
        }
    }
}

static bool print_json(const Printout *printout) {
    const FrameWords *frame = &printout->frame;
    Json json = {0};
    cJSON *root = json_object(&json, NULL, NULL);
    cJSON *passes = json_array(&json, root, "passes");
    for (size_t i = 0; i < frame->pass_count; i++) {
        add_pass(&json, passes, &frame->passes[i]);
    }
    json_number(&json, root, "batch_count", (double)frame->batch_count);
    json_number(&json, root, "barrier_calls", (double)barrier_calls(frame));
    json_number(&json, root, "memory_bytes", (double)frame->memory_bytes);
    json_number(&json, root, "traffic_bytes", (double)frame->traffic_bytes);
    cJSON *resources = json_array(&json, root, "resources");
    for (size_t i = 0; i < frame->resource_count; i++) {
        const Resource *resource = frame->resources[i];
        cJSON *item = json_object(&json, resources, NULL);
        json_text(&json, item, "name", resource->name.text);
        json_text(&json, item, "kind", resource->is_image ? "image" : "buffer");
        json_number(&json, item, "bytes", (double)resource_bytes(resource));
        json_bool(&json, item, "kept", resource->lifetime == LIFETIME_STATE);
        if (resource->room.owner) {
            json_text(&json, item, "block", resource->room.owner->name.text);
            json_number(&json, item, "offset", (double)resource->room.offset);
        }
        if (resource->is_image) {
            json_number(&json, item, "width", resource->image_desc.size.width);
            json_number(&json, item, "height", resource->image_desc.size.height);
            json_text(&json, item, "format", format_info(resource->image_desc.format)->name);
        }
    }
    if (printout->wants_statistics && printout->adapter->has_executables) {
        driver_statistics_add(&json, root, "pipelines", &printout->pipelines);
    }
    return json_save(&json, "-");
}

// It comes last, where a long graph cannot scroll it away.
static void note_missing_statistics(const Adapter *adapter) {
    log_note("no pipeline statistics: the driver of %s does not have %s",
             adapter->properties.deviceName, VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME);
}

bool command_graph(const Options *options) {
    static bool (*const printers[])(const Printout *) = {
        [FORMAT_TEXT] = print_text, [FORMAT_JSON] = print_json, [FORMAT_DOT] = print_dot};
    if (options->stats && options->format == FORMAT_DOT) {
        return reject("--stats needs --format text or json");
    }
    int64_t last =
        MAX(options->playback.warmup, 0) +
        (options->playback.frames == NOT_GIVEN ? DEFAULT_FRAME : options->playback.frames);
    int64_t first = MAX(last - 1, 1); // the frame before decides this one's first barriers

    Session session = {.playback = &options->playback};
    Arena arena = {0};
    Printout printout = {.wants_statistics = options->stats, .adapter = &session.device.adapter};
    bool ok = session_open(&session, only_scene(options)) && session_skip_to(&session, first - 1);
    for (int64_t i = first; ok && i <= last; i++) {
        ok = player_advance(&session.player, playback_frame_age(&options->playback, i),
                            &(Target){0});
    }
    ok = ok && graph_describe(session.player.graph, &arena, &printout.frame) &&
         (!options->stats || pipeline_list_add_frame(&printout.pipelines, session.player.graph)) &&
         printers[options->format](&printout) && session_finish(&session);
    if (ok && options->stats && !printout.adapter->has_executables) {
        note_missing_statistics(printout.adapter);
    }
    pipeline_list_destroy(&printout.pipelines);
    arena_destroy(&arena);
    session_close(&session);
    return ok;
}
