// Compute and graphics pipelines. Vertices come from storage buffers, so there is no vertex input.
#pragma once

#include "gpu/device.h"
#include "gpu/reflect.h"

enum {
    GROUP_SIZE_ID = 100,      // constants 100 and 101 are the workgroup size: lib/dispatch.glsl
    MAX_CONSTANT_BYTES = 128, // the push constants that every device has
};

typedef enum {
    TOPOLOGY_TRIANGLES,
    TOPOLOGY_STRIP,
    TOPOLOGY_POINTS
} Topology;

typedef enum {
    CULL_NONE,
    CULL_BACK,
    CULL_FRONT
} Cull;

// Depth is reversed: greater is nearer.
typedef enum {
    DEPTH_OFF,
    DEPTH_WRITE, // passes if nearer
    DEPTH_TEST,  // passes if no farther, and writes nothing
} DepthMode;

typedef enum {
    BLEND_OFF,
    BLEND_ADD,
    BLEND_OVER, /* premultiplied */
    BLEND_MAX
} BlendMode;

typedef struct {
    Topology topology;
    Cull cull;
    DepthMode depth;
    BlendMode blend;
} RasterState;

// Has no padding, so two can be compared with memcmp.
typedef struct {
    const Shader *compute; // or else:
    const Shader *vertex, *fragment;
    uint32_t specialization[MAX_SPECIALIZATIONS];
    uint32_t group_size[3];
    VkBool32 checks_bounds; // of buffers, where the device can do so for one pipeline
    RasterState raster;
    VkFormat color_format, depth_format;
} PipelineDesc;

typedef struct {
    PipelineDesc desc;
    ShaderBindings bindings;
    bool keeps_statistics; // for gpu/executables.h; set it before pipeline_build
    // Null until pipeline_build.
    VkDescriptorSetLayout set_layout;
    VkPipelineLayout layout;
    VkPipeline handle;
} Pipeline;

// Finds the bindings. This is cheap: the driver compiles nothing until pipeline_build.
bool pipeline_describe(Pipeline *pipeline, const PipelineDesc *desc);

// Destroying, or a failed build, leaves it described.
bool pipeline_build(Pipeline *pipeline, const Device *device);
void pipeline_destroy(Pipeline *pipeline, const Device *device);

const char *pipeline_name(const Pipeline *pipeline);
VkPipelineBindPoint pipeline_bind_point(const Pipeline *pipeline);
VkShaderStageFlags pipeline_stages(const Pipeline *pipeline);
