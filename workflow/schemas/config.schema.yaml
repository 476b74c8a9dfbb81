$schema: https://json-schema.org/draft/2020-12/schema
description: The workflow's configuration
type: object
required: [samples, panel]
properties:
  samples:
    description: The sample sheet
    type: string
  panel:
    description: The table of patterns
    type: string
  search:
    description: Flags of locate and count that say what a hit is, one word an item
    type: array
    items:
      type: [string, number]
    default: []
  shards:
    description: The number of jobs that share each search
    type: integer
    minimum: 1
    default: 1
  threads:
    description: The threads of each such job
    type: integer
    minimum: 1
    default: 2
  mem_mb:
    description: Its memory
    type: integer
    minimum: 1
    default: 500
  runtime:
    description: Its time limit, in minutes
    type: integer
    minimum: 1
    default: 60
  oligrep:
    description: The program's name or path
    type: string
    default: oligrep
