// @ts-check
// What matters most in a picture is painted once more, in front, so that nothing can veil it.

/**
 * The layers of the simplices whose rank is above 0 (and at most 2), with the highest rank last.
 * @param {import("./types.mjs").Layer[]} layers @param {ArrayLike<number>[]} ranks
 * @returns {import("./types.mjs").Layer[]}
 */
export function frontLayers(layers, ranks) {
  return layers.map(({ count, colours, sizes, members }, d) => {
    // A key holds the rank above the index, since plain numbers sort fastest.
    const keys = new Uint32Array(count);
    let found = 0;
    for (let i = 0; i < count; i++) {
      if (ranks[d][i] > 0 && colours[4 * i + 3]) keys[found++] = (100 * ranks[d][i]) << 24 | i;
    }
    const chosen = keys.subarray(0, found).sort().map((key) => key & 0xffffff);
    // A painter finds a node's position by its place in the layer, so nodes keep their places.
    const size = d || !chosen.length ? chosen.length : count;
    const layer = {
      count: size,
      colours: new Uint8Array(4 * size),
      sizes: new Float32Array(d < 2 ? size : 0),
      members: d ? new Uint32Array((d + 1) * size) : members,
    };
    chosen.forEach((from, place) => {
      const to = d ? place : from;
      for (let j = 0; j < 4; j++) layer.colours[4 * to + j] = colours[4 * from + j];
      for (let j = 0; d && j <= d; j++) {
        layer.members[to * (d + 1) + j] = members[from * (d + 1) + j];
      }
      if (d < 2) layer.sizes[to] = sizes[from];
    });
    return layer;
  });
}
