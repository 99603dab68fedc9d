/** Which part of the scene fills the canvas. A view never changes: moving makes a new one. */
class View {
  /** `x` and `y` are the metres at the middle; `scale` is CSS pixels to a metre. */
  constructor(x, y, scale, width, height) {
    Object.assign(this, { x, y, scale, width, height });
  }

  /** The whole of a scene of `size` metres, leaving `inset` pixels free on the left. */
  static fitting(size, width, height, inset) {
    const room = (pixels) => Math.max(pixels - 48, 1);
    const scale = Math.min(room(width - inset) / size[0], room(height) / size[1]);
    return new View(-inset / 2 / scale, 0, scale, width, height);
  }

  left(x) {
    return (x - this.x) * this.scale + this.width / 2;
  }

  top(y) {
    return (this.y - y) * this.scale + this.height / 2;
  }

  metresAt(left, top) {
    return [this.x + (left - this.width / 2) / this.scale, this.y - (top - this.height / 2) / this.scale];
  }

  /** A bit for each edge of the canvas that the pixel is more than `margin` beyond. */
  outside(left, top, margin) {
    return (left < -margin) | ((left > this.width + margin) << 1) | ((top < -margin) << 2) | ((top > this.height + margin) << 3);
  }

  panned(right, down) {
    return new View(this.x - right / this.scale, this.y + down / this.scale, this.scale, this.width, this.height);
  }

  /** At another scale, with the same place under the pixel given. */
  scaled(scale, left, top) {
    const [x, y] = this.metresAt(left, top);
    return new View(x, y, scale, this.width, this.height).panned(left - this.width / 2, top - this.height / 2);
  }

  resized(width, height) {
    return new View(this.x, this.y, this.scale, width, height);
  }
}

