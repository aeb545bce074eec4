// A rectangle around the quadric, whose corners carry the points seen there in the target's plane.
uniform vec3 target;
uniform vec3 half_right;
uniform vec3 half_up;
// Its left, bottom, right and top.
uniform vec4 bounds;

in vec2 corner;

out vec3 seen;

void main() {
    vec2 place = mix(bounds.xy, bounds.zw, vec2(corner.x, 0.5 + 0.5 * corner.y));
    seen = target + half_right * place.x + half_up * place.y;
    gl_Position = vec4(place, 0.0, 1.0);
}
