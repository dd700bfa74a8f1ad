'use strict';
// Draws the agents, with one round's links picked out.

function pairs(ends) {
  return Array.from({ length: ends.length / 2 }, (unused, k) => [ends[2 * k], ends[2 * k + 1]]);
}

// Fruchterman and Reingold's springs, from a circle, for graphs that have no places of their own.
function springLayout(agents, links) {
  const places = Array.from({ length: agents }, (unused, k) => [Math.cos((2 * Math.PI * k) / agents), Math.sin((2 * Math.PI * k) / agents)]);
  const ideal = 2 / Math.sqrt(agents);
  for (let heat = 0.1; heat > 0.002; heat *= 0.96) {
    const forces = places.map(() => [0, 0]);
    const push = (i, j, strength) => {
      const apart = [places[i][0] - places[j][0], places[i][1] - places[j][1]];
      const factor = strength(Math.hypot(...apart) + 1e-9);
      apart.forEach((length, c) => { forces[i][c] += factor * length; forces[j][c] -= factor * length; });
    };
    for (let i = 0; i < agents; i++) {
      for (let j = 0; j < i; j++) push(i, j, distance => (ideal / distance) ** 2);
    }
    links.forEach(([i, j]) => push(i, j, distance => -distance / ideal));
    forces.forEach((force, i) => {
      const factor = Math.min(1, heat / (Math.hypot(...force) + 1e-9));
      force.forEach((part, c) => { places[i][c] += factor * part; });
    });
  }
  return [places.map(place => place[0]), places.map(place => place[1])];
}

function inUnitSquare(coordinates) {
  const extent = Math.max(...coordinates.map(values => Math.max(...values) - Math.min(...values))) || 1;
  return coordinates.map(values => {
    const middle = (Math.max(...values) + Math.min(...values)) / 2;
    return values.map(value => 0.5 + (value - middle) / extent);
  });
}

function showNetwork(network) {
  const [svg, slider, note] = ['network', 'round', 'network-note'].map(id => document.getElementById(id));
  const drawable = network !== null && network.rounds.length > 0;
  svg.toggleAttribute('hidden', !drawable);
  slider.hidden = !drawable || network.rounds.length === 1;
  if (!drawable) {
    note.textContent = 'This network is too large to draw.';
    return;
  }
  const all = [...new Map(network.rounds.flatMap(pairs).map(link => [String(link), link])).values()];
  const [x, y] = inUnitSquare(network.points || springLayout(network.agents, all));
  const shape = (tag, attributes) => {
    const node = document.createElementNS(svg.namespaceURI, tag);
    Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
    return node;
  };
  const line = ([i, j], name) => shape('line', { x1: x[i], y1: 1 - y[i], x2: x[j], y2: 1 - y[j], class: name });
  const head = ([i, j]) => shape('circle', { cx: x[j] + 0.2 * (x[i] - x[j]), cy: 1 - y[j] - 0.2 * (y[i] - y[j]), r: 0.008, style: 'fill: #0072b2' });
  slider.max = network.rounds.length - 1;
  slider.oninput = () => {
    const up = pairs(network.rounds[slider.value]);
    svg.replaceChildren(
      ...all.map(link => line(link, '')),
      ...up.map(link => line(link, 'up')),
      ...(network.directed ? up.map(head) : []),
      ...x.map((cx, agent) => shape('circle', { cx, cy: 1 - y[agent], r: 0.004 + 0.05 / Math.sqrt(network.agents + 9) })),
    );
    note.textContent = `Link set ${Number(slider.value) + 1} of ${format(network.span)}, with ${up.length} links.`
      + (network.rounds.length < network.span ? ` The first ${network.rounds.length} are shown.` : '')
      + (network.directed ? ' A blue dot marks the receiving end.' : '');
  };
  slider.oninput();
}
