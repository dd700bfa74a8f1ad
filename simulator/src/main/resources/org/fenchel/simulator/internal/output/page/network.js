'use strict';
// Draws the agents at one moment, coloured by their errors, with the links that are up and usable.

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

// Frames are taken every so many rounds, and so could all meet the same link set of a repeating schedule. The rounds that follow each fill the gap.
function roundsAfter(frame, next, network, timeline) {
  const during = time => frame.time < time && time <= next.time;
  // Where rounds wait for messages, only logged ones have a time, so that a fault cannot be placed among the others.
  const known = next && network.repeats && !(timeline.keepsRounds && timeline.spans.some(span => during(span.from) || during(span.until)));
  return Array.from({ length: known ? Math.min(network.rounds.length, next.round - frame.round) : 1 }, (unused, k) => {
    const round = frame.round + k;
    const clocked = timeline.timed && !(k && timeline.keepsRounds);
    const time = k && clocked ? Number(((round * next.time) / next.round).toPrecision(12)) : frame.time;
    const ends = frame.links ?? (network.repeats ? network.rounds[round % network.rounds.length] : null);
    return { frame, time, ends, later: k > 0, title: clocked ? `At ${exact(time)} s` : `After ${count(round, 'round')}` };
  });
}

// A fault may begin and end between two moments. Under a protocol with rounds, a partition even stops the log.
function faultMoments(moments, network, timeline) {
  const last = timeline.frames.at(-1);
  const missed = [...timeline.partitions, ...timeline.outages].filter(span => !moments.some(({ time }) => span.from <= time && time < span.until));
  const known = network.repeats && (network.rounds.length === 1 || (!timeline.keepsRounds && last.time > 0));
  return [...new Set(missed.map(span => span.from))].map(time => ({
    frame: timeline.frames.findLast(frame => frame.time <= time) ?? last,
    time,
    ends: known ? network.rounds[Math.floor((time * last.round) / last.time + 1e-9) % network.rounds.length || 0] : null,
    later: true,
    title: `At ${exact(time)} s`,
  }));
}

// What the slider moves through. A folder without frames has only the first link sets.
function momentsOf(network, timeline) {
  const { frames } = timeline;
  if (!frames.length) return network.rounds.map((ends, k) => ({ ends, title: `Link set ${k + 1} of ${exact(network.span)}` }));
  const moments = frames.flatMap((frame, k) => roundsAfter(frame, frames[k + 1], network, timeline));
  return timeline.timed ? [...moments, ...faultMoments(moments, network, timeline)].sort((a, b) => a.time - b.time) : moments;
}

// Who is down or absent at a time, and which links can carry nothing.
function faultsAt(timeline, time) {
  const now = spans => spans.filter(span => span.from <= time && time < span.until);
  const down = new Set(now(timeline.outages).flatMap(span => span.agents));
  const moves = new Map(timeline.moves.filter(span => span.from <= time).flatMap(span => span.agents.map(agent => [agent, span.name])));
  const absent = agent => (moves.has(agent) ? moves.get(agent) === 'leave' : timeline.timed && timeline.frames[0].errors.some(error => error !== null) && !timeline.byzantine.has(agent) && timeline.error(timeline.frames[0], agent) === null);
  const sides = now(timeline.partitions).map(span => new Set(span.agents));
  const dead = new Set(pairs(timeline.dead).map(String));
  const cut = ([i, j]) => sides.some(side => side.has(i) !== side.has(j)) || dead.has(`${i},${j}`) || dead.has(`${j},${i}`);
  return { down, absent, cut, works: link => !cut(link) && !link.some(agent => down.has(agent) || absent(agent)) };
}

function colourKey({ min, max }) {
  const steps = Array.from({ length: 50 }, (unused, k) => shape('rect', { x: 125 + 3.5 * k, y: 417, width: 4, height: 10, fill: rampColour(k / 49) }));
  return [label(`error ${power(min)}`, 119, 426, { 'text-anchor': 'end' }), ...steps, label(power(max), 306, 426)];
}

// What a row of links.csv may be shaded by: its title, and its value from [from, to, messages, lost, used, mean age, max age].
const SHADES = {
  mean_age: ['mean age (s)', link => link[5]],
  max_age: ['largest age (s)', link => link[6]],
  lost: ['share lost', link => (link[2] ? link[3] / link[2] : null)],
  messages: ['messages', link => link[2]],
  used: ['values used', link => link[4]],
};

// Each direction takes the half of the line at which it arrives.
function shadedLinks(links, [title, valueOf], x, y) {
  const values = links.map(valueOf).filter(Number.isFinite);
  const [low, high] = [least(values), most(values)];
  const colour = share => `rgb(${[[250, 150], [215, 20], [160, 10]].map(([light, dark]) => Math.round(light + share * (dark - light)))})`;
  const half = link => shape('line', {
    class: 'shade', x1: (x.get(link[0]) + x.get(link[1])) / 2, y1: (y.get(link[0]) + y.get(link[1])) / 2, x2: x.get(link[1]), y2: y.get(link[1]),
    stroke: valueOf(link) === null ? '#cfd5dd' : colour((valueOf(link) - low) / (high - low || 1)), 'stroke-width': links.length > 300 ? 1.4 : 3,
  }, shape('title', {}, `${link[0]} to ${link[1]}: ${format(valueOf(link))}`));
  return [
    ...[...links].sort((a, b) => valueOf(a) - valueOf(b)).map(half),
    label(`${title} ${format(low)}`, 119, 444, { 'text-anchor': 'end' }),
    ...Array.from({ length: 50 }, (unused, k) => shape('rect', { x: 125 + 3.5 * k, y: 435, width: 4, height: 10, fill: colour(k / 49) })),
    label(format(high), 306, 444),
  ];
}

function networkPicture(network, timeline, drawn, places, all, { frame, time, ends }, shading) {
  const [x, y] = (frame?.points ?? places).map((values, c) => new Map(drawn.map((agent, k) => [agent, 200 + (c ? -380 : 380) * (values[k] - 0.5)])));
  const { down, absent, cut, works } = faultsAt(timeline, time);
  const up = pairs(ends ?? []).filter(works);
  const broken = (frame?.points ? pairs(ends ?? []) : all).filter(cut);
  const error = agent => (absent(agent) ? null : timeline.error(frame, agent));
  const radius = 2.5 + 26 / Math.sqrt(drawn.length + 9);
  const path = links => links.map(([i, j]) => `M${x.get(i).toFixed(1)} ${y.get(i).toFixed(1)}L${x.get(j).toFixed(1)} ${y.get(j).toFixed(1)}`).join('');
  const head = ([i, j]) => shape('path', {
    d: `M${-radius} 0l-7 2.6v-5.2z`,
    fill: INK,
    transform: `translate(${x.get(j)} ${y.get(j)}) rotate(${(Math.atan2(y.get(j) - y.get(i), x.get(j) - x.get(i)) * 180) / Math.PI})`,
  });
  const circle = agent => shape('circle', {
    cx: x.get(agent), cy: y.get(agent), r: radius, stroke: INK, 'stroke-width': 0.7, 'stroke-dasharray': absent(agent) ? '2 2' : 'none',
    fill: !frame ? INK : down.has(agent) ? '#fff' : timeline.colour(error(agent)),
  }, shape('title', {}, `agent ${agent}${frame ? `: ${down.has(agent) ? 'down' : format(error(agent))}` : ''}`));
  const cross = agent => shape('path', { class: 'byzantine', d: `M${x.get(agent) - radius} ${y.get(agent) - radius}l${2 * radius} ${2 * radius}m0 ${-2 * radius}l${-2 * radius} ${2 * radius}`, stroke: '#d55e00', 'stroke-width': 2.2 });
  const height = shading ? 460 : 442;
  const svg = shape('svg', { id: 'network', viewBox: `-6 -6 412 ${height}`, width: 412, height, role: 'img', 'aria-label': 'The agents and their links' },
    shape('rect', { x: -6, y: -6, width: 412, height, fill: '#fff' }),
    shape('path', { d: frame?.points ? '' : path(all.filter(link => !cut(link))), stroke: '#cfd5dd', 'stroke-width': all.length > 500 ? 0.4 : 0.9 }),
    shape('path', { class: 'cut', d: path(broken), stroke: '#d55e00', 'stroke-width': broken.length > 150 ? 0.6 : 1.6, 'stroke-dasharray': '3 5' }),
    ...(shading ? shadedLinks(shading.links, shading.by, x, y)
      : [shape('path', { class: 'up', d: path(up), stroke: '#5a6472', 'stroke-width': up.length > 150 ? 0.6 : 1.4 }), ...(network.directed ? up.map(head) : [])]),
    ...drawn.map(circle),
    ...drawn.filter(agent => timeline.byzantine.has(agent)).map(cross),
    ...(frame ? colourKey(timeline.range) : []));
  return { svg, up: up.length, cut: broken.length };
}

function showNetwork(network, timeline, links) {
  const moments = network ? momentsOf(network, timeline) : [];
  byId('network-box').hidden = !moments.length;
  if (!moments.length) return;
  const drawn = network.near ? [...network.near].sort((a, b) => a - b) : [...Array(network.agents).keys()];
  const all = [...new Map([...new Set([...network.rounds, ...moments.map(moment => moment.ends ?? [])])].flatMap(pairs).map(link => [String(link), link])).values()];
  const key = JSON.stringify([drawn, network.points ?? network.rounds]);
  if (!layouts.has(key)) layouts.set(key, inUnitSquare(network.points ?? springLayout(drawn.length, all.map(link => link.map(agent => drawn.indexOf(agent))))));
  const by = SHADES[offer('shade', [...(links.length ? Object.entries(SHADES).map(([name, [title]]) => [name, title]) : []), ['up', 'whether they are up']], 'mean_age')];
  const slider = byId('round');
  const chosen = Number.parseInt(choices.get('moment'), 10);
  slider.max = moments.length - 1;
  // A live page shows the newest moment, unless an earlier one is chosen. At the very start, all agents look alike.
  slider.value = chosen >= 0 ? chosen : live ? slider.max : moments.length >> 2;
  slider.onchange = () => choose('moment', ...(live && slider.value === slider.max ? [] : [slider.value]));
  slider.hidden = moments.length === 1;
  const draw = () => {
    const moment = moments[slider.value];
    const { svg, up, cut } = networkPicture(network, timeline, drawn, layouts.get(key), all, moment, by && { links, by });
    const figure = figureIn(byId('network-figure'), 'network', 'Network');
    figure.body.replaceChildren(svg);
    figure.image = () => svg;
    byId('network-note').textContent = sentences(
      `${moment.title}, ${moment.ends ? `with ${count(up, 'link')} up` : 'for which the links that were up are not recorded'}.`,
      by && 'The shades cover the whole run, and each direction has the half at which it arrives.',
      timeline.byzantine.size && 'A cross marks a Byzantine agent.',
      cut && `Dashes mark ${count(cut, 'link')} that a partition or a loss of 1 has cut.`,
      moment.later && `The errors are those ${timeline.timed ? `at ${exact(moment.frame.time)} s` : `after ${count(moment.frame.round, 'round')}`}.`,
      timeline.outages.length && 'An agent that is down is white.',
      timeline.faultsLeftOut && `Only the first ${exact(timeline.spans.length)} faults are shown.`,
      drawn.length < network.agents && `Sampled: the ${drawn.length} agents nearest to agent 0, of ${exact(network.agents)}.`,
    );
  };
  // The address changes only when the slider is let go, since browsers limit how often it may.
  slider.oninput = () => {
    choices.set('moment', slider.value);
    draw();
  };
  draw();
}
