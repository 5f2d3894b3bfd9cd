// The images of a window. It rebuilds itself when the window changes.
#pragma once

#include "gpu/image.h"
#include "gpu/submission.h"

enum {
    MAX_SWAPCHAIN_IMAGES = 16
};

// Fill the first three fields and zero the rest; the first acquire builds it.
typedef struct {
    const Device *device;
    VkSurfaceKHR surface;
    VkPresentModeKHR wished_mode;

    VkSwapchainKHR handle;
    VkFormat format;
    VkPresentModeKHR mode;
    VkExtent2D size;
    VkExtent2D drawable; // the window's size when this was built
    bool stale;          // it must be rebuilt, and the last frame may not have been shown
    bool tolerates_suboptimal;
    bool surface_lost; // after a failure: a new surface and a new Swapchain would mend it

    uint32_t image_count, current;
    Image images[MAX_SWAPCHAIN_IMAGES];
    // One for each image: only acquiring that image again proves that its last present is over.
    VkSemaphore rendered[MAX_SWAPCHAIN_IMAGES];
    // One more than the frames in flight, since acquiring comes before waiting for the oldest.
    VkSemaphore acquired[FRAMES_IN_FLIGHT + 1];
    uint32_t acquire_count;
} Swapchain;

typedef enum {
    ACQUIRE_READY,
    ACQUIRE_LATER, // minimised, hidden or changing: handle events, then try again
    ACQUIRE_FAILED,
} AcquireResult;

// When ready, draw into images[current] in a submission that uses `sync`, then present.
AcquireResult swapchain_acquire(Swapchain *swapchain, VkExtent2D drawable, PresentSync *sync);
bool swapchain_present(Swapchain *swapchain);

// The device must be idle.
void swapchain_destroy(Swapchain *swapchain);
