// Paints a picture on a 2D canvas, for browsers without WebGL.
const MAX_FACES = 20000; // more would make it too slow to turn

export function flatPainter(canvas, why = "This browser has no WebGL 2.") {
  const context = canvas.getContext("2d");
  const colour = ({ colours }, i) =>
    `rgb(${colours.subarray(4 * i, 4 * i + 3).join(" ")} / ${colours[4 * i + 3] / 255})`;

  function trace(screen, { members }, i, corners) {
    context.beginPath();
    for (const node of members.subarray(i * corners, (i + 1) * corners))
      context.lineTo(screen[4 * node], screen[4 * node + 1]);
  }

  function paint({ paper, layers, front }, screen, width, height) {
    context.setTransform(canvas.width / width, 0, 0, canvas.height / height, 0, 0);
    context.fillStyle = `rgb(${paper.join(" ")})`;
    context.fillRect(0, 0, width, height);
    paintLayers(layers, screen);
    if (front) paintLayers(front, screen);
  }

  function paintLayers([nodes, links, faces], screen) {
    // Where there are too many faces, the most opaque are drawn: those are the lit or painted ones.
    let [least, room] = [255, MAX_FACES];
    const tally = new Uint32Array(256);
    for (let i = 0; i < faces.count; i++) tally[faces.colours[4 * i + 3]] += 1;
    while (least > 1 && tally[least] < room) room -= tally[least--];
    for (let i = 0; i < faces.count; i++) {
      const opacity = faces.colours[4 * i + 3];
      if (opacity < least || (opacity === least && room-- <= 0)) continue;
      trace(screen, faces, i, 3);
      context.fillStyle = colour(faces, i);
      context.fill();
    }
    for (let i = 0; i < links.count; i++) {
      if (!links.sizes[i]) continue;
      trace(screen, links, i, 2);
      context.strokeStyle = colour(links, i);
      context.lineWidth = links.sizes[i];
      context.stroke();
    }
    for (let i = nodes.count - 1; i >= 0; i--) {
      if (!nodes.sizes[i]) continue;
      context.beginPath();
      context.arc(
        screen[4 * i],
        screen[4 * i + 1],
        nodes.sizes[i] * screen[4 * i + 3],
        0,
        2 * Math.PI,
      );
      context.fillStyle = colour(nodes, i);
      context.fill();
    }
  }

  const note = `${why} The complex is drawn in 2D, with at most ${MAX_FACES.toLocaleString("en-US")} triangles.`;
  return { paint, release() {}, note };
}
