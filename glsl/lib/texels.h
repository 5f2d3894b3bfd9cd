// Where lib/texels.glsl has its second binding and its constant: in the last place of each.
#ifndef LIB_TEXELS_H
#define LIB_TEXELS_H

#define TEXELS_STORAGE_BINDING 11
#define TEXELS_ARE_STORAGE 7

#endif
