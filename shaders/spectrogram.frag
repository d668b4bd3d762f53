#version 330 core
// `levels` is a ring of spectra: s is the frequency and t the time. Red is the clean level, green the
// aliasing's, both from 0 at the floor to 1 at full scale.
uniform sampler2D levels;
uniform float oldest;        // where the ring begins, in t
uniform float pixel_height;  // in s
uniform float split_up_to;   // in s; above it, nothing is known to be clean
uniform vec3 background, clean_colour, alias_colour, unsplit_colour;

in vec2 position;
out vec4 colour;

void main() {
  float half_column = 0.5 / float(textureSize(levels, 0).y);
  float time = oldest + mix(half_column, 1.0 - half_column, position.x);
  // The strongest of the rows that share this pixel, so that no thin line is lost.
  vec2 level = vec2(0.0);
  for (int i = -1; i <= 1; ++i)
    level = max(level, texture(levels, vec2(position.y + float(i) * pixel_height / 3.0, time)).rg);
  // Aliasing is the weaker one, and the one that is looked for.
  float clean = pow(level.r, 1.4), alias = min(1.25 * pow(level.g, 0.9), 1.0);
  vec3 front = position.y < split_up_to ? clean_colour : unsplit_colour;
  colour = vec4(mix(mix(background, alias_colour, alias), front, clean), 1.0);
}
