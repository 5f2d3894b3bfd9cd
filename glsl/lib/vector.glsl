// Directions that are safe to take from any vector.
#ifndef LIB_VECTOR
#define LIB_VECTOR

vec3 normalize_or(vec3 vector, vec3 fallback) {
    float square = dot(vector, vector);
    return square > 1e-30 ? vector * inversesqrt(square) : fallback;
}

vec3 any_perpendicular(vec3 unit) {
    return normalize(cross(unit, abs(unit.x) < 0.7 ? vec3(1, 0, 0) : vec3(0, 1, 0)));
}

#endif
