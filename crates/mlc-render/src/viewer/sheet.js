/** Sizes and clears a canvas for `view`, and gives a context that draws in CSS pixels. */
function blank(canvas, view, settings) {
  const [width, height] = [view.width, view.height].map((side) => Math.max(Math.round(side * devicePixelRatio), 1));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = canvas.getContext("2d", settings);
  pen.setTransform(width / view.width, 0, 0, height / view.height, 0, 0);
  pen.clearRect(0, 0, view.width, view.height);
  return pen;
}

/**
 * A picture that may take many frames to paint. Until a new one is finished, the old one is shown,
 * moved and stretched to fit, so a long path delays sharpness and never a frame.
 */
class Sheet {
  /** `paint(pen, view, shown, from, to)` is a generator that adds what happens between two times. */
  constructor(paint) {
    this.paint = paint;
    [this.front, this.back] = [0, 1].map(() => ({ canvas: document.createElement("canvas") }));
    this.job = null;
  }

  /** Paints for about `budget` milliseconds, and says whether the picture is up to date. */
  update(view, shown, time, budget) {
    const deadline = performance.now() + budget;
    for (;;) {
      const fits = this.front.view === view && this.front.shown === shown;
      if (!this.job && fits && this.front.time === time) return true;
      if (performance.now() > deadline) return false;
      this.job ??= fits && this.front.time < time ? this.extend(time) : this.repaint(view, shown, time);
      const { done, value: pen } = this.job.next();
      if (done) this.job = null;
      // Browsers put drawing off. Reading a pixel makes them do it now, while the clock is watched.
      else pen.getImageData(0, 0, 1, 1);
    }
  }

  *extend(time) {
    const { pen, view, shown, time: from } = this.front;
    yield* this.paint(pen, view, shown, from, time);
    this.front.time = time;
  }

  *repaint(view, shown, time) {
    const pen = blank(this.back.canvas, view, { willReadFrequently: true });
    yield* this.paint(pen, view, shown, 0, time);
    [this.front, this.back] = [Object.assign(this.back, { pen, view, shown, time }), this.front];
  }

  /** Whatever the picture does not reach yet is filled with `surround`. */
  drawOn(pen, view, surround = "transparent") {
    const { canvas, view: own } = this.front;
    if (!own) return;
    const [x, y] = own.metresAt(0, 0);
    const stretch = view.scale / own.scale;
    pen.imageSmoothingEnabled = false;
    const box = [view.left(x), view.top(y), own.width * stretch, own.height * stretch];
    pen.drawImage(canvas, ...box);
    if (own === view) return;
    pen.beginPath();
    pen.rect(0, 0, view.width, view.height);
    pen.rect(...box);
    pen.fillStyle = surround;
    pen.fill("evenodd");
  }
}

