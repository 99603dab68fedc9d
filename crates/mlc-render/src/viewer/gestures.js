/** Turns mouse, touch and keys on `canvas` into calls of `pan`, `zoom`, `point`, `pick`, `fit` and `play`. */
function listenForGestures(canvas, actions) {
  const CLICK_SLACK = 5;
  const pointers = new Map();
  let travelled = 0;
  const place = (event) => {
    const box = canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    travelled = pointers.size === 0 ? 0 : Infinity;
    pointers.set(event.pointerId, place(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    const [now, before] = [place(event), pointers.get(event.pointerId)];
    if (before) {
      const [right, down] = [now[0] - before[0], now[1] - before[1]];
      const other = [...pointers.values()].find((pointer) => pointer !== before);
      travelled += Math.hypot(right, down);
      pointers.set(event.pointerId, now);
      if (other) {
        const gap = ([left, top]) => Math.max(Math.hypot(left - other[0], top - other[1]), 1);
        actions.pan(right / 2, down / 2);
        actions.zoom(gap(now) / gap(before), (now[0] + other[0]) / 2, (now[1] + other[1]) / 2);
      } else {
        actions.pan(right, down);
      }
    }
    actions.point(...now);
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < CLICK_SLACK) actions.pick(...place(event));
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));

  const onWheel = (event) => {
    event.preventDefault();
    // A pinch on a touchpad arrives as small steps of the wheel with Ctrl held.
    const rate = event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL ? 0.06 : event.ctrlKey ? 0.01 : 0.002;
    actions.zoom(Math.exp(-event.deltaY * rate), ...place(event));
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });

  canvas.addEventListener("keydown", (event) => {
    const middle = [canvas.clientWidth / 2, canvas.clientHeight / 2];
    const step = event.shiftKey ? 5 : 60;
    const action = {
      ArrowLeft: () => actions.pan(step, 0),
      ArrowRight: () => actions.pan(-step, 0),
      ArrowUp: () => actions.pan(0, step),
      ArrowDown: () => actions.pan(0, -step),
      "+": () => actions.zoom(1.5),
      "=": () => actions.zoom(1.5),
      "-": () => actions.zoom(1 / 1.5),
      0: actions.fit,
      " ": actions.play,
      Enter: () => actions.pick(...middle),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
    actions.point(...middle);
  });
}

