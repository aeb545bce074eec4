uniform mat4 clip_from_local;
uniform vec3 colours[12];

in vec3 position;
in vec3 normal;
in vec3 grid;
in vec2 paint;

out vec3 place;
out vec3 direction;
out vec3 parameters;
out float remoteness;
flat out vec3 own_colour;

void main() {
    place = position;
    direction = normal;
    parameters = grid;
    remoteness = paint.y;
    own_colour = colours[int(paint.x + 0.5)];
    gl_Position = clip_from_local * vec4(position, 1.0);
}
