// From 0 to 1: how much of a pixel is covered by a line on which one of the parameters is a whole number.
float parameter_line(vec3 parameters) {
    vec3 pixels_to_line = abs(fract(parameters + 0.5) - 0.5) / max(fwidth(parameters), 1e-6);
    // Lines fade where they crowd.
    vec3 lines = clamp(1.1 - pixels_to_line, 0.0, 1.0) * clamp(1.5 - 6.0 * fwidth(parameters), 0.0, 1.0);
    return max(lines.x, max(lines.y, lines.z));
}
