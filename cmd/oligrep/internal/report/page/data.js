// Reads the data block, as page.go wrote it.

async function loadData() {
  const data = { patternNames: [], patterns: [], samples: [], tracks: [], ...JSON.parse($("#data").textContent) };
  const next = await numberReader(data.packed);
  const tally = () => GRADES.map(() => 0);
  data.patternNoun = data.amplicons ? "pair" : "pattern";
  data.hitNoun = data.amplicons ? "product" : "hit";
  data.patterns.forEach((pattern, index) => {
    Object.assign(pattern, { index, name: data.patternNames[index], grades: tally(), worst: -1, multiple: 0 });
    pattern.oligos ??= [];
  });
  const folder = sharedFolder(data.samples);
  data.samples = data.samples.map((name, index) => ({ index, name, label: name.slice(folder), grades: tally() }));
  for (const sample of data.samples) readCells(sample, data.patterns, next);
  for (const track of data.tracks) {
    track.sample = data.samples[track.sample];
    track.marks = track.binWidth ? readBins(track, next) : readMarks(track, data.patterns, next);
  }
  return data;
}

// numberReader inflates varints, and returns a function that gives one after another.
async function numberReader(base64) {
  const deflated = new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]);
  const inflated = new Response(deflated.stream().pipeThrough(new DecompressionStream("deflate-raw")));
  const bytes = new Uint8Array(await inflated.arrayBuffer());
  let at = 0;
  return () => {
    let number = 0, scale = 1;
    for (; bytes[at] >= 128; scale *= 128) number += (bytes[at++] - 128) * scale;
    return number + bytes[at++] * scale;
  };
}

// sharedFolder is the length of the directory that begins every name.
function sharedFolder(names) {
  let folder = (names[0] ?? "").replace(/[^/\\]*.?$/s, "");
  while (folder && !names.every((name) => name.startsWith(folder) && name !== folder)) {
    folder = folder.slice(0, -1).replace(/[^/\\]*$/, "");
  }
  return folder.length;
}

function readCells(sample, patterns, next) {
  sample.hits = new Uint16Array(next());
  sample.best = new Uint16Array(sample.hits.length);
  for (let i = 0; i < sample.hits.length; i++) {
    sample.hits[i] = next();
    sample.best[i] = next();
    if (sample.hits[i] > 0) patterns[i].worst = Math.max(patterns[i].worst, sample.best[i]);
    if (sample.hits[i] > 1) patterns[i].multiple++;
  }
  for (const pattern of patterns) {
    const grade = cellGrade(pattern, sample);
    pattern.grades[grade]++;
    sample.grades[grade]++;
  }
}

const cellGrade = (pattern, sample) => (sample.hits[pattern.index] ? gradeOf(sample.best[pattern.index]) : DROPOUT);

// compareHealth puts first what has most drop-outs, then most of the next worst grade.
function compareHealth(a, b) {
  const grade = a.grades.findLastIndex((n, i) => n !== b.grades[i]);
  return grade < 0 ? 0 : b.grades[grade] - a.grades[grade];
}

function readMarks(track, patterns, next) {
  return Array.from({ length: track.hits }, () => {
    const pattern = patterns[next()], strand = next(), start = next();
    return { pattern, strand, start, end: start + next(), distance: next(), hits: 1 };
  });
}

function readBins(track, next) {
  const marks = [], bins = next();
  for (const strand of [0, 1]) {
    for (let bin = 0; bin < bins; bin++) {
      const hits = next(), distance = next(), start = bin * track.binWidth + 1;
      if (hits) marks.push({ strand, start, end: Math.min(start + track.binWidth - 1, track.extent), distance, hits });
    }
  }
  return marks;
}
