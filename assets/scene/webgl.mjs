// Paints a picture (see picture.mjs) with WebGL 2. Everything is in textures, indexed by vertex,
// so a moment of the timeline is just a shorter draw call.
const ROW = 2048;

const SHARED = `#version 300 es
precision highp float;
precision highp int;
uniform highp sampler2D screen;   // a node's x, y, depth and magnification
uniform highp sampler2D sizes;
uniform highp usampler2D members; // the nodes of each link or face
uniform lowp sampler2D colours;
uniform vec2 view;
uniform vec3 paper;
uniform float ratio;              // device pixels a CSS pixel
ivec2 at(int i) { return ivec2(i % ${ROW}, i / ${ROW}); }
vec4 node(int entry) { return texelFetch(screen, at(int(texelFetch(members, at(entry), 0).r)), 0); }
vec4 place(vec2 pixel, float depth) { return vec4((pixel / view * 2. - 1.) * vec2(1, -1), -depth * .4, 1); }
vec2 corner(int i) { return vec2(i == 1 || i == 3 || i == 4 ? 1 : -1, i == 2 || i > 3 ? 1 : -1); }
float clarity(float depth) { return clamp(.86 + .4 * depth, .5, 1.); }
`;

// For nodes, links and faces: vertices an item, the vertex shader, and the fragment shader.
const PASSES = [
  [
    6,
    `int i = gl_VertexID / 6;
    vec4 n = texelFetch(screen, at(i), 0);
    float radius = texelFetch(sizes, at(i), 0).r * n.w;
    local = vec3(corner(gl_VertexID % 6) * (radius + 1.), radius);
    colour = texelFetch(colours, at(i), 0);
    gl_Position = place(n.xy + local.xy, colour.a < .5 ? n.z - 1.2 : n.z + 2.2 * radius / view.y);
    colour.a *= clarity(n.z + .15);`,
    `float cover = clamp((local.z - length(local.xy)) * ratio + .5, 0., 1.);
    if (cover < .15 || local.z == 0.) discard;
    vec2 p = local.xy / local.z;
    float light = dot(vec3(p, sqrt(max(0., 1. - dot(p, p)))), normalize(vec3(-.4, -.55, .75)));
    vec3 lit = colour.rgb * (.72 + .36 * light) + .28 * pow(max(light, 0.), 10.);
    result = vec4(mix(paper, lit, colour.a), cover);`,
  ],
  [
    6,
    `int i = gl_VertexID / 6;
    vec4 a = node(2 * i), b = node(2 * i + 1);
    vec2 c = corner(gl_VertexID % 6), along = normalize(b.xy - a.xy + 1e-4);
    vec4 end = c.x < 0. ? a : b;
    float reach = texelFetch(sizes, at(i), 0).r * end.w / 2.;
    local = vec3(0, c.y * (reach + 1. / ratio), reach);
    colour = texelFetch(colours, at(i), 0);
    colour.a *= clarity(end.z);
    gl_Position = place(end.xy + vec2(-along.y, along.x) * local.y, end.z);`,
    `result = vec4(colour.rgb, colour.a * clamp((local.z - abs(local.y)) * ratio + .5, 0., 1.));`,
  ],
  [
    3,
    `int i = gl_VertexID / 3;
    vec4 a = node(3 * i), b = node(3 * i + 1), c = node(3 * i + 2), here = node(gl_VertexID);
    vec3 stretch = vec3(1, 1, view.y / 2.);
    vec3 normal = normalize(cross((b - a).xyz * stretch, (c - a).xyz * stretch) + 1e-6);
    float light = abs(dot(normal, normalize(vec3(-.4, -.55, .75))));
    local = vec3(0);
    colour = texelFetch(colours, at(i), 0);
    colour = vec4(colour.rgb * (.8 + .2 * light) + .12 * light * light, colour.a * clarity(here.z));
    gl_Position = place(here.xy, here.z);`,
    `result = colour;`,
  ],
];

function link(gl, vertex, fragment) {
  const program = gl.createProgram();
  const sources = [
    [gl.VERTEX_SHADER, `out vec4 colour; out vec3 local; void main() { ${vertex} }`],
    [
      gl.FRAGMENT_SHADER,
      `in vec4 colour; in vec3 local; out vec4 result; void main() { ${fragment} }`,
    ],
  ];
  for (const [kind, source] of sources) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, SHARED + source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS))
      throw new Error(`A WebGL shader did not compile: ${gl.getShaderInfoLog(shader)}`);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (gl.getProgramParameter(program, gl.LINK_STATUS)) return program;
  throw new Error(`The WebGL shaders did not link: ${gl.getProgramInfoLog(program)}`);
}

/** A painter on this canvas, or null where the browser has no WebGL 2. A bad shader throws. */
export function webglPainter(canvas) {
  const gl = canvas.getContext("webgl2", { alpha: false, antialias: false });
  if (!gl) return null;
  const programs = PASSES.map(([, vertex, fragment]) => link(gl, vertex, fragment));
  // For each sampler, in the order of its texture unit: values a texel, and its format.
  const formats = {
    screen: [4, gl.RGBA32F, gl.RGBA, gl.FLOAT],
    sizes: [1, gl.R32F, gl.RED, gl.FLOAT],
    members: [1, gl.R32UI, gl.RED_INTEGER, gl.UNSIGNED_INT],
    colours: [4, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE],
  };
  const textures = new Map();

  /** Bind an array as a sampler, uploading it only if it is not the one that was there. */
  function bind(program, sampler, owner, array) {
    const [unit, [width, inner, format, type]] = [
      Object.keys(formats).indexOf(sampler),
      formats[sampler],
    ];
    const slot = textures.get(sampler + owner) ?? { texture: gl.createTexture() };
    textures.set(sampler + owner, slot);
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_2D, slot.texture);
    gl.uniform1i(gl.getUniformLocation(program, sampler), unit);
    if (slot.array === array) return;
    slot.array = array;
    const rows = Math.max(1, Math.ceil(array.length / width / ROW));
    const padded = new array.constructor(rows * ROW * width);
    padded.set(array);
    gl.texImage2D(gl.TEXTURE_2D, 0, inner, ROW, rows, 0, format, type, padded);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  }

  function paint(picture, screen, width, height) {
    const paper = picture.paper.map((channel) => channel / 255);
    gl.viewport(0, 0, canvas.width, canvas.height);
    gl.depthMask(true);
    gl.clearColor(...paper, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
    for (const pass of picture.front ? [0, 2, 1, 3, 5, 4] : [0, 2, 1]) {
      const d = pass % 3;
      const [program, layer] = [programs[d], (pass < 3 ? picture.layers : picture.front)[d]];
      gl.depthMask(d === 0); // only nodes are solid
      if (pass === 3) gl.clear(gl.DEPTH_BUFFER_BIT);
      if (!layer.count) continue;
      gl.useProgram(program);
      gl.uniform2f(gl.getUniformLocation(program, "view"), width, height);
      gl.uniform3f(gl.getUniformLocation(program, "paper"), ...paper);
      gl.uniform1f(gl.getUniformLocation(program, "ratio"), canvas.width / width);
      bind(program, "screen", "", screen);
      for (const sampler of ["sizes", "members", "colours"])
        bind(program, sampler, pass, layer[sampler]);
      gl.drawArrays(gl.TRIANGLES, 0, layer.count * PASSES[d][0]);
    }
  }

  return { paint, release: () => gl.getExtension("WEBGL_lose_context")?.loseContext() };
}
