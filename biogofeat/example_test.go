package biogofeat_test

import (
	"context"
	"fmt"
	"log"

	"github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/feat"
	"github.com/biogo/biogo/seq/linear"

	"github.com/oligrep/oligrep/biogofeat"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/motifs"
)

func ExampleFind() {
	enzymes := []motifs.Pattern{{Name: "BsaI", Text: "GGTCTC"}}
	searcher, err := engine.Compile(enzymes, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	insert := linear.NewSeq("insert", []alphabet.Letter("aaGGTCTCaattGAGACCtt"), alphabet.DNA)
	insert.Offset = 100
	sites, err := biogofeat.Find(context.Background(), searcher, enzymes, insert)
	if err != nil {
		log.Fatal(err)
	}
	for _, site := range sites {
		var f feat.Feature = site
		fmt.Println(f.Location().Name(), f.Name(), f.Start(), f.End(), f.Len(), site.Orientation(), f.Description())
	}
	// Output:
	// insert BsaI 102 108 6 forward distance 0
	// insert BsaI 112 118 6 reverse distance 0
}
