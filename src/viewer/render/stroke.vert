// Each instance is one segment, widened to a ribbon on the screen.
uniform mat4 clip_from_local;
uniform vec4 eye;
uniform vec2 half_viewport;
uniform float pixels_per_point;

in vec2 corner;
in vec4 start_and_width;
in vec3 end;
in vec4 colour;
// The length of the line before this segment, its opacity behind the quadric, and 1 if it yields to the patch.
in vec3 manner;

out vec4 tint;
out vec2 offset_and_half_width;
out vec4 place;
out float length_so_far;
flat out vec2 veiled_and_yields;

// A line that lies on the patch must clearly win against it, or clearly lose.
vec4 lifted(vec3 point) {
    return clip_from_local * vec4(point + (manner.z > 0.5 ? -0.012 : 0.012) * normalize(eye.xyz - point * eye.w), 1.0);
}

void main() {
    vec4 from = lifted(start_and_width.xyz);
    vec4 to = lifted(end);
    // What is behind the near plane has no place on the screen.
    vec2 ahead = vec2(from.z + from.w, to.z + to.w);
    vec4 crossing = mix(from, to, ahead.x / (ahead.x - ahead.y));
    if (ahead.x < 0.0) from = crossing;
    if (ahead.y < 0.0) to = crossing;

    vec2 along = (to.xy / to.w - from.xy / from.w) * half_viewport;
    vec2 across = vec2(-along.y, along.x) / max(length(along), 1e-6);
    float half_width = 0.5 * start_and_width.w * pixels_per_point;
    offset_and_half_width = vec2(corner.y * (half_width + 1.0), half_width);
    tint = colour;
    place = corner.x < 0.5 ? vec4(start_and_width.xyz, 1.0) / from.w : vec4(end, 1.0) / to.w;
    length_so_far = manner.x + corner.x * distance(start_and_width.xyz, end);
    veiled_and_yields = manner.yz;

    vec3 point = corner.x < 0.5 ? from.xyz / from.w : to.xyz / to.w;
    gl_Position = vec4(point.xy + across * offset_and_half_width.x / half_viewport, point.z, 1.0);
    if (max(ahead.x, ahead.y) < 0.0) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
}
