/** Rasterisers slow down faster than linearly on one huge path, so painting goes in batches of this much. */
const BATCH = { segments: 200, pixels: 20000, parts: 200 };

/** Strokes the segments in view, and yields the pen after each batch. */
function* stroke(pen, view, segments, colour, width, { cap = "round", dashes = [] } = {}) {
  let [count, ink] = [0, 0];
  const flush = () => {
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineCap: cap });
    pen.setLineDash(dashes);
    pen.stroke();
    pen.beginPath();
    [count, ink] = [0, 0];
    return pen;
  };
  pen.beginPath();
  for (const { ax, ay, bx, by } of segments) {
    const x0 = view.left(ax), y0 = view.top(ay), x1 = view.left(bx), y1 = view.top(by);
    if (view.outside(x0, y0, width) & view.outside(x1, y1, width)) continue;
    pen.moveTo(x0, y0);
    pen.lineTo(x0 === x1 && y0 === y1 ? x1 + 0.01 : x1, y1);
    ink += Math.abs(x1 - x0) + Math.abs(y1 - y0) + width;
    if (++count >= BATCH.segments || ink > BATCH.pixels) yield flush();
  }
  if (count > 0) yield flush();
}

function* segmentsOf(lines, closed) {
  for (const line of lines) {
    for (let i = 0; i < line.length - (closed ? 0 : 2); i += 2) {
      const j = (i + 2) % line.length;
      yield { ax: line[i], ay: line[i + 1], bx: line[j], by: line[j + 1] };
    }
  }
}

/** Fills the inside of the rings, or all else, leaving out detail finer than half a pixel. */
function* fill(pen, view, rings, style, isInverse = false) {
  pen.beginPath();
  if (isInverse) pen.rect(0, 0, view.width, view.height);
  for (const ring of rings) {
    let lastX = view.left(ring[0]), lastY = view.top(ring[1]);
    pen.moveTo(lastX, lastY);
    for (let i = 2; i < ring.length; i += 2) {
      const x = view.left(ring[i]), y = view.top(ring[i + 1]);
      if (Math.abs(x - lastX) + Math.abs(y - lastY) > 0.5) pen.lineTo((lastX = x), (lastY = y));
    }
  }
  pen.fillStyle = style;
  pen.fill("evenodd");
  yield pen;
}

function hatching(pen, colour) {
  const tile = Object.assign(document.createElement("canvas"), { width: 8, height: 8 }).getContext("2d");
  Object.assign(tile, { fillStyle: `${colour}1c`, strokeStyle: `${colour}90` });
  tile.fillRect(0, 0, 8, 8);
  tile.stroke(new Path2D("M-1 9L9-1M-1 1L1-1M7 9L9 7"));
  return pen.createPattern(tile.canvas, "repeat");
}

/** Paints one scene. `shown` is the set of layers that are switched on. */
class Painter {
  constructor(scene, timelines) {
    Object.assign(this, { scene, timelines, colours: scene.colours });
  }

  visible(shown) {
    return this.timelines.filter((timeline) => shown.has(timeline.layer));
  }

  /** The floor swept between two times, in full colour; the sheet is shown faintly. */
  *swept(pen, view, shown, from, to) {
    const { toolWidth, roundTool, barTool, toolOffset, driven } = this.scene;
    const [width, style] = [toolWidth * view.scale + 0.6, { cap: roundTool ? "round" : barTool ? "butt" : "square" }];
    if (from === 0 && shown.has("driven")) yield* stroke(pen, view, toolPath(segmentsOf(driven), toolOffset), this.colours.driven, width, style);
    for (const timeline of this.visible(shown)) {
      const sweeping = timeline.between(from, to).filter((segment) => segment.sweeps);
      yield* stroke(pen, view, toolPath(sweeping, toolOffset), timeline.colour, width, style);
    }
  }

  /** Whatever does not change during the drive. */
  *still(pen, view, shown) {
    const { scene, colours } = this;
    const room = scene.toolWidth * view.scale;
    const width = Math.min(Math.max(0.1 * room, Math.min(0.3 * room, 1), 0.1), 3);
    const outline = (name, colour, width, style) => stroke(pen, view, segmentsOf(scene[name], true), colour, width, style);
    for (const name of ["unreachable", "beyondBody", "missed"]) {
      for (let i = 0; shown.has(name) && i < scene[name].length; i += BATCH.parts) {
        yield* fill(pen, view, scene[name].slice(i, i + BATCH.parts).flat(), colours[name]);
      }
    }
    if (shown.has("keepOut")) {
      yield* fill(pen, view, scene.keepOut, hatching(pen, colours.keepOut));
      yield* outline("keepOut", colours.keepOut, 1);
    }
    yield* fill(pen, view, scene.free, colours.solid, true);
    yield* outline("free", colours.wall, 1);
    if (shown.has("zone")) yield* outline("zone", colours.zone, 2, { dashes: [7, 5] });
    if (shown.has("driven")) yield* stroke(pen, view, segmentsOf(scene.driven), colours.driven, 0.7 * width);
    for (const { segments, colour } of this.visible(shown)) {
      yield* stroke(pen, view, segments.filter((segment) => segment.sweeps), colour, width);
      const backed = segments.filter(({ backs, sweeps }) => backs && (sweeps || shown.has("travel")));
      yield* stroke(pen, view, backed, colours.ink, 2 * width + 1);
      if (!shown.has("travel")) continue;
      const travel = segments.filter((segment) => !segment.sweeps);
      if (this.timelines.length === 1) yield* stroke(pen, view, travel, colours.travel, width);
      else yield* stroke(pen, view, travel, colour, width, { dashes: [width + 1, 2 * width + 2] });
    }
    if (shown.has("faults")) {
      yield* stroke(pen, view, segmentsOf(scene.faults), `${colours.faults}40`, 10);
      yield* stroke(pen, view, segmentsOf(scene.faults), colours.faults, 3);
    }
    if (shown.has("waits")) {
      for (const { waits, colour } of this.visible(shown)) {
        const places = waits.map(({ x, y }) => ({ ax: x, ay: y, bx: x, by: y }));
        yield* stroke(pen, view, places, colours.ink, 3 * width + 3, { cap: "square" });
        yield* stroke(pen, view, places, colour, 3 * width + 1, { cap: "square" });
      }
    }
    yield* this.asDriven(pen, view, shown, width);
  }

  /** What the controller makes of a path that is drawn `width` pixels wide. */
  *asDriven(pen, view, shown, width) {
    const { scene, colours } = this;
    const dots = (name, colour, size) =>
      stroke(pen, view, scene[name].map(([x, y]) => ({ ax: x, ay: y, bx: x, by: y })), colour, size);
    if (shown.has("tracks")) yield* stroke(pen, view, segmentsOf(scene.tracks), colours.tracks, 0.5 * width);
    if (shown.has("halts")) {
      yield* dots("halts", colours.ink, 3 * width + 1.5);
      yield* dots("halts", colours.paper, 2 * width);
    }
    if (shown.has("touches")) yield* stroke(pen, view, segmentsOf(scene.touches), `${colours.faults}73`, 9);
    if (shown.has("failedLegs")) {
      yield* dots("failedLegs", colours.paper, 16);
      yield* dots("failedLegs", colours.failedLegs, 12);
    }
  }

  /** The ends of routes, the robots, and the point picked. */
  marks(pen, view, shown, time, picked) {
    const { scene, colours } = this;
    const mark = (x, y, heading, path, colour, edge = colours.paper) => {
      pen.save();
      pen.translate(view.left(x), view.top(y));
      pen.rotate(-heading);
      Object.assign(pen, { fillStyle: colour, strokeStyle: edge, lineWidth: 1.5, lineJoin: "round" });
      pen.fill(new Path2D(path));
      pen.stroke(new Path2D(path));
      pen.restore();
    };
    const disc = (r) => `M${r} 0A${r} ${r} 0 0 0 ${-r} 0A${r} ${r} 0 0 0 ${r} 0`;
    const bar = (r) => `M0 ${r}V${-r}`;
    const square = (r) => `M${r} ${r}H${-r}V${-r}H${r}Z`;
    for (const { points, closed } of this.visible(shown).flatMap((timeline) => timeline.routes)) {
      if (!closed) mark(points.at(-2), points.at(-1), 0, square(6), colours.ink);
      mark(points[0], points[1], 0, disc(8), colours.start);
    }
    for (const timeline of this.visible(shown)) {
      const { x, y, heading } = timeline.poseAt(time);
      const tool = (scene.roundTool ? disc : scene.barTool ? bar : square)((scene.toolWidth * view.scale) / 2);
      const [[ahead, left], cos, sin] = [scene.toolOffset, Math.cos(heading), Math.sin(heading)];
      const [toolX, toolY] = [x + ahead * cos - left * sin, y + ahead * sin + left * cos];
      mark(toolX, toolY, heading, tool, `${timeline.colour}40`, scene.barTool ? colours.ink : "transparent");
      const corners = scene.footprint.map((metres, i) => metres * view.scale * (i % 2 ? -1 : 1));
      const body = corners.length > 0 ? `M${corners.join(" ")}Z` : disc(scene.radius * view.scale);
      mark(x, y, heading, body, "transparent", timeline.colour);
      if (scene.margin > 0 && corners.length === 0) {
        mark(x, y, heading, disc((scene.radius + scene.margin) * view.scale), "transparent", `${timeline.colour}60`);
      }
      // A robot that waits is tied to the one that it waits for.
      for (const robot of timeline.awaitedAt(time)) {
        const other = this.timelines.find((each) => each.robot === robot).poseAt(time);
        const tie = `M0 0L${(other.x - x) * view.scale} ${(y - other.y) * view.scale}`;
        mark(x, y, 0, `${tie}${disc(14)}`, "transparent", colours.ink);
      }
      mark(x, y, heading, "M10 0L-7 7L-3 0L-7 -7Z", timeline.colour);
    }
    if (picked) mark(...picked, 0, "M0 0L-7 -13A8 8 0 1 1 7 -13Z", colours.ink);
  }
}

