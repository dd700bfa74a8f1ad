'use strict';
// Draws the agents at one moment, coloured by their errors, with the links that are up.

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

// The springs take a moment, and a live page would otherwise wait for them at each update.
const layouts = new Map();

// What the slider moves through: the run's frames, or for a folder without them the first link sets.
function momentsOf(network, timeline) {
  const linksOf = frame => frame.links ?? (network.repeats ? network.rounds[frame.round % network.rounds.length] : null);
  return timeline.frames.length
    ? timeline.frames.map(frame => ({ frame, ends: linksOf(frame), title: timeline.timed ? `At ${format(frame.time)} s` : `After ${count(frame.round, 'round')}` }))
    : network.rounds.map((ends, k) => ({ ends, title: `Link set ${k + 1} of ${format(network.span)}` }));
}

function colourKey({ min, max }) {
  const label = (text, x, anchor) => shape('text', { x, y: 426, 'text-anchor': anchor, 'font-size': 12, 'font-family': FONT, fill: INK }, text);
  const steps = Array.from({ length: 50 }, (unused, k) => shape('rect', { x: 125 + 3.5 * k, y: 417, width: 4, height: 10, fill: rampColour(k / 49) }));
  return [label(`error ${power(min)}`, 119, 'end'), ...steps, label(power(max), 306, 'start')];
}

function networkPicture(network, timeline, drawn, places, all, { frame, ends }) {
  const [x, y] = (frame?.points ?? places).map((values, c) => new Map(drawn.map((agent, k) => [agent, 200 + (c ? -380 : 380) * (values[k] - 0.5)])));
  const now = spans => spans.filter(span => frame && span.from <= frame.time && frame.time < span.until);
  const down = new Set(now(timeline.outages).flatMap(span => span.agents));
  const absent = agent => frame && timeline.error(frame, agent) === null;
  const works = ([i, j]) => ![i, j].some(agent => down.has(agent) || absent(agent)) && now(timeline.partitions).every(span => span.agents.includes(i) === span.agents.includes(j));
  const up = pairs(ends ?? []).filter(works);
  const radius = 2.5 + 26 / Math.sqrt(drawn.length + 9);
  const path = links => links.map(([i, j]) => `M${x.get(i).toFixed(1)} ${y.get(i).toFixed(1)}L${x.get(j).toFixed(1)} ${y.get(j).toFixed(1)}`).join('');
  const head = ([i, j]) => shape('path', {
    d: `M${-radius} 0l-7 2.6v-5.2z`,
    fill: INK,
    transform: `translate(${x.get(j)} ${y.get(j)}) rotate(${(Math.atan2(y.get(j) - y.get(i), x.get(j) - x.get(i)) * 180) / Math.PI})`,
  });
  const circle = agent => shape('circle', {
    cx: x.get(agent), cy: y.get(agent), r: radius, stroke: INK, 'stroke-width': 0.7, 'stroke-dasharray': absent(agent) ? '2 2' : 'none',
    fill: !frame ? INK : down.has(agent) ? '#fff' : timeline.colour(timeline.error(frame, agent)),
  }, shape('title', {}, `agent ${agent}${frame ? `: ${down.has(agent) ? 'down' : format(timeline.error(frame, agent))}` : ''}`));
  const svg = shape('svg', { id: 'network', viewBox: '-6 -6 412 442', width: 412, height: 442, role: 'img', 'aria-label': 'The agents and their links' },
    shape('rect', { x: -6, y: -6, width: 412, height: 442, fill: '#fff' }),
    shape('path', { d: frame?.points ? '' : path(all), stroke: '#cfd5dd', 'stroke-width': all.length > 500 ? 0.4 : 0.9 }),
    shape('path', { class: 'up', d: path(up), stroke: '#5a6472', 'stroke-width': up.length > 150 ? 0.6 : 1.4 }),
    ...(network.directed ? up.map(head) : []),
    ...drawn.map(circle),
    ...(frame ? colourKey(timeline.range) : []));
  return { svg, up: up.length };
}

function showNetwork(network, timeline) {
  const moments = network ? momentsOf(network, timeline) : [];
  byId('network-box').hidden = !moments.length;
  if (!moments.length) return;
  const drawn = network.near ? [...network.near].sort((a, b) => a - b) : [...Array(network.agents).keys()];
  const all = [...new Map([...network.rounds, ...moments.map(moment => moment.ends ?? [])].flatMap(pairs).map(link => [String(link), link])).values()];
  const key = JSON.stringify([drawn, network.points ?? network.rounds]);
  if (!layouts.has(key)) layouts.set(key, inUnitSquare(network.points ?? springLayout(drawn.length, all.map(link => link.map(agent => drawn.indexOf(agent))))));
  const slider = byId('round');
  // On a live page, a slider at its end stays with the newest moment.
  const following = live && slider.value === slider.max;
  // At the very start, all agents look alike.
  const place = slider.max === '0' ? moments.length >> 2 : slider.value;
  slider.max = moments.length - 1;
  slider.value = following ? slider.max : place;
  slider.hidden = moments.length === 1;
  slider.oninput = () => {
    const moment = moments[slider.value];
    const { svg, up } = networkPicture(network, timeline, drawn, layouts.get(key), all, moment);
    const figure = figureIn(byId('network-figure'), 'network', 'Network');
    figure.body.replaceChildren(svg);
    figure.image = () => svg;
    byId('network-note').textContent = `${moment.title}, ${moment.ends ? `with ${count(up, 'link')} up` : 'with too many links to draw'}.`
      + (timeline.outages.length ? ' An agent that is down is white.' : '')
      + (drawn.length < network.agents ? ` Sampled: the ${drawn.length} agents nearest to agent 0, of ${format(network.agents)}.` : '');
  };
  slider.oninput();
}
