package problem_test

import (
	"encoding/json"
	"fmt"
	"math"

	"github.com/vicheck/vicheck/problem"
)

func Example() {
	p := problem.Problem{
		Operator: problem.Formula{Variables: []string{"x"}, Components: []string{"x^3 - 2"}},
		Domain:   problem.Box{Lower: problem.Vector(0.1), Upper: problem.Vector(math.Inf(1))},
	}
	data, err := json.Marshal(p)
	fmt.Println(string(data), err)
	// Output:
	// {"format":"vicheck/1","operator":{"type":"formula","variables":["x"],"components":["x^3 - 2"]},"domain":{"type":"box","lower":[0.1],"upper":[null]}} <nil>
}

func ExampleParseCertificate() {
	c, err := problem.ParseCertificate("point.csv", []byte("x;y\r\n0,1;−2,5\r\n"))
	if err != nil {
		panic(err)
	}
	fmt.Println(c.X)
	// Output: [1/10 -5/2]
}
