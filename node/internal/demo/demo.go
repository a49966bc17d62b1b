// Package demo names the vehicles of the demonstration.
package demo

import "github.com/orienteer/orienteer/internal/formats/fleetfile"

// MostVehicles is how many it may have.
const MostVehicles = 10

// Namespaces begin the topics of so many vehicles. One alone has none.
func Namespaces(count int) []string {
	if count <= 1 {
		return []string{""}
	}
	namespaces := make([]string, count)
	for k := range namespaces {
		namespaces[k] = fleetfile.DefaultName(k) + "/"
	}
	return namespaces
}
