# An example that runs on testdata/. workflow/schemas/config.schema.yaml describes every key.
samples: config/samples.tsv
panel: testdata/primers.tsv
search: ["-k", "2"]
shards: 4
