// Puts a hook before every entry point of volk's that creates, allocates or can lose the device.
// VMA finds its functions the same way, so its calls are included.
#include "failing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gpu/vulkan.h"
#include "makers.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of names and parameter lists
#define HOOK(function, parameters, arguments, fails, failure)                                      \
    static PFN_##function real_##function;                                                         \
    static VKAPI_ATTR VkResult VKAPI_CALL hook_##function parameters {                             \
        return fails(#function) ? failure : real_##function arguments;                             \
    }

#define HOOK_PLAIN(function, parameters, arguments)                                                \
    HOOK(function, parameters, arguments, fails_now, VK_ERROR_OUT_OF_HOST_MEMORY)

// After an error, the specification leaves the contents of an output undefined.
#define HOOK_MAKER(function, parameters, arguments)                                                \
    HOOK(function, parameters, arguments, fails_now,                                               \
         (memset(made, 0x5a, sizeof(void *)), VK_ERROR_OUT_OF_DEVICE_MEMORY))

#define HOOK_BIND(Type)                                                                            \
    HOOK_PLAIN(vkBind##Type##Memory,                                                               \
               (VkDevice device, Vk##Type object, VkDeviceMemory memory, VkDeviceSize offset),     \
               (device, object, memory, offset))

#define HOOK_LOSS(function, parameters, arguments)                                                 \
    HOOK(function, parameters, arguments, is_lost, VK_ERROR_DEVICE_LOST)
// NOLINTEND(bugprone-macro-parentheses)

static bool is_lost(const char *name);

HOOK_DEVICE_OBJECTS
HOOK_MAKER(vkCreateInstance,
           (const VkInstanceCreateInfo *info, const VkAllocationCallbacks *host, VkInstance *made),
           (info, host, made))
HOOK_CREATE(vkCreateDebugUtilsMessengerEXT, VkInstance, VkDebugUtilsMessengerCreateInfoEXT,
            VkDebugUtilsMessengerEXT)
HOOK_CREATE(vkCreateDevice, VkPhysicalDevice, VkDeviceCreateInfo, VkDevice)
HOOK_CREATE(vkCreateSwapchainKHR, VkDevice, VkSwapchainCreateInfoKHR, VkSwapchainKHR)
HOOK_CREATE(vkAllocateMemory, VkDevice, VkMemoryAllocateInfo, VkDeviceMemory)
HOOK_BIND(Buffer)
HOOK_BIND(Image)
HOOK_MAKER(vkMapMemory,
           (VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size,
            VkMemoryMapFlags flags, void **made),
           (device, memory, offset, size, flags, made))
HOOK_MAKER(vkEnumeratePhysicalDevices,
           (VkInstance instance, uint32_t *count, VkPhysicalDevice *made), (instance, count, made))
HOOK_PLAIN(vkGetSwapchainImagesKHR,
           (VkDevice device, VkSwapchainKHR swapchain, uint32_t *count, VkImage *images),
           (device, swapchain, count, images))
HOOK_PLAIN(vkSetDebugUtilsObjectNameEXT,
           (VkDevice device, const VkDebugUtilsObjectNameInfoEXT *info), (device, info))
HOOK_PLAIN(vkResetCommandPool, (VkDevice device, VkCommandPool pool, VkCommandPoolResetFlags flags),
           (device, pool, flags))
HOOK_PLAIN(vkBeginCommandBuffer, (VkCommandBuffer commands, const VkCommandBufferBeginInfo *info),
           (commands, info))
HOOK_PLAIN(vkEndCommandBuffer, (VkCommandBuffer commands), (commands))
HOOK_PLAIN(vkResetFences, (VkDevice device, uint32_t count, const VkFence *fences),
           (device, count, fences))

HOOK_LOSS(vkQueueSubmit2, (VkQueue queue, uint32_t count, const VkSubmitInfo2 *info, VkFence fence),
          (queue, count, info, fence))
HOOK_LOSS(vkWaitForFences,
          (VkDevice device, uint32_t count, const VkFence *fences, VkBool32 all, uint64_t timeout),
          (device, count, fences, all, timeout))
HOOK_LOSS(vkDeviceWaitIdle, (VkDevice device), (device))
HOOK_LOSS(vkGetQueryPoolResults,
          (VkDevice device, VkQueryPool pool, uint32_t first, uint32_t count, size_t size,
           void *data, VkDeviceSize stride, VkQueryResultFlags flags),
          (device, pool, first, count, size, data, stride, flags))

// A lost device stays lost, and runs nothing more.
static bool is_lost(const char *name) {
    static bool lost;
    if (!lost && fails_now(name)) {
        lost = real_vkDeviceWaitIdle(volkGetLoadedDevice()) == VK_SUCCESS;
    }
    return lost;
}

// The validation layer finds other leaks, but only as these two are destroyed.
static PFN_vkDestroyDevice real_vkDestroyDevice;
static PFN_vkDestroyInstance real_vkDestroyInstance;
static bool device_is_gone, instance_is_gone;

static VKAPI_ATTR void VKAPI_CALL hook_vkDestroyDevice(VkDevice device,
                                                       const VkAllocationCallbacks *host) {
    device_is_gone = true;
    real_vkDestroyDevice(device, host);
}

static VKAPI_ATTR void VKAPI_CALL hook_vkDestroyInstance(VkInstance instance,
                                                         const VkAllocationCallbacks *host) {
    instance_is_gone = true;
    real_vkDestroyInstance(instance, host);
}

static void report_leaks(void) {
    if ((volkGetLoadedDevice() && !device_is_gone) ||
        (volkGetLoadedInstance() && !instance_is_gone)) {
        fputs("leaked the device or the instance\n", stderr);
    }
}

static PFN_vkVoidFunction hooked(const char *name, PFN_vkVoidFunction real);
static PFN_vkGetInstanceProcAddr real_vkGetInstanceProcAddr;
static PFN_vkGetDeviceProcAddr real_vkGetDeviceProcAddr;

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL find_for_instance(VkInstance instance,
                                                                  const char *name) {
    return hooked(name, real_vkGetInstanceProcAddr(instance, name));
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL hook_vkGetDeviceProcAddr(VkDevice device,
                                                                         const char *name) {
    return hooked(name, real_vkGetDeviceProcAddr(device, name));
}

#define ENTRY(function) {#function, (PFN_vkVoidFunction)hook_##function, &real_##function},
#define OBJECT_ENTRY(Type) ENTRY(vkCreate##Type)

static PFN_vkVoidFunction hooked(const char *name, PFN_vkVoidFunction real) {
    static const struct {
        const char *name;
        PFN_vkVoidFunction hook;
        void *real;
    } hooks[] = {
        // clang-format off
        OBJECT_TYPES(OBJECT_ENTRY)
        ENTRY(vkCreateInstance) ENTRY(vkCreateDebugUtilsMessengerEXT) ENTRY(vkCreateDevice)
        ENTRY(vkCreateSwapchainKHR) ENTRY(vkCreateComputePipelines) ENTRY(vkCreateGraphicsPipelines)
        ENTRY(vkAllocateMemory) ENTRY(vkAllocateDescriptorSets) ENTRY(vkAllocateCommandBuffers)
        ENTRY(vkBindBufferMemory) ENTRY(vkBindImageMemory) ENTRY(vkMapMemory)
        ENTRY(vkEnumeratePhysicalDevices) ENTRY(vkGetSwapchainImagesKHR)
        ENTRY(vkSetDebugUtilsObjectNameEXT) ENTRY(vkResetCommandPool) ENTRY(vkBeginCommandBuffer)
        ENTRY(vkEndCommandBuffer) ENTRY(vkResetFences) ENTRY(vkQueueSubmit2) ENTRY(vkWaitForFences)
        ENTRY(vkDeviceWaitIdle) ENTRY(vkGetQueryPoolResults) ENTRY(vkDestroyDevice)
        ENTRY(vkDestroyInstance) ENTRY(vkGetDeviceProcAddr)
        // clang-format on
    };
    for (size_t i = 0; real && i < COUNT_OF(hooks); i++) {
        if (strcmp(name, hooks[i].name) == 0) {
            memcpy(hooks[i].real, &real, sizeof real);
            return hooks[i].hook;
        }
    }
    return real;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chose the names
VkResult __real_volkInitialize(void);

VkResult __wrap_volkInitialize(void) {
    VkResult result = __real_volkInitialize();
    if (result != VK_SUCCESS || atexit(report_leaks) != 0) {
        abort();
    }
    real_vkGetInstanceProcAddr = vkGetInstanceProcAddr;
    volkInitializeCustom(find_for_instance);
    return result;
}
// NOLINTEND(bugprone-reserved-identifier)
