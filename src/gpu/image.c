#include "gpu/image.h"

const FormatInfo *format_info(VkFormat format) {
    static const FormatInfo formats[] = {
        {VK_FORMAT_R8_UNORM, "R8_UNORM", 1, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R8G8B8A8_UNORM, "RGBA8_UNORM", 4, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R8G8B8A8_SRGB, "RGBA8_SRGB", 4, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_A2B10G10R10_UNORM_PACK32, "RGB10A2_UNORM", 4, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R8G8B8A8_UINT, "RGBA8_UINT", 4, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R16_SFLOAT, "R16_SFLOAT", 2, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R16G16B16A16_SFLOAT, "RGBA16_SFLOAT", 8, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R16G16B16A16_UINT, "RGBA16_UINT", 8, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_B10G11R11_UFLOAT_PACK32, "B10G11R11_UFLOAT", 4, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R32_UINT, "R32_UINT", 4, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R32_SINT, "R32_SINT", 4, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R32G32_SFLOAT, "RG32_SFLOAT", 8, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R32_SFLOAT, "R32_SFLOAT", 4, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R32G32_UINT, "RG32_UINT", 8, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R32G32B32A32_SFLOAT, "RGBA32_SFLOAT", 16, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_R32G32B32A32_UINT, "RGBA32_UINT", 16, VK_IMAGE_ASPECT_COLOR_BIT},
        {VK_FORMAT_D16_UNORM, "D16_UNORM", 2, VK_IMAGE_ASPECT_DEPTH_BIT},
        {VK_FORMAT_X8_D24_UNORM_PACK32, "X8_D24_UNORM", 4, VK_IMAGE_ASPECT_DEPTH_BIT},
        {VK_FORMAT_D32_SFLOAT, "D32_SFLOAT", 4, VK_IMAGE_ASPECT_DEPTH_BIT},
    };
    static const FormatInfo of_surface = {VK_FORMAT_UNDEFINED, "surface", 4,
                                          VK_IMAGE_ASPECT_COLOR_BIT};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i].format == format) {
            return &formats[i];
        }
    }
    return &of_surface;
}

VkImageSubresourceRange format_range(VkFormat format) {
    return (VkImageSubresourceRange){format_info(format)->aspect, 0, 1, 0, 1};
}

static bool create_view(Image *image, const Device *device, const char *name, VkFormat format) {
    VkImageViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = image->handle,
        .viewType = VK_IMAGE_VIEW_TYPE_2D,
        .format = format,
        .subresourceRange = format_range(format),
    };
    return VK_MADE(image->view, vkCreateImageView(device->handle, &info, NULL, &image->view)) &&
           DEVICE_NAME(device, IMAGE_VIEW, image->view, name);
}

static bool bind_memory(Image *image, const Device *device, const VkMemoryRequirements *needs) {
    VmaAllocationCreateInfo request;
    return memory_request(&request, device, MEMORY_DEVICE, needs) &&
           VK_OK(vmaAllocateMemoryForImage(device->allocator, image->handle, &request,
                                           &image->allocation, NULL)) &&
           VK_OK(vmaBindImageMemory(device->allocator, image->allocation, image->handle));
}

bool image_make(Image *image, const Device *device, const char *name, const ImageDesc *desc,
                VkMemoryRequirements *needs) {
    *image = (Image){0};
    VkImageCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = desc->format,
        .extent = {desc->size.width, desc->size.height, 1},
        .mipLevels = 1,
        .arrayLayers = 1,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .tiling = VK_IMAGE_TILING_OPTIMAL,
        .usage = desc->usage,
    };
    if (!VK_MADE(image->handle, vkCreateImage(device->handle, &info, NULL, &image->handle))) {
        return false;
    }
    vkGetImageMemoryRequirements(device->handle, image->handle, needs);
    return DEVICE_NAME(device, IMAGE, image->handle, name);
}

bool image_bind(Image *image, const Device *device, const char *name, VkFormat format,
                const MemoryBlock *block, VkDeviceSize offset) {
    return VK_OK(vmaBindImageMemory2(device->allocator, block->allocation, offset, image->handle,
                                     NULL)) &&
           create_view(image, device, name, format);
}

bool image_create(Image *image, const Device *device, const char *name, const ImageDesc *desc) {
    VkMemoryRequirements needs;
    return image_make(image, device, name, desc, &needs) && bind_memory(image, device, &needs) &&
           create_view(image, device, name, desc->format);
}

bool image_borrow(Image *image, const Device *device, const char *name, VkImage handle,
                  VkFormat format) {
    *image = (Image){.handle = handle, .borrowed = true};
    return DEVICE_NAME(device, IMAGE, handle, name) && create_view(image, device, name, format);
}

void image_destroy(Image *image, const Device *device) {
    if (image->handle) {
        vkDestroyImageView(device->handle, image->view, NULL);
        if (!image->borrowed) {
            vkDestroyImage(device->handle, image->handle, NULL);
            vmaFreeMemory(device->allocator, image->allocation);
        }
    }
    *image = (Image){0};
}
