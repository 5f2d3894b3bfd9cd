// A picture that is read by whole texels. picture_bind_texels gives it as a texture or as a storage
// image, whichever the device reads faster.
#include "lib/texels.h"

layout(constant_id = TEXELS_ARE_STORAGE) const bool IS_STORAGE = false;

layout(binding = 0) uniform sampler2D source;
layout(binding = TEXELS_STORAGE_BINDING, rgba16f) restrict readonly uniform image2D source_storage;

ivec2 source_size() {
    return IS_STORAGE ? imageSize(source_storage) : textureSize(source, 0);
}

vec4 source_texel(ivec2 place) {
    return IS_STORAGE ? imageLoad(source_storage, place) : texelFetch(source, place, 0);
}
