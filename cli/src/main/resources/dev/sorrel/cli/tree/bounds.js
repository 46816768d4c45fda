// The primal and dual bounds as step lines over time.
class BoundsChart {
  constructor(canvas, history, closeUp, reading) {
    this.points = history.map(([seconds, nodes, primal, dual, source]) => ({ seconds, nodes, primal, dual, source }));
    Object.assign(this, { canvas, closeUp, end: this.points.at(-1).seconds || 1, cursor: null, left: 84 });
    closeUp.addEventListener('change', () => this.draw());
    canvas.addEventListener('pointermove', (event) => {
      const x = event.clientX - canvas.getBoundingClientRect().left;
      const point = this.points.filter((earlier) => this.x(earlier.seconds) <= x).at(-1) ?? this.points[0];
      reading.textContent = `${figure(point.seconds, 3)} s, ${count(point.nodes)} nodes: `
        + `primal ${figure(point.primal, 8)}${point.source && ` (${point.source})`}, dual ${figure(point.dual, 8)}`;
      this.mark(point.seconds);
    });
    new ResizeObserver(() => this.draw()).observe(canvas);
    this.draw();
  }

  x(seconds) { return this.left + (this.canvas.clientWidth - this.left - 24) * seconds / this.end; }

  mark(seconds) {
    this.cursor = seconds;
    this.draw();
  }

  // First solutions can be poor by orders of magnitude, so the close-up shows what matters once the root is solved.
  range() {
    const values = (points) => points.flatMap((point) => [point.primal, point.dual]).filter((value) => value !== null);
    let shown = values(this.points);
    const root = this.points.find((point) => point.dual !== null && !point.source);
    const { primal } = this.points.at(-1);
    if (this.closeUp.checked && root && primal !== null && primal !== root.dual) {
      shown = shown.filter((value) => Math.abs(value - primal) <= 1.5 * Math.abs(primal - root.dual));
    }
    if (!shown.length) return null;
    const [low, high] = [Math.min(...shown), Math.max(...shown)];
    const size = Math.max(1, Math.abs(high));
    const margin = high - low > 1e-9 * size ? 0.08 * (high - low) : 0.01 * size;
    return [low - margin, high + margin];
  }

  static ticks(low, high, most) {
    const power = 10 ** Math.floor(Math.log10((high - low) / most));
    const step = power * [1, 2, 5, 10].find((multiple) => (high - low) / (power * multiple) <= most + 1e-9);
    const first = Math.ceil(low / step);
    return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
  }

  draw() {
    const pen = blank(this.canvas);
    const range = this.range();
    if (!range) {
      pen.fillText('The solve had no finite bound.', 20, 20);
      return;
    }
    const [low, high] = range;
    const bottom = this.canvas.clientHeight - 20;
    const y = (value) => Math.max(-50, Math.min(bottom + 50, bottom - (bottom - 6) * (value - low) / (high - low)));
    pen.fillStyle = '#5b6575';
    pen.strokeStyle = '#e6e9ed';
    pen.beginPath();
    pen.textAlign = 'right';
    for (const value of BoundsChart.ticks(low, high, 5)) {
      pen.fillText(figure(value, 12), this.left - 8, y(value), this.left - 8);
      pen.moveTo(this.left, y(value));
      pen.lineTo(this.x(this.end), y(value));
    }
    pen.textAlign = 'center';
    for (const seconds of BoundsChart.ticks(0, this.end, this.canvas.clientWidth > 600 ? 10 : 4)) {
      pen.fillText(`${figure(seconds, 6)} s`, this.x(seconds), bottom + 12);
      pen.moveTo(this.x(seconds), 0);
      pen.lineTo(this.x(seconds), bottom);
    }
    pen.stroke();
    pen.beginPath();
    pen.rect(0, 0, this.canvas.clientWidth, bottom);
    pen.clip();
    this.drawSteps(pen, 'dual', '#0064b0', y);
    this.drawSteps(pen, 'primal', SOLUTION_COLOUR, y);
    pen.fillStyle = SOLUTION_COLOUR;
    for (const point of this.points.filter(({ source }) => source)) {
      circle(pen, this.x(point.seconds), y(point.primal), 3.5);
      pen.fill();
    }
    pen.fillStyle = '#1d2430';
    if (this.cursor !== null) pen.fillRect(this.x(this.cursor), 0, 1, bottom);
  }

  drawSteps(pen, bound, colour, y) {
    let last = null;
    pen.strokeStyle = colour;
    pen.lineWidth = 2;
    pen.beginPath();
    for (const point of this.points.filter((known) => known[bound] !== null)) {
      if (last !== null) pen.lineTo(this.x(point.seconds), last);
      last = y(point[bound]);
      pen.lineTo(this.x(point.seconds), last);
    }
    pen.stroke();
  }
}
