package parallel_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/motifs"
	"github.com/oligrep/oligrep/parallel"
)

func ExampleSearch() {
	primers := []motifs.Pattern{{Name: "515F", Text: "GTGYCAGCMGCCGCGGTAA"}}
	searcher, err := engine.Compile(primers, engine.Options{MaxErrors: 1})
	if err != nil {
		log.Fatal(err)
	}
	// Any reader will do, such as a file of compressed reads.
	sequences := strings.NewReader(">first\nAAGTGCCAGCAG\nCCGCGGTAATT\n>second one\nTTACCGCGGCAGCTGGCAC\n")
	err = parallel.Search(context.Background(), searcher, sequences, parallel.Options{}, func(hit parallel.Hit) error {
		_, err := fmt.Println(hit.ID, primers[hit.Pattern].Name, hit.Strand, hit.Start, hit.End, hit.Distance)
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// first 515F + 2 21 0
	// second 515F - 0 19 1
}
