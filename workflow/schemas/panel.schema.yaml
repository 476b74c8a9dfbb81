$schema: https://json-schema.org/draft/2020-12/schema
description: a pattern needs the columns name and sequence
type: object
required: [name, sequence]
properties:
  name:
    description: what the results call the pattern
    type: string
  sequence:
    description: a sequence is IUPAC letters, or a pattern of the pattern language
    type: string
    pattern: '^[ACGTUIRYSWKMBDHVNacgtuiryswkmbdhvn0-9 .,|?*+#^$<>(){}\[\]]+$'
  max_errors:
    description: a pattern's own error limit is a whole number
    type: string
    pattern: '^\d+$'
