// Turns dispatches and draws into passes, each with its exact use of every resource.
#include <string.h>

#include "graph/declare/group_size.h"
#include "graph/declare/pass.h"

Binding graph_uniforms(Graph *graph, Bytes values) {
    Flight *flight = graph->flight;
    uint32_t alignment =
        (uint32_t)graph->device->adapter.properties.limits.minUniformBufferOffsetAlignment;
    uint32_t offset = divide_up(flight->uniform_bytes, alignment) * alignment;
    if (!graph_check(graph,
                     offset + values.size <= UNIFORM_CAPACITY ||
                         reject("the scene has over %d bytes of uniforms", UNIFORM_CAPACITY))) {
        return (Binding){0};
    }
    flight->uniform_bytes = offset + (uint32_t)values.size;
    offset += flight->uniform_start;
    memcpy((char *)graph->uniforms.mapped + offset, values.data, values.size);
    return (Binding){.kind = BIND_UNIFORMS, .offset = offset, .size = (uint32_t)values.size};
}

static Use binding_use(BindKind kind, VkShaderStageFlags shaders) {
    const VkAccessFlags2 accesses[] = {
        [BIND_READ] = VK_ACCESS_2_SHADER_STORAGE_READ_BIT,
        [BIND_WRITE] = VK_ACCESS_2_SHADER_STORAGE_WRITE_BIT,
        [BIND_READ_WRITE] =
            VK_ACCESS_2_SHADER_STORAGE_READ_BIT | VK_ACCESS_2_SHADER_STORAGE_WRITE_BIT,
        [BIND_SAMPLED] = VK_ACCESS_2_SHADER_SAMPLED_READ_BIT,
    };
    return (Use){
        .stages =
            (shaders & VK_SHADER_STAGE_COMPUTE_BIT ? VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT : 0) |
            (shaders & VK_SHADER_STAGE_VERTEX_BIT ? VK_PIPELINE_STAGE_2_VERTEX_SHADER_BIT : 0) |
            (shaders & VK_SHADER_STAGE_FRAGMENT_BIT ? VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT : 0),
        .access = accesses[kind],
        .layout = kind == BIND_SAMPLED ? VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL
                                       : VK_IMAGE_LAYOUT_GENERAL,
        .discards = kind == BIND_WRITE,
    };
}

static Binding or_stand_in(const Graph *graph, Binding binding) {
    if (binding.kind == BIND_SAMPLED && !binding.resource) {
        binding.resource =
            binding.sampler == SAMPLER_SHADOW ? graph->unread_depth : graph->unread_color;
    } else if (binding.kind == BIND_READ && !binding.resource) {
        binding.resource = graph->unread_storage;
    }
    return binding;
}

static bool binding_suits(const Binding *binding, VkDescriptorType type) {
    if (!binding->resource) {
        return binding->kind == BIND_UNIFORMS && type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    }
    if (binding->kind == BIND_SAMPLED) {
        return type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    }
    return type == (binding->resource->is_image ? VK_DESCRIPTOR_TYPE_STORAGE_IMAGE
                                                : VK_DESCRIPTOR_TYPE_STORAGE_BUFFER);
}

void graph_use_stand_ins(Graph *graph, StandIns *stand_ins, void *context) {
    graph->stand_ins = stand_ins;
    graph->stand_in_context = context;
}

static const Pipeline *find_pipeline(Graph *graph, const PipelineDesc *asked) {
    PipelineDesc chosen = *asked, *desc = &chosen;
    if (graph->stand_ins && !graph->stand_ins(graph->stand_in_context, desc)) {
        return NULL;
    }
    graph_newest_pass(graph)->replaced |= memcmp(desc, asked, sizeof *desc) != 0;
    for (size_t i = 0; i < graph->pipelines.count; i++) {
        if (memcmp(&graph->pipelines.items[i].desc, desc, sizeof *desc) == 0) {
            return &graph->pipelines.items[i];
        }
    }
    Pipeline described;
    Pipeline *pipeline = pipeline_describe(&described, desc) ? ARRAY_PUSH(graph->pipelines) : NULL;
    if (pipeline) {
        *pipeline = described;
    }
    return pipeline;
}

// The shaders say which bindings they use and in which stages; the rest are left out.
static bool add_call(Graph *graph, const PipelineDesc *desc, const Binding *bindings,
                     Bytes constants, Call call) {
    const Pipeline *pipeline = find_pipeline(graph, desc);
    if (!pipeline) {
        return false;
    }
    if (constants.size > MAX_CONSTANT_BYTES) {
        return failure("%s has too many push constants", pipeline_name(pipeline));
    }
    for (size_t i = 0; i < MAX_BINDINGS; i++) {
        VkShaderStageFlags stages = pipeline->bindings.stages[i];
        if (!stages) {
            continue;
        }
        Binding binding = call.bindings[i] = or_stand_in(graph, bindings[i]);
        if (!binding_suits(&binding, pipeline->bindings.types[i])) {
            return failure("%s does not give %s what it declares at binding %zu",
                           graph_newest_pass(graph)->name.text, pipeline_name(pipeline), i);
        }
        if (binding.resource) {
            graph_add_access(graph, binding.resource, binding_use(binding.kind, stages));
        }
    }
    if (call.indirect) {
        graph_add_access(graph, call.indirect,
                         (Use){.stages = VK_PIPELINE_STAGE_2_DRAW_INDIRECT_BIT,
                               .access = VK_ACCESS_2_INDIRECT_COMMAND_READ_BIT});
    }
    call.pipeline = (size_t)(pipeline - graph->pipelines.items);
    call.constant_size = (uint32_t)constants.size;
    if (constants.size) {
        memcpy(call.constants, constants.data, constants.size);
    }

    Call *added = ARRAY_PUSH(graph->calls);
    if (added) {
        *added = call;
        graph_newest_pass(graph)->calls.count++;
    }
    return added != NULL;
}

static Items dispatch_items(const ComputePass *pass) {
    uint32_t invocations = pass->indirect ? 0 : pass->invocations[0] * MAX(pass->invocations[1], 1);
    return (Items){pass->items.unit ? pass->items.unit : "invocations",
                   pass->items.count ? pass->items.count : invocations};
}

static void dispatch_exactly(Graph *graph, const ComputePass *pass) {
    PipelineDesc desc = {.compute = pass->shader, .checks_bounds = pass->checks_bounds};
    Call call = {.counts = {pass->groups[0], pass->groups[1], pass->groups[2]}};
    memcpy(desc.group_size, pass->group_size, sizeof desc.group_size);
    Pass *added = graph_add_pass(graph, pass->name, PASS_COMPUTE);
    if (added) {
        added->items = dispatch_items(pass);
        added->dense = pass->dense;
        added->always_runs = true;
        graph_check(graph, add_call(graph, &desc, pass->bindings, pass->constants, call));
    }
}

void graph_compute(Graph *graph, const ComputePass *pass) {
    if (pass->groups[0]) {
        dispatch_exactly(graph, pass);
        return;
    }
    PipelineDesc desc = {.compute = pass->shader};
    if (!graph_add_pass(graph, pass->name, PASS_COMPUTE) ||
        !graph_check(graph, graph_choose_group_size(graph, pass, desc.group_size))) {
        return;
    }
    graph_newest_pass(graph)->items = dispatch_items(pass);
    graph_newest_pass(graph)->dense = pass->dense && !pass->indirect;
    memcpy(desc.specialization, pass->specialization, sizeof desc.specialization);

    uint32_t columns = divide_up(pass->invocations[0], desc.group_size[0]);
    uint32_t rows = divide_up(pass->invocations[1], desc.group_size[1]);
    if (pass->invocations[1] == 0) {
        // Only 65535 groups an axis are certain. lib/dispatch.glsl unfolds the rows again.
        rows = MAX(divide_up(columns, 65535), 1);
        columns = divide_up(columns, rows);
    }
    graph_check(graph, add_call(graph, &desc, pass->bindings, pass->constants,
                                (Call){.counts = {columns, rows, 1},
                                       .indirect = pass->indirect,
                                       .indirect_offset = pass->indirect_offset}));
}

// Loading happens in the early tests and storing in the late ones.
static Use depth_use(bool writes, bool discards) {
    return (Use){
        .stages = VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT |
                  VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT,
        .access = VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT |
                  (writes ? VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT : 0),
        .layout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
        .discards = discards,
    };
}

void graph_render(Graph *graph, const RenderPass *render) {
    Pass *pass = graph_add_pass(graph, render->name, PASS_RENDER);
    if (!pass) {
        return;
    }
    pass->render = *render;
    if (render->color) {
        bool keeps = render->load == LOAD_KEEP;
        graph_add_access(graph, render->color,
                         (Use){
                             .stages = VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
                             .access = VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT |
                                       (keeps ? VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT : 0),
                             .layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                             .discards = !keeps,
                         });
    }
    if (render->depth) {
        bool keeps = render->depth_load == LOAD_KEEP;
        graph_add_access(graph, render->depth, depth_use(!keeps, !keeps));
    }
}

static VkFormat format_of(const Resource *attachment) {
    return attachment ? attachment->image_desc.format : VK_FORMAT_UNDEFINED;
}

static void add_draw_figures(Pass *pass, const Draw *draw) {
    if (pass->render.color && !draw->fragment) {
        return; // it only prepares the depth for the others
    }
    bool is_first = !pass->has_figures;
    pass->has_figures = true;
    const char *unit = draw->items.unit;
    bool agrees = is_first || (unit && pass->items.unit && strcmp(unit, pass->items.unit) == 0);
    pass->items = agrees ? (Items){unit, pass->items.count + draw->items.count} : (Items){0};
    pass->dense = is_first && draw->dense && !draw->indirect;
}

void graph_draw(Graph *graph, const Draw *draw) {
    if (graph->failed) {
        return;
    }
    add_draw_figures(graph_newest_pass(graph), draw);
    RenderPass render = graph_newest_pass(graph)->render;
    PipelineDesc desc = {
        .vertex = draw->vertex,
        .fragment = draw->fragment,
        .raster = draw->raster,
        .color_format = format_of(render.color),
        .depth_format = format_of(render.depth),
    };
    memcpy(desc.specialization, draw->specialization, sizeof desc.specialization);
    if (draw->raster.blend != BLEND_OFF) {
        // Blending reads the attachment, but only what this pass loaded or cleared.
        graph_add_access(graph, render.color,
                         (Use){.access = VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT,
                               .layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                               .discards = true});
    }
    if (draw->raster.depth == DEPTH_WRITE && render.depth) {
        graph_add_access(graph, render.depth, depth_use(true, render.depth_load != LOAD_KEEP));
    }
    Call call = {
        .counts = {draw->vertex_count, MAX(draw->instance_count, 1)},
        .indirect = draw->indirect,
        .indirect_offset = draw->indirect_offset,
        .scissor = draw->scissor,
    };
    graph_check(graph, add_call(graph, &desc, draw->bindings, draw->constants, call));
}
