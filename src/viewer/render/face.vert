uniform mat4 clip_from_local;

in vec3 position;
in vec4 colour;

out vec4 tint;

void main() {
    tint = colour;
    gl_Position = clip_from_local * vec4(position, 1.0);
}
