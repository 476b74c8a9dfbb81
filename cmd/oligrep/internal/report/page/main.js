// The summary, and the state that the views share.

function drawSummary(data) {
  const { patterns, samples, patternNoun, hitNoun } = data;
  const hits = patterns.reduce((sum, p) => sum + p.hits, 0);
  const failing = patterns.filter((p) => p.grades[DROPOUT] > 0).length;
  const affected = samples.filter((s) => s.grades[DROPOUT] > 0).length;
  const inexact = patterns.filter((p) => p.worst > 0).length;
  const dropouts = patterns.reduce((sum, p) => sum + p.grades[DROPOUT], 0);

  let verdict = `Every ${patternNoun} is found in every sample, ${inexact ? `${format(inexact)} of them not always exactly` : "exactly"}.`;
  if (failing) {
    verdict = `${format(failing)} of ${count(patterns.length, patternNoun)} ${failing === 1 ? "drops" : "drop"} out, ` +
      `affecting ${format(affected)} of ${count(samples.length, "sample")}.`;
  }
  if (!hits) verdict = `No ${hitNoun}s were found.`;
  Object.assign($("#verdict"), { textContent: verdict, className: failing || !hits ? "bad" : "" });
  document.title = $("#title").textContent = data.title || `${count(patterns.length, patternNoun)} in ${count(samples.length, "sample")}`;

  const total = (label, n, className = "") => element("div", {}, element("dt", {}, capital(label)), element("dd", { className }, format(n)));
  $("#totals").append(total(`${patternNoun}s`, patterns.length), total("samples", samples.length),
    total(`${hitNoun}s`, hits), total("drop-outs", dropouts, dropouts ? "bad" : ""));
  $("#notes").append(...[
    !data.panelGiven && `The panel was not given, so a ${patternNoun} without any ${hitNoun} is not shown.`,
    !data.samplesGiven && `The samples were not listed, so one without any ${hitNoun} may not be shown.`,
    data.pooled && `Samples beyond the first ${format(samples.length - 1)} are counted as one.`,
    data.unmapped && `The map has the first ${count(data.tracks.length, "sequence")}, and leaves out ${count(data.unmapped, hitNoun)} on others.`,
  ].filter(Boolean).map((note) => element("li", {}, note)));
}

class App {
  constructor(data) {
    this.data = data;
    this.table = new PatternTable(this);
    this.heatMap = new HeatMap(this);
    this.trackMap = new TrackMap(this);
  }

  reorder() {
    this.patterns = this.table.patterns();
    if (!this.patterns.includes(this.selected)) this.selected = this.patterns.find((p) => p.hits > 0) ?? this.patterns[0];
    this.table.pager.first = 0;
    this.heatMap.reorder();
    this.draw();
  }

  select(pattern) {
    this.selected = pattern;
    const row = this.patterns.indexOf(pattern);
    if (row >= 0) this.table.pager.first = this.heatMap.rows.first = row;
    this.draw();
  }

  draw() {
    this.table.draw();
    drawDetail(this);
    this.heatMap.draw();
    this.trackMap.draw();
  }
}

const ready = loadData().then((data) => {
  drawSummary(data);
  $("main").hidden = data.patterns.length === 0;
  const app = new App(data);
  app.reorder();
  let width = $("main").clientWidth;
  new ResizeObserver(() => {
    if (width !== $("main").clientWidth) requestAnimationFrame(() => app.draw());
    width = $("main").clientWidth;
  }).observe($("main"));
});
ready.catch((error) => Object.assign($("#verdict"), { textContent: `This page could not be drawn: ${error}`, className: "bad" }));
