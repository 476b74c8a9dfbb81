// The selected pattern: its errors by position, and where it drops out.

const ERRORS = [
  { key: "x", label: "mismatch", fill: "#e8743b" },
  { key: "i", label: "missing", fill: "#5e0b33" },
  { key: "d", label: "extra before", fill: "#3d7fc4" },
];

function drawDetail({ data, selected: pattern }) {
  const panel = $("#detail");
  if (!pattern) {
    panel.replaceChildren(element("p", { className: "hint" }, `No ${data.patternNoun} to show.`));
    return;
  }
  const found = data.samples.length - pattern.grades[DROPOUT];
  panel.replaceChildren(
    element("h2", { title: pattern.name }, pattern.name),
    element("p", { className: "hint" }, `${count(pattern.hits, data.hitNoun)} in ${format(found)} of ${count(data.samples.length, "sample")}`));
  const height = pattern.oligos.length > 1 ? 112 : 215;
  pattern.oligos.forEach((oligo, i) => {
    const subject = data.amplicons ? `${["Forward", "Reverse"][i]} primer ${oligo.name ?? ""}` : "";
    const measure = oligo.positions ? `errors by position, over all ${data.hitNoun}s` : `${data.hitNoun}s by distance`;
    const heading = element("h3", {}, subject ? `${subject}: ${measure}` : capital(measure));
    const canvas = element("canvas", { role: "img", ariaLabel: heading.textContent });
    panel.append(heading, canvas);
    const bars = oligo.positions ? positionBars(oligo, data) : distanceBars(oligo, data);
    drawBars(canvas, bars, pattern.hits, heading.clientWidth, height);
  });
  if (pattern.oligos.some((oligo) => oligo.positions)) {
    panel.append(element("ul", { className: "legend" }, ...legendItems(ERRORS), element("li", {}, "* several letters match")));
  }
  if (found < data.samples.length) panel.append(lostSamples(pattern, data.samples));
}

function lostSamples(pattern, samples) {
  const shown = 100;
  const names = samples.filter((sample) => cellGrade(pattern, sample) === DROPOUT).map((sample) => sample.label);
  const more = names.length > shown ? ` and ${format(names.length - shown)} more` : "";
  return element("p", { className: "lost" }, element("b", {}, "Drops out in "), names.slice(0, shown).join(", "), more);
}

function positionBars(oligo, data) {
  const every = 5 * Math.ceil(oligo.positions.length / 40);
  const tick = (letter) => (letter === 1 ? "5′" : letter % every === 0 ? `${letter}` : "");
  return oligo.positions.map((position, fromEnd) => ({
    title: `Letter ${format(oligo.length - fromEnd)} of ${format(oligo.length)}`,
    label: position.l ? String.fromCharCode(position.l) : "·",
    tick: tick(oligo.length - fromEnd),
    threePrime: fromEnd < data.threePrime,
    parts: ERRORS.map((error) => ({ ...error, n: position[error.key] ?? 0 })),
  })).reverse();
}

function distanceBars(oligo, data) {
  return Array.from({ length: Math.max(oligo.distances.length, DROPOUT) }, (_, distance) => {
    const label = distance === data.maxDistance ? `${distance}+` : `${distance}`;
    const part = { label: `${data.hitNoun}s`, fill: GRADES[gradeOf(distance)].fill, n: oligo.distances[distance] ?? 0 };
    return { title: `Distance ${label}`, label, parts: [part] };
  });
}

// drawBars draws stacked bars as shares of total.
function drawBars(canvas, bars, total, width, height) {
  const pen = surface(canvas, width, height);
  const left = 42, top = 18, base = height - 32, step = (width - left) / bars.length;
  const tallest = Math.max(...bars.map((bar) => bar.parts.reduce((sum, part) => sum + part.n, 0))) / total;
  const ceiling = [0.02, 0.1, 0.2, 0.5, 1].find((share) => share >= tallest) ?? 2;
  const endWidth = bars.filter((bar) => bar.threePrime).length * step;
  if (endWidth) {
    box(pen, "#fdeef0", width - endWidth, 2, endWidth, base + 16);
    write(pen, "3′ end", width - 4, 10, { align: "right", fill: "#8f1239", bold: true });
  }
  for (const share of [0, 0.5, 1]) {
    const y = Math.round(base - share * (base - top));
    box(pen, share ? "#e0e6eb" : LINE, left, y, width - left, 1);
    write(pen, `${Math.round(100 * share * ceiling)}%`, left - 6, y, { align: "right" });
  }
  bars.forEach((bar, i) => {
    const x = left + i * step;
    let y = base;
    for (const { fill, n } of bar.parts.filter((part) => part.n > 0)) {
      const tall = Math.max(1.5, (n / total / ceiling) * (base - top));
      y -= tall;
      box(pen, fill, x + 0.12 * step, y, 0.76 * step, tall);
    }
    if (step >= 8) write(pen, bar.label, x + step / 2, base + 10, { align: "center", fill: INK });
    if (bar.tick) write(pen, bar.tick, Math.min(x + step / 2, width - 11), base + 26, { align: "center" });
  });
  explore(canvas, (x) => {
    const bar = bars[Math.floor((x - left) / step)];
    return bar && { lines: [bar.title, ...bar.parts.map(({ label, n }) => `${label}: ${format(n)} of ${format(total)}`)] };
  });
}
