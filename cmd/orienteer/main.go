// Orienteer plans which sampling sites to visit, and in what order, within a budget.
package main

import (
	"os"

	"github.com/orienteer/orienteer/internal/cli"
)

func main() { os.Exit(cli.Main()) }
