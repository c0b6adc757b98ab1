// Blurs an image in WebGL 2 with the taps from GET /v1/kernel: two passes for each component.

const VERTEX = `#version 300 es
void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }`;

const common = (count) => `#version 300 es
precision highp float;
const int COUNT = ${count};
uniform vec2 taps[COUNT]; // real, imaginary
vec4 sampleAt(highp sampler2D from, ivec2 direction, int tap) {
  ivec2 at = ivec2(gl_FragCoord.xy) + (tap - COUNT / 2) * direction;
  return texelFetch(from, clamp(at, ivec2(0), textureSize(from, 0) - 1), 0);
}`;

const ACROSS = `
uniform highp sampler2D image;
layout(location = 0) out vec4 real;
layout(location = 1) out vec4 imaginary;
void main() {
  real = imaginary = vec4(0);
  for (int i = 0; i < COUNT; i++) {
    vec4 light = sampleAt(image, ivec2(1, 0), i);
    real += taps[i].x * light;
    imaginary += taps[i].y * light;
  }
}`;

const DOWN = `
uniform highp sampler2D reals, imaginaries;
uniform vec2 weight; // gain * (cosine, sine)
out vec4 sum;
void main() {
  sum = vec4(0);
  for (int i = 0; i < COUNT; i++) {
    vec4 re = sampleAt(reals, ivec2(0, 1), i), im = sampleAt(imaginaries, ivec2(0, 1), i);
    sum += weight.x * (re * taps[i].x - im * taps[i].y) + weight.y * (re * taps[i].y + im * taps[i].x);
  }
}`;

/** `light` is linear RGBA in a Float32Array, and so is the result. Edges are clamped. */
export function blur(light, width, height, kernel) {
  const gl = new OffscreenCanvas(width, height).getContext('webgl2');
  // Components cancel heavily, so half floats would not do.
  if (!gl?.getExtension('EXT_color_buffer_float') || !gl.getExtension('EXT_float_blend')) {
    throw new Error('This needs WebGL 2 with float targets.');
  }

  // Texture units 0 to 3: the image, the two halves of the first pass, and the sum.
  const [, real, imaginary, sum] = [light, null, null, null].map((data, unit) => {
    const texture = gl.createTexture();
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, width, height, 0, gl.RGBA, gl.FLOAT, data);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    return texture;
  });

  function pass(source, allTaps, units, targets) {
    const program = gl.createProgram();
    const fragment = common(allTaps[0].real.length) + source;
    for (const [type, text] of [[gl.VERTEX_SHADER, VERTEX], [gl.FRAGMENT_SHADER, fragment]]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, text);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.drawBuffers(targets.map((texture, i) => {
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + i, gl.TEXTURE_2D, texture, 0);
      return gl.COLOR_ATTACHMENT0 + i;
    }));
    return (index) => {
      const uniform = (name) => gl.getUniformLocation(program, name);
      const { cosine, sine } = kernel.components[index];
      const taps = allTaps[index];
      gl.useProgram(program);
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      for (const [name, unit] of Object.entries(units)) gl.uniform1i(uniform(name), unit);
      gl.uniform2fv(uniform('taps'), taps.real.flatMap((re, i) => [re, taps.imaginary[i]]));
      gl.uniform2f(uniform('weight'), kernel.gain * cosine, kernel.gain * sine);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    };
  }

  const across = pass(ACROSS, kernel.horizontalTaps ?? kernel.taps, { image: 0 }, [real, imaginary]);
  const down = pass(DOWN, kernel.taps, { reals: 1, imaginaries: 2 }, [sum]);
  gl.blendFunc(gl.ONE, gl.ONE);
  kernel.components.forEach((_, index) => {
    gl.disable(gl.BLEND);
    across(index);
    gl.enable(gl.BLEND);
    down(index);
  });

  const result = new Float32Array(light.length);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.FLOAT, result);
  return result;
}
