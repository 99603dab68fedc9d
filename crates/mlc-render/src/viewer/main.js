/** Milliseconds of each frame that go to painting sheets. */
const PAINT_BUDGET = 8;
const SWEPT_OPACITY = 0.2;

const element = (id) => document.getElementById(id);
const scene = JSON.parse(element("scene").textContent);
const canvas = element("map");
const timelines = Timeline.all(scene.routes);
const painter = new Painter(scene, timelines);
const [still, swept] = [painter.still, painter.swept].map((paint) => new Sheet(paint.bind(painter)));
const player = new Player(
  { button: element("play"), slider: element("time"), clock: element("clock"), speed: element("speed") },
  timelines.reduce((longest, timeline) => Math.max(longest, timeline.duration), 0),
  requestFrame,
);
let view, wholeView, shown, picked, pointer, isFrameDue;

function requestFrame() {
  canvas.setAttribute("aria-busy", true);
  if (!isFrameDue) requestAnimationFrame(drawFrame);
  isFrameDue = true;
}

function drawFrame(now) {
  isFrameDue = false;
  player.tick(now);
  const isStillDone = still.update(view, shown, 0, PAINT_BUDGET / 2);
  const isSweptDone = swept.update(view, shown, player.time, isStillDone ? PAINT_BUDGET : PAINT_BUDGET / 2);
  const pen = blank(canvas, view);
  pen.globalAlpha = SWEPT_OPACITY;
  swept.drawOn(pen, view);
  pen.globalAlpha = 1;
  still.drawOn(pen, view, scene.colours.solid);
  painter.marks(pen, view, shown, player.time, picked);
  showStatus();
  if (player.isPlaying || !isStillDone || !isSweptDone) requestFrame();
  else canvas.setAttribute("aria-busy", false);
}

/** A point of the scene in the map's own frame, as text. */
function coordinates(point) {
  const decimals = view.scale > 300 ? 3 : 2;
  return point.map((metres, axis) => (metres + scene.origin[axis]).toFixed(decimals));
}

function showStatus() {
  const most = 110 / view.scale;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = [5 * power, 2 * power].find((length) => length <= most) ?? power;
  const [size, unit] = metres >= 1000 ? [1000, "km"] : metres >= 1 ? [1, "m"] : [0.001, "mm"];
  element("scale").textContent = `${Number((metres / size).toPrecision(1))} ${unit}`;
  element("scale").style.width = `${metres * view.scale}px`;
  const waiting = timelines.flatMap((timeline) =>
    timeline.awaitedAt(player.time).map((other) => `Robot ${timeline.robot + 1} waits for robot ${other + 1}`),
  );
  const more = waiting.length > 1 ? `, and ${waiting.length - 1} more` : "";
  element("waiting").textContent = waiting.length > 0 ? waiting[0] + more : "";
  if (!pointer) return;
  const [x, y] = coordinates(view.metresAt(...pointer));
  element("pointer").textContent = `x ${x} m, y ${y} m`;
}

function look(next) {
  view = next;
  requestFrame();
}

function measure() {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.max(side, 1));
  const isWhole = view === wholeView;
  const legend = element("legend");
  wholeView = View.fitting(scene.size, width, height, legend.open && width > 700 ? legend.offsetWidth + 12 : 0);
  look(isWhole ? wholeView : view.resized(width, height));
}

const actions = {
  pan: (right, down) => look(view.panned(right, down)),
  zoom(factor, left = view.width / 2, top = view.height / 2) {
    const most = Math.max(2000 / Math.min(scene.toolWidth, 1), wholeView.scale);
    look(view.scaled(Math.min(Math.max(view.scale * factor, wholeView.scale / 4), most), left, top));
  },
  fit() {
    view = wholeView;
    measure();
  },
  play: () => player.toggle(),
  point(...pixel) {
    pointer = pixel;
    showStatus();
  },
  pick(...pixel) {
    [pointer, picked] = [pixel, view.metresAt(...pixel)];
    const option = `--start ${coordinates(picked).join(",")}`;
    Object.assign(element("start"), { value: option, size: option.length + 1 });
    element("copy").textContent = "Copy";
    element("picked").hidden = false;
    requestFrame();
  },
};

element("copy").addEventListener("click", async () => {
  element("start").select();
  try {
    await navigator.clipboard.writeText(element("start").value);
    element("copy").textContent = "Copied";
  } catch {
    // Pages served over plain HTTP, and some frames, may not use the clipboard.
    element("copy").textContent = "Selected";
  }
});
element("zoom-in").addEventListener("click", () => actions.zoom(1.5));
element("zoom-out").addEventListener("click", () => actions.zoom(1 / 1.5));
element("fit").addEventListener("click", actions.fit);
element("legend").open = innerWidth > 700;
offerLayers(element("layers"), scene, timelines, (layers) => {
  shown = layers;
  requestFrame();
});
listenForGestures(canvas, actions);
new ResizeObserver(measure).observe(canvas);
measure();
