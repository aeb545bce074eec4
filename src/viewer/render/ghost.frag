// Casts a ray at a quadric. A mesh would fail at a cone's apex, and flicker as the type changes.
uniform mat4 clip_from_local;
uniform vec4 eye;
uniform vec3 light;
uniform vec4 colour;
uniform float density;
uniform float pixels_per_point;
// 1 or -1: which of the ray's two crossings to draw.
uniform float side;

in vec3 seen;

layout(location = 0) out vec4 result;

void main() {
    vec3 towards_eye = normalize(eye.xyz - seen * eye.w);
    // Starting next to the patch keeps the numbers small.
    vec3 start = seen - towards_eye * dot(seen, towards_eye);
    float discriminant;
    vec3 hit = start + towards_eye * crossing(start, towards_eye, side, discriminant);

    float pixels_to_outline = discriminant / max(length(vec2(dFdx(discriminant), dFdy(discriminant))), 1e-20);
    float coverage = clamp(pixels_to_outline + 0.5, 0.0, 1.0);
    // The edges of the cut need no smoothing, since lines are drawn along them.
    if (!(coverage > 0.0) || !is_in_cut(hit)) discard;

    vec3 normal = (form * vec4(hit, 1.0)).xyz;
    normal /= max(length(normal), 1e-12);
    float facing = min(abs(dot(normal, towards_eye)), 1.0);
    float shade = 0.5 - 0.5 * sign(dot(normal, towards_eye)) * dot(normal, light);
    // `Ghost::opacity` has the same formula.
    float veil = density * (0.06 + 0.16 * shade + 0.16 * (1.0 - facing) * (1.0 - facing));
    float outline = clamp(1.1 * pixels_per_point + 0.5 - pixels_to_outline, 0.0, 1.0);
    result = vec4(colour.rgb, colour.a * coverage * max(veil, 0.65 * outline));

    // The patch is part of this surface, and its mesh must win against it.
    vec4 clip = clip_from_local * vec4(hit - towards_eye * 0.004 / max(facing, 0.05), 1.0);
    if (clip.z < -clip.w) discard;
    gl_FragDepth = 0.5 + 0.5 * clip.z / clip.w;
}
