wildcard_constraints:
    table="hits|counts",
    shard=r"\d+",
    shards=r"\d+",


rule link_samples:
    """Gives each file its sample's name, which is what the results will call it."""
    input:
        lambda _: list(SAMPLES.values()),
    output:
        links=directory("results/samples"),
        names="results/samples.txt",
    log:
        "logs/link_samples.log",
    benchmark:
        "benchmarks/link_samples.tsv"
    params:
        names=lambda _: list(SAMPLES),
    localrule: True
    threads: 1
    resources:
        mem_mb=1000,
        runtime=60,
    conda:
        "../envs/oligrep.yaml"
    script:
        "../scripts/link_samples.py"


rule search:
    """Does an equal share of the work, be the samples one huge file or many small ones."""
    input:
        links=rules.link_samples.output.links,
        names=rules.link_samples.output.names,
        panel=lambda _: PANEL,
    output:
        temp("results/shards/{table}.{shard}-of-{shards}"),
    log:
        "logs/search/{table}.{shard}-of-{shards}.log",
    benchmark:
        "benchmarks/search/{table}.{shard}-of-{shards}.tsv"
    params:
        oligrep=lambda _: OLIGREP,
        arguments=lambda wildcards: COMMANDS[wildcards.table] + SEARCH,
    threads: config["threads"]
    resources:
        mem_mb=config["mem_mb"],
        runtime=config["runtime"],
    conda:
        "../envs/oligrep.yaml"
    shell:
        "(cd {input.links:q} && {params.oligrep:q} {params.arguments:q} -f {input.panel:q} --files-from -"
        " --shard {wildcards.shard}/{wildcards.shards} -j {threads}) < {input.names:q} > {output:q} 2> {log:q}"


rule merge:
    input:
        expand(
            "results/shards/{{table}}.{shard}-of-{shards}",
            shard=range(1, config["shards"] + 1),
            shards=config["shards"],
        ),
    output:
        "results/{table}.tsv",
    log:
        "logs/merge/{table}.log",
    benchmark:
        "benchmarks/merge/{table}.tsv"
    params:
        oligrep=lambda _: OLIGREP,
    threads: 1
    resources:
        mem_mb=500,
        runtime=config["runtime"],
    conda:
        "../envs/oligrep.yaml"
    shell:
        "{params.oligrep:q} merge -o {output:q} -- {input:q} 2> {log:q}"


rule report:
    input:
        hits="results/hits.tsv",
        names=rules.link_samples.output.names,
        panel=lambda _: PANEL,
    output:
        "results/report.html",
    log:
        "logs/report.log",
    benchmark:
        "benchmarks/report.tsv"
    params:
        oligrep=lambda _: OLIGREP,
    threads: 1
    resources:
        mem_mb=2000,
        runtime=config["runtime"],
    conda:
        "../envs/oligrep.yaml"
    shell:
        "{params.oligrep:q} report -f {input.panel:q} --samples {input.names:q} -o {output:q} {input.hits:q} 2> {log:q}"
