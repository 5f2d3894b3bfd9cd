// Where a ray from the eye meets the floor.
#include "stage/floor.h"
#include "stage/lens.glsl"
#include "stage/light.glsl"

layout(binding = 3) uniform FloorBlock { Floor ground; };

float altitude() {
    return lens.eye.y - ground.height;
}

// Along the view. It stays finite at the horizon.
float floor_depth(vec3 ray) {
    return altitude() / max(-ray.y, 1e-5);
}
