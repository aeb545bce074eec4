uniform mat4 clip_from_local;

in vec3 position;
in vec3 normal;
in vec3 grid;

out vec3 place;
out vec3 direction;
out vec3 parameters;

void main() {
    place = position;
    direction = normal;
    parameters = grid;
    gl_Position = clip_from_local * vec4(position, 1.0);
}
