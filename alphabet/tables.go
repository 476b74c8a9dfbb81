package alphabet

import "math/bits"

const (
	// iupac lists the DNA letters so that each one's index is its Set.
	// This is the order of biogo's DNAredundant, to which a test holds it.
	iupac      = "-ACMGRSVTWYHKDBN"
	aminoAcids = "ACDEFGHIKLMNPQRSTVWYUO"
	lowerCase  = 'a' - 'A'
)

var (
	bases       = baseTable()
	residues    = residueTable()
	complements = complementTable()
)

func baseTable() (table [256]Set) {
	for set := 1; set < len(iupac); set++ {
		table[iupac[set]] = Set(set)
	}
	table['U'] = table['T']
	copy(table['a':'z'+1], table['A':])
	return table
}

func residueTable() (table [256]Set) {
	for i := range len(aminoAcids) {
		table[aminoAcids[i]] = 1 << i
	}
	table['B'] = table['D'] | table['N']
	table['Z'] = table['E'] | table['Q']
	table['J'] = table['I'] | table['L']
	table['X'] = 1<<len(aminoAcids) - 1
	copy(table['a':'z'+1], table['A':])
	return table
}

func complementTable() (table [256]byte) {
	for letter, set := range bases {
		table[letter] = byte(letter)
		if set != 0 {
			table[letter] = iupac[bits.Reverse8(uint8(set))>>4] | byte(letter)&lowerCase
		}
	}
	return table
}
