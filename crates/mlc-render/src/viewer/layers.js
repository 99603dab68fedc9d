/** Fills `list` with a switch for each layer that has something in it, and tells `onChange` which are on. */
function offerLayers(list, scene, timelines, onChange) {
  const { colours } = scene;
  const isTeam = timelines.length > 1;
  const travels = timelines.some((timeline) => timeline.segments.some((segment) => !segment.sweeps));
  const dashed = (colour) => `repeating-linear-gradient(90deg, ${colour} 0 5px, transparent 0 8px)`;
  const hatched = `repeating-linear-gradient(135deg, ${colours.keepOut} 0 1px, ${colours.keepOut}1c 0 5px)`;
  const layers = [
    ...timelines.map(({ layer, robot, colour }) => [layer, isTeam ? `Robot ${robot + 1}` : "Path", "line", colour]),
    ...(travels ? [["travel", "Travel", "line", isTeam ? dashed(colours.wall) : colours.travel]] : []),
    ...(timelines.some((timeline) => timeline.waits.length > 0) ? [["waits", "Waits", "area", colours.ink]] : []),
    ...[
      ["tracks", "Track as driven", "line", colours.tracks],
      ["halts", "Halts", "area", `radial-gradient(circle, ${colours.paper} 2px, ${colours.ink} 3px 4px, transparent 5px)`],
      ["touches", "Touches", "area", `${colours.faults}73`],
      ["failedLegs", "Failed legs", "area", colours.failedLegs],
      ["driven", "Driven before", "line", colours.driven],
      ["faults", "Unsafe", "line", colours.faults],
      ["missed", "Missed floor", "area", colours.missed],
      ["beyondBody", "Beyond the body", "area", colours.beyondBody],
      ["unreachable", "Unreachable floor", "area", colours.unreachable],
      ["keepOut", "Keep-outs", "area", hatched],
      ["zone", "Zones", "line", dashed(colours.zone)],
    ].filter(([layer]) => scene[layer].length > 0),
  ];
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  for (const [value, name, kind, background] of layers) {
    const [label, swatch] = [make("label"), make("span", { className: `swatch ${kind}` })];
    swatch.style.background = background;
    label.append(make("input", { type: "checkbox", checked: true, value }), swatch, name);
    list.append(label);
  }
  const tell = () => onChange(new Set([...list.querySelectorAll(":checked")].map((box) => box.value)));
  list.addEventListener("change", tell);
  tell();
}

