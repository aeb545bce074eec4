// Casts a ray at a quadric. A mesh would fail at a cone's apex, and flicker as the type changes.
uniform mat4 clip_from_local;
uniform mat4 form;
uniform vec4 eye;
uniform vec4 colour;
uniform vec3 centre;
uniform float radius;
uniform float pixels_per_point;
// 1 or -1: which of the ray's two crossings to draw.
uniform float side;

in vec3 seen;

layout(location = 0) out vec4 result;

// How many pixels away a smooth function reaches zero.
float pixels_to_zero(float value) {
    return value / max(length(vec2(dFdx(value), dFdy(value))), 1e-20);
}

// The coverage of a thin line just inside an edge.
float edge_line(float pixels) {
    return clamp(1.1 * pixels_per_point + 0.5 - pixels, 0.0, 1.0);
}

void main() {
    vec3 towards_eye = normalize(eye.xyz - seen * eye.w);
    // Starting next to the patch keeps the numbers small.
    vec4 start = vec4(seen - towards_eye * dot(seen, towards_eye), 1.0);
    vec4 ray = vec4(towards_eye, 0.0);
    float a = dot(ray, form * ray), b = dot(ray, form * start), c = dot(start, form * start);
    float discriminant = b * b - a * c;
    float root = side * sqrt(max(discriminant, 0.0));
    // Two forms of one quotient, of which each is accurate where the other cancels.
    float t = root * b <= 0.0 ? (root - b) / a : -c / (root + b);
    vec3 hit = start.xyz + towards_eye * clamp(t, -1e3, 1e3);

    float to_outline = pixels_to_zero(discriminant);
    float to_rim = pixels_to_zero(radius - distance(hit, centre));
    float coverage = clamp(to_outline + 0.5, 0.0, 1.0) * clamp(to_rim + 0.5, 0.0, 1.0);
    if (!(coverage > 0.0) || distance(hit, centre) > 1.02 * radius) discard;

    vec3 normal = (form * vec4(hit, 1.0)).xyz;
    float facing = abs(dot(normal, towards_eye)) / max(length(normal), 1e-12);
    float veil = 0.07 + 0.2 * pow(1.0 - min(facing, 1.0), 2.0);
    float rim = distance(hit, centre) > 0.9 * radius ? 0.6 * edge_line(to_rim) : 0.0;
    result = vec4(colour.rgb, colour.a * coverage * max(veil, max(0.6 * edge_line(to_outline), rim)));

    // The patch is part of this surface, and its mesh must win against it.
    vec4 clip = clip_from_local * vec4(hit - towards_eye * 0.004 / max(facing, 0.05), 1.0);
    if (clip.z < -clip.w) discard;
    gl_FragDepth = 0.5 + 0.5 * clip.z / clip.w;
}
