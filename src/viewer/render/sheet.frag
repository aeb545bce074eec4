// A see-through surface that passes through itself. `Sheet::opacity` has the same numbers.
uniform vec4 eye;
uniform vec3 light;
uniform vec4 colour;
uniform float reach;
uniform float is_dark;
// 1 in the pass that shades the nearest layer, and 0 in the one that tints them all.
uniform float is_nearest;

in vec3 place;
in vec3 direction;
in vec3 parameters;

layout(location = 0) out vec4 result;

void main() {
    float line = parameter_line(parameters);
    vec3 towards_eye = normalize(eye.xyz - place * eye.w);
    vec3 normal = direction / max(length(direction), 1e-6);
    float facing = dot(normal, towards_eye);
    // It fades over the last pixel before its outline, which would otherwise be jagged.
    float coverage = min(abs(facing) / max(fwidth(facing), 1e-6), 1.0);
    if (length(place) > reach) discard;
    float diffuse = 0.5 + 0.5 * sign(facing) * dot(normal, light);
    float grazing = pow(1.0 - min(abs(facing), 1.0), 4.0);
    // On dark paper it is the lit side that needs more of the colour.
    float shade = mix(1.0 - diffuse * diffuse, diffuse * diffuse, is_dark);
    float opacity = mix(0.06 + 0.1 * grazing, 0.08 + 0.54 * shade + 0.2 * grazing + 0.2 * line, is_nearest);
    result = vec4(colour.rgb, colour.a * coverage * opacity);
}
