// The map of hits along each sequence.

class TrackMap {
  static PAGE = 8;
  static ROW = 34;
  static MARK = 12;
  static AXIS = 22;

  constructor(app) {
    this.app = app;
    this.pager = new Pager($("#tracks nav"), "sequences", () => this.draw());
    this.filter = $("#tracks input[type=search]");
    this.only = $("#tracks input[type=checkbox]");
    this.filter.oninput = this.only.onchange = () => { this.pager.first = 0; this.draw(); };
    $("#tracks label").lastChild.textContent = ` Only the selected ${app.data.patternNoun}`;
    if (app.data.tracks.some((track) => track.binWidth)) {
      $("#tracks .hint").append(" Crowded sequences are drawn in bins of all patterns: height for number, colour for best distance.");
    }
  }

  marks(track) {
    return this.only.checked && !track.binWidth ? track.marks.filter((mark) => mark.pattern === this.app.selected) : track.marks;
  }

  draw() {
    const { PAGE, ROW, AXIS } = TrackMap, canvas = $("#tracks canvas"), width = canvas.parentNode.clientWidth;
    const wanted = (track) => holds(`${track.sample.name} ${track.record}`, this.filter) && this.marks(track).length > 0;
    const tracks = this.pager.page(this.app.data.tracks.filter(wanted), PAGE);
    const left = 14 + widest(canvas, tracks.flatMap((track) => [track.record, track.sample.label]), 190);
    const extent = Math.max(1, ...tracks.map((track) => track.extent)), scale = (width - left - 36) / extent;
    const place = (position) => left + position * scale;
    const pen = surface(canvas, width, AXIS + tracks.length * ROW);
    if (tracks.length > 0) this.drawAxis(pen, extent, place, tracks.length * ROW, width - left);
    tracks.forEach((track, row) => {
      const y = AXIS + (row + 0.5) * ROW, named = track.sample.name !== track.record, room = left - 14;
      write(pen, track.record, 0, named ? y - 6 : y, { fill: INK, room });
      if (named) write(pen, track.sample.label, 0, y + 7, { room });
      this.drawTrack(pen, track, place, y);
    });
    explore(canvas, (x, y) => {
      const row = (y - AXIS) / ROW, track = tracks[Math.floor(row)];
      return track && this.describe(track, row % 1 < 0.5 ? 0 : 1, (x - left) / scale, 4 / scale);
    });
  }

  drawAxis(pen, extent, place, height, width) {
    const least = Math.max(1, extent * 110 / Math.max(width, 110)), power = 10 ** Math.floor(Math.log10(least));
    const step = power * [1, 2, 5, 10].find((factor) => factor * power >= least);
    for (let position = 0; position <= extent; position += step) {
      box(pen, "#eef1f4", Math.round(place(position)), TrackMap.AXIS - 2, 1, height);
      write(pen, format(position), place(position), 12, { align: "center" });
    }
  }

  drawTrack(pen, track, place, y) {
    box(pen, LINE, place(0), y, place(track.extent) - place(0), 1);
    const marks = this.marks(track), most = Math.max(...marks.map((mark) => mark.hits));
    const selected = (mark) => mark.pattern !== undefined && mark.pattern === this.app.selected;
    // What matters most is drawn last, on top.
    for (const mark of marks.toSorted((a, b) => selected(a) - selected(b) || a.distance - b.distance)) {
      const x = place(mark.start - 1), width = Math.max(2, place(mark.end) - x - 1);
      const height = Math.max(2, TrackMap.MARK * mark.hits / most), top = mark.strand ? y + 2 : y - 1 - height;
      if (selected(mark)) box(pen, INK, x - 2, top - 2, width + 4, height + 4);
      box(pen, mark.distance ? GRADES[gradeOf(mark.distance)].fill : "#7cc4ba", x, top, width, height);
    }
  }

  describe(track, strand, position, reach) {
    const gap = (mark) => Math.max(0, mark.start - position, position - mark.end);
    const [mark] = this.marks(track).filter((m) => m.strand === strand && gap(m) <= reach).sort((a, b) => gap(a) - gap(b));
    if (!mark) return undefined;
    const where = `${track.record} ${format(mark.start)}–${format(mark.end)} (${"+-"[strand]})`;
    if (!mark.pattern) return { lines: [count(mark.hits, this.app.data.hitNoun), where, `best distance ${mark.distance}`] };
    return { lines: [mark.pattern.name, where, `distance ${mark.distance}`], click: () => this.app.select(mark.pattern) };
  }
}
