package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/motifs"
)

func Example() {
	primers := []motifs.Pattern{{Name: "515F", Text: "GTGYCAGCMGCCGCGGTAA"}}
	searcher, err := engine.Compile(primers, engine.Options{MaxErrors: 1})
	if err != nil {
		log.Fatal(err)
	}
	hits, err := searcher.Find(context.Background(), []byte("AACTCCGTGCCAGCAGCCGCGGTAATACGTTACCGCGGCTGCTGACAGG"))
	if err != nil {
		log.Fatal(err)
	}
	for _, hit := range hits {
		fmt.Println(primers[hit.Pattern].Name, hit.Strand, hit.Start, hit.End, hit.Distance)
	}
	// Output:
	// 515F + 6 25 0
	// 515F - 29 48 1
}

func ExampleScanner() {
	searcher, err := engine.Compile([]motifs.Pattern{{Text: "GATTACAGGCTC"}}, engine.Options{MaxErrors: 1, PAM: "NGG"})
	if err != nil {
		log.Fatal(err)
	}
	reads := []string{"CCGATTACAGGCTCTGAA", "CCGATTAAGGCTCTGGAA"}
	var batch engine.Batch
	for _, read := range reads {
		batch.Letters = append(batch.Letters, read...)
		batch.Ends = append(batch.Ends, int32(len(batch.Letters)))
	}
	batch.To = len(batch.Letters)

	scanner := searcher.NewScanner()
	err = scanner.Scan(context.Background(), batch, func(read int, hits []engine.Hit) error {
		for _, hit := range hits {
			fmt.Printf("read %d: %s\n", read, scanner.AppendCIGAR(nil, hit, []byte(reads[read])))
		}
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output: read 1: 5=1I9=
}
