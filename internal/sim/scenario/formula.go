package scenario

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// formula is a function of the values of some names, in their order.
type formula func(values []float64) float64

var (
	unary = map[string]func(float64) float64{
		"abs": math.Abs, "sqrt": math.Sqrt, "exp": math.Exp, "log": math.Log, "sin": math.Sin, "cos": math.Cos, "tanh": math.Tanh,
	}
	binary = map[string]func(a, b float64) float64{
		"pow": math.Pow, "hypot": math.Hypot, "atan2": math.Atan2, "min": math.Min, "max": math.Max,
		"+": func(a, b float64) float64 { return a + b }, "-": func(a, b float64) float64 { return a - b },
		"*": func(a, b float64) float64 { return a * b }, "/": func(a, b float64) float64 { return a / b },
	}
)

// parseFormula reads arithmetic, with the syntax of Go.
func parseFormula(text string, names []string) (formula, error) {
	const longest = 2000
	switch {
	case len(text) > longest:
		return nil, fmt.Errorf("it has more than %d characters", longest)
	case strings.Contains(text, "^") || strings.Contains(text, "**"):
		return nil, errors.New("write a power as pow(x, 2)")
	case strings.Contains(text, "//") || strings.Contains(text, "/*"):
		return nil, errors.New("// and /* are not arithmetic")
	}
	tree, err := parser.ParseExpr(strings.Join(strings.Fields(text), " "))
	if err != nil {
		return nil, fmt.Errorf("at line:column %w", err)
	}
	return compile(tree, names)
}

func compile(tree ast.Expr, names []string) (formula, error) {
	switch e := tree.(type) {
	case *ast.ParenExpr:
		return compile(e.X, names)
	case *ast.BasicLit:
		if value, err := strconv.ParseFloat(e.Value, 64); err == nil {
			return func([]float64) float64 { return value }, nil
		}
	case *ast.Ident:
		if i := slices.Index(names, e.Name); i >= 0 {
			return func(values []float64) float64 { return values[i] }, nil
		}
		return nil, fmt.Errorf("%.60q is not one of %.60q", e.Name, names)
	case *ast.UnaryExpr:
		if e.Op == token.SUB || e.Op == token.ADD {
			return apply(e.Op.String(), names, &ast.BasicLit{Value: "0"}, e.X)
		}
	case *ast.BinaryExpr:
		return apply(e.Op.String(), names, e.X, e.Y)
	case *ast.CallExpr:
		if function, ok := e.Fun.(*ast.Ident); ok {
			return apply(function.Name, names, e.Args...)
		}
	}
	return nil, fmt.Errorf("column %d is not arithmetic", tree.Pos())
}

func apply(function string, names []string, trees ...ast.Expr) (_ formula, err error) {
	arguments := make([]formula, len(trees))
	for i, tree := range trees {
		if arguments[i], err = compile(tree, names); err != nil {
			return nil, err
		}
	}
	if f := unary[function]; f != nil && len(arguments) == 1 {
		return func(values []float64) float64 { return f(arguments[0](values)) }, nil
	}
	if f := binary[function]; f != nil && len(arguments) == 2 {
		return func(values []float64) float64 { return f(arguments[0](values), arguments[1](values)) }, nil
	}
	return nil, fmt.Errorf("there is no %.60q of %d values; of one there are %s, and of two %s", function, len(arguments),
		strings.Join(slices.Sorted(maps.Keys(unary)), " "), strings.Join(slices.Sorted(maps.Keys(binary)), " "))
}
