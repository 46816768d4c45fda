// Text from the model reaches the page through textContent and the canvas only.
const element = (id) => document.getElementById(id);
const data = JSON.parse(element('data').textContent);
const tree = layOut(data);
const MAX_PATH = 200;

function append(parent, tag, text) {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

function fillTerms(list, terms) {
  list.replaceChildren();
  for (const [term, text] of Object.entries(terms).filter(([, value]) => value !== null)) {
    append(list, 'dt', term);
    append(list, 'dd', text);
  }
}

function showSummary() {
  document.title = `${data.title}: search tree`;
  element('title').textContent = data.title;
  element('size').textContent = `${data.maximize ? 'Maximise' : 'Minimise'}; ${data.size}`;
  fillTerms(element('summary'), {
    Status: data.status.replace('_', ' '),
    Objective: figure(data.objective),
    Bound: figure(data.bound),
    Gap: data.gap === null ? null : `${figure(100 * data.gap, 3)}%`,
    'Nodes solved': count(data.solved),
    'Nodes made': count(data.created),
    Time: `${figure(data.seconds, 3)} s`,
  });
  element('notice').hidden = data.created <= tree.nodes.length;
  element('notice').textContent = `The tree shows the first ${count(tree.nodes.length)} of ${count(data.created)} nodes.`
    + ' The bounds cover the whole solve.';
}

function showLegend() {
  const add = (text, colour, members) => {
    if (!members.length) return null;
    const item = append(element('legend'), 'li', `${text} ${count(members.length)}`);
    item.style.setProperty('--colour', colour);
    return item;
  };
  for (const [fate, { text, colour }] of Object.entries(FATES)) {
    add(text, colour, tree.nodes.filter((node) => node.fate === fate));
  }
  add('found a better solution', SOLUTION_COLOUR, view.solutions)?.classList.add('ring');
}

const decision = (node) => `${node.name} ${node.upper ? '≤' : '≥'} ${figure(node.limit, 16)}`;

function showNode(node) {
  const [child] = node.children;
  element('node-title').textContent = node.parent ? `Node ${node.id}` : 'Node 0, the root';
  fillTerms(element('node'), {
    Fate: FATES[node.fate].text + (node.fate === 'branched' && !child ? '; its children are not shown' : ''),
    'Dual bound': figure(node.bound),
    'Branched on': child ? child.name + (node.value === null ? '' : ` = ${node.value}`) : null,
    'Made by': node.parent && `${decision(node)} at node ${node.parent.id}`,
    Depth: node.depth,
    'Solution found': node.solution === null ? null : figure(node.solution),
    'Ended at': node.closedAt === null ? null : `${figure(node.closedAt, 4)} s`,
  });
  const steps = [];
  for (let step = node; step.parent && steps.length < MAX_PATH; step = step.parent) steps.unshift(step);
  element('path').replaceChildren();
  element('path').start = node.depth - steps.length + 1;
  steps.forEach((step) => append(element('path'), 'li', decision(step)));
  chart.mark(node.closedAt);
}

// Each search for a variable goes to the next node that branched on it.
function find(text) {
  const branching = tree.nodes.filter((node) => node.children[0]?.name === text);
  const numbered = /^\d+$/.test(text) ? tree.byId.get(Number(text)) : undefined;
  const matches = numbered ? [numbered, ...branching.filter((node) => node !== numbered)] : branching;
  const next = (matches.indexOf(view.selected) + 1) % matches.length;
  element('found').textContent = matches.length ? `${next + 1} of ${count(matches.length)}` : 'no such node';
  if (matches.length) view.goTo(matches[next]);
}

showSummary();
const chart = new BoundsChart(element('bounds'), data.history, element('close-up'), element('reading'));
const view = new TreeView(element('tree'), tree, showNode);
const best = view.solutions.find((node) => node.solution === data.objective);
showLegend();
view.fit();
view.select(tree.nodes[0]);
element('zoom-in').onclick = () => view.zoomOnSelected(2);
element('zoom-out').onclick = () => view.zoomOnSelected(0.5);
element('fit').onclick = () => view.fit();
element('best').disabled = !best;
element('best').onclick = () => view.goTo(best);
element('find').onkeydown = (event) => { if (event.key === 'Enter') find(event.target.value.trim()); };
