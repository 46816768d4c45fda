const FATES = {
  branched: { colour: '#7b8696', text: 'branched' },
  integral: { colour: '#00845f', text: 'integer solution' },
  cutoff: { colour: '#e69f00', text: 'cut off by its LP bound' },
  pruned: { colour: '#cc79a7', text: 'pruned before its LP' },
  infeasible: { colour: '#c8401a', text: 'infeasible' },
  open: { colour: '#2d9be0', text: 'left open' },
  unresolved: { colour: '#000000', text: 'unresolved (numerical failure)' },
};
const SOLUTION_COLOUR = '#00845f';

const figure = (value, digits = 10) => (value === null ? 'none' : String(Number(value.toPrecision(digits))));
const count = (value) => value.toLocaleString('en-US');

// Gives each leaf a column and puts a parent midway between its children. Parents come first in the data, so plain
// passes do it, at any depth.
function layOut(data) {
  const byId = new Map();
  const nodes = [];
  for (const [id, parentId, fate, bound, name, upper, limit, value, closedAt, solution] of data.nodes) {
    const parent = byId.get(parentId) ?? null;
    const node = {
      id, parent, bound, upper, limit, value, closedAt, solution,
      fate: data.fates[fate], name: data.names[name], depth: parent ? parent.depth + 1 : 0,
      children: [], leaves: 0, first: 0, x: 0,
    };
    parent?.children.push(node);
    byId.set(id, node);
    nodes.push(node);
  }
  const upwards = nodes.slice().reverse();
  for (const node of upwards) {
    node.leaves ||= 1;
    if (node.parent) node.parent.leaves += node.leaves;
  }
  const levels = [];
  for (const node of nodes) {
    node.children.forEach((child, k) => { child.first = node.first + (k ? node.children[0].leaves : 0); });
    (levels[node.depth] ??= []).push(node);
  }
  for (const node of upwards) {
    node.x = node.children.length ? (node.children[0].x + node.children.at(-1).x) / 2 : node.first + 0.5;
  }
  levels.forEach((level) => level.sort((a, b) => a.x - b.x));
  return { nodes, byId, levels, columns: nodes[0]?.leaves ?? 1 };
}

// Clears a canvas and sizes it for the screen's pixel density.
function blank(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext('2d');
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = '12px system-ui, sans-serif';
  pen.textBaseline = 'middle';
  return pen;
}

function circle(pen, x, y, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}
