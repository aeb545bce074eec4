// The quadric and the box that it is cut to, for the shaders that meet it with a ray.
uniform mat4 form;
// Takes the box to the cube from -1 to 1.
uniform mat4 cube_from_local;

// `side` is 1 or -1 for the two values of t at which start + t·direction is on the quadric.
float crossing(vec3 start, vec3 direction, float side, out float discriminant) {
    vec4 point = vec4(start, 1.0), ray = vec4(direction, 0.0);
    float a = dot(ray, form * ray), b = dot(ray, form * point), c = dot(point, form * point);
    discriminant = b * b - a * c;
    float root = side * sqrt(max(discriminant, 0.0));
    // Two forms of one quotient, of which each is accurate where the other cancels.
    return clamp(root * b <= 0.0 ? (root - b) / a : -c / (root + b), -1e3, 1e3);
}

bool is_in_cut(vec3 point) {
    return all(lessThanEqual(abs((cube_from_local * vec4(point, 1.0)).xyz), vec3(1.0)));
}
