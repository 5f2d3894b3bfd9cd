// The incoming picture as a curtain of light, on a cylinder that stands on the floor.
layout(binding = 5) uniform sampler2D picture;
layout(binding = 6) uniform sampler2D blurred_picture;

struct Curtain {
    float along;  // in copies of the picture
    float rise;   // in heights of the picture; below 0, the ray met its mirror image
    float weight;
};

// Only the far side shows, so the curtain never comes between the camera and the stage.
Curtain meet_curtain(vec3 ray) {
    float run = max(length(ray.xz), 1e-6);
    vec2 heading = ray.xz / run, eye = lens.eye.xz / ground.curtain_radius;
    float nearest = -dot(eye, heading);
    float square = 1 - dot(eye, eye) + nearest * nearest;
    float across = nearest + sqrt(max(square, 0));
    vec2 point = eye + across * heading;
    float depth = max(across, 0) * ground.curtain_radius / run;

    float turns = atan(point.x, point.y == 0 ? 1e-9 : -point.y) / radians(360);
    float rise = (altitude() + depth * ray.y) / ground.curtain_height;
    // It has no outline: not at its top, nor where a camera outside it sees it edge on.
    float weight = (1 - smoothstep(0, 1, abs(rise))) * smoothstep(0, 0.5, min(square, across));
    // Its light carries twice as far through the fog as a surface's.
    weight *= exp2(-0.5 * lighting.fog_density * max(depth - lighting.fog_start, 0));
    return Curtain(turns * ground.curtain_copies + 0.5, rise, weight * room.wall_glow);
}

vec3 curtain_light(sampler2D image, Curtain curtain) {
    vec2 uv = vec2(fract(curtain.along) * (1 - CURTAIN_OVERLAP), 1 - abs(curtain.rise));
    vec3 light = TAP(image, uv).rgb;
    if (uv.x < CURTAIN_OVERLAP) {
        vec3 before = TAP(image, uv + vec2(1 - CURTAIN_OVERLAP, 0)).rgb;
        light = mix(before, light, smoothstep(0, CURTAIN_OVERLAP, uv.x));
    }
    return curtain.weight * light;
}
