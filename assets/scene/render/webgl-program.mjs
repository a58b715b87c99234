// @ts-check
// The plumbing of WebGL 2: programs that declare their inputs, arrays as textures, and targets.

/** @typedef {WebGL2RenderingContext} GL */
/** @typedef {Float32Array | Uint32Array | Uint8Array} Data */

/**
 * @typedef {object} Source
 * @property {Record<string, keyof typeof ARRAYS>} [attributes] Arrays with one entry for each node
 *   or simplex. A shader reads an entry by calling the name with its index.
 * @property {Record<string, keyof typeof UNIFORMS | "sampler2D">} uniforms
 * @property {string} varyings What the vertex shader hands on, with the word "varying".
 * @property {string} vertex
 * @property {string} fragment It sets `result`.
 */

const GL = globalThis.WebGL2RenderingContext ?? {};
const ROW = 4096; // entries in a row of a texture

/** For each type: the numbers in an entry, how a shader reads it, and the texture's format. */
const ARRAYS = {
  int: { size: 1, part: "r", format: [GL.R32UI, GL.RED_INTEGER, GL.UNSIGNED_INT] },
  float: { size: 1, part: "r", format: [GL.R32F, GL.RED, GL.FLOAT] },
  vec3: { size: 3, part: "rgb", format: [GL.RGB32F, GL.RGB, GL.FLOAT] },
  vec4: { size: 4, part: "rgba", format: [GL.RGBA8, GL.RGBA, GL.UNSIGNED_BYTE] },
};

/** @satisfies {Record<string, (gl: GL, at: WebGLUniformLocation, value: never) => void>} */
const UNIFORMS = {
  int: (gl, at, value) => gl.uniform1i(at, value),
  float: (gl, at, value) => gl.uniform1f(at, value),
  vec2: (gl, at, value) => gl.uniform2fv(at, value),
  vec3: (gl, at, value) => gl.uniform3fv(at, value),
  mat3: (gl, at, value) => gl.uniformMatrix3fv(at, false, value),
};

/** @param {GL} gl @param {number} [smooth] A filter for enlarging; with none, texels are read. */
function newTexture(gl, smooth) {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  const shrinking = smooth ? gl.LINEAR_MIPMAP_NEAREST : gl.NEAREST;
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, shrinking);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, smooth ?? gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  return texture;
}

/** The arrays that are on the device. Each is uploaded once, however often it is drawn. */
export class Arrays {
  /** @type {Map<Data, WebGLTexture>} */
  #textures = new Map();

  /** @param {GL} gl @param {number} mostEntries Of one array. The rest is left out. */
  constructor(gl, mostEntries) {
    this.gl = gl;
    this.capacity = Math.min(mostEntries, ROW * gl.getParameter(gl.MAX_TEXTURE_SIZE));
  }

  /** Bind an array to the active texture unit.
   * @param {Data} data @param {keyof typeof ARRAYS} type
   */
  bind(data, type) {
    const { gl } = this, { size, format: [stored, format, kind] } = ARRAYS[type];
    const known = this.#textures.get(data);
    if (known) return gl.bindTexture(gl.TEXTURE_2D, known);
    this.#textures.set(data, newTexture(gl));
    const entries = Math.min(this.capacity, data.length / size), rows = Math.floor(entries / ROW);
    const [across, down] = [Math.min(ROW, entries) || 1, Math.ceil(entries / ROW) || 1];
    gl.texStorage2D(gl.TEXTURE_2D, 1, stored, across, down);
    for (const [top, width, height] of [[0, ROW, rows], [rows, entries % ROW, 1]]) {
      if (!width || !height) continue;
      const part = data.subarray(top * ROW * size);
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, top, width, height, format, kind, part);
    }
  }

  /** Free every array but these. @param {Data[]} needed */
  keepOnly(needed) {
    for (const [data, texture] of this.#textures) {
      if (needed.includes(data)) continue;
      this.gl.deleteTexture(texture);
      this.#textures.delete(data);
    }
  }
}

export class Program {
  /** A shader that does not compile throws an error that holds its log.
   * @param {GL} gl @param {Arrays} arrays @param {string} name @param {Source} source
   */
  constructor(gl, arrays, name, source) {
    this.gl = gl;
    this.arrays = arrays;
    this.source = source;
    this.program = gl.createProgram();
    const head = [
      "#version 300 es",
      ...["float", "int", "sampler2D", "usampler2D"].map((type) => `precision highp ${type};`),
      ...Object.entries(source.uniforms).map(([key, type]) => `uniform ${type} ${key};`),
    ];
    const readers = Object.entries(source.attributes ?? {}).map(([key, type]) => {
      const entry = `texelFetch(${key}Array, ivec2(i % ${ROW}, i / ${ROW}), 0).${
        ARRAYS[type].part
      }`;
      const declared = `uniform ${type === "int" ? "u" : ""}sampler2D ${key}Array;`;
      return `${declared} ${type} ${key}(int i) { return ${type}(${entry}); }`;
    });
    /** @param {string} way */
    const varyings = (way) => source.varyings.replaceAll("varying", way);
    this.#compile(name, gl.VERTEX_SHADER, [...head, ...readers, varyings("out"), source.vertex]);
    const fragment = [...head, varyings("in"), "out vec4 result;", source.fragment];
    this.#compile(name, gl.FRAGMENT_SHADER, fragment);
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS)) {
      throw new Error(
        `The shaders for ${name} did not link: ${gl.getProgramInfoLog(this.program)}`,
      );
    }
  }

  /**
   * @param {number} mode @param {number} first @param {number} vertices
   * @param {Record<string, unknown>} values One for each attribute and uniform.
   */
  draw(mode, first, vertices, values) {
    const { gl, program, source: { attributes = {}, uniforms } } = this;
    gl.useProgram(program);
    let units = 0;
    for (const [key, type] of Object.entries({ ...attributes, ...uniforms })) {
      const at = gl.getUniformLocation(program, key in attributes ? `${key}Array` : key);
      const value = /** @type {never} */ (values[key]);
      if (value === undefined) throw new Error(`A shader was given no value for ${key}.`);
      if (!at) continue; // the compiler found it unused
      if (key in attributes || type === "sampler2D") {
        gl.activeTexture(gl.TEXTURE0 + units);
        if (key in attributes) this.arrays.bind(value, attributes[key]);
        else gl.bindTexture(gl.TEXTURE_2D, value);
        gl.uniform1i(at, units++);
      } else UNIFORMS[/** @type {keyof typeof UNIFORMS} */ (type)](gl, at, value);
    }
    gl.drawArrays(mode, first, vertices);
  }

  /** @param {string} name @param {number} kind @param {string[]} lines */
  #compile(name, kind, lines) {
    const { gl } = this, shader = /** @type {WebGLShader} */ (gl.createShader(kind));
    gl.shaderSource(shader, lines.join("\n"));
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) {
      throw new Error(`The shader for ${name} did not compile: ${gl.getShaderInfoLog(shader)}`);
    }
    gl.attachShader(this.program, shader);
  }
}

/** A texture to draw into, with a depth buffer or with smaller copies of itself. */
export class Target {
  #shape = "";
  /** @type {WebGLTexture | null} */
  colour = null;
  /** @type {WebGLTexture | null} */
  depth = null;

  /** @param {GL} gl @param {"depth" | "mipmaps"} extra */
  constructor(gl, extra) {
    this.gl = gl;
    this.extra = extra;
    this.framebuffer = gl.createFramebuffer();
  }

  /** Draw into it from now on.
   * @param {number} width @param {number} height @param {number} format
   */
  use(width, height, format) {
    const { gl } = this, hasDepth = this.extra === "depth";
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    gl.viewport(0, 0, width, height);
    if (this.#shape === (this.#shape = `${[width, height, format]}`)) return;
    /** @param {number} point @param {number} kind @param {WebGLTexture | null} old */
    const attach = (point, kind, old) => {
      gl.deleteTexture(old);
      const texture = newTexture(gl, hasDepth ? undefined : gl.LINEAR);
      const levels = hasDepth ? 1 : Math.min(5, 1 + Math.floor(Math.log2(Math.max(width, height))));
      gl.texStorage2D(gl.TEXTURE_2D, levels, kind, width, height);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, texture, 0);
      return texture;
    };
    this.colour = attach(gl.COLOR_ATTACHMENT0, format, this.colour);
    if (hasDepth) this.depth = attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT32F, this.depth);
  }
}
