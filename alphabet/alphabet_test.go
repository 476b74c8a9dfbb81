package alphabet

import (
	"testing"

	biogo "github.com/biogo/biogo/alphabet"
)

func TestDNAAgreesWithBiogo(t *testing.T) {
	for letter := range 256 {
		same := biogo.Letter(letter)
		if letter|lowerCase == 'u' {
			same--
		}
		if want := max(0, biogo.DNAredundant.IndexOf(same)); int(DNA.Set(byte(letter))) != want {
			t.Errorf("%q is %d, want %d", byte(letter), DNA.Set(byte(letter)), want)
		}
		want, _ := biogo.DNAredundant.Complement(same)
		if got := AppendReverseComplement(nil, []byte{byte(letter)}); DNA.Set(byte(letter)) != 0 && got[0] != byte(want) {
			t.Errorf("the complement of %q is %q, want %q", byte(letter), got, want)
		}
	}
}

func TestReverseComplementKeepsCaseAndOtherBytes(t *testing.T) {
	if got := AppendReverseComplement([]byte(">"), []byte("Aac-RuX*")); string(got) != ">*XaY-gtT" {
		t.Errorf("got %s", got)
	}
}

func TestProteinClasses(t *testing.T) {
	set := Protein.Set
	if set('b') != set('D')|set('N') || set('Z') != set('E')|set('Q') || set('J') != set('I')|set('L') ||
		set('X')&set('U') == 0 || set('*') != 0 {
		t.Error("a class holds the wrong residues")
	}
}
