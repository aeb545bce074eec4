uniform vec4 eye;
// 1 for the lines in sight, and less in the pass that draws those behind the patch.
uniform float opacity;

in vec4 tint;
in vec2 offset_and_half_width;
// Homogeneous, since the ribbon is flat on the screen and is interpolated without perspective.
in vec4 place;
in float length_so_far;
flat in vec2 veiled_and_yields;

layout(location = 0) out vec4 result;

// In sizes of the patch.
const float DASH_PERIOD = 0.028;
const float OWN_SHEET = 0.03;

bool is_behind_sheet(vec3 point, float side) {
    vec3 towards_eye = normalize(eye.xyz - point * eye.w);
    float discriminant;
    float t = crossing(point, towards_eye, side, discriminant);
    return discriminant > 0.0 && t > OWN_SHEET && is_in_cut(point + t * towards_eye);
}

void main() {
    float coverage = clamp(offset_and_half_width.y + 0.5 - abs(offset_and_half_width.x), 0.0, 1.0);
    vec3 point = place.xyz / place.w;
    if (opacity < 1.0) {
        if (veiled_and_yields.y > 0.5 || fract(length_so_far / DASH_PERIOD) > 0.55) discard;
    } else if (veiled_and_yields.x < 1.0 && (is_behind_sheet(point, 1.0) || is_behind_sheet(point, -1.0))) {
        coverage *= veiled_and_yields.x;
    }
    result = vec4(tint.rgb, tint.a * coverage * opacity);
}
