/** The way that the robot faces on a segment, in radians. */
function headingOf({ ax, ay, bx, by, backs }) {
  return backs ? Math.atan2(ay - by, ax - bx) : Math.atan2(by - ay, bx - ax);
}

/** The lines that the middle of a tool at `[ahead, left]` follows along `segments`. */
function toolPath(segments, [ahead, left]) {
  const path = [];
  for (const segment of segments) {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part(headingOf(segment)));
    const [x, y] = [ahead * cos - left * sin, ahead * sin + left * cos];
    const moved = { ax: segment.ax + x, ay: segment.ay + y, bx: segment.bx + x, by: segment.by + y };
    path.push(moved);
  }
  return path;
}

/** All that one robot drives, as timed segments. */
class Timeline {
  constructor(routes) {
    ({ robot: this.robot, colour: this.colour } = routes[0]);
    this.layer = `robot${this.robot}`;
    this.routes = routes;
    this.segments = [];
    this.duration = 0;
    for (const { points, sweeps, reverse, seconds } of routes) {
      for (let i = 0; i < seconds.length; i += 2) {
        // A route of one point has one segment, of no length.
        const [ax, ay, bx = ax, by = ay] = points.slice(i, i + 4);
        const [leaves, arrives] = [this.duration, this.duration + seconds[i]];
        this.segments.push({ ax, ay, bx, by, leaves, arrives, sweeps: sweeps[i / 2] !== 0, backs: reverse[i / 2] === 1 });
        this.duration = arrives + seconds[i + 1];
      }
    }
  }

  static all(routes) {
    const robots = [...new Set(routes.map((route) => route.robot))].sort((a, b) => a - b);
    const timelines = robots.map((robot) => new Timeline(routes.filter((route) => route.robot === robot)));
    return timelines.filter((timeline) => timeline.segments.length > 0);
  }

  /** The index of the last segment begun by `time`. */
  indexAt(time) {
    let [low, high] = [0, this.segments.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.segments[middle].leaves <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Where the robot is at `time`, and its heading in radians. */
  poseAt(time) {
    const index = this.indexAt(time);
    const [now, next = now] = this.segments.slice(index, index + 2);
    const share = (from, to) => (to > from ? Math.min(Math.max((time - from) / (to - from), 0), 1) : 1);
    const [heading, nextHeading] = [now, next].map(headingOf);
    const turn = Math.atan2(Math.sin(nextHeading - heading), Math.cos(nextHeading - heading));
    const driven = share(now.leaves, now.arrives);
    return {
      x: now.ax + (now.bx - now.ax) * driven,
      y: now.ay + (now.by - now.ay) * driven,
      heading: heading + (time > now.arrives ? turn * share(now.arrives, next.leaves) : 0),
    };
  }

  /** The segments driven between two times, the last cut short where the robot is. */
  between(from, to) {
    if (to <= from) return [];
    const segments = this.segments.slice(this.indexAt(from), this.indexAt(to) + 1);
    const { x, y } = this.poseAt(to);
    segments.push({ ...segments.pop(), bx: x, by: y });
    return segments;
  }
}

