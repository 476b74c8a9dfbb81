$schema: https://json-schema.org/draft/2020-12/schema
description: a sample needs the columns sample and path
type: object
required: [sample, path]
properties:
  sample:
    description: a sample's name starts with a letter or digit, and has no slash or control character
    type: string
    pattern: '^\w[^/\x00-\x1f]*$'
    maxLength: 200
  path:
    description: a path is absolute or from the working directory, and has no braces, which Snakemake takes for wildcards
    type: string
    pattern: '^[^{}]+$'
