uniform vec4 eye;
uniform vec3 light;
uniform vec3 ramp[3];
uniform float reach;
uniform float opacity;
uniform float glow;

in vec3 place;
in vec3 direction;
in vec3 parameters;
in float remoteness;
flat in vec3 own_colour;

layout(location = 0) out vec4 result;

void main() {
    float line = parameter_line(parameters);
    if (length(place) > reach) discard;

    vec3 towards_eye = normalize(eye.xyz - place * eye.w);
    vec3 normal = direction / max(length(direction), 1e-6);
    normal = dot(normal, towards_eye) < 0.0 ? -normal : normal;
    float diffuse = 0.5 + 0.5 * dot(normal, light);
    float shine = pow(max(dot(normal, normalize(light + towards_eye)), 0.0), 36.0);

    vec3 colour = remoteness < -0.5 ? own_colour
        : mix(mix(ramp[0], ramp[1], min(2.0 * remoteness, 1.0)), ramp[2], max(2.0 * remoteness - 1.0, 0.0));
    colour = mix(colour * (0.66 + 0.42 * diffuse * diffuse), vec3(1.0), 0.22 * shine + glow);
    result = vec4(colour * (1.0 - 0.17 * line), opacity);
}
