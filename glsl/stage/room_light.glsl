// The light that leaves a point on a wall.
#include "lib/color.glsl"
#include "stage/lens.glsl"
#include "stage/light.glsl"

layout(constant_id = 1) const bool PICTURE = false; // it is on this wall
layout(constant_id = 2) const bool BOUNCE = false; // the picture lights these walls
layout(constant_id = 3) const bool UNEVEN = false; // it has dark corners or a pool of light

layout(binding = 3) uniform sampler2D room_shadow;
layout(binding = 4) uniform sampler2D picture;
layout(binding = 5) uniform sampler2D blurred_picture;
layout(binding = 6) uniform sampler2D diffused_picture; // blurred far more
layout(push_constant) uniform Constants { Room room; };

vec2 wall_uv(vec3 point) {
    return 0.5 + vec2(0.5, -0.5) * point.xy / room.size.xy;
}

// Less light finds its way into the corners.
float openness(vec3 position, vec3 normal) {
    vec3 gap = vec3(room.size.xy - abs(position.xy), position.z + room.size.z) / room.size.y;
    vec3 nearness = max(1 - gap - abs(normal), 0);
    vec3 open = 1 - room.occlusion * 0.6 * nearness * nearness * nearness;
    return open.x * open.y * open.z;
}

// The picture as the other walls see it: spilled on them, and mirrored in their gloss.
vec3 bounced_light(vec3 position, vec3 normal, vec3 albedo) {
    float from_wall = (position.z + room.size.z) / room.size.y;
    vec3 nearest = position + normal * room.size.y * min(0.15 + 0.5 * from_wall, 1);
    vec3 spilled = TAP(diffused_picture, wall_uv(nearest)).rgb /
                   ((1 + from_wall) * (1 + from_wall));

    vec3 ray = reflect(normalize(-toward_eye(position)), normal);
    vec2 uv = wall_uv(position + ray * from_wall * room.size.y / max(-ray.z, 1e-3));
    vec2 inside = clamp(8 * (0.625 - abs(uv - 0.5)), 0, 1);
    float roughness = from_wall / (from_wall + 0.35);
    vec3 mirrored =
        mix(TAP(picture, uv).rgb, TAP(blurred_picture, uv).rgb, roughness);
    float grazing = 1 - abs(dot(ray, normal));
    float polish = normal.y > 0 ? 1 : 0.15; // the floor shines most
    return room.spill * albedo * spilled +
           room.reflection * polish * grazing * grazing * inside.x * inside.y * mirrored;
}

// `shown` is the picture there, if this is the back wall.
vec4 wall_light(vec3 position, vec3 normal, float depth, vec3 shown) {
    float shadow = SHADOWS ? TAP(room_shadow, gl_FragCoord.xy * room.pixel).r : 0;
    float visibility = 1 - room.shadow_intensity * shadow;
    float pool = UNEVEN ? spot_pool(position, room.spot) : 1;
    float facing = max(dot(normal, lighting.toward_light), 0) * pool;
    vec3 light = srgb_decode(room.color * (UNEVEN ? openness(position, normal) : 1) *
                             (room.ambient + visibility * facing * room.light));

    vec3 albedo = room.color * room.color;
    light += albedo * lamp_light(position, normal);
    if (PICTURE && normal.z > 0) {
        light += room.wall_glow * shown * visibility * visibility;
    }
    if (BOUNCE && normal.z == 0) {
        light += room.wall_glow * bounced_light(position, normal, albedo);
    }
    return min(fogged(light, depth), HALF_MAX);
}
