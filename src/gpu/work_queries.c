#include "gpu/work_queries.h"

static bool create_pool(WorkQueries *queries, const Device *device, uint32_t capacity) {
    VkQueryPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
        .queryType = VK_QUERY_TYPE_PIPELINE_STATISTICS,
        .queryCount = capacity,
        .pipelineStatistics = VK_QUERY_PIPELINE_STATISTIC_INPUT_ASSEMBLY_PRIMITIVES_BIT |
                              VK_QUERY_PIPELINE_STATISTIC_VERTEX_SHADER_INVOCATIONS_BIT |
                              VK_QUERY_PIPELINE_STATISTIC_FRAGMENT_SHADER_INVOCATIONS_BIT |
                              VK_QUERY_PIPELINE_STATISTIC_COMPUTE_SHADER_INVOCATIONS_BIT,
    };
    work_queries_destroy(queries, device);
    if (!VK_MADE(queries->pool, vkCreateQueryPool(device->handle, &info, NULL, &queries->pool))) {
        return false;
    }
    queries->capacity = capacity;
    return DEVICE_NAME(device, QUERY_POOL, queries->pool, "work counts");
}

bool work_queries_reset(WorkQueries *queries, const Device *device, VkCommandBuffer commands,
                        uint32_t count) {
    if (count > queries->capacity && !create_pool(queries, device, count)) {
        return false;
    }
    queries->count = count;
    if (count) {
        vkCmdResetQueryPool(commands, queries->pool, 0, count);
    }
    return true;
}

void work_queries_destroy(WorkQueries *queries, const Device *device) {
    if (queries->pool) {
        vkDestroyQueryPool(device->handle, queries->pool, NULL);
    }
    *queries = (WorkQueries){0};
}

void work_queries_begin(const WorkQueries *queries, VkCommandBuffer commands, uint32_t index) {
    if (index < queries->count) {
        vkCmdBeginQuery(commands, queries->pool, index, 0);
    }
}

void work_queries_end(const WorkQueries *queries, VkCommandBuffer commands, uint32_t index) {
    if (index < queries->count) {
        vkCmdEndQuery(commands, queries->pool, index);
    }
}

bool work_queries_read(const WorkQueries *queries, const Device *device, uint32_t index,
                       WorkCounts *counts) {
    return VK_OK(vkGetQueryPoolResults(device->handle, queries->pool, index, 1, sizeof counts->of,
                                       counts->of, sizeof counts->of,
                                       VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT));
}
