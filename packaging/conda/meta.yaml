# From the repository's root: OLIGREP_VERSION=1.0.0 conda build -c conda-forge packaging/conda
{% set version = environ.get("OLIGREP_VERSION", "0.0.0") %}

package:
  name: oligrep
  version: {{ version }}

source:
  path: ../..

build:
  number: 0
  skip: true  # [win]
  script:
    - go build -trimpath -ldflags "-s -w -X github.com/oligrep/oligrep/cmd/oligrep/internal/job.version={{ version }}" -o "$PREFIX/bin/oligrep" ./cmd/oligrep
    - mkdir -p "$PREFIX/share/man/man1"
    - go run ./cmd/oligrep man > "$PREFIX/share/man/man1/oligrep.1"

requirements:
  build:
    - go-nocgo >=1.26

test:
  source_files:
    - testdata/lambda.fa
  commands:
    - test "$(oligrep locate -p GAATTC --strand plus --no-header testdata/lambda.fa | wc -l)" -eq 5

about:
  license: MIT
  license_file: LICENSE
  summary: Finds primers, guides, barcodes and motifs in sequences, with IUPAC codes and errors
