// Mouse, touch and keys on the 3D view.
const TURN = 0.008; // radians a pixel
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Drag turns, Shift or the right button pans, the wheel or a pinch zooms. */
export function listen(canvas, camera, { moved, hovered, clicked }) {
  const pointers = new Map();
  let travel = 0;
  const pan = (right, down) => {
    const unit = Math.min(canvas.clientWidth, canvas.clientHeight) / 2;
    camera.pan(right / unit, down / unit);
  };

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    travel = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, [event.clientX, event.clientY]);
  });

  canvas.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return hovered(event.offsetX, event.offsetY);
    const [x, y] = [event.clientX, event.clientY];
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    pointers.set(event.pointerId, [x, y]);
    travel += Math.hypot(x - last[0], y - last[1]);
    if (other) {
      const gap = (a, b) => Math.max(1, Math.hypot(a - other[0], b - other[1]));
      camera.magnify(gap(x, y) / gap(...last));
      pan((x - last[0]) / 2, (y - last[1]) / 2);
    } else if (event.shiftKey || event.buttons & 6) pan(x - last[0], y - last[1]);
    else camera.turn(TURN * (x - last[0]), TURN * (y - last[1]));
    moved();
  });

  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travel < 5 && event.button === 0)
      clicked(event.offsetX, event.offsetY);
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => hovered(-Infinity, -Infinity));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());

  canvas.addEventListener("dblclick", () => {
    camera.read("");
    moved();
  });

  const wheel = (event) => {
    event.preventDefault();
    camera.magnify(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)));
    moved();
  };
  canvas.addEventListener("wheel", wheel, { passive: false });

  canvas.addEventListener("keydown", (event) => {
    const arrow = KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && event.shiftKey) pan(20 * arrow[0], 20 * arrow[1]);
    else if (arrow) camera.turn(0.12 * arrow[0], 0.12 * arrow[1]);
    else if ("+=-".includes(event.key)) camera.magnify(event.key === "-" ? 0.85 : 1 / 0.85);
    else if (event.key === "0") camera.read("");
    else return;
    event.preventDefault();
    moved();
  });
}
