// Paints a picture on a 2D canvas, for browsers without WebGL.
const MAX_FACES = 20000; // more would make it too slow to turn

export function flatPainter(canvas) {
  const context = canvas.getContext("2d");
  const colour = ({ colours }, i) =>
    `rgb(${colours.subarray(4 * i, 4 * i + 3).join(" ")} / ${colours[4 * i + 3] / 255})`;

  function trace(screen, { members }, i, corners) {
    context.beginPath();
    for (const node of members.subarray(i * corners, (i + 1) * corners))
      context.lineTo(screen[4 * node], screen[4 * node + 1]);
  }

  function paint({ paper, layers: [nodes, links, faces] }, screen, width, height) {
    context.setTransform(canvas.width / width, 0, 0, canvas.height / height, 0, 0);
    context.fillStyle = `rgb(${paper.join(" ")})`;
    context.fillRect(0, 0, width, height);
    for (let i = 0; i < Math.min(faces.count, MAX_FACES); i++) {
      trace(screen, faces, i, 3);
      context.fillStyle = colour(faces, i);
      context.fill();
    }
    for (let i = 0; i < links.count; i++) {
      trace(screen, links, i, 2);
      context.strokeStyle = colour(links, i);
      context.lineWidth = links.sizes[i];
      context.stroke();
    }
    for (let i = nodes.count - 1; i >= 0; i--) {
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

  const note = `This browser has no WebGL, so this is a 2D drawing, with at most ${MAX_FACES.toLocaleString("en-US")} faces.`;
  return { paint, release() {}, note };
}
