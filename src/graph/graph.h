// The frame graph. A frame is a list of passes, each naming what it reads and writes:
//
//     graph_begin, then graph_compute, graph_render and so on, then graph_submit
//
// That is declaring. Submitting then compiles the frame, which drops the passes whose results
// nobody reads, batches the rest, shares out memory and derives the barriers, and records it.
// Resources, pipelines and descriptor sets are made on first use and found again after that, so a
// steady frame allocates nothing.
//
// Declaring never returns an error. The first one is kept, and graph_submit reports it.
#pragma once

#include "gpu/pipeline.h"
#include "gpu/submission.h"
#include "graph/resource.h"

typedef struct Graph Graph;

// The device must outlive the graph. NULL is safe to destroy.
Graph *graph_create(const Device *device);
void graph_destroy(Graph *graph);
const Device *graph_device(const Graph *graph);

// A few cores with caches of their own want other techniques than a GPU's thousands of lanes.
static inline bool graph_is_software(const Graph *graph) {
    return graph_device(graph)->adapter.properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU;
}

// Before the first frame, for debugging: the passes run as declared, each in a batch of its own,
// and no resources share memory.
void graph_make_serial(Graph *graph);

// Waits until fewer than FRAMES_IN_FLIGHT frames are unfinished, and starts an empty one.
bool graph_begin(Graph *graph);
bool graph_submit(Graph *graph, PresentSync sync);

// As graph_begin, for one more submission of the same frame, such as its next tick.
bool graph_continue(Graph *graph);

// Waits for every submitted frame, or for all but the newest.
bool graph_finish(Graph *graph);
bool graph_finish_older(Graph *graph);

// The names that follow get this prefix: "step" in the scope "rain" is "rain.step".
void graph_scope(Graph *graph, const char *scope);

// Keeps the current error for graph_submit, unless `ok` or there is an earlier one. Returns `ok`.
bool graph_check(Graph *graph, bool ok);

// Asked before each dispatch or draw, and may change its shaders. False fails the frame.
typedef bool StandIns(void *context, PipelineDesc *desc);
void graph_use_stand_ins(Graph *graph, StandIns *stand_ins, void *context);

// ---- Resources ----
// Each is found by name, so an effect simply asks again in every frame. Asking for another size
// or format makes it fresh. The pointer is valid for as long as the graph.

Resource *graph_buffer(Graph *graph, const char *name, Lifetime lifetime, VkDeviceSize size);

// `usage` is what writes it, such as an attachment or storage; sampling and copies are implied.
Resource *graph_image(Graph *graph, const char *name, Lifetime lifetime, ImageDesc desc);

// State that outlasts a change of size. `before` is set while `now` is fresh from such a change,
// and holds the contents to carry over. If one pass does that and no other writes `now`, the next
// change starts from the same `before`, so resizing a paused picture does not wear it down.
typedef struct {
    Resource *now, *before;
} Kept;

Kept graph_kept_buffer(Graph *graph, const char *name, VkDeviceSize size);
Kept graph_kept_image(Graph *graph, const char *name, ImageDesc desc);

// For this frame, in the best depth format that the device can also sample.
Resource *graph_depth_image(Graph *graph, const char *name, VkExtent2D size);

// A storage buffer of `capacity` bytes that starts with `contents`, for this frame alone. The host
// writes it directly, so there is one for each frame in flight, and no pass. Only one submission of
// a frame may ask for it.
Resource *graph_host_buffer(Graph *graph, const char *name, size_t capacity, Bytes contents);

// A swapchain image that was just acquired. End the frame with graph_present.
Resource *graph_window_image(Graph *graph, const Image *image, VkExtent2D size, VkFormat format);

// Between frames, for a scene that changes while it plays. The first two may wait for the device.
bool graph_evict_scope(Graph *graph, const char *scope);     // its resources become fresh
void graph_evict_shader(Graph *graph, const Shader *shader); // before freeing a shader
void graph_evict_unallocated(Graph *graph); // what a refused frame asked for stops counting

// ---- Bindings ----
// A pass lists them in the order of their numbers in the GLSL.

typedef enum {
    BIND_NOTHING,
    BIND_READ,
    BIND_WRITE, // replaces all of the contents
    BIND_READ_WRITE,
    BIND_SAMPLED,
    BIND_UNIFORMS,
} BindKind;

typedef struct {
    BindKind kind;
    Resource *resource;
    SamplerKind sampler;
    uint32_t offset, size; // of uniforms
} Binding;

static inline Binding read_only(Resource *resource) {
    return (Binding){.kind = BIND_READ, .resource = resource};
}

static inline Binding write_only(Resource *resource) {
    return (Binding){.kind = BIND_WRITE, .resource = resource};
}

static inline Binding read_write(Resource *resource) {
    return (Binding){.kind = BIND_READ_WRITE, .resource = resource};
}

// `image` may be NULL if specialisation leaves the binding unread. Vulkan still wants something
// there, so the graph binds one texel of its own. The same goes for read_only and an rgba16f image.
static inline Binding sampled(Resource *image, SamplerKind sampler) {
    return (Binding){.kind = BIND_SAMPLED, .resource = image, .sampler = sampler};
}

// Copies values that are too large for push constants, or that passes share. Good for this frame.
Binding graph_uniforms(Graph *graph, Bytes values);

// ---- Passes ----

// What a pass works through, for the throughput that a benchmark reports.
typedef struct {
    const char *unit; // a string literal, such as "agents"
    uint32_t count;
} Items;

typedef struct {
    const char *name;
    const Shader *shader;
    uint32_t specialization[MAX_SPECIALIZATIONS]; // by constant_id
    Binding bindings[MAX_BINDINGS];
    Bytes constants;
    uint32_t invocations[2]; // a count, or a width and a height
    Resource *indirect;      // or else: a buffer that holds the workgroup counts
    uint32_t indirect_offset;
    uint32_t group_size[3]; // give it only if the shader depends on it; see GroupSize
    uint32_t groups[3];     // or else: exactly these, of all of `group_size`, and never culled
    bool checks_bounds;     // for a shader that may reach beyond its buffers
    Items items;            // the count and the unit are each the invocations by default
    bool dense;             // it reads and writes all that it binds so, and thus has a byte rate
} ComputePass;

void graph_compute(Graph *graph, const ComputePass *pass);

// A dispatch that gives no size has groups of 64 for a count and 8 x 8 for an area, or these.
typedef struct {
    Name pass;
    uint32_t size[2];
    bool used; // set once the pass has been declared
} GroupSize;

// Refuses one that is beyond the device's limits.
bool group_size_fits(const GroupSize *group, const Adapter *adapter);

// They must fit. They are borrowed, and the last one for a pass wins.
void graph_resize_groups(Graph *graph, GroupSize *sizes, size_t count);

// For a pass of this scope that gives its `groups`, and so must follow the size itself. Or NULL.
const GroupSize *graph_claim_group_size(Graph *graph, const char *pass);

typedef enum {
    LOAD_NOTHING, // every pixel will be drawn
    LOAD_CLEAR,
    LOAD_KEEP,
} Load;

typedef struct {
    const char *name;
    Resource *color, *depth; // either may be NULL; depth is cleared to 0, the far plane
    Load load, depth_load;
    VkClearColorValue clear_color;
} RenderPass;

typedef struct {
    const Shader *vertex, *fragment; // with no fragment shader, it draws only depth
    uint32_t specialization[MAX_SPECIALIZATIONS];
    RasterState raster;
    Binding bindings[MAX_BINDINGS];
    Bytes constants;
    uint32_t vertex_count;
    uint32_t instance_count; // 0 means 1
    Resource *indirect;      // or else: a buffer that holds a VkDrawIndirectCommand
    uint32_t indirect_offset;
    VkRect2D scissor; // zeroed means the whole target
    Items items;      // a pass has their sum, if its draws agree on the unit
    bool dense;       // as for a dispatch, and it covers the target
} Draw;

// Starts a render pass. The draws that follow belong to it. An attachment of LIFETIME_FRAME is
// stored only if a later pass reads it.
void graph_render(Graph *graph, const RenderPass *render);
void graph_draw(Graph *graph, const Draw *draw);

// The target of an earlier pass that ran just this fragment shader on the same resources and
// constants, or NULL. It is for a shader whose result, and its size, follow from those alone.
Resource *graph_drawn_already(const Graph *graph, const Draw *draw);

// Sets a buffer or a colour image to zero.
void graph_clear(Graph *graph, const char *name, Resource *resource);

// Holds the newest pass back until the passes so far have finished with `resource`. Passes run as
// early as they can, and this lets a large one wait for memory that those others give up.
// `resource` may be NULL.
void graph_follow(Graph *graph, const Resource *resource);

// Copies the start of a buffer to the start of another: as much as the smaller holds. The target
// may also be an image, which the buffer must fill.
void graph_copy(Graph *graph, const char *name, Resource *source, Resource *target);

// Returns memory for all of the resource's bytes, to be filled before graph_submit; NULL once the
// frame has failed. It allocates a staging buffer, so it is for start-up.
void *graph_upload(Graph *graph, const char *name, Resource *resource);

void graph_present(Graph *graph, Resource *window_image);

// Between frames: waits for the device, and returns a copy of the resource to free(), or NULL.
// One of LIFETIME_FRAME is refused if another has used its memory since.
void *graph_download(Graph *graph, Resource *resource);
