package engine_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"

	"rootsmith/engine"
)

const circleAndLine = `
input r, line(3)
unknown x(2)
equation x'*x == r^2
equation line(1:2)'*x + line(3)
`

func Example() {
	solver, err := engine.Generate(context.Background(), circleAndLine, engine.DefaultOptions())
	if err != nil {
		log.Fatal(err)
	}
	solutions, status, err := solver.Solve([]float64{5, 1, 0, -3}, engine.SolveOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(status)
	for _, s := range solutions {
		fmt.Printf("%.6f\n", s.Values)
	}
	// Unordered output:
	// ok
	// [3.000000 4.000000]
	// [3.000000 -4.000000]
}

func ExampleSolver_SolveBatch() {
	solver, err := engine.Generate(context.Background(), circleAndLine, engine.DefaultOptions())
	if err != nil {
		log.Fatal(err)
	}
	inputs := []float64{
		5, 1, 0, -3,
		2, 1, 0, -3, // the line misses the circle
		math.NaN(), 1, 0, -3,
	}
	var options engine.SolveOptions
	results := solver.NewResults(3, options)
	if err := solver.SolveBatch(3, inputs, options, results); err != nil {
		log.Fatal(err)
	}
	for i, count := range results.Counts {
		fmt.Println(count, engine.Status(results.Statuses[i]))
	}
	// Output:
	// 2 ok
	// 0 ok
	// 0 invalid
}

func ExampleGenerate_errors() {
	_, err := engine.Generate(context.Background(), "input a\nunknown x, y\nequation x*y == a", engine.DefaultOptions())
	fmt.Println(errors.Is(err, engine.ErrProblem))
	// Output: true
}
