// gnark as a judge, with the command line of the crates in tests/rust: `write <dir>` or `serve`.
package main

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	seeded "math/rand/v2"
	"os"
	"path/filepath"

	"github.com/consensys/gnark-crypto/ecc"
	"github.com/consensys/gnark-crypto/ecc/bn254"
	"github.com/consensys/gnark/backend/groth16"
	"github.com/consensys/gnark/backend/witness"
	"github.com/consensys/gnark/frontend"
	"github.com/consensys/gnark/frontend/cs/r1cs"
	"github.com/consensys/gnark/logger"
)

var curves = map[string]ecc.ID{"bn254": ecc.BN254, "bls12_381": ecc.BLS12_381}

// Root² = Square, and the two Terms add up to Root. Unused has the identity for its point in the key.
type circuit struct {
	Square  frontend.Variable    `gnark:",public"`
	Terms   [2]frontend.Variable `gnark:",public"`
	Unused  frontend.Variable    `gnark:",public"`
	Root    frontend.Variable
	commits bool
}

func (c *circuit) Define(api frontend.API) error {
	api.AssertIsEqual(api.Mul(c.Root, c.Root), c.Square)
	api.AssertIsEqual(api.Add(c.Terms[0], c.Terms[1]), c.Root)
	if c.commits {
		api.AssertIsDifferent(must(api.(frontend.Committer).Commit(c.Root, c.Square)), 0)
	}
	return nil
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func bytesOf(write func(io.Writer) (int64, error)) []byte {
	var buffer bytes.Buffer
	must(write(&buffer))
	return buffer.Bytes()
}

func writeCircuit(save func(string, []byte), curve ecc.ID, commits bool) {
	field := curve.ScalarField()
	system := must(frontend.Compile(field, r1cs.NewBuilder, &circuit{commits: commits}, frontend.IgnoreUnconstrainedInputs()))
	pk, vk, err := groth16.Setup(system)
	check(err)
	full := must(frontend.NewWitness(&circuit{Square: 49, Terms: [2]frontend.Variable{8, -1}, Unused: 5, Root: 7}, field))
	public := must(full.Public())
	proof := must(groth16.Prove(system, pk, full))
	check(groth16.Verify(proof, vk, public))

	save("vk", bytesOf(vk.WriteTo))
	save("raw.vk", bytesOf(vk.WriteRawTo))
	save("vk.json", must(json.MarshalIndent(vk, "", " ")))
	save("proof", bytesOf(proof.WriteTo))
	save("raw.proof", bytesOf(proof.WriteRawTo))
	save("proof.json", must(json.MarshalIndent(proof, "", " ")))
	if commits {
		return
	}
	save("pk", bytesOf(pk.WriteTo))
	save("public", bytesOf(public.WriteTo))
	save("witness", bytesOf(full.WriteTo))
	save("public.json", must(public.ToJSON(must(frontend.NewSchema(field, &circuit{})))))
}

// The first multiples of the generators, from 0 on, with no count before them.
func writePoints(save func(string, []byte)) {
	_, _, g1, g2 := bn254.Generators()
	var p bn254.G1Affine
	var q bn254.G2Affine
	files := map[string][]byte{}
	for range 20 {
		a, b, c, d := p.Bytes(), p.RawBytes(), q.Bytes(), q.RawBytes()
		for name, point := range map[string][]byte{"g1": a[:], "raw.g1": b[:], "g2": c[:], "raw.g2": d[:]} {
			files[name] = append(files[name], point...)
		}
		p.Add(&p, &g1)
		q.Add(&q, &g2)
	}
	for name, data := range files {
		save(name, data)
	}
}

func write(dir string) {
	// gnark draws its secrets from here.
	rand.Reader = seeded.NewChaCha8([32]byte{})
	under := func(prefix string) func(string, []byte) {
		return func(name string, data []byte) {
			check(os.WriteFile(filepath.Join(dir, prefix+"."+name), data, 0o644))
		}
	}
	writeCircuit(under("bn254"), ecc.BN254, false)
	writeCircuit(under("bls12_381"), ecc.BLS12_381, false)
	writeCircuit(under("commits"), ecc.BN254, true)
	writePoints(under("points"))
}

// Reads all of the hex into a value.
func read(value io.ReaderFrom, digits string) error {
	reader := bytes.NewReader(must(hex.DecodeString(digits)))
	if _, err := value.ReadFrom(reader); err != nil {
		return err
	}
	if reader.Len() > 0 {
		return errors.New("bytes are left")
	}
	return nil
}

// The one request: whether gnark takes a proof for true.
func verify(request map[string]string) (bool, error) {
	curve := curves[request["curve"]]
	vk, proof := groth16.NewVerifyingKey(curve), groth16.NewProof(curve)
	public := must(witness.New(curve.ScalarField()))
	err := errors.Join(read(vk, request["key"]), read(proof, request["proof"]), read(public, request["inputs"]))
	return err == nil && groth16.Verify(proof, vk, public) == nil, err
}

func serve() {
	for requests := json.NewDecoder(bufio.NewReader(os.Stdin)); requests.More(); {
		var request map[string]string
		check(requests.Decode(&request))
		reply := map[string]any{}
		if holds, err := verify(request); err == nil {
			reply["ok"] = holds
		} else {
			reply["error"] = err.Error()
		}
		check(json.NewEncoder(os.Stdout).Encode(reply))
	}
}

func main() {
	logger.Disable()
	switch {
	case len(os.Args) == 3 && os.Args[1] == "write":
		write(os.Args[2])
	case len(os.Args) == 2 && os.Args[1] == "serve":
		serve()
	default:
		fmt.Fprintln(os.Stderr, "usage: write <dir> | serve")
		os.Exit(2)
	}
}
