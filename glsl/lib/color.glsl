// The sRGB curve, which continues above 1, and other small colour tools.
#ifndef LIB_COLOR
#define LIB_COLOR

const float HALF_MAX = 65504;

// Which parts are no larger than the limit, and not NaN. It compares bits, since a compiler may
// assume that no float is NaN; NaN's are above infinity's.
bvec3 is_within(vec3 vector, float limit) {
    return lessThanEqual(floatBitsToUint(vector) & 0x7fffffffu, uvec3(floatBitsToUint(limit)));
}

vec3 srgb_decode(vec3 display) {
    vec3 curve = pow((max(display, 0) + 0.055) / 1.055, vec3(2.4));
    return mix(curve, display / 12.92, lessThanEqual(display, vec3(0.04045)));
}

vec3 srgb_encode(vec3 light) {
    vec3 curve = 1.055 * pow(max(light, 1e-9), vec3(1 / 2.4)) - 0.055;
    return mix(curve, light * 12.92, lessThanEqual(light, vec3(0.0031308)));
}

// The same for light in 0..1, within a fiftieth of a code value, by a fit in its fourth root.
vec3 srgb_encode_clamped(vec3 light) {
    light = clamp(light, 0, 1);
    vec3 t = sqrt(sqrt(light));
    vec3 curve = (((0.0821028 * t - 0.3360718) * t + 1.1219079) * t + 0.1969109) * t - 0.0647733;
    return mix(curve, light * 12.92, lessThanEqual(light, vec3(0.0031308)));
}

float luminance(vec3 light) {
    return dot(light, vec3(0.2126, 0.7152, 0.0722));
}

// A saturated display colour; one turn goes from red through green and blue.
vec3 hue_color(float turns) {
    vec3 ramp = clamp(abs(fract(turns + vec3(0, 2, 1) / 3) * 6 - 3) - 1, 0, 1);
    return ramp * ramp * (3 - 2 * ramp);
}

vec3 three_stops(vec3 first, vec3 middle, vec3 last, float t) {
    return t < 0.5 ? mix(first, middle, 2 * t) : mix(middle, last, 2 * t - 1);
}

#endif
