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
    this.waits = [];
    this.duration = 0;
    for (const { points, sweeps, reverse, seconds, times, waits } of routes) {
      for (const [point, robot, ends] of waits) {
        this.waits.push({ x: points[2 * point], y: points[2 * point + 1], robot, begins: times[2 * point], ends });
      }
      for (let i = 0; i < seconds.length; i += 2) {
        // A route of one point has one segment, of no length.
        const [ax, ay, bx = ax, by = ay] = points.slice(i, i + 4);
        const leaves = times[i + 1] ?? this.duration;
        const arrives = times[i + 2] ?? leaves + seconds[i];
        const turned = arrives + seconds[i + 1];
        this.segments.push({ ax, ay, bx, by, leaves, arrives, turned, sweeps: sweeps[i / 2] !== 0, backs: reverse[i / 2] === 1 });
        this.duration = times[i + 3] ?? turned;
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
      heading: heading + (time > now.arrives ? turn * share(now.arrives, Math.min(now.turned, next.leaves)) : 0),
    };
  }

  /** The numbers of the robots that this one is waiting for at `time`. */
  awaitedAt(time) {
    return this.waits.filter(({ begins, ends }) => begins <= time && time < ends).map((wait) => wait.robot);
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

