// Each instance is one segment of a face's edge, widened to a ribbon on the screen.
uniform mat4 clip_from_local;
uniform vec4 eye;
uniform vec2 half_viewport;
uniform float half_width;
// Towards the eye: enough for the ribbon to clear its faces, and too little to pass through a thin wall.
uniform float lift;

in vec2 corner;
in vec3 start;
in vec3 end;

out vec2 offset_and_half_width;

vec4 lifted(vec3 point) {
    return clip_from_local * vec4(point + lift * normalize(eye.xyz - point * eye.w), 1.0);
}

void main() {
    vec4 from = lifted(start);
    vec4 to = lifted(end);
    vec2 along = (to.xy * from.w - from.xy * to.w) * half_viewport;
    vec2 across = vec2(-along.y, along.x) / max(length(along), 1e-20);
    offset_and_half_width = vec2(corner.y * (half_width + 0.5), half_width);
    gl_Position = corner.x < 0.5 ? from : to;
    gl_Position.xy += across * offset_and_half_width.x / half_viewport * gl_Position.w;
}
