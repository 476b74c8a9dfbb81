// The heat map: one page of cells, beside an overview of them all.

class HeatMap {
  static ROWS = 24;
  static CELL = 17;
  static OVERVIEW = 200;

  constructor(app) {
    this.app = app;
    this.rows = new Pager($("#heatmap .rows"), `${app.data.patternNoun}s`, () => this.draw());
    this.columns = new Pager($("#heatmap .columns"), "samples", () => this.draw());
    this.filter = $("#heatmap input");
    this.order = $("#heatmap select");
    this.filter.oninput = this.order.onchange = () => { this.reorder(); this.draw(); };
    const note = app.data.amplicons ? [element("li", {}, "A product's distance is the sum of its two primers'.")] : [];
    $("#heatmap .legend").append(...legendItems(GRADES), ...note);
  }

  reorder() {
    const compare = { worst: compareHealth, given: () => 0, name: (a, b) => compareNames(a.name, b.name) }[this.order.value];
    this.samples = this.app.data.samples.filter((sample) => holds(sample.name, this.filter)).sort(compare);
    this.rows.first = this.columns.first = 0;
    this.overview = null;
  }

  draw() {
    const { ROWS, CELL } = HeatMap, canvas = $("#heatmap .cells canvas"), figure = $("#heatmap figure");
    const patterns = this.rows.page(this.app.patterns, ROWS);
    const left = 10 + widest(canvas, this.app.patterns.slice(0, 1000).map((p) => p.name), 170);
    const top = 14 + 0.87 * widest(canvas, this.samples.slice(0, 1000).map((s) => s.label), 130);
    const room = () => canvas.parentNode.clientWidth - left - top / 2;
    figure.hidden = true;
    const fits = this.app.patterns.length <= ROWS && this.samples.length * CELL <= room();
    figure.hidden = fits || patterns.length === 0 || this.samples.length === 0;
    const samples = this.columns.page(this.samples, Math.max(1, Math.floor(room() / CELL)));
    const step = Math.max(CELL, Math.min(56, Math.floor(room() / Math.min(this.columns.size, this.samples.length))));
    const pen = surface(canvas, canvas.parentNode.clientWidth, top + patterns.length * CELL + 2);

    samples.forEach((sample, column) => {
      pen.save();
      pen.translate(left + (column + 0.5) * step, top - 6);
      pen.rotate(-Math.PI / 3);
      write(pen, sample.label, 0, 0, { room: 130 });
      pen.restore();
    });
    patterns.forEach((pattern, row) => {
      const y = top + row * CELL, bold = pattern === this.app.selected;
      write(pen, pattern.name, left - 8, y + CELL / 2, { align: "right", room: left - 10, bold, fill: bold ? ACCENT : INK });
      samples.forEach((sample, column) => this.drawCell(pen, pattern, sample, left + column * step, y, step));
    });
    explore(canvas, (x, y) => this.describe(patterns[Math.floor((y - top) / CELL)], samples[Math.floor((x - left) / step)]));
    if (!figure.hidden) this.drawOverview(patterns.length, samples.length);
  }

  drawCell(pen, pattern, sample, x, y, width) {
    const grade = cellGrade(pattern, sample), { fill, ink } = GRADES[grade];
    box(pen, fill, x, y, width - 1, HeatMap.CELL - 1);
    if (grade === 0) return;
    const text = grade === DROPOUT ? "×" : `${sample.best[pattern.index]}`;
    write(pen, text, x + (width - 1) / 2, y + HeatMap.CELL / 2, { align: "center", fill: ink });
  }

  describe(pattern, sample) {
    if (!pattern) return undefined;
    const lines = [pattern.name], hits = sample?.hits[pattern.index], { hitNoun } = this.app.data;
    if (sample) {
      const found = `${hits === 0xffff ? "at least " : ""}${count(hits, hitNoun)}, best distance ${sample.best[pattern.index]}`;
      lines.push(sample.name, hits ? found : `drop-out: no ${hitNoun}`);
    }
    return { lines, click: () => this.app.select(pattern) };
  }

  drawOverview(rowsShown, columnsShown) {
    const size = HeatMap.OVERVIEW, canvas = $("#heatmap figure canvas"), pen = surface(canvas, size, size);
    const across = size / this.samples.length, down = size / this.app.patterns.length;
    this.overview ??= this.shrink(size);
    pen.imageSmoothingEnabled = false;
    pen.drawImage(this.overview, 0, 0, size, size);
    Object.assign(pen, { strokeStyle: ACCENT, lineWidth: 2 });
    pen.strokeRect(this.columns.first * across + 1, this.rows.first * down + 1,
      Math.max(2, columnsShown * across - 2), Math.max(2, rowsShown * down - 2));
    canvas.onclick = (event) => {
      this.columns.first = Math.floor(event.offsetX / across);
      this.rows.first = Math.floor(event.offsetY / down);
      this.draw();
    };
  }

  // shrink keeps each point's worst grade, so that no drop-out is lost.
  shrink(size) {
    const { patterns } = this.app;
    const width = Math.min(size, this.samples.length), height = Math.min(size, patterns.length);
    const worst = new Uint8Array(width * height);
    this.samples.forEach((sample, column) => {
      const x = Math.floor(column * width / this.samples.length);
      patterns.forEach((pattern, row) => {
        const at = Math.floor(row * height / patterns.length) * width + x;
        worst[at] = Math.max(worst[at], cellGrade(pattern, sample));
      });
    });
    const picture = element("canvas", { width, height }), pen = picture.getContext("2d");
    worst.forEach((grade, at) => box(pen, GRADES[grade].fill, at % width, Math.floor(at / width), 1, 1));
    return picture;
  }
}
