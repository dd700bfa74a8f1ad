'use strict';
// The table of how each run ended.

function showRanking(report, layout) {
  const timed = report.usual.axis === 'time';
  const converged = series => 2 * (series.statuses.converged ?? 0) > series.runs;
  const score = series => series.last[!converged(series) ? 'primal_error' : timed ? 'time' : 'round'] ?? Infinity;
  const columns = [
    ['Rounds', 'round'], ['Primal error', 'primal_error'], ['Consensus error', 'consensus_error'], ['Floats sent', 'floats'], ['Bits sent', 'bits'], ['Step', 'step'],
    ...(report.axes.time ? [['Simulated seconds', 'time']] : []), ['Real seconds', 'seconds'],
  ];
  const lines = new Map(layout.panels.flatMap(panel => panel.members.map(({ line, series }) => [series, line])));
  const rows = [...report.series].sort((a, b) => converged(b) - converged(a) || score(a) - score(b) || 0).map((series, k) => [
    k + 1,
    [swatch(lines.get(series)), series.name],
    Object.entries(series.statuses).map(([status, runs]) => (series.runs > 1 ? `${runs} ${status}` : status)).join(', '),
    ...columns.map(([, field]) => format(series.last[field])),
  ]);
  fillTable(byId('ranking'), ['', 'Run', 'Status', ...columns.map(([name]) => name)], rows);
  byId('tuning-notes').replaceChildren(...report.series.filter(series => series.remark).map(series => element('p', `${series.name}: ${series.remark}.`, 'note')));
}
