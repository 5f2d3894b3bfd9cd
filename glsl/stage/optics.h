// What a real camera adds to the pinhole: see the parameters of `stageRender`.
#ifndef STAGE_OPTICS_H
#define STAGE_OPTICS_H

#include "lib/shared.h"

STRUCT(Optics) {
    float focus;    // along the view, in world units
    float far_blur; // the radius that a point at infinity is spread over, in the frame's pixels
    float shutter;  // in ticks
    float max_blur; // the largest radius
};

#ifdef VULKAN
// The thin lens's circle of confusion at this distance along the view; negative before the focus.
float blur_radius(Optics optics, float depth) {
    return clamp(optics.far_blur * (1 - optics.focus / depth), -optics.max_blur, optics.max_blur);
}
#endif

#endif
