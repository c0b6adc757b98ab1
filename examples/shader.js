// Blurs an image in WebGL 2 with the terms from GET /v1/kernel: two passes for each.

const VERTEX = `#version 300 es
void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }`;

const fragment = (count) => `#version 300 es
precision highp float;
const int COUNT = ${count};
uniform float weights[COUNT];
uniform highp sampler2D source;
uniform ivec2 direction;
out vec4 sum;
void main() {
  sum = vec4(0);
  for (int i = 0; i < COUNT; i++) {
    // The weights say where light goes, so a pixel gathers from the opposite side.
    ivec2 at = ivec2(gl_FragCoord.xy) - (i - COUNT / 2) * direction;
    sum += weights[i] * texelFetch(source, clamp(at, ivec2(0), textureSize(source, 0) - 1), 0);
  }
}`;

/** `light` is linear RGBA in a Float32Array, top row first, and so is the result. Edges are clamped. */
export function blur(light, width, height, kernel) {
  const gl = new OffscreenCanvas(width, height).getContext('webgl2');
  if (!gl?.getExtension('EXT_color_buffer_float') || !gl.getExtension('EXT_float_blend')) {
    throw new Error('This needs WebGL 2 with float targets.');
  }

  // Texture units 0 to 2: the image, the first pass, and the sum.
  const [, between, sum] = [light, null, null].map((data, unit) => {
    const texture = gl.createTexture();
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, width, height, 0, gl.RGBA, gl.FLOAT, data);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    return texture;
  });

  function pass(count, direction, unit, target) {
    const program = gl.createProgram();
    for (const [type, text] of [[gl.VERTEX_SHADER, VERTEX], [gl.FRAGMENT_SHADER, fragment(count)]]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, text);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, target, 0);
    return (weights) => {
      const uniform = (name) => gl.getUniformLocation(program, name);
      gl.useProgram(program);
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      gl.uniform1i(uniform('source'), unit);
      gl.uniform2iv(uniform('direction'), direction);
      gl.uniform1fv(uniform('weights'), weights);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    };
  }

  const across = pass(kernel.terms[0].horizontal.length, [1, 0], 0, between);
  const down = pass(kernel.terms[0].vertical.length, [0, 1], 1, sum);
  gl.blendFunc(gl.ONE, gl.ONE);
  for (const { horizontal, vertical } of kernel.terms) {
    gl.disable(gl.BLEND);
    across(horizontal);
    gl.enable(gl.BLEND);
    down(vertical);
  }

  const result = new Float32Array(light.length);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.FLOAT, result);
  return result;
}
