// A rectangle over the viewport, whose corners carry the points seen there in the target's plane.
uniform vec3 target;
uniform vec3 half_right;
uniform vec3 half_up;

in vec2 corner;

out vec3 seen;

void main() {
    vec2 place = vec2(2.0 * corner.x - 1.0, corner.y);
    seen = target + half_right * place.x + half_up * place.y;
    gl_Position = vec4(place, 0.0, 1.0);
}
