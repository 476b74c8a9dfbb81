// The table of patterns. Its filter and order are the heat map's too.

function tableColumns(data) {
  const { patternNoun, hitNoun } = data;
  const number = (title, help, value, text = (p) => format(value(p))) =>
    ({ title, help, text, compare: (a, b) => value(b) - value(a) });
  const range = (p) => (p.shortest === p.longest ? format(p.longest) : `${format(p.shortest)}–${format(p.longest)}`);
  const ifHit = (text) => (p) => (p.hits ? text(p) : "–");
  const aligned = data.patterns.some((p) => p.oligos.some((oligo) => oligo.positions));
  return [
    { title: capital(patternNoun), help: "Name", text: (p) => p.name, compare: (a, b) => compareNames(a.name, b.name), rising: true },
    { title: "Samples", help: "Samples by best distance", text: gradeBar, compare: compareHealth },
    { ...number("Drop-outs", `Samples without a ${hitNoun}`, (p) => p.grades[DROPOUT]), alarm: (p) => p.grades[DROPOUT] > 0 },
    number("Exact", `Samples with an exact ${hitNoun}`, (p) => p.grades[0]),
    number("Worst", "The highest of the samples' best distances", (p) => p.worst, ifHit((p) => format(p.worst))),
    aligned && number("3′ errors", `${capital(hitNoun)}s with an error in the last ${data.threePrime} letters`, (p) => p.threePrime),
    number("Multiple", `Samples with more than one ${hitNoun}`, (p) => p.multiple),
    data.amplicons && number("Length", "Shortest and longest product", (p) => p.longest, ifHit(range)),
    number(`${capital(hitNoun)}s`, "In all samples", (p) => p.hits),
  ].filter(Boolean);
}

function gradeBar(pattern) {
  const parts = GRADES.map((grade, i) => ({ ...grade, n: pattern.grades[i] })).filter(({ n }) => n > 0);
  return element("div", { className: "stack", title: parts.map(({ label, n }) => `${label}: ${format(n)}`).join("\n") },
    ...parts.map(({ fill, n }) => element("span", { style: `flex:${n};background:${fill}` })));
}

class PatternTable {
  static PAGE = 12;

  constructor(app) {
    this.app = app;
    this.columns = tableColumns(app.data);
    this.pager = new Pager($("#patterns nav"), "", () => this.draw());
    this.filter = $("#patterns input");
    this.filter.oninput = () => app.reorder();
    this.sorted = this.columns[1];
    this.reversed = false;
    $("#patterns h2").textContent = `${capital(app.data.patternNoun)}s`;
    for (const column of this.columns) {
      const button = element("button", { title: column.help, onclick: () => this.sortBy(column) }, column.title);
      column.head = element("th", { scope: "col" }, button);
      $("#patterns thead tr").append(column.head);
    }
  }

  sortBy(column) {
    this.reversed = column === this.sorted && !this.reversed;
    this.sorted = column;
    this.app.reorder();
  }

  patterns() {
    const sign = this.reversed ? -1 : 1;
    return this.app.data.patterns.filter((p) => holds(p.name, this.filter)).sort((a, b) => sign * this.sorted.compare(a, b));
  }

  draw() {
    for (const column of this.columns) {
      const direction = Boolean(column.rising) === this.reversed ? "descending" : "ascending";
      column.head.ariaSort = column === this.sorted ? direction : null;
    }
    const hadFocus = $("#patterns tbody").contains(document.activeElement);
    $("#patterns tbody").replaceChildren(...this.pager.page(this.app.patterns, PatternTable.PAGE).map((p) => this.row(p)));
    if (hadFocus) $("#patterns .selected")?.focus();
  }

  row(pattern) {
    const cells = this.columns.map((column) => element("td", { className: column.alarm?.(pattern) ? "bad" : "" }, column.text(pattern)));
    cells[0].title = pattern.name;
    return element("tr", {
      tabIndex: 0,
      className: pattern === this.app.selected ? "selected" : "",
      onclick: () => this.app.select(pattern),
      onkeydown: (event) => { if (event.key === "Enter") this.app.select(pattern); },
    }, ...cells);
  }
}
