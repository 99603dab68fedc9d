/** The clock of the drive, and its controls. It starts at the end, with all the floor swept. */
class Player {
  constructor({ button, slider, clock, speed }, duration, onChange) {
    Object.assign(this, { button, slider, clock, speed, duration, time: duration, isPlaying: false });
    const speeds = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000];
    speed.append(...speeds.map((factor) => new Option(`${factor}×`, factor)));
    speed.value = speeds.find((factor) => duration / factor <= 60) ?? speeds.at(-1);
    this.onChange = onChange;
    button.addEventListener("click", () => this.toggle());
    slider.addEventListener("input", () => {
      this.time = duration * (slider.value / slider.max);
      onChange();
    });
  }

  toggle() {
    this.isPlaying = !this.isPlaying;
    if (this.isPlaying && this.time >= this.duration) this.time = 0;
    this.lastTick = null;
    this.onChange();
  }

  /** Moves on to the frame at `now` milliseconds, and brings the controls up to date. */
  tick(now) {
    if (this.isPlaying) {
      // A hidden tab gets no frames, and should not leap ahead when it returns.
      const seconds = Math.min((now - (this.lastTick ?? now)) / 1000, 0.5);
      this.time = Math.min(this.time + seconds * this.speed.value, this.duration);
      this.isPlaying = this.time < this.duration;
      this.lastTick = now;
    }
    const text = `${this.format(this.time)} / ${this.format(this.duration)}`;
    this.button.setAttribute("aria-label", this.isPlaying ? "Pause" : "Play");
    this.slider.value = this.slider.max * (this.duration > 0 ? this.time / this.duration : 1);
    this.slider.setAttribute("aria-valuetext", text);
    this.clock.textContent = text;
  }

  format(time) {
    const seconds = Math.round(time);
    const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
    const padded = parts.map((part) => String(part).padStart(2, "0"));
    return padded.slice(Math.round(this.duration) < 3600 ? 1 : 0).join(":");
  }
}

