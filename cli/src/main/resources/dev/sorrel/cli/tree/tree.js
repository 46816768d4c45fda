// The zoomable tree. Of the nodes that fall on one pixel it draws one, so a frame's cost is bounded by the screen.
class TreeView {
  static MARGIN = 36;
  static MAX_COLUMN = 120;
  static MAX_ROW = 56;

  constructor(canvas, tree, onSelect) {
    Object.assign(this, { canvas, tree, onSelect, selected: null, frame: 0 });
    this.solutions = tree.nodes.filter((node) => node.solution !== null);
    this.listen();
    this.fit();
    new ResizeObserver(() => (this.fitted ? this.fit() : this.draw())).observe(canvas);
  }

  x(node) { return this.left + node.x * this.column; }

  y(node) { return this.top + node.depth * this.row; }

  fit() {
    const { MARGIN, MAX_COLUMN, MAX_ROW } = TreeView;
    const width = Math.max(1, this.canvas.clientWidth - 2 * MARGIN);
    const height = Math.max(1, this.canvas.clientHeight - MARGIN);
    this.column = this.leastColumn = Math.min(MAX_COLUMN, width / this.tree.columns);
    this.row = this.leastRow = Math.min(MAX_ROW, height / Math.max(1, this.tree.levels.length - 1));
    this.left = MARGIN + (width - this.column * this.tree.columns) / 2;
    this.top = MARGIN / 2;
    this.fitted = true;
    this.draw();
  }

  // Rows and columns grow together from the whole view to the closest, though a tree is far wider than deep.
  zoom(factor, x, y) {
    const { MAX_COLUMN, MAX_ROW } = TreeView;
    const most = Math.max(MAX_COLUMN / this.leastColumn, MAX_ROW / this.leastRow);
    const now = Math.max(this.column / this.leastColumn, this.row / this.leastRow);
    if (now * factor <= 1 || most === 1) return this.fit();
    const share = Math.min(1, Math.log(now * factor) / Math.log(most));
    const column = this.leastColumn * (MAX_COLUMN / this.leastColumn) ** share;
    const row = this.leastRow * (MAX_ROW / this.leastRow) ** share;
    this.left = x - (x - this.left) * column / this.column;
    this.top = y - (y - this.top) * row / this.row;
    Object.assign(this, { column, row, fitted: false });
    this.redraw();
  }

  zoomOnSelected(factor) {
    const visible = this.selected && this.shows(this.selected);
    this.zoom(factor, visible ? this.x(this.selected) : this.canvas.clientWidth / 2,
      visible ? this.y(this.selected) : this.canvas.clientHeight / 2);
  }

  shows(node) {
    const [x, y] = [this.x(node), this.y(node)];
    return x > 10 && x < this.canvas.clientWidth - 10 && y > 10 && y < this.canvas.clientHeight - 10;
  }

  centre(node) {
    this.left += this.canvas.clientWidth / 2 - this.x(node);
    this.top += this.canvas.clientHeight / 2 - this.y(node);
    this.fitted = false;
  }

  select(node) {
    if (!node) return;
    this.selected = node;
    if (!this.shows(node)) this.centre(node);
    this.onSelect(node);
    this.redraw();
  }

  // Zooms in until the node's subtree, with some room around it, fills the view.
  goTo(node) {
    this.fit();
    const wanted = this.canvas.clientWidth / (1.5 * node.leaves + 12);
    const most = Math.max(TreeView.MAX_COLUMN / this.column, TreeView.MAX_ROW / this.row);
    const share = Math.log(wanted / this.column) / Math.log(TreeView.MAX_COLUMN / this.column);
    if (share > 0) this.zoom(most ** share, 0, 0);
    if (!this.fitted) this.centre(node);
    this.select(node);
  }

  visibleLevels(from, to) {
    const index = (y) => Math.max(0, Math.floor((y - this.top) / this.row));
    return this.tree.levels.slice(index(from), index(to) + 2);
  }

  nodeAt(x, y) {
    let [nearest, least] = [null, 14];
    for (const level of this.visibleLevels(y - least, y + least)) {
      for (const node of level) {
        const distance = Math.hypot(this.x(node) - x, this.y(node) - y);
        if (distance < least) [nearest, least] = [node, distance];
      }
    }
    return nearest;
  }

  listen() {
    const { canvas } = this;
    const place = (event) => {
      const box = canvas.getBoundingClientRect();
      return [event.clientX - box.left, event.clientY - box.top];
    };
    let drag = null;
    canvas.addEventListener('wheel', (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.1 : 0.003)), ...place(event));
    }, { passive: false });
    canvas.addEventListener('pointerdown', (event) => {
      drag = { x: event.clientX, y: event.clientY, left: this.left, top: this.top, moved: false };
    });
    addEventListener('pointermove', (event) => {
      if (!drag) return;
      const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
      drag.moved ||= Math.hypot(dx, dy) > 4;
      if (!drag.moved) return;
      Object.assign(this, { left: drag.left + dx, top: drag.top + dy, fitted: false });
      this.redraw();
    });
    addEventListener('pointerup', (event) => {
      if (drag && !drag.moved) this.select(this.nodeAt(...place(event)));
      drag = null;
    });
    addEventListener('pointercancel', () => { drag = null; });
    canvas.addEventListener('keydown', (event) => {
      const node = this.selected;
      if (!node || event.ctrlKey || event.metaKey || event.altKey) return;
      const level = this.tree.levels[node.depth];
      const action = {
        ArrowUp: () => this.select(node.parent),
        ArrowDown: () => this.select(node.children[0]),
        ArrowLeft: () => this.select(level[level.indexOf(node) - 1]),
        ArrowRight: () => this.select(level[level.indexOf(node) + 1]),
        '+': () => this.zoomOnSelected(2),
        '-': () => this.zoomOnSelected(0.5),
      }[event.key];
      if (action) {
        event.preventDefault();
        action();
      }
    });
  }

  redraw() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.draw();
    });
  }

  draw() {
    const pen = blank(this.canvas);
    if (!this.tree.nodes.length) {
      pen.fillText('The solve ended before it had a tree.', 20, 20);
      return;
    }
    const radius = Math.max(1.2, Math.min(6, this.column / 2, this.row / 3));
    const levels = this.visibleLevels(-this.row, this.canvas.clientHeight);
    this.drawEdges(pen, levels);
    this.drawPath(pen);
    this.drawNodes(pen, levels, radius);
    pen.lineWidth = 2;
    for (const node of this.solutions) this.drawRing(pen, node, radius + 3, SOLUTION_COLOUR);
    if (this.selected) this.drawRing(pen, this.selected, radius + 6, '#1d2430');
    this.drawDepths(pen, levels);
  }

  drawEdges(pen, levels) {
    pen.strokeStyle = '#c3c9d2';
    for (const level of levels) {
      let last = null;
      pen.beginPath();
      for (const node of level) {
        if (!node.parent) continue;
        const [x, from] = [this.x(node), this.x(node.parent)];
        if (Math.max(x, from) < 0 || Math.min(x, from) > this.canvas.width) continue;
        if (last && x - last.x < 1 && from - last.from < 1) continue;
        last = { x, from };
        pen.moveTo(from, this.y(node.parent));
        pen.lineTo(x, this.y(node));
      }
      pen.stroke();
    }
  }

  drawPath(pen) {
    pen.strokeStyle = '#1d2430';
    pen.lineWidth = 1.5;
    pen.beginPath();
    for (let node = this.selected; node; node = node.parent) pen.lineTo(this.x(node), this.y(node));
    pen.stroke();
  }

  drawNodes(pen, levels, radius) {
    const width = this.canvas.clientWidth;
    const labelled = this.column > 32 && this.row > 24;
    for (const level of levels) {
      let last = -Infinity;
      for (const node of level) {
        const [x, y] = [this.x(node), this.y(node)];
        if (x < -TreeView.MAX_COLUMN || x > width + radius || x - last < 1) continue;
        last = x;
        pen.fillStyle = FATES[node.fate].colour;
        if (radius < 2) {
          pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
        } else {
          circle(pen, x, y, radius);
          pen.fill();
        }
        if (labelled && node.children.length) {
          const { name } = node.children[0];
          const room = Math.floor(this.column / 5);
          pen.fillStyle = '#1d2430';
          pen.fillText(name.length > room ? `${name.slice(0, room - 1)}…` : name, x + radius + 8, y - 3);
        }
      }
    }
  }

  drawRing(pen, node, radius, colour) {
    pen.strokeStyle = colour;
    circle(pen, this.x(node), this.y(node), radius);
    pen.stroke();
  }

  drawDepths(pen, levels) {
    const step = Math.ceil(22 / this.row);
    pen.clearRect(0, 0, 24, this.canvas.clientHeight);
    pen.fillStyle = '#5b6575';
    for (const [node] of levels) {
      if (node.depth % step === 0) pen.fillText(node.depth, 0, this.y(node));
    }
  }
}
