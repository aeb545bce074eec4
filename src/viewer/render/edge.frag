uniform vec4 colour;

in vec2 offset_and_half_width;

layout(location = 0) out vec4 result;

void main() {
    float coverage = clamp(offset_and_half_width.y + 0.5 - abs(offset_and_half_width.x), 0.0, 1.0);
    result = vec4(colour.rgb, colour.a * coverage);
}
