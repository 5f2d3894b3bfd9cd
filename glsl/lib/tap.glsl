// A filtered sample of an image that has one level.
#ifndef LIB_TAP
#define LIB_TAP

// The level makes no difference, and a software driver is faster if it is not given one.
#ifdef GL_FRAGMENT_SHADER
#define TAP(image, place) texture(image, place)
#else
#define TAP(image, place) textureLod(image, place, 0)
#endif

#endif
